//! Where a run starts, and with what. A replay keeps this as text, unless it is the default.

use crate::format::{FORMAT, Table};
use crate::units::{MAX_SECONDS, MOST_SHIPS, ticks};
use std::fmt;

/// Far beyond any real run.
const MOST: u32 = 1000;

/// The default is one player with the weakest ship, at the start of the level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Start {
    /// The time in the level, in ticks. It counts as a checkpoint.
    pub at: u32,
    /// Whether two play.
    pub is_pair: bool,
    /// What each ship has.
    pub loadouts: [Loadout; MOST_SHIPS],
    /// Whether the ships must do without the pod and the charge, which shows what those are worth.
    pub is_bare: bool,
    /// What came of the levels before, in an arcade run.
    pub arcade: Option<Arcade>,
}

/// A ship's upgrades and state. What is beyond the tuning's limits is cut to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loadout {
    /// The level of its gun, from 1.
    pub power: u32,
    /// The level of its special weapon, from 1.
    pub special: u32,
    /// Whether it has the pod.
    pub has_pod: bool,
    /// The points of hull that it lacks.
    pub damage: u32,
}

/// What an arcade run carries from level to level. The default is its beginning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Arcade {
    /// The score.
    pub points: u64,
    /// The ships that have been lost.
    pub lost: u32,
    /// The extra ships that the score has earned.
    pub earned: u32,
}

impl Arcade {
    /// The ships that are left of a run that began with so many.
    pub fn lives(self, at_first: u32) -> u32 {
        (at_first + self.earned).saturating_sub(self.lost).max(1)
    }
}

impl Default for Loadout {
    fn default() -> Self {
        Self {
            power: 1,
            special: 1,
            has_pod: false,
            damage: 0,
        }
    }
}

impl Start {
    /// Reads the keys that [`Self::keys`] writes.
    pub fn read(table: &Table) -> Self {
        let mut loadouts = [Loadout::default(); MOST_SHIPS];
        let mut ships = 0;
        for (loadout, ship) in loadouts
            .iter_mut()
            .zip(table.need("ship").tables(MOST_SHIPS))
        {
            *loadout = Loadout {
                power: ship.get("power").count(1..=MOST).unwrap_or(1),
                special: ship.get("special").count(1..=MOST).unwrap_or(1),
                has_pod: ship.get("pod").flag().unwrap_or(false),
                damage: ship.get("damage").count(0..=MOST).unwrap_or(0),
            };
            ships += 1;
        }
        let arcade = table.get("arcade").table().map(|arcade| Arcade {
            points: arcade.get("points").count(0..=u32::MAX).unwrap_or(0).into(),
            lost: arcade.get("lost").count(0..=MOST).unwrap_or(0),
            earned: arcade.get("earned").count(0..=MOST).unwrap_or(0),
        });
        Self {
            at: table.get("tick").count(0..=ticks(MAX_SECONDS)).unwrap_or(0),
            is_pair: ships > 1,
            loadouts,
            is_bare: table.get("bare").flag().unwrap_or(false),
            arcade,
        }
    }

    /// As lines of TOML, which belong before a file's first table.
    pub fn keys(&self) -> impl fmt::Display {
        fmt::from_fn(|f| {
            writeln!(f, "tick = {}\nbare = {}", self.at, self.is_bare)?;
            if let Some(Arcade {
                points,
                lost,
                earned,
            }) = self.arcade
            {
                let points = points.min(u32::MAX.into());
                writeln!(
                    f,
                    "arcade = {{ points = {points}, lost = {lost}, earned = {earned} }}"
                )?;
            }
            writeln!(f, "ship = [")?;
            for Loadout {
                power,
                special,
                has_pod,
                damage,
            } in &self.loadouts[..self.ships()]
            {
                let upgrades =
                    format_args!("power = {power}, special = {special}, pod = {has_pod}");
                writeln!(f, "    {{ {upgrades}, damage = {damage} }},")?;
            }
            writeln!(f, "]")
        })
    }

    pub(crate) fn to_file(self) -> String {
        format!("format = {FORMAT}\n{}", self.keys())
    }

    /// How many play.
    pub fn ships(&self) -> usize {
        1 + usize::from(self.is_pair)
    }
}
