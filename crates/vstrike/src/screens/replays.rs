//! The list of replays.

use super::notice;
use crate::flight::{Flight, Pilot, Purpose};
use crate::menu::{self, Menu, PageWriter};
use crate::profile::StoredReplay;
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Context, Replay};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use vstrike_rules::{Run, RunError};
use vstrike_view::INK;

/// A longer name would run into the column of times.
const LONGEST_NAME: usize = 32;

pub(super) fn open(session: &mut Session) -> Box<dyn OpenScreen> {
    let replays = session.profile.replays();
    menu::open(Replays { replays }, session)
}

#[derive(Debug)]
struct Replays {
    replays: Vec<StoredReplay>,
}

#[derive(Clone, Debug)]
enum Choice {
    Watch(PathBuf),
    Back,
}

impl Menu for Replays {
    type Choice = Choice;

    fn name(&self) -> Screen {
        Screen::Replays
    }

    fn write(&self, page: &mut PageWriter<Choice>, _: &Session) {
        page.heading("REPLAYS", INK);
        if self.replays.is_empty() {
            page.figure("Every flight leaves one here.");
        }
        for replay in &self.replays {
            let name = format!("{:.LONGEST_NAME$}", replay.words());
            let mut row = page.choice(&name, Choice::Watch(replay.path.clone()));
            row.value(ago(replay.modified));
        }
        page.choice("BACK", Choice::Back);
    }

    fn choose(&mut self, choice: Choice, session: &mut Session, _: &mut Context) -> Transition {
        match choice {
            Choice::Watch(path) => match load(&path) {
                Ok(flight) => {
                    session.begin(flight);
                    Transition::Fly
                }
                Err(error) => notice::tell(format!("{}: {error}", path.display()), session),
            },
            Choice::Back => Transition::Pop,
        }
    }
}

fn load(path: &Path) -> Result<Flight, RunError> {
    let replay = Replay::load(path)?;
    let run = Run::for_replay(&replay)?;
    Ok(Flight::new(run, Pilot::replaying(replay), Purpose::Casual))
}

/// In the largest unit of which there are at least two.
fn ago(time: SystemTime) -> String {
    let minutes = time.elapsed().unwrap_or_default().as_secs() / 60;
    let hours = minutes / 60;
    let days = hours / 24;
    if days >= 2 {
        format!("{days} days ago")
    } else if hours >= 2 {
        format!("{hours} hours ago")
    } else {
        format!("{minutes} min ago")
    }
}
