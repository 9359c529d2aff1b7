//! The window's title, icon, size and cursor, changed while the game runs.

use beamline::prelude::*;

const GRAB: Action = Action::new(0);
const RESIZE: Action = Action::new(1);
const REPAINT: Action = Action::new(2);
const SIZES: [[u32; 2]; 2] = [[640, 360], [1024, 576]];

#[derive(Default)]
struct Panel {
    is_grabbed: bool,
    resizes: usize,
    hue: f32,
}

fn icon(hue: f32) -> Image {
    let ink = Color::hsv(hue, 0.8, 1.0);
    Image::from_fn(uvec2(64, 64), |at| {
        let from_ring = ((at.as_vec2() - 31.5).length() - 24.0).abs();
        ink.alpha(6.0 - from_ring).to_rgba()
    })
}

impl Game for Panel {
    fn tick(&mut self, context: &mut Context) {
        let actions = context.actions();
        self.is_grabbed ^= actions.pressed(GRAB);
        context.set_cursor_grabbed(self.is_grabbed);
        if actions.pressed(RESIZE) {
            context.set_window_size(SIZES[self.resizes % SIZES.len()].into());
            self.resizes += 1;
        }
        if actions.pressed(REPAINT) {
            self.hue += 70.0;
            context.set_icon(&icon(self.hue));
        }
        let seconds = context.elapsed().floor();
        context.set_title(format_args!("Window, open for {seconds} s"));
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        let ink = Color::hsv(self.hue, 0.8, 1.0);
        canvas.circle(vec2(300.0, 360.0), 130.0, Stroke::new(50.0, ink));
        let verb = if self.is_grabbed { "frees" } else { "grabs" };
        let words = format_args!("G {verb} the cursor\nR resizes the window\nI repaints its icon");
        canvas.text(words, vec2(540.0, 270.0), Text::new(38.0, Color::WHITE));
    }
}

fn main() -> ExitCode {
    App::new("Window")
        .icon(&icon(0.0))
        .bind(GRAB, &[KeyCode::KeyG])
        .bind(RESIZE, &[KeyCode::KeyR])
        .bind(REPAINT, &[KeyCode::KeyI])
        .launch(Panel::default())
}
