//! When and how a point that leaves the origin meets a rounded convex polygon.

use super::convex::{TOUCHING, edges, way_out};
use crate::Sweep;
use glam::Vec2;

/// A hit within this many slacks of a corner is on it.
const CORNER_SIZE: f32 = 4.0;
/// A hit on a corner is put off by this share of the slack.
const CORNER_DELAY: f32 = 0.25;

/// The places to which one shape cannot move without touching another.
pub(super) struct Obstacle<'a> {
    pub(super) core: &'a [Vec2],
    pub(super) radius: f32,
    /// An overlap of less than this is only rounding.
    pub(super) slack: f32,
}

impl Obstacle<'_> {
    /// Whether the whole line of `travel` stays out of it, but for the slack.
    pub(super) fn is_brushed_by(&self, travel: Vec2) -> bool {
        let across = travel.normalize_or_zero().perp();
        reach(self.core, across).min(reach(self.core, -across)) + self.radius <= self.slack
    }

    /// The share of `travel` before it is met, and its normal there.
    pub(super) fn first_meeting(&self, travel: Vec2) -> Option<(f32, Vec2)> {
        let Self { core, radius, .. } = *self;
        let time = self.first_touch(travel)?;
        if let Some(meeting) = self.at_sharp_corner(travel, time) {
            return Some(meeting);
        }
        // From a little before, so that a shape with no radius is still on the side that it came
        // from.
        let back = if time > 0.0 && radius < TOUCHING {
            travel.normalize_or_zero() * 10.0 * TOUCHING
        } else {
            Vec2::ZERO
        };
        let normal = way_out(core, travel * time - back).normal;
        (normal.dot(travel) < 0.0).then_some((time, normal))
    }

    fn first_touch(&self, travel: Vec2) -> Option<f32> {
        let Self {
            core,
            radius,
            slack,
        } = *self;
        let start = way_out(core, Vec2::ZERO);
        if start.distance <= radius {
            return Some(0.0);
        }
        let path = Sweep {
            from: Vec2::ZERO,
            to: travel,
            radius,
        };
        let on_edges = edges(core).filter_map(|(a, b)| path.hits_segment(a, b));
        let on_edge = on_edges.reduce(f32::min);

        // Rounding can lose an edge that is all but touched already, or both edges of a corner.
        let gap = start.distance - radius;
        let at_start = (gap <= slack).then(|| gap / -start.normal.dot(travel));
        let at_corners = core.iter().filter_map(|corner| {
            let time = corner.dot(travel) / travel.length_squared();
            (radius < TOUCHING && corner.distance(travel * time) <= slack).then_some(time)
        });
        let margin = 2.0 * slack / travel.length();
        let is_lost = |time: &f32| {
            (0.0..=1.0).contains(time) && on_edge.is_none_or(|found| time + margin < found)
        };
        let lost = at_corners.chain(at_start).filter(is_lost).reduce(f32::min);
        lost.or(on_edge)
    }

    /// Corner against corner, either face might be the one that is hit, and one of them may be
    /// hidden by a neighbouring tile. That tile's own hit is then the true one, so this comes a
    /// moment after it; and of the faces, it is the one that turns the travel least.
    fn at_sharp_corner(&self, travel: Vec2, time: f32) -> Option<(f32, Vec2)> {
        let count = self.core.len();
        if self.radius >= TOUCHING || count < 3 {
            return None;
        }
        let is_met = |corner: &Vec2| corner.distance(travel * time) <= CORNER_SIZE * self.slack;
        let index = self.core.iter().position(is_met)?;
        let [before, corner, after] =
            [count - 1, 0, 1].map(|step| self.core[(index + step) % count]);
        let [one, other] = [before - corner, corner - after].map(|edge| edge.perp().normalize());
        let normal = if one.dot(travel) > other.dot(travel) {
            one
        } else {
            other
        };
        let delay = CORNER_DELAY * self.slack / travel.length();
        (normal.dot(travel) < 0.0).then_some(((time + delay).min(1.0), normal))
    }
}

/// How far the corners reach in a direction.
pub(super) fn reach(corners: &[Vec2], way: Vec2) -> f32 {
    let distances = corners.iter().map(|corner| corner.dot(way));
    distances.fold(f32::NEG_INFINITY, f32::max)
}

/// The ends of the edge that reaches farthest in a direction, in the order of `way.perp()`. Where
/// that is a corner, both are the same.
pub(super) fn face(corners: &[Vec2], way: Vec2, slack: f32) -> [Vec2; 2] {
    let least = reach(corners, way) - slack;
    let farthest = corners
        .iter()
        .copied()
        .filter(|corner| corner.dot(way) >= least);
    let order = |a: &Vec2, b: &Vec2| way.perp_dot(*a).total_cmp(&way.perp_dot(*b));
    [farthest.clone().min_by(order), farthest.max_by(order)].map(Option::unwrap_or_default)
}
