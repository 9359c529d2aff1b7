//! The game, held.

use super::settings;
use crate::menu::{self, Menu, PageWriter};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::Context;
use vstrike_view::INK;

pub(super) fn open(session: &Session) -> Box<dyn OpenScreen> {
    menu::open(Paused, session)
}

#[derive(Debug)]
struct Paused;

#[derive(Clone, Debug)]
enum Choice {
    Resume,
    Restart,
    Settings,
    Title,
}

impl Menu for Paused {
    type Choice = Choice;

    const HAS_HUD: bool = true;

    fn name(&self) -> Screen {
        Screen::Paused
    }

    fn write(&self, page: &mut PageWriter<Choice>, _: &Session) {
        page.heading("PAUSED", INK);
        page.choice("RESUME", Choice::Resume);
        page.choice("RESTART", Choice::Restart);
        page.choice("SETTINGS", Choice::Settings);
        page.choice("TITLE SCREEN", Choice::Title);
    }

    fn choose(
        &mut self,
        choice: Choice,
        session: &mut Session,
        context: &mut Context,
    ) -> Transition {
        match choice {
            Choice::Resume => Transition::Pop,
            Choice::Restart => {
                session.restart();
                Transition::Fly
            }
            Choice::Settings => Transition::Push(settings::open(session, context)),
            Choice::Title => Transition::Title,
        }
    }
}
