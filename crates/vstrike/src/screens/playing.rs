//! The game, flown by the player or the autopilot.

use super::{notice, paused, result};
use crate::controls::{PAUSE, menu_actions};
use crate::flight::{Flight, Pilot, Purpose};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Canvas, Context, Frame};
use std::ops::ControlFlow;
use vstrike_view::draw_caption;

pub(crate) fn open(flight: &Flight) -> Box<dyn OpenScreen> {
    let caption = match &flight.pilot {
        Pilot::Auto(pilot) => Some(pilot.flying().name().to_uppercase()),
        Pilot::Person | Pilot::Replay(_) => None,
    };
    Box::new(Playing { caption })
}

#[derive(Debug)]
struct Playing {
    /// Who flies, if it is not the player.
    caption: Option<String>,
}

impl OpenScreen for Playing {
    fn name(&self) -> Screen {
        Screen::Playing
    }

    fn tick(&mut self, session: &mut Session, context: &mut Context) -> Transition {
        if menu_actions(context).pressed(PAUSE) {
            return pause(session);
        }
        fly(session, context)
    }

    fn draw(&self, session: &Session, canvas: &mut Canvas, frame: &Frame) {
        session.draw_flight(canvas, frame);
        if let Some(caption) = &self.caption {
            draw_caption(canvas, caption);
        }
    }

    fn speed(&self, session: &Session) -> f32 {
        if session.flight.pilot.is_person() {
            session.game_speed()
        } else {
            1.0
        }
    }

    fn interrupted(&mut self, session: &Session) -> Transition {
        if session.flight.pilot.is_person() {
            Transition::Push(paused::open_suddenly(session))
        } else {
            Transition::Stay
        }
    }
}

pub(super) fn pause(session: &mut Session) -> Transition {
    session.flight.run.hold();
    Transition::Push(paused::open(session))
}

/// Flies one tick, with its sounds.
pub(super) fn fly(session: &mut Session, context: &mut Context) -> Transition {
    context.keep_screen_on();
    if let ControlFlow::Break(transition) = fly_silently(session, context) {
        return transition;
    }
    session.perform_flight(context);
    Transition::Stay
}

/// Flies one tick. If that ends the flight, it breaks with what comes next.
pub(super) fn fly_silently(
    session: &mut Session,
    context: &mut Context,
) -> ControlFlow<Transition> {
    let is_from_command_line = session.flight.purpose == Purpose::CommandLine;
    if let Err(divergence) = session.flight.step(session.input(context)) {
        if is_from_command_line {
            session.divergence = Some(divergence);
            context.quit();
            return ControlFlow::Break(Transition::Stay);
        }
        return ControlFlow::Break(notice::tell(divergence, session));
    }
    if !session.flight.is_done() {
        return ControlFlow::Continue(());
    }
    let is_high_score = session.save_flight();
    if is_from_command_line && context.is_headless() {
        // Nobody is there to read a result.
        context.quit();
        return ControlFlow::Break(Transition::Stay);
    }
    ControlFlow::Break(Transition::Push(result::open(is_high_score, session)))
}
