//! The engine's flags, and above all `--record` and `--replay`, in whole programs.

use crate::programs::{compile, example, fails, run, succeeds};
use beamline::{DEFAULT_TICK_RATE, Replay, Rng, vec2};
use beamline_harness::{Process, Xvfb, assert_still_offers, eventually, one_at_a_time};
use std::fs;
use std::path::Path;

const REPLAY: &str = "tests/formats/bricks-1.replay";

#[test]
fn every_released_flag_is_still_offered() {
    let released = include_str!("../releases/b99eb7b/help.txt");
    assert_still_offers(&example("bricks"), released);
}

/// Made by the first release, in a window, with the mouse. It is never recorded again.
#[test]
fn a_stored_replay_plays_and_a_changed_or_foreign_one_fails_with_the_reason() {
    let bricks = example("bricks");
    let play = |path: &Path| {
        let path = path.display();
        let line = format!("--headless --size 64x64 --fps 1 --replay {path}");
        run(&bricks, &line)
    };
    succeeds(play(REPLAY.as_ref()));

    let mut other = Replay::new("Bricks", 1, DEFAULT_TICK_RATE, 0);
    for _ in 0..130 {
        other.record(&Default::default(), || 7);
    }
    let newer = Replay::new("Bricks", 2, DEFAULT_TICK_RATE, 0);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a");
    for (bytes, reason) in [
        (other.to_bytes(), "between ticks 0 and 120"),
        (newer.to_bytes(), "version 2"),
        (vec![], "not a replay"),
    ] {
        fs::write(&file, bytes).unwrap();
        fails(play(&file), 1, reason);
    }
    assert_eq!(
        run(&example("hello"), "--record a").status.code(),
        Some(2),
        "it is not replayable"
    );
    assert_eq!(
        run(&bricks, "--headless --record no/folder").status.code(),
        Some(1)
    );
}

/// The platformer's is of a script that reaches the flag. The others were played in a window.
#[test]
fn the_stored_replays_that_have_events_play_to_their_ends() {
    for name in ["controls", "platformer", "typing"] {
        let line =
            format!("--headless --size 64x64 --fps 1 --replay tests/formats/{name}-1.replay");
        succeeds(run(&example(name), &line));
    }
}

#[test]
fn a_game_that_panics_leaves_a_recording_that_panics_too() {
    let source = "use beamline::prelude::*;
        struct Fuse(u32);
        impl Game for Fuse {
            fn tick(&mut self, context: &mut Context) {
                self.0 += 1;
                let is_replaying = context.is_replaying();
                assert!(self.0 < 120, \"bang {}, {is_replaying}\", context.rng().bits());
            }
            fn draw(&self, _: &mut Canvas, _: &Frame) {}
        }
        fn main() -> ExitCode { App::new(\"Fuse\").replayable(1).launch(Fuse(0)) }";
    let fuse = compile(source, "fuse", &[]);
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().display();
    for (flags, is_replaying) in [("--seed 9 --record", false), ("--replay", true)] {
        let line = format!("--headless --size 8x8 --fps 1 {flags} {folder}/a");
        let bang = format!("bang {}, {is_replaying}", Rng::new(9).bits());
        fails(run(&fuse, &line), 101, &bang);
    }
}

#[test]
fn the_mouse_points_in_field_units_and_a_game_in_a_window_replays_with_none() {
    let _turn = one_at_a_time();
    let xvfb = Xvfb::managed();
    let folder = tempfile::tempdir().unwrap();
    let bricks = example("bricks");
    let file = folder.path().join("run.replay");
    let mut command = xvfb.command(&bricks);
    // At this size the field is half scale, with 140 pixels to spare on each side.
    command
        .args(["--mute", "--size", "800x360", "--record"])
        .arg(&file)
        .env("BEAMLINE_VALIDATION", "1");
    command.env("XDG_CACHE_HOME", folder.path());
    let mut game = Process::start(command.env("XDG_DATA_HOME", folder.path()));
    let window = xvfb.focused_window("Bricks");
    let is_lit = |at: [u32; 2]| {
        xvfb.grab(window)?
            .each()
            .find(|(place, pixel)| *place == at && pixel[2] > 200)
            .map(drop)
    };
    eventually("the paddle", || is_lit([400, 339]));
    xvfb.run(&format!("xdotool mousemove --window {window} 240 100"));
    eventually("the paddle under the pointer", || is_lit([240, 339]));
    eventually("the ball on the paddle", || is_lit([240, 322]));
    xvfb.run("xdotool click 1");
    eventually("the ball to leave", || {
        is_lit([240, 322]).is_none().then_some(())
    });
    // This pauses it, which the replay has to do at the same tick.
    xvfb.run(&format!(
        "xdotool windowminimize --sync {window} windowactivate --sync {window} sleep 0.5"
    ));
    xvfb.close(window);
    assert!(game.wait().success(), "{}", game.stderr());

    let replay = Replay::load(&file).unwrap();
    let calls = String::from_utf8_lossy(replay.attachment("interruptions").unwrap());
    assert!(calls.contains("focus-lost"));
    let mut playback = replay.play();
    let mut inputs = std::iter::from_fn(|| playback.next_input());
    assert!(inputs.any(|input| input.pointer() == Some(vec2(200.0, 200.0))));
    let file = file.display();
    let line = format!("--headless --size 64x64 --fps 7 --replay {file}");
    succeeds(run(&bricks, &line));
}
