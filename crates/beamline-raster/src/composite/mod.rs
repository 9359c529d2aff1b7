//! The last pass, as in `composite.wgsl`: the scene and the soft light around it become pixels.
//! `glow` is the usual look, and `tube` has every effect of a picture tube.

mod glow;
mod tube;

pub(crate) use glow::Composite;
