//! A song's instruments: the oscillators of its parts and of its drums.

use super::words::Named;
use beamline::{Pass, Tone, Wave};
use vstrike_rules::format::{Field, Table};

/// In one instrument.
const MOST_OSCILLATORS: usize = 6;
const CENTS_IN_OCTAVE: f32 = 1200.0;
/// How far to each side the two tones of a detuned oscillator stand.
const PAIR_WIDTH: f32 = 0.6;
/// In hertz. A filter this high takes nothing away.
const OPEN: f32 = 20_000.0;

pub(crate) const WAVES: [(&str, Wave); 5] = [
    ("sine", Wave::Sine),
    ("triangle", Wave::Triangle),
    ("saw", Wave::Saw),
    ("square", Wave::Square),
    ("noise", Wave::Noise),
];
const PASSES: [(&str, Pass); 3] = [
    ("low", Pass::Low),
    ("high", Pass::High),
    ("band", Pass::Band),
];
const FOLLOWS: [(&str, Follows); 3] = [
    ("key", Follows::Key),
    ("chord", Follows::Chord),
    ("voicing", Follows::Voicing),
];

/// How much must be going on for a part to be heard. Its number is the engine's for the layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Calm,
    Stirring,
    Busy,
    Intense,
}

impl Layer {
    pub(super) const NAMES: [(&str, Self); 4] = [
        ("calm", Self::Calm),
        ("stirring", Self::Stirring),
        ("busy", Self::Busy),
        ("intense", Self::Intense),
    ];
}

/// What a part's degrees are counted from.
#[derive(Clone, Copy)]
pub(super) enum Follows {
    Key,
    Chord,
    /// The chord's root too, but every note is moved into one octave, so that chords join smoothly.
    Voicing,
}

/// One note, as an instrument is asked for it.
#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub(super) hertz: f32,
    pub(super) seconds: f32,
    pub(super) gain: f32,
    pub(super) pan: f32,
    /// Octaves by which low-pass filters are opened.
    pub(super) brightness: f32,
    /// Its place in its section, in seconds.
    pub(super) start: f32,
}

pub(super) struct Oscillator {
    wave: Wave,
    /// In hertz, for one that ignores the note.
    pitch: Option<f32>,
    ratio: f32,
    /// In cents. If it is not 0 there are two tones, this far above and below.
    detune: f32,
    slide: f32,
    vibrato: [f32; 2],
    delay: f32,
    attack: f32,
    /// The share of the note after which it starts to decay.
    hold: f32,
    decay: f32,
    cutoff: f32,
    sweep: f32,
    pass: Pass,
    resonance: f32,
    gain: f32,
    pan: f32,
}

impl Oscillator {
    fn read(table: Table) -> Self {
        let number = |key, range, default| table.get(key).number(range).unwrap_or(default);
        Self {
            wave: table.need("wave").choice(&WAVES).unwrap_or(Wave::Sine),
            pitch: table.get("pitch").number(1.0..=OPEN),
            ratio: number("ratio", 0.25..=16.0, 1.0),
            detune: number("detune", 0.0..=50.0, 0.0),
            slide: number("slide", -100.0..=100.0, 0.0),
            vibrato: [
                number("vibrato", 0.0..=12.0, 0.0),
                number("vibrato_rate", 0.0..=100.0, 5.5),
            ],
            delay: number("delay", 0.0..=2.0, 0.0),
            attack: number("attack", 0.0..=10.0, 0.0),
            hold: number("hold", 0.0..=1.0, 0.0),
            decay: number("decay", 0.005..=10.0, 0.1),
            cutoff: number("cutoff", 20.0..=OPEN, OPEN),
            sweep: number("sweep", -100.0..=100.0, 0.0),
            pass: table.get("pass").choice(&PASSES).unwrap_or(Pass::Low),
            resonance: number("resonance", 0.0..=1.0, 0.0),
            gain: number("gain", 0.0..=4.0, 1.0),
            pan: number("pan", -1.0..=1.0, 0.0),
        }
    }

    /// One tone, or two if it is detuned.
    pub(super) fn play(&self, stroke: Stroke) -> impl Iterator<Item = Tone> {
        let sides: &[f32] = if self.detune > 0.0 {
            &[-1.0, 1.0]
        } else {
            &[0.0]
        };
        sides.iter().map(move |side| self.tone(stroke, *side))
    }

    fn tone(&self, stroke: Stroke, side: f32) -> Tone {
        let detune = (side * self.detune / CENTS_IN_OCTAVE).exp2();
        let pitch = self.pitch.unwrap_or(stroke.hertz) * self.ratio * detune;
        let [semitones, rate] = self.vibrato;
        let tone = Tone::new(self.wave, pitch, self.attack + self.decay)
            .delayed(stroke.start + self.delay)
            .swelling(self.attack)
            .holding((stroke.seconds * self.hold - self.attack).max(0.0))
            .sliding(self.slide)
            .vibrato(semitones, rate)
            .gain(stroke.gain * self.gain)
            .panned(stroke.pan + self.pan + side * PAIR_WIDTH);
        let cutoff = match self.pass {
            // The resonant filter costs more than the engine's plain one, which is open already.
            Pass::Low if self.cutoff == OPEN => return tone,
            Pass::Low => self.cutoff * stroke.brightness.exp2(),
            _ => self.cutoff,
        };
        tone.filtered(cutoff, self.sweep)
            .passing(self.pass, self.resonance)
    }
}

pub(super) type Instrument = Vec<Oscillator>;
pub(super) type Kit = Named<Instrument>;

pub(super) fn read_instrument(field: Field) -> Instrument {
    let tables = field.tables(MOST_OSCILLATORS);
    tables.map(Oscillator::read).collect()
}

/// One player of a song, and its place in the mix.
pub(super) struct Part {
    /// It is empty in a part that plays only drums.
    pub(super) instrument: Instrument,
    pub(super) layer: Layer,
    pub(super) follows: Follows,
    pub(super) octave: i32,
    pub(super) gain: f32,
    pub(super) pan: f32,
    /// How far its notes hop to each side in turn.
    pub(super) hop: f32,
    pub(super) echo: f32,
    pub(super) reverb: f32,
}

impl Part {
    pub(super) fn read(table: Table) -> Self {
        let share = |key| table.get(key).number(0.0..=1.0).unwrap_or(0.0);
        let layer = table.need("layer").choice(&Layer::NAMES);
        Self {
            instrument: read_instrument(table.get("tones")),
            layer: layer.unwrap_or(Layer::Calm),
            follows: table
                .get("follows")
                .choice(&FOLLOWS)
                .unwrap_or(Follows::Key),
            octave: table.get("octave").count(0..=7).unwrap_or(4) as i32,
            gain: table.need("gain").number(0.0..=1.0).unwrap_or(0.0),
            pan: table.get("pan").number(-1.0..=1.0).unwrap_or(0.0),
            hop: share("hop"),
            echo: share("echo"),
            reverb: share("reverb"),
        }
    }
}
