//! One shot of a pattern.

use crate::enemy::Shot;
use glam::{Vec2, vec2};
use serde::Serialize;

/// When a shot is fired, and how. What is `None` is left to whatever plays the pattern.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Firing {
    /// Ticks from the pattern's start.
    pub(crate) at: u32,
    pub(crate) aim: Option<Aim>,
    /// What is added to the aim.
    pub(crate) angle: f32,
    /// From the muzzle, with x along the aim.
    pub(crate) offset: Vec2,
    pub(crate) shot: Option<Shot>,
    pub(crate) speed: Option<f32>,
    /// What is added to the speed.
    pub(crate) boost: f32,
    /// The most that chance adds to its angle or takes away.
    pub(crate) scatter: f32,
    pub(crate) course: Option<CourseId>,
}

impl Firing {
    /// This shot of a pattern that is played in place of `outer`.
    pub(super) fn within(self, outer: Self) -> Self {
        Self {
            at: outer.at.saturating_add(self.at),
            aim: self.aim.or(outer.aim),
            angle: outer.angle + self.angle,
            offset: outer.offset + Vec2::from_angle(outer.angle).rotate(self.offset),
            shot: self.shot.or(outer.shot),
            speed: self.speed.or(outer.speed),
            boost: outer.boost + self.boost,
            scatter: outer.scatter + self.scatter,
            course: self.course.or(outer.course),
        }
    }

    /// Its image on the other side of the aim.
    pub(crate) fn mirrored(self) -> Self {
        Self {
            angle: -self.angle,
            offset: vec2(self.offset.x, -self.offset.y),
            course: self.course.map(CourseId::mirrored),
            ..self
        }
    }
}

/// What a shot's angle is measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) enum Aim {
    Ship,
    /// Where the ship was when the pattern began.
    First,
    Ahead,
    Field,
}

impl Aim {
    pub(super) const NAMED: &[(&str, Self)] = &[
        ("ship", Self::Ship),
        ("first", Self::First),
        ("ahead", Self::Ahead),
        ("field", Self::Field),
    ];
}

/// How a shot changes in flight. Times are in ticks since it was fired.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    /// When it starts to change speed and to curve.
    pub(crate) delay: u32,
    pub(crate) to_speed: Option<f32>,
    pub(crate) acceleration: f32,
    /// Radians in a second, and when that stops.
    pub(crate) curve: f32,
    pub(crate) curve_end: u32,
    /// The pattern that it bursts into, and when.
    pub(crate) split: Option<usize>,
    pub(crate) split_at: u32,
}

/// A [`Course`] among a mission's, or its mirror image. It is small, since every bullet has room
/// for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct CourseId {
    pub(super) index: u16,
    pub(crate) is_mirrored: bool,
}

impl CourseId {
    fn mirrored(self) -> Self {
        Self {
            is_mirrored: !self.is_mirrored,
            ..self
        }
    }
}
