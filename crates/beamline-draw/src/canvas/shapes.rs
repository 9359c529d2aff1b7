//! Placing retained shapes.
//!
//! A shape's strokes and fills are drawn as any others are, from points that were worked out when
//! it was recorded, so it can never cost a renderer more than they would. The exception is many
//! small placings of a detailed shape. Those become instances, which a GPU transforms by itself.

use super::Canvas;
use crate::flatten::TOLERANCE;
use crate::list::Purpose;
use crate::pixel::mean_scale;
use crate::shape::{
    Batch, Ink, Nested, Part, Parts, RECORDED_SIZE, SMALL_SIZES, ShapeSource, Step,
};
use crate::sheet::{Command, Instance, Placed};
use crate::stroke::segments::FRINGE;
use crate::{Color, DrawList, Rect, ResourceError, Shape, Stroke};
use glam::{Affine2, Mat2, Vec2};
use std::ops::Range;

/// Leaving points out halves a curve's lines at a stroke, so its error is anywhere from a quarter
/// of the limit up. With this limit it has as many lines, on average, as one flattened for its
/// size.
const LEEWAY: f32 = 2.0 * TOLERANCE;

impl Canvas<'_> {
    /// Draws a shape through `transform`, multiplied by `tint`.
    pub fn shape(&mut self, shape: &Shape, transform: Affine2, tint: Color) {
        let source = &*shape.0;
        let from_shape = self.transform * transform;
        let from_recording = from_shape * source.unscale;
        let bounds = source.bounds.transformed(from_shape);
        let is_usable = from_recording.inverse().is_finite()
            && bounds.min.is_finite()
            && bounds.max.is_finite();
        if !(is_usable && bounds.grown(FRINGE).overlaps(&self.window)) {
            return;
        }
        if let Purpose::Recording(notes) = &mut self.list.purpose {
            notes.nested.push(Nested {
                shape: shape.clone(),
                transform: from_shape,
                tint,
            });
            self.push_command(Command::Shape {
                placed: Placed::nothing_of(source.id),
                instances: 0..0,
                clip: self.window,
            });
            return;
        }
        if self.list.placed.last() != Some(&source.id) {
            self.list.placed.push(source.id);
        }
        self.through(from_recording)
            .follow(source, &source.steps, tint);
    }

    /// A canvas with this transform to pixels in place of its own.
    fn through(&mut self, transform: Affine2) -> Canvas<'_> {
        Canvas {
            transform,
            scale: mean_scale(&transform),
            ..self.reborrow()
        }
    }

    fn follow(&mut self, source: &ShapeSource, steps: &[Step], tint: Color) {
        for step in steps {
            match step {
                Step::Batch(batch) => self.place_batch(source, batch, tint),
                Step::Mesh(quads) => {
                    for mut quad in quads.iter().copied() {
                        for (.., color) in &mut quad.corners {
                            *color = tint * *color;
                        }
                        self.quad(&quad);
                    }
                }
                Step::Nested(inner) => self.shape(&inner.shape, inner.transform, inner.tint * tint),
                Step::Group { area, steps, end } => {
                    // A tint must leave a mask alone.
                    let tint = if *end == Command::PopAsMask {
                        Color::WHITE
                    } else {
                        tint
                    };
                    self.apart(*area, end.clone(), |group| {
                        group.follow(source, steps, tint)
                    });
                }
            }
        }
    }

    fn place_batch(&mut self, source: &ShapeSource, batch: &Batch, tint: Color) {
        let stretch = self.stretch();
        let level = SMALL_SIZES
            .iter()
            .position(|&size| stretch * RECORDED_SIZE <= size);
        let Some(level) = level.and_then(|level| batch.levels[level].as_ref()) else {
            self.draw_parts(
                &source.parts,
                &batch.parts,
                tint,
                Self::tolerance_at(stretch),
            );
            return;
        };
        let placed = Placed {
            shape: source.id,
            parts: batch.parts.clone(),
            quads: level.quads.clone(),
        };
        let sheet = &mut self.list.sheets[self.sheet];
        if sheet.is_worth_a_draw(&placed, level.points) {
            sheet.push_instance(placed, new_instance(self.transform, tint), self.window);
        } else {
            self.draw_parts(
                &source.parts,
                &batch.parts,
                tint,
                Self::tolerance_at(stretch),
            );
            self.list.sheets[self.sheet].continue_streak();
        }
    }

    /// Pixels per unit, along the axis that has most.
    fn stretch(&self) -> f32 {
        let axes = self.transform.matrix2;
        axes.x_axis
            .length_squared()
            .max(axes.y_axis.length_squared())
            .sqrt()
    }

    /// How far a shape's lines may stray, in units that are this many pixels each.
    pub(super) fn tolerance_at(stretch: f32) -> f32 {
        LEEWAY / stretch
    }

    pub(super) fn draw_parts(
        &mut self,
        all: &Parts,
        parts: &Range<u32>,
        tint: Color,
        tolerance: f32,
    ) {
        let parts = all.get(parts);
        for part in parts {
            // A lone part is about as large as its shape, which can be seen.
            if parts.len() == 1 || self.may_show(part) {
                self.draw_part(all, part, tint, tolerance);
            }
        }
    }

    fn may_show(&self, part: &Part) -> bool {
        let width = match part.ink {
            Ink::Fill(_) => 0.0,
            Ink::Stroke { width, .. } | Ink::Shaded { width, .. } => {
                (width * self.scale).max(-width)
            }
        };
        let axes = self.transform.matrix2;
        let half = part.bounds.size() * 0.5;
        let reach = axes.x_axis.abs() * half.x + axes.y_axis.abs() * half.y + width + FRINGE;
        let center = self.transform.transform_point2(part.bounds.center());
        Rect::centered(center, reach * 2.0).overlaps(&self.window)
    }

    fn draw_part(&mut self, all: &Parts, part: &Part, tint: Color, tolerance: f32) {
        let lines = all.lines_of(part, tolerance);
        match &part.ink {
            Ink::Fill(fill) => {
                let tiler = &mut self.list.scratch.tiler;
                tiler.begin(self.transform);
                for points in lines {
                    for point in points {
                        tiler.line_to(point);
                    }
                    tiler.close();
                }
                let mut stops = std::mem::take(&mut self.list.scratch.stops);
                self.fill_outline(&fill.tinted(tint, &mut stops));
                self.list.scratch.stops = stops;
            }
            &Ink::Stroke { color, width, ends } => {
                let stroke = stroke_of(width, color * tint);
                for points in lines {
                    self.segments(points, ends, &stroke);
                }
            }
            Ink::Shaded {
                colors,
                width,
                ends,
            } => {
                let stroke = stroke_of(*width, Color::CLEAR);
                if let Some(pixels) = self.pixel_width(&stroke) {
                    let points = lines
                        .flatten()
                        .zip(colors.iter().map(|&color| color * tint));
                    self.shaded_segments(points, *ends, self.stored_width(&stroke, pixels));
                }
            }
        }
    }
}

impl DrawList {
    /// Fills `out` with the same picture in one sheet and with no instances, for the CPU renderer
    /// alone. It gets none of the resources.
    pub fn expand_instances(&self, out: &mut Self) -> Result<(), ResourceError> {
        out.reset_like(self);
        out.scratch.tiler.takes_many_edges = true;
        let mut canvas = Canvas::new(out);
        for sheet in self.sheets() {
            for command in sheet.commands() {
                match command {
                    Command::Draw { kind, quads, clip } => {
                        canvas.window = clip;
                        let quads = &sheet.primitives[quads.start as usize..quads.end as usize];
                        canvas.sheet_for(kind).primitives.extend_from_slice(quads);
                    }
                    Command::Shape {
                        placed,
                        instances,
                        clip,
                    } => {
                        canvas.window = clip;
                        let all = &self.shape(placed.shape)?.parts;
                        for index in instances {
                            let (transform, tint) = read_instance(&sheet.instances[index as usize]);
                            let mut canvas = canvas.through(transform);
                            let tolerance = Canvas::tolerance_at(canvas.stretch());
                            canvas.draw_parts(all, &placed.parts, tint, tolerance);
                        }
                    }
                    other => canvas.push_command(other),
                }
            }
        }
        Ok(())
    }
}

fn stroke_of(stored_width: f32, color: Color) -> Stroke<'static> {
    if stored_width < 0.0 {
        Stroke::pixels(-stored_width, color)
    } else {
        Stroke::new(stored_width, color)
    }
}

fn new_instance(transform: Affine2, tint: Color) -> Instance {
    let Vec2 { x, y } = transform.translation;
    [
        transform.matrix2.to_cols_array(),
        [x, y, mean_scale(&transform), 0.0],
        tint.to_linear(),
    ]
}

fn read_instance([matrix, offset, tint]: &Instance) -> (Affine2, Color) {
    let matrix = Mat2::from_cols_array(matrix);
    let transform = Affine2::from_mat2_translation(matrix, Vec2::from_slice(offset));
    (transform, Color::from_linear(*tint))
}
