//! Whole frames, pass by pass.

use crate::bench::{Bench, Costs};
use crate::figures::{Outcome, print_heading};
use crate::scenes::{self, SIZE, Scene};
use beamline::{Canvas, Color, Look, Quality, Rng, Stroke, vec2};
use beamline_vk::Pass;
use std::sync::Arc;
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_hud, draw_world};

/// Seconds into the first level: two swarms, a cave mouth and a full gun.
const BUSY_MOMENT: f32 = 73.0;
/// As at 60 frames a second.
const TICKS_PER_FRAME: u32 = 2;

pub(crate) fn report(frames: u32) -> Outcome {
    let mut bench = Bench::new(frames)?;
    let device = &bench.renderer.info().name;
    let [width, height] = SIZE.to_array();
    println!("{device}, {width}x{height}, medians of {frames} frames in ms\n");
    report_passes(&mut bench)?;
    println!();
    report_levels(&mut bench)
}

fn report_passes(bench: &mut Bench) -> Outcome {
    let mut titles = vec!["scene", "canvas", "upload"];
    titles.extend(Pass::ALL.iter().map(|pass| pass.name()));
    titles.extend(["frame", "a copy", "copies"]);
    print_heading(&titles);
    for scene in Scene::ALL {
        let costs = bench.measure(
            Vec::new(),
            |points, frame| *points = scene.points(frame),
            |canvas, points| scenes::draw(canvas, scene, points),
        )?;
        print_passes(&format!("{scene:?}"), &costs);
    }
    for quality in [Quality::High, Quality::Medium, Quality::Low] {
        let costs = game(bench, "perimeter", quality, Style::BASIC)?;
        print_passes(&format!("game, {quality:?}"), &costs);
    }
    Ok(())
}

fn print_passes(name: &str, costs: &Costs) {
    let mut columns = vec![&costs.canvas, &costs.upload];
    columns.extend(&costs.passes);
    columns.extend([&costs.frame, &costs.copy]);
    print!("| {} |", name.to_lowercase());
    for samples in columns {
        print!(" {:.2} |", samples.median());
    }
    println!(" {:.2} |", costs.copies());
}

fn report_levels(bench: &mut Bench) -> Outcome {
    let mut style = Style::BASIC.clone();
    style.load_backdrops(&mut bench.resources)?;
    print_heading(&["level", "high, ms", "copies", "low, ms", "copies"]);
    let cells = |costs: Costs| format!("{:.1} | {:.2}", costs.frame.median(), costs.copies());
    for (level, _) in vstrike_assets::LEVELS {
        let high = cells(game(bench, level, Quality::High, &style)?);
        let low = cells(game(bench, level, Quality::Low, &style)?);
        println!("| {level} | {high} | {low} |");
    }
    Ok(())
}

fn game(bench: &mut Bench, level: &str, quality: Quality, style: &Style) -> Outcome<Costs> {
    let mut run = Run::new(Arc::new(Mission::find(level.as_ref())?), Setup::default());
    let mut autopilot = Autopilot::default();
    let mut play = |run: &mut Run, ticks| {
        for _ in 0..ticks {
            run.step(autopilot.actions(run));
        }
    };
    play(&mut run, ticks(BUSY_MOMENT));
    let draw = |canvas: &mut Canvas, run: &Run| {
        let moment = Moment::new(run, 0.5, quality, style);
        draw_world(canvas, &moment);
        draw_hud(canvas, &moment);
    };
    bench.renderer.set_quality(quality);
    bench.measure(run, |run, _| play(run, TICKS_PER_FRAME), draw)
}

/// The cost of ten and a hundred times the segments.
pub(crate) fn scaling() -> Outcome {
    let mut bench = Bench::new(9)?;
    print_heading(&[
        "segments",
        "frame, ms",
        "bytes",
        "time in copies, against the row above",
        "bytes, likewise",
    ]);
    let mut last: Option<Costs> = None;
    for count in [10_000, 100_000, 1_000_000] {
        let costs = segments(&mut bench, count)?;
        let frame = costs.frame.median();
        print!("| {count} | {frame:.1} | {} |", costs.bytes);
        match last {
            Some(last) => {
                let time = costs.copies() / last.copies();
                let bytes = costs.bytes as f64 / last.bytes as f64;
                println!(" {time:.1} | {bytes:.1} |");
            }
            None => println!(" | |"),
        }
        last = Some(costs);
    }
    Ok(())
}

fn segments(bench: &mut Bench, count: usize) -> Outcome<Costs> {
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
    bench.measure((), |_, _| (), draw)
}
