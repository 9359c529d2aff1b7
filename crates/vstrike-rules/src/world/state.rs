//! The world, and what can be asked of it.

use super::actors::{Beam, Bolt, Brain, Bullet, Enemy, Missile, Pickup, Ship};
use super::effects::Effects;
use super::score::Score;
use crate::enemy::Kind;
use crate::mission::Mission;
use crate::outcome::Outcome;
use crate::setup::Setup;
use beamline_sim::{Id, Pool, Rng, Sweep};
use glam::Vec2;
use serde::Serialize;

/// Everything that changes during a run.
#[derive(Debug, Serialize)]
pub struct World {
    /// Ticks played.
    pub tick: u32,
    /// Where it is in the level, in ticks. A lost ship sets this back to a checkpoint.
    pub clock: u32,
    /// Ships left, counting this one. When this changes, nothing is drawn as moving from where it
    /// was.
    pub lives: u32,
    /// Ticks for which the searchlights' guns stay awake.
    pub alert: u32,
    /// What it was started with.
    pub setup: Setup,
    /// How far the terrain has scrolled.
    pub camera: f32,
    /// The player's ship.
    pub ship: Ship,
    /// The shots of its gun.
    pub bolts: Pool<Bolt>,
    /// Its homing missiles.
    pub missiles: Pool<Missile>,
    /// The enemies, each carrier before its parts.
    pub enemies: Pool<Enemy>,
    /// Their shots.
    pub bullets: Pool<Bullet>,
    /// What can be collected.
    pub pickups: Pool<Pickup>,
    /// The score and its chain.
    pub score: Score,
    /// The boss, once it has come.
    pub boss: Option<Id>,
    /// How the run will end, and on which tick, once that is decided.
    pub ending: Option<(Outcome, u32)>,
    /// Whether the ship is only an onlooker, which nothing touches. An editor previews a level so.
    #[serde(skip)]
    pub is_ghost: bool,
    pub(crate) script: Script,
    pub(crate) rng: Rng,
    /// Only for show. It is left out of the hash, so that new effects never break old replays.
    #[serde(skip)]
    pub effects: Effects,
}

/// How many of each of the level's lists have been used.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Script {
    pub(crate) waves: usize,
    pub(crate) emplacements: usize,
    pub(crate) pickups: usize,
    /// The last checkpoint passed.
    pub(crate) checkpoint: u32,
}

impl World {
    /// The start of a level.
    pub fn new(mission: &Mission, setup: Setup) -> Self {
        let difficulty = mission.tuning.at(setup.difficulty);
        Self {
            tick: 0,
            clock: 0,
            lives: difficulty.lives,
            alert: 0,
            setup,
            camera: 0.0,
            ship: Ship::new(difficulty.hull),
            bolts: Pool::with_capacity(512),
            missiles: Pool::with_capacity(128),
            enemies: Pool::with_capacity(1024),
            bullets: Pool::with_capacity(4096),
            pickups: Pool::with_capacity(64),
            score: Score::default(),
            boss: None,
            ending: None,
            is_ghost: false,
            script: Script::default(),
            rng: Rng::new(setup.seed),
            effects: Effects::new(setup.seed, mission.level.scenery),
        }
    }

    pub(crate) fn outcome(&self) -> Option<Outcome> {
        self.ending
            .filter(|&(_, tick)| self.tick >= tick)
            .map(|(outcome, _)| outcome)
    }

    /// Where a point of the field is in the terrain.
    pub fn in_terrain(&self, point: Vec2) -> Vec2 {
        point + Vec2::X * self.camera
    }

    /// The share of the boss, with its parts, that is left.
    pub fn boss_strength(&self, mission: &Mission) -> Option<f32> {
        let id = self.boss?;
        let boss = self.enemies.get(id)?;
        let kind = &mission.kinds[boss.kind];
        let hull = |kind: &Kind| {
            if kind.is_indestructible {
                0.0
            } else {
                kind.hull * mission.tuning.at(self.setup.difficulty).toughness
            }
        };
        let whole = hull(kind)
            + kind
                .parts
                .iter()
                .map(|part| hull(&mission.kinds[part.kind]))
                .sum::<f32>();
        let parts = self.parts_of(id).filter(|(_, part)| !part.is_shielded);
        Some((boss.hull.max(0.0) + parts.map(|(_, part)| part.hull).sum::<f32>()) / whole.max(1.0))
    }

    /// The living parts of an enemy, with their indices in its kind. They were spawned just after
    /// it.
    pub(crate) fn parts_of(&self, id: Id) -> impl Iterator<Item = (usize, &Enemy)> {
        let after = self
            .enemies
            .index_of(id)
            .map_or(usize::MAX, |index| index + 1);
        let parts =
            (after..self.enemies.len()).map_while(move |place| match self.enemies[place].brain {
                Brain::Part { carrier, index } if carrier == id => {
                    Some((index, &self.enemies[place]))
                }
                _ => None,
            });
        parts.filter(|(_, part)| part.hull > 0.0)
    }

    /// A beam cut short where it meets the terrain.
    pub fn shortened(&self, mission: &Mission, beam: Beam) -> Beam {
        let ray = Sweep {
            from: self.in_terrain(beam.from),
            to: self.in_terrain(beam.to),
            radius: 0.0,
        };
        Beam {
            to: beam
                .from
                .lerp(beam.to, mission.level.terrain.hit(ray).unwrap_or(1.0)),
            ..beam
        }
    }

    /// Every beam on the field.
    pub(crate) fn beams(&self, mission: &Mission) -> impl Iterator<Item = Beam> {
        let beams = self
            .enemies
            .iter()
            .flat_map(|enemy| enemy.beams(&mission.kinds[enemy.kind], enemy.pose));
        beams.map(|beam| self.shortened(mission, beam))
    }
}

impl Clone for World {
    fn clone(&self) -> Self {
        Self {
            bolts: self.bolts.clone(),
            missiles: self.missiles.clone(),
            enemies: self.enemies.clone(),
            bullets: self.bullets.clone(),
            pickups: self.pickups.clone(),
            rng: self.rng.clone(),
            effects: self.effects.clone(),
            ..*self
        }
    }

    /// Reuses the pools' memory, since this runs on every tick.
    fn clone_from(&mut self, source: &Self) {
        let Self {
            tick,
            clock,
            lives,
            alert,
            setup,
            camera,
            ship,
            bolts,
            missiles,
            enemies,
            bullets,
            pickups,
            score,
            boss,
            ending,
            is_ghost,
            script,
            rng,
            effects,
        } = source;
        (self.tick, self.camera, self.ship, self.score) = (*tick, *camera, *ship, *score);
        (self.clock, self.lives, self.alert, self.setup) = (*clock, *lives, *alert, *setup);
        (self.boss, self.ending, self.is_ghost, self.script) = (*boss, *ending, *is_ghost, *script);
        self.bolts.clone_from(bolts);
        self.missiles.clone_from(missiles);
        self.enemies.clone_from(enemies);
        self.bullets.clone_from(bullets);
        self.pickups.clone_from(pickups);
        self.rng.clone_from(rng);
        self.effects.clone_from(effects);
    }
}
