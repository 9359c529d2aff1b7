//! A name typed by the player, with any layout or input method.

use beamline::TextLine;
use beamline::prelude::*;

const BOX: Rect = Rect::centered(vec2(640.0, 250.0), vec2(760.0, 110.0));

struct Guestbook {
    line: TextLine,
    names: Vec<String>,
}

impl Game for Guestbook {
    fn tick(&mut self, context: &mut Context) {
        let is_entered = context.type_into(&mut self.line, BOX);
        if is_entered && !self.line.text().is_empty() {
            self.names.insert(0, self.line.text().to_owned());
            self.line.clear();
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let centered = Text::new(30.0, Color::SKY).aligned(Align::Center);
        canvas.text("TYPE YOUR NAME, THEN ENTER", vec2(640.0, 110.0), centered);
        canvas.rect(BOX, Stroke::new(2.5, Color::SKY.intensity(2.0)));
        let style = Text::new(46.0, Color::GOLD);
        self.line.draw(canvas, BOX, style, Some(frame.time));
        for (row, name) in self.names.iter().take(4).enumerate() {
            canvas.text(name, vec2(640.0, 390.0 + 70.0 * row as f32), centered);
        }
    }

    fn state_hash(&self) -> u64 {
        state_hash(&(&self.line, &self.names))
    }
}

fn main() -> ExitCode {
    App::new("Typing").replayable(1).launch(Guestbook {
        line: TextLine::default().at_most(40),
        names: Vec::new(),
    })
}
