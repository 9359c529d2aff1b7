//! Kinds of enemy, as data. A boss is an enemy with parts.

use crate::format::{Field, Table};
use crate::shape::Shape;
use crate::{DT, ticks};
use glam::Vec2;

/// Radians of a gun's swing in a second.
const SWAY_RATE: f32 = 1.3;
const MAX_GENERATIONS: usize = 6;
const MAX_KINDS: usize = 500;
const REACH: Vec2 = Vec2::splat(600.0);

/// One kind of enemy. Times are in ticks, angles in radians, speeds in units per second.
#[derive(Clone, Debug, Default)]
pub struct Kind {
    /// The name that levels use.
    pub name: String,
    /// How it looks.
    pub shape: Shape,
    /// The radius of the circle that can be hit.
    pub radius: f32,
    /// The damage that destroys it.
    pub hull: f32,
    pub(crate) score: u32,
    /// How it moves.
    pub motion: Motion,
    /// Its usual speed.
    pub speed: f32,
    pub(crate) turn: f32,
    /// How fast it rotates, per second. At 0 it faces the way it goes.
    pub(crate) spin: f32,
    /// What it fires.
    pub guns: Vec<Gun>,
    /// The other kinds that it carries.
    pub parts: Vec<Part>,
    /// The kind that it breaks into, and how many.
    pub(crate) split: Option<(usize, u32)>,
    /// It blows itself up when the ship comes this near.
    pub fuse: f32,
    /// Whether nothing can hurt it.
    pub is_indestructible: bool,
    /// The shares of its hull below which the next phase starts.
    pub(crate) phase_at: Vec<f32>,
}

/// How an enemy moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Motion {
    /// Along its wave's path, in formation.
    #[default]
    Path,
    /// As one of a flock that hunts the ship.
    Swarm,
    /// In, a pause to take aim, then straight at the ship.
    Kamikaze,
    /// To the right of the field, where it sways until destroyed.
    Hover,
}

/// A pattern of fire. It repeats on the enemy's own clock, so it needs no state and can be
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
    /// How far a beam, an arc or a light reaches.
    pub(crate) length: f32,
    /// How far it swings to each side.
    pub(crate) sway: f32,
    pub(crate) angle: f32,
    pub(crate) spin: f32,
    pub(crate) count: u32,
    pub(crate) spread: f32,
    pub(crate) speed: f32,
    pub(crate) first: u32,
    pub(crate) every: u32,
    pub(crate) burst: u32,
    pub(crate) gap: u32,
    /// How long before firing it shows that it will.
    pub(crate) warning: u32,
    /// How long a beam burns.
    pub(crate) duration: u32,
    /// Bit `n` is set if it fires in phase `n`.
    pub(crate) phases: u32,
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
}

impl Shot {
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

/// An enemy that is carried by another.
#[derive(Clone, Debug)]
pub struct Part {
    /// Its index among the kinds.
    pub kind: usize,
    pub(crate) offset: Vec2,
    pub(crate) orbit: f32,
    /// Whether its carrier cannot be hurt while it lives.
    pub(crate) shields: bool,
}

impl Gun {
    pub(crate) fn is_used_in(&self, phase: u32) -> bool {
        self.phases >> phase & 1 == 1
    }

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
        let until = self
            .since_burst(clock)
            .map_or_else(|| self.first - clock, |since| self.every - since);
        1.0 - (until as f32 / self.warning.max(1) as f32).min(1.0)
    }

    /// The direction of each shot of a volley around `heading`.
    pub(crate) fn angles(&self, heading: f32, clock: u32) -> impl Iterator<Item = f32> + use<> {
        let Self { count, spread, .. } = *self;
        let middle = heading
            + self.angle
            + self.spin * clock as f32 * DT
            + self.sway * libm::sinf(clock as f32 * DT * SWAY_RATE);
        (0..count).map(move |shot| middle + spread * (shot as f32 - (count - 1) as f32 * 0.5))
    }

    fn read(table: &Table, names: &[String]) -> Self {
        let shots = [
            ("orb", Shot::Orb),
            ("needle", Shot::Needle),
            ("seeker", Shot::Seeker),
            ("beam", Shot::Beam),
            ("arc", Shot::Arc),
            ("light", Shot::Light),
        ];
        let trigger = table.get("when").choice(&[
            ("always", Trigger::Clock),
            ("seen", Trigger::Alarm),
            ("destroyed", Trigger::Death),
        ]);
        let every = if trigger == Some(Trigger::Death) {
            table.get("every")
        } else {
            table.need("every")
        };
        let count = table.get("count").count(1..=128).unwrap_or(1);
        let phases = table
            .get("phases")
            .items(1..=8)
            .filter_map(|phase| phase.count(1..=8));
        Self {
            shot: table.get("shot").choice(&shots).unwrap_or(Shot::Orb),
            is_aimed: table
                .get("aim")
                .choice(&[("ship", true), ("ahead", false)])
                .unwrap_or(true),
            offset: table.get("offset").point(REACH).unwrap_or_default(),
            trigger: trigger.unwrap_or(Trigger::Clock),
            launch: table.get("launch").name(names.iter().map(String::as_str)),
            length: table.get("length").number(10.0..=2000.0).unwrap_or(1600.0),
            sway: table.get("sway").angle(180.0).unwrap_or(0.0),
            angle: table.get("angle").angle(360.0).unwrap_or(0.0),
            spin: table.get("spin").angle(3600.0).unwrap_or(0.0),
            count,
            spread: table
                .get("spread")
                .angle(360.0)
                .unwrap_or(std::f32::consts::TAU / count as f32),
            speed: table.get("speed").number(20.0..=3000.0).unwrap_or(240.0),
            first: table.get("first").time(0.01..=600.0).unwrap_or(ticks(1.0)),
            every: every.time(0.02..=600.0).unwrap_or(1),
            burst: table.get("burst").count(1..=1000).unwrap_or(1),
            gap: table.get("gap").time(0.01..=60.0).unwrap_or(ticks(0.1)),
            warning: table.get("warning").time(0.0..=10.0).unwrap_or(ticks(0.4)),
            duration: table
                .get("duration")
                .time(0.01..=600.0)
                .unwrap_or(ticks(1.0)),
            phases: phases
                .map(|phase| 1 << phase)
                .reduce(|a, b| a | b)
                .unwrap_or(u32::MAX),
        }
    }
}

impl Kind {
    fn read(name: &str, table: &Table, names: &[String]) -> Self {
        let motions = [
            ("path", Motion::Path),
            ("swarm", Motion::Swarm),
            ("kamikaze", Motion::Kamikaze),
            ("hover", Motion::Hover),
        ];
        let part = |part: Table| {
            let kind = part.need("enemy").name(names.iter().map(String::as_str));
            let offset = part.need("offset").point(REACH).unwrap_or_default();
            let (orbit, shields) = (
                part.get("orbit").angle(720.0).unwrap_or(0.0),
                part.get("shields").flag().unwrap_or(false),
            );
            Some(Part {
                kind: kind?,
                offset,
                orbit,
                shields,
            })
        };
        Self {
            name: name.to_lowercase(),
            shape: Shape::read(table),
            radius: table.need("radius").number(2.0..=300.0).unwrap_or(2.0),
            hull: table.need("hull").number(0.1..=1e6).unwrap_or(1.0),
            score: table.get("score").count(0..=1_000_000).unwrap_or(0),
            motion: table.get("motion").choice(&motions).unwrap_or_default(),
            speed: table.get("speed").number(10.0..=3000.0).unwrap_or(200.0),
            turn: table
                .get("turn")
                .number(0.0..=3600.0)
                .unwrap_or(180.0)
                .to_radians(),
            spin: table.get("spin").angle(3600.0).unwrap_or(0.0),
            guns: table
                .get("gun")
                .tables(16)
                .map(|gun| Gun::read(&gun, names))
                .collect(),
            parts: table.get("part").tables(32).filter_map(part).collect(),
            split: table.get("split").table().and_then(|split| {
                let count = split.get("count").count(1..=16).unwrap_or(2);
                Some((
                    split.need("enemy").name(names.iter().map(String::as_str))?,
                    count,
                ))
            }),
            fuse: table.get("fuse").number(0.0..=1000.0).unwrap_or(0.0),
            is_indestructible: table.get("indestructible").flag().unwrap_or(false),
            phase_at: table
                .get("phase_at")
                .items(0..=6)
                .filter_map(|share| share.number(0.0..=1.0))
                .collect(),
        }
    }
}

/// Adds the `[enemy.NAME]` tables of a file to `kinds`. One with a known name takes that one's
/// place.
pub(crate) fn read_kinds(field: Field, kinds: &mut Vec<Kind>) {
    let Some(table) = field.table() else { return };
    let entries: Vec<_> = table.entries().collect();
    if entries.len() > MAX_KINDS {
        return field.problem(format_args!("defines more than {MAX_KINDS} kinds"));
    }
    // Names come first, so that a part may be defined after its carrier.
    let mut names: Vec<_> = kinds.iter().map(|kind| kind.name.clone()).collect();
    let mut place_of = |name: String| {
        names
            .iter()
            .position(|known| *known == name)
            .unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            })
    };
    let places: Vec<_> = entries
        .iter()
        .map(|(name, _)| place_of(name.to_lowercase()))
        .collect();
    kinds.resize_with(names.len(), Kind::default);
    for ((name, field), &place) in entries.iter().zip(&places) {
        kinds[place] = field
            .table()
            .map(|table| Kind::read(name, &table, &names))
            .unwrap_or_default();
        kinds[place].name.clone_from(&names[place]);
    }
    let generations = generations(kinds);
    for ((_, field), &place) in entries.iter().zip(&places) {
        if generations[place] > MAX_GENERATIONS {
            field.problem(format_args!(
                "splits or launches in a cycle, or for more than {MAX_GENERATIONS} generations"
            ));
        }
    }
    // One level of parts rules out cycles, and bounds what a single spawn can make.
    let is_part = |place| {
        kinds
            .iter()
            .any(|kind| kind.parts.iter().any(|part| part.kind == place))
    };
    for ((_, field), &place) in entries.iter().zip(&places) {
        let parts = &kinds[place].parts;
        if parts.iter().any(|part| !kinds[part.kind].parts.is_empty())
            || (!parts.is_empty() && is_part(place))
        {
            field.problem("nests parts: an enemy that is a part cannot have parts of its own");
        }
    }
}

/// For each kind, how many generations of others it can give rise to, counting no further than one
/// too many.
fn generations(kinds: &[Kind]) -> Vec<usize> {
    (0..=MAX_GENERATIONS).fold(vec![0; kinds.len()], |known, _| {
        let of = |kind: &Kind| {
            let young = kind
                .guns
                .iter()
                .filter_map(|gun| gun.launch)
                .chain(kind.split.map(|split| split.0));
            young
                .chain(kind.parts.iter().map(|part| part.kind))
                .map(|young| known[young] + 1)
                .max()
                .unwrap_or(0)
        };
        kinds.iter().map(of).collect()
    })
}
