//! From a paragraph's characters to its glyphs, in the order in which they are read.
//!
//! It is cut into runs of one direction, script and font. HarfRust shapes those of the TrueType
//! font. Lengths here are in capital heights.

use super::font::{CAP_HEIGHT, GAP, Glyph};
use glam::{Vec2, vec2};
use harfrust::{
    Buffer, Direction, Feature, Script, ShapeOptions, ShapePlan, ShapePlanKey, ShaperFont, Tag,
};
use std::ops::Range;
use std::sync::Arc;
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

/// Letters that are spaced out are not joined into ligatures, as in a browser.
const LIGATURES: [&[u8; 4]; 2] = [b"liga", b"clig"];

/// What draws a glyph.
#[derive(Clone, Copy)]
pub(crate) enum Ink {
    Strokes(Glyph),
    /// The TrueType font's glyph of this number.
    Outline(u32),
}

/// A glyph of a paragraph.
#[derive(Clone)]
pub(crate) struct Shaped {
    pub(crate) ink: Ink,
    /// The bytes of the text that it stands for. Several glyphs may share them, as a letter and its
    /// marks do; they are then a cluster.
    pub(crate) bytes: Range<usize>,
    /// From the pen to its top left.
    pub(crate) offset: Vec2,
    pub(super) advance: f32,
    /// The end of the advance that only keeps the next glyph away, and is no part of a line's
    /// width.
    pub(super) gap: f32,
    /// Odd where the text runs to the left.
    pub(super) level: u8,
}

/// What a run has one of.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    level: u8,
    is_stroked: bool,
    script: Script,
}

/// How the fonts are used.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Manner {
    /// Whether the stroke font has the first choice of characters.
    pub(crate) prefers_strokes: bool,
    /// Added after each cluster.
    pub(crate) spacing: f32,
}

pub(super) struct Shaper {
    font: harfrust::Font,
    /// In font units.
    cap_height: f32,
    /// Making one takes far longer than using it.
    plans: Vec<ShapePlan>,
    buffer: Buffer,
}

impl Shaper {
    pub(super) fn new(bytes: Arc<dyn AsRef<[u8]> + Send + Sync>, cap_height: f32) -> Option<Self> {
        Some(Self {
            font: harfrust::Font::new(bytes, 0)?,
            cap_height,
            plans: Vec::new(),
            buffer: Buffer::new(),
        })
    }

    /// Adds the glyphs of the paragraph that is this part of `text`, and gives its own level.
    pub(super) fn shape(
        &mut self,
        text: &str,
        part: Range<usize>,
        manner: Manner,
        glyphs: &mut Vec<Shaped>,
    ) -> u8 {
        let paragraph = &text[part.clone()];
        // The algorithm allocates, and most text has no need of it.
        let bidi = paragraph
            .chars()
            .any(may_run_left)
            .then(|| ParagraphBidiInfo::new(paragraph, None));
        let mut open: Option<(usize, Run)> = None;
        let mut characters = paragraph.char_indices().peekable();
        while let Some((index, character)) = characters.next() {
            let next = characters.peek().map(|&(_, next)| next);
            let run = Run {
                level: bidi.as_ref().map_or(0, |bidi| bidi.levels[index].number()),
                is_stroked: self.is_stroked(character, next, manner),
                script: settled(harfrust::unicode::script(character.into())),
            };
            if open.as_mut().is_some_and(|(_, current)| current.takes(run)) {
                continue;
            }
            let here = part.start + index;
            if let Some((start, ended)) = open.replace((here, run)) {
                self.add_run(text, start..here, ended, manner, glyphs);
            }
        }
        if let Some((start, ended)) = open {
            self.add_run(text, start..part.end, ended, manner, glyphs);
        }
        bidi.map_or(Level::ltr(), |bidi| bidi.paragraph_level)
            .number()
    }

    fn is_stroked(&self, character: char, next: Option<char>, manner: Manner) -> bool {
        let has = |character: char| self.font.charmap().map_unicode(character).is_some();
        if is_unseen(character) {
            return false;
        }
        // Only the font that has a mark can put it on its letter.
        let is_marked = next.is_some_and(|next| bidi_class(next) == BidiClass::NSM && has(next));
        let is_preferred = manner.prefers_strokes && !is_marked && Glyph::find(character).is_some();
        is_preferred || !has(character)
    }

    fn add_run(
        &mut self,
        text: &str,
        part: Range<usize>,
        run: Run,
        manner: Manner,
        glyphs: &mut Vec<Shaped>,
    ) {
        let first = glyphs.len();
        if run.is_stroked {
            add_strokes(text, part.clone(), run.level, glyphs);
        } else {
            self.add_outlines(text, part.clone(), run, manner, glyphs);
        }
        // Each cluster ends where the next begins.
        let mut end = part.end;
        for cluster in glyphs[first..]
            .chunk_by_mut(|a, b| a.bytes.start == b.bytes.start)
            .rev()
        {
            for glyph in cluster.iter_mut() {
                glyph.bytes.end = end;
            }
            end = cluster[0].bytes.start;
            let rightmost = if run.level % 2 == 1 {
                0
            } else {
                cluster.len() - 1
            };
            cluster[rightmost].advance += manner.spacing;
            cluster[rightmost].gap += manner.spacing;
        }
    }

    fn add_outlines(
        &mut self,
        text: &str,
        part: Range<usize>,
        run: Run,
        manner: Manner,
        glyphs: &mut Vec<Shaped>,
    ) {
        let runs_left = run.level % 2 == 1;
        let direction = if runs_left {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        };
        let script = Some(run.script).filter(|script| *script != Script::COMMON);
        let unjoined = LIGATURES.map(|tag| Feature::new(Tag::new(tag), 0, ..));
        let features = if manner.spacing == 0.0 {
            &[]
        } else {
            &unjoined[..]
        };

        let key = ShapePlanKey::new(&self.font, script, direction).features(features);
        let known = self.plans.iter().position(|plan| key.matches(plan));
        let index = known.unwrap_or_else(|| {
            self.plans.push(ShapePlan::new(
                &self.font, direction, script, None, features,
            ));
            self.plans.len() - 1
        });
        let buffer = &mut self.buffer;
        buffer.clear();
        buffer.push_str(&text[part.clone()]);
        buffer.set_direction(direction);
        buffer.set_script(script);
        let options = ShapeOptions::new()
            .features(features)
            .plan(Some(&self.plans[index]));
        if harfrust::shape(&ShaperFont::new(&self.font), buffer, options).is_err() {
            add_strokes(text, part, run.level, glyphs);
            return;
        }

        let first = glyphs.len();
        for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let start = part.start + info.cluster as usize;
            glyphs.push(Shaped {
                ink: Ink::Outline(info.glyph_id),
                bytes: start..start,
                offset: vec2(place.x_offset as f32, -place.y_offset as f32) / self.cap_height,
                advance: place.x_advance as f32 / self.cap_height,
                gap: 0.0,
                level: run.level,
            });
        }
        if runs_left {
            glyphs[first..].reverse();
        }
    }
}

impl Run {
    /// Whether a character belongs in it. Spaces and signs have no script, so the first letter sets
    /// it.
    fn takes(&mut self, next: Self) -> bool {
        if self.level != next.level || self.is_stroked != next.is_stroked {
            return false;
        }
        let script = next.script;
        if self.script == Script::COMMON {
            self.script = script;
        }
        script == self.script || script == Script::COMMON
    }
}

fn settled(script: Script) -> Script {
    if script == Script::INHERITED || script == Script::UNKNOWN {
        Script::COMMON
    } else {
        script
    }
}

fn add_strokes(text: &str, part: Range<usize>, level: u8, glyphs: &mut Vec<Shaped>) {
    for (index, character) in text[part.clone()].char_indices() {
        let shown = if level % 2 == 1 {
            mirrored(character)
        } else {
            character
        };
        let glyph = Glyph::or_missing(shown);
        glyphs.push(Shaped {
            ink: Ink::Strokes(glyph),
            bytes: part.start + index..part.start + index,
            offset: Vec2::ZERO,
            advance: (glyph.width + GAP) / CAP_HEIGHT,
            gap: GAP / CAP_HEIGHT,
            level,
        });
    }
}

/// The stroke font's brackets, as they face in text that runs to the left.
fn mirrored(character: char) -> char {
    const PAIRS: [[char; 2]; 5] = [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>'], ['«', '»']];
    match PAIRS.into_iter().find(|pair| pair.contains(&character)) {
        Some([open, close]) if character == open => close,
        Some([open, _]) => open,
        None => character,
    }
}

fn may_run_left(character: char) -> bool {
    use BidiClass::{AL, AN, R, RLE, RLI, RLO};
    !character.is_ascii() && matches!(bidi_class(character), R | AL | AN | RLE | RLO | RLI)
}

/// Joiners, marks of direction and selectors, which steer the shaper whether or not the font has
/// them.
fn is_unseen(character: char) -> bool {
    matches!(character,
        '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
        | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}
