//! The frame times that are logged when a run ends.

use beamline_trace::{GPU_PASSES, Record, percentile};

/// Percentiles cover this many of the latest frames.
const KEPT: usize = 1 << 16;

pub(super) struct Summary {
    /// A ring, in milliseconds.
    intervals: Vec<f32>,
    frames: usize,
    /// The total of each GPU pass, over the frames that were timed.
    passes: [f64; GPU_PASSES.len()],
    timed_frames: u32,
    /// Where the passes of the last of those ran.
    place: &'static str,
}

impl Summary {
    pub(super) fn new() -> Self {
        Self {
            intervals: vec![0.0; KEPT],
            frames: 0,
            passes: Default::default(),
            timed_frames: 0,
            place: "",
        }
    }

    pub(super) fn add(&mut self, record: &Record) {
        self.intervals[self.frames % KEPT] = record.interval;
        self.frames += 1;
        if let Some(times) = record.gpu() {
            for (total, time) in self.passes.iter_mut().zip(times) {
                *total += f64::from(*time);
            }
            self.timed_frames += 1;
            self.place = place_of_passes(record);
        }
    }

    pub(super) fn log(&mut self) {
        let intervals = &mut self.intervals[..self.frames.min(KEPT)];
        intervals.sort_unstable_by(f32::total_cmp);
        let [p50, p99, max] = [50.0, 99.0, 100.0].map(|percent| percentile(intervals, percent));
        if self.frames > 0 {
            log::info!(
                "{} frames: p50 {p50:.2} ms, p99 {p99:.2} ms, max {max:.2} ms",
                self.frames
            );
        }
        if self.timed_frames > 0 {
            let means = GPU_PASSES.iter().zip(self.passes).map(|(pass, total)| {
                format!("{pass} {:.2} ms", total / f64::from(self.timed_frames))
            });
            log::info!(
                "{} means: {}",
                self.place,
                means.collect::<Vec<_>>().join(", ")
            );
        }
    }
}

pub(super) fn place_of_passes(record: &Record) -> &'static str {
    match record.renderer {
        Some(beamline_trace::Renderer::Cpu) => "CPU",
        _ => "GPU",
    }
}
