//! Fills, gradients and textures.

use crate::easel::{Easel, light, on_both_renderers, total_light};
use beamline_draw::{Color, Fill, Image, Rect, ResourceError, Resources, Stroke};
use beamline_sim::Rng;
use glam::{Affine2, UVec2, Vec2, uvec2, vec2};

on_both_renderers!(
    concave_translucent_shapes_have_exact_edges_and_no_seams,
    a_fill_holds_the_light_of_its_area,
    a_gradient_follows_the_transform_and_stops_at_its_ends,
    fills_strokes_and_textures_keep_their_order_and_exact_colours,
    a_removed_texture_is_an_error_that_names_it_and_the_renderer_goes_on,
);

fn is_inside(outline: &[Vec2], point: Vec2) -> bool {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1));
    let crossings_to_the_left = edges
        .filter(|(a, b)| (a.y <= point.y) != (b.y <= point.y))
        .filter(|(a, b)| a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x) < point.x)
        .count();
    crossings_to_the_left % 2 == 1
}

/// The share of a pixel that is inside, by a grid of samples.
fn coverage(outline: &[Vec2], pixel: UVec2) -> f32 {
    const GRID: u32 = 12;
    let place = |n| (uvec2(n % GRID, n / GRID).as_vec2() + 0.5) / GRID as f32;
    let samples = (0..GRID * GRID).map(|n| pixel.as_vec2() + place(n));
    let inside = samples.filter(|&sample| is_inside(outline, sample)).count();
    inside as f32 / (GRID * GRID) as f32
}

fn concave_translucent_shapes_have_exact_edges_and_no_seams(mut easel: Easel) {
    let mut rng = Rng::new(11);
    for (corners, size) in [
        (5, 12.0),
        (9, 14.0),
        (12, 40.0),
        (40, 60.0),
        (7, 90.0),
        (30, 400.0),
    ] {
        let turn = std::f32::consts::TAU / corners as f32;
        let corner =
            |n| vec2(48.3, 40.7) + Vec2::from_angle(n as f32 * turn) * size * rng.range(0.05..1.0);
        let outline: Vec<_> = (0..corners).map(corner).collect();
        let image = easel.draw([96, 80], |canvas| {
            canvas.fill_polygon(outline.iter().copied(), Color::WHITE.alpha(0.5))
        });
        for (at, light) in light(&image) {
            let expected = coverage(&outline, at) * 0.5;
            assert!(
                (light - expected).abs() < 0.035,
                "{light} for {expected} at {at}, {corners} corners"
            );
        }
    }
}

fn a_fill_holds_the_light_of_its_area(mut easel: Easel) {
    let area = Rect::new(vec2(10.25, 7.5), vec2(70.5, 50.25));
    let image = easel.draw([96, 80], |canvas| canvas.fill_rect(area, Color::WHITE));
    assert!((total_light(&image) - area.size().element_product()).abs() < 1.5);
}

fn a_gradient_follows_the_transform_and_stops_at_its_ends(mut easel: Easel) {
    let image = easel.draw([16, 100], |canvas| {
        let quarter_turn = 90_f32.to_radians();
        let transform =
            Affine2::from_scale_angle_translation(Vec2::splat(2.0), quarter_turn, Vec2::ZERO);
        let mut turned = canvas.transformed(transform);
        let fill = Fill::gradient(
            (vec2(10.0, 0.0), Color::BLACK),
            (vec2(40.0, 0.0), Color::WHITE),
        );
        turned.fill_rect(turned.visible(), fill);
    });
    for (at, light) in light(&image) {
        let expected = ((at.y as f32 - 19.5) / 60.0).clamp(0.0, 1.0);
        assert!((light - expected).abs() < 0.01, "{light} at {at}");
    }
}

fn fills_strokes_and_textures_keep_their_order_and_exact_colours(mut easel: Easel) {
    let mut resources = Resources::default();
    let texels = Image::from_fn(uvec2(2, 1), |at| {
        if at.x == 0 {
            [9, 99, 199, 255]
        } else {
            [255, 0, 0, 0]
        }
    });
    let texture = resources.add_texture("half clear", &texels).unwrap();
    easel.list.set_resources(Some(&resources));
    let image = easel.draw([6, 1], |canvas| {
        let pixels = |from: f32, count: f32| Rect::new(vec2(from, 0.0), vec2(count, 1.0));
        canvas.line(
            vec2(0.0, 0.5),
            vec2(6.0, 0.5),
            Stroke::new(9.0, Color::hex(0x336699)),
        );
        canvas.fill_rect(pixels(1.0, 5.0), Color::hex(0xff0000));
        canvas.texture(texture, pixels(2.0, 2.0), Color::WHITE);
        canvas.fill_rect(pixels(4.0, 1.0), Color::hex(0x00ff00).additive());
        canvas.fill_rect(pixels(5.0, 1.0), Color::hex(0x010203));
    });
    let expected = [
        [0x33, 0x66, 0x99],
        [255, 0, 0],
        [9, 99, 199],
        [255, 0, 0],
        [255, 255, 0],
        [1, 2, 3],
    ];
    for (pixel, expected) in image.pixels().iter().zip(expected) {
        let is_close = pixel.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= 1);
        assert!(is_close, "{:?}", image.pixels());
    }
}

fn a_removed_texture_is_an_error_that_names_it_and_the_renderer_goes_on(mut easel: Easel) {
    let mut resources = Resources::default();
    let white = Image::from_fn(uvec2(1, 1), |_| [255; 4]);
    let texture = resources.add_texture("logo", &white).unwrap();
    let mut draw = |resources: &Resources| {
        easel.list.set_resources(Some(resources));
        easel.try_draw([4, 4], |canvas| {
            canvas.texture(texture, canvas.visible(), Color::WHITE)
        })
    };
    assert_eq!(draw(&resources).unwrap().pixel(1, 1), [255; 4]);
    resources.remove_texture(texture).unwrap();
    assert_eq!(
        draw(&resources),
        Err(ResourceError::Missing("logo").to_string())
    );
    assert_eq!(easel.draw([4, 4], |_| ()).pixel(1, 1), [0, 0, 0, 255]);
}
