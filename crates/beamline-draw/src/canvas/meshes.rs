//! Textured quads and meshes.

use super::Canvas;
use crate::sheet::{Kind, Primitive};
use crate::{Color, Rect, Texture};
use glam::Vec2;

/// A corner of a mesh.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    /// Where it is on the canvas.
    pub position: Vec2,
    /// Where it is in the texture, from 0 to 1.
    pub uv: Vec2,
    /// Its colour, which multiplies the texture's.
    pub color: Color,
}

/// The entries in the data for one quad: for each corner, its position and place in the texture,
/// then its colour.
pub(crate) const ENTRIES: usize = 8;

impl Canvas<'_> {
    /// Draws a whole texture over `area`, multiplied by `tint`.
    pub fn texture(&mut self, texture: Texture, area: Rect, tint: Color) {
        self.texture_part(
            texture,
            Rect::new(Vec2::ZERO, texture.size().as_vec2()),
            area,
            tint,
        );
    }

    /// Draws `part` of a texture, measured in texels, over `area`.
    pub fn texture_part(&mut self, texture: Texture, part: Rect, area: Rect, tint: Color) {
        let corner = |n: usize| Vertex {
            position: area.corners()[n],
            uv: part.corners()[n] / texture.size().as_vec2(),
            color: tint,
        };
        self.quad(Some(texture), [0, 1, 3, 2].map(corner));
    }

    /// Draws a triangle for each three `indices`. Their edges are not smoothed, so neighbours meet
    /// with no seam. A triangle with an index past the end is left out.
    pub fn mesh(&mut self, texture: Option<Texture>, vertices: &[Vertex], indices: &[u32]) {
        for triangle in indices.as_chunks::<3>().0 {
            if let [Some(a), Some(b), Some(c)] = triangle.map(|index| vertices.get(index as usize))
            {
                self.quad(texture, [*a, *b, *c, *c]);
            }
        }
    }

    /// Two triangles that share the middle two corners.
    pub(crate) fn quad(&mut self, texture: Option<Texture>, corners: [Vertex; 4]) {
        let [Some(a), Some(b), Some(c), Some(d)] =
            corners.map(|corner| self.place(corner.position))
        else {
            return;
        };
        if [a, b, c, d]
            .into_iter()
            .fold(Rect::EMPTY, Rect::including)
            .overlaps(&self.window)
        {
            let detail = self.list.data.len() as u32;
            self.sheet_for(Kind::Mesh(texture))
                .primitives
                .push(Primitive {
                    detail,
                    ..Primitive::default()
                });
            let entries = [a, b, c, d].into_iter().zip(corners).map(|(at, corner)| {
                [
                    [at.x, at.y, corner.uv.x, corner.uv.y],
                    corner.color.to_linear(),
                ]
            });
            self.list.data.extend(entries.flatten());
        }
    }
}
