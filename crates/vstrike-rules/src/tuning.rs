//! The numbers behind the ship, its weapons and the score. `tuning.toml` explains each.

use crate::format::Table;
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
    difficulties: [DifficultyTuning; 3],
    /// Scoring.
    pub score: ScoreTuning,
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
}

#[derive(Clone, Debug, Default)]
pub(crate) struct GunTuning {
    pub(crate) every: u32,
    pub(crate) speed: f32,
    pub(crate) radius: f32,
    pub(crate) damage: f32,
    /// For each level, each barrel's distance from the axis and its angle in degrees.
    pub(crate) levels: Vec<Vec<Vec2>>,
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
    pub(crate) score: f32,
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

impl Tuning {
    /// The highest level of the gun, counted from 1.
    pub fn gun_levels(&self) -> u32 {
        self.gun.levels.len() as u32
    }

    /// The highest level of the special weapon.
    pub const SPECIAL_LEVELS: u32 = 3;

    /// What a difficulty changes.
    pub fn at(&self, difficulty: crate::Difficulty) -> &DifficultyTuning {
        &self.difficulties[difficulty as usize]
    }

    pub(crate) fn read(top: &Table) -> Self {
        fn section<T: Default>(
            top: &Table,
            key: &'static str,
            read: impl FnOnce(&Table) -> T,
        ) -> T {
            top.need(key)
                .table()
                .map(|table| read(&table))
                .unwrap_or_default()
        }
        let size = |table: &Table, key| table.need(key).number(0.01..=20_000.0).unwrap_or(1.0);
        let time = |table: &Table, key| table.need(key).time(0.01..=60.0).unwrap_or(1);
        let count = |table: &Table, key, most| table.need(key).count(1..=most).unwrap_or(1);
        let burst = |table: &Table| BurstTuning {
            recharge: size(table, "recharge"),
            time: time(table, "time"),
            radius: size(table, "radius"),
            damage: size(table, "damage"),
        };
        Self {
            ship: section(top, "ship", |ship| ShipTuning {
                shape: Shape::read(ship),
                radius: ship.need("radius").number(1.0..=50.0).unwrap_or(1.0),
                speed: size(ship, "speed"),
                thrust: size(ship, "thrust"),
                drag: size(ship, "drag"),
                grace: time(ship, "grace"),
                ram_damage: size(ship, "ram_damage"),
            }),
            gun: section(top, "gun", |gun| GunTuning {
                every: time(gun, "every"),
                speed: size(gun, "speed"),
                radius: size(gun, "radius"),
                damage: size(gun, "damage"),
                levels: gun
                    .need("levels")
                    .items(1..=8)
                    .map(|level| level.points(1..=16, Vec2::splat(180.0)))
                    .collect(),
            }),
            missile: section(top, "missile", |missile| MissileTuning {
                every: time(missile, "every"),
                speed: size(missile, "speed"),
                thrust: size(missile, "thrust"),
                turn: size(missile, "turn").to_radians(),
                damage: size(missile, "damage"),
                life: time(missile, "life"),
            }),
            charge: section(top, "charge", |charge| ChargeTuning {
                time: time(charge, "time"),
                speed: size(charge, "speed"),
                radius: size(charge, "radius"),
                damage: size(charge, "damage"),
            }),
            pod: section(top, "pod", |pod| PodTuning {
                radius: size(pod, "radius"),
                damage: size(pod, "damage"),
                throw: size(pod, "throw"),
                recall: size(pod, "recall"),
            }),
            shield: section(top, "shield", burst),
            emp: section(top, "emp", burst),
            difficulties: ["easy", "normal", "hard"].map(|name| {
                section(top, name, |level| DifficultyTuning {
                    hull: count(level, "hull", 20),
                    lives: count(level, "lives", 9),
                    shot_speed: size(level, "shot_speed"),
                    toughness: size(level, "toughness"),
                    score: size(level, "score"),
                })
            }),
            pickup: section(top, "pickup", |pickup| PickupTuning {
                drift: size(pickup, "drift"),
                radius: size(pickup, "radius"),
                magnet: size(pickup, "magnet"),
                pull: size(pickup, "pull"),
            }),
            score: section(top, "score", |score| ScoreTuning {
                chain_time: time(score, "chain_time"),
                kills_per_multiple: count(score, "kills_per_multiple", 1000),
                max_multiple: count(score, "max_multiple", 100),
                pickup: count(score, "pickup", 1_000_000),
                hull_bonus: count(score, "hull_bonus", 1_000_000),
            }),
        }
    }
}
