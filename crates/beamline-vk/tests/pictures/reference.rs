//! The plain look beside tiny-skia, an independent rasteriser.

use crate::comparison::{Comparisons, on_white};
use crate::easel::{Easel, on_both_renderers};
use crate::paths::{Case, SIDE};
use beamline_draw::{Canvas, Color, Look, Rect, Resources, Stroke, Vertex};
use beamline_sim::Rng;
use glam::{Affine2, Vec2, vec2};
use tiny_skia as skia;

on_both_renderers!(
    random_paths_styles_and_transforms_match_both_drawn_and_retained,
    nested_clips_by_path_and_rectangle_match,
    layers_sort_shapes_nest_and_meshes_shade,
    a_million_segments_work_and_past_a_gpus_limit_is_a_clear_error,
);

fn white_pixmap() -> skia::Pixmap {
    let mut pixmap = skia::Pixmap::new(SIDE, SIDE).unwrap();
    pixmap.fill(skia::Color::WHITE);
    pixmap
}

fn random_paths_styles_and_transforms_match_both_drawn_and_retained(mut easel: Easel) {
    let mut comparisons = Comparisons::of(&easel);
    for seed in 0..300 {
        let case = Case::random(&mut Rng::new(seed));
        let mut expected = white_pixmap();
        case.draw_twin(&mut expected, None);

        let mut resources = Resources::default();
        let bounds = Rect::centered(Vec2::ZERO, Vec2::splat(400.0));
        let shape = resources.add_shape("case", bounds, |canvas| case.draw(canvas));
        let shape = shape.unwrap();
        easel.list.set_resources(Some(&resources));
        let drawn = easel.draw([SIDE; 2], |canvas| {
            on_white(canvas);
            case.draw(&mut canvas.transformed(case.transform));
        });
        let retained = easel.draw([SIDE; 2], |canvas| {
            on_white(canvas);
            canvas.shape(&shape, case.transform, Color::WHITE);
        });
        comparisons.compare(&format!("drawn-{seed}"), &drawn, expected.data());
        comparisons.compare(&format!("retained-{seed}"), &retained, expected.data());
    }
    comparisons.assert_all_match();
}

/// Clips by a case's path where its transform puts it, and draws with no transform.
fn clipped(canvas: &mut Canvas, clip: &Case, draw: impl Fn(&mut Canvas)) {
    let mut placed = canvas.transformed(clip.transform);
    placed.clip_path(&clip.path, clip.rule, |canvas| {
        draw(&mut canvas.transformed(clip.transform.inverse()));
    });
}

/// What tiny-skia makes of `content` on black, within `window` and both `clips`.
fn clipped_twin(window: Rect, clips: [&Case; 2], content: &Case) -> skia::Pixmap {
    let twin_of = |area: Rect| {
        let size = area.size();
        skia::Rect::from_xywh(area.min.x, area.min.y, size.x, size.y).unwrap()
    };
    let in_place = skia::Transform::identity();
    let anti_alias = true;
    let mut mask = skia::Mask::new(SIDE, SIDE).unwrap();
    let window = skia::PathBuilder::from_rect(twin_of(window));
    mask.fill_path(&window, skia::FillRule::Winding, anti_alias, in_place);
    for clip in clips {
        mask.intersect_path(
            &clip.twin,
            clip.twin_rule(),
            anti_alias,
            clip.twin_transform(),
        );
    }
    let mut pixmap = white_pixmap();
    let everything = twin_of(Rect::new(Vec2::ZERO, Vec2::splat(SIDE as f32)));
    pixmap.fill_rect(everything, &skia::Paint::default(), in_place, Some(&mask));
    content.draw_twin(&mut pixmap, Some(&mask));
    pixmap
}

fn nested_clips_by_path_and_rectangle_match(mut easel: Easel) {
    let mut comparisons = Comparisons::of(&easel);
    let window = Rect::new(vec2(20.0, 30.0), vec2(200.0, 190.0));
    for seed in 0..40 {
        let mut rng = Rng::new(1000 + seed);
        let outer = Case::random(&mut rng);
        let inner = Case::random(&mut rng);
        let content = Case::random(&mut rng);
        let on_black = |canvas: &mut Canvas| {
            canvas.fill_rect(canvas.visible(), Color::BLACK);
            content.draw(&mut canvas.transformed(content.transform));
        };
        let image = easel.draw([SIDE; 2], |canvas| {
            on_white(canvas);
            canvas.clip_rect(window, |canvas| {
                clipped(canvas, &outer, |canvas| clipped(canvas, &inner, on_black));
            });
        });
        let expected = clipped_twin(window, [&outer, &inner], &content);
        comparisons.compare(&format!("clip-{seed}"), &image, expected.data());
    }
    comparisons.assert_all_match();
}

fn layers_sort_shapes_nest_and_meshes_shade(mut easel: Easel) {
    let mut resources = Resources::default();
    let cell = Rect::new(Vec2::ZERO, Vec2::splat(4.0));
    let white = |canvas: &mut Canvas| canvas.fill_rect(cell, Color::WHITE);
    let inner = resources.add_shape("inner", cell, white).unwrap();
    let yellow =
        |canvas: &mut Canvas| canvas.shape(&inner, Affine2::IDENTITY, Color::hex(0xffff00));
    let shape = resources.add_shape("outer", cell, yellow).unwrap();
    easel.list.set_resources(Some(&resources));

    let corner = |x, y, color| Vertex {
        position: vec2(x, y),
        uv: Vec2::ZERO,
        color,
    };
    let corners = [
        corner(0.0, -99.0, Color::BLACK),
        corner(0.0, 99.0, Color::BLACK),
        corner(12.0, 2.0, Color::WHITE),
    ];
    let image = easel.draw([16, 4], |canvas| {
        on_white(canvas);
        for (x, tint) in [(0.0, 0xff00ff), (4.0, 0x00ffff)] {
            let place = Affine2::from_translation(vec2(x, 0.0));
            canvas.layer(3).shape(&shape, place, Color::hex(tint));
        }
        // The second triangle names a corner that is not there.
        canvas.mesh(None, &corners, &[0, 1, 2, 0, 1, 9]);
        let everything = Rect::new(Vec2::ZERO, vec2(16.0, 4.0));
        canvas.layer(-1).fill_rect(everything, Color::hex(0x0000ff));
    });
    assert_eq!(image.pixel(1, 2), [255, 0, 0, 255]);
    assert_eq!(image.pixel(5, 2), [0, 255, 0, 255]);
    assert_eq!(image.pixel(8, 2), [181, 181, 181, 255]);
    assert_eq!(image.pixel(14, 2), [0, 0, 255, 255]);
}

fn a_million_segments_work_and_past_a_gpus_limit_is_a_clear_error(mut easel: Easel) {
    let has_limit = easel.renderer().is_some();
    let mut draw = |count: u32| {
        easel.try_draw([64, 64], |canvas| {
            canvas.set_look(Look::PLAIN);
            // All but the last few lie just outside, which keeps the test quick and leaves the
            // CPU's work the same.
            let points = (0..=count).map(|n| {
                if n + 2 < count {
                    vec2(-5.0, (n % 2) as f32)
                } else {
                    vec2((count - n) as f32 * 20.0 + 10.0, 32.0)
                }
            });
            canvas.polyline(points, Stroke::new(4.0, Color::WHITE));
        })
    };
    assert_eq!(draw(1_000_000).unwrap().pixel(20, 32), [255; 4]);
    if has_limit {
        assert!(
            draw(6_000_000)
                .unwrap_err()
                .ends_with("and the limit is 134217728")
        );
    }
}
