//! Moving through the menus, and doing what is chosen.

use super::pages::Choice;
use super::{Screen, Shell, built_in};
use crate::Pilot;
use crate::controls::{Arrows, BACK, Bindings, CONFIRM, Control, Device, pauses};
use crate::profile::{Setting, Turn};
use crate::sound::Click;
use beamline::{Actions, Context, Replay};
use std::error::Error;
use std::path::Path;
use vstrike_rules::{Autopilot, DT, Mission, Run, Setup, ticks};
use vstrike_view::LETTERS_PER_SECOND;

impl Shell {
    pub(super) fn navigate(&mut self, keys: Actions, context: &mut Context) {
        if let Screen::Rebinding(action) = self.screen {
            return self.rebind(action, context);
        }
        let Arrows {
            left,
            right,
            up,
            down,
        } = self.repeater.tick(keys);
        let (selected, count) = (self.page.selected, self.choices.len());
        let typing = ticks(self.page.prose.chars().count() as f32 / LETTERS_PER_SECOND);
        if self.age < typing
            && ((self.age as f32 * DT * LETTERS_PER_SECOND / 3.0).fract()
                < DT * LETTERS_PER_SECOND / 3.0)
        {
            self.sounds.click(&context.audio(), Click::Type);
        }
        if up != down {
            self.sounds.click(&context.audio(), Click::Move);
            self.compose((selected + if up { count - 1 } else { 1 }) % count);
        }
        // Another button may have gone down on the same tick, and it counts too.
        let selected = self.page.selected;
        match self.choices[selected] {
            Choice::Dial(setting) if left != right => self.turn(setting, right, context),
            _ if keys.pressed(CONFIRM) && self.age < typing => self.age = typing,
            _ if keys.pressed(CONFIRM) && !self.page.choices[selected].is_locked => {
                self.sounds.click(&context.audio(), Click::Choose);
                self.choose(self.choices[selected].clone(), context);
            }
            _ if keys.pressed(BACK) => self.go_back(),
            _ => {}
        }
    }

    fn go_back(&mut self) {
        match self.screen {
            Screen::Title => self.compose(usize::MAX),
            Screen::Paused => self.show(Screen::Playing),
            Screen::Settings => self.show(self.home),
            Screen::Controls => self.show(Screen::Settings),
            Screen::Shipyard => self.show(Screen::Briefing),
            Screen::Levels | Screen::Scores | Screen::Replays => self.show(Screen::Title),
            _ => self.go_to_title(),
        }
    }

    fn rebind(&mut self, action: usize, context: &mut Context) {
        let Some(button) = context.pressed_button() else {
            return;
        };
        if !pauses(button) {
            self.profile
                .settings
                .bindings
                .assign(Control::ALL[action], button);
        }
        self.screen = Screen::Controls;
        self.change_settings(context);
    }

    fn turn(&mut self, setting: Setting, is_up: bool, context: &mut Context) {
        let before = self.profile.settings.clone();
        self.profile
            .settings
            .turn(setting, if is_up { Turn::Up } else { Turn::Down });
        // Only when changed here, so that a flag holds until then.
        let after = &self.profile.settings;
        (after.fullscreen != before.fullscreen).then(|| context.set_fullscreen(after.fullscreen));
        (after.quality != before.quality).then(|| context.set_quality(after.quality));
        self.change_settings(context);
        self.sounds.click(&context.audio(), Click::Move);
    }

    fn change_settings(&mut self, context: &mut Context) {
        self.profile.save_settings();
        self.apply_settings(context);
        self.compose(self.page.selected);
    }

    pub(super) fn apply_settings(&mut self, context: &mut Context) {
        let settings = &self.profile.settings;
        // Squared, since loudness is heard on a scale closer to that.
        let [effects, music] = [settings.effects_volume, settings.music_volume]
            .map(|volume| (volume as f32 / 100.0).powi(2));
        context.audio().set_volumes(effects, music);
        if self.bound != settings.bindings {
            for control in Control::ALL {
                context.rebind(
                    0,
                    control.action(),
                    settings.bindings.buttons(control).iter().copied(),
                );
            }
            self.bound = settings.bindings.clone();
        }
        self.restyle();
    }

    pub(super) fn restyle(&mut self) {
        let (settings, style) = (&self.profile.settings, &mut self.style);
        (style.look, style.shake) = (settings.look, settings.shake as f32 / 100.0);
        (style.is_calm, style.is_color_safe) =
            (settings.reduced_flashing, settings.color_blind_safe);
        style.buttons = settings.bindings.placeholders(if self.is_on_pad {
            Device::Gamepad
        } else {
            Device::Keyboard
        });
    }

    fn choose(&mut self, choice: Choice, context: &mut Context) {
        match choice {
            Choice::Show(screen @ Screen::Rebinding(action)) => {
                self.screen = screen;
                self.compose(action);
            }
            Choice::Show(screen) => {
                if screen == Screen::Settings {
                    self.profile.settings.fullscreen = context.is_fullscreen();
                }
                self.show(screen);
            }
            Choice::Level(level) => match built_in(level) {
                Ok(mission) => {
                    self.begin(
                        Run::new(mission, Setup::default()),
                        Pilot::Person,
                        Some(level),
                    );
                    self.show(Screen::Briefing);
                }
                Err(problems) => self.tell(problems.to_string()),
            },
            Choice::OwnLevel(path) => match Mission::load(&path) {
                Ok(mission) => {
                    self.begin(
                        Run::new(mission.into(), Setup::default()),
                        Pilot::Person,
                        None,
                    );
                    self.show(Screen::Briefing);
                }
                Err(error) => self.tell(error.to_string()),
            },
            Choice::Edit => self.edit(None).unwrap_or_else(|message| self.tell(message)),
            Choice::Launch(special) => {
                self.profile.settings.special = special;
                self.profile.save_settings();
                let setup = Setup {
                    special,
                    difficulty: self.profile.settings.difficulty,
                    ..Setup::default()
                };
                self.begin(
                    Run::new(self.run.mission().clone(), setup),
                    Pilot::Person,
                    self.level,
                );
                self.show(Screen::Playing);
            }
            Choice::Dial(setting) => self.turn(setting, true, context),
            Choice::ResetControls => {
                self.profile.settings.bindings = Bindings::default();
                self.change_settings(context);
            }
            Choice::Watch(path) => self
                .watch(&path)
                .unwrap_or_else(|error| self.tell(format!("{}: {error}", path.display()))),
            Choice::Restart => {
                self.rewind();
                self.show(Screen::Playing);
            }
            Choice::TakeOver => {
                (self.pilot, self.is_unsaved) = (Pilot::Person, true);
                self.show(Screen::Playing);
            }
            Choice::Title => self.go_to_title(),
            Choice::Quit => context.quit(),
        }
    }

    fn watch(&mut self, path: &Path) -> Result<(), Box<dyn Error>> {
        let replay = Replay::load(path)?;
        self.begin(
            Run::for_replay(&replay)?,
            Pilot::Replay(Box::new(replay.play())),
            None,
        );
        self.show(Screen::Playing);
        Ok(())
    }

    /// Starts the same run again, with the same pilot.
    pub(super) fn rewind(&mut self) {
        let pilot = match &self.pilot {
            Pilot::Person => Pilot::Person,
            Pilot::Auto(_) => Pilot::Auto(Autopilot::default()),
            Pilot::Replay(playback) => Pilot::Replay(Box::new(playback.replay().clone().play())),
        };
        self.begin(
            Run::new(self.run.mission().clone(), self.run.world().setup),
            pilot,
            self.level,
        );
    }
}
