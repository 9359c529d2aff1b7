//! Convex shapes that touch, push apart and bounce.
//!
//! Each is a convex core grown by a radius. Two touch where the origin lies within their radii of
//! the difference of their cores, so one test serves every pair.

mod convex;
mod meeting;

use crate::Pose;
use convex::{TOUCHING, WayOut, hull, way_out};
use glam::{Vec2, vec2};
use meeting::Obstacle;
use serde::{Deserialize, Deserializer, Serialize};

const MAX_CORNERS: usize = 16;
const MAX_CORNER_PAIRS: usize = MAX_CORNERS * MAX_CORNERS;
/// The share of a coordinate that a few sums may put it out by.
const ROUNDING: f32 = 4.0 * f32::EPSILON;

/// A circle, capsule, box or convex polygon.
///
/// ```
/// # use beamline_sim::*;
/// # use glam::vec2;
/// let ball = Collider::circle(vec2(0.0, 0.0), 5.0);
/// let wall = Collider::centered(vec2(100.0, 0.0), vec2(10.0, 80.0));
/// assert_eq!(ball.contact(&wall), None);
/// let hit = ball.sweep(vec2(180.0, 0.0), &wall).unwrap();
/// assert_eq!((hit.time, hit.normal), (0.5, vec2(-1.0, 0.0)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Collider {
    /// Clockwise on screen.
    corners: [Vec2; MAX_CORNERS],
    #[serde(deserialize_with = "corner_count")]
    count: usize,
    radius: f32,
}

fn corner_count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
    match usize::deserialize(deserializer)? {
        count @ 1..=MAX_CORNERS => Ok(count),
        _ => Err(serde::de::Error::custom(
            "a collider has from 1 to 16 corners",
        )),
    }
}

/// How two shapes overlap.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Contact {
    /// The direction in which the first gets clear soonest.
    pub normal: Vec2,
    /// How far it has to go.
    pub depth: f32,
    /// The middle of where they meet, on the second's outline.
    pub point: Vec2,
}

/// How a moving shape meets another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hit {
    /// The share of its travel that it covers first, from 0 to 1.
    pub time: f32,
    /// The direction out of what it hit. `velocity.reflect(normal)` bounces.
    pub normal: Vec2,
    /// Where they touch; the middle, if that is along an edge.
    pub point: Vec2,
}

impl Collider {
    /// A circle.
    pub fn circle(center: Vec2, radius: f32) -> Self {
        Self::capsule(center, center, radius)
    }

    /// All that is within `radius` of a straight line. With no radius, it is a thin wall.
    pub fn capsule(from: Vec2, to: Vec2, radius: f32) -> Self {
        Self::around(&mut [from, to]).grown(radius)
    }

    /// An upright box with this centre and size. A `Rect` converts into one too.
    pub fn centered(center: Vec2, size: Vec2) -> Self {
        let unit_box = [
            vec2(-0.5, -0.5),
            vec2(0.5, -0.5),
            vec2(0.5, 0.5),
            vec2(-0.5, 0.5),
        ];
        Self::around(&mut unit_box.map(|corner| center + corner * size))
    }

    /// The least convex shape around 1 to 16 points, in any order. Make a hollow shape of several.
    pub fn polygon<const N: usize>(mut points: [Vec2; N]) -> Self {
        const {
            assert!(
                N >= 1 && N <= MAX_CORNERS,
                "a collider has from 1 to 16 corners"
            )
        };
        Self::around(&mut points)
    }

    /// The same for any number of points, or `None` unless the shape has from 1 to 16 corners. A
    /// [`Terrain`](crate::Terrain) takes longer outlines, and hollow ones.
    pub fn hull(points: &[Vec2]) -> Option<Self> {
        if points.is_empty() {
            return None;
        }
        let mut room = vec![Vec2::ZERO; 2 * points.len()];
        let mut corners = hull(&mut points.to_vec(), &mut room).to_vec();
        (corners.len() <= MAX_CORNERS).then(|| Self::around(&mut corners))
    }

    fn around(points: &mut [Vec2]) -> Self {
        let mut corners = [Vec2::ZERO; MAX_CORNERS];
        let mut room = [Vec2::ZERO; 2 * MAX_CORNERS];
        let count = hull(points, &mut room).len().min(MAX_CORNERS);
        corners[..count].copy_from_slice(&room[..count]);
        Self {
            corners,
            count,
            radius: 0.0,
        }
    }

    /// The shape, larger by `margin` all round, with round corners.
    #[must_use]
    pub fn grown(self, margin: f32) -> Self {
        Self {
            radius: (self.radius + margin).max(0.0),
            ..self
        }
    }

    /// The shape, turned about the origin and then moved, as an object in this pose is.
    #[must_use]
    pub fn posed(mut self, pose: Pose) -> Self {
        let transform = pose.transform();
        for corner in &mut self.corners[..self.count] {
            *corner = transform.transform_point2(*corner);
        }
        self
    }

    /// The corners of its core. Stroked twice as wide as its [`radius`](Self::radius), they show
    /// its outline.
    pub fn corners(&self) -> &[Vec2] {
        &self.corners[..self.count]
    }

    /// How far it reaches beyond its core.
    pub fn radius(&self) -> f32 {
        self.radius
    }

    /// Whether `point` is inside or on the edge.
    pub fn contains(&self, point: Vec2) -> bool {
        way_out(self.corners(), point).distance <= self.radius
    }

    /// How it overlaps `other`, if it does.
    pub fn contact(&self, other: &Self) -> Option<Contact> {
        self.against(Vec2::ZERO, other, |core, radius| {
            let WayOut { normal, distance } = way_out(core, Vec2::ZERO);
            (distance <= radius).then(|| Contact {
                normal,
                depth: radius - distance,
                point: self.meeting_point(Vec2::ZERO, other, normal),
            })
        })
    }

    /// How it first meets `other` while it moves by `travel`, however fast. If the other moves too,
    /// subtract its travel. One that touches already hits at once, unless it is moving away or
    /// along. Brushing past is no hit, so a shape slides over a row of tiles: take the earliest of
    /// their hits.
    pub fn sweep(&self, travel: Vec2, other: &Self) -> Option<Hit> {
        let (travel, share) = within_reach(travel);
        self.against(travel, other, |core, radius| {
            let obstacle = Obstacle {
                core,
                radius,
                slack: self.slack().max(other.slack()),
            };
            // Something with no width could brush past both sides of a seam, and fall through it.
            let across = travel.normalize_or_zero().perp();
            let width = self.reach(across) + self.reach(-across);
            if width > 2.0 * obstacle.slack && obstacle.is_brushed_by(travel) {
                return None;
            }
            let (time, normal) = obstacle.first_meeting(travel)?;
            Some(Hit {
                time: time * share,
                normal,
                point: self.meeting_point(travel * time, other, normal),
            })
        })
    }

    /// Where a ray from one point to another first meets it. One that starts inside hits at once,
    /// unless it heads for the nearest way out.
    ///
    /// ```
    /// # use beamline_sim::*;
    /// # use glam::vec2;
    /// let rock = Collider::circle(vec2(100.0, 0.0), 20.0);
    /// let hit = rock.ray(vec2(0.0, 0.0), vec2(160.0, 0.0)).unwrap();
    /// assert_eq!((hit.time, hit.point), (0.5, vec2(80.0, 0.0)));
    /// ```
    pub fn ray(&self, from: Vec2, to: Vec2) -> Option<Hit> {
        Self::circle(from, 0.0).sweep(to - from, self)
    }

    /// The overlap that rounding alone can cause, which grows with the distance from the origin.
    pub(crate) fn slack(&self) -> f32 {
        let farthest = self
            .corners()
            .iter()
            .map(|corner| corner.abs().max_element());
        (farthest.fold(0.0, f32::max) * ROUNDING).max(TOUCHING)
    }

    /// How far it reaches in a direction.
    fn reach(&self, way: Vec2) -> f32 {
        meeting::reach(self.corners(), way) + self.radius
    }

    /// Where it touches `other` once it has moved by `offset`. `normal` points out of that.
    fn meeting_point(&self, offset: Vec2, other: &Self, normal: Vec2) -> Vec2 {
        let slack = self.slack().max(other.slack());
        let along = normal.perp();
        let ours = meeting::face(self.corners(), -normal, slack);
        let theirs = meeting::face(other.corners(), normal, slack);
        let [our_first, our_last] = ours.map(|corner| (corner + offset).dot(along));
        let [their_first, their_last] = theirs.map(|corner| corner.dot(along));
        let first = our_first.min(our_last).max(their_first);
        let last = our_first.max(our_last).min(their_last);
        let middle = first.midpoint(last).max(their_first).min(their_last);
        theirs[0] + along * (middle - their_first) + normal * other.radius
    }

    /// Runs `test` on the core and radius of the places to which this shape cannot move without
    /// touching `other`.
    fn against<T>(
        &self,
        travel: Vec2,
        other: &Self,
        test: impl FnOnce(&[Vec2], f32) -> Option<T>,
    ) -> Option<T> {
        if !self.may_reach(travel, other) {
            return None;
        }
        let mut differences = [Vec2::ZERO; MAX_CORNER_PAIRS];
        let mut count = 0;
        for theirs in other.corners() {
            for ours in self.corners() {
                differences[count] = theirs - ours;
                count += 1;
            }
        }
        let mut room = [Vec2::ZERO; 2 * MAX_CORNER_PAIRS];
        let core = hull(&mut differences[..count], &mut room);
        test(core, self.radius + other.radius)
    }

    /// Whether the box around its whole way meets the box around `other`.
    fn may_reach(&self, travel: Vec2, other: &Self) -> bool {
        let [low, high] = self.bounds();
        let [other_low, other_high] = other.bounds();
        low.min(low + travel).cmple(other_high).all()
            && other_low.cmple(high.max(high + travel)).all()
    }

    /// The least and greatest corners of the box around it.
    pub(crate) fn bounds(&self) -> [Vec2; 2] {
        let each = self.corners().iter().copied();
        [
            each.clone().fold(Vec2::INFINITY, Vec2::min) - self.radius,
            each.fold(Vec2::NEG_INFINITY, Vec2::max) + self.radius,
        ]
    }
}

#[cfg(test)]
mod tests;

/// As much of a travel as can be squared with no overflow, and what share of it that is. A ray
/// "with no end" is written with `f32::MAX` or infinity.
pub(crate) fn within_reach(travel: Vec2) -> (Vec2, f32) {
    const FARTHEST: f32 = 1e9;
    if !travel.abs().cmpgt(Vec2::splat(FARTHEST)).any() {
        return (travel, 1.0);
    }
    let travel = travel.clamp(Vec2::MIN, Vec2::MAX);
    let share = FARTHEST / travel.abs().max_element();
    (travel * share, share)
}
