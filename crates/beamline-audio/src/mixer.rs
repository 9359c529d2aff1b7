//! From tones and recordings to samples.
//!
//! Each block of 64 frames is made in these steps:
//!
//! 1. What the game has asked for is taken from its queues.
//! 2. The songs start the notes that are due.
//! 3. Every source is added to its bus, effects or music, and each bus adds its room.
//! 4. The buses are summed at their volumes, and a limiter keeps the sum from clipping.

use crate::Tone;
use crate::knobs::Knobs;
use crate::levels::{BLOCK, Block, Frame, Group, SILENCE, Volumes};
use crate::muffler::Muffler;
use crate::performance::Performance;
use crate::requests::{Requests, SongChange, Start};
use crate::room::{Bus, Room, Sends};
use crate::source::Source;
use crate::sources::Sources;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Weak};

/// The song, and those that are still fading out.
const MAX_SONGS: usize = 4;
/// The sample rates that are believed.
const MIN_RATE: u32 = 1000;
const MAX_RATE: u32 = 768_000;
/// How far a volume can move in a second. A jump would click.
const VOLUME_SPEED: f32 = 20.0;
/// The limiter keeps every sample under this.
const CEILING: f32 = 0.95;
/// How fast the limiter forgets a peak: by a factor of e this many times a second.
const RELEASE: f32 = 3.0;

/// Sums what an [`Audio`](crate::Audio) is given into stereo frames. It never clips, and never
/// waits or allocates except to read a [streamed](crate::Song) song for a program. It does free a
/// sound that the game has let go of, so keep long ones.
#[derive(Debug)]
pub struct Mixer {
    requests: Weak<Requests>,
    /// How many times all effects have been stopped.
    stops: u32,
    sources: Sources,
    performances: Vec<Performance>,
    song: Option<Arc<Knobs>>,
    effects: Bus,
    effects_room: Room,
    music: Bus,
    music_room: Room,
    muffler: Muffler,
    volumes: Volumes,
    wanted_volumes: Volumes,
    /// The limiter's memory of the loudest recent sample.
    peak: f32,
    block: Block,
    /// How many of its frames have been given out.
    given: usize,
}

fn believed(rate: u32) -> f32 {
    rate.clamp(MIN_RATE, MAX_RATE) as f32
}

impl Mixer {
    pub(crate) fn new(requests: Weak<Requests>, rate: u32) -> Self {
        let rate = believed(rate);
        Self {
            requests,
            stops: 0,
            sources: Sources::new(rate),
            performances: Vec::with_capacity(MAX_SONGS),
            song: None,
            effects: Bus::new(rate, &Room::DEFAULT),
            effects_room: Room::DEFAULT,
            music: Bus::new(rate, &Room::DEFAULT),
            music_room: Room::DEFAULT,
            muffler: Muffler::default(),
            volumes: Volumes::FULL,
            wanted_volumes: Volumes::FULL,
            peak: 0.0,
            block: SILENCE,
            given: BLOCK,
        }
    }

    /// Starts again for another device, with the same song, loops and volumes. Effects that were
    /// never heard are dropped.
    #[cfg_attr(not(feature = "device"), allow(dead_code))]
    pub(crate) fn restart(&mut self, rate: u32) {
        let rate = believed(rate);
        self.take_requests();
        self.sources.restart(rate);
        self.performances.retain(|song| !song.is_ending());
        self.volumes = self.wanted_volumes;
        self.effects = Bus::new(rate, &self.effects_room);
        self.music = Bus::new(rate, &self.music_room);
    }

    /// The next left and right samples.
    pub fn next_frame(&mut self) -> [f32; 2] {
        if self.given == BLOCK {
            self.mix();
            self.given = 0;
        }
        self.given += 1;
        self.block[self.given - 1]
    }

    fn mix(&mut self) {
        self.take_requests();
        let sources = &mut self.sources;
        self.performances.retain_mut(|song| song.play(sources));
        sources.sound(&mut self.effects, &mut self.music);

        let rate = sources.rate();
        let effects = self.effects.take();
        let mut music = self.music.take();
        self.muffler.apply(&mut music, self.song.as_deref(), rate);
        for (index, (effects, music)) in effects.into_iter().zip(music).enumerate() {
            self.volumes
                .glide_to(self.wanted_volumes, VOLUME_SPEED / rate);
            let volumes = self.volumes;
            let sum =
                [0, 1].map(|side| effects[side] * volumes.effects + music[side] * volumes.music);
            self.block[index] = self.limit(sum, rate);
        }
    }

    /// Turns down at once for a loud frame, and comes back slowly.
    fn limit(&mut self, [left, right]: Frame, rate: f32) -> Frame {
        let remembered = self.peak * (1.0 - RELEASE / rate);
        self.peak = remembered.max(left.abs()).max(right.abs()).max(CEILING);
        [left, right].map(|sample| sample * CEILING / self.peak)
    }

    fn take_requests(&mut self) {
        let Some(requests) = self.requests.upgrade() else {
            return;
        };
        if let Some(volumes) = requests.volumes.pop() {
            self.wanted_volumes = volumes;
        }
        if let Some(room) = requests.room.pop() {
            self.effects_room = room;
            self.effects.tune(&room);
        }
        if let Some(change) = requests.song.pop() {
            self.change_song(change);
        }
        self.note_stops(requests.stops.load(Ordering::Acquire));
        while let Some((stops, start)) = requests.steered.pop().or_else(|| requests.fixed.pop()) {
            self.note_stops(stops);
            if stops == self.stops {
                self.start(start);
            }
        }
    }

    fn note_stops(&mut self, stops: u32) {
        if stops > self.stops {
            self.stops = stops;
            self.sources.cut_effects();
        }
    }

    fn start(&mut self, start: Start) {
        let sends = |tone: Tone| Sends::new(tone.echo.unwrap_or(0.0), tone.reverb);
        let source = match start {
            Start::Recording(source) => source,
            Start::FixedTone(tone, steering) => {
                Source::fixed(self.sources.tone(tone, None), sends(tone), steering)
            }
            Start::SteeredTone {
                tone,
                period,
                follower,
            } => {
                let signal = self.sources.tone(tone, period);
                Source::steered(signal, Group::Effects, sends(tone), follower)
            }
        };
        self.sources.add(source);
    }

    fn change_song(&mut self, change: SongChange) {
        if let Some(old) = self.song.take() {
            match change.fade {
                Some(seconds) => old.fade_out(seconds),
                None => {
                    old.release();
                    // What is paused would never die away.
                    if old.motion.goal().value == 0.0 {
                        old.fade_out(0.0);
                    }
                    self.sources.cut_recordings_of(&old);
                }
            }
        }
        let Some(song) = change.song else { return };
        if let Some(performance) = song.performance {
            if self.performances.len() == MAX_SONGS {
                self.performances.remove(0);
            }
            self.performances.push(performance);
        }
        if let Some(recording) = song.recording {
            self.sources.add(recording);
        }
        self.music_room = song.room;
        self.music.tune(&song.room);
        self.song = Some(song.knobs);
    }
}
