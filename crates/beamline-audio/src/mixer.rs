//! From tones and recordings to samples.
//!
//! Every few frames the mixer takes what the game has asked for, and starts a voice for each tone
//! and a playing for each recording. Each frame is then made in these steps:
//!
//! 1. The song starts the notes that are due.
//! 2. Voices are summed on two buses, effects and music, and the music gets an echo.
//! 3. Recordings are added to their buses.
//! 4. The buses are summed at their volumes, and a limiter keeps the sum from clipping.
//!
//! It runs in the sound card's callback, so its lists have a fixed size.

use crate::echo::Echo;
use crate::levels::{Bus, Volumes};
use crate::playing::Playing;
use crate::requests::Requests;
use crate::voice::Voice;
use crate::{Song, Tone};
use std::sync::Weak;

/// A tone beyond these is not played: cutting another short would click.
const MAX_VOICES: usize = 96;
/// Likewise for recordings. Music has two places more, to fade from one to the next.
const MAX_RECORDINGS: usize = 48;
/// Frames between looks at what the game has asked for.
const BLOCK: u32 = 64;
/// The sample rates that are believed.
const MIN_RATE: u32 = 1000;
const MAX_RATE: u32 = 768_000;
/// How far a volume can move in a second. A jump would click.
const VOLUME_SPEED: f32 = 20.0;
/// The limiter keeps every sample under this.
const CEILING: f32 = 0.95;
/// How fast the limiter forgets a peak: by a factor of e this many times a second.
const RELEASE: f32 = 3.0;
/// 2³² over the golden ratio, which spreads neighbouring numbers far apart.
const SEED_SPREAD: u32 = 0x9e37_79b9;

/// Sums what an [`Audio`](crate::Audio) is given into stereo frames. It never waits, allocates or
/// clips. It does free a sound that the game has let go of, so keep long ones.
#[derive(Debug)]
pub struct Mixer {
    requests: Weak<Requests>,
    /// Frames in a second.
    rate: f32,
    /// Counts the frames made, and wraps.
    frames: u32,
    voices: Vec<Voice>,
    recordings: Vec<Playing>,
    song: Option<Song>,
    place: SongPlace,
    volumes: Volumes,
    wanted_volumes: Volumes,
    echo: Echo,
    /// The limiter's memory of the loudest recent sample.
    peak: f32,
}

#[derive(Debug, Default)]
struct SongPlace {
    frame: u32,
    next_note: usize,
}

/// One frame of each bus.
#[derive(Default)]
struct Buses {
    effects: [f32; 2],
    music: [f32; 2],
}

impl Buses {
    fn add(&mut self, bus: Bus, [left, right]: [f32; 2]) {
        let [left_sum, right_sum] = match bus {
            Bus::Effects => &mut self.effects,
            Bus::Music => &mut self.music,
        };
        *left_sum += left;
        *right_sum += right;
    }

    fn sum(&self, volumes: Volumes) -> [f32; 2] {
        std::array::from_fn(|side| {
            self.effects[side] * volumes.effects + self.music[side] * volumes.music
        })
    }
}

impl Mixer {
    pub(crate) fn new(requests: Weak<Requests>, rate: u32) -> Self {
        let mut mixer = Self {
            requests,
            rate: 0.0,
            frames: 0,
            voices: Vec::with_capacity(MAX_VOICES),
            recordings: Vec::with_capacity(MAX_RECORDINGS + 2),
            song: None,
            place: SongPlace::default(),
            volumes: Volumes::FULL,
            wanted_volumes: Volumes::FULL,
            echo: Echo::default(),
            peak: 0.0,
        };
        mixer.restart(rate);
        mixer
    }

    /// Starts again for another device, with the same song and volumes. Effects that were never
    /// heard are dropped.
    pub(crate) fn restart(&mut self, rate: u32) {
        self.take_requests();
        self.voices.clear();
        self.recordings
            .retain(|playing| playing.bus == Bus::Music && !playing.is_fading);
        self.rate = rate.clamp(MIN_RATE, MAX_RATE) as f32;
        self.volumes = self.wanted_volumes;
        self.echo = Echo::new(self.rate);
        self.place = SongPlace::default();
    }

    /// The next left and right samples.
    pub fn next_frame(&mut self) -> [f32; 2] {
        if self.frames.is_multiple_of(BLOCK) {
            self.take_requests();
            self.voices.retain(|voice| !voice.is_over());
            self.recordings.retain(|playing| !playing.is_over());
        }
        self.frames = self.frames.wrapping_add(1);
        self.follow_song();

        let mut buses = Buses::default();
        for voice in &mut self.voices {
            buses.add(voice.bus, voice.next());
        }
        buses.music = self.echo.apply(buses.music);
        for playing in &mut self.recordings {
            buses.add(playing.bus, playing.next(self.rate));
        }

        let step = VOLUME_SPEED / self.rate;
        self.volumes.glide_to(self.wanted_volumes, step);
        self.limit(buses.sum(self.volumes))
    }

    /// Turns down at once for a loud frame, and comes back slowly.
    fn limit(&mut self, [left, right]: [f32; 2]) -> [f32; 2] {
        let remembered = self.peak * (1.0 - RELEASE / self.rate);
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
        if let Some(song) = requests.song.pop() {
            self.change_song(song);
        }
        while let Some(playing) = requests.sounds.pop() {
            if self.recordings.len() < MAX_RECORDINGS {
                self.recordings.push(playing);
            }
        }
        while let Some(tone) = requests.tones.pop() {
            self.start(&tone, Bus::Effects);
        }
    }

    fn change_song(&mut self, song: Option<Song>) {
        // There is room for only one recording to fade out.
        self.recordings.retain(|playing| !playing.is_fading);
        for playing in &mut self.recordings {
            playing.is_fading = playing.bus == Bus::Music;
        }
        if let Some(recording) = song.as_ref().and_then(|song| song.recording.as_ref()) {
            self.recordings.push(Playing::music(recording));
        }
        self.song = song;
        self.place = SongPlace::default();
    }

    fn follow_song(&mut self) {
        let Some(length) = self.song.as_ref().map(Song::length) else {
            return;
        };
        let now = (f64::from(self.place.frame) / f64::from(self.rate)) as f32;
        while let Some(note) = self.next_note()
            && note.delay <= now
        {
            self.start(&note, Bus::Music);
            self.place.next_note += 1;
        }
        if now >= length {
            self.place = SongPlace::default();
        } else {
            self.place.frame = self.place.frame.wrapping_add(1);
        }
    }

    fn next_note(&self) -> Option<Tone> {
        self.song.as_ref()?.notes.get(self.place.next_note).copied()
    }

    fn start(&mut self, tone: &Tone, bus: Bus) {
        if self.voices.len() < MAX_VOICES {
            // Noises that start together must differ, or they would sum to one louder noise.
            let number = self.frames.wrapping_add(self.voices.len() as u32);
            let seed = number.wrapping_mul(SEED_SPREAD);
            self.voices.push(Voice::new(tone, self.rate, bus, seed));
        }
    }
}
