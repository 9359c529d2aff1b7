//! The passes around the scene.

use crate::easel::{Easel, light, on_both_renderers};
use beamline_draw::{Color, DrawList, Look, Rect, Stroke};
use beamline_vk::{Pass, Quality};
use glam::{Vec2, uvec2, vec2};
use std::time::Duration;

on_both_renderers!(
    the_glow_is_the_same_at_any_resolution_and_quality,
    any_shape_of_picture_works_and_an_impossible_one_is_refused,
);

/// The mean light just beside a white line, in a square picture of this side.
fn glow_beside_a_line(easel: &mut Easel, side: u32, quality: Quality) -> f32 {
    easel.quality = quality;
    let image = easel.draw([side, side], |canvas| {
        canvas.set_look(Look::GLOW);
        let stroke = Stroke::new(1.0, Color::WHITE);
        let mut percent = canvas.fitted(Vec2::splat(100.0));
        percent.line(vec2(50.0, 0.0), vec2(50.0, 100.0), stroke);
    });
    let beside: Vec<f32> = light(&image)
        .filter(|(at, _)| at.y == side / 2 && (52..56).contains(&(at.x * 100 / side)))
        .map(|(_, light)| light)
        .collect();
    beside.iter().sum::<f32>() / beside.len() as f32
}

fn the_glow_is_the_same_at_any_resolution_and_quality(mut easel: Easel) {
    let usual = glow_beside_a_line(&mut easel, 700, Quality::High);
    assert!(usual > 0.01, "{usual}");
    for (side, quality) in [
        (400, Quality::High),
        (1500, Quality::High),
        (700, Quality::Medium),
    ] {
        let ratio = glow_beside_a_line(&mut easel, side, quality) / usual;
        assert!(
            (0.75..1.25).contains(&ratio),
            "{ratio} at {side}, {quality:?}"
        );
    }
}

fn any_shape_of_picture_works_and_an_impossible_one_is_refused(mut easel: Easel) {
    for size in [[1, 1], [1, 700], [3001, 2], [333, 217]] {
        let image = easel.draw(size, |canvas| {
            canvas.fill_rect(canvas.visible(), Color::WHITE)
        });
        assert_eq!(image.size(), size.into());
        let is_white = image.pixels().iter().all(|pixel| *pixel == [255; 4]);
        assert!(is_white, "{size:?}");
    }
    for (size, cause) in [
        ([0, 9], "size is zero"),
        ([1 << 20, 9], "is 1048576, and the limit is"),
    ] {
        let error = easel.try_draw(size, |_| ()).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn each_pass_is_timed_a_frame_later_and_a_mixed_scene_is_one_draw_on_vulkan() {
    let mut easel = Easel::vulkan();
    let mut list = DrawList::default();
    let mut canvas = list.begin(uvec2(640, 360));
    for step in 0..50 {
        let area = Rect::centered(vec2(320.0, 180.0), Vec2::splat(step as f32 * 1.5));
        canvas.fill_rect(area, Color::WHITE.alpha(0.1));
        canvas.rect(area, Stroke::new(2.0, Color::WHITE.additive()));
    }
    let renderer = easel.renderer().unwrap();
    renderer.render(&list).unwrap();
    assert_eq!(renderer.stats().gpu, None);
    assert_eq!(renderer.stats().draws, 1);
    renderer.render(&list).unwrap();
    let times = renderer.stats().gpu.unwrap();
    assert_eq!(times.frame(), 0);
    assert_eq!(renderer.stats().frame, 1);
    for &pass in Pass::ALL {
        assert!(times.pass(pass) > Duration::ZERO, "{times:?}");
    }
}
