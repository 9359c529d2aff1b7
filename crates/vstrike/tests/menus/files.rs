//! Files that are damaged, and work that is not saved.

use crate::player::{Player, REPLAYS, folder_with};
use beamline::KeyCode::{Enter, Escape};
use beamline::{Game, egui};
use std::path::Path;
use vstrike::Screen;

#[test]
fn a_damaged_file_is_reported_on_the_screen_and_kept() {
    for name in ["settings", "progress", "scores", "arcade"] {
        let folder = folder_with(&[(&format!("{name}.toml"), "[[[")]);
        let mut player = Player::new(folder.path());
        assert_eq!(player.shell.screen(), Screen::Notice);
        assert_eq!(player.tap(&[Escape]), Screen::Title);
        assert!(
            folder
                .path()
                .join(format!("{name}.damaged-1.toml"))
                .exists()
        );
    }
}

#[test]
fn a_damaged_replay_is_reported_on_the_screen() {
    let folder = folder_with(&[("replays/cut.replay", "beamline")]);
    let mut player = Player::new(folder.path());
    player.open(REPLAYS);
    assert_eq!(player.tap(&[Enter]), Screen::Notice);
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
