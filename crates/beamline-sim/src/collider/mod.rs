//! Convex shapes that touch, push apart and bounce.
//!
//! Each is a convex core grown by a radius. Two touch where the origin lies within their radii of
//! the difference of their cores, so one test serves every pair.

mod convex;

use crate::{Pose, Sweep};
use convex::{TOUCHING, WayOut, edges, hull, way_out};
use glam::{Vec2, vec2};

const MAX_CORNERS: usize = 16;
const MAX_CORNER_PAIRS: usize = MAX_CORNERS * MAX_CORNERS;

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
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Collider {
    /// Clockwise on screen.
    corners: [Vec2; MAX_CORNERS],
    count: usize,
    radius: f32,
}

/// How two shapes overlap.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// The direction in which the first gets clear soonest.
    pub normal: Vec2,
    /// How far it has to go.
    pub depth: f32,
}

/// How a moving shape meets another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The share of its travel that it covers first, from 0 to 1.
    pub time: f32,
    /// The direction out of what it hit. `velocity.reflect(normal)` bounces.
    pub normal: Vec2,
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
            (distance <= radius).then_some(Contact {
                normal,
                depth: radius - distance,
            })
        })
    }

    /// How it first meets `other` while it moves by `travel`, however fast. If the other moves too,
    /// subtract its travel. One that touches already hits at once, unless it is moving away or
    /// along.
    pub fn sweep(&self, travel: Vec2, other: &Self) -> Option<Hit> {
        self.against(travel, other, |core, radius| {
            let path = Sweep {
                from: Vec2::ZERO,
                to: travel,
                radius,
            };
            let hits = edges(core).filter_map(|(a, b)| path.hits_segment(a, b));
            let time = if way_out(core, Vec2::ZERO).distance <= radius {
                0.0
            } else {
                hits.reduce(f32::min)?
            };
            // From a little before, so that a shape with no radius is still on the side that it
            // came from.
            let back = if time > 0.0 && radius < TOUCHING {
                travel.normalize_or_zero() * 10.0 * TOUCHING
            } else {
                Vec2::ZERO
            };
            let normal = way_out(core, travel * time - back).normal;
            (normal.dot(travel) < 0.0).then_some(Hit { time, normal })
        })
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
    fn bounds(&self) -> [Vec2; 2] {
        let each = self.corners().iter().copied();
        [
            each.clone().fold(Vec2::INFINITY, Vec2::min) - self.radius,
            each.fold(Vec2::NEG_INFINITY, Vec2::max) + self.radius,
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn a_box_lands_on_a_floor_slides_along_it_and_may_leave() {
        let floor = Collider::centered(vec2(0.0, 100.0), vec2(400.0, 20.0));
        let falling = Collider::centered(Vec2::ZERO, Vec2::splat(20.0));
        let hit = falling.sweep(vec2(100.0, 160.0), &floor).unwrap();
        assert_eq!((hit.time, hit.normal), (0.5, Vec2::NEG_Y));
        let landed = falling.posed(Pose::at(vec2(50.0, 80.0)));
        assert_eq!(
            [Vec2::X, Vec2::NEG_Y, Vec2::Y].map(|way| landed.sweep(way, &floor).is_some()),
            [false, false, true]
        );
        let sunk = falling
            .posed(Pose::at(vec2(0.0, 83.0)))
            .contact(&floor)
            .unwrap();
        assert_eq!((sunk.normal, sunk.depth), (Vec2::NEG_Y, 3.0));
    }

    #[test]
    fn shapes_with_no_size_or_no_numbers_do_no_harm() {
        let dot = Collider::circle(Vec2::ONE, 2.0);
        assert_eq!(
            dot.contact(&dot)
                .map(|contact| (contact.normal.length(), contact.depth)),
            Some((1.0, 4.0))
        );
        let lost = Collider::polygon([Vec2::NAN; 16]);
        assert!(lost.contact(&lost).is_none());
        assert!(dot.sweep(Vec2::X, &lost).is_none());
        assert!(!lost.contains(Vec2::ONE));
    }

    fn point() -> impl Strategy<Value = Vec2> {
        (-30..30, -30..30).prop_map(|(x, y)| vec2(x as f32, y as f32))
    }

    fn shape() -> impl Strategy<Value = Collider> {
        (prop::collection::vec(point(), 1..7), 0..3).prop_map(|(mut points, radius)| {
            Collider::around(&mut points).grown(radius as f32 * 4.0)
        })
    }

    /// The widest gap along any of many directions, which is negative where they overlap.
    fn gap(one: &Collider, offset: Vec2, other: &Collider) -> f32 {
        let reach = |shape: &Collider, way: Vec2| {
            let distances = shape.corners().iter().map(|corner| corner.dot(way));
            distances.fold(f32::MIN, f32::max) + shape.radius
        };
        let ways = (0..3600).map(|step| Vec2::from_angle((step as f32 * 0.1).to_radians()));
        ways.map(|way| -reach(one, way) - offset.dot(way) - reach(other, -way))
            .fold(f32::MIN, f32::max)
    }

    proptest! {
        #[test]
        fn contacts_and_hits_agree_with_separating_axes(
            one in shape(),
            other in shape(),
            from in point(),
            to in point(),
        ) {
            let one = one.posed(Pose::at(from));
            let travel = (to - from) * 2.0;
            let gap_after = |offset| gap(&one, offset, &other);
            let at_first = gap_after(Vec2::ZERO);
            match one.contact(&other) {
                Some(Contact { normal, depth }) => {
                    prop_assert!((depth + at_first).abs() < 0.2);
                    prop_assert!(gap_after(normal * depth).abs() < 0.2);
                }
                None => prop_assert!(at_first > -0.2),
            }
            if at_first > 0.2 {
                let hit = one.sweep(travel, &other);
                let end = hit.map_or(1.0, |hit| hit.time);
                for step in 0..=12 {
                    prop_assert!(gap_after(travel * end * step as f32 / 12.0) > -0.2);
                }
                if let Some(hit) = hit {
                    prop_assert!(gap_after(travel * end).abs() < 0.2);
                    prop_assert!(hit.normal.is_normalized());
                }
            }
        }
    }
}
