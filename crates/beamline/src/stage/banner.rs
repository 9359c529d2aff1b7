//! A message from the engine to the player, across the top of the window.

use crate::{Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use std::time::{Duration, Instant};

const LASTS: Duration = Duration::from_secs(10);
/// The window's size at which the text is 14 pixels high.
const NATURAL_WINDOW: Vec2 = vec2(1280.0, 720.0);
/// Smaller text cannot be read.
const SMALLEST_TEXT: f32 = 9.0;
const INK: Color = Color::hex(0xffd860);

#[derive(Default)]
pub(crate) struct Banner {
    text: String,
    since: Option<Instant>,
}

impl Banner {
    pub(crate) fn show(&mut self, text: String) {
        self.text = text;
        self.since = Some(Instant::now());
    }

    pub(super) fn draw(&self, canvas: &mut Canvas) {
        if self.since.is_some_and(|since| since.elapsed() <= LASTS) {
            draw(canvas, &self.text);
        }
    }
}

/// Shows why files could not be reloaded.
pub(super) fn draw_errors<'a>(canvas: &mut Canvas, mut errors: impl Iterator<Item = &'a str>) {
    const MOST_SHOWN: usize = 4;
    let mut lines: Vec<String> = errors.by_ref().take(MOST_SHOWN).map(brief).collect();
    let more = errors.count();
    if more > 0 {
        lines.push(format!("and {more} more, which are in the log"));
    }
    draw(canvas, &lines.join("\n"));
}

/// A compiler's message goes on to a drawing of the line, for which the log is the place.
fn brief(error: &str) -> String {
    let mut lines = error.lines();
    let first = lines.next().unwrap_or_default();
    let place = lines
        .next()
        .unwrap_or_default()
        .trim_start_matches([' ', '┌', '─']);
    format!("{first}\n{place}").trim_end().to_owned()
}

fn draw(canvas: &mut Canvas, text: &str) {
    let window = canvas.visible().size();
    let size = (14.0 * (window / NATURAL_WINDOW).min_element()).max(SMALLEST_TEXT);
    let style = Text::new(size, INK)
        .aligned(Align::Center)
        .wrapped(window.x - 6.0 * size);
    let extent = style.measure(text);
    let top = vec2(window.x / 2.0, 2.0 * size);
    let panel = Rect::new(top - vec2(extent.x / 2.0, 0.0), extent).grown(size);
    let mut canvas = canvas.layer(i32::MAX);
    canvas.fill_rect(panel, Color::hex(0x05070e).alpha(0.97));
    canvas.rect(panel, Stroke::new(1.5, INK));
    canvas.text(text, top, style);
}
