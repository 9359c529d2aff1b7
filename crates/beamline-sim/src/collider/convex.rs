//! Convex polygons, as lists of corners that go clockwise on screen. One or two corners will do.

use crate::sweep::nearest_on_segment;
use glam::Vec2;

/// Nearer than this to a polygon, the direction to it is rounding noise.
pub(super) const TOUCHING: f32 = 1e-3;

/// The corners of the convex hull, by Andrew's monotone chain. `room` holds twice as many as there
/// are points.
pub(super) fn hull<'a>(points: &mut [Vec2], room: &'a mut [Vec2]) -> &'a [Vec2] {
    points.sort_unstable_by(|a, b| {
        // Adding zero makes a negative zero positive, which the order would tell apart.
        let by_x = (a.x + 0.0).total_cmp(&(b.x + 0.0));
        by_x.then(a.y.total_cmp(&b.y))
    });
    let turns_back = |a: Vec2, b: Vec2, c: Vec2| (b - a).perp_dot(c - a) <= 0.0;
    let mut count = 0;
    // One half from left to right, and the other on the way back.
    for _ in 0..2 {
        let start = count;
        for &point in &*points {
            while count >= start + 2 && turns_back(room[count - 2], room[count - 1], point) {
                count -= 1;
            }
            room[count] = point;
            count += 1;
        }
        // Each half's last point is the other's first.
        count -= 1;
        points.reverse();
    }
    let is_one_point = points.first() == points.last();
    let count = if is_one_point { 1 } else { count.max(1) };
    &room[..count]
}

/// Each corner with the next.
pub(super) fn edges(corners: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> {
    let next = corners.iter().copied().cycle().skip(1);
    corners.iter().copied().zip(next)
}

/// Where a point is in relation to a polygon.
pub(super) struct WayOut {
    /// The direction out of the polygon there.
    pub(super) normal: Vec2,
    /// The distance from its outline, which is negative inside.
    pub(super) distance: f32,
}

/// An edge, and its nearest point to some other.
#[derive(Default)]
struct Nearest {
    a: Vec2,
    b: Vec2,
    foot: Vec2,
}

pub(super) fn way_out(corners: &[Vec2], point: Vec2) -> WayOut {
    let squared_gap = |nearest: &Nearest| point.distance_squared(nearest.foot);
    let Nearest { a, b, foot } = edges(corners)
        .map(|(a, b)| Nearest {
            a,
            b,
            foot: nearest_on_segment(point, a, b),
        })
        .min_by(|one, other| squared_gap(one).total_cmp(&squared_gap(other)))
        .unwrap_or_default();
    let gap = point - foot;
    let distance = gap.length();
    let outward = (a - b).perp().normalize_or(Vec2::NEG_Y);

    let is_inside =
        corners.len() > 2 && edges(corners).all(|(a, b)| (b - a).perp_dot(point - a) >= 0.0);
    if is_inside {
        return WayOut {
            normal: outward,
            distance: -distance,
        };
    }
    // Beside an edge, the edge's own normal is exact where the gap's direction would be rounded.
    let is_beside = (point - a).dot(b - a) > 0.0 && (point - b).dot(a - b) > 0.0;
    // Only a line has two sides. On a polygon's edge, the gap's sign is rounding.
    let normal = if !(is_beside || distance < TOUCHING) {
        gap.normalize()
    } else if corners.len() <= 2 && gap.dot(outward) < 0.0 {
        -outward
    } else {
        outward
    };
    WayOut { normal, distance }
}
