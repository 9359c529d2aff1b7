//! Reading a phrase: bars parted by `|`, each shared equally among its words.

use super::instrument::Kit;
use super::key::Note;
use super::words::text;
use vstrike_rules::format::Field;

/// The gains of a word that ends in `!`, and in `?`.
const ACCENT: f32 = 1.35;
const GHOST: f32 = 0.5;

#[derive(Clone, Copy)]
pub(super) enum Sound {
    Note(Note),
    /// Its index in the kit.
    Drum(usize),
}

/// A word that is neither a hold nor a rest.
pub(super) struct Word {
    /// From the start of its phrase.
    pub(super) step: u32,
    pub(super) steps: u32,
    pub(super) gain: f32,
    pub(super) sounds: Vec<Sound>,
}

impl Word {
    pub(super) fn notes(&self) -> impl Iterator<Item = Note> {
        self.sounds.iter().filter_map(|sound| match sound {
            Sound::Note(note) => Some(*note),
            Sound::Drum(_) => None,
        })
    }
}

pub(super) struct Phrase {
    pub(super) bars: u32,
    pub(super) words: Vec<Word>,
}

impl Phrase {
    pub(super) fn read(field: Field, steps_in_bar: u32, kit: &Kit) -> Self {
        let mut phrase = Self {
            bars: 0,
            words: Vec::new(),
        };
        for bar in text(field).split('|') {
            let count = bar.split_whitespace().count() as u32;
            if steps_in_bar.is_multiple_of(count) {
                phrase.read_bar(bar, steps_in_bar, steps_in_bar / count, kit, field);
            } else {
                field.problem(format_args!(
                    "has {count} words in bar {}, which cannot share its {steps_in_bar} steps",
                    phrase.bars + 1
                ));
            }
            phrase.bars += 1;
        }
        phrase
    }

    fn read_bar(&mut self, bar: &str, steps_in_bar: u32, steps: u32, kit: &Kit, field: Field) {
        let mut step = self.bars * steps_in_bar;
        for word in bar.split_whitespace() {
            match word {
                "." => {}
                "-" => match self.words.last_mut() {
                    Some(last) if last.step + last.steps == step => last.steps += steps,
                    _ => field.problem("has a `-` with no note before it to hold"),
                },
                _ => {
                    let (sounds, gain) = read_word(word, kit, field);
                    self.words.push(Word {
                        step,
                        steps,
                        gain,
                        sounds,
                    });
                }
            }
            step += steps;
        }
    }

    pub(super) fn has_notes(&self) -> bool {
        self.words.iter().flat_map(Word::notes).next().is_some()
    }
}

/// The sounds and the gain of a word such as `1+3+5` or `k+h!`.
fn read_word(word: &str, kit: &Kit, field: Field) -> (Vec<Sound>, f32) {
    let (names, gain) = match (word.strip_suffix('!'), word.strip_suffix('?')) {
        (Some(names), _) => (names, ACCENT),
        (_, Some(names)) => (names, GHOST),
        _ => (word, 1.0),
    };
    let sound = |name| match Note::from_word(name) {
        Some(note) => Some(Sound::Note(note)),
        None => kit.find(name, "degree or drum", field).map(Sound::Drum),
    };
    (names.split('+').filter_map(sound).collect(), gain)
}
