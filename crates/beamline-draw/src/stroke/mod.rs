//! Strokes. Round ones are the fast path: the CPU only lists their segments, and the GPU finds
//! their outline from distances. Other caps and joins are outlined here and filled.

mod dash;
mod outline;
mod segments;

use crate::flatten::{Contours, View};
use crate::{Canvas, Color, Fill, FillRule, Path};
use glam::Vec2;

const MAX_WIDTH: f32 = 1e6;
/// Beyond this many half widths, a miter would be cut off by the window anyway.
const MAX_MITER: f32 = 1000.0;

/// The shape of a stroke's ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cap {
    /// Cut off at the end point.
    Butt,
    /// A half circle beyond it.
    #[default]
    Round,
    /// A half square beyond it.
    Square,
}

/// The shape of a stroke's corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Join {
    /// Pointed, unless the point would be longer than this many widths; then bevelled.
    Miter(f32),
    /// Rounded.
    #[default]
    Round,
    /// Cut straight across.
    Bevel,
}

/// How a line is drawn. With round caps and joins, the default, it is much the fastest, and has a
/// halo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke<'a> {
    width: f32,
    is_in_pixels: bool,
    pub(crate) color: Color,
    end_color: Option<Color>,
    cap: Cap,
    join: Join,
    dashes: &'a [f32],
    dash_offset: f32,
}

impl<'a> Stroke<'a> {
    /// A stroke `width` canvas units wide. One thinner than a pixel is drawn fainter in proportion.
    pub const fn new(width: f32, color: Color) -> Self {
        Self {
            width,
            is_in_pixels: false,
            color,
            end_color: None,
            cap: Cap::Round,
            join: Join::Round,
            dashes: &[],
            dash_offset: 0.0,
        }
    }

    /// A stroke `width` pixels wide, at any zoom. In a retained shape it has to be round to keep
    /// that width.
    pub const fn pixels(width: f32, color: Color) -> Self {
        Self {
            is_in_pixels: true,
            ..Self::new(width, color)
        }
    }

    /// Changes the colour evenly along the line, to reach `color` at its end. Unless the stroke is
    /// round and solid, the change runs straight from its first point to its last.
    #[must_use]
    pub const fn fading_to(self, color: Color) -> Self {
        Self {
            end_color: Some(color),
            ..self
        }
    }

    /// Sets the shape of its ends.
    #[must_use]
    pub const fn cap(self, cap: Cap) -> Self {
        Self { cap, ..self }
    }

    /// Sets the shape of its corners.
    #[must_use]
    pub const fn join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// Draws and skips these lengths in turn, in canvas units, starting `offset` into the pattern.
    #[must_use]
    pub const fn dashed(self, dashes: &'a [f32], offset: f32) -> Self {
        Self {
            dashes,
            dash_offset: offset,
            ..self
        }
    }

    pub(crate) fn canvas_width(&self, scale: f32) -> f32 {
        if self.is_in_pixels {
            self.width / scale
        } else {
            self.width
        }
    }

    #[inline]
    fn is_round(&self) -> bool {
        matches!((self.cap, self.join), (Cap::Round, Join::Round))
    }
}

impl Canvas<'_> {
    /// Strokes a line through `points`.
    #[inline]
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), false, &stroke);
    }

    /// Strokes a line through `points` and back to the first.
    #[inline]
    pub fn polygon(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.stroke_points(points.into_iter(), true, &stroke);
    }

    /// Strokes a path.
    pub fn stroke_path(&mut self, path: &Path, stroke: Stroke) {
        self.stroke_contours(&stroke, None, |contours, view| contours.flatten(path, view));
    }

    /// Fills the area that a stroke would cover, ignoring its colour. Unlike a round stroke, that
    /// area is stretched exactly by any transform, and is blended only once where it crosses
    /// itself.
    pub fn fill_stroke<'f>(&mut self, path: &Path, stroke: Stroke, fill: impl Into<Fill<'f>>) {
        self.stroke_contours(&stroke, Some(fill.into()), |contours, view| {
            contours.flatten(path, view)
        });
    }

    #[inline]
    fn stroke_points(&mut self, points: impl Iterator<Item = Vec2>, closed: bool, stroke: &Stroke) {
        if stroke.is_round() && stroke.dashes.is_empty() {
            return self.segments(points, closed, stroke);
        }
        self.stroke_contours(stroke, None, |contours, _| {
            contours.clear();
            points.for_each(|point| contours.push(point, false));
            // A lone point is a dot.
            contours.finish(closed || contours.nodes.len() == 1);
        });
    }

    /// The width in pixels, if there is anything to draw.
    #[inline]
    fn pixel_width(&self, stroke: &Stroke) -> Option<f32> {
        let width = if stroke.is_in_pixels {
            stroke.width
        } else {
            stroke.width * self.scale
        };
        (width > 0.0 && width < MAX_WIDTH).then_some(width)
    }

    #[inline(never)]
    fn stroke_contours(
        &mut self,
        stroke: &Stroke,
        fill: Option<Fill>,
        make: impl FnOnce(&mut Contours, &View),
    ) {
        let Some(width) = self.pixel_width(stroke) else {
            return;
        };
        let stretch = self
            .transform
            .matrix2
            .x_axis
            .length()
            .max(self.transform.matrix2.y_axis.length())
            / self.scale;
        let reach = if let Join::Miter(limit) = stroke.join {
            limit.clamp(1.5, MAX_MITER)
        } else {
            1.5
        };
        let half_width = width * 0.5 * stretch;
        let view = View {
            transform: self.transform,
            area: self.window.grown(half_width * reach + segments::FRINGE),
            half_width,
        };
        let (mut whole, mut dashes) = (
            std::mem::take(&mut self.list.scratch.contours),
            std::mem::take(&mut self.list.scratch.dashes),
        );
        make(&mut whole, &view);
        let is_dashed = dash::cut(&whole, stroke, &view, &mut dashes);
        let contours = if is_dashed { &dashes } else { &whole };

        if stroke.is_round() && fill.is_none() && !(is_dashed && stroke.end_color.is_some()) {
            contours.iter().for_each(|(nodes, closed)| {
                self.segments(nodes.iter().map(|node| node.point), closed, stroke)
            });
        } else if let (Some(first), Some(last)) = (whole.nodes.first(), whole.nodes.last()) {
            let plain = Fill::gradient(
                (first.point, stroke.color),
                (last.point, stroke.end_color.unwrap_or(stroke.color)),
            );
            self.list.scratch.tiler.begin(self.transform);
            let pen = outline::Pen {
                radius: width * 0.5 / self.scale,
                pixel_radius: half_width,
                cap: stroke.cap,
                join: stroke.join,
            };
            contours.iter().for_each(|(nodes, closed)| {
                pen.outline(nodes, closed, &mut self.list.scratch.tiler)
            });
            self.fill_outline(&fill.unwrap_or(plain).rule(FillRule::NonZero));
        }
        (self.list.scratch.contours, self.list.scratch.dashes) = (whole, dashes);
    }
}
