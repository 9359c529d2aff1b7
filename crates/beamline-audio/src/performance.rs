//! A song as it plays: which notes and recordings are due, and which section comes next.

use crate::follower::Follower;
use crate::knobs::{Knobs, LAYERS};
use crate::levels::{BLOCK, Group};
use crate::room::Sends;
use crate::source::{Recording, Signal, Source};
use crate::sources::Sources;
use crate::{Section, Tone};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

#[derive(Debug)]
pub(crate) struct Performance {
    sections: Arc<[Section]>,
    repeats: bool,
    layers: [Follower; LAYERS],
    section: usize,
    /// The seconds from that section's start to the next block's.
    now: f64,
    has_section_begun: bool,
    next_note: usize,
    bars_played: u32,
}

impl Performance {
    pub(crate) fn new(sections: Arc<[Section]>, repeats: bool, follower: &Follower) -> Self {
        Self {
            sections,
            repeats,
            layers: follower.layers(),
            section: 0,
            now: 0.0,
            has_section_begun: false,
            next_note: 0,
            bars_played: 0,
        }
    }

    pub(crate) fn knobs(&self) -> &Arc<Knobs> {
        self.layers[0].knobs()
    }

    pub(crate) fn is_ending(&self) -> bool {
        self.layers[0].is_ending()
    }

    /// Starts what is due in the next block, and says whether there is more to come.
    pub(crate) fn play(&mut self, sources: &mut Sources) -> bool {
        let seconds = BLOCK as f64 / f64::from(sources.rate());
        // What starts now takes the followers as they are before the block, and moves them itself.
        let steering = self.layers[0].clone().follow(seconds as f32);
        if steering.is_over || steering.is_released {
            return false;
        }
        if !steering.is_frozen {
            while self.play_until(self.now + seconds, sources) {}
            self.now += seconds;
        }
        for layer in &mut self.layers {
            layer.follow(seconds as f32);
        }
        self.section < self.sections.len()
    }

    /// Plays up to `end` or to the end of the bar, and says whether the bar came first.
    fn play_until(&mut self, end: f64, sources: &mut Sources) -> bool {
        let Some(section) = self.sections.get(self.section) else {
            return false;
        };
        if !std::mem::replace(&mut self.has_section_begun, true) {
            for (layer, sound) in &section.recordings {
                let signal = Signal::Recording(Recording::joining(sound, -self.now));
                let follower = self.layers[*layer].clone();
                sources.add(Source::steered(
                    signal,
                    Group::Music,
                    Sends::default(),
                    follower,
                ));
            }
        }
        let bar_end = section.seconds * f64::from(self.bars_played + 1) / f64::from(section.bars);
        // A note on the bar line belongs to the next bar, though an `f32` may put it just before.
        let bar_notes_end = bar_end * (1.0 - 4.0 * f64::from(f32::EPSILON));
        let is_last_bar = self.bars_played + 1 == section.bars;
        let notes_end = if is_last_bar {
            end
        } else {
            end.min(bar_notes_end)
        };
        while let Some(note) = section.notes.get(self.next_note)
            && f64::from(note.delay) < notes_end
        {
            self.start(note, sources);
            self.next_note += 1;
        }
        if bar_end >= end {
            return false;
        }
        self.end_bar(bar_end, sources);
        true
    }

    fn start(&self, note: &Tone, sources: &mut Sources) {
        let delay = (f64::from(note.delay) - self.now) as f32;
        let signal = sources.tone(note.delayed(delay), None);
        let sends = Sends::new(note.echo.unwrap_or(1.0), note.reverb);
        let follower = self.layers[note.layer].clone();
        sources.add(Source::steered(signal, Group::Music, sends, follower));
    }

    fn end_bar(&mut self, bar_end: f64, sources: &mut Sources) {
        self.bars_played += 1;
        let count = self.sections.len();
        let section = &self.sections[self.section];
        let is_finished = self.bars_played == section.bars;
        let wanted = self.knobs().take_wanted_section();
        let next = match wanted.filter(|wanted| *wanted != self.section && *wanted < count) {
            Some(wanted) => wanted,
            None if !is_finished => return,
            None if self.repeats => section.next.unwrap_or((self.section + 1) % count),
            None => section.next.unwrap_or(self.section + 1),
        };
        sources.release_sustained_of(self.knobs());
        if !is_finished {
            sources.cut_recordings_of(self.knobs());
        }
        if next < count {
            self.knobs().section.store(next, Relaxed);
        }
        self.section = next;
        self.now -= bar_end;
        self.has_section_begun = false;
        self.next_note = 0;
        self.bars_played = 0;
    }
}
