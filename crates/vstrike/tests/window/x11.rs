use crate::{Desktop, in_field, is_at_start, is_paused, ship};
use beamline_harness::{Picture, eventually};
use std::time::{Duration, Instant};

const PLAY: &str = "play --level empty.toml --size 480x270";

fn has_shots(picture: &Picture) -> bool {
    in_field(picture)
        .any(|(at, [red, _, blue])| at[0] > 800.0 && at[1] > 305.0 && blue > 240 && red < 170)
}

#[test]
fn the_ship_moves_and_fires_through_resizes_and_the_window_closes_cleanly() {
    let mut desktop = Desktop::start(&format!("{PLAY} --record run.replay"));
    desktop
        .game
        .wait_for_log("present mode Fifo, 3 images, 1 in flight");
    desktop.see("the ship appears", is_at_start);
    for (size, resize) in [
        ([700, 300], "windowsize {} 700 300"),
        ([333, 500], "windowsize {} 333 500"),
        ([1600, 900], "key F11"),
        ([333, 500], "key alt+Return"),
    ] {
        desktop.xdotool(&resize.replace("{}", &desktop.window.to_string()));
        desktop.see("the picture fits the new size", |picture| {
            is_at_start(picture).filter(|()| picture.size == size)
        });
    }
    desktop.xdotool(&format!("windowsize {} 480 270", desktop.window));
    desktop.see("the window is small again", |picture| {
        (picture.size == [480, 270] && !has_shots(picture)).then_some(())
    });
    // On a very slow machine, the large frames count as a stall.
    if desktop.game.stderr().contains("Paused") {
        desktop.xdotool("key Escape");
    }
    desktop.xdotool("keydown Down");
    desktop.see("the ship has moved down", |picture| {
        ship(picture).filter(|[_, y]| *y > 500.0)
    });
    desktop.xdotool("keyup Down keydown space");
    desktop.see("shots cross the field", |picture| {
        has_shots(picture).then_some(())
    });
    desktop.close();
    let replay = beamline::Replay::load(desktop.folder.path().join("run.replay")).unwrap();
    assert!(replay.ticks() > 60);
}

#[test]
fn minimising_pauses_idles_and_releases_the_keys() {
    let mut desktop = Desktop::start(PLAY);
    desktop.xdotool("keydown space");
    desktop.see("shots cross the field", |picture| {
        has_shots(picture).then_some(())
    });
    desktop.xdotool(&format!("windowminimize {}", desktop.window));
    desktop.game.wait_for_log("Paused");
    eventually("the process idles", || {
        (desktop.game.load_over(Duration::from_secs(1)) < 0.05).then_some(())
    });
    // The key is still down when the window returns, which must not count as a press.
    desktop.xdotool(&format!("windowactivate --sync {}", desktop.window));
    desktop.see("the pause panel shows", is_paused);
    assert!(!desktop.game.stderr().contains("Playing"));
    desktop.xdotool("key Escape");
    desktop.see("the ship has stopped firing", |picture| {
        is_at_start(picture).filter(|()| !has_shots(picture))
    });
    desktop.close();
}

#[test]
fn the_title_leads_to_death_a_retry_and_a_quit() {
    let mut desktop = Desktop::start("--size 320x180");
    desktop.game.wait_for_log("limiting to");
    // The second press ends the briefing's typing.
    desktop.xdotool("key Return Return Return Return");
    desktop.game.wait_for_log("Playing at tick 0");
    desktop.xdotool("keydown Down");
    desktop.game.wait_for_log("Result(Died)");
    desktop.xdotool("keyup Down");
    eventually("it starts again", || {
        desktop.xdotool("key Return");
        (desktop.game.stderr().matches("Playing at tick 0").count() == 2).then_some(())
    });
    desktop.xdotool("key ctrl+q");
    assert!(desktop.game.wait().success());
}

#[test]
fn where_fifo_does_not_block_frames_come_no_faster_than_the_display() {
    let start = Instant::now();
    let mut desktop = Desktop::start("play --level empty.toml --size 64x36 --frames 150");
    assert!(desktop.game.wait().success());
    // The first 25 frames go to finding that out.
    assert!(start.elapsed() > Duration::from_secs(2));
}

#[test]
fn a_dense_display_gets_more_pixels_and_the_same_picture() {
    let size_at = |scale| {
        let mut desktop =
            Desktop::with_variable("play --level empty.toml", "WINIT_X11_SCALE_FACTOR", scale);
        let size = desktop.see("the ship appears", |picture| {
            is_at_start(picture).map(|()| picture.size)
        });
        desktop.close();
        size
    };
    // At 2, it is also made to fit the screen.
    assert_eq!([size_at("0.5"), size_at("2")], [[640, 360], [1440, 810]]);
}

#[test]
fn with_no_sound_card_it_plays_on_and_says_so_once() {
    let mut desktop = Desktop::with_variable(
        "play --level empty.toml --size 320x180",
        "ALSA_CONFIG_PATH",
        "/dev/null",
    );
    desktop.game.wait_for_log("there is no sound");
    // Long enough for it to have looked again.
    std::thread::sleep(std::time::Duration::from_secs(3));
    desktop.see("the ship appears", ship);
    desktop.close();
    let log = desktop.game.stderr();
    assert!(
        log.matches("no sound").count() == 1 && !log.contains("ALSA lib"),
        "{log}"
    );
}
