//! What a game's own tests can do with `Headless`.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::prelude::*;

const FIRE: Action = Action::new(0);

#[derive(Default)]
struct Probe {
    ticks: u32,
    /// For each: the tick plus 1000 for every pause, the pointer, and a random number.
    shots: Vec<(u32, Option<Vec2>, u32)>,
    pauses: u32,
    quits_at: u32,
}

impl Game for Probe {
    fn tick(&mut self, context: &mut Context) {
        self.ticks += 1;
        if self.quits_at == self.ticks {
            context.quit();
        }
        if context.actions().pressed(FIRE) {
            self.shots.push((
                self.ticks + self.pauses * 1000,
                context.input().pointer(),
                context.rng().below(1000),
            ));
            context.audio().play(&Tone::new(Wave::Sine, 440.0, 0.1));
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        canvas.set_look(Look::PLAIN);
        canvas.fill_rect(
            Rect::new(vec2(-50.0, 0.0), vec2(100.0, 100.0)),
            Color::WHITE,
        );
    }

    fn interrupted(&mut self, _: Interruption) {
        self.pauses += 1;
    }

    fn state_hash(&self) -> u64 {
        state_hash(&(&self.shots, self.pauses))
    }
}

fn app() -> App {
    App::new("Probe")
        .field(vec2(100.0, 100.0))
        .bind(FIRE, &[Mouse::Left])
        .replayable(3)
}

#[test]
fn a_script_is_heard_and_replays_with_its_seed_pointer_and_interruptions() {
    let mut game = Probe::default();
    let mut test = Headless::new(&app().seed(77));
    test.ticks(&mut game, 10);
    assert!(test.listen(0.2).iter().all(|frame| *frame == [0.0; 2]));
    test.interrupt(&mut game, Interruption::FocusLost);
    test.point(vec2(3.0, 4.0));
    test.tap(Mouse::Left);
    test.ticks(&mut game, 200);
    assert_eq!(
        game.shots,
        [(1011, Some(vec2(3.0, 4.0)), Rng::new(77).below(1000))]
    );
    assert!(test.listen(0.2).iter().any(|frame| frame[0] > 0.1));
    test.interrupt(&mut game, Interruption::Stalled);

    let mut again = Probe::default();
    Headless::replay(&app(), &mut again, test.recording(&game).unwrap()).unwrap();
    assert_eq!(
        (again.ticks, again.pauses, again.shots),
        (210, 2, game.shots.clone())
    );
    let failure = |mut other: Probe| {
        let recording = test.recording(&game).unwrap();
        let error = Headless::replay(&app(), &mut other, recording).unwrap_err();
        error.to_string()
    };
    let astray = failure(Probe {
        pauses: 5,
        ..Probe::default()
    });
    assert!(astray.contains("between ticks 0 and 10"));
    let early = failure(Probe {
        quits_at: 150,
        ..Probe::default()
    });
    assert!(early.contains("between ticks 120 and 150"));
}

#[test]
fn an_unbound_button_does_nothing() {
    let mut game = Probe::default();
    let mut test = Headless::new(&app().unbind(FIRE).bind(FIRE, &[Pad::South]));
    for button in [Button::from(Mouse::Left), Pad::South.into()] {
        test.tap(button);
        test.ticks(&mut game, 1);
    }
    assert!(matches!(game.shots[..], [(2, ..)]));
}

#[test]
fn the_field_is_centred_and_nothing_shows_beyond_it() {
    let mut flags = beamline::Flags::default();
    flags.size = Some(uvec2(400, 200));
    let mut test = Headless::new(&app().flags(flags).validated());
    test.ticks(&mut Probe::default(), 1);
    let image = test.screenshot().unwrap();
    assert_eq!(
        [99, 100, 199, 200].map(|x| image.pixel(x, 100)[0]),
        [0, 255, 255, 0]
    );
    test.finish().unwrap();
}

#[test]
fn a_setting_that_cannot_be_fails_the_run_and_is_named() {
    let mut sizeless = beamline::Flags::default();
    sizeless.size = Some(uvec2(0, 0));
    for (app, reason) in [
        (app().tick_rate(0), "the tick rate is 0"),
        (app().field(vec2(0.0, 5.0)), "the field is 0 by 5"),
        (app().field(Vec2::NAN), "the field is NaN by NaN"),
        (app().flags(sizeless), "the size is 0x0"),
    ] {
        let mut test = Headless::new(&app);
        test.ticks(&mut Probe::default(), 1);
        let errors = [
            test.screenshot().unwrap_err(),
            test.finish().unwrap_err(),
            app.run(&mut Probe::default()).unwrap_err(),
        ];
        for error in errors {
            assert!(error.to_string().starts_with(reason), "{error}");
        }
    }
}
