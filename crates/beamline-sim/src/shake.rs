//! Shaking the view.

use crate::Interpolate;
use glam::{Vec2, vec2};

/// The strength that is lost in a second.
const DECAY: f32 = 1.4;
/// Radians a second on each axis. They share no factor, so the path does not seem to repeat.
const X_RATE: f32 = 83.0;
const Y_RATE: f32 = 67.0;

/// A tremor that dies away. [Blend](crate::Between::blend) it, and move the camera by its
/// [`offset`](Self::offset).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shake {
    strength: f32,
    /// Seconds since it was last still.
    age: f32,
}

impl Shake {
    /// Shakes at least this hard, from 0 to 1. The hardest lasts for 0.7 s.
    pub fn jolt(&mut self, strength: f32) {
        self.strength = self.strength.max(strength.clamp(0.0, 1.0));
    }

    /// Lets `dt` seconds pass.
    pub fn tick(&mut self, dt: f32) {
        self.strength = (self.strength - DECAY * dt).max(0.0);
        self.age = if self.strength > 0.0 {
            self.age + dt
        } else {
            0.0
        };
    }

    /// How far the view is moved, up to `reach` on each axis.
    pub fn offset(&self, reach: f32) -> Vec2 {
        let swing = vec2(libm::sinf(self.age * X_RATE), libm::cosf(self.age * Y_RATE));
        swing * self.strength * self.strength * reach
    }
}

impl Interpolate for Shake {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        Self {
            strength: self.strength.interpolate(&next.strength, alpha),
            age: self.age.interpolate(&next.age, alpha),
        }
    }
}

/// It is only for show, so it adds nothing to a [state hash](crate::state_hash).
impl serde::Serialize for Shake {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

/// Nothing of it is stored, so it comes back as new.
impl<'de> serde::Deserialize<'de> for Shake {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer).map(|()| Self::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_within_its_reach_and_ends_still() {
        let mut shake = Shake::default();
        for strength in [9.0, 0.1, f32::NAN] {
            shake.jolt(strength);
        }
        let mut offsets = Vec::new();
        for _ in 0..120 {
            shake.tick(1.0 / 120.0);
            offsets.push(shake.offset(10.0).abs().max_element());
        }
        assert!(offsets[0] > 7.0);
        assert!(offsets.iter().all(|offset| *offset <= 10.0));
        assert_eq!(offsets[90], 0.0);
    }
}
