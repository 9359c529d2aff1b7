//! The high score of each level at each difficulty.

use crate::menu::{self, Menu, PageWriter, numbered, score_or_dash};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::Context;
use vstrike_rules::Difficulty;
use vstrike_view::INK;

pub(super) fn open(session: &Session) -> Box<dyn OpenScreen> {
    menu::open(Scores, session)
}

#[derive(Debug)]
struct Scores;

impl Menu for Scores {
    type Choice = ();

    fn name(&self) -> Screen {
        Screen::Scores
    }

    fn write(&self, page: &mut PageWriter<()>, session: &Session) {
        let progress = &session.profile.progress;
        page.heading("HIGH SCORES", INK);
        let mut titles = page.figure("");
        for (name, _) in Difficulty::NAMED {
            titles.value(name);
        }
        for (level, record) in progress.records.iter().enumerate() {
            let mut row = page.figure(&numbered(level));
            for &(_, difficulty) in Difficulty::NAMED {
                row.value(score_or_dash(record.scores.at(difficulty)));
            }
        }
        let mut totals = page.figure("CAMPAIGN");
        for &(_, difficulty) in Difficulty::NAMED {
            totals.value(score_or_dash(progress.total(difficulty)));
        }
        page.choice("BACK", ());
    }

    fn choose(&mut self, (): (), _: &mut Session, _: &mut Context) -> Transition {
        Transition::Pop
    }
}
