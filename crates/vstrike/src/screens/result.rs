//! The end of a flight.

use super::{briefing, ending};
use crate::menu::{self, Menu, PageWriter, clock};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Actions, Context};
use vstrike_assets::LEVELS;
use vstrike_rules::Outcome;
use vstrike_rules::world::Merit;
use vstrike_view::{DANGER, GOOD, INK};

pub(super) fn open(is_high_score: bool, session: &Session) -> Box<dyn OpenScreen> {
    let result = FlightResult {
        outcome: session.flight.run.outcome().unwrap_or(Outcome::Stopped),
        is_high_score,
    };
    menu::open(result, session)
}

#[derive(Debug)]
struct FlightResult {
    outcome: Outcome,
    is_high_score: bool,
}

#[derive(Clone, Debug)]
enum Choice {
    TakeOver,
    Level(usize),
    Ending,
    Restart,
    Title,
}

impl Menu for FlightResult {
    type Choice = Choice;

    const HAS_HUD: bool = true;
    /// The player was just hammering fire, which also chooses.
    const GUARD_SECONDS: f32 = 0.6;

    fn name(&self) -> Screen {
        Screen::Result(self.outcome)
    }

    fn write(&self, page: &mut PageWriter<Choice>, session: &Session) {
        let flight = &session.flight;
        match self.outcome {
            Outcome::Cleared => page.heading("LEVEL CLEARED", GOOD),
            Outcome::Died => page.heading("SHIP LOST", DANGER),
            Outcome::Stopped => page.heading("END OF REPLAY", INK),
        }

        let report = flight.run.report();
        let score = if self.is_high_score {
            "NEW HIGH SCORE"
        } else {
            "SCORE"
        };
        page.figure(score).value(report.score);
        for merit in Merit::ALL {
            let points = flight.run.world().score.earned(merit);
            if points > 0 {
                page.figure(label(merit)).value(points);
            }
        }
        page.figure("DESTROYED")
            .value(flight.run.world().score.kills);
        page.figure("TIME").value(clock(report.ticks.into()));

        if self.outcome == Outcome::Stopped {
            page.choice("TAKE OVER", Choice::TakeOver);
        }
        if self.outcome == Outcome::Cleared
            && let Some(level) = flight.level()
        {
            if level + 1 < LEVELS.len() {
                page.choice("NEXT LEVEL", Choice::Level(level + 1));
            } else {
                page.choice("GO HOME", Choice::Ending);
            }
        }
        let again = if flight.pilot.is_replay() {
            "WATCH AGAIN"
        } else if self.outcome == Outcome::Died {
            "RETRY"
        } else {
            "PLAY AGAIN"
        };
        page.choice(again, Choice::Restart);
        page.choice("TITLE SCREEN", Choice::Title);
    }

    fn choose(&mut self, choice: Choice, session: &mut Session, _: &mut Context) -> Transition {
        match choice {
            Choice::TakeOver => {
                session.flight.take_over();
                Transition::Fly
            }
            Choice::Level(level) => briefing::begin_campaign_level(level, session),
            Choice::Ending => Transition::Reset(ending::open(session)),
            Choice::Restart => {
                session.restart();
                Transition::Fly
            }
            Choice::Title => Transition::Title,
        }
    }

    fn back(&self) -> Option<Transition> {
        Some(Transition::Title)
    }

    /// A world that has ended goes on as scenery. One that could be taken over must wait.
    fn idle(&self, session: &mut Session, _: &Context) {
        match self.outcome {
            Outcome::Cleared | Outcome::Died => session.flight.run.step(Actions::default()),
            Outcome::Stopped => session.flight.run.hold(),
        }
    }
}

fn label(merit: Merit) -> &'static str {
    match merit {
        Merit::Kills => "  KILLS",
        Merit::Chains => "  CHAINS",
        Merit::Daring => "  CLOSE AND QUICK",
        Merit::Burns => "  POD AND BEAM",
        Merit::Grazes => "  GRAZES",
        Merit::Cancels => "  CANCELLED SHOTS",
        Merit::Pickups => "  PICKUPS",
        Merit::Speed => "  SPEED",
        Merit::Care => "  FEW HITS",
    }
}
