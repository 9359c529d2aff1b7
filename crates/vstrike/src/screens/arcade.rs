//! The choice between an arcade run that was left, and a new one.

use super::briefing;
use crate::menu::{self, Menu, PageWriter, grouped, numbered};
use crate::profile::ArcadeRun;
use crate::session::Session;
use crate::stack::{Screen, Transition};
use beamline::Context;
use vstrike_view::INK;

/// With no run to take up, a new one begins at once.
pub(super) fn enter(session: &mut Session) -> Transition {
    match session.profile.arcade.clone() {
        Some(left) => Transition::Push(menu::open(Arcade { left }, session)),
        None => briefing::begin_arcade_level(ArcadeRun::new(), session),
    }
}

#[derive(Debug)]
struct Arcade {
    left: ArcadeRun,
}

#[derive(Clone, Debug)]
enum Choice {
    Resume,
    New,
    Back,
}

impl Menu for Arcade {
    type Choice = Choice;

    fn name(&self) -> Screen {
        Screen::Arcade
    }

    fn write(&self, page: &mut PageWriter<Choice>, session: &Session) {
        let run = &self.left;
        page.heading("ARCADE", INK);
        page.figure("LEVEL").value(numbered(run.level));
        page.figure("SCORE").value(grouped(run.points()));
        let tuning = &session.flight.run.mission().tuning;
        let carried = run.setup.start.arcade.unwrap_or_default();
        page.figure("SHIPS")
            .value(carried.lives(tuning.at(run.setup.difficulty).lives));
        page.figure("DIFFICULTY").value(run.setup.difficulty.name());
        page.figure("PLAYERS").value(run.setup.start.ships());
        page.figure("CONTINUES NEEDED").value(run.continues);
        page.choice("GO ON WITH THIS RUN", Choice::Resume);
        page.choice("NEW RUN", Choice::New);
        page.choice("BACK", Choice::Back);
        let note = match page.selected() {
            1 => "Launching a new run ends this one. Its score goes into the table.",
            _ => "",
        };
        page.note(note, INK);
    }

    fn choose(&mut self, choice: Choice, session: &mut Session, _: &mut Context) -> Transition {
        match choice {
            Choice::Resume => {
                // The shipyard offers the weapon that was last chosen.
                session.profile.settings.special = self.left.setup.special;
                briefing::begin_arcade_level(self.left.clone(), session)
            }
            Choice::New => briefing::begin_arcade_level(ArcadeRun::new(), session),
            Choice::Back => Transition::Pop,
        }
    }
}
