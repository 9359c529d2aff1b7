//! The screens around a run, and the ways between them.

use crate::Pilot;
use crate::controls::{BACK, CONFIRM};
use crate::recorder::Recorder;
use beamline::{Actions, Canvas, Context, Frame, Game, Interruption, ReplayError};
use std::sync::Arc;
use vstrike_rules::action::{DOWN, UP};
use vstrike_rules::{Autopilot, DT, Mission, Outcome, Run, ticks};
use vstrike_view::{DANGER, GOOD, INK, Menu, Moment, draw_caption, draw_hud, draw_panel, draw_title, draw_world};

/// A result stays up this long before it takes a key, since the player was just hammering fire.
const RESULT_GUARD_SECONDS: f32 = 0.6;

/// What the player is looking at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    /// The title, over a demonstration.
    Title,
    /// The game.
    Playing,
    /// The game, held.
    Paused,
    /// The end of a run.
    Result(Outcome),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Start,
    Resume,
    Restart,
    TakeOver,
    Title,
    Quit,
}

impl Screen {
    fn choices(self) -> (&'static [&'static str], &'static [Choice]) {
        use Choice::*;
        match self {
            Self::Title => (&["START", "QUIT"], &[Start, Quit]),
            Self::Playing => (&[], &[]),
            Self::Paused => (&["RESUME", "RESTART", "TITLE SCREEN"], &[Resume, Restart, Title]),
            Self::Result(Outcome::Died) => (&["RETRY", "TITLE SCREEN"], &[Restart, Title]),
            Self::Result(Outcome::Cleared) => (&["PLAY AGAIN", "TITLE SCREEN"], &[Restart, Title]),
            Self::Result(Outcome::Stopped) => {
                (&["TAKE OVER", "WATCH AGAIN", "TITLE SCREEN"], &[TakeOver, Restart, Title])
            }
        }
    }
}

/// The whole game, as the engine sees it.
#[derive(Debug)]
pub struct Shell {
    run: Run,
    pilot: Pilot,
    seed: u64,
    screen: Screen,
    selected: usize,
    /// Ticks on this screen.
    age: u32,
    pub(crate) recorder: Option<Recorder>,
    /// Whether this run has yet to be handed to the recorder.
    is_unsaved: bool,
    pub(crate) failure: Option<ReplayError>,
}

impl Shell {
    /// Starts in the game.
    pub fn playing(run: Run, seed: u64, pilot: Pilot) -> Self {
        Self {
            run,
            pilot,
            seed,
            screen: Screen::Playing,
            selected: 0,
            age: 0,
            recorder: None,
            is_unsaved: true,
            failure: None,
        }
    }

    /// Starts at the title screen.
    pub fn title(mission: Arc<Mission>, seed: u64) -> Self {
        let demo = Self::playing(Run::new(mission, seed), seed, Pilot::Auto(Autopilot::default()));
        Self { screen: Screen::Title, is_unsaved: false, ..demo }
    }

    /// What the player is looking at.
    pub fn screen(&self) -> Screen {
        self.screen
    }

    /// The present run.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Whether a person has played something that no file holds.
    pub(crate) fn has_unsaved_play(&self) -> bool {
        self.is_unsaved && self.recorder.is_none() && matches!(self.pilot, Pilot::Person) && self.run.world().tick > 0
    }

    /// Hands the run to the recorder, if there is one.
    pub(crate) fn save(&mut self) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| self.is_unsaved) {
            recorder.save(self.run.replay());
            self.is_unsaved = false;
        }
    }

    fn show(&mut self, screen: Screen) {
        log::debug!("{screen:?} at tick {}", self.run.world().tick);
        (self.screen, self.selected, self.age) = (screen, 0, 0);
    }

    fn begin(&mut self, pilot: Pilot, screen: Screen) {
        self.save();
        self.run = Run::new(self.run.mission().clone(), self.seed);
        (self.pilot, self.is_unsaved) = (pilot, screen == Screen::Playing);
        self.show(screen);
    }

    fn choose(&mut self, choice: Choice, context: &mut Context) {
        match choice {
            Choice::Start => self.begin(Pilot::Person, Screen::Playing),
            Choice::Resume => self.show(Screen::Playing),
            Choice::Restart => {
                let pilot = match &self.pilot {
                    Pilot::Person => Pilot::Person,
                    Pilot::Auto(_) => Pilot::Auto(Autopilot::default()),
                    Pilot::Replay(playback) => Pilot::Replay(Box::new(playback.replay().clone().play())),
                };
                self.begin(pilot, Screen::Playing);
            }
            Choice::TakeOver => {
                self.pilot = Pilot::Person;
                self.show(Screen::Playing);
            }
            Choice::Title => self.begin(Pilot::Auto(Autopilot::default()), Screen::Title),
            Choice::Quit => context.quit(),
        }
    }

    fn play(&mut self, keys: Actions, context: &mut Context) {
        self.failure = self.pilot.fly(&mut self.run, keys).err();
        if self.failure.is_some() {
            context.quit();
        } else if self.pilot.is_done(&self.run) {
            self.save();
            match self.screen {
                Screen::Title => self.run = Run::new(self.run.mission().clone(), self.seed),
                _ if context.is_headless() => context.quit(),
                _ => self.show(Screen::Result(self.run.outcome().unwrap_or(Outcome::Stopped))),
            }
        }
    }

    fn navigate(&mut self, keys: Actions, context: &mut Context) {
        let choices = self.screen.choices().1;
        let step = usize::from(keys.pressed(DOWN)) + usize::from(keys.pressed(UP)) * (choices.len() - 1);
        self.selected = (self.selected + step) % choices.len();
        match self.screen {
            _ if keys.pressed(CONFIRM) => self.choose(choices[self.selected], context),
            _ if !keys.pressed(BACK) => {}
            Screen::Paused => self.choose(Choice::Resume, context),
            Screen::Title => self.selected = choices.len() - 1,
            _ => self.choose(Choice::Title, context),
        }
    }
}

impl Game for Shell {
    fn tick(&mut self, context: &mut Context) {
        let keys = context.input().player(0);
        self.age = self.age.saturating_add(1);
        match self.screen {
            Screen::Playing if keys.pressed(BACK) => {
                self.run.hold();
                return self.show(Screen::Paused);
            }
            Screen::Playing => return self.play(keys, context),
            Screen::Title => self.play(keys, context),
            Screen::Paused | Screen::Result(Outcome::Stopped) => self.run.hold(),
            Screen::Result(_) => self.run.step(Actions::default()),
        }
        if self.age == 1 {
            context.mark(format_args!("{:?}", self.screen));
        }
        if !matches!(self.screen, Screen::Result(_)) || self.age > ticks(RESULT_GUARD_SECONDS) {
            self.navigate(keys, context);
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let moment = Moment::new(&self.run, frame.alpha, frame.quality);
        draw_world(canvas, &moment);
        let menu =
            Menu { items: self.screen.choices().0, selected: self.selected, age: (self.age as f32 + frame.alpha) * DT };
        if self.screen == Screen::Title {
            return draw_title(canvas, menu);
        }
        draw_hud(canvas, &moment);
        match (self.screen, &self.pilot) {
            (Screen::Paused, _) => draw_panel(canvas, "PAUSED", INK, &[], menu),
            (Screen::Result(outcome), _) => {
                let (heading, color) = match outcome {
                    Outcome::Cleared => ("LEVEL CLEARED", GOOD),
                    Outcome::Died => ("SHIP LOST", DANGER),
                    Outcome::Stopped => ("END OF REPLAY", INK),
                };
                let report = self.run.report();
                let seconds = report.ticks / ticks(1.0);
                let time = format_args!("{}:{:02}", seconds / 60, seconds % 60);
                let kills = self.run.world().score.kills;
                draw_panel(
                    canvas,
                    heading,
                    color,
                    &[("SCORE", &report.score), ("DESTROYED", &kills), ("TIME", &time)],
                    menu,
                );
            }
            (_, Pilot::Auto(_)) => draw_caption(canvas, "AUTOPILOT"),
            (_, Pilot::Replay(_)) => draw_caption(canvas, "REPLAY"),
            (_, Pilot::Person) => {}
        }
    }

    fn interrupted(&mut self, _: Interruption) {
        if self.screen == Screen::Playing && matches!(self.pilot, Pilot::Person) {
            self.show(Screen::Paused);
        }
    }
}
