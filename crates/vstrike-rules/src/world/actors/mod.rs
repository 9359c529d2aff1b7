//! The things on the field, as plain data. How they change is in `tick`.
//!
//! A replay holds hashes of these types, so their fields keep their order and a new variant goes
//! last.

mod enemy;
mod enemy_shots;
mod pickup;
mod pod;
mod ship;
mod ship_shots;
mod ships;

pub use crate::units::MOST_SHIPS;
pub use enemy::{Brain, Enemy, Leg};
pub use enemy_shots::{BEAM_RADIUS, Beam, Bullet, LIGHT_SPREAD};
pub use pickup::Pickup;
pub use pod::{Pod, PodState};
pub use ship::{Ship, current};
pub use ship_shots::{Bolt, Missile};
pub use ships::Ships;

pub(crate) use enemy::Origin;
pub(crate) use enemy_shots::{Gunner, MAX_BULLETS, POINT_BLANK, Salvo};
pub(crate) use ship::{Flight, within_bounds};
