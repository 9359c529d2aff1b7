//! Pacing on a model of a display, and then under real compositors.

mod live;
mod model;
mod steps;
mod theft;

use crate::figures::Outcome;

pub(crate) fn report() -> Outcome {
    model::report();
    println!();
    live::report()
}
