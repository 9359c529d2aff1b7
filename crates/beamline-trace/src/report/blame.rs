//! Finding the cause of a slow frame: whatever took longest beyond what it usually takes.

use crate::statistics::sorted;
use crate::{Event, GPU_PASSES, Phase, Record, Series, Source, percentile};
use serde::Serialize;

/// Medians are taken over at most this many frames, evenly spread.
const SAMPLES: usize = 20_000;

/// A slow frame, and why it was.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Hitch {
    /// Its number.
    pub frame: u64,
    /// When it began.
    pub time_s: f64,
    /// How long it took.
    pub interval_ms: f32,
    /// The cause, in a few words.
    pub cause: String,
    /// The figures behind the cause, and the frame's events and marker.
    pub detail: String,
}

impl Series {
    /// The frames that took longer than `limit` milliseconds.
    pub fn hitches(&self, limit: f32) -> Vec<Hitch> {
        let usual = Usual::of(self);
        (0..self.frames.len())
            .filter(|&index| self.frames[index].interval > limit)
            .map(|index| usual.blame(&self.frames, index))
            .collect()
    }
}

/// The median of each part of a frame.
struct Usual {
    source: Source,
    phases: [f32; Phase::ALL.len()],
    unaccounted: f32,
    gpu: [f32; GPU_PASSES.len()],
}

impl Usual {
    fn of(series: &Series) -> Self {
        let sample = || {
            series
                .frames
                .iter()
                .step_by(series.frames.len().div_ceil(SAMPLES))
        };
        let median = |part: &dyn Fn(&Record) -> Option<f32>| {
            percentile(&sorted(sample().filter_map(part)), 50.0)
        };
        Self {
            source: series.source,
            phases: std::array::from_fn(|phase| median(&|frame| Some(frame.phases[phase]))),
            unaccounted: median(&|frame| Some(frame.unaccounted())),
            gpu: std::array::from_fn(|pass| median(&|frame| Some(frame.gpu()?[pass]))),
        }
    }

    fn blame(&self, frames: &[Record], index: usize) -> Hitch {
        let frame = &frames[index];
        let parts = Phase::ALL
            .iter()
            .map(|&phase| (Some(phase), frame.phase(phase), self.phases[phase as usize]));
        // Sleeping is never a cause: it only fills what is left of a refresh.
        let parts = parts.filter(|part| part.0 != Some(Phase::Pacing)).chain([(
            None,
            frame.unaccounted(),
            self.unaccounted,
        )]);
        let (phase, took, usual) = parts
            .max_by(|a, b| (a.1 - a.2).total_cmp(&(b.1 - b.2)))
            .unwrap_or_default();

        let is_wait = matches!(
            phase,
            Some(Phase::SlotWait | Phase::Acquire | Phase::Submit | Phase::Present)
        );
        // A wait is for this frame's GPU work if it comes after the submit, and otherwise for an
        // earlier frame's.
        let newest = if matches!(phase, Some(Phase::SlotWait | Phase::Acquire)) {
            index
        } else {
            index + 1
        };
        let slow_pass = self.slowest_pass(&frames[index.saturating_sub(2)..newest]);
        let (cause, mut detail) = match slow_pass {
            _ if self.source == Source::MangoHud => ("not recorded".to_owned(), String::new()),
            Some((number, pass, time))
                if (is_wait || self.source == Source::PresentMon)
                    && time - self.gpu[pass] > (took - usual) * 0.5 =>
            {
                let cause = if self.source == Source::Beamline {
                    format!("GPU pass {}", GPU_PASSES[pass])
                } else {
                    "GPU work".to_owned()
                };
                (
                    cause,
                    format!(
                        "{time:.1} ms in frame {number}, usually {:.1}",
                        self.gpu[pass]
                    ),
                )
            }
            _ => (
                self.words(phase, frame).to_owned(),
                format!("{took:.1} ms, usually {usual:.1}"),
            ),
        };
        for note in frame.notes() {
            detail = format!("{detail}; {note}");
        }
        Hitch {
            frame: frame.frame,
            time_s: frame.time,
            interval_ms: frame.interval,
            cause,
            detail,
        }
    }

    /// The frame, pass and time of the pass that is furthest beyond its usual.
    fn slowest_pass(&self, frames: &[Record]) -> Option<(u64, usize, f32)> {
        let passes = frames.iter().flat_map(|frame| {
            frame
                .gpu()
                .into_iter()
                .flatten()
                .enumerate()
                .map(|(pass, time)| (frame.frame, pass, *time))
        });
        passes.max_by(|a, b| (a.2 - self.gpu[a.1]).total_cmp(&(b.2 - self.gpu[b.1])))
    }

    fn words(&self, phase: Option<Phase>, frame: &Record) -> &'static str {
        let has = |events: &[Event]| frame.events().any(|event| events.contains(&event));
        match phase {
            Some(Phase::Acquire | Phase::Present) => "present back-pressure",
            _ if self.source == Source::PresentMon => "CPU work",
            Some(Phase::Sim) => "sim",
            Some(Phase::Draw) => "CPU drawing",
            Some(Phase::SlotWait) => "fence wait inherited from the frame before",
            Some(Phase::Upload) => "upload",
            Some(Phase::Record) => "command recording",
            Some(Phase::Submit) => "the driver, in submit",
            Some(Phase::Capture) => "frame capture",
            _ if has(&[
                Event::SwapchainRebuild,
                Event::DeviceRebuild,
                Event::QualityChange,
                Event::Startup,
            ]) =>
            {
                "creating GPU resources"
            }
            _ if has(&[Event::Timeout]) => "backing off from the driver",
            _ => "outside the process",
        }
    }
}
