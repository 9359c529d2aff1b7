//! A replay, which can be held, hurried and sought.

use super::playing;
use crate::controls::{Arrows, CONFIRM, PAUSE};
use crate::menu::clock;
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Actions, Canvas, Context, Frame, Replay};
use std::ops::ControlFlow;
use vstrike_rules::TICK_RATE;
use vstrike_view::draw_caption;

/// The ticks that one press of left or right seeks by.
const JUMP: u32 = 10 * TICK_RATE;
/// Seeking flies the run again, this many ticks at a time, so that the window stays alive
/// meanwhile.
const STRIDE: u32 = 500;
/// From a quarter of the speed to four times it, the most that the engine gives.
const TOP_GEAR: i32 = 2;
const HELP: &str = "LEFT, RIGHT  SEEK    UP, DOWN  SPEED    ENTER  HOLD";

pub(crate) fn open(replay: &Replay) -> Box<dyn OpenScreen> {
    Box::new(Watching {
        length: replay.ticks(),
        is_held: false,
        gear: 0,
        goal: None,
    })
}

#[derive(Debug)]
struct Watching {
    /// In ticks.
    length: u64,
    is_held: bool,
    /// The speed is two to this power.
    gear: i32,
    /// The tick that is being sought.
    goal: Option<u32>,
}

impl OpenScreen for Watching {
    fn name(&self) -> Screen {
        Screen::Playing
    }

    fn tick(&mut self, session: &mut Session, context: &mut Context) -> Transition {
        let actions = context.actions();
        if actions.pressed(PAUSE) {
            return playing::pause(session);
        }
        self.take_buttons(actions, session.flight.ticks());
        if let Some(goal) = self.goal {
            self.seek(goal, session, context)
        } else if self.is_held {
            session.flight.run.hold();
            Transition::Stay
        } else {
            playing::fly(session, context)
        }
    }

    fn draw(&self, session: &Session, canvas: &mut Canvas, frame: &Frame) {
        session.draw_flight(canvas, frame);
        if session.is_headless {
            draw_caption(canvas, "REPLAY");
            return;
        }
        let state = if self.is_held { "HELD" } else { "REPLAY" };
        let speed = self.speed(session);
        let place = clock(self.goal.unwrap_or(session.flight.ticks()).into());
        let length = clock(self.length);
        let caption = format_args!("{HELP}        {state} x{speed}  {place} / {length}");
        draw_caption(canvas, caption);
    }

    fn speed(&self, _: &Session) -> f32 {
        2.0_f32.powi(self.gear)
    }
}

impl Watching {
    fn take_buttons(&mut self, actions: Actions, tick: u32) {
        if actions.pressed(CONFIRM) {
            self.is_held = !self.is_held;
        }
        let arrows = Arrows::pressed(actions);
        let shift = i32::from(arrows.up) - i32::from(arrows.down);
        self.gear = (self.gear + shift).clamp(-TOP_GEAR, TOP_GEAR);
        let from = self.goal.unwrap_or(tick);
        if arrows.right && !arrows.left {
            self.goal = Some(from.saturating_add(JUMP));
        } else if arrows.left && !arrows.right {
            self.goal = Some(from.saturating_sub(JUMP));
        }
    }

    /// Takes one stride toward the goal. The way back is from the start.
    fn seek(&mut self, goal: u32, session: &mut Session, context: &mut Context) -> Transition {
        if goal < session.flight.ticks() {
            session.restart();
        }
        for _ in 0..(goal - session.flight.ticks()).min(STRIDE) {
            if let ControlFlow::Break(transition) = playing::fly_silently(session, context) {
                return transition;
            }
        }
        session.flight.run.hold();
        if session.flight.ticks() == goal {
            self.goal = None;
        }
        Transition::Stay
    }
}
