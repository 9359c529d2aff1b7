//! Drawing apart from the scene: into a texture before it, or over its finished picture.

use super::Canvas;
use crate::error::MAX_TEXTURE_SIDE;
use crate::texture::Origin;
use crate::{Backdrop, DrawList, Paint, Rect, Sampling, Sprite, Texture};
use glam::{UVec2, Vec2};

impl Canvas<'_> {
    /// Draws into a clear texture of `size` texels, which this frame can then draw as often as it
    /// likes. The canvas that `draw` gets is in those texels. Each side is kept from 1 to 4,096.
    ///
    /// It is blended as with [`Look::PLAIN`](crate::Look::PLAIN), and holds nothing brighter than
    /// white. It has no backdrop and no mipmaps.
    ///
    /// ```
    /// # use beamline_draw::{Color, DrawList, Sampling, Sprite};
    /// # use glam::{uvec2, vec2};
    /// # let mut list = DrawList::default();
    /// # let mut canvas = list.begin(uvec2(1280, 720));
    /// let coarse = canvas.render_target(uvec2(32, 18), Sampling::NEAREST, |small| {
    ///     small.fill_circle(vec2(16.0, 9.0), 7.0, Color::GOLD);
    /// });
    /// canvas.sprite_in(Sprite::new(coarse), canvas.visible());
    /// ```
    pub fn render_target(
        &mut self,
        size: UVec2,
        mut sampling: Sampling,
        draw: impl FnOnce(&mut Canvas),
    ) -> Texture {
        let size = size.clamp(UVec2::ONE, UVec2::splat(MAX_TEXTURE_SIDE));
        let mut list = self
            .list
            .targets
            .spare
            .pop()
            .unwrap_or_else(DrawList::small);
        list.reset(size);
        self.list
            .lend_targets(&mut list, |list| draw(&mut Canvas::new(list)));

        let targets = &mut self.list.targets;
        let origin = Origin::Target(targets.drawn.len() as u32);
        targets.drawn.push(list);
        sampling.has_mipmaps = false;
        Texture::new(targets.frame, "a render target", size, sampling, origin)
    }

    /// Has a shader make this frame's picture from the finished one, with its look. The shader's
    /// `sample` reads that, and its `uv` runs across the whole window. A frame has one post pass:
    /// this replaces any other, and what was drawn [after](Self::after_post) that. In a render
    /// target it does nothing.
    pub fn set_post(&mut self, mut paint: Paint) {
        let size = self.list.size;
        let id = self.list.targets.frame;
        let picture = Texture::new(id, "the frame", size, Sampling::SMOOTH, Origin::Frame);
        paint.first = Sprite::new(picture).tinted(paint.first.tint);
        let post = self
            .list
            .post
            .get_or_insert_with(|| Box::new(DrawList::small()));
        let whole = Rect::new(Vec2::ZERO, size.as_vec2());
        post.begin(size).layer(i32::MIN).paint(whole, paint);
        self.list.has_post = true;
    }

    /// Draws over the post pass, as a score or a menu should be, with
    /// [`Look::PLAIN`](crate::Look::PLAIN). Until a post pass has been [set](Self::set_post), it
    /// draws as usual.
    pub fn after_post(&mut self, draw: impl FnOnce(&mut Canvas)) {
        let has_post = self.list.has_post;
        let Some(mut post) = self.list.post.take_if(|_| has_post) else {
            return draw(self);
        };
        self.list.lend_targets(&mut post, |list| {
            draw(&mut Canvas {
                list,
                transform: self.transform,
                scale: self.scale,
                window: self.window,
                middle: self.middle,
                sheet: 0,
                depth: 0,
            });
        });
        self.list.post = Some(post);
    }
}

impl DrawList {
    /// Has another list of the frame drawn on. It gets no backdrop or post pass of its own.
    fn lend_targets(&mut self, other: &mut Self, draw: impl FnOnce(&mut Self)) {
        std::mem::swap(&mut self.targets, &mut other.targets);
        draw(other);
        std::mem::swap(&mut self.targets, &mut other.targets);
        other.backdrop = Backdrop::default();
        other.has_post = false;
    }
}
