//! A pilot that looks, and acts on what it saw a reaction time ago.

use super::goal;
use super::plan::{Grip, Plan, Planner};
use super::skill::Skill;
use super::threats::Threats;
use super::tools::{Hands, Targets};
use crate::action;
use crate::mission::Mission;
use crate::world::World;
use beamline_sim::{Actions, Rng};
use glam::Vec2;
use std::collections::VecDeque;

/// A small price on changing its mind keeps it from dithering.
const CHANGE_COST: f32 = 4.0;
/// When even its best plan costs this much, it uses its shield or EMP.
const CORNERED: f32 = 900.0;

/// All that it took in at one glance.
#[derive(Debug, Default)]
struct Glimpse {
    tick: u32,
    camera: f32,
    threats: Threats,
    goal: Vec2,
    targets: Targets,
}

#[derive(Debug)]
pub(super) struct Thinker {
    skill: Skill,
    rng: Rng,
    /// Those that it has yet to act on, oldest first.
    glimpses: VecDeque<Glimpse>,
    /// Kept for their memory.
    spare: Vec<Glimpse>,
    grip: Grip,
    held_since: u32,
    /// What its best plan costs.
    cost: f32,
    hands: Hands,
}

impl Thinker {
    pub(super) fn new(skill: Skill, rng: Rng) -> Self {
        let count = (skill.reaction / skill.glance + 1) as usize;
        Self {
            skill,
            rng,
            glimpses: VecDeque::with_capacity(count),
            spare: (0..count).map(|_| Glimpse::default()).collect(),
            grip: Grip::default(),
            held_since: 0,
            cost: 0.0,
            hands: Hands::default(),
        }
    }

    /// Its buttons, and its stick.
    pub(super) fn act(&mut self, world: &World, mission: &Mission) -> (Actions, Vec2) {
        if world.tick.is_multiple_of(self.skill.glance) {
            self.look(world, mission);
        }
        // An editor may have put it at any time, before or after what it has seen.
        let is_due =
            |glimpse: &mut Glimpse| world.tick.abs_diff(glimpse.tick) >= self.skill.reaction;
        if let Some(glimpse) = self.glimpses.pop_front_if(is_due) {
            self.decide(&glimpse, world, mission);
            let craft = if world.setup.start.is_bare {
                0.0
            } else {
                self.skill.craft
            };
            self.hands
                .decide(&glimpse.targets, world, craft, &mut self.rng);
            self.spare.push(glimpse);
        }
        let mut actions = self.hands.take_actions();
        if self.cost > CORNERED {
            actions = actions.pressing(action::SPECIAL);
        }
        if self.grip.is_focused {
            actions = actions.holding(action::FOCUS);
        }
        (actions, self.grip.stick)
    }

    fn look(&mut self, world: &World, mission: &Mission) {
        let mut glimpse = self.spare.pop().unwrap_or_default();
        glimpse.tick = world.tick;
        glimpse.camera = world.camera;
        glimpse
            .threats
            .gather(world, mission, &self.skill, &mut self.rng);
        glimpse.goal = goal::choose(world, mission);
        glimpse.targets = Targets::of(world, mission);
        self.glimpses.push_back(glimpse);
    }

    fn decide(&mut self, glimpse: &Glimpse, world: &World, mission: &Mission) {
        if world.tick.abs_diff(self.held_since) < self.skill.least_hold {
            return;
        }
        // On a ring the field has moved with the ship since, which the pilot knows.
        let is_ring = mission.level.is_ring();
        let panned = if is_ring {
            world.camera - glimpse.camera
        } else {
            0.0
        };
        let planner = Planner {
            panned: Vec2::X * panned,
            world,
            mission,
            threats: &glimpse.threats,
            goal: glimpse.goal,
            steps: self.skill.foresight,
            pod: self.hands.shield(world.ship()),
        };
        let mut best = self.grip;
        self.cost = f32::INFINITY;
        for plan in Plan::all(&self.skill) {
            let extra = if plan.grip == self.grip {
                0.0
            } else {
                CHANGE_COST
            };
            let cost = planner.cost(plan, self.cost - extra) + extra;
            if cost < self.cost {
                best = plan.grip;
                self.cost = cost;
            }
        }
        if best != self.grip {
            self.held_since = world.tick;
        }
        self.grip = best;
    }
}
