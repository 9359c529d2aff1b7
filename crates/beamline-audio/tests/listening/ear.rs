//! Measuring sound.

use beamline_audio::{Audio, Mixer, Sound, Tone, Wave};
use std::f64::consts::TAU;

pub(crate) const RATE: u32 = 48_000;

pub(crate) struct Ear(Mixer);

pub(crate) fn open() -> (Audio, Ear) {
    let (audio, mixer) = Audio::with_mixer(RATE);
    (audio, Ear(mixer))
}

impl Ear {
    pub(crate) fn hear(&mut self, seconds: f32) -> Heard {
        let frames = (seconds * RATE as f32).round() as usize;
        Heard((0..frames).map(|_| self.0.next_frame()).collect())
    }

    pub(crate) fn skip(&mut self, seconds: f32) {
        for _ in 0..(seconds * RATE as f32).round() as usize {
            self.0.next_frame();
        }
    }
}

/// Only the left side is measured.
#[derive(Clone, Default)]
pub(crate) struct Heard(pub(crate) Vec<[f32; 2]>);

impl Heard {
    pub(crate) fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    pub(crate) fn between(&self, from: f32, to: f32) -> Self {
        let [from, to] = [from, to].map(|seconds| (seconds * RATE as f32).round() as usize);
        Self(self.0[from..to].to_vec())
    }

    pub(crate) fn right(&self) -> Self {
        Self(self.0.iter().map(|[left, right]| [*right, *left]).collect())
    }

    pub(crate) fn peak(&self) -> f32 {
        self.0
            .iter()
            .map(|frame| frame[0].abs())
            .fold(0.0, f32::max)
    }

    pub(crate) fn power(&self) -> f32 {
        self.0.iter().map(|frame| frame[0].powi(2)).sum::<f32>() / self.0.len() as f32
    }

    /// The amplitude at one frequency, through a Hann window.
    pub(crate) fn level_at(&self, hertz: f32) -> f32 {
        let count = self.0.len() as f64;
        let mut sum = [0.0; 2];
        for (index, frame) in self.0.iter().enumerate() {
            let windowed = f64::from(frame[0]) * (1.0 - (TAU * index as f64 / count).cos());
            let (sine, cosine) =
                (TAU * f64::from(hertz) * index as f64 / f64::from(RATE)).sin_cos();
            sum = [sum[0] + windowed * sine, sum[1] + windowed * cosine];
        }
        (2.0 * sum[0].hypot(sum[1]) / count) as f32
    }

    /// The largest change of slope between frames. A click has a large one.
    pub(crate) fn sharpest(&self) -> f32 {
        let bend = |three: &[[f32; 2]]| (three[0][0] - 2.0 * three[1][0] + three[2][0]).abs();
        self.0.windows(3).map(bend).fold(0.0, f32::max)
    }

    /// The frames at which sound starts after at least 100 of silence.
    pub(crate) fn onsets(&self) -> Vec<usize> {
        let mut onsets = Vec::new();
        let mut last_sound = None;
        for (index, frame) in self.0.iter().enumerate() {
            if frame[0] != 0.0 {
                if last_sound.is_none_or(|last| index - last > 100) {
                    onsets.push(index);
                }
                last_sound = Some(index);
            }
        }
        onsets
    }
}

/// A sine that is heard at a level of 0.3 on the left, with no echo.
pub(crate) const fn sine(hertz: f32, length: f32) -> Tone {
    Tone::new(Wave::Sine, hertz, length).panned(-1.0).echo(0.0)
}

/// A recorded cosine at a level of 0.3, which would click if it were cut at either end.
pub(crate) fn recorded(hertz: f32, seconds: f32, rate: u32) -> Sound {
    let frames = 0..(seconds * rate as f32).round() as u32;
    let phase = move |frame| TAU * f64::from(hertz) * f64::from(frame) / f64::from(rate);
    Sound::new(
        frames.map(|frame| [0.3 * phase(frame).cos() as f32; 2]),
        rate,
    )
}

#[track_caller]
pub(crate) fn assert_near(value: f32, expected: f32, tolerance: f32) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}
