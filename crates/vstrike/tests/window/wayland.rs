use crate::{VSTRIKE, is_at_start, prepare};
use beamline_harness::{Picture, Process, Weston, eventually, one_at_a_time};
use std::time::Duration;

#[test]
fn it_plays_windowed_and_fullscreen_at_each_density() {
    let _turn = one_at_a_time();
    for (scale, flags, size) in [
        (1, "--size 480x270", [480, 270]),
        (2, "--size 480x270", [480, 270]),
        (2, "--fullscreen", [2048, 1280]),
    ] {
        let (weston, folder) = (Weston::start(scale), tempfile::tempdir().unwrap());
        let line = format!("play --level empty.toml --frames 12 --screenshot last.png {flags}");
        let mut game = Process::start(&mut prepare(weston.command(VSTRIKE), &folder, &line));
        assert!(game.wait().success());
        assert!(game.stderr().contains("present mode Fifo"));
        let picture = Picture::load(&folder.path().join("last.png"));
        assert_eq!(
            (picture.size, is_at_start(&picture)),
            (size, Some(())),
            "{flags} at {scale}"
        );
    }
}

#[test]
fn a_window_that_gets_no_frames_holds_and_is_not_taken_for_a_wedge() {
    let _turn = one_at_a_time();
    let (weston, folder) = (Weston::start(1), tempfile::tempdir().unwrap());
    let mut game = Process::start(&mut prepare(
        weston.command(VSTRIKE),
        &folder,
        "play --level empty.toml --size 320x180 --mute",
    ));
    game.wait_for_log("in flight");
    std::thread::sleep(Duration::from_secs(2));
    weston.freeze(true);
    eventually("the process idles", || {
        (game.load_over(Duration::from_secs(1)) < 0.05).then_some(())
    });
    std::thread::sleep(beamline::Timeouts::default().wedge);
    weston.freeze(false);
    game.wait_for_log("Paused");
    game.signal("INT");
    assert!(game.wait().success());
    assert!(!game.stderr().contains("WARN"));
}
