//! A controls screen: buttons shown by the player's own names for them, rebound, and saved.

use beamline::prelude::*;
use beamline::{Bindings, Rumble};
use std::path::PathBuf;

const CHOOSE: Action = Action::new(0);
const ROWS: [(&str, Action); 3] = [
    ("JUMP", Action::new(1)),
    ("FIRE", Action::new(2)),
    ("DASH", Action::new(3)),
];
const INK: Color = Color::hex(0x8ceeff);

struct Controls {
    file: PathBuf,
    row: usize,
    is_listening: bool,
    /// For each row, its buttons' labels and whether one is down.
    shown: [(String, bool); ROWS.len()],
}

impl Controls {
    /// Replaces the action's buttons on that kind of device, and keeps the others.
    fn bind(&mut self, button: Button, context: &mut Context) {
        let (_, action) = ROWS[self.row];
        let mut buttons = context.bindings().buttons(0, action).to_vec();
        buttons.retain(|old| old.is_pad() != button.is_pad());
        buttons.push(button);
        context.rebind(0, action, buttons);
        context.rumble(0, Rumble::new(0.5, 0.15));
        if !context.is_replaying()
            && let Err(error) = context.bindings().save(&self.file)
        {
            eprintln!("{}: {error}", self.file.display());
        }
    }
}

impl Game for Controls {
    fn tick(&mut self, context: &mut Context) {
        let actions = context.actions();
        if self.is_listening {
            if let Some(button) = context.pressed_button() {
                self.bind(button, context);
                self.is_listening = false;
            }
        } else if actions.pressed(CHOOSE) {
            self.is_listening = true;
        } else if actions.pressed(Action::DOWN) {
            self.row = (self.row + 1) % ROWS.len();
        } else if actions.pressed(Action::UP) {
            self.row = (self.row + ROWS.len() - 1) % ROWS.len();
        }
        self.shown = ROWS.map(|(_, action)| {
            let buttons = context.bindings().buttons(0, action).iter();
            let labels: Vec<_> = buttons.map(|&it| context.label(it).to_string()).collect();
            (labels.join(", "), actions.held(action))
        });
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        for (row, ((name, _), (labels, is_held))) in ROWS.iter().zip(&self.shown).enumerate() {
            let area = Rect::new(vec2(160.0, 130.0 + 130.0 * row as f32), vec2(960.0, 100.0));
            let is_chosen = row == self.row;
            let light = if is_chosen { 2.0 } else { 0.3 };
            canvas.rect(area, Stroke::new(2.0, INK.intensity(light)));
            let style = Text::new(34.0, if *is_held { Color::GOLD } else { INK });
            canvas.text(name, area.min + vec2(40.0, 33.0), style);
            let words = if is_chosen && self.is_listening {
                "Press a button"
            } else {
                labels
            };
            canvas.text(
                words,
                area.min + vec2(920.0, 33.0),
                style.aligned(Align::Right),
            );
        }
        let hint = Text::new(24.0, Color::GRAY).aligned(Align::Center);
        canvas.text(
            "Up and down choose. Enter rebinds.",
            vec2(640.0, 590.0),
            hint,
        );
    }

    fn state_hash(&self) -> u64 {
        state_hash(&(self.row, &self.shown))
    }
}

fn main() -> ExitCode {
    let app = App::new("Controls")
        .replayable(1)
        .bind(CHOOSE, &[Button::from(KeyCode::Enter), Pad::Start.into()])
        .bind(ROWS[0].1, &[Button::from(KeyCode::KeyZ), Pad::South.into()])
        .bind(
            ROWS[1].1,
            &[Button::from(Mouse::Left), Pad::RightTrigger.into()],
        )
        .bind(
            ROWS[2].1,
            &[Button::from(KeyCode::ShiftLeft), Pad::West.into()],
        );
    let file = app.config_folder().join("bindings.txt");
    let saved = match Bindings::load(&file) {
        Ok(saved) => saved,
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    };
    app.rebound(&saved).launch(Controls {
        file,
        row: 0,
        is_listening: false,
        shown: Default::default(),
    })
}
