//! Recording a retained shape.
//!
//! It is drawn once, large, into a list of its own, whose commands are then read back as steps.

use super::Canvas;
use crate::fill::{KeptFill, SMALL_EDGES};
use crate::handle::ShapeId;
use crate::list::{Notes, Purpose};
use crate::shape::{
    Batch, Ink, Level, MeshQuad, Nested, Part, Parts, RECORDED_SIZE, SMALL_SIZES, ShapeSource, Step,
};
use crate::sheet::{Command, Kind, Primitive, flags};
use crate::{Color, DrawList, Rect, ResourceError, Resources, Shape};
use glam::{UVec2, Vec2};
use std::ops::Range;
use std::sync::Arc;

/// The empty border around a recording, in its pixels.
const BORDER: f32 = 64.0;

impl Resources {
    /// Records a shape that lies within `bounds`. `name` is for error messages.
    pub fn add_shape(
        &mut self,
        name: &str,
        bounds: Rect,
        draw: impl FnOnce(&mut Canvas),
    ) -> Result<Shape, ResourceError> {
        let size = bounds.size() * (RECORDED_SIZE / bounds.size().max_element());
        let scale = bounds.fitted_in(&Rect::new(Vec2::splat(BORDER), size));
        if !(bounds.has_area() && scale.is_finite() && scale.inverse().is_finite()) {
            return Err(ResourceError::Invalid(format!(
                "the shape \"{name}\" needs bounds with a finite size above zero"
            )));
        }
        let mut list = empty_list(Purpose::Recording(Box::default()));
        list.scratch.tiler.may_be_turned = true;
        let size = (size + 2.0 * BORDER).ceil().as_uvec2();
        draw(&mut list.begin(size).transformed(scale));

        let mut reader = Reader::new(&mut list);
        let (steps, _) = reader.steps(&mut list.sheets[0].commands(), &list);
        let source = Arc::new(ShapeSource {
            id: ShapeId::new(name),
            bounds,
            unscale: scale.inverse(),
            steps,
            parts: reader.parts,
            primitives: reader.instances.sheets.swap_remove(0).primitives,
            data: reader.instances.data,
        });
        self.table_mut().shapes.push(source.clone());
        Ok(Shape(source))
    }
}

fn empty_list(purpose: Purpose) -> DrawList {
    let mut list = DrawList::with_capacity(0);
    list.purpose = purpose;
    list
}

/// Turns a recording into steps.
struct Reader {
    /// The recording's notes that have not been reached.
    fills: std::vec::IntoIter<(KeptFill, Vec<Vec<Vec2>>)>,
    nested: std::vec::IntoIter<Nested>,
    meshes: std::vec::IntoIter<MeshQuad>,
    size: UVec2,
    parts: Parts,
    /// Takes the quads of every level.
    instances: DrawList,
}

impl Reader {
    fn new(recording: &mut DrawList) -> Self {
        let notes = match &mut recording.purpose {
            Purpose::Recording(notes) => std::mem::take(&mut **notes),
            _ => Notes::default(),
        };
        let mut instances = empty_list(Purpose::Instances);
        instances.reset(recording.size);
        Self {
            fills: notes.fills.into_iter(),
            nested: notes.nested.into_iter(),
            meshes: notes.quads.into_iter(),
            size: recording.size,
            parts: Parts::default(),
            instances,
        }
    }

    /// Reads to the end of the group that the commands are in, and also gives the one that ends it.
    fn steps(
        &mut self,
        commands: &mut dyn Iterator<Item = Command>,
        recording: &DrawList,
    ) -> (Vec<Step>, Option<Command>) {
        let mut steps = Vec::new();
        while let Some(command) = commands.next() {
            match command {
                Command::Draw { kind, quads, .. } => {
                    let all = &recording.sheets[0].primitives;
                    let quads = &all[quads.start as usize..quads.end as usize];
                    steps.push(self.quads(kind, quads, &recording.data));
                }
                Command::Shape { .. } => steps.extend(self.nested.next().map(Step::Nested)),
                Command::Push(area) => {
                    if let (inside, Some(end)) = self.steps(commands, recording) {
                        steps.push(Step::Group {
                            area,
                            steps: inside,
                            end,
                        });
                    }
                }
                Command::Pop(_) | Command::PopAsMask => return (steps, Some(command)),
            }
        }
        (steps, None)
    }

    fn quads(&mut self, kind: Kind, quads: &[Primitive], data: &[[f32; 4]]) -> Step {
        if kind.is_mesh() {
            return Step::Mesh(self.meshes.by_ref().take(quads.len()).collect());
        }
        let first = self.parts.count();
        let area = Rect::new(Vec2::ZERO, self.size.as_vec2());
        for part in quads.split_inclusive(|quad| quad.flags & flags::JOIN_AFTER == 0) {
            if part[0].flags & flags::FILL == 0 {
                self.parts.add_stroke(part, data);
            } else if let Some((fill, loops)) = self.fills.next() {
                self.parts.add_fill(loops, fill, area);
            }
        }
        let parts = first..self.parts.count();
        Step::Batch(Batch {
            levels: SMALL_SIZES.map(|size| self.level(&parts, size)),
            parts,
        })
    }

    /// `None` unless some fill would have to be cut into cells at this size, which is the one slow
    /// part of placing it.
    fn level(&mut self, parts: &Range<u32>, size: f32) -> Option<Level> {
        let tolerance = Canvas::tolerance_at(size / RECORDED_SIZE);
        let parts_here = self.parts.get(parts);
        let points = |part: &Part| self.parts.lines_of(part, tolerance).flatten().count();
        let is_cut = |part: &Part| matches!(part.ink, Ink::Fill(_)) && points(part) > SMALL_EDGES;
        if !parts_here.iter().any(is_cut) {
            return None;
        }
        let first = self.instances.sheets[0].primitives.len() as u32;
        Canvas::new(&mut self.instances).draw_parts(&self.parts, parts, Color::WHITE, tolerance);
        Some(Level {
            quads: first..self.instances.sheets[0].primitives.len() as u32,
            points: parts_here.iter().map(points).sum::<usize>() as u32,
        })
    }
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
