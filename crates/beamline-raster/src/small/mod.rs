//! The small images of the backdrop and the glow. `resample` changes their size as a GPU's bilinear
//! taps would, and `widen` brings one to the picture's.

mod image;
mod resample;
mod widen;

pub(crate) use image::Small;
pub(crate) use resample::{Resampler, Taps};
pub(crate) use widen::{Rows, Widener};
