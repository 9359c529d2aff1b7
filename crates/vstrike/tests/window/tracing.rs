//! Hunting a stutter in the real game.

use crate::{Desktop, ship};
use beamline_harness::{Picture, eventually};
use beamline_trace::{Clock, Series, Trace};
use std::path::PathBuf;
use std::time::Duration;

fn trace(desktop: &Desktop) -> Option<Series> {
    Some(
        Trace::load(&desktop.folder.path().join("run.csv"))
            .ok()?
            .series
            .remove(0),
    )
}

fn files(desktop: &Desktop, folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(desktop.folder.path().join(folder))
        .into_iter()
        .flatten();
    entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| {
            !path
                .file_name()
                .unwrap()
                .as_encoded_bytes()
                .starts_with(b".")
        })
        .collect()
}

#[test]
fn a_slow_present_and_a_stopped_process_are_blamed_and_dumped_even_after_a_kill() {
    let line = "play --autopilot --level empty.toml --size 64x36 --trace run.csv --hitch-ms 100";
    let mut desktop = Desktop::with_faults(line, "SlowPresent@60");
    desktop.game.wait_for_log("saved the frames around frame");
    // A stop counts against whichever phase it interrupts. Most of a frame is sleep, so one soon
    // lands there.
    eventually("a stop is blamed on the outside", || {
        desktop.game.signal("STOP");
        std::thread::sleep(Duration::from_millis(200));
        desktop.game.signal("CONT");
        std::thread::sleep(Duration::from_millis(300));
        trace(&desktop)?
            .hitches(150.0)
            .into_iter()
            .find(|hitch| hitch.cause == "outside the process")
    });
    desktop.game.signal("KILL");
    desktop.game.wait();
    let series = trace(&desktop).unwrap();
    assert!(
        series
            .hitches(100.0)
            .iter()
            .any(|hitch| (hitch.frame, &*hitch.cause) == (60, "present back-pressure"))
    );
    assert!(
        series
            .frames
            .iter()
            .all(|frame| frame.clock == Some(Clock::Cpu) && frame.refresh > 0.0)
    );
    assert!(
        Trace::load(&files(&desktop, "vstrike/hitches")[0])
            .unwrap()
            .series[0]
            .frames
            .len()
            > 60
    );
}

#[test]
fn the_hotkeys_show_the_overlay_dump_frames_and_take_a_screenshot() {
    let mut desktop = Desktop::start(
        "play --autopilot --level empty.toml --size 800x450 --quality low --low-latency",
    );
    desktop.see("the ship appears", ship);
    desktop.xdotool("key F12 key F4");
    let screenshot = eventually("there is a screenshot", || {
        files(&desktop, "vstrike/screenshots").pop()
    });
    assert!(ship(&Picture::load(&screenshot)).is_some());
    desktop.game.wait_for_log("saved the frames around frame");
    let lit = |picture: &Picture| {
        picture
            .each()
            .filter(|([x, y], pixel)| *x < 400 && *y > 280 && pixel[1] > 120)
            .count()
    };
    desktop.see("the corner is dark", |picture| {
        (lit(picture) == 0).then_some(())
    });
    desktop.xdotool("key F3");
    desktop.see("the overlay shows", |picture| {
        (lit(picture) > 1000).then_some(())
    });
    desktop.close();
}

#[test]
fn live_capture_survives_a_resize_and_drops_frames_rather_than_wait() {
    // Nobody reads this pipe at first, so the worker is stuck and its queue fills.
    let pipe = tempfile::tempdir().unwrap().keep().join("video.y4m");
    assert!(
        std::process::Command::new("mkfifo")
            .arg(&pipe)
            .status()
            .unwrap()
            .success()
    );
    let reader = std::thread::spawn({
        let pipe = pipe.clone();
        move || std::fs::File::open(pipe).unwrap()
    });
    let mut desktop = Desktop::start(&format!(
        "play --autopilot --size 320x180 --trace run.csv --capture {}",
        pipe.display()
    ));
    let mut reader = reader.join().unwrap();
    let is_dropping = |series: &Series| {
        series.frames.iter().any(|frame| {
            frame
                .events()
                .any(|event| event.name() == "capture_dropped")
        })
    };
    eventually("frames are dropped", || trace(&desktop).filter(is_dropping));
    desktop.xdotool(&format!("windowsize {} 200 200", desktop.window));
    desktop.see("the window is resized", |picture| {
        (picture.size == [200, 200]).then_some(())
    });
    let draining =
        std::thread::spawn(move || std::io::copy(&mut reader, &mut std::io::sink()).unwrap());
    std::thread::sleep(Duration::from_millis(500));
    desktop.close();

    let saved = draining.join().unwrap() / (320 * 180 * 3 + 6);
    let dropped = trace(&desktop).unwrap().frames.len() as u64 - saved;
    assert!(saved > 17 && dropped > 0);
    assert!(desktop.game.stderr().contains(&format!(
        "captured {saved} frames to {}, and dropped {dropped}",
        pipe.display()
    )));
    std::fs::remove_dir_all(pipe.parent().unwrap()).unwrap();
}
