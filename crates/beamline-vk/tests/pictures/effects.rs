use crate::{Easel, light};
use beamline_draw::{Color, DrawList, Look, Rect, Stroke};
use beamline_vk::{Error, Pass, Quality};
use glam::{Vec2, uvec2, vec2};
use std::time::Duration;

#[test]
fn the_glow_is_the_same_at_any_resolution_and_quality() {
    let mut easel = Easel::new();
    let mut halo = |height: u32, quality| {
        easel.renderer().set_quality(quality);
        let image = easel.draw([height, height], |canvas| {
            canvas.set_look(Look::GLOW);
            canvas.fitted(Vec2::splat(100.0)).line(
                vec2(50.0, 0.0),
                vec2(50.0, 100.0),
                Stroke::new(1.0, Color::WHITE),
            );
        });
        let beside = light(&image)
            .filter(|(at, _)| at.y == height / 2 && (52..56).contains(&(at.x * 100 / height)));
        beside.clone().map(|(_, light)| light).sum::<f32>() / beside.count() as f32
    };
    let usual = halo(700, Quality::High);
    assert!(usual > 0.01, "{usual}");
    for (height, quality) in [
        (400, Quality::High),
        (1500, Quality::High),
        (700, Quality::Medium),
    ] {
        let ratio = halo(height, quality) / usual;
        assert!(
            (0.75..1.25).contains(&ratio),
            "{ratio} at {height}, {quality:?}"
        );
    }
}

#[test]
fn any_shape_of_picture_works_and_an_impossible_one_is_refused() {
    let mut easel = Easel::new();
    for size in [[1, 1], [1, 700], [3001, 2], [333, 217]] {
        let image = easel.draw(size, |canvas| {
            canvas.fill_rect(canvas.visible(), Color::WHITE)
        });
        assert!(
            image.size() == size.into() && image.pixels().iter().all(|pixel| *pixel == [255; 4]),
            "{size:?}"
        );
    }
    assert!(matches!(
        easel.try_draw([0, 9], |_| ()),
        Err(Error::WrongSize)
    ));
    assert!(matches!(
        easel.try_draw([1 << 20, 9], |_| ()),
        Err(Error::TooLarge { .. })
    ));
}

#[test]
fn each_pass_is_timed_a_frame_later_and_a_mixed_scene_is_one_draw() {
    let mut easel = Easel::with(true);
    let mut list = DrawList::default();
    let mut canvas = list.begin(uvec2(640, 360));
    for step in 0..50 {
        let area = Rect::centered(vec2(320.0, 180.0), Vec2::splat(step as f32 * 1.5));
        canvas.fill_rect(area, Color::WHITE.alpha(0.1));
        canvas.rect(area, Stroke::new(2.0, Color::WHITE.additive()));
    }
    let renderer = easel.renderer();
    renderer.render(&list).unwrap();
    assert_eq!((renderer.stats().gpu, renderer.stats().draws), (None, 1));
    renderer.render(&list).unwrap();
    let times = renderer.stats().gpu.unwrap();
    assert_eq!((times.frame(), renderer.stats().frame), (0, 1));
    assert!(
        Pass::ALL
            .iter()
            .all(|pass| times.pass(*pass) > Duration::ZERO),
        "{times:?}"
    );
}
