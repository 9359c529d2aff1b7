//! All that a tick can learn of its players besides their actions, and that a replay repeats it.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::prelude::*;
use beamline::{Bindings, Edit, Flags, Replay, Rumble, TextLine};

const FIRE: Action = Action::new(0);

/// Binds each button that is pressed, takes text while fire is held, and hashes all that it sees.
#[derive(Default)]
struct Lobby {
    line: TextLine,
    entered: u32,
    seen: Vec<String>,
}

impl Game for Lobby {
    fn tick(&mut self, context: &mut Context) {
        if let Some(button) = context.pressed_button() {
            let old = context.bindings().buttons(0, Action::UP);
            let label = context.label(button);
            let width = context.field().width();
            self.seen.push(format!("{label} for {} at {width}", old[0]));
            context.rebind(0, Action::UP, [button]);
        }
        if context.actions().held(FIRE) {
            self.entered += u32::from(context.type_into(&mut self.line, context.field()));
        }
        for player in 0..2 {
            if context.input().player(player).pressed(FIRE) {
                context.rumble(player, Rumble::new(2.0, player as f32));
            }
        }
    }

    fn draw(&self, _: &mut Canvas, _: &Frame) {}

    fn state_hash(&self) -> u64 {
        state_hash(&(&self.line, self.entered, &self.seen))
    }
}

fn app(width: u32) -> App {
    let mut flags = Flags::default();
    flags.size = Some(uvec2(width, 100));
    let app = App::new("Lobby").unfitted().flags(flags).replayable(1);
    app.bind(FIRE, &[Pad::South])
        .bind_for(1, FIRE, &[Pad::South])
}

#[test]
fn a_controls_screen_and_typed_text_replay_for_another_player_in_another_window() {
    let mut game = Lobby::default();
    let mut test = Headless::new(&app(300).rebound(&"0.up = KeyI".parse().unwrap()));
    test.relabel(KeyCode::KeyW, 'z');
    test.tap(KeyCode::KeyW);
    test.type_text("lost, since nothing takes it");
    test.ticks(&mut game, 1);
    test.press(Pad::South);
    test.ticks(&mut game, 1);
    test.type_text("a\nb ");
    test.edit(Edit::Composing("に".into()));
    test.ticks(&mut game, 1);
    assert_eq!((game.line.text(), game.line.composing()), ("ab ", "に"));
    for edit in [
        Edit::Composing(String::new()),
        Edit::Home,
        Edit::Text("日".into()),
        Edit::Enter,
    ] {
        test.edit(edit);
    }
    test.ticks(&mut game, 2);
    assert_eq!((game.line.text(), game.entered), ("日ab ", 1));
    assert_eq!(
        game.seen,
        ["Z for KeyI at 300", "Pad South for KeyW at 300"]
    );

    let replay = Replay::from_bytes(&test.recording(&game).unwrap().to_bytes()).unwrap();
    let mut again = Lobby::default();
    Headless::replay(&app(500), &mut again, replay).unwrap();
    assert_eq!((again.line, again.seen), (game.line, game.seen));
}

#[test]
fn each_gamepad_works_and_shakes_for_its_own_player() {
    let mut game = Lobby::default();
    let mut test = Headless::new(&app(100));
    test.push_on(1, Pad::South, 1.0);
    test.ticks(&mut game, 1);
    assert_eq!(
        [0, 1, 1].map(|pad| test.take_rumble(pad)),
        [None, Some(Rumble::new(1.0, 1.0)), None]
    );
    test.unplug(&mut game, 1);
    test.ticks(&mut game, 1);
    test.push_on(1, Pad::South, 1.0);
    test.ticks(&mut game, 1);
    assert!(
        test.take_rumble(1).is_some(),
        "unplugging released the button"
    );
}

/// Written by the `controls` example.
#[test]
fn stored_bindings_open_and_keep_the_defaults_of_newer_actions() {
    let saved = Bindings::load("tests/formats/bindings-1.txt").unwrap();
    let newer = Action::new(9);
    let app = app(100).bind(newer, &[KeyCode::KeyN]).rebound(&saved);
    assert_eq!(
        app.bindings().buttons(0, Action::new(1)),
        [Pad::South.into(), KeyCode::KeyQ.into()]
    );
    assert_eq!(app.bindings().buttons(0, newer), [KeyCode::KeyN.into()]);
}

#[test]
fn what_is_serialised_is_read_back() {
    fn check<T: serde::Serialize + serde::de::DeserializeOwned>(value: T) {
        let text = serde_json::to_string(&value).unwrap();
        let back: T = serde_json::from_str(&text).unwrap();
        let [before, after] = [value, back].map(|value| serde_json::to_value(value).unwrap());
        assert_eq!(before, after, "{text}");
    }
    let mut pool = Pool::default();
    let gone = pool.spawn(Pose::at(Vec2::X));
    let kept = pool.spawn(Pose::at(Vec2::Y));
    pool.remove(gone);
    let mut sparks = Particles::default();
    sparks.spray(Particle::new(Color::GOLD, Vec2::ONE, 1.0), 3, 9.0);
    check((
        pool,
        kept,
        sparks,
        Rng::new(7),
        Timer::repeating(0.5),
        Shake::default(),
    ));
    check((
        Color::SKY.alpha(0.5),
        Rect::new(Vec2::ONE, Vec2::ONE),
        Camera::default(),
        Look::AMBER,
    ));
    check((
        Collider::circle(Vec2::ONE, 2.0),
        Ease::default(),
        TextLine::new("é"),
    ));
    check((Button::from(Mouse::Left), app(1).bindings().clone()));
}
