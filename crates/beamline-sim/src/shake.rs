//! Shaking the view.

use crate::Interpolate;
use glam::{Vec2, vec2};

/// The strength that is lost in a second.
const DECAY: f32 = 1.4;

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
        vec2(libm::sinf(self.age * 83.0), libm::cosf(self.age * 67.0))
            * self.strength
            * self.strength
            * reach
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_within_its_reach_and_ends_still() {
        let mut shake = Shake::default();
        [9.0, 0.1, f32::NAN]
            .into_iter()
            .for_each(|strength| shake.jolt(strength));
        let offsets: Vec<_> = (0..120)
            .map(|_| {
                (
                    shake.tick(1.0 / 120.0),
                    shake.offset(10.0).abs().max_element(),
                )
                    .1
            })
            .collect();
        assert!(
            offsets[0] > 7.0 && offsets.iter().all(|offset| *offset <= 10.0) && offsets[90] == 0.0
        );
    }
}
