//! A computer player. It sees only the world and answers only with actions, as a person does.
//!
//! Twenty times a second it notes what could hit it (`threats`), picks a place where it would like
//! to be (`goal`), and prices each way of holding the stick against both (`plan`).

mod goal;
mod plan;
mod threats;

use crate::action;
use crate::mission::Mission;
use crate::run::Run;
use crate::world::World;
use beamline_sim::Actions;
use glam::Vec2;
use plan::{Plan, Planner};
use threats::Threats;

/// Ticks between decisions.
const REACTION: u32 = 6;
/// A small price on changing its mind keeps it from dithering.
const CHANGE_COST: f32 = 4.0;
/// When even its best plan costs this much, it uses its shield or EMP.
const CORNERED: f32 = 900.0;

/// Plays by trying each way of holding the stick against where everything is heading, and taking
/// the best.
#[derive(Debug, Default)]
pub struct Autopilot {
    stick: Vec2,
    /// What its best plan costs.
    cost: f32,
    threats: Threats,
}

impl Autopilot {
    /// What it does on the next tick of `run`.
    pub fn actions(&mut self, run: &Run) -> Actions {
        let world = run.world();
        let mission = run.mission();
        if world.tick.is_multiple_of(REACTION) {
            self.decide(world, mission);
        }

        let mut actions = Actions::default();
        if self.cost > CORNERED {
            actions = actions.pressing(action::SPECIAL);
        }
        let mut enemies = world.enemies.iter();
        let has_target = enemies.any(|enemy| enemy.is_active(&mission.kinds));
        for (action, is_held) in [
            (action::LEFT, self.stick.x < 0.0),
            (action::RIGHT, self.stick.x > 0.0),
            (action::UP, self.stick.y < 0.0),
            (action::DOWN, self.stick.y > 0.0),
            (action::FIRE, has_target),
        ] {
            if is_held {
                actions = actions.holding(action);
            }
        }
        actions
    }

    fn decide(&mut self, world: &World, mission: &Mission) {
        self.threats.gather(world, mission);
        let planner = Planner {
            world,
            mission,
            threats: &self.threats,
            goal: goal::choose(world, mission),
        };
        let priced = Plan::all().map(|plan| {
            let is_change = plan.stick != self.stick;
            let extra = if is_change { CHANGE_COST } else { 0.0 };
            (plan, planner.cost(plan) + extra)
        });
        if let Some((plan, cost)) = priced.min_by(|(_, a), (_, b)| a.total_cmp(b)) {
            self.stick = plan.stick;
            self.cost = cost;
        }
    }
}
