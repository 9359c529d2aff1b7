//! Whole frames on both renderers, pass by pass.

use crate::bench::{Bench, Costs, Rig};
use crate::figures::{Outcome, print_heading};
use crate::game::{Flight, LONGEST_LEVEL};
use crate::scenes::{self, SIZE, Scene};
use beamline::{Canvas, Look, Quality, Vec2};
use beamline_vk::Pass;
use std::time::Duration;
use vstrike_view::Style;

pub(crate) fn report(frames: u32) -> Outcome {
    let mut bench = Bench::new(frames)?;
    let device = &bench.renderer.info().name;
    let [width, height] = SIZE.to_array();
    println!("{device}, {width}x{height}, medians of {frames} frames in ms\n");
    report_passes(&mut bench, "CPU renderer", Rig::cpu)?;
    println!();
    report_passes(&mut bench, "Vulkan", Rig::vulkan)
}

fn report_passes(bench: &mut Bench, title: &str, rig: fn() -> Rig) -> Outcome {
    let mut titles = vec![title, "canvas"];
    titles.extend(Pass::ALL.iter().map(|pass| pass.name()));
    titles.extend(["frame", "a copy", "copies"]);
    print_heading(&titles);
    for scene in Scene::ALL {
        let draw = |canvas: &mut Canvas, points: &Vec<Vec2>| scenes::draw(canvas, scene, points);
        let advance = |points: &mut _, frame| *points = scene.points(frame);
        let [costs] = bench.measure(Vec::new(), advance, [(rig(), &draw)])?;
        print_passes(&format!("{scene:?}"), &costs);
    }
    for (name, quality, look) in [
        ("high", Quality::High, Look::GLOW),
        ("medium", Quality::Medium, Look::GLOW),
        ("low", Quality::Low, Look::GLOW),
        ("high, arcade look", Quality::High, Look::ARCADE),
    ] {
        let mut style = Style::BASIC.clone();
        style.look = look;
        let draw = |canvas: &mut Canvas, flight: &Flight| flight.draw(canvas, quality, &style);
        let entrants = [(rig().at(quality), &draw as _)];
        let [costs] = bench.measure(Flight::busy()?, Flight::advance, entrants)?;
        print_passes(&format!("game, {name}"), &costs);
    }
    Ok(())
}

fn print_passes(name: &str, costs: &Costs) {
    let mut columns = vec![&costs.canvas];
    columns.extend(&costs.passes);
    columns.extend([&costs.frame, &costs.copy]);
    print!("| {} |", name.to_lowercase());
    for samples in columns {
        print!(" {:.2} |", samples.median());
    }
    println!(" {:.2} |", costs.copies());
}

/// The slowest second of each level, at high quality.
pub(crate) fn levels(frames: u32) -> Outcome {
    let mut bench = Bench::new(frames)?;
    let mut style = Style::BASIC.clone();
    style.load_backdrops(&mut bench.resources)?;
    let draw = |canvas: &mut Canvas, flight: &Flight| flight.draw(canvas, Quality::High, &style);
    print_heading(&[
        "level",
        "second",
        "CPU renderer, ms",
        "copies",
        "Vulkan, ms",
        "copies",
        "most draws",
    ]);
    for (level, _) in vstrike_assets::LEVELS {
        let Survey {
            slowest,
            most_draws,
        } = survey(&mut bench, level, draw)?;
        let flight = Flight::new(level, slowest as f32)?;
        let entrants = [(Rig::cpu(), &draw as _), (Rig::vulkan(), &draw as _)];
        print!("| {level} | {slowest} |");
        for costs in bench.measure(flight, |_, _| (), entrants)? {
            print!(" {:.1} | {:.2} |", costs.frame.median(), costs.copies());
        }
        println!(" {most_draws} |");
    }
    Ok(())
}

/// What a look at every second of a level finds.
struct Survey {
    /// The second that the CPU renderer takes longest over.
    slowest: u32,
    most_draws: usize,
}

fn survey(bench: &mut Bench, level: &str, draw: impl Fn(&mut Canvas, &Flight)) -> Outcome<Survey> {
    let mut flight = Flight::new(level, 0.0)?;
    let mut rig = Rig::cpu();
    let mut survey = Survey {
        slowest: 0,
        most_draws: 0,
    };
    let mut longest = Duration::ZERO;
    for second in 1..=LONGEST_LEVEL {
        flight.play(1.0);
        // The best of a few, since noise only ever adds.
        let mut time = Duration::MAX;
        for _ in 0..4 {
            if time > longest {
                time = time.min(bench.once(&mut rig, |canvas| draw(canvas, &flight))?);
            }
        }
        if time > longest {
            longest = time;
            survey.slowest = second;
        }
        survey.most_draws = survey.most_draws.max(bench.commands());
        if flight.is_over() {
            break;
        }
    }
    Ok(survey)
}
