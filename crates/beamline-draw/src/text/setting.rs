//! Setting shaped text in lines, and remembering it for the next frame.
//!
//! Lengths here are in capital heights, so text that only grows or moves is not set again.

use super::shaping::{Manner, Shaped, Shaper};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

/// How many texts a font remembers.
const PAGES: usize = 256;

/// All of a style that decides where glyphs go.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Options {
    pub(crate) manner: Manner,
    pub(crate) wrap: f32,
}

/// A text that has been set.
#[derive(Default)]
pub(crate) struct Page {
    /// Those of each line are from left to right.
    glyphs: Vec<Shaped>,
    /// Where the pen is for each, from the left of its line.
    pens: Vec<f32>,
    lines: Vec<Line>,
}

pub(crate) struct Line {
    glyphs: Range<usize>,
    /// The byte that the next line starts at.
    end: usize,
    /// Without the spaces that end it.
    pub(crate) width: f32,
}

#[derive(Default)]
struct Remembered {
    hash: u64,
    text: String,
    options: Options,
    last_use: u64,
    page: Page,
}

pub(super) struct Setter {
    shaper: Shaper,
    remembered: Vec<Remembered>,
    uses: u64,
}

impl Setter {
    pub(super) fn new(bytes: Arc<Vec<u8>>, cap_height: f32) -> Option<Self> {
        Some(Self {
            shaper: Shaper::new(bytes, cap_height)?,
            remembered: Vec::with_capacity(PAGES),
            uses: 0,
        })
    }

    pub(super) fn page(&mut self, text: &str, options: Options) -> &Page {
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let hash = hasher.finish();
        let is_it =
            |old: &Remembered| old.hash == hash && old.options == options && old.text == text;
        let index = self.remembered.iter().position(is_it).unwrap_or_else(|| {
            let index = self.vacancy();
            let new = &mut self.remembered[index];
            new.page.set(&mut self.shaper, text, options);
            new.hash = hash;
            new.options = options;
            text.clone_into(&mut new.text);
            index
        });
        self.uses += 1;
        self.remembered[index].last_use = self.uses;
        &self.remembered[index].page
    }

    /// A new place, or else that of the text which has gone unused the longest.
    fn vacancy(&mut self) -> usize {
        if self.remembered.len() < PAGES {
            self.remembered.push(Remembered::default());
        }
        let oldest =
            (0..self.remembered.len()).min_by_key(|&index| self.remembered[index].last_use);
        oldest.unwrap_or(0)
    }
}

impl Page {
    pub(crate) fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The glyphs of a line, each with where its pen is.
    pub(crate) fn glyphs(&self, line: &Line) -> impl Iterator<Item = (&Shaped, f32)> + Clone {
        let pens = self.pens[line.glyphs.clone()].iter().copied();
        self.glyphs[line.glyphs.clone()].iter().zip(pens)
    }

    /// The row of the caret before the byte at `index`, and its distance from the left of that
    /// line.
    pub(crate) fn caret(&self, index: usize) -> (usize, f32) {
        let last = self.lines.len().saturating_sub(1);
        let row = self
            .lines
            .partition_point(|line| line.end <= index)
            .min(last);
        let Some(glyphs) = self.lines.get(row).map(|line| self.glyphs(line)) else {
            return (0, 0.0);
        };
        // It follows the cluster before it, or else leads the line's first.
        let starts = glyphs.clone().map(|(glyph, _)| glyph.bytes.start);
        let start = starts
            .clone()
            .filter(|&start| start < index)
            .max()
            .or(starts.min());
        let mut cluster = glyphs.filter(|(glyph, _)| Some(glyph.bytes.start) == start);
        let Some((first, pen)) = cluster.next() else {
            return (row, 0.0);
        };
        let width = first.advance + cluster.map(|(glyph, _)| glyph.advance).sum::<f32>();
        let passed =
            index.saturating_sub(first.bytes.start) as f32 / first.bytes.len().max(1) as f32;
        let passed = passed.min(1.0);
        let share = if first.level % 2 == 1 {
            1.0 - passed
        } else {
            passed
        };
        (row, pen + width * share - first.gap * 0.5)
    }

    fn set(&mut self, shaper: &mut Shaper, text: &str, options: Options) {
        self.glyphs.clear();
        self.pens.clear();
        self.lines.clear();
        let mut start = 0;
        for paragraph in text.split_inclusive('\n') {
            let end = start + paragraph.len();
            let shown = start..start + paragraph.trim_end_matches(['\n', '\r']).len();
            let mut first = self.glyphs.len();
            let level = shaper.shape(text, shown, options.manner, &mut self.glyphs);
            loop {
                let next = first + length_of_line(text, &self.glyphs[first..], options.wrap);
                let line_end = self.glyphs.get(next).map_or(end, |glyph| glyph.bytes.start);
                self.add_line(text, first..next, level, line_end);
                first = next;
                if first == self.glyphs.len() {
                    break;
                }
            }
            start = end;
        }
    }

    /// Puts some glyphs in order and in place. `level` is their paragraph's.
    fn add_line(&mut self, text: &str, range: Range<usize>, level: u8, end: usize) {
        let glyphs = &mut self.glyphs[range.clone()];
        let is_blank = |glyph: &Shaped| text[glyph.bytes.clone()].trim().is_empty();
        let inked = glyphs
            .iter()
            .rposition(|glyph| !is_blank(glyph))
            .map_or(0, |last| last + 1);
        let (words, spaces) = glyphs.split_at_mut(inked);
        reorder(words);
        let width = advance_of(words) - words.last().map_or(0.0, |glyph| glyph.gap);

        // The spaces hang beyond the end that the paragraph runs toward.
        let mut pen = 0.0;
        for space in spaces.iter_mut() {
            space.level = level;
        }
        if level % 2 == 1 {
            pen = -advance_of(spaces);
            spaces.reverse();
            glyphs.rotate_left(inked);
        }
        for glyph in glyphs {
            self.pens.push(pen);
            pen += glyph.advance;
        }
        self.lines.push(Line {
            glyphs: range,
            end,
            width: width.max(0.0),
        });
    }
}

fn advance_of(glyphs: &[Shaped]) -> f32 {
    glyphs.iter().map(|glyph| glyph.advance).sum()
}

/// How many of a paragraph's glyphs go on a line. It has at least one cluster, however narrow the
/// wrap.
fn length_of_line(text: &str, glyphs: &[Shaped], wrap: f32) -> usize {
    let mut pen = 0.0;
    let mut count = 0;
    let mut after_last_space = None;
    for cluster in glyphs.chunk_by(|a, b| a.bytes == b.bytes) {
        pen += advance_of(cluster);
        let gap: f32 = cluster.iter().map(|glyph| glyph.gap).sum();
        if &text[cluster[0].bytes.clone()] == " " {
            after_last_space = Some(count + cluster.len());
        } else if count > 0 && pen - gap > wrap {
            return after_last_space.unwrap_or(count);
        }
        count += cluster.len();
    }
    count
}

/// From the order of reading to that on the screen, by rule L2 of the bidirectional algorithm.
fn reorder(glyphs: &mut [Shaped]) {
    let highest = glyphs.iter().map(|glyph| glyph.level).max().unwrap_or(0);
    for level in (1..=highest).rev() {
        for run in glyphs.chunk_by_mut(|a, b| a.level >= level && b.level >= level) {
            run.reverse();
        }
    }
}
