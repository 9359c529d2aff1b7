//! The stroke font: alignment, wrapping, measuring and a teletype. Give it a TrueType file for
//! other scripts.

use beamline::clap;
use beamline::prelude::*;

const STORY: &str = "The café at the gate sells ½ a crème brûlée for £5, and the teletype wraps \
    it up neatly, all the way to Łódź, Győr and İzmir.";

#[derive(clap::Args)]
struct Arguments {
    /// A .ttf or .otf file with Greek, Cyrillic, Hebrew and Arabic
    font: Option<std::path::PathBuf>,
}

struct Page {
    font: Option<Font>,
}

impl Game for Page {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let title = Text::new(84.0, Color::hex(0x40e0ff).intensity(2.0))
            .spacing(12.0)
            .aligned(Align::Center);
        canvas.text("BEAMLINE", vec2(640.0, 90.0), title);
        let outline = Rect::centered(vec2(640.0, 132.0), title.measure("BEAMLINE")).grown(34.0);
        canvas.rect(outline, Stroke::new(2.0, Color::hex(0xff4080)));

        let body = Text::new(30.0, Color::hex(0xffd860)).wrapped(1000.0);
        let typed = (frame.time * 40.0) as usize % 240;
        canvas.text(STORY, vec2(140.0, 300.0), body.revealed(typed));
        let clock = format_args!("{:.2} s", frame.time);
        canvas.text(clock, vec2(1140.0, 600.0), body.aligned(Align::Right));
        if let Some(font) = &self.font {
            let style = Text::new(30.0, Color::WHITE).font(font);
            canvas.text("Ακτίνα, луч, קרן, شعاع", vec2(140.0, 600.0), style);
        }
    }
}

fn main() -> ExitCode {
    let (app, Arguments { font }) = App::new("Text").parse();
    app.launch_with(|_| {
        let font = match font {
            Some(path) => Some(Font::new(std::fs::read(path)?)?),
            None => None,
        };
        Ok(Page { font })
    })
}
