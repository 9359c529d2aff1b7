//! The screens around a run.

mod deck;
mod editing;
mod menus;
mod pages;

use crate::controls::{BACK, Bindings, PAUSE, Repeater};
use crate::flight::recorder::Recorder;
use crate::{Pilot, Profile, Sounds};
use beamline::{
    Actions, Canvas, Context, Frame, Game, Interruption, ReplayError, ResourceError, Resources,
};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;
use vstrike_assets::LEVELS;
use vstrike_rules::{Autopilot, DT, Mission, Outcome, Problems, Run, Setup, ticks};
use vstrike_view::{Moment, Page, Style, draw_caption, draw_hud, draw_page, draw_world};

/// A result stays up this long before it takes a key, since the player was just hammering fire.
const RESULT_GUARD_SECONDS: f32 = 0.6;
/// The demonstration moves to another level after this long.
const DEMO_SECONDS: f32 = 45.0;

/// What the player is looking at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    /// The title, over a demonstration.
    Title,
    /// Something went wrong with a file.
    Notice,
    /// The choice of level.
    Levels,
    /// The high scores.
    Scores,
    /// The list of replays.
    Replays,
    /// The settings.
    Settings,
    /// The buttons.
    Controls,
    /// Waiting for a button for the action of this number.
    Rebinding(usize),
    /// The story before a level.
    Briefing,
    /// The choice of weapon and difficulty.
    Shipyard,
    /// The game.
    Playing,
    /// The game, held.
    Paused,
    /// The end of a run.
    Result(Outcome),
    /// The end of the campaign.
    Ending,
    /// The level editor.
    Editor,
}

/// The whole game, as the engine sees it.
#[derive(Debug)]
pub struct Shell {
    run: Run,
    pilot: Pilot,
    /// The run's place in the campaign, if it has one.
    level: Option<usize>,
    is_high_score: bool,
    /// Whether this run has yet to be saved.
    is_unsaved: bool,
    screen: Screen,
    /// The screen that the menus were entered from: the title, which has the demonstration, or the
    /// pause.
    home: Screen,
    page: Page,
    choices: Vec<pages::Choice>,
    /// Ticks on this screen.
    age: u32,
    repeater: Repeater,
    notice: String,
    /// How many demonstrations have begun.
    demos: usize,
    /// Whether the run is the one that the command line asked for, and no menu has been seen.
    is_from_command_line: bool,
    /// The files that this screen lists. Only a replay has a time.
    files: Vec<(SystemTime, PathBuf)>,
    deck: deck::Deck,
    /// While it is open, any run is a try of its level.
    editor: Option<Box<vstrike_editor::Editor>>,
    profile: Profile,
    /// The buttons that the engine has been told of.
    bound: Bindings,
    is_on_pad: bool,
    has_ticked: bool,
    is_headless: bool,
    sounds: Sounds,
    style: Style,
    pub(crate) recorder: Option<Recorder>,
    pub(crate) failure: Option<ReplayError>,
}

fn built_in(level: usize) -> Result<Arc<Mission>, Problems> {
    Mission::from_text(LEVELS[level].0, LEVELS[level].1).map(Arc::new)
}

impl Shell {
    /// Starts in the game. It can fail only if a built-in file is wrong.
    pub fn playing(run: Run, pilot: Pilot, profile: Profile) -> Result<Self, Problems> {
        let mut shell = Self {
            is_unsaved: !matches!(pilot, Pilot::Replay(_)),
            run,
            pilot,
            level: None,
            is_high_score: false,
            screen: Screen::Playing,
            home: Screen::Paused,
            page: Page::default(),
            choices: Vec::new(),
            age: 0,
            repeater: Repeater::default(),
            notice: String::new(),
            demos: 0,
            is_from_command_line: true,
            files: Vec::new(),
            deck: deck::Deck::default(),
            editor: None,
            profile,
            bound: Bindings::default(),
            is_on_pad: false,
            has_ticked: false,
            is_headless: false,
            sounds: Sounds::load()?,
            style: Style::BASIC.clone(),
            recorder: None,
            failure: None,
        };
        shell.restyle();
        Ok(shell)
    }

    /// Starts at the title screen.
    pub fn title(profile: Profile) -> Result<Self, Problems> {
        let mut shell = Self::playing(
            Run::new(built_in(0)?, Setup::default()),
            Pilot::Person,
            profile,
        )?;
        shell.go_to_title();
        Ok(shell)
    }

    /// What the player is looking at.
    pub fn screen(&self) -> Screen {
        self.screen
    }

    /// Loads what the levels are drawn with, all at the start, so that nothing is made in
    /// mid-level.
    pub fn load_resources(&mut self) -> Result<Resources, ResourceError> {
        let mut resources = Resources::default();
        self.style
            .load_backdrops(&mut resources)
            .map(|()| resources)
    }

    /// The present run.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Whether a person has played something that no file holds. It then counts as saved.
    pub(crate) fn take_unsaved_play(&mut self) -> bool {
        let is_played = self.recorder.is_none()
            && matches!(self.pilot, Pilot::Person)
            && self.run.world().tick > 0;
        is_played && std::mem::take(&mut self.is_unsaved)
    }

    /// Hands the run to the recorder if there is one, and else keeps a person's run in their
    /// profile.
    pub(crate) fn save(&mut self) {
        let report = self.run.report();
        if report.ticks == 0 || !std::mem::take(&mut self.is_unsaved) {
            return;
        }
        if let Some(level) = self.level {
            self.is_high_score =
                self.profile
                    .progress
                    .add(level, self.run.world().setup.difficulty, report);
            self.profile.save_progress();
        }
        if let Some(recorder) = &mut self.recorder {
            recorder.save(self.run.replay());
        } else if matches!(self.pilot, Pilot::Person) {
            let words = format!(
                "{:.24} {:?} {}",
                self.run.mission().level.title,
                report.outcome,
                report.score
            );
            self.profile.save_replay(self.run.replay(), &words);
        }
    }

    fn show(&mut self, screen: Screen) {
        log::debug!("{screen:?} at tick {}", self.run.world().tick);
        let from = pages::Choice::Show(std::mem::replace(&mut self.screen, screen));
        self.age = 0;
        self.home = match screen {
            Screen::Title | Screen::Notice => Screen::Title,
            Screen::Playing | Screen::Briefing => Screen::Paused,
            _ => self.home,
        };
        self.files = match (screen, &self.profile.data_folder) {
            (Screen::Replays, _) => self
                .profile
                .replays()
                .into_iter()
                .map(|replay| (replay.modified, replay.path))
                .collect(),
            (Screen::Levels, Some(folder)) => vstrike_editor::own_levels(folder)
                .into_iter()
                .map(|path| (SystemTime::UNIX_EPOCH, path))
                .collect(),
            _ => Vec::new(),
        };
        self.compose(match screen {
            Screen::Shipyard => self.profile.settings.special as usize,
            Screen::Levels => self.profile.progress.next_level(),
            _ => 0,
        });
        // Coming back, the selection is where it was left.
        let is_return = screen == self.home || from == pages::Choice::Show(Screen::Controls);
        if let Some(line) = self
            .choices
            .iter()
            .position(|choice| is_return && *choice == from)
        {
            self.page.selected = line;
        }
    }

    fn tell(&mut self, notice: String) {
        self.notice = notice;
        self.start_demo();
        self.show(Screen::Notice);
    }

    fn begin(&mut self, run: Run, pilot: Pilot, level: Option<usize>) {
        self.save();
        (self.is_unsaved, self.is_high_score) = (!matches!(pilot, Pilot::Replay(_)), false);
        (self.run, self.pilot, self.level, self.deck) = (run, pilot, level, deck::Deck::default());
    }

    /// Shows the levels in turn, as far as the player has seen them.
    fn start_demo(&mut self) {
        let seen = (0..LEVELS.len())
            .filter(|level| *level < 3 || self.profile.progress.is_open(*level))
            .count();
        let mission = built_in(self.demos % seen).unwrap_or_else(|_| self.run.mission().clone());
        self.begin(
            Run::new(mission, Setup::default()),
            Pilot::Auto(Autopilot::default()),
            None,
        );
        (self.demos, self.is_unsaved, self.is_from_command_line) = (self.demos + 1, false, false);
    }

    fn go_to_title(&mut self) {
        let notices = self.profile.take_notices();
        if !notices.is_empty() {
            return self.tell(notices.join("\n\n"));
        }
        self.start_demo();
        self.show(Screen::Title);
    }

    /// Plays one tick, and says whether the run goes on.
    fn play(&mut self, keys: Actions, context: &mut Context) -> bool {
        if let Err(error) = self.pilot.fly(&mut self.run, keys) {
            // A replay from the command line ends the program; one from the menu goes back there.
            if self.is_from_command_line {
                self.failure = Some(error);
                context.quit();
            } else {
                self.tell(error.to_string());
            }
            return false;
        }
        let is_done = self.pilot.is_done(&self.run);
        if is_done {
            self.save();
            if self.editor.is_some() {
                self.show(Screen::Editor);
            } else if context.is_headless() && self.is_from_command_line {
                context.quit();
            } else {
                self.show(Screen::Result(
                    self.run.outcome().unwrap_or(Outcome::Stopped),
                ));
            }
        }
        !is_done
    }

    /// What goes on behind a menu.
    fn idle(&mut self, context: &mut Context) {
        match self.screen {
            _ if self.home == Screen::Title => {
                if self.pilot.fly(&mut self.run, Actions::default()).is_err()
                    || self.run.world().tick > ticks(DEMO_SECONDS)
                {
                    self.start_demo();
                }
                self.sounds.set_song(&context.audio(), "title");
            }
            Screen::Briefing | Screen::Shipyard => self
                .sounds
                .set_song(&context.audio(), self.run.mission().level.music),
            Screen::Result(Outcome::Cleared | Outcome::Died) => self.run.step(Actions::default()),
            Screen::Ending => {
                self.run.step(Actions::default());
                self.sounds.set_song(&context.audio(), "ending");
            }
            _ => self.run.hold(),
        }
    }
}

impl Game for Shell {
    fn tick(&mut self, context: &mut Context) {
        if !std::mem::replace(&mut self.has_ticked, true) {
            self.is_headless = context.is_headless();
            self.apply_settings(context);
        }
        if context
            .pressed_button()
            .is_some_and(|button| button.is_pad() != self.is_on_pad)
        {
            self.is_on_pad ^= true;
            self.restyle();
            self.compose(self.page.selected);
        }
        let keys = context.input().player(0);
        self.age = self.age.saturating_add(1);
        if self.age == 1 {
            context.mark(format_args!("{:?}", self.screen));
        }
        match (self.screen, &self.pilot) {
            (Screen::Editor, _) => {
                self.sounds.set_song(&context.audio(), "");
                let is_back = self.is_on_pad && keys.pressed(BACK);
                self.editor
                    .iter_mut()
                    .filter(|_| is_back)
                    .for_each(|editor| editor.leave());
            }
            (Screen::Playing, _) if keys.pressed(PAUSE) && self.editor.is_some() => {
                self.show(Screen::Editor)
            }
            (Screen::Playing, _) if keys.pressed(PAUSE) => {
                self.run.hold();
                self.show(Screen::Paused);
            }
            (Screen::Playing, Pilot::Replay(_)) => self.watch_tick(keys, context),
            (Screen::Playing, _) => {
                if self.play(keys, context) {
                    self.sounds.follow(&context.audio(), &self.run);
                }
            }
            (screen, _) => {
                self.idle(context);
                if !matches!(screen, Screen::Result(_)) || self.age > ticks(RESULT_GUARD_SECONDS) {
                    self.navigate(keys, context);
                }
            }
        }
        context.set_speed(match (self.screen, &self.pilot) {
            (Screen::Playing, Pilot::Replay(_)) => self.deck.speed(),
            (Screen::Playing, Pilot::Person) => self.profile.settings.speed as f32 / 100.0,
            _ => 1.0,
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        if let Some(editor) = self
            .editor
            .as_ref()
            .filter(|_| self.screen == Screen::Editor)
        {
            return editor.draw(canvas, frame, &self.style);
        }
        let moment = Moment::new(&self.run, frame.alpha, frame.quality, &self.style);
        draw_world(canvas, &moment);
        if matches!(
            self.screen,
            Screen::Playing | Screen::Paused | Screen::Result(_)
        ) {
            draw_hud(canvas, &moment);
        }
        match (self.screen, &self.pilot) {
            (Screen::Playing, _) if self.editor.is_some() => {
                draw_caption(canvas, "ESC  BACK TO THE EDITOR")
            }
            (Screen::Playing, Pilot::Person) => {}
            (Screen::Playing, Pilot::Auto(_)) => draw_caption(canvas, "AUTOPILOT"),
            (Screen::Playing, Pilot::Replay(playback)) => {
                self.deck.draw(
                    canvas,
                    self.run.world().tick,
                    playback.replay().ticks(),
                    !self.is_headless,
                );
            }
            _ => draw_page(
                canvas,
                &self.page,
                &self.run.mission().tuning.ship.shape,
                (self.age as f32 + frame.alpha) * DT,
            ),
        }
    }

    fn interrupted(&mut self, cause: Interruption) {
        if cause == Interruption::Terminated {
            self.save();
            // Each of these finishes its files as it is dropped.
            drop((self.editor.take(), std::mem::take(&mut self.profile)));
            self.recorder
                .take()
                .map_or(Ok(()), Recorder::finish)
                .unwrap_or_else(|failure| log::error!("{failure}"));
        } else if self.screen == Screen::Playing && matches!(self.pilot, Pilot::Person) {
            self.show(if self.editor.is_some() {
                Screen::Editor
            } else {
                Screen::Paused
            });
        }
    }

    fn may_close(&mut self) -> bool {
        let may = self.editor.as_mut().is_none_or(|editor| editor.may_close());
        if !may {
            self.show(Screen::Editor);
        }
        may
    }

    fn has_ui(&self) -> bool {
        self.screen == Screen::Editor
    }

    fn ui(&mut self, ui: &mut beamline::egui::Ui, context: &mut Context) {
        self.run_editor(ui, context);
    }
}
