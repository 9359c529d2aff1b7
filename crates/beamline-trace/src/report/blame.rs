//! Finding the cause of a slow frame: whatever took longest beyond what it usually takes.
//!
//! If that was a wait, and a recent GPU pass was slow enough to account for much of it, the pass is
//! blamed instead.

use crate::statistics::median;
use crate::trace::Detail;
use crate::{Event, GPU_PASSES, Phase, Record, Renderer, Series};
use serde::Serialize;

/// Medians are taken over at most this many frames, evenly spread.
const SAMPLES: usize = 20_000;
/// How many earlier frames the GPU may still be working on.
const FRAMES_IN_FLIGHT: usize = 2;
/// The share of a wait's excess that a GPU pass must account for to be blamed.
const GPU_SHARE: f32 = 0.5;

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
    detail: Detail,
    phases: [f32; Phase::ALL.len()],
    unaccounted: f32,
    gpu: [f32; GPU_PASSES.len()],
}

/// The time that a frame spent in one phase, or in none.
struct CpuTime {
    phase: Option<Phase>,
    took: f32,
    usual: f32,
}

impl CpuTime {
    fn excess(&self) -> f32 {
        self.took - self.usual
    }
}

/// The time of one pass of one frame.
struct GpuTime {
    frame: u64,
    pass: &'static str,
    took: f32,
    usual: f32,
}

impl GpuTime {
    fn excess(&self) -> f32 {
        self.took - self.usual
    }
}

/// A cause in a few words, and the figures behind it.
struct Verdict {
    cause: String,
    figures: String,
}

impl Usual {
    fn of(series: &Series) -> Self {
        let stride = series.frames.len().div_ceil(SAMPLES);
        let sample = || series.frames.iter().step_by(stride);
        let of_phase = |phase: usize| median(sample().map(|frame| frame.phases[phase]));
        let of_pass = |pass: usize| median(sample().filter_map(|frame| Some(frame.gpu()?[pass])));
        Self {
            detail: series.source.detail(),
            phases: std::array::from_fn(of_phase),
            unaccounted: median(sample().map(Record::unaccounted)),
            gpu: std::array::from_fn(of_pass),
        }
    }

    fn blame(&self, frames: &[Record], index: usize) -> Hitch {
        let frame = &frames[index];
        let Verdict { cause, figures } = self.verdict(frames, index);
        let mut detail = figures;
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

    fn verdict(&self, frames: &[Record], index: usize) -> Verdict {
        if self.detail == Detail::Intervals {
            return Verdict {
                cause: "not recorded".to_owned(),
                figures: String::new(),
            };
        }
        let cpu = self.slowest_phase(&frames[index]);
        match self.slowest_pass(self.frames_waited_for(cpu.phase, frames, index)) {
            Some(gpu) if gpu.excess() > cpu.excess() * GPU_SHARE => {
                let GpuTime {
                    frame,
                    pass,
                    took,
                    usual,
                } = gpu;
                Verdict {
                    cause: match self.detail {
                        Detail::Phases if cpu.phase == Some(Phase::Record) => {
                            format!("CPU renderer's pass {pass}")
                        }
                        Detail::Phases => format!("GPU pass {pass}"),
                        Detail::Totals | Detail::Intervals => "GPU work".to_owned(),
                    },
                    figures: format!("{took:.1} ms in frame {frame}, usually {usual:.1}"),
                }
            }
            _ => Verdict {
                cause: self.words(cpu.phase, &frames[index]).to_owned(),
                figures: format!("{:.1} ms, usually {:.1}", cpu.took, cpu.usual),
            },
        }
    }

    /// The frames whose passes may have held up this phase of the frame at `index`.
    fn frames_waited_for<'a>(
        &self,
        phase: Option<Phase>,
        frames: &'a [Record],
        index: usize,
    ) -> &'a [Record] {
        let oldest = index.saturating_sub(FRAMES_IN_FLIGHT);
        let is_on_cpu = frames[index].renderer == Some(Renderer::Cpu);
        match phase {
            // There the passes are a part of recording, and nothing waits for them.
            Some(Phase::Record) if is_on_cpu => &frames[index..=index],
            _ if is_on_cpu => &[],
            // These come before the frame's own work is submitted.
            Some(Phase::SlotWait | Phase::Acquire) => &frames[oldest..index],
            Some(Phase::Submit | Phase::Present) => &frames[oldest..=index],
            // A total for the CPU may have a wait inside it.
            _ if self.detail == Detail::Totals => &frames[oldest..=index],
            _ => &[],
        }
    }

    /// The part that is furthest beyond its usual.
    fn slowest_phase(&self, frame: &Record) -> CpuTime {
        // Sleeping is never a cause: it only fills what is left of a refresh.
        let phases = Phase::ALL.iter().filter(|phase| **phase != Phase::Pacing);
        let times = phases.map(|&phase| CpuTime {
            phase: Some(phase),
            took: frame.phase(phase),
            usual: self.phases[phase as usize],
        });
        let unaccounted = CpuTime {
            phase: None,
            took: frame.unaccounted(),
            usual: self.unaccounted,
        };
        match times.max_by(|a, b| a.excess().total_cmp(&b.excess())) {
            Some(slowest) if slowest.excess().total_cmp(&unaccounted.excess()).is_gt() => slowest,
            _ => unaccounted,
        }
    }

    /// The pass that is furthest beyond its usual.
    fn slowest_pass(&self, frames: &[Record]) -> Option<GpuTime> {
        let passes = frames.iter().flat_map(|frame| {
            let times = frame.gpu().unwrap_or_default().iter().enumerate();
            times.map(|(index, &took)| GpuTime {
                frame: frame.frame,
                pass: GPU_PASSES[index],
                took,
                usual: self.gpu[index],
            })
        });
        passes.max_by(|a, b| a.excess().total_cmp(&b.excess()))
    }

    fn words(&self, phase: Option<Phase>, frame: &Record) -> &'static str {
        match phase {
            Some(Phase::Acquire | Phase::Present) => "present back-pressure",
            _ if self.detail == Detail::Totals => "CPU work",
            Some(Phase::Sim) => "sim",
            Some(Phase::Draw) => "CPU drawing",
            Some(Phase::SlotWait) => "fence wait inherited from the frame before",
            Some(Phase::Upload) => "upload",
            Some(Phase::Record) => "command recording",
            Some(Phase::Submit) => "the driver, in submit",
            Some(Phase::Capture) => "frame capture",
            Some(Phase::Pacing) | None => words_for_unaccounted(frame),
        }
    }
}

/// Time in no phase can be explained only by the frame's events.
fn words_for_unaccounted(frame: &Record) -> &'static str {
    use Event::{DeviceRebuild, QualityChange, Startup, SwapchainRebuild, Timeout};
    let has = |events: &[Event]| frame.events().any(|event| events.contains(&event));
    if has(&[SwapchainRebuild, DeviceRebuild, QualityChange, Startup]) {
        "creating GPU resources"
    } else if has(&[Timeout]) {
        "backing off from the driver"
    } else {
        "outside the process"
    }
}
