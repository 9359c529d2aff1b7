//! The game on a Wayland compositor.

use crate::compositor::Client;
use crate::desktop::{VSTRIKE, prepare, wait_until_idle};
use crate::protocol::commits;
use crate::sights::is_at_start;
use beamline_harness::{Picture, Process, Sway, Weston, one_at_a_time, wait_until};
use beamline_trace::Event;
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

#[test]
fn no_buffer_is_odd_at_scale_two_even_as_the_scale_changes() {
    let _turn = one_at_a_time();
    let sway = Sway::start(60);
    sway.tell("for_window [title=vstrike] floating enable");
    sway.tell("output * scale 2");
    let mut client = Client::start(sway.command(VSTRIKE), "--size 161x91");
    let wait_for_scale = |scale| {
        wait_until("a frame has the new scale", || {
            commits(&client.game.stderr())
                .last()
                .is_some_and(|last| last.scale == scale)
        });
    };
    wait_for_scale(2);
    for width in [151, 153, 155] {
        sway.tell("output * scale 1");
        wait_for_scale(1);
        sway.tell(&format!("[title=vstrike] resize set {width} 101"));
        std::thread::sleep(Duration::from_millis(200));
        sway.tell("output * scale 2");
        wait_for_scale(2);
    }
    client.quit();
    for commit in commits(&client.game.stderr()) {
        assert_eq!(
            commit.size.map(|side| side % commit.scale),
            [0, 0],
            "{commit:?}"
        );
    }
}

#[test]
fn the_screen_is_kept_on_in_play_and_not_while_paused() {
    let _turn = one_at_a_time();
    let sway = Sway::start(60);
    let mut client = Client::start(sway.command(VSTRIKE), "");
    wait_until("idling is inhibited", || sway.is_idling_inhibited());
    wait_until("the first frames are over", || client.frames().len() > 10);
    client.game.signal("STOP");
    std::thread::sleep(Duration::from_secs(1));
    client.game.signal("CONT");
    client.game.wait_for_log("Paused");
    wait_until("idling is allowed", || !sway.is_idling_inhibited());
    client.quit();
}

#[test]
fn time_on_another_workspace_is_no_hitch() {
    const AWAY: Duration = Duration::from_secs(3);
    let _turn = one_at_a_time();
    let sway = Sway::on_xvfb(40);
    let mut client = Client::start(sway.command(VSTRIKE), "");
    wait_until("the first frames are over", || client.frames().len() > 10);
    sway.tell("workspace 2");
    std::thread::sleep(AWAY);
    let before = client.frames().len();
    sway.tell("workspace 1");
    wait_until("it goes on", || client.frames().len() > before + 30);
    client.quit();

    let frames = &client.frames()[10..];
    let hidden = frames
        .iter()
        .filter(|frame| frame.events().any(|event| event == Event::Hidden));
    assert_eq!(hidden.count(), 1);
    for frame in frames {
        assert!(
            frame.interval.max(frame.display_interval) < 2000.0,
            "{frame:?}"
        );
    }
}
