//! A reverb: eight delay lines that feed each other, after all-pass filters that smear each click.

use super::settings::Room;
use crate::levels::{Frame, flushed};
use std::f32::consts::TAU;

const LINES: usize = 8;
/// In milliseconds. No two are in a simple ratio, so that their echoes do not pile up.
const LINE_LENGTHS: [f32; LINES] = [31.3, 37.9, 43.1, 50.3, 57.7, 66.1, 74.9, 85.3];
/// Likewise, for the left and the right.
const SMEAR_LENGTHS: [[f32; 3]; 2] = [[3.1, 7.3, 11.9], [3.7, 6.1, 13.3]];
const SMEAR: f32 = 0.6;
/// Above this many hertz, damping shortens the tail.
const TREBLE: f32 = 2500.0;
/// At full damping the treble dies this many times as fast.
const MOST_DAMPING: f32 = 8.0;
/// Makes a full send about as loud as the sound itself, in the default room.
const LEVEL: f32 = 0.3;

#[derive(Debug)]
struct Delay {
    samples: Vec<f32>,
    oldest: usize,
}

impl Delay {
    fn new(milliseconds: f32, rate: f32) -> Self {
        Self {
            samples: vec![0.0; (milliseconds * 1e-3 * rate) as usize | 1],
            oldest: 0,
        }
    }

    fn read(&self) -> f32 {
        self.samples[self.oldest]
    }

    fn write(&mut self, sample: f32) {
        self.samples[self.oldest] = flushed(sample);
        self.oldest += 1;
        if self.oldest == self.samples.len() {
            self.oldest = 0;
        }
    }

    fn all_pass(&mut self, sample: f32) -> f32 {
        let delayed = self.read();
        let inner = sample + SMEAR * delayed;
        self.write(inner);
        delayed - SMEAR * inner
    }
}

#[derive(Debug)]
struct Line {
    delay: Delay,
    /// What is left of the bass and of the treble after one trip.
    bass_gain: f32,
    treble_gain: f32,
    bass: f32,
}

#[derive(Debug)]
pub(super) struct Reverb {
    smears: [[Delay; 3]; 2],
    lines: [Line; LINES],
    /// The share by which the filter that splits bass from treble follows each sample.
    split: f32,
}

impl Reverb {
    pub(super) fn new(rate: f32) -> Self {
        Self {
            smears: SMEAR_LENGTHS.map(|side| side.map(|length| Delay::new(length, rate))),
            lines: LINE_LENGTHS.map(|length| Line {
                delay: Delay::new(length, rate),
                bass_gain: 0.0,
                treble_gain: 0.0,
                bass: 0.0,
            }),
            split: 1.0 - (-TAU * TREBLE / rate).exp(),
        }
    }

    pub(super) fn tune(&mut self, room: &Room) {
        for (line, milliseconds) in self.lines.iter_mut().zip(LINE_LENGTHS) {
            // 60 dB is a thousandth.
            line.bass_gain = 1e-3_f32.powf(milliseconds * 1e-3 / room.reverb_seconds);
            line.treble_gain = line.bass_gain.powf(MOST_DAMPING.powf(room.damping));
        }
    }

    /// Takes in a frame, and gives the reverberation of those before it.
    pub(super) fn apply(&mut self, mut sent: Frame) -> Frame {
        for (sample, smears) in sent.iter_mut().zip(&mut self.smears) {
            for smear in smears {
                *sample = smear.all_pass(*sample);
            }
        }
        let mut heard = [0.0; 2];
        let mut returns = [0.0; LINES];
        for (number, line) in self.lines.iter_mut().enumerate() {
            let sample = line.delay.read();
            line.bass = flushed(line.bass + (sample - line.bass) * self.split);
            returns[number] = line.bass * line.bass_gain + (sample - line.bass) * line.treble_gain;
            heard[number % 2] += sample * LEVEL;
        }
        mix(&mut returns);
        for (number, line) in self.lines.iter_mut().enumerate() {
            line.delay.write(returns[number] + sent[number % 2]);
        }
        heard
    }
}

/// Spreads each line evenly over all of them and keeps their power: a Hadamard transform.
fn mix(lines: &mut [f32; LINES]) {
    for stride in [1, 2, 4] {
        for first in (0..LINES).filter(|line| line & stride == 0) {
            let (one, other) = (lines[first], lines[first + stride]);
            lines[first] = one + other;
            lines[first + stride] = one - other;
        }
    }
    for line in lines {
        *line /= (LINES as f32).sqrt();
    }
}
