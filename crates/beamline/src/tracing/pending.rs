//! Records that wait for what is known only later: their GPU times, and what the display did with
//! them.

use super::milliseconds::ms;
use crate::DisplayClock;
use crate::render::{Fate, Pass, Shown, Sightings};
use beamline_trace::{self as trace, Clock, Event, Record};
use std::collections::VecDeque;
use std::time::Instant;

/// A frame's GPU times come within this many frames.
const GPU_DELAY: usize = 2;
/// If the display has said nothing of a frame after this many, it never will.
const DISPLAY_DELAY: usize = 16;

/// A frame that has been presented.
pub(super) struct Closed {
    pub(super) record: Record,
    /// The renderer's number for it, which later news will bear.
    pub(super) number: u64,
    pub(super) input_read: Instant,
    /// The milliseconds by which the game moved on in it.
    pub(super) game_step: f32,
}

pub(super) struct Pending {
    /// Oldest first.
    frames: VecDeque<Closed>,
    has_clock: bool,
    /// `None` unless what became of every frame since is known.
    last_shown: Option<LastShown>,
}

struct LastShown {
    /// In seconds from the start of the run.
    at: f64,
    /// The milliseconds by which the game has moved on since.
    game_step: f32,
}

impl Pending {
    pub(super) fn new() -> Self {
        Self {
            frames: VecDeque::with_capacity(DISPLAY_DELAY + 1),
            has_clock: false,
            last_shown: None,
        }
    }

    /// Adds a frame, and the news of earlier ones that came with it.
    pub(super) fn push(&mut self, closed: Closed, shown: &Shown, run_began: Instant) {
        self.frames.push_back(closed);
        if let Some(times) = shown.stats.gpu
            && let Some(timed) = self.find(times.frame())
        {
            timed
                .record
                .set_gpu(Pass::ALL.iter().map(|&pass| ms(times.pass(pass))));
        }
        if let Some(display) = &shown.display {
            self.add_sightings(&display.sightings, run_began);
        }
    }

    fn find(&mut self, number: u64) -> Option<&mut Closed> {
        self.frames
            .iter_mut()
            .rfind(|closed| closed.number == number)
    }

    fn add_sightings(&mut self, sightings: &Sightings, run_began: Instant) {
        let clock = match sightings.clock {
            Some(DisplayClock::Presentation) => Some(Clock::Presentation),
            Some(DisplayClock::DisplayTiming) => Some(Clock::DisplayTiming),
            Some(DisplayClock::PresentWait) => Some(Clock::PresentWait),
            _ => None,
        };
        self.has_clock = clock.is_some();
        for sighting in sightings.iter() {
            let Some(Closed {
                record, input_read, ..
            }) = self.find(sighting.frame)
            else {
                continue;
            };
            record.clock = clock;
            record.fate = Some(match sighting.fate {
                Fate::Shown(at) => {
                    record.shown = at.duration_since(run_began).as_secs_f64();
                    record.latency = ms(at.duration_since(*input_read));
                    trace::Fate::Shown
                }
                Fate::Discarded => trace::Fate::Discarded,
            });
        }
    }

    /// The oldest record, if no more will be learned of it.
    pub(super) fn pop_complete(&mut self) -> Option<Record> {
        let is_settled = self.frames.front()?.record.fate.is_some()
            || self.frames.iter().any(|closed| closed.record.was_shown());
        let delay = if self.has_clock && !is_settled {
            DISPLAY_DELAY
        } else {
            GPU_DELAY
        };
        if self.frames.len() > delay {
            self.pop()
        } else {
            None
        }
    }

    /// The oldest record, as it is.
    pub(super) fn pop(&mut self) -> Option<Record> {
        // The frames that were queued when the window was hidden are shown after the gap too.
        let mut events = self.frames.iter().flat_map(|closed| closed.record.events());
        let was_hidden = events.any(|event| event == Event::Hidden);
        let Closed {
            mut record,
            game_step,
            ..
        } = self.frames.pop_front()?;
        if was_hidden || record.fate.is_none() {
            self.last_shown = None;
        }
        if let Some(last) = &mut self.last_shown {
            last.game_step += game_step;
        }
        if record.was_shown() {
            let this = LastShown {
                at: record.shown,
                game_step: 0.0,
            };
            if let Some(last) = self.last_shown.replace(this)
                && record.shown > last.at
            {
                record.display_interval = ((record.shown - last.at) * 1e3) as f32;
                record.animation_error = last.game_step - record.display_interval;
            }
        }
        Some(record)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use trace::Fate::{Discarded, Shown};

    #[test]
    fn an_error_spans_discarded_frames_but_not_unknown_ones() {
        let mut pending = Pending::new();
        let frames = [
            (Some(Shown), 1.0),
            (Some(Shown), 1.02),
            (Some(Discarded), 0.0),
            (Some(Shown), 1.03),
            (None, 0.0),
            (Some(Shown), 1.05),
            (Some(Shown), 1.06),
        ];
        for (number, (fate, shown)) in (0..).zip(frames) {
            let mut record = Record::default();
            record.fate = fate;
            record.shown = shown;
            pending.frames.push_back(Closed {
                record,
                number,
                input_read: Instant::now(),
                game_step: 10.0,
            });
        }
        let records = std::iter::from_fn(|| pending.pop());
        let errors: Vec<_> = records
            .map(|record| record.known_animation_error().map(f32::round))
            .collect();
        assert_eq!(
            errors,
            [None, Some(-10.0), None, Some(10.0), None, None, Some(0.0)]
        );
    }
}
