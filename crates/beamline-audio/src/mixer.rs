//! From tones to samples.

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
/// The limiter keeps every sample under this.
const CEILING: f32 = 0.95;
const ECHO_SECONDS: f32 = 0.31;
const ECHO: f32 = 0.3;

/// Sums what an [`Audio`](crate::Audio) is given into stereo frames. It never waits, allocates or
/// clips. It does free a sound that the game has let go of, so keep long ones.
#[derive(Debug)]
pub struct Mixer {
    requests: Weak<Requests>,
    rate: f32,
    frames: u32,
    voices: Vec<Voice>,
    recordings: Vec<Playing>,
    song: Option<Song>,
    /// The frame of the song, and its next note.
    place: (u32, usize),
    /// Of the effects and the music. They glide to what is wanted, since a jump would click.
    volumes: [f32; 2],
    wanted: [f32; 2],
    /// The music's echo, which crosses from side to side.
    echo: Vec<[f32; 2]>,
    echo_place: usize,
    peak: f32,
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
            place: (0, 0),
            volumes: [1.0; 2],
            wanted: [1.0; 2],
            echo: Vec::new(),
            echo_place: 0,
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
            .retain(|playing| playing.is_music && !playing.is_fading);
        (self.rate, self.volumes) = (rate.clamp(1000, 768_000) as f32, self.wanted);
        (self.echo, self.echo_place, self.place) = (
            vec![[0.0; 2]; (self.rate * ECHO_SECONDS) as usize],
            0,
            (0, 0),
        );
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

        let mut buses = [[0.0; 2]; 2];
        for voice in &mut self.voices {
            let ([left, right], bus) = (voice.next(), &mut buses[usize::from(voice.is_music)]);
            *bus = [bus[0] + left, bus[1] + right];
        }
        let [mut effects, dry] = buses;
        let late = self.echo[self.echo_place];
        let mut music = [dry[0] + late[1] * ECHO, dry[1] + late[0] * ECHO];
        // Flushed, because a dying echo would end in denormal numbers, which are slow.
        self.echo[self.echo_place] =
            music.map(|sample| if sample.abs() < 1e-6 { 0.0 } else { sample });
        self.echo_place = (self.echo_place + 1) % self.echo.len();

        for playing in &mut self.recordings {
            let ([left, right], bus) = (
                playing.next(self.rate),
                if playing.is_music {
                    &mut music
                } else {
                    &mut effects
                },
            );
            *bus = [bus[0] + left, bus[1] + right];
        }

        let glide = 20.0 / self.rate;
        self.volumes = [0, 1].map(|bus| {
            self.volumes[bus] + (self.wanted[bus] - self.volumes[bus]).clamp(-glide, glide)
        });
        let sum =
            [0, 1].map(|side| effects[side] * self.volumes[0] + music[side] * self.volumes[1]);
        self.peak = (self.peak * (1.0 - 3.0 / self.rate))
            .max(sum[0].abs())
            .max(sum[1].abs())
            .max(CEILING);
        sum.map(|sample| sample * CEILING / self.peak)
    }

    fn take_requests(&mut self) {
        let Some(requests) = self.requests.upgrade() else {
            return;
        };
        self.wanted = requests.volumes.pop().unwrap_or(self.wanted);
        if let Some(song) = requests.song.pop() {
            self.recordings.retain(|playing| !playing.is_fading);
            self.recordings
                .iter_mut()
                .for_each(|playing| playing.is_fading = playing.is_music);
            let recording = song.as_ref().and_then(|song| song.recording.as_ref());
            self.recordings
                .extend(recording.map(|sound| Playing::new(sound, 0.0, 1.0, true)));
            (self.song, self.place) = (song, (0, 0));
        }
        while let Some(playing) = requests.sounds.pop() {
            self.recordings
                .extend((self.recordings.len() < MAX_RECORDINGS).then_some(playing));
        }
        while let Some(tone) = requests.tones.pop() {
            self.start(&tone, false);
        }
    }

    fn follow_song(&mut self) {
        let Some(length) = self.song.as_ref().map(Song::length) else {
            return;
        };
        let now = (f64::from(self.place.0) / f64::from(self.rate)) as f32;
        while let Some(&note) = self
            .song
            .as_ref()
            .and_then(|song| song.notes.get(self.place.1))
            .filter(|note| note.delay <= now)
        {
            self.start(&note, true);
            self.place.1 += 1;
        }
        self.place = if now >= length {
            (0, 0)
        } else {
            (self.place.0.wrapping_add(1), self.place.1)
        };
    }

    fn start(&mut self, tone: &Tone, is_music: bool) {
        if self.voices.len() < MAX_VOICES {
            let seed = self
                .frames
                .wrapping_add(self.voices.len() as u32)
                .wrapping_mul(0x9e37_79b9);
            self.voices
                .push(Voice::new(tone, self.rate, is_music, seed));
        }
    }
}
