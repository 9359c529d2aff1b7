//! Readying a line's points to be drawn at any size.

use crate::Rect;
use beamline_sim::distance_to_segment;
use glam::Vec2;

/// Every point at a multiple of this is kept, which bounds the time that ranking takes.
const LONGEST_STRETCH: usize = 1024;
/// The edge of a fill may stray by at most this share of the fill's thickness, or a hairline would
/// change in brightness.
const THICKNESS_SHARE: f32 = 0.1;

/// A point of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub(super) at: Vec2,
    /// How far the line strays if it is left out, along with all that matter less.
    pub(super) weight: f32,
}

impl Point {
    /// One that is never left out.
    pub(super) fn fixed(at: Vec2) -> Self {
        Self {
            at,
            weight: f32::INFINITY,
        }
    }
}

/// Weighs all but the end points of a line, by Douglas and Peucker's method. Those that would weigh
/// more than `most` stay as they are.
pub(super) fn weigh(points: &mut [Point], most: f32) {
    let last = points.len().saturating_sub(1);
    let stretch = |start: usize| (start, last.min(start + LONGEST_STRETCH), f32::INFINITY);
    let mut waiting: Vec<_> = (0..last).step_by(LONGEST_STRETCH).map(stretch).collect();
    while let Some((start, end, limit)) = waiting.pop() {
        let distance = |index: usize| {
            (
                index,
                distance_to_segment(points[index].at, points[start].at, points[end].at),
            )
        };
        let between = (start + 1..end).map(distance);
        let Some((furthest, distance)) = between.max_by(|a, b| a.1.total_cmp(&b.1)) else {
            continue;
        };
        // No point outlasts the one that its stretch depends on.
        let weight = distance.min(limit);
        if weight <= most {
            points[furthest].weight = weight;
        }
        waiting.extend([(start, furthest, weight), (furthest, end, weight)]);
    }
}

/// How far the edge of a filled loop may stray, however small it is drawn.
pub(super) fn leeway(outline: &[Vec2]) -> f32 {
    let Some(&first) = outline.first() else {
        return 0.0;
    };
    let mut twice_area = 0.0;
    let mut perimeter = 0.0;
    for (&from, &to) in sides(outline) {
        twice_area += (from - first).perp_dot(to - first);
        perimeter += from.distance(to);
    }
    THICKNESS_SHARE * f32::abs(twice_area) / f32::max(perimeter, f32::MIN_POSITIVE)
}

/// The part of a filled loop that is inside `area`, by Sutherland and Hodgman's method.
pub(super) fn clipped(mut outline: Vec<Vec2>, area: Rect) -> Vec<Vec2> {
    for axis in 0..2 {
        for (limit, inward) in [(area.min[axis], 1.0), (area.max[axis], -1.0)] {
            let is_inside = |point: Vec2| (point[axis] - limit) * inward >= 0.0;
            let mut kept = Vec::with_capacity(outline.len());
            for (&from, &to) in sides(&outline) {
                if is_inside(from) {
                    kept.push(from);
                }
                if is_inside(from) != is_inside(to) {
                    // Double precision, because the ends may be millions of pixels away.
                    let span = to.as_dvec2() - from.as_dvec2();
                    let share = (f64::from(limit) - f64::from(from[axis])) / span[axis];
                    let mut crossing = (from.as_dvec2() + span * share).as_vec2();
                    crossing[axis] = limit;
                    kept.push(crossing);
                }
            }
            outline = kept;
        }
    }
    outline
}

fn sides(outline: &[Vec2]) -> impl Iterator<Item = (&Vec2, &Vec2)> {
    outline.iter().zip(outline.iter().cycle().skip(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::vec2;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn a_line_without_its_light_points_stays_within_their_weight(
            places in prop::collection::vec((0.0_f32..99.0, 0.0_f32..9.0), 2..60),
            tolerance in 0.0_f32..20.0,
        ) {
            let mut points: Vec<_> = places.iter().map(|&at| Point::fixed(at.into())).collect();
            weigh(&mut points, f32::INFINITY);
            let kept: Vec<_> = points.iter().filter(|point| point.weight > tolerance).collect();
            for point in &points {
                let to_side = |[a, b]: &[&Point; 2]| distance_to_segment(point.at, a.at, b.at);
                let nearest = kept.array_windows().map(to_side).fold(f32::MAX, f32::min);
                prop_assert!(nearest <= tolerance + 1e-3);
            }
        }
    }

    #[test]
    fn a_loop_is_cut_at_the_area_however_far_it_reaches() {
        let wedge = vec![vec2(5.0, 5.0), vec2(1e9, 5.0), vec2(1e9, 1e9)];
        let inside = clipped(wedge, Rect::new(Vec2::ZERO, Vec2::splat(9.0)));
        assert_eq!(
            Rect::around(inside),
            Rect::new(Vec2::splat(5.0), Vec2::splat(4.0))
        );
    }
}
