//! Changing the buttons.

use crate::player::{ARCADE, Player, SETTINGS, folder_with};
use beamline::KeyCode::{
    self, ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Delete, Enter, Escape, KeyJ, KeyP, KeyQ, KeyZ,
    Space,
};
use vstrike::Screen;

fn fires(player: &mut Player, key: KeyCode) -> bool {
    player.wait(120);
    assert_eq!(player.bolts(), 0);
    player.tap(&[key]);
    player.bolts() > 0
}

#[test]
fn a_rebound_key_its_alternates_and_the_game_speed_hold_after_a_restart() {
    let folder = folder_with(&[]);
    let mut player = Player::new(folder.path());
    assert_eq!(player.open(SETTINGS), Screen::Settings);
    player.tap(&[ArrowUp; 5]);
    player.tap(&[ArrowLeft; 7]);
    player.tap(&[ArrowDown, ArrowDown, ArrowDown, Enter]);
    let choose_fire = [ArrowDown, ArrowDown, ArrowDown, ArrowDown, Enter];
    assert_eq!(player.tap(&choose_fire), Screen::Rebinding(4));
    assert_eq!(player.tap(&[KeyQ]), Screen::Controls);
    let refused_cancelled_and_removed =
        [ArrowRight, Enter, KeyP, Enter, Escape, ArrowRight, Delete];
    assert_eq!(player.tap(&refused_cancelled_and_removed), Screen::Controls);
    drop(player);

    let mut player = Player::new(folder.path());
    player.open(ARCADE);
    player.launch();
    let firing = [Space, KeyQ, KeyZ, KeyJ].map(|key| fires(&mut player, key));
    assert_eq!(firing, [false, true, true, false]);
    let before = player.tick();
    player.wait(100);
    assert_eq!(player.tick() - before, 50);
}
