//! From tones to samples.

use crate::sound::Playing;
use crate::voice::Voice;
use crate::{Requests, Song, Tone};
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

#[cfg(test)]
mod tests {
    use crate::*;

    const A: Tone = Tone::new(Wave::Sine, 440.0, 1.0);

    fn second(mixer: &mut Mixer) -> Vec<[f32; 2]> {
        (0..48_000).map(|_| mixer.next_frame()).collect()
    }

    fn peak(frames: &[[f32; 2]], side: usize) -> f32 {
        frames
            .iter()
            .fold(0.0, |peak, frame| frame[side].abs().max(peak))
    }

    #[test]
    fn a_tone_has_its_pitch_and_side_and_no_click() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        audio.play_varied(&A, -1.0, 1.5);
        let frames = [vec![[0.0; 2]], second(&mut mixer), second(&mut mixer)].concat();
        let cycles = frames
            .windows(2)
            .filter(|pair| pair[0][0] < 0.0 && pair[1][0] > 0.0)
            .count();
        assert!(cycles.abs_diff(660) <= 1, "{cycles}");
        assert!(peak(&frames, 0) > 0.28 && peak(&frames, 1) < 1e-6);
        // A sine of this pitch and level moves by at most 0.026 in a frame.
        assert!(
            frames
                .windows(2)
                .all(|pair| (pair[1][0] - pair[0][0]).abs() < 0.03)
        );
    }

    #[test]
    fn a_pile_of_tones_does_not_clip_and_bad_numbers_do_no_harm() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        audio.play(&[A.gain(1.0); 500]);
        for bad in [f32::NAN, f32::INFINITY, -1.0, 0.0] {
            audio.play_varied(&Sound::new([[bad; 2]; 9], bad as u32).gain(bad), bad, bad);
            audio.play_varied(
                &[Tone::new(Wave::Saw, bad, bad)
                    .sliding(bad)
                    .filtered(bad, bad)
                    .swelling(bad)],
                bad,
                bad,
            );
        }
        let frames = second(&mut mixer);
        assert!(
            peak(&frames, 0) > 0.9
                && frames
                    .as_flattened()
                    .iter()
                    .all(|sample| sample.abs() < 0.96)
        );
    }

    #[test]
    fn recorded_music_loops_with_no_seam_and_stops_with_no_click() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        let cycle =
            (0..100).map(|frame| [(frame as f32 / 100.0 * std::f32::consts::TAU).cos() * 0.5; 2]);
        audio.set_song(Some(&Sound::new(cycle, 11_025).into()));
        let playing = second(&mut mixer);
        audio.set_song(None);
        let frames = [playing, second(&mut mixer)].concat();
        assert!(
            frames
                .windows(2)
                .all(|pair| (pair[1][0] - pair[0][0]).abs() < 0.008)
        );
        assert!(peak(&frames[47_000..48_000], 1) > 0.49 && peak(&frames[50_000..], 1) == 0.0);
    }

    #[test]
    fn a_song_repeats_under_its_own_volume_and_survives_a_new_device() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        audio.set_song(Some(&Song::new(
            [Tone::new(Wave::Sine, 440.0, 0.1).delayed(0.2)],
            0.5,
        )));
        audio.set_volumes(0.0, 1.0);
        mixer.restart(48_000);
        let frames = second(&mut mixer);
        assert!(peak(&frames[..9_500], 0) == 0.0 && peak(&frames[33_600..36_000], 0) > 0.15);
        audio.set_volumes(1.0, 0.0);
        assert_eq!(peak(&second(&mut mixer)[4_800..], 0), 0.0);
    }
}
