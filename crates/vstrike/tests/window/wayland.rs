//! The game on a Wayland compositor.

use crate::desktop::{VSTRIKE, prepare, wait_until_idle};
use crate::sights::is_at_start;
use beamline_harness::{Picture, Process, Weston, one_at_a_time};
use std::time::Duration;

#[test]
fn it_plays_windowed_and_fullscreen_at_each_density() {
    let _turn = one_at_a_time();
    for (scale, flags, size) in [
        (1, "--size 480x270", [480, 270]),
        (2, "--size 480x270", [480, 270]),
        (2, "--fullscreen", [2048, 1280]),
    ] {
        let weston = Weston::start(scale);
        let folder = tempfile::tempdir().unwrap();
        let line = format!("play --level empty.toml --frames 12 --screenshot last.png {flags}");
        let mut game = Process::start(&mut prepare(weston.command(VSTRIKE), &folder, &line));
        assert!(game.wait().success());
        assert!(game.stderr().contains("present mode Fifo"));
        let picture = Picture::load(&folder.path().join("last.png"));
        assert_eq!(picture.size, size, "{flags} at {scale}");
        assert!(is_at_start(&picture), "{flags} at {scale}");
    }
}

#[test]
fn a_window_that_gets_no_frames_holds_and_is_not_taken_for_a_wedge() {
    let _turn = one_at_a_time();
    let weston = Weston::start(1);
    let folder = tempfile::tempdir().unwrap();
    let line = "play --level empty.toml --size 320x180 --mute";
    let mut game = Process::start(&mut prepare(weston.command(VSTRIKE), &folder, line));
    game.wait_for_log("in flight");
    std::thread::sleep(Duration::from_secs(2));
    weston.freeze();
    wait_until_idle(&game);
    std::thread::sleep(beamline::Timeouts::default().wedge);
    weston.thaw();
    game.wait_for_log("Paused");
    game.signal("INT");
    assert!(game.wait().success());
    assert!(!game.stderr().contains("WARN"));
}
