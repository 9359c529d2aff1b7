//! What a bus adds to the sounds that are sent to it: an echo and a reverb.

mod bus;
mod echo;
mod reverb;
mod settings;

pub(crate) use bus::{Bus, Sends};
pub use settings::Room;
