//! Computer players. Each sees only the world and answers only with actions, as a person does.
//!
//! A `thinking` pilot notes what could hit it (`threats`), picks a place where it would like to be
//! (`goal`), and prices each way of holding the stick against both (`plan`), all within the limits
//! of its `skill`. A `mindless` one does not look.

mod goal;
mod mindless;
mod plan;
mod skill;
mod thinking;
mod threats;
mod tools;

use crate::action;
use crate::choice::choice;
use crate::mission::Mission;
use crate::run::Run;
use crate::world::World;
use beamline_sim::{Actions, Rng};
use glam::Vec2;
use mindless::Mindless;
use skill::Skill;
use thinking::Thinker;

choice! {
    /// A way of flying.
    Flying {
        /// Reacts at once and sees exactly. It shows that a level is possible.
        #[default]
        Autopilot = "autopilot",
        /// A model of someone new to such games.
        Novice = "novice",
        /// A model of someone who plays them.
        Regular = "regular",
        /// A model of someone who is good at them.
        Expert = "expert",
        /// Holds fire, and sits in a place that the seed chooses.
        Still = "still",
        /// Holds fire, and goes up and down blindly.
        Sweep = "sweep",
        /// Holds fire, and moves at random.
        Wander = "wander",
    }
}

/// A computer player. The default one is the [autopilot](Flying::Autopilot) itself.
#[derive(Debug)]
pub struct Autopilot {
    flying: Flying,
    seed: u64,
    mind: Mind,
}

#[derive(Debug)]
enum Mind {
    Thinking(Thinker),
    Mindless(Mindless),
}

impl Default for Autopilot {
    fn default() -> Self {
        Self::new(Flying::Autopilot, 0)
    }
}

impl Autopilot {
    /// The seed decides its mistakes, or its whims.
    pub fn new(flying: Flying, seed: u64) -> Self {
        // Not the world's own numbers, which start from the same seed.
        let rng = Rng::new(seed.rotate_left(32));
        let mind = match flying {
            Flying::Autopilot => Mind::Thinking(Thinker::new(Skill::PERFECT, rng)),
            Flying::Novice => Mind::Thinking(Thinker::new(Skill::NOVICE, rng)),
            Flying::Regular => Mind::Thinking(Thinker::new(Skill::REGULAR, rng)),
            Flying::Expert => Mind::Thinking(Thinker::new(Skill::EXPERT, rng)),
            Flying::Still => Mind::Mindless(Mindless::still(seed)),
            Flying::Sweep => Mind::Mindless(Mindless::sweep(rng)),
            Flying::Wander => Mind::Mindless(Mindless::wander(rng)),
        };
        Self { flying, seed, mind }
    }

    /// How it flies.
    pub fn flying(&self) -> Flying {
        self.flying
    }

    /// The same pilot, ready for the start of a run.
    #[must_use]
    pub fn rewound(&self) -> Self {
        Self::new(self.flying, self.seed)
    }

    /// What it does on the next tick of `run`.
    pub fn actions(&mut self, run: &Run) -> Actions {
        self.act(run.world(), run.mission())
    }

    pub(crate) fn act(&mut self, world: &World, mission: &Mission) -> Actions {
        let (mut actions, stick) = match &mut self.mind {
            Mind::Thinking(thinker) => thinker.act(world, mission),
            Mind::Mindless(mindless) => (
                Actions::default().holding(action::FIRE),
                mindless.stick(world),
            ),
        };
        for (action, way) in [
            (action::LEFT, Vec2::NEG_X),
            (action::RIGHT, Vec2::X),
            (action::UP, Vec2::NEG_Y),
            (action::DOWN, Vec2::Y),
        ] {
            if stick.dot(way) > 0.0 {
                actions = actions.holding(action);
            }
        }
        actions
    }
}
