//! Each look and tier against its stored picture, and what the looks promise.

use crate::easel::{Easel, light, on_both_renderers};
use beamline_draw::{
    Align, Backdrop, BackdropInput, Camera3, Canvas, Color, Fill, Font, Look, Path, Rect,
    Resources, Stroke, Text,
};
use beamline_harness::Picture;
use beamline_vk::Quality;
use glam::{UVec2, Vec2, Vec3, vec2, vec3};
use std::path::PathBuf;

on_both_renderers!(
    each_look_matches_its_snapshot,
    an_afterimage_fades_alike_at_any_frame_rate,
    every_tier_shows_the_same_bright_things,
    a_games_own_backdrop_is_drawn_and_its_mistakes_have_file_and_line,
    truetype_outlines_serve_other_scripts,
);

const CARD_SIZE: [u32; 2] = [480, 270];
/// A pixel has changed if a channel is further than this from its snapshot's.
const TOLERANCE: u8 = 6;
/// A thousandth of the card.
const TOO_MANY_CHANGED: usize = 130;

fn test_card(canvas: &mut Canvas, time: f32) {
    let sky = Backdrop::gradient(Color::hex(0x040414), Color::hex(0x201038));
    canvas.set_backdrop(sky.with_clouds([Color::hex(0x302060), Color::CLEAR], Vec2::ZERO));

    let camera = Camera3::new(Vec3::ZERO, vec2(240.0, 150.0), 200.0).fading(100.0..900.0);
    for line in -8..=8 {
        let points = (0..10).map(|step| vec3(line as f32 * 60.0, 90.0, step as f32 * 100.0));
        canvas.wire(&camera, points, Stroke::new(1.0, Color::hex(0xa050ff)));
    }

    let stops = [
        (0.0, Color::hex(0xffe080)),
        (0.5, Color::hex(0xff4060)),
        (1.0, Color::hex(0x400060)),
    ];
    let sun = vec2(390.0, 150.0);
    let shading = Fill::radial(sun, 40.0, &stops).focused(vec2(375.0, 135.0), 0.0);
    canvas.fill_circle(sun, 40.0, shading);

    let panel = Rect::new(vec2(30.0, 110.0), vec2(110.0, 80.0));
    let dashes = Stroke::new(2.0, Color::hex(0x50ffb0)).dashed(&[12.0, 8.0], 0.0);
    canvas.stroke_path(Path::new().rounded_rect(panel, 16.0), dashes);

    let bright = Stroke::new(2.5, Color::hex(0x40e0ff).intensity(2.5));
    canvas.circle(vec2(160.0 + time * 400.0, 150.0), 22.0, bright);

    let text = "Beamline: déjà vu, ½ Größe, ¿qué? 0123456789 ÅÆÇØÞ «§£¥» ±µ¶©®";
    let style = Text::new(14.0, Color::WHITE).aligned(Align::Center);
    canvas.text(text, vec2(240.0, 24.0), style.wrapped(380.0));
}

/// The test card at a frame of a run at 60 a second.
fn card_at(easel: &mut Easel, look: Look, frame: u32) -> Picture {
    easel.list.set_time(f64::from(frame) / 60.0);
    let image = easel.draw(CARD_SIZE, |canvas| {
        canvas.set_look(look);
        test_card(canvas, frame as f32 / 60.0);
    });
    Picture::from_rgba(CARD_SIZE, image.pixels())
}

fn assert_matches_snapshot(easel: &mut Easel, name: &str, look: Look, quality: Quality) {
    // The frames before it leave their afterimage.
    const FRAME: u32 = 12;
    easel.quality = quality;
    for frame in 0..FRAME {
        card_at(easel, look, frame);
    }
    let picture = card_at(easel, look, FRAME);
    let stored = PathBuf::from(format!("tests/pictures/snapshots/{name}.png"));
    if std::env::var_os("BEAMLINE_BLESS").is_some() && easel.renderer().is_some() {
        picture.save(&stored);
    }
    let drawn =
        PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}.png", easel.name()));
    picture.save(&drawn);
    let changed = picture
        .differences(&Picture::load(&stored))
        .filter(|difference| *difference > TOLERANCE)
        .count();
    assert!(
        changed < TOO_MANY_CHANGED,
        "{changed} pixels of {} differ from {}",
        drawn.display(),
        stored.display()
    );
}

/// `BEAMLINE_BLESS=1` stores Vulkan's present pictures. Look at them before committing them.
fn each_look_matches_its_snapshot(mut easel: Easel) {
    for &(name, look) in Look::PRESETS {
        assert_matches_snapshot(&mut easel, name, look, Quality::High);
    }
    assert_matches_snapshot(&mut easel, "glow-medium", Look::GLOW, Quality::Medium);
    assert_matches_snapshot(&mut easel, "glow-low", Look::GLOW, Quality::Low);
}

fn an_afterimage_fades_alike_at_any_frame_rate(mut easel: Easel) {
    let mut look = Look::CLEAN;
    look.persistence = 0.2;
    for fps in [20, 60, 240] {
        let mut left = 0.0;
        // Lit for a tenth of a second, then dark for two.
        for frame in 0..=fps * 3 / 10 {
            let is_lit = (1..=fps / 10).contains(&frame);
            let color = if is_lit { Color::WHITE } else { Color::CLEAR };
            easel.list.set_time(f64::from(frame) / f64::from(fps));
            let image = easel.draw([8, 8], |canvas| {
                canvas.set_look(look);
                canvas.fill_rect(canvas.visible(), color);
            });
            let middle = light(&image).find(|(at, _)| *at == UVec2::splat(4));
            left = middle.map(|(_, light)| light).unwrap();
        }
        let expected = (1.0 - (-0.5_f32).exp()) * (-1.0_f32).exp();
        assert!(
            (left / expected - 1.0).abs() < 0.04,
            "{left} for {expected} at {fps}"
        );
    }
}

fn every_tier_shows_the_same_bright_things(mut easel: Easel) {
    easel.quality = Quality::High;
    let high = card_at(&mut easel, Look::GLOW, 0);
    easel.quality = Quality::Low;
    let low = card_at(&mut easel, Look::GLOW, 0);

    let brightest = |pixel: &[u8; 3]| *pixel.iter().max().unwrap();
    let pairs = high.pixels.iter().zip(&low.pixels);
    let bright: Vec<_> = pairs.filter(|(high, _)| brightest(high) > 235).collect();
    assert!(bright.len() > 2000);
    assert!(bright.iter().all(|(_, low)| brightest(low) > 140));
}

fn a_games_own_backdrop_is_drawn_and_its_mistakes_have_file_and_line(mut easel: Easel) {
    let mut resources = Resources::default();
    let source = "fn backdrop(uv: vec2f, input: Input) -> vec3f {
        return vec3f(uv.x * input.time, 0.0, 0.0);
    }";
    let shader = resources.add_backdrop("ramp.wgsl", source).unwrap();
    if easel.renderer().is_none() {
        easel.list.set_resources(Some(&resources));
        let backdrop = Backdrop::default().with_shader(shader);
        let refusal = easel.try_draw([4, 4], |canvas| canvas.set_backdrop(backdrop));
        assert!(refusal.unwrap_err().contains("cannot run ramp.wgsl"));
        let twin = |uv: Vec2, input: &BackdropInput| Vec3::X * uv.x * input.time;
        resources.set_backdrop_twin(shader, twin).unwrap();
    }
    easel.list.set_resources(Some(&resources));
    easel.list.set_time(0.5);
    for (look, quality) in [
        (Look::CLEAN, Quality::High),
        (Look::PLAIN, Quality::High),
        (Look::CLEAN, Quality::Low),
    ] {
        easel.quality = quality;
        let image = easel.draw([400, 300], |canvas| {
            canvas.set_look(look);
            canvas.set_backdrop(Backdrop::default().with_shader(shader));
        });
        for (at, light) in light(&image).filter(|(at, _)| (40..360).contains(&at.x)) {
            assert!(
                (light - at.x as f32 / 800.0).abs() < 0.01,
                "{light} at {at}"
            );
        }
    }
    let misspelt = source.replace("uv.x", "uv.q");
    let with_binding = format!("{source}\n@group(0) @binding(0) var<uniform> a: f32;");
    for (bad, place) in [(misspelt, "ramp.wgsl:2:"), (with_binding, "ramp.wgsl:4:")] {
        let error = resources.add_backdrop("ramp.wgsl", &bad).unwrap_err();
        assert!(error.to_string().contains(place), "{error}");
    }
}

fn truetype_outlines_serve_other_scripts(mut easel: Easel) {
    let folders = ["truetype/dejavu", "dejavu-sans-fonts", "TTF"];
    let bytes = folders
        .iter()
        .find_map(|folder| std::fs::read(format!("/usr/share/fonts/{folder}/DejaVuSans.ttf")).ok());
    let font =
        Font::new(bytes.expect("install DejaVu Sans, or run tools/test, which does")).unwrap();
    let style = Text::new(40.0, Color::WHITE);
    let mut draw = |text: &str, style: Text| {
        easel.draw([100, 100], |canvas| {
            canvas.text(text, vec2(20.0, 30.0), style)
        })
    };
    assert_eq!(draw("A", style.fallback(&font)), draw("A", style));
    assert_ne!(draw("A", style.font(&font)), draw("A", style));
    // The letter is a gate: two posts and a beam, as tall as a capital.
    let gate = draw("П", style.fallback(&font));
    for (x, y) in [(28, 50), (40, 32), (28, 68)] {
        assert_eq!(gate.pixel(x, y)[0], 255, "at {x}, {y}");
    }
    for (x, y) in [(40, 50), (28, 73), (40, 26)] {
        assert_eq!(gate.pixel(x, y)[0], 0, "at {x}, {y}");
    }
    assert!(Font::new(b"not a font".to_vec()).is_err());
}
