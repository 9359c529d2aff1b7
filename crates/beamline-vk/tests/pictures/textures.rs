//! The ways of reading a texture, and sprites.

use crate::easel::{Easel, on_both_renderers};
use beamline_draw::{
    Canvas, Color, Image, Look, Rect, Resources, Sampling, Sprite, SpriteSheet, Texture,
};
use glam::{Affine2, UVec2, Vec2, uvec2, vec2};

on_both_renderers!(
    no_cell_of_a_sheet_bleeds_into_another,
    nearest_and_sharp_texels_stay_square,
    a_repeating_texture_goes_round_with_no_seam,
    mipmaps_turn_a_shrunken_chequer_grey_and_follow_updates,
    a_sprite_keeps_its_colour_under_the_glow_and_a_texture_shines,
    a_sprite_turns_and_flips_about_its_pivot,
);

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];

fn load(
    easel: &mut Easel,
    size: [u32; 2],
    sampling: Sampling,
    texel: impl FnMut(UVec2) -> [u8; 4],
) -> (Resources, Texture) {
    let mut resources = Resources::default();
    let image = Image::from_fn(size.into(), texel);
    let texture = resources
        .add_texture_with("test", &image, sampling)
        .unwrap();
    easel.list.set_resources(Some(&resources));
    (resources, texture)
}

/// The red of each pixel of a plain picture one pixel high.
fn row(easel: &mut Easel, width: u32, draw: impl FnOnce(&mut Canvas)) -> Vec<u8> {
    let image = easel.draw([width, 1], |canvas| {
        canvas.set_look(Look::PLAIN);
        draw(canvas);
    });
    image.pixels().iter().map(|pixel| pixel[0]).collect()
}

#[track_caller]
pub(crate) fn assert_near(found: &[u8], expected: &[u8]) {
    let is_near = found.iter().zip(expected).all(|(a, b)| a.abs_diff(*b) <= 2);
    assert!(
        is_near && found.len() == expected.len(),
        "{found:?} is not {expected:?}"
    );
}

fn no_cell_of_a_sheet_bleeds_into_another(mut easel: Easel) {
    let kinds = [Sampling::SMOOTH, Sampling::NEAREST, Sampling::SHARP];
    for sampling in kinds
        .into_iter()
        .flat_map(|kind| [kind, kind.repeating().mipmapped()])
    {
        let is_middle = |at: UVec2| at / 16 == UVec2::ONE;
        let (mut resources, texture) = load(&mut easel, [64, 64], sampling, |at| {
            if is_middle(at) { GREEN } else { RED }
        });
        let part = Rect::new(Vec2::splat(16.0), Vec2::splat(16.0));
        let cell = SpriteSheet::new(texture, uvec2(16, 16)).cell(5);
        let unit = Rect::new(Vec2::ZERO, Vec2::ONE);
        let shape = resources
            .add_shape("cell", unit, |canvas| canvas.sprite_in(cell, unit))
            .unwrap();
        easel.list.set_resources(Some(&resources));
        let image = easel.draw([200, 100], |canvas| {
            for (x, side) in [(2.3, 3.1), (9.6, 11.0), (30.2, 90.7)] {
                canvas.texture_part(
                    texture,
                    part,
                    Rect::new(vec2(x, 4.4), Vec2::splat(side)),
                    Color::WHITE,
                );
            }
            let placing =
                Affine2::from_scale_angle_translation(Vec2::splat(50.0), 0.4, vec2(150.0, 9.0));
            canvas.shape(&shape, placing, Color::WHITE);
        });
        assert!(
            image.pixels().iter().all(|pixel| pixel[0] <= 1),
            "{sampling:?}"
        );
        assert_eq!([image.pixel(70, 50), image.pixel(160, 40)], [GREEN; 2]);
    }
}

fn nearest_and_sharp_texels_stay_square(mut easel: Easel) {
    // The texels meet a quarter of the way across the fifth pixel.
    let area = Rect::new(vec2(0.25, 0.0), vec2(8.0, 1.0));
    for (sampling, expected) in [
        (Sampling::SMOOTH, [0, 0, 16, 80, 143, 207, 255, 255]),
        (Sampling::NEAREST, [0, 0, 0, 0, 255, 255, 255, 255]),
        (Sampling::SHARP, [0, 0, 0, 0, 191, 255, 255, 255]),
    ] {
        let (_, texture) = load(&mut easel, [2, 1], sampling, |at| {
            [BLACK, WHITE][at.x as usize]
        });
        assert_near(
            &row(&mut easel, 8, |canvas| {
                canvas.texture(texture, area, Color::WHITE)
            }),
            &expected,
        );
    }
}

fn a_repeating_texture_goes_round_with_no_seam(mut easel: Easel) {
    let part = Rect::new(vec2(-2.0, 0.0), vec2(4.0, 1.0));
    for (sampling, expected) in [
        (Sampling::SMOOTH, [0, 0, 0, 0, 0, 64, 191, 255]),
        (
            Sampling::SMOOTH.repeating(),
            [64, 64, 191, 191, 64, 64, 191, 191],
        ),
        (
            Sampling::NEAREST.repeating(),
            [0, 0, 255, 255, 0, 0, 255, 255],
        ),
    ] {
        let (_, texture) = load(&mut easel, [2, 1], sampling, |at| {
            [BLACK, WHITE][at.x as usize]
        });
        let found = row(&mut easel, 8, |canvas| {
            canvas.texture_part(texture, part, canvas.visible(), Color::WHITE)
        });
        assert_near(&found, &expected);
    }
}

fn mipmaps_turn_a_shrunken_chequer_grey_and_follow_updates(mut easel: Easel) {
    let chequer = |at: UVec2| [BLACK, WHITE][(at.element_sum() % 2) as usize];
    let shrunk = |easel: &mut Easel, texture| {
        row(easel, 9, |canvas| {
            canvas.texture(
                texture,
                Rect::new(Vec2::ZERO, Vec2::splat(9.0)),
                Color::WHITE,
            )
        })
    };
    let (_, sparkling) = load(&mut easel, [60, 60], Sampling::SMOOTH, chequer);
    assert!(
        shrunk(&mut easel, sparkling)
            .iter()
            .any(|red| red.abs_diff(128) > 30)
    );
    let (mut resources, calm) = load(&mut easel, [60, 60], Sampling::SMOOTH.mipmapped(), chequer);
    assert_near(&shrunk(&mut easel, calm), &[128; 9]);
    resources
        .update_texture(calm, UVec2::ZERO, &Image::from_fn(uvec2(60, 30), |_| RED))
        .unwrap();
    easel.list.set_resources(Some(&resources));
    assert_near(&shrunk(&mut easel, calm), &[255; 9]);
}

fn a_sprite_keeps_its_colour_under_the_glow_and_a_texture_shines(mut easel: Easel) {
    const SKIN: [u8; 4] = [224, 160, 120, 255];
    let (_, texture) = load(&mut easel, [1, 1], Sampling::SMOOTH, |_| SKIN);
    let area = Rect::centered(Vec2::splat(100.0), Vec2::splat(80.0));
    let mut inside_and_beside = |draw: &dyn Fn(&mut Canvas)| {
        let image = easel.draw([200, 200], |canvas| {
            canvas.set_look(Look::default());
            // A light that it hides must not shine through it.
            canvas.fill_rect(area.grown(-9.0), Color::WHITE.intensity(4.0));
            draw(canvas);
        });
        (image.pixel(100, 100), image.pixel(145, 100))
    };
    let (inside, beside) = inside_and_beside(&|canvas| canvas.sprite_in(texture.into(), area));
    assert_near(&inside, &SKIN);
    assert_near(&beside, &BLACK);
    let (inside, beside) = inside_and_beside(&|canvas| canvas.texture(texture, area, Color::WHITE));
    assert!(inside[1] > 190 && beside[0] > 60, "{inside:?} {beside:?}");
    let flash = Sprite::new(texture).tinted(Color::WHITE.intensity(3.0));
    assert!(inside_and_beside(&|canvas| canvas.sprite_in(flash, area)).1[0] > 60);
}

fn a_sprite_turns_and_flips_about_its_pivot(mut easel: Easel) {
    let (_, texture) = load(&mut easel, [2, 1], Sampling::NEAREST, |at| {
        [RED, GREEN][at.x as usize]
    });
    let sprite = Sprite::new(texture).pivot(vec2(0.0, 0.5)).scaled(4.0);
    let image = easel.draw([40, 20], |canvas| {
        canvas.sprite(sprite.flipped_x(true), vec2(10.0, 10.0));
        canvas.sprite(
            sprite,
            beamline_sim::Pose::new(vec2(30.0, 10.0), std::f32::consts::FRAC_PI_2),
        );
    });
    let places = [(8, 10), (4, 10), (12, 10), (30, 12), (30, 16), (30, 8)];
    assert_eq!(
        places.map(|(x, y)| image.pixel(x, y)),
        [RED, GREEN, BLACK, RED, GREEN, BLACK]
    );
}
