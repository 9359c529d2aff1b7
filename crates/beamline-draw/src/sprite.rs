//! Textured quads.

use crate::{Canvas, Color, Primitive, Rect, Texture};
use glam::Vec2;

impl Canvas<'_> {
    /// Draws a whole texture over `area`, multiplied by `tint`.
    pub fn texture(&mut self, texture: Texture, area: Rect, tint: Color) {
        self.texture_part(texture, Rect::new(Vec2::ZERO, texture.size().as_vec2()), area, tint);
    }

    /// Draws `part` of a texture, measured in texels, over `area`.
    pub fn texture_part(&mut self, texture: Texture, part: Rect, area: Rect, tint: Color) {
        let [Some(top_left), Some(top_right), Some(bottom_right), Some(bottom_left)] =
            area.corners().map(|corner| self.place(corner))
        else {
            return;
        };
        let list = &mut *self.list;
        let size = texture.size().as_vec2();
        list.textured.push((list.primitives.len() as u32, texture));
        list.primitives.push(Primitive {
            a: part.min / size,
            b: part.max / size,
            colors: [tint.packed(); 2],
            detail: list.data.len() as u32,
            flags: 0,
        });
        list.data.extend([[top_left, top_right], [bottom_left, bottom_right]].map(bytemuck::cast::<_, [f32; 4]>));
    }
}
