//! What the renderer draws, measured in the pixels.
#![allow(clippy::unwrap_used, reason = "test helpers")]

mod comparison;
mod easel;
mod effects;
mod fills;
mod looks;
mod paths;
mod reference;
mod strokes;
mod svg;
