//! The numbers behind the ship, its weapons and the score. `tuning.toml` explains each.

use crate::format::{Field, Table};
use crate::setup::Difficulty;
use crate::shape::Shape;
use glam::Vec2;

/// The contents of `tuning.toml`. Times are in ticks, angles in radians, speeds in units per
/// second.
#[derive(Clone, Debug, Default)]
pub struct Tuning {
    /// The ship.
    pub ship: ShipTuning,
    pub(crate) gun: GunTuning,
    pub(crate) missile: MissileTuning,
    pub(crate) charge: ChargeTuning,
    /// The pod.
    pub pod: PodTuning,
    pub(crate) shield: BurstTuning,
    pub(crate) emp: BurstTuning,
    pub(crate) pickup: PickupTuning,
    easy: DifficultyTuning,
    normal: DifficultyTuning,
    hard: DifficultyTuning,
    /// Scoring.
    pub score: ScoreTuning,
    /// The first release's file has no such table, and so its replays keep their scores.
    pub(crate) risk: Option<RiskTuning>,
    pub(crate) arcade: ArcadeTuning,
}

/// How the ship flies, and what it can take.
#[derive(Clone, Debug, Default)]
pub struct ShipTuning {
    /// How it looks.
    pub shape: Shape,
    /// The radius of the part that can be hit.
    pub radius: f32,
    /// Its top speed.
    pub speed: f32,
    pub(crate) thrust: f32,
    pub(crate) drag: f32,
    /// How long it is safe after a hit.
    pub grace: u32,
    pub(crate) ram_damage: f32,
    /// The share of its speed, and of its barrels' angles, that it keeps while focused.
    pub(crate) focus: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GunTuning {
    pub(crate) every: u32,
    pub(crate) speed: f32,
    pub(crate) radius: f32,
    pub(crate) damage: f32,
    /// How far its bolts fly, if they ever stop.
    range: Option<f32>,
    /// The barrels at each level.
    pub(crate) levels: Vec<Vec<Barrel>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Barrel {
    /// Its distance from the ship's axis.
    pub(crate) aside: f32,
    pub(crate) angle: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct MissileTuning {
    pub(crate) every: u32,
    pub(crate) speed: f32,
    pub(crate) thrust: f32,
    pub(crate) turn: f32,
    pub(crate) damage: f32,
    pub(crate) life: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ChargeTuning {
    pub(crate) time: u32,
    pub(crate) speed: f32,
    pub(crate) radius: f32,
    pub(crate) damage: f32,
}

/// How the pod behaves.
#[derive(Clone, Debug, Default)]
pub struct PodTuning {
    /// The radius within which it stops shots and hurts enemies.
    pub radius: f32,
    pub(crate) damage: f32,
    pub(crate) throw: f32,
    pub(crate) recall: f32,
}

/// A special weapon that is set off, and then recharges.
#[derive(Clone, Debug, Default)]
pub(crate) struct BurstTuning {
    /// In seconds.
    pub(crate) recharge: f32,
    pub(crate) time: u32,
    pub(crate) radius: f32,
    pub(crate) damage: f32,
}

/// What a difficulty changes.
#[derive(Clone, Copy, Debug, Default)]
pub struct DifficultyTuning {
    /// The hits that destroy the ship.
    pub hull: u32,
    /// The ships that a level may cost.
    pub lives: u32,
    pub(crate) shot_speed: f32,
    pub(crate) toughness: f32,
    /// What points are multiplied by.
    pub score: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PickupTuning {
    pub(crate) drift: f32,
    pub(crate) radius: f32,
    pub(crate) magnet: f32,
    pub(crate) pull: f32,
}

/// How points are earned.
#[derive(Clone, Debug, Default)]
pub struct ScoreTuning {
    /// How long a chain lasts after a kill.
    pub chain_time: u32,
    pub(crate) kills_per_multiple: u32,
    pub(crate) max_multiple: u32,
    pub(crate) pickup: u32,
    pub(crate) hull_bonus: u32,
}

impl ScoreTuning {
    /// What a kill's points are multiplied by, after so many in a chain.
    pub(crate) fn multiple(&self, chain: u32) -> u32 {
        (1 + chain / self.kills_per_multiple).min(self.max_multiple)
    }
}

/// What risk earns, and what dying and waiting cost.
#[derive(Clone, Debug)]
pub(crate) struct RiskTuning {
    pub(crate) graze: u32,
    pub(crate) graze_radius: f32,
    pub(crate) cancel: u32,
    pub(crate) cancelling_hull: f32,
    pub(crate) cancelling_reach: f32,
    pub(crate) close: f32,
    pub(crate) quick: u32,
    pub(crate) burn: u32,
    pub(crate) no_hits: u32,
    pub(crate) speed: u32,
    pub(crate) speed_time: u32,
}

/// What changes over many levels, or with two players.
#[derive(Clone, Debug, Default)]
pub(crate) struct ArcadeTuning {
    /// The points for the first extra ship, and from each to the next if that is another number.
    extra_ship: Option<u32>,
    pub(crate) next_ship: Option<u32>,
    pub(crate) repair: u32,
    /// The share by which enemies' hulls grow when two play.
    pub(crate) pair_toughness: f32,
}

impl Tuning {
    /// The points on normal for the first extra ship of an arcade run.
    pub fn extra_ship(&self) -> Option<u32> {
        self.arcade.extra_ship
    }

    /// How far the gun's bolts fly.
    pub fn gun_range(&self) -> f32 {
        self.gun.range.unwrap_or(f32::INFINITY)
    }

    /// How near a shot must pass to be a graze, if those count.
    pub fn graze_radius(&self) -> Option<f32> {
        self.risk.as_ref().map(|risk| risk.graze_radius)
    }

    /// The highest level of the gun, counted from 1.
    pub fn gun_levels(&self) -> u32 {
        self.gun.levels.len() as u32
    }

    /// The highest level of the special weapon.
    pub const SPECIAL_LEVELS: u32 = 3;

    /// What a difficulty changes.
    pub fn at(&self, difficulty: Difficulty) -> &DifficultyTuning {
        match difficulty {
            Difficulty::Easy => &self.easy,
            Difficulty::Normal => &self.normal,
            Difficulty::Hard => &self.hard,
        }
    }

    pub(crate) fn read(top: &Table) -> Self {
        Self {
            ship: section(top, "ship", read_ship),
            gun: section(top, "gun", read_gun),
            missile: section(top, "missile", read_missile),
            charge: section(top, "charge", read_charge),
            pod: section(top, "pod", read_pod),
            shield: section(top, "shield", read_burst),
            emp: section(top, "emp", read_burst),
            easy: section(top, "easy", read_difficulty),
            normal: section(top, "normal", read_difficulty),
            hard: section(top, "hard", read_difficulty),
            pickup: section(top, "pickup", read_pickup),
            score: section(top, "score", read_score),
            risk: top.get("risk").table().map(|table| read_risk(&table)),
            arcade: top
                .get("arcade")
                .table()
                .map(|table| read_arcade(&table))
                .unwrap_or_default(),
        }
    }
}

fn section<T: Default>(top: &Table, key: &'static str, read: fn(&Table) -> T) -> T {
    let table = top.need(key).table();
    table.map(|table| read(&table)).unwrap_or_default()
}

/// Any quantity above zero: a length, a speed, an amount of damage or a factor.
fn amount(table: &Table, key: &'static str) -> f32 {
    table.need(key).number(0.01..=20_000.0).unwrap_or(1.0)
}

fn time(table: &Table, key: &'static str) -> u32 {
    table.need(key).time(0.01..=60.0).unwrap_or(1)
}

fn count(table: &Table, key: &'static str, most: u32) -> u32 {
    table.need(key).count(1..=most).unwrap_or(1)
}

fn read_ship(table: &Table) -> ShipTuning {
    ShipTuning {
        shape: Shape::read(table),
        radius: table.need("radius").number(1.0..=50.0).unwrap_or(1.0),
        speed: amount(table, "speed"),
        thrust: amount(table, "thrust"),
        drag: amount(table, "drag"),
        grace: time(table, "grace"),
        ram_damage: amount(table, "ram_damage"),
        focus: table.get("focus").number(0.1..=1.0).unwrap_or(1.0),
    }
}

fn read_gun(table: &Table) -> GunTuning {
    GunTuning {
        every: time(table, "every"),
        speed: amount(table, "speed"),
        radius: amount(table, "radius"),
        damage: amount(table, "damage"),
        range: table.get("range").number(100.0..=20_000.0),
        levels: table
            .need("levels")
            .items(1..=8)
            .map(read_barrels)
            .collect(),
    }
}

/// Each is written as `[distance from the axis, angle]`.
fn read_barrels(level: Field) -> Vec<Barrel> {
    let pairs = level.points(1..=16, Vec2::splat(180.0));
    let barrel = |pair: Vec2| Barrel {
        aside: pair.x,
        angle: pair.y.to_radians(),
    };
    pairs.into_iter().map(barrel).collect()
}

fn read_missile(table: &Table) -> MissileTuning {
    MissileTuning {
        every: time(table, "every"),
        speed: amount(table, "speed"),
        thrust: amount(table, "thrust"),
        turn: amount(table, "turn").to_radians(),
        damage: amount(table, "damage"),
        life: time(table, "life"),
    }
}

fn read_charge(table: &Table) -> ChargeTuning {
    ChargeTuning {
        time: time(table, "time"),
        speed: amount(table, "speed"),
        radius: amount(table, "radius"),
        damage: amount(table, "damage"),
    }
}

fn read_pod(table: &Table) -> PodTuning {
    PodTuning {
        radius: amount(table, "radius"),
        damage: amount(table, "damage"),
        throw: amount(table, "throw"),
        recall: amount(table, "recall"),
    }
}

fn read_burst(table: &Table) -> BurstTuning {
    BurstTuning {
        recharge: amount(table, "recharge"),
        time: time(table, "time"),
        radius: amount(table, "radius"),
        damage: amount(table, "damage"),
    }
}

fn read_difficulty(table: &Table) -> DifficultyTuning {
    DifficultyTuning {
        hull: count(table, "hull", 20),
        lives: count(table, "lives", 9),
        shot_speed: amount(table, "shot_speed"),
        toughness: amount(table, "toughness"),
        score: amount(table, "score"),
    }
}

fn read_pickup(table: &Table) -> PickupTuning {
    PickupTuning {
        drift: amount(table, "drift"),
        radius: amount(table, "radius"),
        magnet: amount(table, "magnet"),
        pull: amount(table, "pull"),
    }
}

fn read_score(table: &Table) -> ScoreTuning {
    ScoreTuning {
        chain_time: time(table, "chain_time"),
        kills_per_multiple: count(table, "kills_per_multiple", 1000),
        max_multiple: count(table, "max_multiple", 100),
        pickup: count(table, "pickup", 1_000_000),
        hull_bonus: table.get("hull_bonus").count(1..=1_000_000).unwrap_or(0),
    }
}

fn read_risk(table: &Table) -> RiskTuning {
    RiskTuning {
        graze: count(table, "graze", 1_000_000),
        graze_radius: amount(table, "graze_radius"),
        cancel: count(table, "cancel", 1_000_000),
        cancelling_hull: amount(table, "cancelling_hull"),
        cancelling_reach: amount(table, "cancelling_reach"),
        close: amount(table, "close"),
        quick: time(table, "quick"),
        burn: count(table, "burn", 100),
        no_hits: count(table, "no_hits", 1_000_000),
        speed: count(table, "speed", 1_000_000),
        speed_time: table.need("speed_time").time(1.0..=600.0).unwrap_or(1),
    }
}

fn read_arcade(table: &Table) -> ArcadeTuning {
    ArcadeTuning {
        extra_ship: Some(count(table, "extra_ship", 1_000_000_000)),
        next_ship: table.get("next_ship").count(1..=1_000_000_000),
        repair: count(table, "repair", 20),
        pair_toughness: amount(table, "pair_toughness"),
    }
}
