//! Reading a song's sections: their chords, and the phrases that each part plays over them.

use super::instrument::{Kit, Part};
use super::key::{Key, Note, SCALES};
use super::phrase::Phrase;
use super::words::{Named, text};
use std::collections::BTreeMap;
use vstrike_rules::format::Field;

/// What the sections of a song are made from.
pub(super) struct Material {
    pub(super) key: Key,
    pub(super) steps_in_bar: u32,
    pub(super) kit: Kit,
    pub(super) parts: Named<Option<Part>>,
    pub(super) phrases: Named<Phrase>,
}

#[derive(Clone, Copy)]
pub(super) struct Chord {
    /// Where it starts in its section.
    pub(super) step: u32,
    /// A degree, counted from 0.
    pub(super) root: i32,
    /// The section's, with the chord's sharps and flats.
    pub(super) key: Key,
}

/// One playing of a phrase, or a bar's rest.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub(super) phrase: Option<usize>,
    pub(super) bars: u32,
    /// The degrees by which it is moved up.
    pub(super) rise: i32,
}

#[derive(Default)]
pub(super) struct Section {
    pub(super) bars: u32,
    pub(super) chords: Vec<Chord>,
    /// Octaves by which low-pass filters are opened, at its start and at its end.
    pub(super) brightness: [f32; 2],
    /// By the index of the part. Each line goes round until the section ends.
    pub(super) lines: BTreeMap<usize, Vec<Turn>>,
}

/// A section's keys and their values.
type Entries<'a> = BTreeMap<&'a str, Field<'a>>;

pub(super) fn read_sections(field: Field, material: &Material) -> Named<Section> {
    let written = Named::read(field, |section| {
        let table = section.table();
        let entries: Entries = table.iter().flat_map(|table| table.entries()).collect();
        (section, entries)
    });
    let read = |(section, entries): &(Field, Entries)| {
        Section::read(*section, inherited(entries, &written), material)
    };
    written.with_items(written.items.iter().map(read).collect())
}

/// With whatever it lacks taken from the section that it is `like`, and so on from that one's.
fn inherited<'a>(own: &Entries<'a>, written: &Named<(Field<'a>, Entries<'a>)>) -> Entries<'a> {
    let mut entries = own.clone();
    let mut models = Vec::new();
    while let Some(like) = entries.remove("like")
        && let Some(model) = written.find(text(like), "section", like)
    {
        if models.contains(&model) {
            like.problem("goes round in a circle");
            break;
        }
        models.push(model);
        let (_, models_entries) = &written.items[model];
        for (key, field) in models_entries {
            entries.entry(key).or_insert(*field);
        }
    }
    entries
}

impl Section {
    fn read(whole: Field, mut entries: Entries, material: &Material) -> Self {
        let mut section = Self::default();
        let mut key = material.key;
        if let Some(scale) = entries.remove("scale") {
            key.scale = scale.choice(&SCALES).unwrap_or(key.scale);
        }
        if let Some(shift) = entries.remove("shift") {
            key.key_note += shift.number(-12.0..=12.0).unwrap_or(0.0).round() as i32;
        }
        if let Some(brightness) = entries.remove("brightness") {
            for (end, field) in section.brightness.iter_mut().zip(brightness.items(2..=2)) {
                *end = field.number(-4.0..=4.0).unwrap_or(0.0);
            }
        }
        match entries.remove("chords") {
            Some(chords) => section.read_chords(chords, key, material),
            None => whole.problem("needs `chords`"),
        }
        for (name, line) in entries {
            if let Some(part) = material.parts.find(name, "part", line) {
                let turns = read_line(line, part, section.bars, material);
                section.lines.insert(part, turns);
            }
        }
        section
    }

    /// They are written as a phrase. A word's first note is the root.
    fn read_chords(&mut self, field: Field, key: Key, material: &Material) {
        let phrase = Phrase::read(field, material.steps_in_bar, &material.kit);
        self.bars = phrase.bars;
        for word in &phrase.words {
            match word.notes().next() {
                Some(Note { degree, .. }) => self.chords.push(Chord {
                    step: word.step,
                    root: degree,
                    key: word.notes().fold(key, Key::altered),
                }),
                None => field.problem("must all be degrees"),
            }
        }
        if self.chord_at(0).is_none() {
            field.problem("must start with a chord");
        }
    }

    pub(super) fn chord_at(&self, step: u32) -> Option<&Chord> {
        self.chords.iter().rfind(|chord| chord.step <= step)
    }
}

/// Reads words such as `theme`, `theme+2`, `beat*7` and `.`.
fn read_line(field: Field, part: usize, section_bars: u32, material: &Material) -> Vec<Turn> {
    let part = material.parts.items[part].as_ref();
    let has_tones = part.is_some_and(|part| !part.instrument.is_empty());
    let mut turns = Vec::new();
    for word in text(field).split_whitespace() {
        let Some((name, rise, times)) = split_turn(word) else {
            field.problem(format_args!("has {word:?}, whose number is wrong"));
            return Vec::new();
        };
        let mut turn = Turn {
            phrase: None,
            bars: 1,
            rise: rise.into(),
        };
        if name != "." {
            let Some(index) = material.phrases.find(name, "phrase", field) else {
                return Vec::new();
            };
            let phrase = &material.phrases.items[index];
            if phrase.has_notes() && !has_tones {
                field.problem(format_args!("has no `tones` to play {name:?} with"));
            }
            turn.phrase = Some(index);
            turn.bars = phrase.bars;
        }
        turns.extend(std::iter::repeat_n(turn, times.into()));
    }
    let bars = turns.iter().map(|turn| turn.bars).sum();
    if !section_bars.is_multiple_of(bars) {
        field.problem(format_args!(
            "has {bars} bars, which do not go evenly into the section's {section_bars}"
        ));
    }
    turns
}

/// The name, the rise and the number of times in a word such as `theme-2*4`.
fn split_turn(word: &str) -> Option<(&str, i8, u8)> {
    let (once, times) = word.split_once('*').unwrap_or((word, "1"));
    let (name, rise) = match once.find(['+', '-']) {
        Some(sign) => once.split_at(sign),
        None => (once, "0"),
    };
    Some((name, rise.parse().ok()?, times.parse().ok()?))
}
