//! Round strokes: their joins, their light and their colour.

use crate::easel::{Easel, light, on_both_renderers, total_light};
use beamline_draw::{Backdrop, Color, Stroke};
use beamline_sim::{Rng, distance_to_segment};
use glam::{Vec2, vec2};
use std::f32::consts::PI;

on_both_renderers!(
    a_join_at_any_angle_is_no_darker_or_brighter,
    loops_and_finely_divided_curves_are_even,
    repeated_points_dots_and_reversals_give_no_spike,
    a_thin_line_fades_in_proportion_and_keeps_its_light_as_it_moves_and_turns,
    colour_changes_evenly_along_a_line,
);

/// Pixels this near a stroke's edge are on its ramp.
const EDGE: f32 = 0.8;

#[derive(Clone, Copy)]
enum Ends {
    Open,
    Closed,
}

/// Checks that well inside the stroke every pixel was blended exactly once, and that well outside
/// none was touched.
fn assert_even(easel: &mut Easel, points: &[Vec2], ends: Ends, width: f32) {
    let mut route = points.to_vec();
    if let Ends::Closed = ends {
        route.push(points[0]);
    }
    for (behind, color, inside) in [
        (Color::WHITE, Color::BLACK.alpha(0.5), 0.5),
        (Color::BLACK, Color::WHITE.alpha(0.25).additive(), 0.25),
    ] {
        let image = easel.draw([128, 128], |canvas| {
            canvas.set_backdrop(Backdrop::solid(behind));
            let stroke = Stroke::new(width, color);
            match ends {
                Ends::Open => canvas.polyline(points.iter().copied(), stroke),
                Ends::Closed => canvas.polygon(points.iter().copied(), stroke),
            }
        });
        for (at, light) in light(&image) {
            let center = at.as_vec2() + 0.5;
            let distances = route
                .array_windows()
                .map(|&[a, b]| distance_to_segment(center, a, b));
            let depth = width * 0.5 - distances.fold(f32::MAX, f32::min);
            let expected = if depth > 0.0 {
                inside
            } else {
                behind.to_linear()[0]
            };
            assert!(
                depth.abs() < EDGE || (light - expected).abs() < 0.015,
                "{light} at {at} of {points:?}"
            );
        }
    }
}

fn a_join_at_any_angle_is_no_darker_or_brighter(mut easel: Easel) {
    for degrees in (-180..=180).step_by(15).chain([179, -179, 1]) {
        // On a pixel centre, so that the bisector meets as many other centres as it can.
        let joint = vec2(64.5, 64.5);
        let end = joint + Vec2::from_angle((degrees as f32).to_radians()) * 45.0;
        let start = joint - vec2(45.0, 0.0);
        assert_even(&mut easel, &[start, joint, end], Ends::Open, 13.0);
    }
}

fn loops_and_finely_divided_curves_are_even(mut easel: Easel) {
    let square = [
        vec2(20.5, 20.5),
        vec2(100.5, 20.5),
        vec2(100.5, 100.5),
        vec2(20.5, 100.5),
    ];
    assert_even(&mut easel, &square, Ends::Closed, 15.0);
    for (sides, radius) in [(3, 45.0), (200, 30.0), (16, 4.0)] {
        let corner =
            |n| Vec2::splat(64.5) + Vec2::from_angle(n as f32 * 2.0 * PI / sides as f32) * radius;
        let corners: Vec<_> = (0..sides).map(corner).collect();
        assert_even(&mut easel, &corners, Ends::Closed, 20.0);
    }
}

fn repeated_points_dots_and_reversals_give_no_spike(mut easel: Easel) {
    let a = vec2(30.0, 40.0);
    let b = vec2(90.0, 77.0);
    assert_even(&mut easel, &[a, a, b, b, a], Ends::Open, 9.0);
    assert_even(&mut easel, &[a, b], Ends::Closed, 9.0);
    assert_even(&mut easel, &[a, a], Ends::Open, 21.0);
}

fn a_thin_line_fades_in_proportion_and_keeps_its_light_as_it_moves_and_turns(mut easel: Easel) {
    let mut rng = Rng::new(5);
    for width in [0.1, 0.5, 1.0, 1.5, 4.0] {
        for degrees in [0.0_f32, 0.0, 0.0, 3.0, 26.57, 45.0, 45.0, 45.0, 60.0, 90.0] {
            let center = vec2(rng.range(63.0..64.0), rng.range(63.0..64.0));
            let half = Vec2::from_angle(degrees.to_radians()) * 50.0;
            let stroke = Stroke::new(width, Color::WHITE);
            let image = easel.draw([128, 128], |canvas| {
                canvas.line(center - half, center + half, stroke)
            });
            let share = total_light(&image) / (100.0 * width + PI * width * width / 4.0);
            assert!(
                (share - 1.0).abs() < 0.045,
                "{share} of the light, {width} wide at {degrees} degrees"
            );
        }
    }
}

fn colour_changes_evenly_along_a_line(mut easel: Easel) {
    let points = [vec2(0.0, 8.0), vec2(20.0, 8.0), vec2(100.0, 8.0)];
    let stroke = Stroke::new(6.0, Color::WHITE).fading_to(Color::CLEAR);
    let image = easel.draw([100, 16], |canvas| canvas.polyline(points, stroke));
    for (at, light) in light(&image).filter(|(at, _)| at.y == 8) {
        let expected = 0.995 - at.x as f32 / 100.0;
        assert!((light - expected).abs() < 0.01, "{light} at {at}");
    }
}
