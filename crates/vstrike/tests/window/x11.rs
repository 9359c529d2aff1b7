//! The game on an X11 desktop.

use crate::desktop::{Desktop, wait_until_idle};
use crate::sights::{has_moved_down, has_ship, has_shots, is_at_start, is_paused};
use beamline_harness::wait_until;
use std::time::{Duration, Instant};

const PLAY: &str = "play --level empty.toml --size 480x270";

#[track_caller]
fn see_it_fit(desktop: &Desktop, size: [u32; 2]) {
    desktop.see("the picture fits the new size", |picture| {
        picture.size == size && is_at_start(picture)
    });
}

#[test]
fn the_ship_moves_and_fires_through_resizes_and_the_window_closes_cleanly() {
    play_through_resizes("cpu");
    play_through_resizes("vulkan");
}

fn play_through_resizes(renderer: &str) {
    let mut desktop = Desktop::start(&format!(
        "{PLAY} --record run.replay --engine-renderer {renderer}"
    ));
    desktop
        .game
        .wait_for_log("present mode Fifo, 3 images, 1 in flight");
    desktop.see("the ship appears", is_at_start);
    for size in [[700, 300], [333, 500]] {
        desktop.resize(size);
        see_it_fit(&desktop, size);
    }
    desktop.xdotool("key F11");
    see_it_fit(&desktop, [1600, 900]);
    desktop.xdotool("key alt+Return");
    see_it_fit(&desktop, [333, 500]);
    desktop.resize([480, 270]);
    desktop.see("the window is small again", |picture| {
        picture.size == [480, 270] && !has_shots(picture)
    });
    // On a very slow machine, the large frames count as a stall.
    if desktop.game.stderr().contains("Paused") {
        desktop.xdotool("sleep 0.5 key Escape");
    }
    desktop.xdotool("keydown Down");
    desktop.see("the ship has moved down", has_moved_down);
    desktop.xdotool("keyup Down keydown space");
    desktop.see("shots cross the field", has_shots);
    desktop.close();
    let replay = beamline::Replay::load(desktop.file("run.replay")).unwrap();
    assert!(replay.ticks() > 60);
}

#[test]
fn minimising_pauses_idles_and_releases_the_keys() {
    let mut desktop = Desktop::start(PLAY);
    desktop.xdotool("keydown space");
    desktop.see("shots cross the field", has_shots);
    desktop.xdotool(&format!("windowminimize {}", desktop.window));
    desktop.game.wait_for_log("Paused");
    wait_until_idle(&desktop.game);
    // The key is still down when the window returns, which must not count as a press.
    desktop.xdotool(&format!("windowactivate --sync {}", desktop.window));
    desktop.see("the pause panel shows", is_paused);
    assert!(!desktop.game.stderr().contains("Playing"));
    // A pause that was not asked for ignores keys for its first moment.
    desktop.xdotool("sleep 0.5 key Escape");
    desktop.see("the ship has stopped firing", |picture| {
        is_at_start(picture) && !has_shots(picture)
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
    wait_until("it starts again", || {
        desktop.xdotool("key Return");
        desktop.times_logged("Playing at tick 0") == 2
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
        let picture = desktop.see("the ship appears", is_at_start);
        desktop.close();
        picture.size
    };
    assert_eq!(size_at("0.5"), [640, 360]);
    // It is also made to fit the screen.
    assert_eq!(size_at("2"), [1440, 810]);
}

#[test]
fn with_no_sound_card_it_plays_on_and_says_so_once() {
    let mut desktop = Desktop::with_variable(
        "play --level empty.toml --size 320x180 --quality low",
        "ALSA_CONFIG_PATH",
        "/dev/null",
    );
    desktop.game.wait_for_log("there is no sound");
    // Long enough for it to have looked again.
    std::thread::sleep(Duration::from_secs(3));
    desktop.see("the ship appears", has_ship);
    desktop.close();
    let log = desktop.game.stderr();
    assert_eq!(log.matches("no sound").count(), 1, "{log}");
    assert!(!log.contains("ALSA lib"), "{log}");
}

#[test]
fn the_limiter_follows_a_change_of_mode() {
    let mut desktop = Desktop::start("play --level empty.toml --size 64x36 --quality low");
    desktop.game.wait_for_log("limiting to 60.0 Hz");
    for hertz in [25, 50] {
        desktop.xvfb.set_rate(hertz);
        desktop
            .game
            .wait_for_log(&format!("limiting to {hertz}.0 Hz"));
    }
    desktop.close();
}

#[test]
fn the_server_does_not_think_a_player_away_until_the_game_is_paused() {
    let mut desktop = Desktop::start("play --level empty.toml --size 64x36 --quality low");
    let mut last = desktop.xvfb.idle_time();
    let mut resets = 0;
    wait_until("the idle time keeps starting again", || {
        let idle = desktop.xvfb.idle_time();
        resets += u32::from(idle < last);
        last = idle;
        resets > 5
    });
    desktop.xdotool("key Escape");
    wait_until("it grows", || {
        desktop.xvfb.idle_time() > Duration::from_secs(2)
    });
    desktop.close();
}
