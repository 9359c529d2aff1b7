//! Power by time and frequency, and the measures that are taken from it.

use std::f64::consts::TAU;
use std::ops::Range;

/// A left and a right sample.
pub(crate) type Frame = [f32; 2];

/// The least length of a window. It parts semitones from about 100 Hz up.
const WINDOW_SECONDS: f32 = 0.25;
/// The notes that are told apart, in semitones above C0: from A2 to A6.
pub(crate) const NOTES: Range<usize> = 33..82;
const C0_HERTZ: f32 = 16.3516;
/// The numerators and denominators of the two filters of ITU-R BS.1770's K-weighting, at 48 kHz.
const K_WEIGHTING: [[[f64; 3]; 2]; 2] = [
    [
        [1.535_124_859_6, -2.691_696_189_4, 1.198_392_810_9],
        [1.0, -1.690_659_293_2, 0.732_480_774_2],
    ],
    [[1.0, -2.0, 1.0], [1.0, -1.990_047_454_8, 0.990_072_250_4]],
];
const K_RATE: f64 = 48_000.0;
/// In decibels: the weighting's gain at 997 Hz, which the standard takes off again.
const K_OFFSET: f32 = 0.691;

pub(crate) fn decibels(power: f32) -> f32 {
    10.0 * power.max(f32::MIN_POSITIVE).log10()
}

#[derive(Clone)]
pub(crate) struct Spectrogram {
    /// For each window, the mean square in each bin, summed over both sides.
    columns: Vec<Vec<f32>>,
    bin_hertz: f32,
    /// The seconds from one column to the next. The first is centred on the start.
    pub(crate) hop: f32,
}

impl Spectrogram {
    pub(crate) fn of(frames: &[Frame], rate: u32) -> Self {
        let size = ((rate as f32 * WINDOW_SECONDS) as usize).next_power_of_two();
        let transform = Transform::new(size);
        let mut padded = vec![[0.0; 2]; size / 2];
        padded.extend(frames);
        let windows = padded.windows(size).step_by(size / 2);
        Self {
            columns: windows.map(|window| transform.powers(window)).collect(),
            bin_hertz: rate as f32 / size as f32,
            hop: (size / 2) as f32 / rate as f32,
        }
    }

    pub(crate) fn during(&self, seconds: Range<f32>) -> Self {
        let column = |time: f32| ((time / self.hop).round() as usize).min(self.columns.len());
        Self {
            columns: self.columns[column(seconds.start)..column(seconds.end)].to_vec(),
            ..*self
        }
    }

    /// In LUFS, with no gate.
    pub(crate) fn loudness(&self) -> f32 {
        let mut power = 0.0;
        for bin in 0..self.columns[0].len() {
            let sum: f32 = self.columns.iter().map(|column| column[bin]).sum();
            power += sum * k_weight(bin as f32 * self.bin_hertz);
        }
        decibels(power / self.columns.len() as f32) - K_OFFSET
    }

    /// For each column, the power between each two neighbouring edges, which are in hertz.
    pub(crate) fn bands(&self, edges: &[f32]) -> Vec<Vec<f32>> {
        let bin = |hertz: f32| (hertz / self.bin_hertz).ceil() as usize;
        let in_bands = |column: &Vec<f32>| {
            let in_band = |ends: &[f32]| column[bin(ends[0])..bin(ends[1])].iter().sum();
            edges.windows(2).map(in_band).collect()
        };
        self.columns.iter().map(in_bands).collect()
    }

    /// For each column, the power at each of the [`NOTES`]. Only peaks count, or the skirts of one
    /// note would pass for its neighbours.
    pub(crate) fn notes(&self) -> Vec<Vec<f32>> {
        let in_notes = |column: &Vec<f32>| {
            let mut notes = vec![0.0; NOTES.len()];
            for (bin, around) in (1..).zip(column.windows(3)) {
                let (below, peak, above) = (around[0], around[1], around[2]);
                if peak > below && peak >= above {
                    let power = below + peak + above;
                    let hertz = (bin as f32 + (above - below) / power) * self.bin_hertz;
                    let note = (12.0 * (hertz / C0_HERTZ).log2()).round() as usize;
                    if NOTES.contains(&note) {
                        notes[note - NOTES.start] += power;
                    }
                }
            }
            notes
        };
        self.columns.iter().map(in_notes).collect()
    }
}

/// How alike two runs of columns are, over the length of the shorter: the cosine between their
/// amplitudes, from 0 to 1.
pub(crate) fn likeness(a: &[Vec<f32>], b: &[Vec<f32>]) -> f32 {
    let (mut shared, mut in_a, mut in_b) = (0.0, 0.0, 0.0);
    for (a, b) in a.iter().flatten().zip(b.iter().flatten()) {
        shared += (a * b).sqrt();
        in_a += a;
        in_b += b;
    }
    shared / (in_a * in_b).sqrt()
}

/// The factor on power.
fn k_weight(hertz: f32) -> f32 {
    let angle = TAU * f64::from(hertz) / K_RATE;
    let response =
        |[a, b, c]: [f64; 3]| ((a + c) * angle.cos() + b).powi(2) + ((a - c) * angle.sin()).powi(2);
    let gains = K_WEIGHTING.map(|[zeros, poles]| response(zeros) / response(poles));
    gains.iter().product::<f64>() as f32
}

/// A Fourier transform of one size, which is a power of two.
struct Transform {
    /// The cosine and sine at each step round the circle.
    turns: Vec<[f32; 2]>,
}

impl Transform {
    fn new(size: usize) -> Self {
        let turn = |step| {
            let (sine, cosine) = (TAU * step as f64 / size as f64).sin_cos();
            [cosine as f32, sine as f32]
        };
        Self {
            turns: (0..size).map(turn).collect(),
        }
    }

    /// Through a Hann window. Left and right go in as the real and imaginary parts, so a bin and
    /// its mirror image hold the power of both.
    fn powers(&self, frames: &[Frame]) -> Vec<f32> {
        let size = self.turns.len();
        let mut bins = vec![[0.0; 2]; size];
        for (index, ([left, right], [cosine, _])) in frames.iter().zip(&self.turns).enumerate() {
            let place = index.reverse_bits() >> (usize::BITS - size.ilog2());
            bins[place] = [left * (1.0 - cosine), right * (1.0 - cosine)];
        }
        for half in (0..size.ilog2()).map(|stage| 1 << stage) {
            let stride = size / (2 * half);
            for group in bins.chunks_mut(2 * half) {
                for index in 0..half {
                    let [cosine, sine] = self.turns[index * stride];
                    let (even, odd) = (group[index], group[index + half]);
                    let real = odd[0] * cosine + odd[1] * sine;
                    let imaginary = odd[1] * cosine - odd[0] * sine;
                    group[index] = [even[0] + real, even[1] + imaginary];
                    group[index + half] = [even[0] - real, even[1] - imaginary];
                }
            }
        }
        let window_power = 1.5 * (size * size) as f32;
        let power = |bin: usize| (bins[bin][0].powi(2) + bins[bin][1].powi(2)) / window_power;
        let with_mirror = |bin| power(bin) + power((size - bin) % size);
        (0..size / 2).map(with_mirror).collect()
    }
}

#[test]
fn a_full_sine_of_997_hertz_on_one_side_has_the_standards_loudness() {
    let sample = |index| [(TAU * 997.0 * f64::from(index) / K_RATE).sin() as f32, 0.0];
    let frames: Vec<_> = (0..96_000).map(sample).collect();
    let loudness = Spectrogram::of(&frames, 48_000).during(0.5..1.5).loudness();
    assert!((loudness + 3.01).abs() < 0.05, "{loudness}");
}
