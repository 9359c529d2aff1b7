//! Whole frames, pass by pass.

use crate::Outcome;
use crate::scenes::{self, SIZE, Scene};
use beamline::{Canvas, Color, Image, Look, Quality, Resources, Rng, Stroke, Vec2, vec2};
use beamline_draw::DrawList;
use beamline_vk::{Config, Pass, Renderer};
use std::sync::Arc;
use std::time::{Duration, Instant};
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_hud, draw_world};

const WARM_UP: u32 = 4;
/// Seconds into the first level: two swarms, a cave mouth and a full gun.
const BUSY_MOMENT: f32 = 73.0;

/// The medians of a scene: canvas, upload, each pass and the whole frame in milliseconds; and the bytes uploaded.
struct Row {
    times: Vec<f64>,
    bytes: u64,
}

impl Row {
    fn frame(&self) -> f64 {
        self.times[self.times.len() - 1]
    }

    fn print(&self, name: &str, copy: &Row) {
        let times: Vec<_> = self.times.iter().map(|time| format!("{time:.2}")).collect();
        println!("| {} | {} | {:.2} |", name.to_lowercase(), times.join(" | "), self.frame() / copy.frame());
    }
}

struct Bench {
    renderer: Renderer,
    resources: Resources,
    frames: u32,
}

pub(crate) fn report(frames: u32) -> Outcome {
    let mut bench = Bench { renderer: Renderer::headless(Config::default())?, resources: Resources::default(), frames };
    println!("{}, {}x{}, medians of {frames} frames in ms\n", bench.renderer.info().name, SIZE.x, SIZE.y);
    let passes: Vec<_> = Pass::ALL.iter().map(|pass| pass.name()).collect();
    println!(
        "| scene | canvas | upload | {} | frame | copies |\n|---{}|",
        passes.join(" | "),
        "|---:".repeat(passes.len() + 4)
    );

    let texture =
        bench.resources.add_texture("copied", &Image::from_fn(SIZE, |at| [at.x as u8, at.y as u8, 0, 255]))?;
    // The best of several, since a slow yardstick would flatter everything else.
    let mut copy = bilinear_copy(&mut bench, texture)?;
    for _ in 0..5 {
        copy = std::cmp::min_by(copy, bilinear_copy(&mut bench, texture)?, |a, b| a.frame().total_cmp(&b.frame()));
    }
    copy.print("one bilinear copy", &copy);
    for scene in Scene::ALL {
        let row = bench.row(
            Vec::new(),
            |points, frame| *points = scene.points(frame),
            |canvas, points| scenes::draw(canvas, scene, points),
        )?;
        row.print(&format!("{scene:?}"), &copy);
    }
    for quality in [Quality::High, Quality::Medium, Quality::Low] {
        game(&mut bench, "perimeter", quality, Style::BASIC)?.print(&format!("game, {quality:?}"), &copy);
    }
    let mut style = Style::BASIC.clone();
    style.load_backdrops(&mut bench.resources)?;
    println!("\n| level | high, ms | copies | low, ms | copies |\n|---|---:|---:|---:|---:|");
    for (level, _) in vstrike_assets::LEVELS {
        let [high, low] = [Quality::High, Quality::Low].map(|quality| game(&mut bench, level, quality, &style));
        let cell = |row: Row| format!("{:.1} | {:.2}", row.frame(), row.frame() / copy.frame());
        println!("| {level} | {} | {} |", cell(high?), cell(low?));
    }
    Ok(())
}

fn bilinear_copy(bench: &mut Bench, texture: beamline::Texture) -> Outcome<Row> {
    let copy = bench.row(
        (),
        |(), _| (),
        |canvas, ()| {
            canvas.set_look(Look::PLAIN);
            canvas.texture(texture, canvas.visible(), Color::WHITE);
        },
    )?;
    // The copy is to be the sampling pass alone, without the clear before it.
    let clear = bench.row((), |(), _| (), |canvas, ()| canvas.set_look(Look::PLAIN))?;
    Ok(Row { times: copy.times.iter().zip(clear.times).map(|(copy, clear)| (copy - clear).max(0.0)).collect(), ..copy })
}

fn game(bench: &mut Bench, level: &str, quality: Quality, style: &Style) -> Outcome<Row> {
    let (mut run, mut autopilot) =
        (Run::new(Arc::new(Mission::find(level.as_ref())?), Setup::default()), Autopilot::default());
    let mut play = |run: &mut Run, ticks| (0..ticks).for_each(|_| run.step(autopilot.actions(run)));
    play(&mut run, ticks(BUSY_MOMENT));
    let draw = |canvas: &mut Canvas, run: &Run| {
        let moment = Moment::new(run, 0.5, quality, style);
        draw_world(canvas, &moment);
        draw_hud(canvas, &moment);
    };
    bench.renderer.set_quality(quality);
    bench.row(run, |run, _| play(run, 2), draw)
}

/// The cost of ten and a hundred times the segments.
pub(crate) fn scaling() -> Outcome {
    let mut bench =
        Bench { renderer: Renderer::headless(Config::default())?, resources: Resources::default(), frames: 5 };
    println!(
        "| segments | frame, ms | bytes | time, against the row above | bytes, likewise |\n|---:|---:|---:|---:|---:|"
    );
    let mut last: Option<Row> = None;
    for count in [10_000, 100_000, 1_000_000] {
        let mut rng = Rng::new(1);
        let lines: Vec<_> =
            (0..count).map(|_| (vec2(rng.unit(), rng.unit()) * SIZE.as_vec2(), rng.direction() * 8.0)).collect();
        let row = bench.row(
            lines,
            |_, _| (),
            |canvas, lines: &Vec<(Vec2, Vec2)>| {
                canvas.set_look(Look::PLAIN);
                lines
                    .iter()
                    .for_each(|(from, span)| canvas.line(*from, from + span, Stroke::new(scenes::WIDTH, Color::WHITE)));
            },
        )?;
        let ratios = last.map_or(" | ".to_owned(), |last| {
            format!("{:.1} | {:.1}", row.frame() / last.frame(), row.bytes as f64 / last.bytes as f64)
        });
        println!("| {count} | {:.1} | {} | {ratios} |", row.frame(), row.bytes);
        last = Some(row);
    }
    Ok(())
}

impl Bench {
    /// Times drawing `state` and rendering it. Advancing it is not timed.
    fn row<S>(
        &mut self,
        mut state: S,
        mut advance: impl FnMut(&mut S, u32),
        draw: impl Fn(&mut Canvas, &S),
    ) -> Outcome<Row> {
        let mut list = DrawList::default();
        list.set_resources(Some(&self.resources));
        let mut columns = vec![Vec::new(); Pass::ALL.len() + 3];
        for frame in 0..WARM_UP + self.frames {
            advance(&mut state, frame);
            let start = Instant::now();
            draw(&mut list.begin(SIZE), &state);
            let canvas = start.elapsed();
            if !self.renderer.render(&list)?.wait_for(Duration::from_secs(60)) {
                return Err("the GPU did not finish a frame".into());
            }
            let (whole, stats) = (start.elapsed(), self.renderer.stats());
            let passes = Pass::ALL.iter().map(|pass| stats.gpu.map(|times| times.pass(*pass)));
            let times = [Some(canvas), Some(stats.upload)].into_iter().chain(passes).chain([Some(whole)]);
            columns.iter_mut().zip(times).filter(|_| frame >= WARM_UP).for_each(|(column, time)| column.extend(time));
        }
        let median = |mut column: Vec<Duration>| {
            column.sort();
            column.get(column.len() / 2).map_or(f64::NAN, |time| time.as_secs_f64() * 1e3)
        };
        Ok(Row { times: columns.into_iter().map(median).collect(), bytes: self.renderer.stats().uploaded })
    }
}
