//! A game that is just enough to tell one frame from another.

use beamline_draw::{Color, DrawList, Image, Rect, Resources, Stroke, Texture};
use beamline_sim::{Rng, state_hash};
use glam::{UVec2, Vec2, uvec2, vec2};

pub(crate) const SIZE: UVec2 = uvec2(48, 32);

/// Changes its shapes and its atlas on every tick.
pub(crate) struct Toy {
    rng: Rng,
    dot: Vec2,
    pub(crate) ticks: u64,
    resources: Resources,
    atlas: Texture,
    pub(crate) list: DrawList,
}

impl Toy {
    pub(crate) fn new() -> Self {
        let mut resources = Resources::default();
        let image = Image::from_fn(uvec2(8, 8), |at| [at.x as u8 * 30, 0, 90, 255]);
        let atlas = resources.add_texture("atlas", &image).unwrap();
        Self {
            rng: Rng::new(1),
            dot: Vec2::ZERO,
            ticks: 0,
            resources,
            atlas,
            list: DrawList::default(),
        }
    }

    pub(crate) fn tick(&mut self) {
        self.ticks += 1;
        self.dot = vec2(self.rng.range(0.0..48.0), self.rng.range(0.0..32.0));
        let [red, green, blue, x, y, ..] = self.rng.bits().to_le_bytes();
        let texel = Image::from_fn(UVec2::ONE, |_| [red, green, blue, 255]);
        let at = uvec2(x.into(), y.into()) % 8;
        self.resources
            .update_texture(self.atlas, at, &texel)
            .unwrap();
    }

    pub(crate) fn draw(&mut self, size: UVec2) -> &DrawList {
        self.list.set_resources(Some(&self.resources));
        let mut canvas = self.list.begin(size);
        let area = Rect::new(Vec2::ZERO, Vec2::splat(24.0));
        canvas.texture(self.atlas, area, Color::WHITE);
        canvas.fill_circle(self.dot, 6.0, Color::hex(0x20c040).alpha(0.7));
        canvas.line(self.dot, vec2(40.0, 16.0), Stroke::new(2.0, Color::WHITE));
        &self.list
    }

    pub(crate) fn hash(&self) -> u64 {
        state_hash(&(&self.rng, self.dot, self.ticks))
    }
}
