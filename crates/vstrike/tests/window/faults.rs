//! The game on a faulty driver, with the timeouts that players get.

use crate::desktop::{Desktop, IDLE_LOAD};
use crate::sights::{has_moved_down, is_at_start, is_paused};
use beamline::Replay;
use beamline_harness::{Picture, eventually};
use std::path::Path;
use std::time::{Duration, Instant};

const PLAY: &str = "play --level empty.toml --size 320x180";

fn assert_playable(desktop: &mut Desktop) {
    desktop.game.wait_for_log("Paused");
    desktop.see("the pause panel shows", is_paused);
    // For its first tenth of a second, the panel takes presses to be meant for the ship.
    desktop.xdotool("sleep 0.5 key Escape keydown Down");
    desktop.see("the ship moves again", has_moved_down);
    desktop.close();
}

#[test]
fn wedged_for_good_it_idles_and_closes_within_a_second() {
    for fault in [
        "WedgedDevice@20+",
        "AcquireTimeout@20+",
        "AcquireNotReady@20+",
        "PresentHang@20+",
    ] {
        let mut desktop = Desktop::with_faults(PLAY, fault);
        desktop.see("the ship appears", is_at_start);
        std::thread::sleep(Duration::from_secs(1));
        let load = desktop.game.load_over(Duration::from_secs(2));
        let start = Instant::now();
        desktop.close();
        let closing = start.elapsed();
        let percent = load * 100.0;
        println!("{fault}: {percent:.1}% of a core, closed in {closing:?}");
        assert!(load < IDLE_LOAD);
        assert!(closing < Duration::from_secs(1));
    }
}

#[test]
fn after_a_dropped_signal_it_logs_once_and_comes_back_paused() {
    let mut desktop = Desktop::with_faults(&format!("{PLAY} --mute"), "DroppedSignal@30");
    let warning = "skipped 1 frame: the timeline wait at crates/beamline-vk/src/frame/slot.rs";
    desktop.game.wait_for_log(warning);
    assert_playable(&mut desktop);
    assert_eq!(desktop.times_logged("WARN"), 1);
}

#[test]
fn a_wedged_device_is_replaced() {
    let mut desktop = Desktop::with_faults(PLAY, "WedgedDevice@30");
    desktop.game.wait_for_log("restarting the renderer");
    assert_playable(&mut desktop);
}

#[test]
fn a_move_to_another_gpu_is_shown_in_the_window() {
    let mut desktop = Desktop::with_faults(PLAY, "DeviceLost@200,GpuAway@1+");
    let has_banner = |picture: &Picture| {
        let is_amber = |[red, green, blue]: [u8; 3]| red > 200 && green > 160 && blue < 160;
        let top = picture.each().filter(|([_, y], _)| *y < 14);
        top.filter(|(_, pixel)| is_amber(*pixel)).count() > 150
    };
    assert!(!has_banner(&desktop.see("the ship appears", is_at_start)));
    desktop
        .game
        .wait_for_log("Stand-in GPU stopped working. Now drawing with");
    let seen = desktop.see("the banner shows", has_banner);
    seen.save(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("banner.png"));
    desktop.close();
}

#[test]
fn on_a_driver_with_a_cold_cache_it_starts_and_plays_with_no_restart() {
    let mut desktop = Desktop::with_faults(
        &format!("{PLAY} --mute --engine-renderer vulkan"),
        "SlowCompile@0+",
    );
    desktop.see("the ship appears", is_at_start);
    desktop.xdotool("keydown Down");
    desktop.see("the ship moves", has_moved_down);
    desktop.close();
    assert_eq!(desktop.times_logged("WARN"), 0);
}

#[test]
fn a_present_that_never_returns_costs_the_window_but_not_the_game() {
    let mut desktop = Desktop::with_faults(PLAY, "PresentHang@30");
    desktop.game.wait_for_log("starting again in a new window");
    let old = desktop.window;
    desktop.window = eventually("there is a new window", || {
        let focused = desktop.xvfb.focused_window("vstrike");
        (focused != old).then_some(focused)
    });
    assert_playable(&mut desktop);
}

#[test]
fn after_repeated_failure_it_saves_the_run_and_says_why() {
    let mut desktop = Desktop::with_faults(PLAY, "DeviceLost@200+");
    assert_eq!(desktop.game.wait().code(), Some(1));
    let log = desktop.game.stderr();
    let reason = "error: the graphics driver did not recover after 6 restarts. The last fault: \
        the GPU was lost";
    assert!(log.contains(reason));
    let (_, after_command) = log.split_once("vstrike replay ").unwrap();
    let saved = after_command.lines().next().unwrap();
    assert!(Replay::load(saved).unwrap().ticks() > 0);
}
