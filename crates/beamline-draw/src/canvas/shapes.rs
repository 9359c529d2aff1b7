//! Recording retained shapes, and placing them.
//!
//! A shape is drawn once, large, into a list of its own. Placing it follows that list's commands:
//! each run of quads becomes an instance, which the GPU transforms. Only meshes are copied.

use super::Canvas;
use super::meshes::read_quad;
use crate::handle::ShapeId;
use crate::pixel::mean_scale;
use crate::shape::ShapeSource;
use crate::sheet::{Command, Instance, Kind};
use crate::{Color, DrawList, Rect, ResourceError, Resources, Shape};
use glam::{Affine2, Mat2, UVec2, Vec2};
use std::ops::Range;
use std::sync::Arc;

/// A shape is recorded as if this many pixels across, which is how large it can be drawn with
/// curves still smooth.
const RECORDED_SIZE: f32 = 4096.0;
/// The empty border around it, in the same units.
const BORDER: f32 = 64.0;
/// How far outside its bounds a shape's halos and pixel-wide strokes may reach, in pixels.
const OVERHANG: f32 = 24.0;

type Commands<'a> = std::slice::Iter<'a, Command>;

impl Resources {
    /// Records a shape that lies within `bounds`. `name` is for error messages.
    pub fn add_shape(
        &mut self,
        name: &str,
        bounds: Rect,
        draw: impl FnOnce(&mut Canvas),
    ) -> Result<Shape, ResourceError> {
        let mut recording = Recording::new(name, bounds)?;
        draw(
            &mut recording
                .list
                .begin(recording.size)
                .transformed(recording.scale),
        );
        Ok(recording.finish(name, self))
    }
}

/// A shape in the making.
struct Recording {
    list: DrawList,
    /// In pixels, with the border.
    size: UVec2,
    bounds: Rect,
    /// From the shape's own coordinates to those pixels.
    scale: Affine2,
}

impl Recording {
    fn new(name: &str, bounds: Rect) -> Result<Self, ResourceError> {
        let size = bounds.size() * (RECORDED_SIZE / bounds.size().max_element());
        let scale = bounds.fitted_in(&Rect::new(Vec2::splat(BORDER), size));
        if !(bounds.has_area() && scale.is_finite() && scale.inverse().is_finite()) {
            return Err(ResourceError::Invalid(format!(
                "the shape \"{name}\" needs bounds with a finite size above zero"
            )));
        }
        let mut list = DrawList::with_capacity(0);
        list.is_retained = true;
        Ok(Self {
            list,
            size: (size + 2.0 * BORDER).ceil().as_uvec2(),
            bounds,
            scale,
        })
    }

    fn finish(mut self, name: &str, resources: &mut Resources) -> Shape {
        let mut sheet = self.list.sheets.swap_remove(0);
        sheet.close_run();
        let source = Arc::new(ShapeSource {
            id: ShapeId::new(name),
            bounds: self.bounds,
            unscale: self.scale.inverse(),
            sheet,
            data: self.list.data,
        });
        resources.table_mut().shapes.push(source.clone());
        Shape(source)
    }
}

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
        if is_usable && bounds.grown(OVERHANG).overlaps(&self.window) {
            let mut placed = Canvas {
                transform: from_recording,
                ..self.reborrow()
            };
            placed.replay(source, &mut source.sheet.commands.iter(), tint);
        }
    }

    /// Follows a shape's commands to the end of the group that they are in, and gives the command
    /// that ends it.
    fn replay(
        &mut self,
        source: &ShapeSource,
        commands: &mut Commands,
        tint: Color,
    ) -> Option<Command> {
        while let Some(command) = commands.next() {
            match command {
                Command::Draw {
                    kind: Kind::Mesh(texture),
                    quads,
                    ..
                } => {
                    for quad in part(&source.sheet.primitives, quads) {
                        self.quad(*texture, read_quad(quad, &source.data, tint));
                    }
                }
                Command::Draw { quads, .. } => {
                    self.place_quads(source.id, quads, self.transform, tint);
                }
                Command::Shape {
                    shape,
                    quads,
                    instances,
                    ..
                } => {
                    for instance in part(&source.sheet.instances, instances) {
                        let (inner, inner_tint) = read_instance(instance);
                        self.place_quads(*shape, quads, self.transform * inner, inner_tint * tint);
                    }
                }
                Command::Push(area) => self.replay_group(source, commands, *area, tint),
                Command::Pop(_) | Command::PopAsMask => return Some(command.clone()),
            }
        }
        None
    }

    /// A group that cannot be seen is still followed, with an empty window, to find its end.
    fn replay_group(
        &mut self,
        source: &ShapeSource,
        commands: &mut Commands,
        area: Rect,
        tint: Color,
    ) {
        let window = self.pixels_touched(area);
        let is_seen = window.has_area();
        if is_seen {
            self.push_command(Command::Push(window));
        }
        let tint = if is_mask(commands.clone()) {
            Color::WHITE
        } else {
            tint
        };
        let mut group = Canvas {
            window: if is_seen { window } else { Rect::EMPTY },
            ..self.reborrow()
        };
        let end = group.replay(source, commands, tint);
        if is_seen && let Some(end) = end {
            self.push_command(end);
        }
    }

    fn place_quads(&mut self, id: ShapeId, quads: &Range<u32>, transform: Affine2, tint: Color) {
        if self.window.has_area() {
            let instance = new_instance(transform, tint);
            self.list.sheets[self.sheet].push_instance(id, quads, instance, self.window);
        }
    }
}

fn part<'a, T>(all: &'a [T], range: &Range<u32>) -> &'a [T] {
    &all[range.start as usize..range.end as usize]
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

/// Whether the group that these commands are inside is a mask, which a tint must leave alone.
fn is_mask(commands: Commands) -> bool {
    let mut depth = 0;
    for command in commands {
        match command {
            Command::Push(_) => depth += 1,
            Command::Pop(_) | Command::PopAsMask if depth > 0 => depth -= 1,
            Command::Pop(_) => return false,
            Command::PopAsMask => return true,
            Command::Draw { .. } | Command::Shape { .. } => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shape_is_removed_once_and_then_missed_by_name() {
        let mut resources = Resources::default();
        let name = format!("rock {}", 7);
        let bounds = Rect::new(Vec2::ZERO, Vec2::ONE);
        let shape = resources.add_shape(&name, bounds, |_| ()).unwrap();
        assert_eq!(resources.remove_shape(&shape), Ok(()));
        assert_eq!(
            resources.remove_shape(&shape),
            Err(ResourceError::Missing("rock 7"))
        );
    }
}
