//! Textured quads, sprites, paints and meshes.

use super::Canvas;
use crate::list::Purpose;
use crate::pixel::place;
use crate::shape::{Coat, MeshQuad};
use crate::sheet::{Kind, Primitive, flags};
use crate::{Color, FillRule, Paint, Path, Rect, Sprite, Texture};
use beamline_sim::Pose;
use glam::{Mat2, Vec2};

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

impl Canvas<'_> {
    /// Draws a whole texture over `area`, multiplied by `tint`.
    pub fn texture(&mut self, texture: Texture, area: Rect, tint: Color) {
        let whole = Rect::new(Vec2::ZERO, texture.size().as_vec2());
        self.texture_part(texture, whole, area, tint);
    }

    /// Draws `part` of a texture, measured in texels, over `area`. No texel beyond the part shows.
    pub fn texture_part(&mut self, texture: Texture, part: Rect, area: Rect, tint: Color) {
        self.rectangle(
            area,
            Sprite::new(texture).part(part).tinted(tint),
            Coat::of(Some(texture)),
        );
    }

    /// Draws a sprite with its pivot at a position or a pose.
    pub fn sprite(&mut self, sprite: Sprite, pose: impl Into<Pose>) {
        let pose = pose.into();
        if pose.angle == 0.0 {
            self.sprite_in(sprite, sprite.bounds().translated(pose.position));
        } else {
            self.posed(pose).sprite_in(sprite, sprite.bounds());
        }
    }

    /// Draws a sprite over `area`, whatever its own size and pivot. Tiles that share their corners
    /// meet with no seam.
    pub fn sprite_in(&mut self, sprite: Sprite, area: Rect) {
        let coat = Coat {
            is_matte: true,
            ..Coat::of(Some(sprite.texture))
        };
        self.rectangle(area, sprite, coat);
    }

    /// Colours `area` with a game's own shader.
    pub fn paint(&mut self, area: Rect, paint: Paint) {
        let coat = Coat {
            kind: Kind::Shaded(paint.shader, [paint.first.texture, paint.second]),
            is_matte: paint.is_matte,
            values: paint
                .values
                .map(|value| if value.is_finite() { value } else { 0.0 }),
            part: None,
        };
        self.rectangle(area, paint.first, coat);
    }

    /// The same inside a path, with a smooth edge. The shader's `uv` runs across its bounds.
    pub fn paint_path(&mut self, path: &Path, rule: FillRule, paint: Paint) {
        self.clip_path(path, rule, |inside| inside.paint(path.bounds(), paint));
    }

    #[inline]
    fn rectangle(&mut self, area: Rect, sprite: Sprite, mut coat: Coat) {
        let part = sprite.texels();
        coat.part = Some(part);
        let size = sprite.texture.size().as_vec2();
        let corner = |n: usize| (area.corners()[n], part.corners()[n] / size, sprite.tint);
        // A rectangle's corners go round it, and a quad's zigzag.
        self.quad(&MeshQuad {
            coat,
            corners: [0, 1, 3, 2].map(corner),
        });
    }

    /// Draws a triangle for each three `indices`. Their edges are not smoothed, so neighbours meet
    /// with no seam. A triangle with an index past the end is left out.
    pub fn mesh(&mut self, texture: Option<Texture>, vertices: &[Vertex], indices: &[u32]) {
        let (triangles, _) = indices.as_chunks::<3>();
        for triangle in triangles {
            if let [Some(a), Some(b), Some(c)] = triangle.map(|index| vertices.get(index as usize))
            {
                self.quad(&MeshQuad {
                    coat: Coat::of(texture),
                    corners: [a, b, c, c].map(|corner| (corner.position, corner.uv, corner.color)),
                });
            }
        }
    }

    /// Two triangles that share the middle two corners.
    pub(super) fn quad(&mut self, MeshQuad { coat, corners }: &MeshQuad) {
        let placed = corners.map(|(position, ..)| place(&self.transform, position));
        let [Some(a), Some(b), Some(c), Some(d)] = placed else {
            return;
        };
        let pixels = [a, b, c, d];
        let uvs = corners.map(|(_, uv, _)| uv);
        let is_lost = !coat.kind.textures().is_empty() && !uvs.iter().all(|uv| uv.is_finite());
        if is_lost || !Rect::around(pixels).overlaps(&self.window) {
            return;
        }
        let quad = Primitive {
            detail: self.list.data.len() as u32,
            flags: if coat.is_matte { flags::MATTE } else { 0 },
            ..Primitive::default()
        };
        self.sheet_for(coat.kind).primitives.push(quad);
        self.list.has_matte |= coat.is_matte;
        if let Purpose::Recording(notes) = &mut self.list.purpose {
            let corners = std::array::from_fn(|n| (pixels[n], uvs[n], corners[n].2));
            notes.quads.push(MeshQuad {
                coat: *coat,
                corners,
            });
            return;
        }

        let data = &mut self.list.data;
        for (pixel, (_, uv, color)) in pixels.into_iter().zip(corners) {
            data.extend([[pixel.x, pixel.y, uv.x, uv.y], color.to_linear()]);
        }
        let uv_per_pixel = || {
            Mat2::from_cols(uvs[1] - uvs[0], uvs[2] - uvs[0])
                * inverse(Mat2::from_cols(b - a, c - a))
        };
        for (texture, part) in coat.kind.textures().iter().zip([coat.part, None]) {
            let size = texture.size();
            let footprint = || Mat2::from_diagonal(size.as_vec2()) * uv_per_pixel();
            data.extend(texture.sampling().lookup(size, part, footprint).entries());
        }
        if let Kind::Shaded(..) = coat.kind {
            data.extend(coat.values.as_chunks().0);
        }
    }
}

/// Zero for a triangle with no area, which draws nothing anyway.
fn inverse(matrix: Mat2) -> Mat2 {
    Some(matrix.inverse())
        .filter(Mat2::is_finite)
        .unwrap_or(Mat2::ZERO)
}
