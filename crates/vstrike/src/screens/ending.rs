//! The end of the campaign.

use crate::menu::{self, Menu, PageWriter};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Actions, Context};
use vstrike_view::GOOD;

const STORY: &str = "The heart has stopped. Behind you the lattice goes dark, ring by ring, and \
    the light that it was drinking spills out across the system.\n\n\
    At home it is still night. In eight minutes it will be morning.";

pub(super) fn open(session: &Session) -> Box<dyn OpenScreen> {
    menu::open(Ending, session)
}

#[derive(Debug)]
struct Ending;

impl Menu for Ending {
    type Choice = ();

    fn name(&self) -> Screen {
        Screen::Ending
    }

    fn write(&self, page: &mut PageWriter<()>, session: &Session) {
        let difficulty = session.profile.settings.difficulty;
        let total = session.profile.progress.total(difficulty);
        page.heading("DAYBREAK", GOOD);
        page.prose(STORY);
        let label = format!("CAMPAIGN, {}", difficulty.name());
        page.figure(&label).value(total);
        page.choice("THANK YOU FOR FLYING", ());
    }

    fn choose(&mut self, (): (), _: &mut Session, _: &mut Context) -> Transition {
        Transition::Title
    }

    fn back(&self) -> Option<Transition> {
        Some(Transition::Title)
    }

    fn idle(&self, session: &mut Session, context: &Context) {
        session.flight.run.step(Actions::default());
        session.sounds.set_song(&context.audio(), "ending");
    }
}
