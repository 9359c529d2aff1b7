//! Cutting lines into dashes, only where they can be seen.
//!
//! A cursor moves through the pattern in step with the line. Outside the view it skips ahead, so a
//! huge line costs little and its dashes still fall where they should.

use super::style::Stroke;
use crate::contours::{Contour, Contours, Ends, Node};
use crate::flatten::View;
use crate::pixel::mean_scale;
use glam::Vec2;
use std::ops::Range;

/// Bounds the work for any one stroke.
const MAX_NODES: usize = 200_000;
/// A pattern shorter than this many pixels would be a blur, and is drawn solid.
const MIN_PERIOD: f32 = 0.25;
/// A dash of no length is given this share of the period, so that it has a direction.
const HAIR: f64 = 1e-4;

/// A place in the pattern, which goes through the lengths twice if their number is odd.
#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    dashes: &'a [f32],
    period: f64,
    /// Counts dashes and gaps from the start.
    index: usize,
    /// How much of the present dash or gap is still to come.
    left: f64,
}

impl<'a> Cursor<'a> {
    /// Where a stroke starts in its pattern; `None` if it is to be drawn solid.
    pub(crate) fn start_of(stroke: &Stroke<'a>, view: &View) -> Option<Self> {
        let dashes = stroke.dashes;
        let rounds = 1 + dashes.len() % 2;
        let period = dashes.iter().sum::<f32>() * rounds as f32;
        let is_usable = period.is_finite()
            && period * mean_scale(&view.transform) >= MIN_PERIOD
            && dashes.iter().all(|length| *length >= 0.0);
        if !is_usable {
            return None;
        }
        let mut cursor = Self {
            dashes,
            period: period.into(),
            index: 0,
            left: dashes[0].into(),
        };
        cursor.skip(stroke.dash_offset.into());
        Some(cursor)
    }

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

/// Replaces the contours in `out` with the dashes of `whole`. Each contour begins at `start`.
pub(crate) fn cut(whole: &Contours, start: &Cursor, view: &View, out: &mut Contours) {
    out.clear();
    for contour in whole.iter() {
        cut_contour(contour, start.clone(), view, out);
    }
}

fn cut_contour(contour: Contour, mut cursor: Cursor, view: &View, out: &mut Contours) {
    let first_pixel = view.transform.transform_point2(contour.nodes[0].point);
    let starts_in_dash = cursor.is_on() && view.area.contains(first_pixel);
    let first_dash = out.nodes.len();
    for pair in contour.nodes.windows(2) {
        cut_line(pair[0].point, pair[1], view, &mut cursor, out);
    }
    let ends_in_dash = cursor.is_on() && !out.unfinished().is_empty();
    let dashes_meet = contour.ends == Ends::Closed && starts_in_dash && ends_in_dash;
    if !dashes_meet {
        out.finish(Ends::Open);
    } else if first_dash == out.start() {
        // One dash goes all the way round.
        out.finish(Ends::Closed);
    } else {
        out.append_contour_at(first_dash);
    }
}

/// Adds the dashes along one line.
fn cut_line(from: Vec2, to: Node, view: &View, cursor: &mut Cursor, out: &mut Contours) {
    let length = f64::from(to.length);
    let seen = match seen_part(from, to.point, view) {
        Some(seen) if out.nodes.len() < MAX_NODES => seen,
        _ => {
            out.finish(Ends::Open);
            cursor.skip(length);
            return;
        }
    };
    if length == 0.0 {
        return;
    }
    let at = |distance: f64| {
        let share = distance / length;
        from.as_dvec2().lerp(to.point.as_dvec2(), share).as_vec2()
    };
    let mut done = seen.start * length;
    let end = seen.end * length;
    cursor.skip(done);
    if cursor.is_on() && out.unfinished().is_empty() {
        out.push_corner(at(done));
    }
    // Far from the origin a step may be lost to rounding, so the count of steps is bounded too.
    for _ in 0..MAX_NODES {
        if done + cursor.left >= end || out.nodes.len() >= MAX_NODES {
            break;
        }
        done += cursor.left;
        let is_dot = cursor.is_on() && matches!(out.unfinished(), [only] if only.point == at(done));
        let hair = if is_dot { cursor.period * HAIR } else { 0.0 };
        out.push_corner(at(done + hair));
        if cursor.is_on() {
            out.finish(Ends::Open);
        }
        cursor.next();
    }
    cursor.left = (cursor.left - (end - done)).max(0.0);
    if cursor.is_on() {
        out.push(at(end), to.is_smooth);
    }
    if seen.end < 1.0 {
        out.finish(Ends::Open);
        cursor.skip(length - end);
    }
}

/// The shares of the way at which a line enters and leaves the view.
fn seen_part(from: Vec2, to: Vec2, view: &View) -> Option<Range<f64>> {
    let [from, to] = [from, to].map(|point| view.transform.transform_point2(point).as_dvec2());
    // Along an axis on which it does not move, these are infinite, with the signs that let it pass
    // if it is inside.
    let low = (view.area.min.as_dvec2() - from) / (to - from);
    let high = (view.area.max.as_dvec2() - from) / (to - from);
    let enter = low.min(high).max_element().max(0.0);
    let leave = low.max(high).min_element().min(1.0);
    (enter <= leave).then_some(enter..leave)
}
