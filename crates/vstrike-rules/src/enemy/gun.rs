//! An enemy's guns. A gun fires bursts, a burst is one or more volleys, and a volley is a fan of
//! shots.

use super::names::Names;
use super::phases::Phases;
use crate::format::Table;
use crate::graded::Only;
use crate::shape::REACH;
use crate::units::{DT, ticks};
use glam::Vec2;
use std::f32::consts::TAU;

/// Radians of a gun's swing in a second.
const SWAY_RATE: f32 = 1.3;

/// A gun. It repeats on the enemy's own clock, so it needs no state and can be
/// foreseen.
#[derive(Clone, Debug)]
pub struct Gun {
    /// What it fires.
    pub shot: Shot,
    /// Whether it points at the ship rather than ahead.
    pub is_aimed: bool,
    /// Where it is on the enemy.
    pub offset: Vec2,
    /// What sets it off.
    pub(crate) trigger: Trigger,
    /// The kind that it launches instead of shots.
    pub(crate) launch: Option<usize>,
    /// The pattern that it plays in place of each shot.
    pub(crate) pattern: Option<usize>,
    pub(crate) only: Only,
    /// How far a beam, an arc or a light reaches.
    pub(crate) length: f32,
    /// How far it swings to each side.
    sway: f32,
    /// What is added to its heading, and how fast that grows.
    angle: f32,
    spin: f32,
    /// The shots in a volley, and the angle between them.
    count: u32,
    spread: f32,
    /// The speed of its shots.
    pub(crate) speed: f32,
    /// When the first burst starts, and the time from one to the next.
    first: u32,
    every: u32,
    /// The volleys in a burst, and the time between them.
    burst: u32,
    gap: u32,
    /// How long before firing it shows that it will.
    warning: u32,
    /// How long a beam burns.
    pub(crate) duration: u32,
    pub(crate) phases: Phases,
}

/// What a gun fires.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub enum Shot {
    /// A round bullet.
    Orb,
    /// A slim bullet.
    Needle,
    /// A missile that turns toward the ship for a while.
    Seeker,
    /// A beam across the field.
    Beam,
    /// A crackling arc, which hurts as a beam does.
    Arc,
    /// A searchlight. It does no harm, but wakes the guns that wait for it.
    Light,
    /// A large round bullet.
    Globe,
}

impl Shot {
    const NAMED: &[(&str, Self)] = &[
        ("orb", Self::Orb),
        ("needle", Self::Needle),
        ("seeker", Self::Seeker),
        ("globe", Self::Globe),
        ("beam", Self::Beam),
        ("arc", Self::Arc),
        ("light", Self::Light),
    ];

    /// Those that are not rays.
    pub(crate) const FLYING: &[(&str, Self)] = Self::NAMED.split_at(4).0;

    /// Whether it is a line from the gun, rather than something that flies.
    pub(crate) fn is_ray(self) -> bool {
        matches!(self, Self::Beam | Self::Arc | Self::Light)
    }
}

/// What sets a gun off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trigger {
    Clock,
    /// The clock, but only while a searchlight has found the ship.
    Alarm,
    Death,
}

impl Trigger {
    const NAMED: &[(&str, Self)] = &[
        ("always", Self::Clock),
        ("seen", Self::Alarm),
        ("destroyed", Self::Death),
    ];
}

impl Gun {
    /// Ticks since the last burst began, if one has.
    pub(crate) fn since_burst(&self, clock: u32) -> Option<u32> {
        Some(clock.checked_sub(self.first)? % self.every)
    }

    pub(crate) fn fires_at(&self, clock: u32) -> bool {
        self.since_burst(clock)
            .is_some_and(|since| since % self.gap == 0 && since / self.gap < self.burst)
    }

    /// Rises from 0 to 1 over the warning before each burst.
    pub(crate) fn charge(&self, clock: u32) -> f32 {
        let until_burst = match self.since_burst(clock) {
            Some(since) => self.every - since,
            None => self.first - clock,
        };
        1.0 - (until_burst as f32 / self.warning.max(1) as f32).min(1.0)
    }

    /// The direction of each shot of a volley around `heading`.
    pub(crate) fn angles(&self, heading: f32, clock: u32) -> impl Iterator<Item = f32> + use<> {
        let Self { count, spread, .. } = *self;
        let spun = self.spin * clock as f32 * DT;
        let swayed = self.sway * libm::sinf(clock as f32 * DT * SWAY_RATE);
        let middle = heading + self.angle + spun + swayed;
        (0..count).map(move |shot| middle + spread * (shot as f32 - (count - 1) as f32 * 0.5))
    }

    pub(super) fn read(table: &Table, names: Names) -> Self {
        let trigger = table.get("when").choice(Trigger::NAMED);
        let trigger = trigger.unwrap_or(Trigger::Clock);
        let every = match trigger {
            Trigger::Death => table.get("every"),
            Trigger::Clock | Trigger::Alarm => table.need("every"),
        };
        let count = table.get("count").count(1..=128).unwrap_or(1);
        let full_ring = TAU / count as f32;
        let aims = [("ship", true), ("ahead", false)];
        let second = ticks(1.0);
        let shot = table.get("shot").choice(Shot::NAMED).unwrap_or(Shot::Orb);
        let launch = names.kind(table.get("launch"));
        let pattern = names.pattern(table.get("pattern"));
        if pattern.is_some() && (launch.is_some() || shot.is_ray()) {
            table.problem("has a `pattern`, so it can neither `launch` nor fire a ray");
        }
        Self {
            trigger,
            count,
            phases: Phases::read(table.get("phases")),
            shot,
            is_aimed: table.get("aim").choice(&aims).unwrap_or(true),
            offset: table.get("offset").point(REACH).unwrap_or_default(),
            launch,
            pattern,
            only: Only::read(table.get("only")),
            length: table.get("length").number(10.0..=2000.0).unwrap_or(1600.0),
            sway: table.get("sway").angle(180.0).unwrap_or(0.0),
            angle: table.get("angle").angle(360.0).unwrap_or(0.0),
            spin: table.get("spin").angle(3600.0).unwrap_or(0.0),
            spread: table.get("spread").angle(360.0).unwrap_or(full_ring),
            speed: table.get("speed").number(20.0..=3000.0).unwrap_or(240.0),
            first: table.get("first").time(0.01..=600.0).unwrap_or(second),
            every: every.time(0.02..=600.0).unwrap_or(1),
            burst: table.get("burst").count(1..=1000).unwrap_or(1),
            gap: table.get("gap").time(0.01..=60.0).unwrap_or(ticks(0.1)),
            warning: table.get("warning").time(0.0..=10.0).unwrap_or(ticks(0.4)),
            duration: table.get("duration").time(0.01..=600.0).unwrap_or(second),
        }
    }
}
