//! Cutting lines into dashes, only where they can be seen.

use super::Stroke;
use crate::flatten::{Contours, Node, View};
use glam::Vec2;

/// Bounds the work for any one stroke.
const MAX_NODES: usize = 200_000;
/// A pattern shorter than this many pixels would be a blur, and is drawn solid.
const MIN_PERIOD: f32 = 0.25;

/// A place in the pattern, which goes through the lengths twice if their number is odd.
struct Cursor<'a> {
    dashes: &'a [f32],
    period: f64,
    index: usize,
    left: f64,
}

impl Cursor<'_> {
    fn is_on(&self) -> bool {
        self.index.is_multiple_of(2)
    }

    fn next(&mut self) {
        self.index += 1;
        self.left = self.dashes[self.index % self.dashes.len()].into();
    }

    fn skip(&mut self, distance: f64) {
        let mut distance = if distance.is_finite() {
            distance.rem_euclid(self.period)
        } else {
            0.0
        };
        while distance > 0.0 && distance >= self.left {
            distance -= self.left;
            self.next();
        }
        self.left -= distance;
    }
}

/// Returns false, and leaves `out` meaningless, if the stroke is solid.
pub(crate) fn cut(whole: &Contours, stroke: &Stroke, view: &View, out: &mut Contours) -> bool {
    let dashes = stroke.dashes;
    let period = dashes.iter().sum::<f32>() * (1 + dashes.len() % 2) as f32;
    let scale = view.transform.matrix2.determinant().abs().sqrt();
    if !(period.is_finite()
        && period * scale >= MIN_PERIOD
        && dashes.iter().all(|length| *length >= 0.0))
    {
        return false;
    }
    out.clear();
    for (nodes, is_closed) in whole.iter() {
        let mut cursor = Cursor {
            dashes,
            period: period.into(),
            index: 0,
            left: dashes[0].into(),
        };
        cursor.skip(stroke.dash_offset.into());
        let start = nodes[0].point;
        let first = (cursor.is_on() && view.area.contains(view.transform.transform_point2(start)))
            .then_some(out.nodes.len());
        nodes
            .windows(2)
            .for_each(|pair| walk(pair[0].point, pair[1], view, &mut cursor, out));
        match first.filter(|_| is_closed && cursor.is_on() && out.nodes.len() > out.start()) {
            Some(first) if first == out.start() => out.finish(true),
            Some(first) => out.append_contour_at(first),
            None => out.finish(false),
        }
    }
    true
}

/// Adds the dashes along one line.
fn walk(from: Vec2, to: Node, view: &View, cursor: &mut Cursor, out: &mut Contours) {
    let length = f64::from(to.length);
    let at = |distance: f64| {
        from.as_dvec2()
            .lerp(to.point.as_dvec2(), distance / length)
            .as_vec2()
    };
    let Some((enter, leave)) =
        seen_part(from, to.point, view).filter(|_| out.nodes.len() < MAX_NODES)
    else {
        out.finish(false);
        return cursor.skip(length);
    };
    if length == 0.0 {
        return;
    }
    let (mut done, end) = (enter * length, leave * length);
    cursor.skip(done);
    if cursor.is_on() && out.nodes.len() == out.start() {
        out.push(at(done), false);
    }
    // Far from the origin a step may be lost to rounding, so the count of steps is bounded too.
    for _ in 0..MAX_NODES {
        if done + cursor.left >= end || out.nodes.len() >= MAX_NODES {
            break;
        }
        done += cursor.left;
        let is_dot = cursor.is_on()
            && out.nodes.len() == out.start() + 1
            && out.nodes[out.start()].point == at(done);
        out.push(
            at(done + if is_dot { cursor.period * 1e-4 } else { 0.0 }),
            false,
        );
        if cursor.is_on() {
            out.finish(false);
        }
        cursor.next();
    }
    cursor.left = (cursor.left - (end - done)).max(0.0);
    if cursor.is_on() {
        out.push(at(end), to.is_smooth);
    }
    if leave < 1.0 {
        out.finish(false);
        cursor.skip(length - end);
    }
}

/// The shares of the way at which a line enters and leaves the view.
fn seen_part(from: Vec2, to: Vec2, view: &View) -> Option<(f64, f64)> {
    let [from, to] = [from, to].map(|point| view.transform.transform_point2(point).as_dvec2());
    let [low, high] =
        [view.area.min, view.area.max].map(|side| (side.as_dvec2() - from) / (to - from));
    // Along an axis on which it does not move, these are infinite, with the signs that let it pass
    // if it is inside.
    let (enter, leave) = (
        low.min(high).max_element().max(0.0),
        low.max(high).min_element().min(1.0),
    );
    (enter <= leave).then_some((enter, leave))
}

#[cfg(test)]
mod tests {
    use crate::{Color, DrawList, Stroke};
    use glam::{uvec2, vec2};

    #[test]
    fn a_huge_dashed_line_is_cut_only_in_the_window_and_keeps_its_phase() {
        let mut list = DrawList::default();
        list.begin(uvec2(100, 100)).line(
            vec2(-1e7, 50.0),
            vec2(1e7, 50.0),
            Stroke::new(1.0, Color::WHITE).dashed(&[6.0, 4.0], 2.0),
        );
        let dashes = &list.sheets[0].primitives;
        assert!((10..20).contains(&dashes.len()));
        assert!(
            dashes
                .iter()
                .any(|dash| dash.a.abs_diff_eq(vec2(8.0, 50.0), 1e-3)
                    && dash.b.abs_diff_eq(vec2(14.0, 50.0), 1e-3))
        );
    }
}
