//! A frame with a little of everything. A software device compiles a pipeline only when it first
//! draws with it, which would stop a game for half a second when its quality drops.

use beamline_draw::{Backdrop, Color, DrawList, Fill, Image, Rect, Resources, Stroke};
use glam::{Affine2, UVec2, Vec2, vec2};

const SIDE: f32 = 256.0;
const AREA: Rect = Rect {
    min: Vec2::ZERO,
    max: Vec2::splat(SIDE),
};

pub(crate) fn list() -> Option<DrawList> {
    let center = AREA.center();
    let thin = Stroke::new(1.5, Color::WHITE);
    let mut resources = Resources::default();
    let texture = resources
        .add_texture("rehearsal", &Image::from_fn(UVec2::ONE, |_| [255; 4]))
        .ok()?;
    let shape = resources
        .add_shape("rehearsal", AREA, |canvas| canvas.circle(center, 9.0, thin))
        .ok()?;

    let mut list = DrawList::default();
    list.set_resources(Some(&resources));
    let mut canvas = list.begin(AREA.size().as_uvec2());
    canvas.set_backdrop(Backdrop::gradient(Color::BLACK, Color::WHITE));
    // Each size and opacity of fill has shaders of its own.
    for color in [Color::WHITE, Color::WHITE.alpha(0.5)] {
        canvas.fill_circle(center, 120.0, color);
        canvas.fill_polygon(
            [vec2(3.0, 3.0), vec2(250.0, 40.0), vec2(90.0, 250.0)],
            color,
        );
        canvas.fill_polygon([vec2(3.0, 3.0), vec2(9.0, 4.0), vec2(5.0, 9.0)], color);
        canvas.line(Vec2::ZERO, center, Stroke::new(40.0, color));
    }
    let stops = [(0.0, Color::BLACK), (1.0, Color::WHITE)];
    canvas.fill_circle(center, 120.0, Fill::linear(AREA.min, AREA.max, &stops));
    for ring in 1..40 {
        canvas.circle(center, 3.0 * ring as f32, thin);
    }
    // Strokes and small fills that take turns are drawn together.
    for _ in 0..40 {
        canvas.fill_circle(center, 3.0, Color::WHITE);
        canvas.dot(center, thin);
    }
    canvas.shape(&shape, Affine2::IDENTITY, Color::WHITE);
    canvas.group(AREA, 0.5, |canvas| {
        canvas.texture(texture, AREA, Color::WHITE)
    });
    Some(list)
}
