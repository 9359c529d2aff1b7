//! Blending two snapshots for drawing.

use glam::{Affine2, Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};
use std::f32::consts::{PI, TAU};

/// A value that can be drawn between two ticks.
pub trait Interpolate {
    /// The value `alpha` of the way from `self` to `next`.
    #[must_use]
    fn interpolate(&self, next: &Self, alpha: f32) -> Self;
}

impl Interpolate for f32 {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        // This form returns an unchanged value exactly, so things at rest do not tremble.
        self + (next - self) * alpha
    }
}

impl Interpolate for Vec2 {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        *self + (*next - *self) * alpha
    }
}

impl Interpolate for Vec3 {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        *self + (*next - *self) * alpha
    }
}

impl Interpolate for Quat {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        self.slerp(*next, alpha)
    }
}

/// The shortest turn from one angle to another, in radians from -π to π.
pub fn angle_between(from: f32, to: f32) -> f32 {
    let turn = to - from;
    if turn.abs() <= PI {
        turn
    } else {
        (turn + PI).rem_euclid(TAU) - PI
    }
}

/// A position and heading that interpolate correctly: turns go the short way round, and jumps leave
/// no streak.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    /// Where the object is. Set it to move smoothly; use [`teleport`](Self::teleport) to jump.
    pub position: Vec2,
    /// The heading in radians, from the x axis toward the y axis.
    pub angle: f32,
    jumps: u32,
}

impl Pose {
    /// A pose at `position`, facing `angle`.
    pub const fn new(position: Vec2, angle: f32) -> Self {
        Self {
            position,
            angle,
            jumps: 0,
        }
    }

    /// A pose at `position`, facing along x.
    pub const fn at(position: Vec2) -> Self {
        Self::new(position, 0.0)
    }

    /// The direction that it faces, of length 1.
    pub fn forward(&self) -> Vec2 {
        Vec2::from_angle(self.angle)
    }

    /// Moves without passing through the places between, as when wrapping round the screen or
    /// coming back to life.
    pub fn teleport(&mut self, position: Vec2) {
        self.position = position;
        self.jumps = self.jumps.wrapping_add(1);
    }

    /// The transform from the object's own coordinates to the world's.
    pub fn transform(&self) -> Affine2 {
        Affine2::from_angle_translation(self.angle, self.position)
    }
}

impl From<Vec2> for Pose {
    fn from(position: Vec2) -> Self {
        Self::at(position)
    }
}

impl Interpolate for Pose {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        if self.jumps != next.jumps {
            return *next;
        }
        Self {
            position: self.position.interpolate(&next.position, alpha),
            angle: self.angle + angle_between(self.angle, next.angle) * alpha,
            jumps: next.jumps,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;

    #[test]
    fn angles_take_the_short_way_round() {
        for (from, to, middle) in [
            (350.0_f32, 10.0_f32, 0.0_f32),
            (-170.0, 170.0, 180.0),
            (10.0, 750.0, 20.0),
        ] {
            let [from, to] = [from, to].map(|degrees| Pose::new(Vec2::ZERO, degrees.to_radians()));
            let drawn = Vec2::from_angle(from.interpolate(&to, 0.5).angle);
            assert!(
                drawn.abs_diff_eq(Vec2::from_angle(middle.to_radians()), 1e-5),
                "{from:?} to {to:?}"
            );
        }
    }

    #[test]
    fn a_teleport_does_not_streak_and_the_next_move_is_smooth() {
        let before = Pose::new(vec2(1279.0, 5.0), 0.0);
        let mut wrapped = before;
        wrapped.teleport(vec2(0.0, 5.0));
        assert_eq!(before.interpolate(&wrapped, 0.5).position, vec2(0.0, 5.0));
        let mut after = wrapped;
        after.position.x = 4.0;
        assert_eq!(wrapped.interpolate(&after, 0.5).position, vec2(2.0, 5.0));
    }
}
