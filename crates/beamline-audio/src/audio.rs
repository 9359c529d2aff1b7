//! The game's side: asking for sounds.

#[cfg(feature = "device")]
use crate::device;
use crate::follower::{Follower, Steering};
use crate::knobs::{MAX_PITCH, MAX_VOLUME};
use crate::levels::{Group, Volumes, within};
use crate::performance::Performance;
use crate::requests::{Listener, NewSong, Requests, SongChange, Start};
use crate::room::Sends;
use crate::song::Score;
use crate::source::{Recording, Signal, Source};
use crate::{Effect, Mixer, Music, Room, Song, Tone, Voice};
use std::sync::Arc;
use std::sync::atomic::Ordering;

/// Where a game sends its sound. The default one is connected to nothing.
#[derive(Clone, Debug, Default)]
pub struct Audio(Arc<Requests>);

impl Audio {
    /// Plays through the default sound card, for as long as the returned value lives. With no card
    /// there is silence and one line in the log, and sound starts when there is one.
    #[cfg(feature = "device")]
    pub fn open() -> Self {
        let audio = Self(Arc::new(Requests::new(Listener::Device)));
        device::start(Arc::downgrade(&audio.0));
        audio
    }

    /// Plays into a mixer that the caller reads, at this many frames a second.
    pub fn with_mixer(rate: u32) -> (Self, Mixer) {
        let audio = Self(Arc::new(Requests::new(Listener::Program)));
        let mixer = Mixer::new(Arc::downgrade(&audio.0), rate);
        (audio, mixer)
    }

    /// Plays a sound effect to its end. For one that loops, holds or is to be changed,
    /// [`start`](Self::start) it instead.
    pub fn play<'a>(&self, effect: impl Into<Effect<'a>>) {
        self.play_effect(effect.into());
    }

    /// The same, moved by `pan`, from -1 on the left to 1, and with every frequency multiplied by
    /// `pitch`.
    pub fn play_varied<'a>(&self, effect: impl Into<Effect<'a>>, pan: f32, pitch: f32) {
        self.play_effect(effect.into().panned(pan).pitched(pitch));
    }

    fn play_effect(&self, effect: Effect) {
        let is_endless =
            effect.is_looping || effect.tones.iter().any(|tone| tone.span().is_infinite());
        if is_endless || effect.fade_in > 0.0 {
            self.start_effect(effect);
            return;
        }
        let steering = Steering {
            gain: within(effect.volume, 0.0, MAX_VOLUME),
            ..Steering::NONE
        };
        if let Some(sound) = effect.sound {
            let steering = Steering {
                pitch: within(effect.pitch, 1.0 / MAX_PITCH, MAX_PITCH),
                pan: effect.pan,
                ..steering
            };
            let signal = Signal::Recording(Recording::of(sound, false));
            let start = Start::Recording(Source::fixed(signal, effect.sends(), steering));
            self.0.fixed.force_push(self.0.dated(start));
        }
        for tone in effect.tones() {
            let varied = Tone {
                pitch: tone.pitch * effect.pitch,
                cutoff: tone.cutoff * effect.pitch,
                pan: tone.pan + effect.pan,
                ..tone
            };
            let start = Start::FixedTone(varied, steering);
            self.0.fixed.force_push(self.0.dated(start));
        }
    }

    /// Starts a sound effect, and gives a handle to change or end it with. Keep that for one that
    /// loops or is sustained.
    pub fn start<'a>(&self, effect: impl Into<Effect<'a>>) -> Voice {
        self.start_effect(effect.into())
    }

    fn start_effect(&self, effect: Effect) -> Voice {
        if self.0.listener == Listener::Nothing {
            return Voice::default();
        }
        let knobs = self.0.fresh_knobs();
        knobs.fade_to(effect.volume, 0.0);
        knobs.set_pitch(effect.pitch);
        knobs.set_pan(effect.pan);
        let follower = Follower::new(&knobs, effect.fade_in);
        if let Some(sound) = effect.sound {
            let signal = Signal::Recording(Recording::of(sound, effect.is_looping));
            let source = Source::steered(signal, Group::Effects, effect.sends(), follower.clone());
            self.0
                .steered
                .force_push(self.0.dated(Start::Recording(source)));
        }
        let longest = effect.tones.iter().map(Tone::span).fold(0.0, f32::max);
        for tone in effect.tones() {
            let start = Start::SteeredTone {
                tone,
                period: (effect.is_looping && longest.is_finite()).then_some(longest),
                follower: follower.clone(),
            };
            self.0.steered.force_push(self.0.dated(start));
        }
        Voice(Some(knobs))
    }

    /// Ends every effect that is sounding, loops too, as at the end of a level.
    pub fn stop_effects(&self) {
        self.0.stops.fetch_add(1, Ordering::AcqRel);
    }

    /// Sets the echo and the reverb that effects are sent to.
    pub fn set_room(&self, room: Room) {
        self.0.room.force_push(room);
    }

    /// Starts a song that repeats, or stops the music. The notes that are sounding die away as
    /// usual.
    pub fn set_song(&self, song: Option<&Song>) {
        let song = song.and_then(|song| self.prepare(song, 0.0));
        self.0.song.force_push(SongChange { song, fade: None });
    }

    /// Starts a song, and gives a handle to steer it with. It fades in over `fade` seconds, while
    /// the one before it fades out.
    pub fn start_song(&self, song: &Song, fade: f32) -> Music {
        let song = self.prepare(song, fade);
        let music = Music(Voice(song.as_ref().map(|song| song.knobs.clone())));
        let fade = Some(fade);
        self.0.song.force_push(SongChange { song, fade });
        music
    }

    fn prepare(&self, song: &Song, fade_in: f32) -> Option<NewSong> {
        if self.0.listener == Listener::Nothing {
            return None;
        }
        let knobs = self.0.fresh_knobs();
        let follower = Follower::new(&knobs, fade_in);
        let mut performance = None;
        let recording = match &song.score {
            Score::Sections(sections) => {
                performance = Some(Performance::new(sections.clone(), song.repeats, &follower));
                None
            }
            Score::Recording(sound) => Some(Recording::of(sound, song.repeats)),
            #[cfg(feature = "files")]
            Score::Streamed(track) => {
                let is_live = self.0.listener == Listener::Device;
                Some(Recording::streamed(track.stream(song.repeats, is_live)))
            }
        };
        let steered = |signal| Source::steered(signal, Group::Music, Sends::default(), follower);
        Some(NewSong {
            knobs,
            room: song.room,
            performance,
            recording: recording.map(Signal::Recording).map(steered),
        })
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
    use crate::{Sound, Wave};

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

    #[test]
    fn a_new_device_keeps_what_is_sustained_and_drops_the_rest() {
        let (audio, mut mixer) = Audio::with_mixer(22_050);
        let held = audio.start(&A.sustained().panned(-1.0));
        let [brief, stopped] = [A, A.sustained()].map(|tone| audio.start(&tone.panned(1.0)));
        stopped.stop();
        audio.play(&[A.panned(1.0); 500]);
        mixer.restart(48_000);
        assert_eq!(
            [&held, &brief, &stopped].map(Voice::is_playing),
            [true, false, false]
        );
        let frames = second(&mut mixer);
        let rises = |pair: &&[[f32; 2]]| pair[0][LEFT] < 0.0 && pair[1][LEFT] >= 0.0;
        assert!(frames.windows(2).filter(rises).count().abs_diff(440) <= 1);
        assert!(peak(&frames, RIGHT) < 1e-6);
    }
}
