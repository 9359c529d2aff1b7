//! What each screen says and offers.

use super::{Screen, Shell};
use crate::Pilot;
use crate::controls::{Control, Device};
use crate::profile::{Setting, Settings};
use beamline::Color;
use std::path::PathBuf;
use std::time::SystemTime;
use vstrike_assets::LEVELS;
use vstrike_rules::{Difficulty, Outcome, Special, TICK_RATE};
use vstrike_view::{DANGER, GOOD, INK, Page, Row};

const ENDING: &str = "The heart has stopped. Behind you the lattice goes dark, ring by ring, and the light that it was \
    drinking spills out across the system.\n\nAt home it is still night. In eight minutes it will be morning.";
const WEAPONS: [(&str, &str); 4] = [
    (
        "HOMING MISSILES",
        "THEY LEAVE WITH YOUR GUNFIRE AND FIND THEIR OWN TARGETS",
    ),
    ("SHIELD", "PRESS {} AND NOTHING CAN TOUCH YOU FOR A MOMENT"),
    (
        "EMP",
        "PRESS {} TO WIPE OUT SHOTS AND BURN EVERY ENEMY IN REACH",
    ),
    ("REAR GUN", "IT FIRES ASTERN WHENEVER YOU FIRE AHEAD"),
];

const DIALS: [(&str, Setting); 9] = [
    ("FULLSCREEN", Setting::Fullscreen),
    ("QUALITY", Setting::Quality),
    ("LOOK", Setting::Look),
    ("EFFECTS VOLUME", Setting::EffectsVolume),
    ("MUSIC VOLUME", Setting::MusicVolume),
    ("SHAKE", Setting::Shake),
    ("REDUCED FLASHING", Setting::ReducedFlashing),
    ("COLOUR-BLIND SAFE", Setting::ColorBlindSafe),
    ("GAME SPEED", Setting::Speed),
];

/// What choosing a line does.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Choice {
    Show(Screen),
    Level(usize),
    OwnLevel(PathBuf),
    Edit,
    Launch(Special),
    Dial(Setting),
    ResetControls,
    Watch(PathBuf),
    Restart,
    TakeOver,
    Title,
    Quit,
}

#[derive(Default)]
struct Builder(Page, Vec<Choice>);

impl Builder {
    fn heading(&mut self, heading: &str, color: Color) {
        self.0.heading = Some((heading.to_uppercase(), color));
    }

    fn figure(&mut self, label: &str, values: impl IntoIterator<Item = impl ToString>) {
        self.0.figures.push(row(label, values));
    }

    fn valued(
        &mut self,
        label: &str,
        values: impl IntoIterator<Item = impl ToString>,
        choice: Choice,
    ) -> &mut Row {
        self.1.push(choice);
        self.0.choices.push_mut(row(label, values))
    }

    fn choice(&mut self, label: &str, choice: Choice) {
        self.valued(label, None::<&str>, choice);
    }

    fn dial(&mut self, settings: &Settings, label: &str, setting: Setting) {
        self.valued(label, [settings.shown(setting)], Choice::Dial(setting));
    }
}

fn row(label: &str, values: impl IntoIterator<Item = impl ToString>) -> Row {
    Row {
        label: label.to_uppercase(),
        values: values
            .into_iter()
            .map(|value| value.to_string().to_uppercase())
            .collect(),
        is_locked: false,
    }
}

/// Ticks as minutes and seconds.
pub(super) fn clock(ticks: u64) -> impl std::fmt::Display {
    let seconds = ticks / u64::from(TICK_RATE);
    std::fmt::from_fn(move |f| write!(f, "{}:{:02}", seconds / 60, seconds % 60))
}

fn ago(time: SystemTime) -> String {
    match time.elapsed().unwrap_or_default().as_secs() / 60 {
        minutes @ ..120 => format!("{minutes} min ago"),
        minutes @ ..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

fn numbered(level: usize) -> String {
    format!("{:02}  {}", level + 1, LEVELS[level].0)
}

fn score(score: impl Into<u64>) -> String {
    Some(score.into())
        .filter(|score| *score > 0)
        .map_or("-".to_owned(), |score| score.to_string())
}

impl Shell {
    /// Writes the present screen's page afresh.
    pub(super) fn compose(&mut self, selected: usize) {
        let (settings, progress, mut page) = (
            &self.profile.settings,
            &self.profile.progress,
            Builder::default(),
        );
        let (confirm, back) = if self.is_on_pad {
            ("SOUTH", "EAST")
        } else {
            ("ENTER", "ESC")
        };
        page.0.hint = format!("{confirm}  CHOOSE      {back}  BACK");
        match self.screen {
            Screen::Playing | Screen::Editor => page.0.hint.clear(),
            Screen::Title => {
                page.choice(
                    if progress.next_level() == 0 {
                        "START"
                    } else {
                        "CONTINUE"
                    },
                    Choice::Level(progress.next_level()),
                );
                for (label, screen) in [
                    ("LEVELS", Screen::Levels),
                    ("HIGH SCORES", Screen::Scores),
                    ("REPLAYS", Screen::Replays),
                    ("SETTINGS", Screen::Settings),
                ] {
                    if screen == Screen::Settings {
                        page.choice("LEVEL EDITOR", Choice::Edit);
                    }
                    page.choice(label, Choice::Show(screen));
                }
                page.choice("QUIT", Choice::Quit);
                page.0.hint =
                    format!("{confirm}  CHOOSE      F11  FULLSCREEN      F3  FRAME TIMES");
            }
            Screen::Notice => {
                page.heading("A PROBLEM WITH A FILE", DANGER);
                page.0.prose = self.notice.chars().take(800).collect();
                page.choice("CONTINUE", Choice::Title);
            }
            Screen::Levels => {
                page.heading("LEVELS", INK);
                for (level, record) in progress.records.iter().enumerate() {
                    let best = score(record.scores.at(settings.difficulty));
                    let state = if record.is_cleared {
                        "CLEARED"
                    } else if progress.is_open(level) {
                        ""
                    } else {
                        "LOCKED"
                    };
                    page.valued(&numbered(level), [state, &best], Choice::Level(level))
                        .is_locked = !progress.is_open(level);
                }
                for (_, path) in &self.files {
                    let name = format!(
                        "{:.30}",
                        path.file_stem().unwrap_or_default().to_string_lossy()
                    );
                    page.valued(&name, ["YOURS", ""], Choice::OwnLevel(path.clone()));
                }
            }
            Screen::Scores => {
                page.heading("HIGH SCORES", INK);
                page.figure("", Difficulty::NAMED.iter().map(|named| named.0));
                progress
                    .records
                    .iter()
                    .enumerate()
                    .for_each(|(level, record)| {
                        page.figure(
                            &numbered(level),
                            Difficulty::NAMED
                                .iter()
                                .map(|named| score(record.scores.at(named.1))),
                        )
                    });
                page.figure(
                    "CAMPAIGN",
                    Difficulty::NAMED
                        .iter()
                        .map(|named| score(progress.total(named.1))),
                );
                page.choice("BACK", Choice::Show(Screen::Title));
            }
            Screen::Replays => {
                page.heading("REPLAYS", INK);
                if self.files.is_empty() {
                    page.figure("Every flight leaves one here.", None::<&str>);
                }
                for (time, path) in &self.files {
                    let name = path
                        .file_stem()
                        .unwrap_or_default()
                        .to_string_lossy()
                        .replace('-', " ");
                    let words: String = name
                        .trim_start_matches(|c: char| c.is_ascii_digit())
                        .trim()
                        .chars()
                        .take(32)
                        .collect();
                    page.valued(&words, [ago(*time)], Choice::Watch(path.clone()));
                }
                page.choice("BACK", Choice::Show(Screen::Title));
            }
            Screen::Settings => {
                page.heading("SETTINGS", INK);
                for (label, setting) in DIALS {
                    page.dial(settings, label, setting);
                }
                page.choice("CONTROLS", Choice::Show(Screen::Controls));
                page.choice("BACK", Choice::Show(self.home));
                page.0.hint = format!("LEFT, RIGHT  CHANGE      {back}  BACK");
            }
            Screen::Controls | Screen::Rebinding(_) => {
                page.heading("CONTROLS", INK);
                page.figure("", ["KEYBOARD", "GAMEPAD"]);
                for (action, control) in Control::ALL.into_iter().enumerate() {
                    let waiting = (self.screen == Screen::Rebinding(action))
                        .then(|| ["PRESS A KEY", "OR BUTTON"].map(str::to_owned));
                    let labels = waiting.unwrap_or_else(|| {
                        [Device::Keyboard, Device::Gamepad]
                            .map(|device| settings.bindings.label(control, device))
                    });
                    page.valued(
                        control.name(),
                        labels,
                        Choice::Show(Screen::Rebinding(action)),
                    );
                }
                page.choice("RESET ALL", Choice::ResetControls);
                page.choice("BACK", Choice::Show(Screen::Settings));
            }
            Screen::Briefing => {
                let level = &self.run.mission().level;
                page.heading(&self.level.map_or(level.title.clone(), numbered), INK);
                page.0.prose = level.briefing.to_uppercase();
                page.choice("TO THE SHIPYARD", Choice::Show(Screen::Shipyard));
            }
            Screen::Shipyard => {
                page.heading("SHIPYARD", INK);
                WEAPONS
                    .iter()
                    .zip(Special::NAMED)
                    .for_each(|(weapon, named)| page.choice(weapon.0, Choice::Launch(named.1)));
                page.dial(settings, "DIFFICULTY", Setting::Difficulty);
                page.0.fitting = Some(
                    Special::NAMED
                        .get(selected)
                        .map_or(settings.special, |named| named.1),
                );
                page.0.hint = WEAPONS
                    .get(selected)
                    .map_or("LEFT, RIGHT  CHANGE".to_owned(), |weapon| {
                        weapon.1.replace("{}", &self.style.buttons[4])
                    });
            }
            Screen::Paused => {
                page.heading("PAUSED", INK);
                page.choice("RESUME", Choice::Show(Screen::Playing));
                page.choice("RESTART", Choice::Restart);
                page.choice("SETTINGS", Choice::Show(Screen::Settings));
                page.choice("TITLE SCREEN", Choice::Title);
            }
            Screen::Result(outcome) => self.result(&mut page, outcome),
            Screen::Ending => {
                page.heading("DAYBREAK", GOOD);
                page.0.prose = ENDING.to_uppercase();
                page.figure(
                    &format!("CAMPAIGN, {}", settings.difficulty.name()),
                    [progress.total(settings.difficulty)],
                );
                page.choice("THANK YOU FOR FLYING", Choice::Title);
            }
        }
        page.0.selected = selected.min(page.1.len().saturating_sub(1));
        Builder(self.page, self.choices) = page;
    }

    fn result(&self, page: &mut Builder, outcome: Outcome) {
        let (heading, color) = match outcome {
            Outcome::Cleared => ("LEVEL CLEARED", GOOD),
            Outcome::Died => ("SHIP LOST", DANGER),
            Outcome::Stopped => ("END OF REPLAY", INK),
        };
        page.heading(heading, color);
        let report = self.run.report();
        page.figure(
            if self.is_high_score {
                "NEW HIGH SCORE"
            } else {
                "SCORE"
            },
            [report.score],
        );
        page.figure("DESTROYED", [self.run.world().score.kills]);
        page.figure("TIME", [clock(report.ticks.into())]);
        match (outcome, self.level.map(|level| level + 1)) {
            (Outcome::Stopped, _) => page.choice("TAKE OVER", Choice::TakeOver),
            (Outcome::Cleared, Some(next)) if next < LEVELS.len() => {
                page.choice("NEXT LEVEL", Choice::Level(next))
            }
            (Outcome::Cleared, Some(_)) => page.choice("GO HOME", Choice::Show(Screen::Ending)),
            _ => {}
        }
        let again = if outcome == Outcome::Died {
            "RETRY"
        } else {
            "PLAY AGAIN"
        };
        page.choice(
            if matches!(self.pilot, Pilot::Replay(_)) {
                "WATCH AGAIN"
            } else {
                again
            },
            Choice::Restart,
        );
        page.choice("TITLE SCREEN", Choice::Title);
    }
}
