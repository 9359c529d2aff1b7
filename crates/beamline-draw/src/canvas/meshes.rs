//! Textured quads and meshes.

use super::Canvas;
use crate::pixel::place;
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

/// The entries in the data for one corner: its position and place in the texture, then its colour.
const ENTRIES_PER_CORNER: usize = 2;

/// The position, place in the texture and colour of each corner of a quad that [`Canvas::quad`]
/// wrote.
pub(super) fn read_quad(quad: &Primitive, data: &[[f32; 4]]) -> [(Vec2, Vec2, Color); 4] {
    std::array::from_fn(|corner| {
        let first = quad.detail as usize + corner * ENTRIES_PER_CORNER;
        let [x, y, u, v] = data[first];
        (
            Vec2::new(x, y),
            Vec2::new(u, v),
            Color::from_linear(data[first + 1]),
        )
    })
}

impl Canvas<'_> {
    /// Draws a whole texture over `area`, multiplied by `tint`.
    pub fn texture(&mut self, texture: Texture, area: Rect, tint: Color) {
        let whole = Rect::new(Vec2::ZERO, texture.size().as_vec2());
        self.texture_part(texture, whole, area, tint);
    }

    /// Draws `part` of a texture, measured in texels, over `area`.
    pub fn texture_part(&mut self, texture: Texture, part: Rect, area: Rect, tint: Color) {
        let corner = |n: usize| Vertex {
            position: area.corners()[n],
            uv: part.corners()[n] / texture.size().as_vec2(),
            color: tint,
        };
        // A rectangle's corners go round it, and a quad's zigzag.
        self.quad(Some(texture), [0, 1, 3, 2].map(corner));
    }

    /// Draws a triangle for each three `indices`. Their edges are not smoothed, so neighbours meet
    /// with no seam. A triangle with an index past the end is left out.
    pub fn mesh(&mut self, texture: Option<Texture>, vertices: &[Vertex], indices: &[u32]) {
        let (triangles, _) = indices.as_chunks::<3>();
        for triangle in triangles {
            if let [Some(a), Some(b), Some(c)] = triangle.map(|index| vertices.get(index as usize))
            {
                self.quad(texture, [*a, *b, *c, *c]);
            }
        }
    }

    /// Two triangles that share the middle two corners.
    pub(super) fn quad(&mut self, texture: Option<Texture>, corners: [Vertex; 4]) {
        let placed = corners.map(|corner| place(&self.transform, corner.position));
        let [Some(a), Some(b), Some(c), Some(d)] = placed else {
            return;
        };
        let pixels = [a, b, c, d];
        if !Rect::around(pixels).overlaps(&self.window) {
            return;
        }
        let quad = Primitive {
            detail: self.list.data.len() as u32,
            ..Primitive::default()
        };
        self.sheet_for(Kind::Mesh(texture)).primitives.push(quad);
        for (pixel, corner) in pixels.into_iter().zip(corners) {
            let places = [pixel.x, pixel.y, corner.uv.x, corner.uv.y];
            self.list.data.extend([places, corner.color.to_linear()]);
        }
    }
}
