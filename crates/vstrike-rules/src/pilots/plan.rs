//! The ways that a pilot could hold the stick, and what each would cost.

use super::threats::{Body, STEP, Threats};
use crate::enemy::Shot;
use crate::mission::Mission;
use crate::units::DT;
use crate::world::{BEAM_RADIUS, Beam, Flight, World, current};
use beamline_sim::distance_to_segment;
use glam::{Vec2, vec2};

/// A plan holds the stick for one of these numbers of steps, then lets go.
const HOLDS: [u32; 3] = [2, 5, 11];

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

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) stick: Vec2,
    /// For how many steps.
    hold: u32,
}

impl Plan {
    /// For a pilot that holds the stick for at least this many ticks.
    pub(super) fn all(least_hold: u32) -> impl Iterator<Item = Self> {
        let least = (least_hold as f32 * DT / STEP).round() as u32;
        let ways = [-1.0, 0.0, 1.0];
        let sticks = ways.into_iter().flat_map(move |y| ways.map(|x| vec2(x, y)));
        sticks.flat_map(move |stick| {
            HOLDS.map(|hold| Self {
                stick,
                hold: hold.max(least),
            })
        })
    }

    fn stick_at(self, step: u32) -> Vec2 {
        if step < self.hold {
            self.stick
        } else {
            Vec2::ZERO
        }
    }
}

/// What plans are priced against.
pub(super) struct Planner<'a> {
    pub(super) world: &'a World,
    pub(super) mission: &'a Mission,
    pub(super) threats: &'a Threats,
    pub(super) goal: Vec2,
    /// How many it looks ahead.
    pub(super) steps: u32,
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
    pub(super) fn cost(&self, plan: Plan) -> f32 {
        let tuning = &self.mission.tuning.ship;
        let carried = current(self.mission, self.world.clock) * STEP;
        let mut flight = Flight::of(self.world.ship());
        let mut cost = 0.0;
        for step in 0..self.steps {
            let from = flight.position;
            flight = flight.after(STEP, plan.stick_at(step), tuning);
            flight.position.y += carried;
            let leg = Leg {
                from,
                to: flight.position,
                time: step as f32 * STEP,
            };
            let danger = self.danger_from_enemies(leg) + self.danger_from_terrain(leg);
            let distance = ((leg.to - self.goal) * DISTANCE_WEIGHTS).length();
            cost += danger / (1.0 + leg.time * DISCOUNT) + distance * DISTANCE_COST;
        }
        cost
    }

    fn danger_from_enemies(&self, leg: Leg) -> f32 {
        let Threats { bodies, beams, .. } = self.threats;
        let scroll = self.mission.level.scroll;
        let radius = self.mission.tuning.ship.radius;
        let body_gaps = bodies.iter().map(|body| gap_to_body(leg, body));
        let beam_gaps = beams.iter().map(|beam| gap_to_beam(leg, beam, scroll));
        let gaps = body_gaps.chain(beam_gaps);
        gaps.map(|gap| danger(gap - radius, COMFORT)).sum()
    }

    fn danger_from_terrain(&self, leg: Leg) -> f32 {
        let level = &self.mission.level;
        let scrolled = Vec2::X * level.scroll * (leg.time + STEP);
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

/// The least gap during the leg, found from the body's movement as the ship sees it.
fn gap_to_body(leg: Leg, body: &Body) -> f32 {
    let start = body.position + body.velocity * leg.time;
    let end = start + body.velocity * STEP;
    distance_to_segment(Vec2::ZERO, start - leg.from, end - leg.to) - body.radius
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
