//! Actions from keys, the mouse and gamepads, for two players.

use beamline::Input;
use beamline::prelude::*;

const FIRE: Action = Action::new(0);
const INK: Color = Color::hex(0x8ceeff);
const GREEN: Color = Color::hex(0x50ffb0);
const AMBER: Color = Color::hex(0xffb050);

#[derive(Default)]
struct Panel {
    input: Input,
    shots: [u32; 2],
}

impl Panel {
    fn draw_player(&self, canvas: &mut Canvas, player: usize, color: Color, keys: &str) {
        let actions = self.input.player(player);
        let ring = Stroke::new(3.0, color.intensity(0.5 + 4.0 * actions.amount(FIRE)));
        canvas.circle(Vec2::ZERO, 170.0, ring);
        let stick = Stroke::new(60.0, color.intensity(1.5));
        canvas.dot(actions.direction() * 130.0, stick);
        let shots = self.shots[player];
        let words = format_args!("{keys}\nOR GAMEPAD {}\nSHOTS: {shots}", player + 1);
        let style = Text::new(24.0, INK).aligned(Align::Center);
        canvas.text(words, vec2(0.0, 215.0), style);
    }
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
        let mut left = canvas.translated(vec2(340.0, 300.0));
        self.draw_player(&mut left, 0, GREEN, "ARROWS OR WASD\nSPACE OR CLICK");
        let mut right = canvas.translated(vec2(940.0, 300.0));
        self.draw_player(&mut right, 1, AMBER, "I J K L\nENTER");
        if let Some(pointer) = self.input.pointer() {
            canvas.circle(pointer, 24.0, Stroke::new(2.0, INK.intensity(2.0)));
        }
    }
}

fn main() -> ExitCode {
    let mut app = App::new("Input")
        .bind(FIRE, &[KeyCode::Space])
        .bind(FIRE, &[Mouse::Left])
        .bind(FIRE, &[Pad::RightTrigger]);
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
