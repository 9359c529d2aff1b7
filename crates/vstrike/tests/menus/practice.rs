//! Starting anywhere, and rewinding.

use crate::player::{LEVELS, PRACTICE, Player, WALLED_LEVEL, folder_with};
use beamline::KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Enter, Escape, KeyR, Space};
use beamline::state_hash;
use vstrike::Screen;
use vstrike_rules::{Outcome, TICK_RATE};

/// The tick of the last place that the first level can be practised from.
fn last_place(progress: &str) -> (u32, Vec<u32>) {
    let folder = folder_with(&[("progress.toml", progress)]);
    let mut player = Player::new(folder.path());
    assert_eq!(player.open(PRACTICE), Screen::Practice);
    assert_eq!(player.tap(&[ArrowDown, ArrowLeft, Enter]), Screen::Playing);
    let checkpoints = player.shell.run().mission().level.checkpoints.clone();
    (player.world().setup.start.at, checkpoints)
}

#[test]
fn only_the_places_that_have_been_reached_are_offered() {
    let (start, checkpoints) = last_place("format = 2");
    assert_eq!(start, 0);
    for checkpoint in checkpoints {
        let seconds = checkpoint / TICK_RATE;
        let reached = |seconds| last_place(&format!("format = 2\nperimeter.reached = {seconds}")).0;
        assert_eq!(reached(seconds), checkpoint);
        assert!(reached(seconds - 1) < checkpoint);
    }
}

#[test]
fn flying_a_level_opens_its_places_and_any_ship_can_start_there() {
    let folder = folder_with(&[]);
    let mut player = Player::new(folder.path());
    player.open(LEVELS);
    player.tap(&[Enter]);
    player.launch();
    player.fly();
    player.go_home();
    player.open(PRACTICE);
    let boss_with_everything = [
        ArrowLeft, ArrowDown, ArrowLeft, ArrowDown, ArrowLeft, ArrowDown, ArrowRight, Enter,
    ];
    assert_eq!(player.tap(&boss_with_everything), Screen::Playing);
    let ship = player.world().ship();
    assert_eq!(
        (player.title(), ship.power, ship.pod.is_some()),
        ("Outer Perimeter", 4, true)
    );
    player.wait(12 * TICK_RATE);
    assert!(player.world().boss.is_some());

    let start = player.world().setup.start;
    assert_eq!(player.tap(&[Escape, ArrowUp, Enter]), Screen::Practice);
    player.tap(&[Enter]);
    assert_eq!(
        player.world().setup.start,
        start,
        "the choices are remembered"
    );
    drop(player);
    let replays = folder.path().join("replays").read_dir().unwrap();
    assert_eq!(replays.count(), 1, "practice leaves none");
}

#[test]
fn rewinding_passes_through_the_states_that_were_and_stops_after_ten_seconds() {
    let folder = folder_with(&[]);
    let mut player = Player::new(folder.path());
    player.open(PRACTICE);
    player.tap(&[Enter]);
    player.headless.press(Space);
    let mut hashes = vec![0; player.tick() as usize + 1];
    while player.tick() < 15 * TICK_RATE {
        player.headless.ticks(&mut player.shell, 1);
        hashes.push(state_hash(player.world()));
    }
    player.headless.press(KeyR);
    // A frame has one speed throughout.
    player.wait(1);
    player.wait(TICK_RATE);
    assert!(
        player.tick().abs_diff(13 * TICK_RATE) <= 12,
        "{}",
        player.tick()
    );
    for _ in 0..60 {
        player.wait(10);
        assert_eq!(state_hash(player.world()), hashes[player.tick() as usize]);
    }
    assert!(
        player.tick().abs_diff(5 * TICK_RATE) <= 6,
        "{}",
        player.tick()
    );

    player.headless.release(KeyR);
    player.wait(6);
    player.wait(5 * TICK_RATE);
    assert!(player.tick() > 9 * TICK_RATE);
    assert_eq!(state_hash(player.world()), hashes[player.tick() as usize]);
}

#[test]
fn a_lost_flight_can_be_rewound_but_only_in_practice() {
    let folder = folder_with(&[("levels/walled.toml", WALLED_LEVEL)]);
    let mut player = Player::new(folder.path());
    player.open(PRACTICE);
    player.tap(&[ArrowRight, Enter]);
    assert_eq!(player.drift(), Screen::Result(Outcome::Died));
    assert_eq!(player.tap(&[Enter]), Screen::Playing);
    assert!(player.world().ship().is_alive() && player.tick() > TICK_RATE);

    player.tap(&[Escape, ArrowUp, Enter]);
    player.go_home();
    player.launch_own_level();
    player.headless.press(KeyR);
    player.wait(100);
    assert!(player.tick() > 100);
}

#[test]
fn a_level_with_mistakes_cannot_be_launched() {
    let folder = folder_with(&[("levels/broken.toml", "format = 2")]);
    let mut player = Player::new(folder.path());
    player.open(PRACTICE);
    let try_it = [ArrowRight, ArrowDown, ArrowRight, Enter];
    assert_eq!(player.tap(&try_it), Screen::Practice);
}
