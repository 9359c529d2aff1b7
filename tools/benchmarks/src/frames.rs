//! Whole frames, pass by pass.

use crate::Outcome;
use crate::scenes::{self, SIZE, Scene};
use beamline::{Canvas, Color, Image, Look, Quality, Resources, Rng, Stroke, Texture, Vec2, vec2};
use beamline_draw::DrawList;
use beamline_vk::{Config, Pass, Renderer};
use std::sync::Arc;
use std::time::{Duration, Instant};
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_hud, draw_world};

const WARM_UP: u32 = 4;
/// Seconds into the first level: two swarms, a cave mouth and a full gun.
const BUSY_MOMENT: f32 = 73.0;

/// The medians of a scene: canvas, upload, each pass and the whole frame in milliseconds; and the
/// bytes uploaded.
struct Row {
    times: Vec<f64>,
    bytes: u64,
    /// One full-screen bilinear copy, measured between the scene's frames so that both meet the
    /// same noise.
    copy: f64,
}

impl Row {
    fn frame(&self) -> f64 {
        self.times[self.times.len() - 1]
    }

    fn copies(&self) -> f64 {
        self.frame() / self.copy
    }

    fn print(&self, name: &str) {
        let times: Vec<_> = self.times.iter().map(|time| format!("{time:.2}")).collect();
        println!(
            "| {} | {} | {:.2} | {:.2} |",
            name.to_lowercase(),
            times.join(" | "),
            self.copy,
            self.copies()
        );
    }
}

struct Bench {
    renderer: Renderer,
    resources: Resources,
    copied: Texture,
    frames: u32,
}

pub(crate) fn report(frames: u32) -> Outcome {
    let mut bench = Bench::new(frames)?;
    println!(
        "{}, {}x{}, medians of {frames} frames in ms\n",
        bench.renderer.info().name,
        SIZE.x,
        SIZE.y
    );
    let passes: Vec<_> = Pass::ALL.iter().map(|pass| pass.name()).collect();
    println!(
        "| scene | canvas | upload | {} | frame | a copy | copies |\n|---{}|",
        passes.join(" | "),
        "|---:".repeat(passes.len() + 5)
    );

    for scene in Scene::ALL {
        let row = bench.row(
            Vec::new(),
            |points, frame| *points = scene.points(frame),
            |canvas, points| scenes::draw(canvas, scene, points),
        )?;
        row.print(&format!("{scene:?}"));
    }
    for quality in [Quality::High, Quality::Medium, Quality::Low] {
        game(&mut bench, "perimeter", quality, Style::BASIC)?.print(&format!("game, {quality:?}"));
    }
    let mut style = Style::BASIC.clone();
    style.load_backdrops(&mut bench.resources)?;
    println!("\n| level | high, ms | copies | low, ms | copies |\n|---|---:|---:|---:|---:|");
    for (level, _) in vstrike_assets::LEVELS {
        let [high, low] =
            [Quality::High, Quality::Low].map(|quality| game(&mut bench, level, quality, &style));
        let cell = |row: Row| format!("{:.1} | {:.2}", row.frame(), row.copies());
        println!("| {level} | {} | {} |", cell(high?), cell(low?));
    }
    Ok(())
}

fn game(bench: &mut Bench, level: &str, quality: Quality, style: &Style) -> Outcome<Row> {
    let (mut run, mut autopilot) = (
        Run::new(Arc::new(Mission::find(level.as_ref())?), Setup::default()),
        Autopilot::default(),
    );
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
    let mut bench = Bench::new(9)?;
    println!(
        "| segments | frame, ms | bytes | time in copies, against the row above | bytes, likewise |\n|---:|---:|---:|---:|---:|"
    );
    let mut last: Option<Row> = None;
    for count in [10_000, 100_000, 1_000_000] {
        let mut rng = Rng::new(1);
        let lines: Vec<_> = (0..count)
            .map(|_| {
                (
                    vec2(rng.unit(), rng.unit()) * SIZE.as_vec2(),
                    rng.direction() * 8.0,
                )
            })
            .collect();
        let row = bench.row(
            lines,
            |_, _| (),
            |canvas, lines: &Vec<(Vec2, Vec2)>| {
                canvas.set_look(Look::PLAIN);
                lines.iter().for_each(|(from, span)| {
                    canvas.line(*from, from + span, Stroke::new(scenes::WIDTH, Color::WHITE))
                });
            },
        )?;
        let ratios = last.map_or(" | ".to_owned(), |last| {
            format!(
                "{:.1} | {:.1}",
                row.copies() / last.copies(),
                row.bytes as f64 / last.bytes as f64
            )
        });
        println!(
            "| {count} | {:.1} | {} | {ratios} |",
            row.frame(),
            row.bytes
        );
        last = Some(row);
    }
    Ok(())
}

impl Bench {
    fn new(frames: u32) -> Outcome<Self> {
        let mut resources = Resources::default();
        let copied = resources.add_texture(
            "copied",
            &Image::from_fn(SIZE, |at| [at.x as u8, at.y as u8, 0, 255]),
        )?;
        Ok(Self {
            renderer: Renderer::headless(Config::default())?,
            resources,
            copied,
            frames,
        })
    }

    /// The time to draw a list, and the time until it has been rendered too.
    fn time(
        &mut self,
        list: &mut DrawList,
        draw: impl FnOnce(&mut Canvas),
    ) -> Outcome<[Duration; 2]> {
        let start = Instant::now();
        draw(&mut list.begin(SIZE));
        let canvas = start.elapsed();
        if !self
            .renderer
            .render(list)?
            .wait_for(Duration::from_secs(60))
        {
            return Err("the GPU did not finish a frame".into());
        }
        Ok([canvas, start.elapsed()])
    }

    /// The sampling pass alone, without the clear before it.
    fn copy(&mut self, list: &mut DrawList) -> Outcome<Duration> {
        let texture = self.copied;
        let [_, copy] = self.time(list, |canvas| {
            canvas.set_look(Look::PLAIN);
            canvas.texture(texture, canvas.visible(), Color::WHITE);
        })?;
        Ok(copy.saturating_sub(self.time(list, |canvas| canvas.set_look(Look::PLAIN))?[1]))
    }

    /// Times drawing `state` and rendering it. Advancing it is not timed.
    fn row<S>(
        &mut self,
        mut state: S,
        mut advance: impl FnMut(&mut S, u32),
        draw: impl Fn(&mut Canvas, &S),
    ) -> Outcome<Row> {
        let mut list = DrawList::default();
        list.set_resources(Some(&self.resources));
        let (mut columns, mut copies) = (vec![Vec::new(); Pass::ALL.len() + 3], Vec::new());
        let mut bytes = 0;
        for frame in 0..WARM_UP + self.frames {
            advance(&mut state, frame);
            let [canvas, whole] = self.time(&mut list, |canvas| draw(canvas, &state))?;
            let upload = self.renderer.stats().upload;
            bytes = self.renderer.stats().uploaded;
            // A frame's GPU times come with the next frame.
            self.time(&mut list, |canvas| canvas.set_look(Look::PLAIN))?;
            let passes = Pass::ALL
                .iter()
                .map(|pass| self.renderer.stats().gpu.map(|times| times.pass(*pass)));
            let times = [Some(canvas), Some(upload)]
                .into_iter()
                .chain(passes)
                .chain([Some(whole)]);
            columns
                .iter_mut()
                .zip(times)
                .filter(|_| frame >= WARM_UP)
                .for_each(|(column, time)| column.extend(time));
            copies.push(self.copy(&mut list)?);
        }
        let median = |mut column: Vec<Duration>| {
            column.sort();
            column
                .get(column.len() / 2)
                .map_or(f64::NAN, |time| time.as_secs_f64() * 1e3)
        };
        Ok(Row {
            times: columns.into_iter().map(median).collect(),
            bytes,
            copy: median(copies),
        })
    }
}
