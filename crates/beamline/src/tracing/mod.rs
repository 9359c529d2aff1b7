//! Putting each frame's record together, from what the game's side and the render side know.

mod overlay;
mod profiler;
mod summary;

use crate::app::has_extension;
use crate::render::{Pass, Shown};
use crate::{App, Canvas, Error};
use beamline_trace::{Clock, Event, Marker, Phase, Record, Tracer, TracerConfig};
use overlay::Overlay;
use profiler::Profiler;
use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use summary::Summary;

/// The first frames wait for shaders to compile, which is neither a stall nor a hitch.
pub(crate) const WARM_UP_FRAMES: u64 = 4;
/// A record is held back this many frames, until its GPU times can have come.
const GPU_DELAY: usize = 2;

/// What the game's side knows about a frame.
pub(crate) struct Played {
    /// When input was read.
    pub(crate) began: Instant,
    pub(crate) simulated: Instant,
    pub(crate) ticks: u32,
    pub(crate) alpha: f32,
    /// The wall time that the game moved on by, and that which it could not catch up.
    pub(crate) advanced: Duration,
    pub(crate) dropped: Duration,
    pub(crate) marker: Marker,
}

pub(crate) struct Tracing {
    /// The frame in the making. A frame that is skipped adds its costs to the next.
    open: Record,
    input_read: Instant,
    /// The steps in game time of that frame and the two before it, in milliseconds.
    game_steps: [f32; 3],
    /// When the run and the open frame began; `None` before the first.
    starts: Option<(Instant, Instant)>,
    /// Closed frames, each with the renderer's number for it.
    held_back: VecDeque<(u64, Record)>,
    overlay: Overlay,
    summary: Summary,
    tracer: Option<(Tracer, PathBuf)>,
    profiler: Profiler,
}

fn ms(time: Duration) -> f32 {
    time.as_secs_f32() * 1e3
}

impl Tracing {
    pub(crate) fn new() -> Self {
        Self {
            open: Record::default(),
            input_read: Instant::now(),
            game_steps: [0.0; 3],
            starts: None,
            held_back: VecDeque::with_capacity(GPU_DELAY + 1),
            overlay: Overlay::new(),
            summary: Summary::new(),
            tracer: None,
            profiler: Profiler::default(),
        }
    }

    /// Starts the workers, and opens the files that the flags name.
    pub(crate) fn start(&mut self, app: &App) -> Result<(), Error> {
        let mut config = TracerConfig::default();
        config.file = app
            .flags
            .trace
            .clone()
            .filter(|path| !has_extension(path, &["puffin"]));
        (config.dump_folder, config.hitch_ms) = (app.data_subfolder("hitches"), app.flags.hitch_ms);
        let path = config
            .file
            .clone()
            .unwrap_or_else(|| config.dump_folder.clone());
        self.tracer = Some((Tracer::start(config).map_err(Error::writing(&path))?, path));
        self.profiler = Profiler::start(&app.flags)?;
        Ok(())
    }

    pub(crate) fn toggle_overlay(&mut self) {
        self.overlay.is_shown ^= true;
    }

    pub(crate) fn draw_overlay(&mut self, canvas: &mut Canvas) {
        self.overlay.draw(canvas);
    }

    pub(crate) fn request_dump(&mut self) {
        self.tracer
            .iter_mut()
            .for_each(|(tracer, _)| tracer.request_dump());
    }

    /// Leaves time in which nobody could see the window out of the next frame's interval.
    pub(crate) fn was_hidden(&mut self, time: Duration) {
        self.starts.iter_mut().for_each(|(_, frame)| *frame += time);
        self.open.add_event(Event::Hidden);
    }

    pub(crate) fn drop_time(&mut self, time: Duration) {
        self.open.dropped += ms(time);
    }

    pub(crate) fn open_frame(&mut self, played: &Played) {
        self.starts.get_or_insert((played.began, played.began));
        self.input_read = played.began;
        self.game_steps[0] += ms(played.advanced);
        self.drop_time(played.dropped);
        let record = &mut self.open;
        (record.ticks, record.alpha) = (record.ticks + played.ticks, played.alpha);
        for (phase, time) in [
            (Phase::Sim, played.simulated - played.began),
            (Phase::Draw, played.simulated.elapsed()),
        ] {
            record.set_phase(phase, record.phase(phase) + ms(time));
        }
        if !played.marker.as_str().is_empty() {
            record.marker.push(played.marker.as_str());
        }
    }

    pub(crate) fn close_frame(&mut self, shown: &Shown) {
        let Some((run, frame)) = &mut self.starts else {
            return;
        };
        let (stats, mut record) = (&shown.stats, std::mem::take(&mut self.open));
        self.open.frame = record.frame + 1;
        let began = std::mem::replace(frame, shown.ended);
        (record.time, record.interval) = ((began - *run).as_secs_f64(), ms(shown.ended - began));
        (record.input_age, record.draws, record.uploaded) = (
            ms(shown.ended - self.input_read),
            stats.draws,
            stats.uploaded,
        );
        record.clock = Some(Clock::Virtual);
        if let Some(display) = shown.display {
            // After waiting for a present, the step that just ended is that earlier frame's.
            let back = stats
                .waited_for_present
                .map_or(0, |back| back as usize)
                .min(GPU_DELAY);
            (record.refresh, record.animation_error) = (
                ms(display.refresh),
                self.game_steps[back] - ms(display.step),
            );
            record.clock = Some(if back > 0 {
                Clock::PresentWait
            } else {
                Clock::Cpu
            });
            record.set_phase(Phase::Pacing, ms(display.slept));
        }
        self.game_steps = [0.0, self.game_steps[0], self.game_steps[1]];
        add_render_side(&mut record, shown);

        let timed = stats.gpu.and_then(|times| {
            Some((
                times,
                self.held_back
                    .iter_mut()
                    .rfind(|held| held.0 == times.frame())?,
            ))
        });
        if let Some((times, (_, earlier))) = timed {
            earlier.set_gpu(Pass::ALL.iter().map(|pass| ms(times.pass(*pass))));
        }
        self.held_back.push_back((stats.frame, record));
        self.release(GPU_DELAY);
    }

    fn release(&mut self, kept: usize) {
        for (_, record) in self
            .held_back
            .drain(..self.held_back.len().saturating_sub(kept))
        {
            self.overlay.add(&record);
            self.summary.add(&record);
            self.tracer
                .iter_mut()
                .for_each(|(tracer, _)| tracer.push(&record));
        }
    }

    /// Logs the run's frame times, and completes its files.
    pub(crate) fn finish(&mut self) -> Result<(), Error> {
        self.release(0);
        self.summary.log();
        let traced = self.tracer.take().map_or(Ok(()), |(tracer, path)| {
            tracer.finish().map_err(Error::writing(&path))
        });
        std::mem::take(&mut self.profiler).finish().and(traced)
    }
}

fn add_render_side(record: &mut Record, shown: &Shown) {
    let (stats, events) = (&shown.stats, shown.stats.events);
    let phases = [
        (Phase::SlotWait, stats.slot_wait),
        (Phase::Acquire, stats.acquire),
        (Phase::Upload, stats.upload),
        (Phase::Record, stats.record),
        (Phase::Submit, stats.submit),
        (Phase::Present, stats.present),
        (Phase::Capture, shown.capture),
    ];
    phases
        .into_iter()
        .for_each(|(phase, time)| record.set_phase(phase, ms(time)));
    let events = [
        (Event::Timeout, events.timeouts > 0),
        (Event::SwapchainRebuild, events.swapchain_rebuilds > 0),
        (Event::DeviceRebuild, events.device_rebuilds > 0),
        (Event::BufferGrowth, events.buffer_growths > 0),
        (Event::QualityChange, shown.is_new_quality),
        (Event::CaptureDropped, shown.is_capture_dropped),
        (Event::Startup, stats.frame < WARM_UP_FRAMES),
    ];
    events
        .into_iter()
        .filter(|event| event.1)
        .for_each(|event| record.add_event(event.0));
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_trace_names_the_renderers_passes() {
        assert!(
            super::Pass::ALL
                .iter()
                .map(|pass| pass.name())
                .eq(beamline_trace::GPU_PASSES.iter().copied())
        );
    }
}
