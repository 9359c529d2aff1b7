//! One step of a pattern, as it is written.

use super::firing::{Aim, Course, CourseId, Firing};
use crate::enemy::Shot;
use crate::format::Table;
use crate::graded::{Graded, Only};
use crate::shape::REACH;
use crate::units::ticks;
use glam::Vec2;
use std::f32::consts::TAU;
use std::ops::RangeInclusive;

/// A step on one difficulty. Times are in ticks, and angles in radians.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// What it does before it is repeated or fanned out. `at` is how long it waits.
    pub(super) first: Firing,
    /// Whether it waits from the start of the step before, rather than from the end of all before.
    pub(super) is_together: bool,
    /// The pattern that it plays in place of each shot.
    pub(super) play: Option<usize>,
    pub(super) is_mirrored: bool,
    count: u32,
    spread: f32,
    apart: f32,
    repeat: u32,
    gap: u32,
    turn: f32,
    faster: f32,
}

impl Step {
    /// `None` on a difficulty that leaves it out. `patterns` are the names of all, and its courses
    /// are added to `courses`.
    pub(super) fn read(
        table: &Table,
        patterns: &[String],
        courses: &mut Vec<Course>,
    ) -> Graded<Option<Self>> {
        let only = Only::read(table.get("only"));
        let play = table.get("play").name(patterns.iter().map(String::as_str));
        let shot = table.get("shot").choice(Shot::FLYING);
        let aim = table.get("aim").choice(Aim::NAMED);
        let offset = table.get("offset").point(REACH).unwrap_or_default();
        let is_together = table.get("together").flag().unwrap_or(false);
        let is_mirrored = table.get("mirror").flag().unwrap_or(false);
        let count = Graded::read(table.get("count"), |field| field.count(1..=128));
        let repeat = Graded::read(table.get("repeat"), |field| field.count(1..=1000));
        let wait = number(table, "wait", 0.0..=60.0);
        let gap = number(table, "gap", 0.0..=60.0);
        let angle = number(table, "angle", -360.0..=360.0);
        let spread = number(table, "spread", -360.0..=360.0);
        let turn = number(table, "turn", -360.0..=360.0);
        let scatter = number(table, "scatter", 0.0..=180.0);
        let apart = number(table, "apart", 0.0..=600.0);
        let speed = number(table, "speed", 20.0..=3000.0);
        let faster = number(table, "faster", -1000.0..=1000.0);
        let course = read_course(table, patterns);

        Graded::from_fn(|level| {
            let count = count.or(level, 1);
            let apart = apart.or(level, 0.0);
            let usual_spread = if apart > 0.0 { 0.0 } else { TAU / count as f32 };
            let first = Firing {
                at: ticks(wait.or(level, 0.0)),
                aim,
                angle: angle.or(level, 0.0).to_radians(),
                offset,
                shot,
                speed: *speed.at(level),
                boost: 0.0,
                scatter: scatter.or(level, 0.0).to_radians(),
                course: course
                    .at(level)
                    .and_then(|course| add_course(course, courses, table)),
            };
            only.has(level).then_some(Self {
                first,
                is_together,
                play,
                is_mirrored,
                count,
                spread: spread.at(level).map_or(usual_spread, f32::to_radians),
                apart,
                repeat: repeat.or(level, 1),
                gap: ticks(gap.or(level, 0.1)),
                turn: turn.or(level, 0.0).to_radians(),
                faster: faster.or(level, 0.0),
            })
        })
    }

    /// How many shots it fires, or how often it plays its pattern.
    pub(super) fn size(&self) -> usize {
        (self.count * self.repeat) as usize * if self.is_mirrored { 2 } else { 1 }
    }

    /// Each of those, short of their mirror images, if it begins at `start`.
    pub(super) fn firings(self, start: u32) -> impl Iterator<Item = Firing> {
        let Self { first, count, .. } = self;
        (0..self.repeat).flat_map(move |round| {
            let middle = first.angle + self.turn * round as f32;
            (0..count).map(move |shot| {
                let place = shot as f32 - (count - 1) as f32 * 0.5;
                Firing {
                    at: start.saturating_add(self.gap * round),
                    angle: middle + self.spread * place,
                    offset: first.offset + Vec2::from_angle(middle).perp() * self.apart * place,
                    boost: self.faster * round as f32,
                    ..first
                }
            })
        })
    }
}

fn number(table: &Table, key: &'static str, range: RangeInclusive<f32>) -> Graded<Option<f32>> {
    Graded::read(table.get(key), |field| field.number(range.clone()))
}

/// `None` for a shot that flies straight on.
fn read_course(table: &Table, patterns: &[String]) -> Graded<Option<Course>> {
    let split = table.get("split").name(patterns.iter().map(String::as_str));
    let split_after = number(table, "split_after", 0.05..=20.0);
    let delay = number(table, "delay", 0.0..=20.0);
    let to_speed = number(table, "to_speed", 20.0..=3000.0);
    let acceleration = number(table, "acceleration", 1.0..=10_000.0);
    let curve = number(table, "curve", -720.0..=720.0);
    let curve_for = number(table, "curve_for", 0.0..=20.0);
    Graded::from_fn(|level| {
        let delay = ticks(delay.or(level, 0.0));
        let course = Course {
            delay,
            to_speed: *to_speed.at(level),
            acceleration: acceleration.or(level, 300.0),
            curve: curve.or(level, 0.0).to_radians(),
            curve_end: delay + ticks(curve_for.or(level, 2.0)),
            split,
            split_at: ticks(split_after.or(level, 1.0)),
        };
        (course.to_speed.is_some() || course.curve != 0.0 || split.is_some()).then_some(course)
    })
}

fn add_course(course: Course, courses: &mut Vec<Course>, table: &Table) -> Option<CourseId> {
    let Ok(index) = u16::try_from(courses.len()) else {
        table.problem("is one too many of the steps whose shots change in flight");
        return None;
    };
    courses.push(course);
    Some(CourseId {
        index,
        is_mirrored: false,
    })
}
