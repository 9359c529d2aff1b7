//! Making a song of a score: a tone for each oscillator of each note.

use super::instrument::{Follows, Part, Stroke};
use super::key::{Note, OCTAVE, hertz};
use super::phrase::{Sound, Word};
use super::score::{Form, Score};
use super::section::{Chord, Section, Turn};
use beamline::{Song, Tone};

/// A voicing spans the octave from the G below its part's C.
const LOWEST_IN_VOICING: i32 = -5;
/// In hertz, for a drum's oscillator that names no pitch.
const DRUM_PITCH: f32 = 440.0;

/// The level's sections go round, and after them in the song so do the boss's.
pub(crate) fn arrange(score: &Score) -> Song {
    let mut sections = Vec::new();
    for form in [&score.level, &score.boss] {
        let first = sections.len();
        for (place, &index) in form.sections.iter().enumerate() {
            let section = &score.sections.items[index];
            let mut writer = Writer {
                score,
                form,
                section,
                tones: Vec::new(),
            };
            writer.write_section();
            let arranged = beamline::Section::new(writer.tones, score.seconds(section, form));
            let next = first + (place + 1) % form.sections.len();
            sections.push(arranged.bars(section.bars).then(next));
        }
    }
    Song::of(sections).in_room(score.room)
}

/// Writes out the tones of one section.
struct Writer<'a> {
    score: &'a Score,
    form: &'a Form,
    section: &'a Section,
    tones: Vec<Tone>,
}

impl Writer<'_> {
    fn write_section(&mut self) {
        for (&part, turns) in &self.section.lines {
            if let Some(part) = &self.score.material.parts.items[part] {
                self.write_line(part, turns);
            }
        }
    }

    fn write_line(&mut self, part: &Part, turns: &[Turn]) {
        let material = &self.score.material;
        let mut bar = 0;
        let mut hop = part.hop;
        for turn in turns.iter().cycle() {
            if bar >= self.section.bars {
                break;
            }
            let phrase = turn.phrase.map(|index| &material.phrases.items[index]);
            for word in phrase.iter().flat_map(|phrase| &phrase.words) {
                let step = bar * material.steps_in_bar + word.step;
                hop = -hop;
                self.write_word(part, word, step, turn.rise, part.pan + hop);
            }
            bar += turn.bars;
        }
    }

    fn write_word(&mut self, part: &Part, word: &Word, step: u32, rise: i32, pan: f32) {
        let Some(chord) = self.section.chord_at(step) else {
            return;
        };
        let start = self.time_of(step);
        let [first, last] = self.section.brightness;
        let progress = start / self.score.seconds(self.section, self.form);
        let mut stroke = Stroke {
            hertz: DRUM_PITCH,
            seconds: self.time_of(step + word.steps) - start,
            gain: self.form.gain * part.gain * word.gain,
            pan,
            brightness: first + (last - first) * progress,
            start,
        };
        // The room's echo keeps the level's time, and at another tempo would be off the beat.
        let is_in_time = self.form.step_seconds == self.score.level.step_seconds;
        let echo = if is_in_time { part.echo } else { 0.0 };
        for sound in &word.sounds {
            let instrument = match *sound {
                Sound::Drum(drum) => {
                    stroke.hertz = DRUM_PITCH;
                    &self.score.material.kit.items[drum]
                }
                Sound::Note(note) => {
                    stroke.hertz = pitch(part, chord, note.raised(rise));
                    &part.instrument
                }
            };
            for tone in instrument.iter().flat_map(|each| each.play(stroke)) {
                let placed = tone.echo(echo).reverb(part.reverb);
                self.tones.push(placed.layer(part.layer as usize));
            }
        }
    }

    /// In seconds from the section's start.
    fn time_of(&self, step: u32) -> f32 {
        let lateness = (step % 2) as f32 * self.score.swing;
        (step as f32 + lateness) * self.form.step_seconds
    }
}

/// In hertz.
fn pitch(part: &Part, chord: &Chord, note: Note) -> f32 {
    let from_root = chord.key.semitones(note.raised(chord.root));
    let semitones = match part.follows {
        Follows::Key => chord.key.semitones(note),
        Follows::Chord => from_root,
        Follows::Voicing => (from_root - LOWEST_IN_VOICING).rem_euclid(OCTAVE) + LOWEST_IN_VOICING,
    };
    hertz(semitones + part.octave * OCTAVE)
}
