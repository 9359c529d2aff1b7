//! Retained shapes, beside the same drawing made anew.

use crate::comparison::Comparisons;
use crate::easel::{Easel, on_both_renderers, total_light};
use crate::scribble::draw_badge;
use beamline_draw::raw::Sheet;
use beamline_draw::{Canvas, Color, DrawList, Look, Path, Rect, ResourceError, Resources, Stroke};
use glam::{Affine2, Vec2, uvec2, vec2};

on_both_renderers!(
    a_shape_looks_as_its_drawing_does_at_any_size_and_in_any_number,
    a_hairline_keeps_its_light_however_small_its_shape_is,
    a_removed_shape_is_an_error_that_names_it_even_inside_another,
);

const BOUNDS: Rect = Rect::centered(Vec2::ZERO, Vec2::splat(24.0));

/// Turned placings, in rows that fill a picture of 400 by 300.
fn placings(scale: f32) -> impl Iterator<Item = Affine2> {
    let step = (25.0 * scale).max(12.0);
    let columns = (400.0 / step).ceil() as u32;
    (0..columns * (300.0 / step).ceil() as u32).map(move |index| {
        let place = (vec2((index % columns) as f32, (index / columns) as f32) + 0.5) * step;
        Affine2::from_scale_angle_translation(Vec2::splat(scale), index as f32, place)
    })
}

fn a_shape_looks_as_its_drawing_does_at_any_size_and_in_any_number(mut easel: Easel) {
    let mut resources = Resources::default();
    let shape = resources.add_shape("badge", BOUNDS, draw_badge).unwrap();
    easel.list.set_resources(Some(&resources));
    let mut comparisons = Comparisons::of(&easel);
    for (scale, has_instances) in [
        (0.4, true),
        (0.9, true),
        (1.3, true),
        (3.0, false),
        (30.0, false),
    ] {
        let drawn = easel.draw([400, 300], |canvas| {
            canvas.set_look(Look::PLAIN);
            for placing in placings(scale) {
                draw_badge(&mut canvas.transformed(placing));
            }
        });
        let retained = easel.draw([400, 300], |canvas| {
            canvas.set_look(Look::PLAIN);
            for placing in placings(scale) {
                canvas.shape(&shape, placing, Color::WHITE);
            }
        });
        let instances: usize = easel
            .list
            .sheets()
            .map(|sheet| sheet.instances().len())
            .sum();
        assert_eq!(instances > 0, has_instances, "at {scale}");
        assert!(
            easel.list.sheets().flat_map(Sheet::commands).count() <= 2,
            "at {scale}"
        );
        comparisons.compare(
            &format!("shape-{scale}"),
            &retained,
            drawn.pixels().as_flattened(),
        );
    }
    comparisons.assert_all_match();
}

fn a_hairline_keeps_its_light_however_small_its_shape_is(mut easel: Easel) {
    let mut ring = Path::new();
    ring.rounded_rect(Rect::centered(Vec2::ZERO, Vec2::splat(20.0)), 7.0);
    let draw = |canvas: &mut Canvas| {
        canvas.fill_stroke(&ring, Stroke::new(0.1, Color::WHITE), Color::WHITE)
    };
    let mut resources = Resources::default();
    let shape = resources.add_shape("ring", BOUNDS, draw).unwrap();
    easel.list.set_resources(Some(&resources));
    for scale in [0.5, 1.0, 2.5] {
        let placing =
            Affine2::from_scale_angle_translation(Vec2::splat(scale), 0.3, Vec2::splat(40.0));
        let image = easel.draw([80, 80], |canvas| {
            canvas.shape(&shape, placing, Color::WHITE)
        });
        let area = (24.0 + 14.0 * std::f32::consts::PI) * 0.1 * scale * scale;
        let share = total_light(&image) / area;
        assert!(
            (share - 1.0).abs() < 0.06,
            "{share} of the light at {scale}"
        );
    }
}

fn a_removed_shape_is_an_error_that_names_it_even_inside_another(mut easel: Easel) {
    let mut resources = Resources::default();
    let inner = resources.add_shape("inner", BOUNDS, draw_badge).unwrap();
    let holding = |canvas: &mut Canvas| canvas.shape(&inner, Affine2::IDENTITY, Color::WHITE);
    let outer = resources.add_shape("outer", BOUNDS, holding).unwrap();
    resources.remove_shape(&inner).unwrap();
    easel.list.set_resources(Some(&resources));
    for shape in [&inner, &outer] {
        let drawn = easel.try_draw([9, 9], |canvas| {
            canvas.shape(shape, Affine2::IDENTITY, Color::WHITE)
        });
        assert_eq!(drawn, Err(ResourceError::Missing("inner").to_string()));
    }
}

/// So no renderer can take longer over it.
#[test]
fn a_large_shape_is_no_more_quads_and_edges_than_its_drawing() {
    let bounds = Rect::new(Vec2::ZERO, vec2(3600.0, 720.0));
    let ridge = (0..64).map(|step| {
        vec2(
            step as f32 * 3600.0 / 63.0,
            400.0 + 90.0 * (step as f32 * 2.4).sin(),
        )
    });
    let ground: Vec<_> = ridge.chain([bounds.max, bounds.max.with_x(0.0)]).collect();
    let draw = |canvas: &mut Canvas| canvas.fill_polygon(ground.iter().copied(), Color::WHITE);
    let shape = Resources::default()
        .add_shape("terrain", bounds, draw)
        .unwrap();
    let size_of = |draw: &dyn Fn(&mut Canvas)| {
        let mut list = DrawList::default();
        draw(&mut list.begin(uvec2(1280, 720)).translated(vec2(-900.3, 0.3)));
        let sheet = list.sheets().next().unwrap();
        assert_eq!(sheet.instances().len(), 0);
        (sheet.primitives().len() + list.data().len()) as f32
    };
    let ratio =
        size_of(&|canvas| canvas.shape(&shape, Affine2::IDENTITY, Color::WHITE)) / size_of(&draw);
    assert!((0.9..1.01).contains(&ratio), "{ratio}");
}
