//! The state of a game, and the order in which a tick changes it.

mod arena;
mod combat;
mod director;
mod effects;
mod enemies;
mod guns;
mod pickups;
mod pod;
mod ship;
mod specials;
mod weapons;

pub use crate::units::is_on_field;
pub use effects::{Cue, Effects, KNOT_SPACING, KNOTS, Sort, Speck, Springs};
pub use enemies::{Brain, Enemy};
pub use guns::{BEAM_RADIUS, Beam, Bullet, LIGHT_SPREAD};
pub use pickups::Pickup;
pub use pod::{Pod, PodState};
pub use ship::{Ship, current};
pub use weapons::{Bolt, Missile};

pub(crate) use ship::fly;

use crate::tuning::ScoreTuning;
use crate::{DT, FIELD, Mission, Outcome, Setup};
use beamline_sim::{Actions, Grid, Id, Pool, Rng};
use glam::Vec2;
use serde::Serialize;

/// How far outside the field things are still simulated in the grids.
const MARGIN: f32 = 160.0;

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
    script: director::Script,
    rng: Rng,
    /// Only for show. It is left out of the hash, so that new effects never break old replays.
    #[serde(skip)]
    pub effects: Effects,
}

/// Points, and the run of quick kills that multiplies them.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Score {
    /// The score.
    pub points: u64,
    /// Enemies destroyed.
    pub kills: u32,
    /// Kills in the present chain.
    pub chain: u32,
    /// Ticks until the chain ends.
    pub chain_left: u32,
}

impl Score {
    /// What a kill's points are multiplied by.
    pub fn multiple(&self, tuning: &ScoreTuning) -> u32 {
        (1 + self.chain / tuning.kills_per_multiple).min(tuning.max_multiple)
    }
}

/// Working memory that a tick fills afresh, kept so that it need not be allocated.
#[derive(Debug)]
pub(crate) struct Scratch {
    /// Every enemy's movement during this tick, by its index.
    enemies: Grid,
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            enemies: Grid::new(FIELD + 2.0 * MARGIN, 64.0, 1024),
        }
    }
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
            script: director::Script::default(),
            rng: Rng::new(setup.seed),
            effects: Effects::new(setup.seed, mission.level.scenery),
        }
    }

    pub(crate) fn step(&mut self, mission: &Mission, actions: Actions, scratch: &mut Scratch) {
        self.tick = self.tick.saturating_add(1);
        self.restart_if_lost(mission);
        (self.clock, self.alert) = (self.clock.saturating_add(1), self.alert.saturating_sub(1));
        if mission.level.wrap.is_none() {
            // From the clock rather than summed, so that rounding does not build up.
            self.camera =
                (f64::from(self.clock) * f64::from(mission.level.scroll) * f64::from(DT)) as f32;
        }
        self.effects.step(if mission.level.wrap.is_none() {
            mission.level.scroll
        } else {
            0.0
        });
        self.score.chain_left = self.score.chain_left.saturating_sub(1);
        if self.score.chain_left == 0 {
            self.score.chain = 0;
        }

        self.follow_script(mission);
        self.move_ship(mission, actions);
        self.move_enemies(mission, scratch);
        self.move_shots(mission, scratch);
        self.move_pod(mission, actions, scratch);
        self.move_bullets(mission);
        self.touch_enemies(mission, scratch);
        self.move_pickups(mission);
        // New shots stay at their muzzles until the next tick.
        self.fire_ship(mission, actions);
        self.fire_enemies(mission);
        self.clear_wrecks(mission);
        if let Some(length) = mission.level.wrap {
            self.follow_ship(length);
        }
    }

    /// Fills `area` with a flock and with bullets, for measuring the cost of a tick.
    pub fn crowd(&mut self, mission: &Mission, area: Vec2, flock: usize, bullets: usize) {
        let kind = mission
            .kinds
            .iter()
            .position(|kind| kind.motion == crate::enemy::Motion::Swarm)
            .unwrap_or(0);
        for index in 0..flock + bullets {
            let (position, direction) = (
                FIELD - Vec2::new(self.rng.unit(), self.rng.unit()) * area,
                self.rng.direction(),
            );
            if index < flock {
                self.spawn(
                    mission,
                    kind,
                    beamline_sim::Pose::new(position, direction.to_angle()),
                    Brain::Swarm {
                        speed: 200.0,
                        wish: 0.0,
                    },
                    None,
                );
            } else {
                self.bullets.spawn(Bullet {
                    position,
                    velocity: direction * 200.0,
                    shot: crate::enemy::Shot::Orb,
                    age: 0,
                });
            }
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
