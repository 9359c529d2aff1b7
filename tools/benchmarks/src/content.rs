//! Scenes of what games have besides lines: retained shapes, text and sprites. All have the plain
//! look.

use crate::bench::{Bench, Costs, Rig};
use crate::figures::{Outcome, print_heading};
use crate::scenes::SIZE;
use beamline::{
    Affine2, Canvas, Color, Image, Look, Path, Rect, Rng, Stroke, Text, UVec2, Vec2, vec2,
};
use std::f32::consts::TAU;

const INK: Color = Color::hex(0x40e0ff);
const PAINT: Color = Color::hex(0x305070);
const TERRAIN: Rect = Rect::new(Vec2::ZERO, vec2(3600.0, 720.0));
const ICON: Rect = Rect::centered(Vec2::ZERO, Vec2::splat(2.0));

/// Gives each placing of something in a frame.
type Placings<'a> = &'a dyn Fn(u32, &mut dyn FnMut(Affine2));

pub(crate) fn report(frames: u32) -> Outcome {
    let bench = &mut Bench::new(frames)?;
    print_heading(&[
        "ms",
        "CPU, drawn",
        "CPU, retained",
        "ratio",
        "Vulkan, drawn",
        "Vulkan, retained",
        "ratio",
    ]);
    let terrain = terrain();
    let scrolled = |frame, place: &mut dyn FnMut(Affine2)| {
        place(Affine2::from_scale_angle_translation(
            Vec2::splat(1.5),
            0.05,
            vec2(-900.0 - frame as f32, -300.0),
        ));
    };
    compare(
        bench,
        "terrain",
        TERRAIN,
        &|canvas| canvas.fill_path(&terrain, PAINT),
        &scrolled,
    )?;
    let star = |canvas: &mut Canvas| {
        let corners = (0..8).map(|n| Vec2::from_angle(n as f32 * TAU / 8.0) * [1.0, 0.5][n % 2]);
        canvas.fill_polygon(corners.clone(), PAINT);
        canvas.polygon(corners, Stroke::new(0.1, INK));
    };
    compare(bench, "1,000 stars", ICON, &star, &|frame, place| {
        scatter(frame, 1000, 12.0, place)
    })?;
    let badge = badge();
    let badge = |canvas: &mut Canvas| {
        canvas.fill_circle(Vec2::ZERO, 1.0, PAINT);
        canvas.fill_path(&badge, INK);
    };
    compare(
        bench,
        "1,000 small badges",
        ICON,
        &badge,
        &|frame, place| scatter(frame, 1000, 7.0, place),
    )?;
    compare(bench, "300 badges", ICON, &badge, &|frame, place| {
        scatter(frame, 300, 15.0, place)
    })?;
    compare(bench, "50 large badges", ICON, &badge, &|frame, place| {
        scatter(frame, 50, 80.0, place)
    })?;

    println!();
    print_heading(&["ms", "CPU renderer", "Vulkan", "draws"]);
    measure(bench, "text, 4,000 letters", &text)?;
    let disc = |at: UVec2| {
        let inside = 16.0 - (at.as_vec2() - 15.5).length();
        [at.x as u8 * 8, at.y as u8 * 8, 200, (inside * 255.0) as u8]
    };
    let texture = bench
        .resources
        .add_texture("sprite", &Image::from_fn(UVec2::splat(32), disc))?;
    measure(bench, "2,000 sprites", &|canvas, frame| {
        canvas.set_look(Look::PLAIN);
        scatter(*frame, 2000, 16.0, &mut |placing| {
            canvas
                .transformed(placing)
                .texture(texture, ICON, Color::WHITE)
        });
    })
}

/// Times one drawing at these placings, both drawn anew and as a retained shape.
fn compare(
    bench: &mut Bench,
    name: &str,
    bounds: Rect,
    draw: &dyn Fn(&mut Canvas),
    placings: Placings,
) -> Outcome {
    let shape = bench.resources.add_shape(name, bounds, draw)?;
    let drawn = |canvas: &mut Canvas, frame: &u32| {
        canvas.set_look(Look::PLAIN);
        placings(*frame, &mut |placing| {
            draw(&mut canvas.transformed(placing))
        });
    };
    let retained = |canvas: &mut Canvas, frame: &u32| {
        canvas.set_look(Look::PLAIN);
        placings(*frame, &mut |placing| {
            canvas.shape(&shape, placing, Color::WHITE)
        });
    };
    print!("| {name} |");
    for rig in [Rig::cpu, Rig::vulkan] {
        let costs = bench.measure(
            0,
            |state, frame| *state = frame,
            [(rig(), &drawn), (rig(), &retained)],
        )?;
        let [drawn, retained] = costs.map(|costs: Costs| costs.frame.median());
        print!(" {drawn:.2} | {retained:.2} | {:.2} |", retained / drawn);
    }
    println!();
    Ok(())
}

fn measure(bench: &mut Bench, name: &str, draw: &dyn Fn(&mut Canvas, &u32)) -> Outcome {
    let [cpu, vulkan] = bench.measure(
        0,
        |state, frame| *state = frame,
        [(Rig::cpu(), draw), (Rig::vulkan(), draw)],
    )?;
    println!(
        "| {name} | {:.2} | {:.2} | {} |",
        cpu.frame.median(),
        vulkan.frame.median(),
        vulkan.draws
    );
    Ok(())
}

/// Places things all over the picture, each turning.
fn scatter(frame: u32, count: u32, scale: f32, place: &mut dyn FnMut(Affine2)) {
    let mut rng = Rng::new(1);
    for _ in 0..count {
        let at = vec2(rng.unit(), rng.unit()) * SIZE.as_vec2();
        let angle = rng.range(0.0..TAU) + frame as f32 / 60.0;
        place(Affine2::from_scale_angle_translation(
            Vec2::splat(scale),
            angle,
            at,
        ));
    }
}

/// Ground of 66 points, most of which are off the screen.
fn terrain() -> Path {
    let mut rng = Rng::new(1);
    let mut path = Path::new();
    path.move_to(TERRAIN.max);
    path.line_to(TERRAIN.max.with_x(0.0));
    for point in 0..64 {
        path.line_to(vec2(
            point as f32 * TERRAIN.max.x / 63.0,
            rng.range(250.0..480.0),
        ));
    }
    path.close();
    path
}

/// A flower of five curved petals.
fn badge() -> Path {
    let at = |step: u32, radius: f32| Vec2::from_angle(step as f32 * TAU / 10.0) * radius;
    let mut path = Path::new();
    path.move_to(at(0, 0.3));
    for petal in 0..5 {
        path.quad_to(at(2 * petal + 1, 1.5), at(2 * petal + 2, 0.3));
    }
    path.close();
    path
}

fn text(canvas: &mut Canvas, frame: &u32) {
    const LINE: &str = "The quick brown fox jumps over the lazy dog, and scores 1234567890 points for its pains at frame";
    canvas.set_look(Look::PLAIN);
    for row in 0..40 {
        let at = vec2(10.0, 4.0 + row as f32 * 18.0);
        canvas.text(format_args!("{LINE} {frame:03}"), at, Text::new(11.0, INK));
    }
}
