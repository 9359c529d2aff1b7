//! A whole split-screen racer for two. The computer drives each car until its player accelerates.
//!
//! The left player has WASD or the first gamepad, and the right the arrows or the second.

mod car;
mod track;
mod view;

use beamline::prelude::*;
use beamline::{Pass, RendererError, Rumble, Voice};
use car::{Car, Pedals, TOP_SPEED};
use serde::Serialize;
use track::{AREA, MARK_SCALE, Track};

const THROTTLE: Action = Action::new(0);
const START: Action = Action::new(1);
const LANES: [f32; 2] = [-34.0, 34.0];
const COUNTDOWN: f32 = 3.0;

const ENGINE: Tone = Tone::new(Wave::Saw, 48.0, 0.3)
    .sustained()
    .filtered(420.0, 0.0)
    .passing(Pass::Low, 0.5)
    .gain(0.14);
const TYRES: Tone = Tone::new(Wave::Noise, 0.0, 0.1)
    .sustained()
    .filtered(1900.0, 0.0)
    .passing(Pass::Band, 0.9)
    .gain(0.1);
const CRASH: Tone = Tone::new(Wave::Noise, 0.0, 0.25).filtered(1200.0, -6.0);
const BEEP: Tone = Tone::new(Wave::Square, 440.0, 0.25).gain(0.1).reverb(0.3);

#[derive(Clone, Serialize)]
struct Race {
    cars: [Car; 2],
    smoke: Particles<Color>,
    /// Seconds since the start. It is below 0 during the countdown.
    clock: f32,
}

impl Race {
    fn new(track: &Track) -> Self {
        Self {
            cars: LANES.map(|lane| Car::new(track, lane)),
            smoke: Particles::default(),
            clock: -COUNTDOWN,
        }
    }

    fn tick(&mut self, track: &Track, context: &mut Context) {
        let dt = context.dt();
        let second = self.clock.floor();
        self.clock += dt;
        if second < 0.0 && self.clock.floor() != second {
            context
                .audio()
                .play_varied(&BEEP, 0.0, if self.clock < 0.0 { 1.0 } else { 2.0 });
        }
        self.smoke.tick(dt);
        car::collide(&mut self.cars);
        for (player, car) in self.cars.iter_mut().enumerate() {
            let actions = context.input().player(player);
            car.is_human |= actions.held(THROTTLE);
            let pedals = if self.clock < 0.0 {
                Pedals::default()
            } else if car.is_human && car.finished_at.is_none() {
                actions.into()
            } else {
                car.autopilot(track, LANES[player])
            };
            car.drive(pedals, track, dt);
            car.smoke.rate = if car.is_skidding() { 70.0 } else { 0.0 };
            car.smoke.tick(&mut self.smoke, car.body.pose, dt);

            if car.pass_gate(track, self.clock) {
                context.audio().play_varied(&BEEP, side_of(player), 1.5);
            }
            if car.body.impact() > 80.0 {
                context.audio().play_varied(&CRASH, side_of(player), 1.0);
                context.rumble(player, Rumble::new(car.body.impact() / 400.0, 0.2));
            }
        }
    }

    /// The player who is ahead, or who won.
    fn leader(&self) -> usize {
        let [left, right] = &self.cars;
        usize::from(match (left.finished_at, right.finished_at) {
            (None, None) => right.gate > left.gate,
            (left, right) => right.unwrap_or(f32::MAX) < left.unwrap_or(f32::MAX),
        })
    }
}

/// Where a player's sounds come from.
fn side_of(player: usize) -> f32 {
    [-0.6, 0.6][player]
}

struct Racer {
    track: Track,
    race: Snapshots<Race>,
    marks: Texture,
    /// Each car's engine and tyres.
    voices: [[Voice; 2]; 2],
    /// What each player's throttle is called on this keyboard.
    throttles: [String; 2],
    is_paused: bool,
}

impl Racer {
    fn leave_marks(&self, context: &mut Context) -> Result<(), RendererError> {
        let moves = self
            .race
            .previous()
            .cars
            .iter()
            .zip(&self.race.current().cars);
        for (before, now) in moves.filter(|(_, now)| now.is_skidding()) {
            context.paint(self.marks, |marks| {
                for wheel in [vec2(-12.0, -10.0), vec2(-12.0, 10.0)] {
                    let ends = [before, now]
                        .map(|car| car.body.pose.transform().transform_point2(wheel) * MARK_SCALE);
                    marks.polyline(ends, Stroke::new(2.0, Color::BLACK.alpha(0.35)));
                }
            })?;
        }
        Ok(())
    }

    fn steer_sounds(&self) {
        for (player, (car, [engine, tyres])) in self
            .race
            .current()
            .cars
            .iter()
            .zip(&self.voices)
            .enumerate()
        {
            engine.set_pitch(1.0 + 2.5 * car.body.velocity.length() / TOP_SPEED);
            tyres.fade_to(car.is_skidding().into(), 0.1);
            for voice in [engine, tyres] {
                voice.set_pan(side_of(player));
                voice.set_paused(self.is_paused);
            }
        }
    }
}

impl Game for Racer {
    fn tick(&mut self, context: &mut Context) {
        if context.ticks() == 0 {
            let audio = context.audio();
            self.voices = [(); 2].map(|()| {
                [
                    audio.start(&ENGINE),
                    audio.start(beamline::Effect::from(&TYRES).volume(0.0)),
                ]
            });
            self.throttles = [0, 1].map(|player| {
                context
                    .label(context.bindings().buttons(player, THROTTLE)[0])
                    .to_string()
                    .to_uppercase()
            });
        }
        if (0..2).any(|player| context.input().player(player).pressed(START)) {
            if self
                .race
                .current()
                .cars
                .iter()
                .any(|car| car.finished_at.is_some())
                && !self.is_paused
            {
                self.race.restart(Race::new(&self.track));
            } else {
                self.is_paused = !self.is_paused;
            }
        }
        if self.is_paused {
            self.race.hold();
        } else {
            context.keep_screen_on();
            self.race.advance(|race| race.tick(&self.track, context));
            if let Err(error) = self.leave_marks(context) {
                eprintln!("{error}");
            }
        }
        self.steer_sounds();
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        view::draw(canvas, self, self.race.at(frame.alpha));
    }

    fn interrupted(&mut self, _: Interruption) {
        self.is_paused = true;
    }

    fn state_hash(&self) -> u64 {
        state_hash(self.race.current())
    }
}

fn main() -> ExitCode {
    use KeyCode::{
        ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Enter, KeyA, KeyD, KeyS, KeyW, Space,
    };
    let mut app = App::new("Racer").replayable(1);
    for (action, keys, pad) in [
        (Action::LEFT, [KeyA, ArrowLeft], Pad::StickLeft),
        (Action::RIGHT, [KeyD, ArrowRight], Pad::StickRight),
        (Action::DOWN, [KeyS, ArrowDown], Pad::LeftTrigger),
        (THROTTLE, [KeyW, ArrowUp], Pad::RightTrigger),
        (START, [Space, Enter], Pad::Start),
    ] {
        app = app.unbind(action);
        for (player, key) in keys.into_iter().enumerate() {
            app = app.bind_for(player, action, &[Button::Key(key), Button::Pad(pad)]);
        }
    }
    app.launch_with(|resources| {
        let clean = Image::from_fn((AREA.size() * MARK_SCALE).as_uvec2(), |_| [0; 4]);
        let track = Track::new();
        Ok(Racer {
            race: Snapshots::new(Race::new(&track)),
            track,
            marks: resources.add_texture("skid marks", &clean)?,
            voices: Default::default(),
            throttles: Default::default(),
            is_paused: false,
        })
    })
}
