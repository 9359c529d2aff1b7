//! A try of the level that is being edited. However it ends, it goes back to the editor.

use crate::controls::PAUSE;
use crate::flight::{Flight, Pilot, Purpose};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Canvas, Context, Frame};
use vstrike_rules::Run;
use vstrike_view::draw_caption;

pub(super) fn open(run: Run, session: &mut Session) -> Box<dyn OpenScreen> {
    session.begin(Flight::new(run, Pilot::Person, Purpose::Trial));
    Box::new(Trial)
}

#[derive(Debug)]
struct Trial;

impl OpenScreen for Trial {
    fn name(&self) -> Screen {
        Screen::Playing
    }

    fn tick(&mut self, session: &mut Session, context: &mut Context) -> Transition {
        if context.actions().pressed(PAUSE) {
            return Transition::Pop;
        }
        context.keep_screen_on();
        session.flight.run.step(session.input(context));
        if session.flight.is_done() {
            return Transition::Pop;
        }
        session.perform_flight(context);
        Transition::Stay
    }

    fn draw(&self, session: &Session, canvas: &mut Canvas, frame: &Frame) {
        session.draw_flight(canvas, frame);
        draw_caption(canvas, "ESC  BACK TO THE EDITOR");
    }

    fn speed(&self, session: &Session) -> f32 {
        session.game_speed()
    }

    fn interrupted(&mut self, _: &Session) -> Transition {
        Transition::Pop
    }
}
