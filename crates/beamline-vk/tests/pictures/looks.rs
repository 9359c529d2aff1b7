//! Each look and tier against its stored picture, and what the looks promise.

use crate::{Easel, light};
use beamline_draw::{
    Align, Backdrop, Camera3, Canvas, Color, Fill, Font, Look, Path, Rect, Resources, Stroke, Text,
};
use beamline_harness::Picture;
use beamline_vk::Quality;
use glam::{Vec2, Vec3, vec2, vec3};

fn test_card(canvas: &mut Canvas, time: f32) {
    canvas.set_backdrop(
        Backdrop::gradient(Color::hex(0x040414), Color::hex(0x201038))
            .with_clouds([Color::hex(0x302060), Color::CLEAR], Vec2::ZERO),
    );
    let camera = Camera3::new(Vec3::ZERO, vec2(240.0, 150.0), 200.0).fading(100.0..900.0);
    for line in -8..=8 {
        canvas.wire(
            &camera,
            (0..10).map(|step| vec3(line as f32 * 60.0, 90.0, step as f32 * 100.0)),
            Stroke::new(1.0, Color::hex(0xa050ff)),
        );
    }
    let stops = [
        (0.0, Color::hex(0xffe080)),
        (0.5, Color::hex(0xff4060)),
        (1.0, Color::hex(0x400060)),
    ];
    canvas.fill_circle(
        vec2(390.0, 150.0),
        40.0,
        Fill::radial(vec2(390.0, 150.0), 40.0, &stops).focused(vec2(375.0, 135.0), 0.0),
    );
    canvas.stroke_path(
        Path::new().rounded_rect(Rect::new(vec2(30.0, 110.0), vec2(110.0, 80.0)), 16.0),
        Stroke::new(2.0, Color::hex(0x50ffb0)).dashed(&[12.0, 8.0], 0.0),
    );
    canvas.circle(
        vec2(160.0 + time * 400.0, 150.0),
        22.0,
        Stroke::new(2.5, Color::hex(0x40e0ff).intensity(2.5)),
    );
    canvas.text(
        "Beamline: déjà vu, ½ Größe, ¿qué? 0123456789 ÅÆÇØÞ «§£¥» ±µ¶©®",
        vec2(240.0, 24.0),
        Text::new(14.0, Color::WHITE)
            .aligned(Align::Center)
            .wrapped(380.0),
    );
}

/// `BEAMLINE_BLESS=1` stores the present pictures. Look at them before committing them.
#[test]
fn each_look_matches_its_snapshot() {
    let mut easel = Easel::new();
    let presets = Look::PRESETS
        .iter()
        .map(|&(name, look)| (name, look, Quality::High));
    for (name, look, quality) in presets.chain([
        ("glow-medium", Look::GLOW, Quality::Medium),
        ("glow-low", Look::GLOW, Quality::Low),
    ]) {
        easel.renderer().set_quality(quality);
        let frames = (0..=12).map(|frame| {
            easel.list.set_time(f64::from(frame) / 60.0);
            easel.draw([480, 270], |canvas| {
                canvas.set_look(look);
                test_card(canvas, frame as f32 / 60.0);
            })
        });
        let picture = Picture::from_rgba([480, 270], frames.collect::<Vec<_>>()[12].pixels());
        let stored = std::path::PathBuf::from(format!("tests/pictures/snapshots/{name}.png"));
        if std::env::var_os("BEAMLINE_BLESS").is_some() {
            picture.save(&stored);
        }
        let changed = picture
            .differences(&Picture::load(&stored))
            .filter(|difference| *difference > 6)
            .count();
        let failed = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.png"));
        picture.save(&failed);
        assert!(
            changed < 130,
            "{changed} pixels of {} differ from {}",
            failed.display(),
            stored.display()
        );
    }
}

#[test]
fn an_afterimage_fades_alike_at_any_frame_rate() {
    let mut easel = Easel::new();
    let mut look = Look::CLEAN;
    look.persistence = 0.2;
    for fps in [20, 60, 240] {
        // Lit for a tenth of a second, then dark for two.
        let frames = (0..=fps * 3 / 10).map(|frame| {
            easel.list.set_time(f64::from(frame) / f64::from(fps));
            easel.draw([8, 8], |canvas| {
                canvas.set_look(look);
                canvas.fill_rect(
                    canvas.visible(),
                    if (1..=fps / 10).contains(&frame) {
                        Color::WHITE
                    } else {
                        Color::CLEAR
                    },
                );
            })
        });
        let left = light(frames.collect::<Vec<_>>().last().unwrap())
            .nth(36)
            .unwrap()
            .1;
        let expected = (1.0 - (-0.5_f32).exp()) * (-1.0_f32).exp();
        assert!(
            (left / expected - 1.0).abs() < 0.04,
            "{left} for {expected} at {fps}"
        );
    }
}

#[test]
fn every_tier_shows_the_same_bright_things() {
    let mut easel = Easel::new();
    let [high, low] = [Quality::High, Quality::Low].map(|quality| {
        easel.renderer().set_quality(quality);
        Picture::from_rgba(
            [480, 270],
            easel
                .draw([480, 270], |canvas| {
                    (canvas.set_look(Look::GLOW), test_card(canvas, 0.0)).1
                })
                .pixels(),
        )
    });
    let brightest = |pixel: &[u8; 3]| *pixel.iter().max().unwrap();
    let bright: Vec<_> = high
        .pixels
        .iter()
        .zip(&low.pixels)
        .filter(|(high, _)| brightest(high) > 235)
        .collect();
    assert!(bright.len() > 2000 && bright.iter().all(|(_, low)| brightest(low) > 140));
}

#[test]
fn a_games_own_backdrop_is_drawn_and_its_mistakes_have_file_and_line() {
    let (mut easel, mut resources) = (Easel::new(), Resources::default());
    let source = "fn backdrop(uv: vec2f, input: Input) -> vec3f {\n    return vec3f(uv.x * input.time, 0.0, 0.0);\n}";
    let shader = resources.add_backdrop("ramp.wgsl", source).unwrap();
    easel.list.set_resources(Some(&resources));
    easel.list.set_time(0.5);
    for (look, quality) in [
        (Look::CLEAN, Quality::High),
        (Look::PLAIN, Quality::High),
        (Look::CLEAN, Quality::Low),
    ] {
        easel.renderer().set_quality(quality);
        let image = easel.draw([400, 300], |canvas| {
            (
                canvas.set_look(look),
                canvas.set_backdrop(Backdrop::default().with_shader(shader)),
            )
                .1
        });
        assert!(
            light(&image)
                .filter(|(at, _)| (40..360).contains(&at.x))
                .all(|(at, light)| (light - at.x as f32 / 800.0).abs() < 0.01)
        );
    }
    for (bad, place) in [
        (source.replace("uv.x", "uv.q"), "ramp.wgsl:2:"),
        (
            format!("{source}\n@group(0) @binding(0) var<uniform> a: f32;"),
            "ramp.wgsl:4:",
        ),
    ] {
        let message = resources
            .add_backdrop("ramp.wgsl", &bad)
            .unwrap_err()
            .to_string();
        assert!(message.contains(place), "{message}");
    }
}

#[test]
fn truetype_outlines_serve_other_scripts() {
    let folders = ["truetype/dejavu", "dejavu-sans-fonts", "TTF"];
    let bytes = folders
        .iter()
        .find_map(|folder| std::fs::read(format!("/usr/share/fonts/{folder}/DejaVuSans.ttf")).ok());
    let font =
        Font::new(bytes.expect("install DejaVu Sans, or run tools/test, which does")).unwrap();
    let (mut easel, style) = (Easel::new(), Text::new(40.0, Color::WHITE));
    let mut draw = |text: &str, style: Text| {
        easel.draw([100, 100], |canvas| {
            canvas.text(text, vec2(20.0, 30.0), style)
        })
    };
    assert_eq!(draw("A", style.fallback(&font)), draw("A", style));
    assert_ne!(draw("A", style.font(&font)), draw("A", style));
    // The letter is a gate: two posts and a beam, as tall as a capital.
    let gate = draw("П", style.fallback(&font));
    assert_eq!(
        [(28, 50), (40, 50), (40, 32), (28, 68), (28, 73), (40, 26)]
            .map(|(x, y)| gate.pixel(x, y)[0]),
        [255, 0, 255, 255, 0, 0]
    );
    assert!(Font::new(b"not a font".to_vec()).is_err());
}
