//! The ways that a pilot could hold the stick, and what each would cost.

use super::skill::Skill;
use super::threats::{Body, STEP, Threats};
use crate::enemy::Shot;
use crate::mission::Mission;
use crate::units::DT;
use crate::world::{BEAM_RADIUS, Beam, Flight, World, current};
use beamline_sim::distance_to_segment;
use glam::{Vec2, vec2};

/// A plan holds the stick for one of these numbers of steps, then lets go.
const HOLDS: [u32; 3] = [2, 5, 11];
/// Or it holds the stick for this many, focused.
const FOCUSED_HOLD: u32 = 2;

/// What is further than this at the start of a step cannot come close within it, unless it is
/// faster than anyone could dodge.
const HEEDED_RANGE: f32 = 130.0;
/// The gap it likes to keep from shots and from terrain.
const COMFORT: f32 = 26.0;
const TERRAIN_COMFORT: f32 = 46.0;
/// How much wider than they are it takes beams and terrain to be.
const BEAM_MARGIN: f32 = 16.0;
const TERRAIN_MARGIN: f32 = 12.0;
/// A gap this narrow counts as a hit.
const HIT_GAP: f32 = 2.0;

/// The cost of a step with no gap left, of a step with a hit, and of each unit from the goal.
const CLOSENESS_COST: f32 = 260.0;
const HIT_COST: f32 = 2500.0;
const DISTANCE_COST: f32 = 0.06;
/// Height matters more, since the gun fires level.
const DISTANCE_WEIGHTS: Vec2 = vec2(0.4, 1.0);
/// How fast later danger counts for less, per second: there will be time to plan again.
const DISCOUNT: f32 = 5.0;

/// How a pilot holds the controls that move the ship.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Grip {
    pub(super) stick: Vec2,
    pub(super) is_focused: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) grip: Grip,
    /// For how many steps.
    hold: u32,
}

impl Plan {
    /// Those that a pilot has the skill for, starting with standing still.
    pub(super) fn all(skill: &Skill) -> impl Iterator<Item = Self> + use<> {
        let least = (skill.least_hold as f32 * DT / STEP).round() as u32;
        let plan = move |stick, is_focused, hold: u32| Self {
            grip: Grip { stick, is_focused },
            hold: hold.max(least),
        };
        let ways = [0.0, -1.0, 1.0];
        let sticks = ways.into_iter().flat_map(move |y| ways.map(|x| vec2(x, y)));
        let can_focus = skill.can_focus;
        let moving = sticks.skip(1).flat_map(move |stick| {
            let focused = can_focus.then(|| plan(stick, true, FOCUSED_HOLD));
            HOLDS
                .map(|hold| plan(stick, false, hold))
                .into_iter()
                .chain(focused)
        });
        std::iter::once(plan(Vec2::ZERO, false, 0)).chain(moving)
    }

    fn stick_at(self, step: u32, focus: f32) -> Vec2 {
        match self.grip {
            _ if step >= self.hold => Vec2::ZERO,
            Grip {
                stick,
                is_focused: true,
            } => stick.normalize_or_zero() * focus,
            Grip { stick, .. } => stick,
        }
    }
}

/// What plans are priced against.
pub(super) struct Planner<'a> {
    pub(super) world: &'a World,
    pub(super) mission: &'a Mission,
    pub(super) threats: &'a Threats,
    pub(super) goal: Vec2,
    /// What takes a place on the field now to the field as it was when those were seen.
    pub(super) panned: Vec2,
    /// How many it looks ahead.
    pub(super) steps: u32,
    /// Where the pod is from the ship, if the pilot trusts it to stop shots.
    pub(super) pod: Option<Vec2>,
}

/// One step of an imagined flight.
#[derive(Clone, Copy)]
struct Leg {
    from: Vec2,
    to: Vec2,
    /// When it starts, in seconds from now.
    time: f32,
}

impl Planner<'_> {
    /// It gives up once that is over `limit`.
    pub(super) fn cost(&self, plan: Plan, limit: f32) -> f32 {
        let tuning = &self.mission.tuning.ship;
        let carried = current(self.mission, self.world.clock) * STEP;
        let mut flight = Flight::of(self.world.ship());
        let mut cost = 0.0;
        // A bit for each of the bodies that the pod has stopped.
        let mut stopped = 0;
        for step in 0..self.steps {
            if cost > limit {
                break;
            }
            let from = flight.position;
            flight = flight.after(STEP, plan.stick_at(step, tuning.focus), tuning);
            flight.position.y += carried;
            let leg = Leg {
                from: from + self.panned,
                to: flight.position + self.panned,
                time: step as f32 * STEP,
            };
            let danger =
                self.danger_from_enemies(leg, &mut stopped) + self.danger_from_terrain(leg);
            let distance = ((leg.to - self.goal) * DISTANCE_WEIGHTS).length();
            cost += danger / (1.0 + leg.time * DISCOUNT) + distance * DISTANCE_COST;
        }
        cost
    }

    fn danger_from_enemies(&self, leg: Leg, stopped: &mut u128) -> f32 {
        let Threats { bodies, beams, .. } = self.threats;
        let tuning = &self.mission.tuning;
        let mut sum = 0.0;
        for (index, body) in bodies.iter().enumerate() {
            let [start, end] = as_the_ship_sees(leg, body);
            let is_near = start.length_squared() < (body.radius + HEEDED_RANGE).powi(2);
            if !is_near || *stopped & 1 << index != 0 {
                continue;
            }
            let pod = self.pod.filter(|_| body.is_shot);
            if pod.is_some_and(|pod| distance_to_segment(pod, start, end) < tuning.pod.radius) {
                *stopped |= 1 << index;
            } else {
                let gap = distance_to_segment(Vec2::ZERO, start, end) - body.radius;
                sum += danger(gap - tuning.ship.radius, COMFORT);
            }
        }
        let scroll = self.mission.level.speed_at(self.world.clock);
        for beam in beams {
            sum += danger(gap_to_beam(leg, beam, scroll) - tuning.ship.radius, COMFORT);
        }
        sum
    }

    fn danger_from_terrain(&self, leg: Leg) -> f32 {
        let level = &self.mission.level;
        let scrolled = Vec2::X * level.speed_at(self.world.clock) * (leg.time + STEP);
        let place = self.world.in_terrain(leg.to) + scrolled;
        let reach = TERRAIN_COMFORT + TERRAIN_MARGIN;
        let to_walls = self
            .threats
            .walls
            .iter()
            .map(|wall| wall.clearance(self.mission, leg.to, leg.time + STEP, reach));
        let gap = to_walls.fold(level.terrain.clearance(place, reach), f32::min) - TERRAIN_MARGIN;
        danger(gap, TERRAIN_COMFORT)
    }
}

/// Where a body is from the ship, at the start of a leg and at its end.
fn as_the_ship_sees(leg: Leg, body: &Body) -> [Vec2; 2] {
    let start = body.position + body.velocity * leg.time;
    let end = start + body.velocity * STEP;
    [start - leg.from, end - leg.to]
}

fn gap_to_beam(leg: Leg, beam: &Beam, scroll: f32) -> f32 {
    // An arc stands on the terrain, and comes with it.
    let scrolled = match beam.shot {
        Shot::Arc => scroll * leg.time,
        _ => 0.0,
    };
    let place = leg.to + Vec2::X * scrolled;
    distance_to_segment(place, beam.from, beam.to) - BEAM_RADIUS - BEAM_MARGIN
}

fn danger(gap: f32, comfort: f32) -> f32 {
    let closeness = (1.0 - gap / comfort).max(0.0);
    let hit = if gap < HIT_GAP { HIT_COST } else { 0.0 };
    closeness.powi(2) * CLOSENESS_COST + hit
}
