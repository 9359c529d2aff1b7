//! The menus, worked with buttons as a player would.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Enter, Escape, KeyQ, Space};
use beamline::{Button, Game, Headless, Interruption, Pad};
use std::path::Path;
use std::time::Duration;
use vstrike::{Profile, Screen, Shell, app};
use vstrike_rules::{Autopilot, Difficulty, Outcome, Special, action};

const TICK: Duration = Duration::from_nanos(1_000_000_000_u64.div_ceil(120));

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
            self.wait(6);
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
            keys.iter()
                .for_each(|&(action, key)| self.headless.push(key, actions.amount(action)));
            self.wait(6 - self.tick() % 6);
        }
        keys.iter().for_each(|&(_, key)| self.headless.release(key));
        self.wait(120);
        self.shell.screen()
    }
}

#[test]
fn the_campaign_leads_from_the_title_to_the_ending_and_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    assert_eq!(
        player.tap(&[ArrowDown, Enter, ArrowUp, Enter]),
        Screen::Levels,
        "the last level is locked"
    );
    player.tap(&[Escape, ArrowUp]);
    for (name, _) in vstrike_assets::LEVELS {
        assert_eq!(
            [0; 4].map(|_| player.tap(&[Enter])),
            [
                Screen::Briefing,
                Screen::Briefing,
                Screen::Shipyard,
                Screen::Playing
            ]
        );
        assert_eq!(
            (player.shell.run().mission().level.music, player.fly()),
            (*name, Screen::Result(Outcome::Cleared))
        );
    }
    assert_eq!(
        [0; 3].map(|_| player.tap(&[Enter])),
        [Screen::Ending, Screen::Ending, Screen::Title]
    );
    drop(player);
    assert_eq!(
        folder.path().join("replays").read_dir().unwrap().count(),
        10
    );
    assert_eq!(
        Player::new(folder.path()).tap(&[ArrowDown, Enter, ArrowUp, Enter]),
        Screen::Briefing
    );
}

#[test]
fn a_gamepad_alone_can_fit_the_ship_pause_restart_and_quit() {
    use Pad::{Down, East, Right, South, Start, StickUp};
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    assert_eq!(
        player.tap(&[South, South, South, StickUp, Right, StickUp, South]),
        Screen::Playing
    );
    let setup = player.shell.run().world().setup;
    assert_eq!(
        (setup.difficulty, setup.special),
        (Difficulty::Hard, Special::RearGun)
    );
    assert_eq!(player.tap(&[East, East, East, Start]), Screen::Paused);
    let paused_at = player.tick();
    assert_eq!(
        (player.tap(&[Down, Down, South, East]), player.tick()),
        (Screen::Paused, paused_at)
    );
    assert!(player.tap(&[East]) == Screen::Playing && player.tick() > paused_at);
    player.shell.interrupted(Interruption::GamepadLost);
    assert!(player.tap(&[Down, South]) == Screen::Playing && player.tick() < paused_at);
    assert_eq!(player.tap(&[Start, StickUp, South]), Screen::Title);
    player.tap(&[East, South]);
    assert!(player.headless.has_quit());
}

#[test]
fn a_rebound_key_and_the_game_speed_hold_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    assert_eq!(
        player.tap(&[ArrowUp, ArrowUp, Enter, ArrowUp, ArrowUp, ArrowUp]),
        Screen::Settings
    );
    player.tap(&[ArrowLeft; 7]);
    assert_eq!(
        player.tap(&[
            ArrowDown, Enter, ArrowDown, ArrowDown, ArrowDown, ArrowDown, Enter
        ]),
        Screen::Rebinding(4)
    );
    assert_eq!(player.tap(&[KeyQ]), Screen::Controls);
    drop(player);
    let mut player = Player::new(folder.path());
    player.tap(&[Enter; 4]);
    let shots = [Space, KeyQ].map(|key| {
        player.tap(&[key]);
        player.shell.run().world().bolts.len()
    });
    let before = player.tick();
    player.wait(100);
    assert_eq!((shots, player.tick() - before), ([0, 2], 50));
}

#[test]
fn a_run_leaves_a_replay_that_can_be_held_hurried_and_sought() {
    let folder = tempfile::tempdir().unwrap();
    let mut player = Player::new(folder.path());
    player.tap(&[Enter; 4]);
    player.fly();
    let report = player.shell.run().report();
    assert_eq!(
        player.tap(&[Escape, ArrowDown, ArrowDown, ArrowDown, Enter, Enter, Enter]),
        Screen::Playing
    );
    let start = player.tick();
    player.tap(&[ArrowRight, ArrowRight, ArrowRight, ArrowLeft, ArrowUp]);
    assert_eq!(player.tick(), start + 2400);
    player.tap(&[Enter]);
    player.wait(100);
    assert_eq!(player.tick(), start + 2400 + 212);
    assert_eq!(
        (player.tap(&[ArrowRight; 14]), player.shell.run().report()),
        (Screen::Result(Outcome::Cleared), report)
    );
}

#[test]
fn a_damaged_file_is_reported_on_the_screen() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("progress.toml"), "[[[").unwrap();
    std::fs::create_dir(folder.path().join("replays")).unwrap();
    std::fs::write(folder.path().join("replays/cut.replay"), "beamline").unwrap();
    let mut player = Player::new(folder.path());
    assert_eq!(
        (player.shell.screen(), player.tap(&[Escape])),
        (Screen::Notice, Screen::Title)
    );
    assert_eq!(
        player.tap(&[ArrowDown, ArrowDown, ArrowDown, Enter, Enter]),
        Screen::Notice
    );
}
