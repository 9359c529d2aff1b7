//! Recording retained shapes, and placing them.

use super::{Canvas, meshes};
use crate::handle::{ShapeId, next_id};
use crate::shape::ShapeSource;
use crate::sheet::{Command, Instance, Kind};
use crate::{Color, DrawList, Rect, ResourceError, Resources, Shape, Vertex};
use glam::{Affine2, Mat2, Vec2};
use std::ops::Range;
use std::sync::Arc;

/// A shape is recorded as if this many pixels across, which is how large it can be drawn with
/// curves still smooth.
const RECORDED_SIZE: f32 = 4096.0;
/// The empty border around it, in the same units.
const BORDER: f32 = 64.0;
/// How far outside its bounds a shape's halos and pixel-wide strokes may reach, in pixels.
const OVERHANG: f32 = 24.0;

impl Resources {
    /// Records a shape that lies within `bounds`. `name` is for error messages.
    pub fn add_shape(
        &mut self,
        name: &str,
        bounds: Rect,
        draw: impl FnOnce(&mut Canvas),
    ) -> Result<Shape, ResourceError> {
        let name = crate::handle::lasting(name);
        let size = bounds.size() * (RECORDED_SIZE / bounds.size().max_element());
        let scale = bounds.fitted_in(&Rect::new(Vec2::splat(BORDER), size));
        if !(bounds.has_area() && scale.is_finite() && scale.inverse().is_finite()) {
            return Err(ResourceError::Invalid(format!(
                "the shape \"{name}\" needs bounds with a finite size above zero"
            )));
        }
        let mut list = DrawList::with_capacity(0);
        list.is_retained = true;
        draw(
            &mut list
                .begin((size + 2.0 * BORDER).ceil().as_uvec2())
                .transformed(scale),
        );
        let mut sheet = list.sheets.swap_remove(0);
        sheet.close_run();
        let source = Arc::new(ShapeSource {
            id: ShapeId(next_id(), name),
            bounds,
            unscale: scale.inverse(),
            sheet,
            data: list.data,
        });
        self.table_mut().shapes.push(source.clone());
        Ok(Shape(source))
    }
}

impl Canvas<'_> {
    /// Draws a shape through `transform`, multiplied by `tint`.
    pub fn shape(&mut self, shape: &Shape, transform: Affine2, tint: Color) {
        let (source, transform) = (&*shape.0, self.transform * transform);
        let bounds = source.bounds.transformed(transform);
        let is_sound = (transform * source.unscale).inverse().is_finite()
            && bounds.min.is_finite()
            && bounds.max.is_finite();
        if is_sound && bounds.grown(OVERHANG).overlaps(&self.window) {
            let mut pixels = Canvas {
                transform: transform * source.unscale,
                ..self.reborrow()
            };
            pixels.replay(source, &mut source.sheet.commands.iter(), tint);
        }
    }

    /// Follows a shape's commands to the end of the group that they are in, and gives the command
    /// that ends it.
    fn replay(
        &mut self,
        source: &ShapeSource,
        commands: &mut std::slice::Iter<Command>,
        tint: Color,
    ) -> Option<Command> {
        while let Some(command) = commands.next() {
            match command {
                Command::Draw {
                    kind: Kind::Mesh(texture),
                    quads,
                    ..
                } => {
                    for quad in &source.sheet.primitives[quads.start as usize..quads.end as usize] {
                        let entries = &source.data[quad.detail as usize..][..meshes::ENTRIES];
                        let corner = |n: usize| {
                            let [x, y, u, v] = entries[n * 2];
                            Vertex {
                                position: Vec2::new(x, y),
                                uv: Vec2::new(u, v),
                                color: Color::from_linear(entries[n * 2 + 1]) * tint,
                            }
                        };
                        self.quad(*texture, std::array::from_fn(corner));
                    }
                }
                Command::Draw { quads, .. } => {
                    self.instance(source.id, quads, self.transform, tint)
                }
                Command::Shape {
                    shape,
                    quads,
                    instances,
                    ..
                } => {
                    for [matrix, offset, inner_tint] in
                        &source.sheet.instances[instances.start as usize..instances.end as usize]
                    {
                        let inner = Affine2::from_mat2_translation(
                            Mat2::from_cols_array(matrix),
                            Vec2::from_slice(offset),
                        );
                        self.instance(
                            *shape,
                            quads,
                            self.transform * inner,
                            Color::from_linear(*inner_tint) * tint,
                        );
                    }
                }
                Command::Push(area) => {
                    let window = area
                        .transformed(self.transform)
                        .outer_pixels()
                        .intersection(&self.window);
                    let is_seen = window.has_area();
                    if is_seen {
                        self.list.sheets[self.sheet].push(Command::Push(window));
                    }
                    let end = Canvas {
                        window: if is_seen { window } else { Rect::EMPTY },
                        ..self.reborrow()
                    }
                    .replay(
                        source,
                        commands,
                        if is_mask(commands.clone()) {
                            Color::WHITE
                        } else {
                            tint
                        },
                    );
                    if let Some(end) = end.filter(|_| is_seen) {
                        self.list.sheets[self.sheet].push(end);
                    }
                }
                Command::Pop(_) | Command::PopAsMask => return Some(command.clone()),
            }
        }
        None
    }

    fn instance(&mut self, id: ShapeId, range: &Range<u32>, transform: Affine2, tint: Color) {
        if !self.window.has_area() {
            return;
        }
        let (sheet, Vec2 { x, y }) = (&mut self.list.sheets[self.sheet], transform.translation);
        let instance: Instance = [
            transform.matrix2.to_cols_array(),
            [x, y, transform.matrix2.determinant().abs().sqrt(), 0.0],
            tint.to_linear(),
        ];
        let index = sheet.instances.len() as u32;
        sheet.instances.push(instance);
        sheet.close_run();
        match sheet.commands.last_mut() {
            Some(Command::Shape {
                shape,
                quads,
                instances,
                clip,
            }) if (*shape, &*quads, *clip) == (id, range, self.window) => instances.end += 1,
            _ => sheet.commands.push(Command::Shape {
                shape: id,
                quads: range.clone(),
                instances: index..index + 1,
                clip: self.window,
            }),
        }
    }
}

/// Whether the group that these commands are inside is a mask, which a tint must leave alone.
fn is_mask(mut commands: std::slice::Iter<Command>) -> bool {
    let mut depth = 0;
    let end = commands.find(|command| {
        depth += i32::from(matches!(command, Command::Push(_)))
            - i32::from(matches!(command, Command::Pop(_) | Command::PopAsMask));
        depth < 0
    });
    end == Some(&Command::PopAsMask)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shape_is_removed_once_and_then_missed_by_name() {
        let mut resources = Resources::default();
        let shape = resources
            .add_shape(
                &format!("rock {}", 7),
                Rect::new(Vec2::ZERO, Vec2::ONE),
                |_| (),
            )
            .unwrap();
        assert_eq!(
            [(); 2].map(|()| resources.remove_shape(&shape)),
            [Ok(()), Err(ResourceError::Missing("rock 7"))]
        );
    }
}
