//! A line of text with a caret.

use super::typing::Edit;
use crate::{Align, Canvas, Rect, Stroke, Text, Vec2, vec2};
use std::borrow::Cow;
use unicode_segmentation::UnicodeSegmentation;

/// For how much of each second the caret is shown.
const BLINK: f64 = 0.6;
/// As shares of the text's size: the width of the caret, how far it reaches beyond the capitals,
/// and the margin that the text keeps in its area.
const CARET_WIDTH: f32 = 0.08;
const CARET_REACH: f32 = 0.2;
const MARGIN: f32 = 0.4;

/// A line that the player types, such as a name. Keep it in the game's state, and give it to
/// [`Context::type_into`](crate::Context::type_into) in each tick in which it has the focus.
///
/// ```
/// # use beamline::{Edit, TextLine};
/// let mut name = TextLine::new("Zo").at_most(4);
/// for edit in [Edit::Text("ëy!".into()), Edit::Left, Edit::Backspace] {
///     name.apply(&edit);
/// }
/// assert_eq!((name.text(), name.caret()), ("Zoy", 2));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct TextLine {
    text: String,
    caret: usize,
    composing: String,
    limit: Option<usize>,
}

impl TextLine {
    /// A line with the caret after `text`. Line breaks and other control characters are left out.
    pub fn new(text: &str) -> Self {
        let mut line = Self::default();
        line.insert(text);
        line
    }

    /// Lets no more be typed than this many letters, each with its accents.
    #[must_use]
    pub fn at_most(self, letters: usize) -> Self {
        Self {
            limit: Some(letters),
            ..self
        }
    }

    /// What has been typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How many bytes of that are before the caret.
    pub fn caret(&self) -> usize {
        // One that was deserialised may be anywhere.
        self.text.floor_char_boundary(self.caret)
    }

    /// What an input method has at the caret, which is not yet part of the text.
    pub fn composing(&self) -> &str {
        &self.composing
    }

    /// Empties it.
    pub fn clear(&mut self) {
        *self = Self {
            limit: self.limit,
            ..Self::default()
        };
    }

    /// Makes an edit. The caret moves by whole letters.
    pub fn apply(&mut self, edit: &Edit) {
        let caret = self.caret();
        let (before, after) = self.text.split_at(caret);
        let previous = caret - before.graphemes(true).next_back().map_or(0, str::len);
        let next = caret + after.graphemes(true).next().map_or(0, str::len);
        match edit {
            Edit::Text(text) => self.insert(text),
            Edit::Composing(text) => self.composing.clone_from(text),
            Edit::Backspace => {
                self.text.replace_range(previous..caret, "");
                self.caret = previous;
            }
            Edit::Delete => self.text.replace_range(caret..next, ""),
            Edit::Left => self.caret = previous,
            Edit::Right => self.caret = next,
            Edit::Home => self.caret = 0,
            Edit::End => self.caret = self.text.len(),
            Edit::Enter => {}
        }
    }

    fn insert(&mut self, text: &str) {
        for letter in text
            .graphemes(true)
            .filter(|letter| !letter.contains(char::is_control))
        {
            let start = self.caret();
            let end = start + letter.len();
            self.text.insert_str(start, letter);
            if self
                .limit
                .is_some_and(|limit| self.text.graphemes(true).count() > limit)
            {
                self.text.replace_range(start..end, "");
                return;
            }
            self.caret = end;
        }
    }

    /// Draws it on one line in `area`, scrolled to keep the caret in sight. With the
    /// [time](crate::Frame::time) it has the focus: the caret blinks, and what is being composed is
    /// underlined.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, style: Text, focus: Option<f64>) {
        let share_before = match style.alignment() {
            Align::Center => 0.5,
            Align::Right => 1.0,
            _ => 0.0,
        };
        let style = style.aligned(Align::Left).wrapped(f32::INFINITY);
        let composing = &self.composing;
        let mut shown = Cow::from(&self.text);
        if !composing.is_empty() {
            shown.to_mut().insert_str(self.caret(), composing);
        }
        let [start, caret] =
            [0, composing.len()].map(|more| style.caret(&shown, self.caret() + more).x);
        let size = style.size();
        let room = area.size().x - 2.0 * MARGIN * size;
        let scroll = (caret - room).max(0.0);
        let indent = (room - style.measure(&shown).x).max(0.0) * share_before;
        let origin = vec2(
            area.min.x + MARGIN * size + indent - scroll,
            area.center().y - size / 2.0,
        );

        canvas.clip_rect(area, |canvas| {
            canvas.text(&shown, origin, style);
            let Some(time) = focus else { return };
            let stroke = Stroke::new(CARET_WIDTH * size, style.color());
            let top = origin - Vec2::Y * CARET_REACH * size;
            let bottom = origin + Vec2::Y * (1.0 + CARET_REACH) * size;
            if !composing.is_empty() {
                canvas.line(bottom + Vec2::X * start, bottom + Vec2::X * caret, stroke);
            }
            if time.fract() < BLINK {
                canvas.line(top + Vec2::X * caret, bottom + Vec2::X * caret, stroke);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_caret_never_parts_a_letter_from_its_accent() {
        let mut line = TextLine::new("e\u{301}\r\n🇫🇷").at_most(3);
        for (edit, text, caret) in [
            (Edit::Text("ab".into()), "e\u{301}🇫🇷a", 12),
            (Edit::Text("\u{308}".into()), "e\u{301}🇫🇷a\u{308}", 14),
            (Edit::Home, "e\u{301}🇫🇷a\u{308}", 0),
            (Edit::Backspace, "e\u{301}🇫🇷a\u{308}", 0),
            (Edit::Right, "e\u{301}🇫🇷a\u{308}", 3),
            (Edit::Delete, "e\u{301}a\u{308}", 3),
            (Edit::End, "e\u{301}a\u{308}", 6),
            (Edit::Backspace, "e\u{301}", 3),
        ] {
            line.apply(&edit);
            assert_eq!((line.text(), line.caret()), (text, caret), "{edit:?}");
        }
    }
}
