//! What a look and a quality come to, in numbers. Every renderer works from these, so that all
//! draw one picture.

mod plan;
mod quality;
mod sizes;

pub use plan::{Plan, Space, Tube};
pub use quality::Quality;
pub use sizes::Sizes;
