//! The cost of tracing.

use crate::Outcome;
use beamline::{App, Canvas, Context, Frame, Game, Headless};
use beamline_trace::{Phase, Record, Trace, Tracer, TracerConfig};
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
    let mut config = TracerConfig::default();
    let path = config.file.insert(folder.path().join("run.csv")).clone();
    let (mut tracer, mut record, mut pushing) =
        (Tracer::start(config)?, Record::default(), Duration::ZERO);
    for _ in 0..FRAMES / BATCH {
        let start = Instant::now();
        for _ in 0..BATCH {
            (record.frame, record.interval) =
                (record.frame + 1, 16.0 + (record.frame % 13) as f32 / 10.0);
            record.set_phase(Phase::Sim, record.interval / 7.0);
            tracer.push(&record);
        }
        pushing += start.elapsed();
        std::thread::sleep(Duration::from_millis(200));
    }
    tracer.finish()?;
    println!("pushing a record on the ring: {:?}", pushing / FRAMES);

    let (mut headless, start) = (Headless::new(&App::new("bench")), Instant::now());
    (0..FRAMES).for_each(|_| headless.step(&mut Nothing, Duration::from_secs(1) / 120));
    println!(
        "a frame of an empty game on the event thread, with its timing and record: {:?}",
        start.elapsed() / FRAMES
    );

    let start = Instant::now();
    let series = Trace::load(&path)?.series.remove(0);
    series.hitches(17.0);
    println!(
        "reading {} frames of CSV and blaming their hitches: {:.2?}",
        series.frames.len(),
        start.elapsed()
    );
    Ok(())
}
