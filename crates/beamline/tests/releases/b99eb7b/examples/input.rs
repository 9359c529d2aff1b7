//! Actions from keys, the mouse and gamepads, for two players.

use beamline::Input;
use beamline::prelude::*;

const FIRE: Action = Action::new(0);
const INK: Color = Color::hex(0x8ceeff);

#[derive(Default)]
struct Panel {
    input: Input,
    shots: [u32; 2],
}

impl Game for Panel {
    fn tick(&mut self, context: &mut Context) {
        context.set_cursor_visible(false);
        self.input = *context.input();
        for (player, shots) in self.shots.iter_mut().enumerate() {
            *shots += u32::from(self.input.player(player).pressed(FIRE));
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        let players = [(340.0, 0x50ffb0, "ARROWS OR WASD\nSPACE OR CLICK"), (940.0, 0xffb050, "I J K L\nENTER")];
        for (player, (x, color, keys)) in players.into_iter().enumerate() {
            let (actions, color, mut side) =
                (self.input.player(player), Color::hex(color), canvas.translated(vec2(x, 300.0)));
            side.circle(Vec2::ZERO, 170.0, Stroke::new(3.0, color.intensity(0.5 + 4.0 * actions.amount(FIRE))));
            side.dot(actions.direction() * 130.0, Stroke::new(60.0, color.intensity(1.5)));
            let words = format_args!("{keys}\nOR GAMEPAD {}\nSHOTS: {}", player + 1, self.shots[player]);
            side.text(words, vec2(0.0, 215.0), Text::new(24.0, INK).aligned(Align::Center));
        }
        if let Some(pointer) = self.input.pointer() {
            canvas.circle(pointer, 24.0, Stroke::new(2.0, INK.intensity(2.0)));
        }
    }
}

fn main() -> ExitCode {
    let mut app =
        App::new("Input").bind(FIRE, &[KeyCode::Space]).bind(FIRE, &[Mouse::Left]).bind(FIRE, &[Pad::RightTrigger]);
    for (action, key, pad) in [
        (Action::LEFT, KeyCode::KeyJ, Pad::StickLeft),
        (Action::RIGHT, KeyCode::KeyL, Pad::StickRight),
        (Action::UP, KeyCode::KeyI, Pad::StickUp),
        (Action::DOWN, KeyCode::KeyK, Pad::StickDown),
        (FIRE, KeyCode::Enter, Pad::RightTrigger),
    ] {
        app = app.bind_for(1, action, &[Button::Key(key), Button::Pad(pad)]);
    }
    app.launch(Panel::default())
}
