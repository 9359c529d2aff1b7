//! The story before a level. Behind it, the flight waits at its first tick.

use super::{notice, shipyard};
use crate::flight::{Flight, Pilot, Purpose};
use crate::menu::{self, Menu, PageWriter, numbered};
use crate::session::Session;
use crate::stack::{Screen, Transition};
use beamline::Context;
use std::path::Path;
use vstrike_rules::{Mission, Run, Setup};
use vstrike_view::INK;

pub(super) fn begin_campaign_level(level: usize, session: &mut Session) -> Transition {
    match Flight::campaign(level) {
        Ok(flight) => begin(flight, session),
        Err(problems) => notice::tell(problems, session),
    }
}

pub(super) fn begin_own_level(path: &Path, session: &mut Session) -> Transition {
    match Mission::load(path) {
        Ok(mission) => {
            let run = Run::new(mission.into(), Setup::default());
            begin(Flight::new(run, Pilot::Person, Purpose::Casual), session)
        }
        Err(error) => notice::tell(error, session),
    }
}

fn begin(flight: Flight, session: &mut Session) -> Transition {
    session.begin(flight);
    Transition::Reset(menu::open(Briefing, session))
}

#[derive(Debug)]
struct Briefing;

impl Menu for Briefing {
    type Choice = ();

    fn name(&self) -> Screen {
        Screen::Briefing
    }

    fn write(&self, page: &mut PageWriter<()>, session: &Session) {
        let level = &session.flight.run.mission().level;
        match session.flight.level() {
            Some(place) => page.heading(&numbered(place), INK),
            None => page.heading(&level.title, INK),
        }
        page.prose(&level.briefing);
        page.choice("TO THE SHIPYARD", ());
    }

    fn choose(&mut self, (): (), session: &mut Session, _: &mut Context) -> Transition {
        Transition::Push(shipyard::open(session))
    }

    fn back(&self) -> Option<Transition> {
        Some(Transition::Title)
    }

    fn idle(&self, session: &mut Session, context: &Context) {
        session.play_level_music(context);
    }
}
