//! One thing that sounds: a tone or a recording, at the level and place that it is steered to.

mod oscillator;
mod recording;
mod resampler;
mod sounding;

pub(crate) use oscillator::Oscillator;
pub(crate) use recording::Recording;
pub(crate) use sounding::{Signal, Source};
