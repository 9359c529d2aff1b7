//! The menus, worked with buttons as a player would.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Enter, Escape, KeyQ, Space};
use beamline::{Button, Game, Headless, Interruption, KeyCode, Pad, egui};
use std::path::Path;
use std::time::Duration;
use vstrike::{Profile, Screen, Shell, app};
use vstrike_rules::{Autopilot, Difficulty, Outcome, Special, action};

const TICK: Duration = Duration::from_nanos(1_000_000_000_u64.div_ceil(120));
/// From one thing that the player does to the next.
const REACTION_TICKS: u32 = 6;
/// From the title, through the briefing and the shipyard, into the game.
const LAUNCH: [KeyCode; 4] = [Enter; 4];
/// From the title.
const WATCH_NEWEST_REPLAY: [KeyCode; 5] = [ArrowDown, ArrowDown, ArrowDown, Enter, Enter];

struct Player {
    shell: Shell,
    headless: Headless,
}

impl Player {
    fn new(folder: &Path) -> Self {
        Self {
            shell: Shell::title(Profile::open(folder, folder)).unwrap(),
            headless: Headless::new(&app()),
        }
    }

    fn wait(&mut self, ticks: u32) {
        self.headless.step(&mut self.shell, TICK * ticks);
    }

    fn tap(&mut self, buttons: &[impl Into<Button> + Copy]) -> Screen {
        for &button in buttons {
            self.headless.tap(button);
            self.wait(REACTION_TICKS);
        }
        self.shell.screen()
    }

    fn tick(&self) -> u32 {
        self.shell.run().world().tick
    }

    /// Holds the keys that the autopilot would, to the end of the level.
    fn fly(&mut self) -> Screen {
        let keys = [
            (action::LEFT, ArrowLeft),
            (action::RIGHT, ArrowRight),
            (action::UP, ArrowUp),
            (action::DOWN, ArrowDown),
            (action::FIRE, Space),
        ];
        let mut autopilot = Autopilot::default();
        while self.shell.screen() == Screen::Playing {
            let actions = autopilot.actions(self.shell.run());
            for (action, key) in keys {
                self.headless.push(key, actions.amount(action));
            }
            self.wait(REACTION_TICKS - self.tick() % REACTION_TICKS);
        }
        for (_, key) in keys {
            self.headless.release(key);
        }
        // A result takes no button at first.
        self.wait(120);
        self.shell.screen()
    }

    /// Presses a key of the editor's interface.
    fn type_key(&mut self, modifiers: egui::Modifiers, key: egui::Key) {
        for pressed in [true, false] {
            self.headless.ui_event(egui::Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers,
            });
            self.wait(REACTION_TICKS);
        }
    }

    fn bolts(&self) -> usize {
        self.shell.run().world().bolts.len()
    }
}

#[test]
fn the_campaign_leads_from_the_title_to_the_ending_and_is_remembered() {
    let choose_last_level = [ArrowDown, Enter, ArrowUp, Enter];
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    assert_eq!(
        player.tap(&choose_last_level),
        Screen::Levels,
        "the last level is locked"
    );
    player.tap(&[Escape, ArrowUp]);
    for (name, _) in vstrike_assets::LEVELS {
        assert_eq!(player.tap(&[Enter]), Screen::Briefing);
        // This one only ends the typing.
        assert_eq!(player.tap(&[Enter]), Screen::Briefing);
        assert_eq!(player.tap(&[Enter]), Screen::Shipyard);
        assert_eq!(player.tap(&[Enter]), Screen::Playing);
        assert_eq!(player.shell.run().mission().level.music, *name);
        assert_eq!(player.fly(), Screen::Result(Outcome::Cleared));
    }
    assert_eq!(player.tap(&[Enter]), Screen::Ending);
    assert_eq!(player.tap(&[Enter]), Screen::Ending);
    assert_eq!(player.tap(&[Enter]), Screen::Title);
    drop(player);

    let replays = folder.path().join("replays").read_dir().unwrap();
    assert_eq!(replays.count(), 10);
    let mut player = Player::new(folder.path());
    assert_eq!(player.tap(&choose_last_level), Screen::Briefing);
}

#[test]
fn a_gamepad_alone_can_fit_the_ship_pause_restart_and_quit() {
    use Pad::{Down, East, Right, South, Start, StickUp};
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    let fit_and_launch = [South, South, South, StickUp, Right, StickUp, South];
    assert_eq!(player.tap(&fit_and_launch), Screen::Playing);
    let setup = player.shell.run().world().setup;
    assert_eq!(setup.difficulty, Difficulty::Hard);
    assert_eq!(setup.special, Special::RearGun);

    assert_eq!(player.tap(&[East, East, East, Start]), Screen::Paused);
    let paused_at = player.tick();
    let visit_settings = [Down, Down, South, East];
    assert_eq!(player.tap(&visit_settings), Screen::Paused);
    assert_eq!(player.tick(), paused_at);
    assert_eq!(player.tap(&[East]), Screen::Playing);
    assert!(player.tick() > paused_at);

    player.shell.interrupted(Interruption::GamepadLost);
    assert_eq!(
        player.tap(&[South]),
        Screen::Paused,
        "that was meant as a shot"
    );
    player.headless.ticks(&mut player.shell, 12);
    let restart = [Down, South];
    assert_eq!(player.tap(&restart), Screen::Playing);
    assert!(player.tick() < paused_at);

    assert_eq!(player.tap(&[Start, StickUp, South]), Screen::Title);
    player.tap(&[East, South]);
    assert!(player.headless.has_quit());
}

#[test]
fn a_rebound_key_and_the_game_speed_hold_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    let select_game_speed = [ArrowUp, ArrowUp, Enter, ArrowUp, ArrowUp, ArrowUp];
    assert_eq!(player.tap(&select_game_speed), Screen::Settings);
    player.tap(&[ArrowLeft; 7]);
    player.tap(&[ArrowDown, Enter]);
    let choose_fire = [ArrowDown, ArrowDown, ArrowDown, ArrowDown, Enter];
    assert_eq!(player.tap(&choose_fire), Screen::Rebinding(4));
    assert_eq!(player.tap(&[KeyQ]), Screen::Controls);
    drop(player);

    let mut player = Player::new(folder.path());
    player.tap(&LAUNCH);
    player.tap(&[Space]);
    assert_eq!(player.bolts(), 0);
    player.tap(&[KeyQ]);
    assert_eq!(player.bolts(), 2);
    let before = player.tick();
    player.wait(100);
    assert_eq!(player.tick() - before, 50);
}

#[test]
fn a_run_leaves_a_replay_that_can_be_held_hurried_and_sought() {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    player.tap(&LAUNCH);
    player.fly();
    let report = player.shell.run().report();

    player.tap(&[Escape]);
    player.tap(&WATCH_NEWEST_REPLAY);
    // Enter holds the picture.
    assert_eq!(player.tap(&[Enter]), Screen::Playing);
    let start = player.tick();
    player.tap(&[ArrowRight, ArrowRight, ArrowRight, ArrowLeft, ArrowUp]);
    assert_eq!(player.tick(), start + 2400);
    player.tap(&[Enter]);
    player.wait(100);
    assert_eq!(player.tick(), start + 2400 + 212);
    let seek_past_the_end = [ArrowRight; 14];
    assert_eq!(
        player.tap(&seek_past_the_end),
        Screen::Result(Outcome::Cleared)
    );
    assert_eq!(player.shell.run().report(), report);
}

#[test]
fn a_damaged_file_is_reported_on_the_screen() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("progress.toml"), "[[[").unwrap();
    std::fs::create_dir(folder.path().join("replays")).unwrap();
    std::fs::write(folder.path().join("replays/cut.replay"), "beamline").unwrap();
    let mut player = Player::new(folder.path());
    assert_eq!(player.shell.screen(), Screen::Notice);
    assert_eq!(player.tap(&[Escape]), Screen::Title);
    assert_eq!(player.tap(&WATCH_NEWEST_REPLAY), Screen::Notice);
}

#[test]
fn closing_the_window_during_a_trial_uncovers_the_editor_with_its_unsaved_work() {
    use egui::{Key, Modifiers};
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    player.shell.edit(Some(Path::new("scree"))).unwrap();
    player.type_key(Modifiers::COMMAND, Key::A);
    player.type_key(Modifiers::NONE, Key::Delete);
    player.type_key(Modifiers::NONE, Key::F5);
    beamline_harness::eventually("the trial begins", || {
        player.wait(1);
        (player.shell.screen() == Screen::Playing).then_some(())
    });
    assert!(!player.shell.may_close());
    assert_eq!(player.shell.screen(), Screen::Editor);
}
