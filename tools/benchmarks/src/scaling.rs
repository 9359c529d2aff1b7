//! How a frame's cost follows its threads, its pixels and its load.

use crate::bench::{Bench, Costs, Entrant, Rig};
use crate::figures::{Outcome, print_heading};
use crate::game::Flight;
use crate::scenes::{self, SIZE, Scene};
use beamline::{Canvas, Color, Look, Quality, Rng, Stroke, UVec2, Vec2, uvec2, vec2};
use vstrike_view::Style;

const FULL_HD: UVec2 = uvec2(1920, 1080);
const HEAVY: u32 = 10;
/// The frames between the copies of a scene that make up its heavy load.
const COPIES_APART: u32 = 97;

pub(crate) fn report(frames: u32) -> Outcome {
    report_cpu(&mut Bench::new(frames)?)?;
    println!();
    report_segments(&mut Bench::new(9)?)
}

fn report_cpu(bench: &mut Bench) -> Outcome {
    print_heading(&[
        "CPU renderer, ms (times the first)",
        "two threads",
        "one thread",
        "no AVX2",
        "1920x1080",
        "ten times the load",
    ]);
    for scene in Scene::ALL {
        let advance = |copies: &mut Vec<Vec<Vec2>>, frame| {
            *copies = (0..HEAVY)
                .map(|copy| scene.points(frame + copy * COPIES_APART))
                .collect();
        };
        let draw = |canvas: &mut Canvas, copies: &Vec<Vec<Vec2>>, copy: usize| {
            scenes::draw(&mut canvas.fitted(SIZE.as_vec2()), scene, &copies[copy]);
        };
        print_row(
            &format!("{scene:?}").to_lowercase(),
            &compare(bench, Vec::new(), advance, draw)?,
        );
    }
    let draw =
        |canvas: &mut Canvas, flight: &Flight, _| flight.draw(canvas, Quality::High, Style::BASIC);
    print_row(
        "game, high",
        &compare(bench, Flight::busy()?, Flight::advance, draw)?,
    );
    Ok(())
}

/// `draw` is told which copy of the scene to draw.
fn compare<State>(
    bench: &mut Bench,
    state: State,
    advance: impl FnMut(&mut State, u32),
    draw: impl Fn(&mut Canvas, &State, usize),
) -> Outcome<[Costs; 5]> {
    let once = |canvas: &mut Canvas, state: &State| draw(canvas, state, 0);
    let heavily = |canvas: &mut Canvas, state: &State| {
        for copy in 0..HEAVY as usize {
            draw(canvas, state, copy);
        }
    };
    let without_avx2 = Rig::cpu_with(|config| {
        config.threads = 2.try_into().ok();
        config.baseline_only = true;
    });
    let entrants: [Entrant<State>; 5] = [
        (Rig::cpu_on(2), &once),
        (Rig::cpu_on(1), &once),
        (without_avx2, &once),
        (Rig::cpu_on(2).sized(FULL_HD), &once),
        (Rig::cpu_on(2), &heavily),
    ];
    bench.measure(state, advance, entrants)
}

fn print_row(name: &str, all: &[Costs]) {
    let first = all[0].frame.median();
    print!("| {name} | {first:.2} |");
    for costs in &all[1..] {
        let time = costs.frame.median();
        print!(" {time:.2} ({:.2}) |", time / first);
    }
    println!();
}

fn report_segments(bench: &mut Bench) -> Outcome {
    print_heading(&[
        "segments",
        "CPU renderer, ms",
        "Vulkan, ms",
        "bytes uploaded to Vulkan",
    ]);
    for count in [10_000, 100_000, 1_000_000] {
        let mut rng = Rng::new(1);
        let mut lines = Vec::new();
        for _ in 0..count {
            let from = vec2(rng.unit(), rng.unit()) * SIZE.as_vec2();
            lines.push([from, from + rng.direction() * 8.0]);
        }
        let draw = |canvas: &mut Canvas, _: &()| {
            canvas.set_look(Look::PLAIN);
            for &[from, to] in &lines {
                canvas.line(from, to, Stroke::new(scenes::WIDTH, Color::WHITE));
            }
        };
        let [cpu, vulkan] =
            bench.measure((), |_, _| (), [(Rig::cpu(), &draw), (Rig::vulkan(), &draw)])?;
        println!(
            "| {count} | {:.1} | {:.1} | {} |",
            cpu.frame.median(),
            vulkan.frame.median(),
            vulkan.bytes
        );
    }
    Ok(())
}
