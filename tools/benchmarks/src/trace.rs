//! The cost of tracing.

use crate::figures::Outcome;
use beamline::{App, Canvas, Context, Frame, Game, Headless};
use beamline_trace::{Phase, Record, Trace, Tracer, TracerConfig};
use std::path::Path;
use std::time::{Duration, Instant};

const FRAMES: u32 = 1_000_000;
/// Pushed at a time. Between batches the worker catches up, as it does between real frames.
const BATCH: u32 = 10_000;

struct Nothing;

impl Game for Nothing {
    fn tick(&mut self, _: &mut Context) {}
    fn draw(&self, _: &mut Canvas, _: &Frame) {}
}

pub(crate) fn report() -> Outcome {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("run.csv");
    println!("pushing a record on the ring: {:?}", time_push(&path)?);
    let frame = time_empty_frame();
    println!("a frame of an empty game on the event thread, with its timing and record: {frame:?}");

    let start = Instant::now();
    let series = Trace::load(&path)?.series.remove(0);
    series.hitches(17.0);
    let reading = start.elapsed();
    let frames = series.frames.len();
    println!("reading {frames} frames of CSV and blaming their hitches: {reading:.2?}");
    Ok(())
}

/// Writes a long trace, and gives the time to push one record of it.
fn time_push(path: &Path) -> Outcome<Duration> {
    let mut config = TracerConfig::default();
    config.file = Some(path.to_owned());
    let mut tracer = Tracer::start(config)?;
    let mut record = Record::default();
    let mut pushing = Duration::ZERO;
    for _ in 0..FRAMES / BATCH {
        let start = Instant::now();
        for _ in 0..BATCH {
            record.interval = 16.0 + (record.frame % 13) as f32 / 10.0;
            record.frame += 1;
            record.set_phase(Phase::Sim, record.interval / 7.0);
            tracer.push(&record);
        }
        pushing += start.elapsed();
        std::thread::sleep(Duration::from_millis(200));
    }
    tracer.finish()?;
    Ok(pushing / FRAMES)
}

fn time_empty_frame() -> Duration {
    let mut headless = Headless::new(&App::new("bench"));
    let start = Instant::now();
    for _ in 0..FRAMES {
        headless.step(&mut Nothing, Duration::from_secs(1) / 120);
    }
    start.elapsed() / FRAMES
}
