//! The one or two ships of a run.

use super::ship::Ship;
use crate::units::MOST_SHIPS;
use glam::Vec2;
use serde::ser::{Serialize, SerializeTuple, Serializer};
use std::ops::{Deref, DerefMut, Range};

/// A ship for each player. A ship's index is its *seat*.
#[derive(Clone, Copy, Debug)]
pub struct Ships {
    all: [Ship; MOST_SHIPS],
    count: usize,
}

impl Ships {
    pub(crate) fn new(count: usize, ship: impl FnMut(usize) -> Ship) -> Self {
        Self {
            all: std::array::from_fn(ship),
            count: count.clamp(1, MOST_SHIPS),
        }
    }

    /// Their indices.
    pub fn seats(&self) -> Range<usize> {
        0..self.count
    }

    pub(crate) fn any_alive(&self) -> bool {
        self.iter().any(Ship::is_alive)
    }

    /// The seat of the nearest that still flies, or else the first.
    #[inline]
    pub(crate) fn seat_nearest(&self, point: Vec2) -> usize {
        let remoteness = |ship: &Ship| ship.pose.position.distance_squared(point);
        match &self[..] {
            [first, second] if second.is_alive() => {
                usize::from(!first.is_alive() || remoteness(second) < remoteness(first))
            }
            _ => 0,
        }
    }

    /// Where something at `point` aims: at the nearest.
    #[inline]
    pub(crate) fn target(&self, point: Vec2) -> Vec2 {
        self.all[self.seat_nearest(point)].pose.position
    }
}

impl Deref for Ships {
    type Target = [Ship];

    fn deref(&self) -> &[Ship] {
        &self.all[..self.count]
    }
}

impl DerefMut for Ships {
    fn deref_mut(&mut self) -> &mut [Ship] {
        &mut self.all[..self.count]
    }
}

/// With no length before them, so that one ship hashes as it does alone.
impl Serialize for Ships {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(self.count)?;
        for ship in self.iter() {
            tuple.serialize_element(ship)?;
        }
        tuple.end()
    }
}
