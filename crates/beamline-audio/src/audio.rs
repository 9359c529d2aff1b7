//! The game's side: asking for sounds.

#[cfg(feature = "device")]
use crate::device;
use crate::levels::{Volumes, within};
use crate::playing::Playing;
use crate::requests::Requests;
use crate::{Mixer, Song, Sound, Tone};
use std::sync::Arc;

/// What [`Audio::play`] takes. A reference to a [`Tone`], to several, or to a [`Sound`] converts
/// into one.
#[derive(Clone, Copy, Debug)]
pub struct Effect<'a> {
    tones: &'a [Tone],
    sound: Option<&'a Sound>,
}

impl<'a> From<&'a Tone> for Effect<'a> {
    fn from(tone: &'a Tone) -> Self {
        Self::from(std::slice::from_ref(tone))
    }
}

impl<'a, Tones: AsRef<[Tone]> + ?Sized> From<&'a Tones> for Effect<'a> {
    fn from(tones: &'a Tones) -> Self {
        Self {
            tones: tones.as_ref(),
            sound: None,
        }
    }
}

impl<'a> From<&'a Sound> for Effect<'a> {
    fn from(sound: &'a Sound) -> Self {
        Self {
            tones: &[],
            sound: Some(sound),
        }
    }
}

/// Where a game sends its sound. The default one is connected to nothing.
#[derive(Clone, Debug, Default)]
pub struct Audio(Arc<Requests>);

impl Audio {
    /// Plays through the default sound card, for as long as the returned value lives. With no card
    /// there is silence and one line in the log, and sound starts when there is one.
    #[cfg(feature = "device")]
    pub fn open() -> Self {
        let audio = Self::default();
        device::start(Arc::downgrade(&audio.0));
        audio
    }

    /// Plays into a mixer that the caller reads, at this many frames a second.
    pub fn with_mixer(rate: u32) -> (Self, Mixer) {
        let audio = Self::default();
        let mixer = Mixer::new(Arc::downgrade(&audio.0), rate);
        (audio, mixer)
    }

    /// Starts a sound effect.
    pub fn play<'a>(&self, effect: impl Into<Effect<'a>>) {
        self.play_varied(effect, 0.0, 1.0);
    }

    /// The same, moved by `pan`, from -1 on the left to 1, and with every frequency multiplied by
    /// `pitch`.
    pub fn play_varied<'a>(&self, effect: impl Into<Effect<'a>>, pan: f32, pitch: f32) {
        self.request(effect.into(), pan, pitch);
    }

    fn request(&self, effect: Effect, pan: f32, pitch: f32) {
        if let Some(sound) = effect.sound {
            self.0.sounds.force_push(Playing::effect(sound, pan, pitch));
        }
        for tone in effect.tones {
            self.0.tones.force_push(Tone {
                pitch: tone.pitch * pitch,
                cutoff: tone.cutoff * pitch,
                pan: tone.pan + pan,
                ..*tone
            });
        }
    }

    /// Starts a song that repeats, or stops the music. The notes that are sounding die away as
    /// usual.
    pub fn set_song(&self, song: Option<&Song>) {
        self.0.song.force_push(song.cloned());
    }

    /// Sets the gains of the effects and of the music, each from 0 to 1.
    pub fn set_volumes(&self, effects: f32, music: f32) {
        self.0.volumes.force_push(Volumes {
            effects: within(effects, 0.0, 1.0),
            music: within(music, 0.0, 1.0),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Wave;

    const A: Tone = Tone::new(Wave::Sine, 440.0, 1.0);
    const LEFT: usize = 0;
    const RIGHT: usize = 1;

    fn second(mixer: &mut Mixer) -> Vec<[f32; 2]> {
        (0..48_000).map(|_| mixer.next_frame()).collect()
    }

    fn peak(frames: &[[f32; 2]], side: usize) -> f32 {
        frames
            .iter()
            .fold(0.0, |peak, frame| frame[side].abs().max(peak))
    }

    /// Whether the left side moves by less than `limit` in every frame.
    fn is_smooth(frames: &[[f32; 2]], limit: f32) -> bool {
        let step = |pair: &[[f32; 2]]| pair[1][LEFT] - pair[0][LEFT];
        frames.windows(2).all(|pair| step(pair).abs() < limit)
    }

    #[test]
    fn a_tone_has_its_pitch_and_side_and_no_click() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        audio.play_varied(&A, -1.0, 1.5);
        let frames = [vec![[0.0; 2]], second(&mut mixer), second(&mut mixer)].concat();
        let cycles = frames
            .windows(2)
            .filter(|pair| pair[0][LEFT] < 0.0 && pair[1][LEFT] > 0.0)
            .count();
        assert!(cycles.abs_diff(660) <= 1, "{cycles}");
        assert!(peak(&frames, LEFT) > 0.28);
        assert!(peak(&frames, RIGHT) < 1e-6);
        // A sine of this pitch and level moves by at most 0.026 in a frame.
        assert!(is_smooth(&frames, 0.03));
    }

    #[test]
    fn a_pile_of_tones_does_not_clip_and_bad_numbers_do_no_harm() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        audio.play(&[A.gain(1.0); 500]);
        for bad in [f32::NAN, f32::INFINITY, -1.0, 0.0] {
            audio.play_varied(&Sound::new([[bad; 2]; 9], bad as u32).gain(bad), bad, bad);
            let tone = Tone::new(Wave::Saw, bad, bad)
                .sliding(bad)
                .filtered(bad, bad)
                .swelling(bad);
            audio.play_varied(&[tone], bad, bad);
        }
        let frames = second(&mut mixer);
        assert!(peak(&frames, LEFT) > 0.9);
        let samples = frames.as_flattened();
        assert!(samples.iter().all(|sample| sample.abs() < 0.96));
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
        assert!(is_smooth(&frames, 0.008));
        assert!(peak(&frames[47_000..48_000], RIGHT) > 0.49);
        assert!(peak(&frames[50_000..], RIGHT) == 0.0);
    }

    #[test]
    fn a_song_repeats_under_its_own_volume_and_survives_a_new_device() {
        let (audio, mut mixer) = Audio::with_mixer(48_000);
        let note = Tone::new(Wave::Sine, 440.0, 0.1).delayed(0.2);
        audio.set_song(Some(&Song::new([note], 0.5)));
        audio.set_volumes(0.0, 1.0);
        mixer.restart(48_000);
        let frames = second(&mut mixer);
        assert!(peak(&frames[..9_500], LEFT) == 0.0);
        assert!(peak(&frames[33_600..36_000], LEFT) > 0.15);
        audio.set_volumes(1.0, 0.0);
        assert_eq!(peak(&second(&mut mixer)[4_800..], LEFT), 0.0);
    }
}
