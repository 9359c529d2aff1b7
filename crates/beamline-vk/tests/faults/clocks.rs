//! Learning from the driver when frames were shown.

use crate::rig::{Rig, Setup};
use beamline_harness::wait_until;
use beamline_stand_in::{Display, Fault};
use beamline_vk::{DisplayClock, Fate, PresentMode};
use glam::uvec2;
use std::time::{Duration, Instant};

fn on(display: &str) -> Setup {
    let mut setup = Setup::default();
    setup.quirks.display = Display::parse(display);
    setup
}

/// Plays until so many frames have been shown, and gives their numbers and times.
fn watch(rig: &mut Rig, count: usize) -> Vec<(u64, Instant)> {
    let mut seen = Vec::new();
    wait_until("frames are shown", || {
        rig.frame();
        while let Some(sighting) = rig.renderer().take_sighting() {
            let Fate::Shown(at) = sighting.fate else {
                panic!("{sighting:?}")
            };
            seen.push((sighting.frame, at));
        }
        seen.len() >= count
    });
    seen
}

#[test]
fn the_best_clock_that_tells_the_truth_is_chosen() {
    use DisplayClock::{Auto, DisplayTiming, Off, PresentWait, Presentation};
    for (offers, wanted, mode, chosen) in [
        ("", Auto, PresentMode::Fifo, None),
        ("wait", Auto, PresentMode::Fifo, Some(PresentWait)),
        ("wait", Auto, PresentMode::Mailbox, None),
        ("wait", Off, PresentMode::Fifo, None),
        ("wait", Presentation, PresentMode::Fifo, None),
        ("wait timing", Auto, PresentMode::Fifo, Some(DisplayTiming)),
        (
            "wait timing",
            PresentWait,
            PresentMode::Fifo,
            Some(PresentWait),
        ),
        ("wait layered", Auto, PresentMode::Fifo, None),
        (
            "wait timing layered",
            Auto,
            PresentMode::Fifo,
            Some(DisplayTiming),
        ),
    ] {
        let mut setup = on(&format!("hz=100 {offers}"));
        setup.config.display_clock = wanted;
        setup.config.present_mode = mode;
        let mut rig = Rig::new(setup);
        rig.frames(2);
        assert_eq!(
            rig.renderer().info().display_clock,
            chosen,
            "{offers}, {wanted:?}"
        );
        let calls = rig.driver.take_calls();
        assert!(chosen == Some(PresentWait) || !calls.contains_key("vkWaitForPresentKHR"));
        rig.finish(&[]);
    }
}

#[test]
fn display_timing_gives_the_displays_own_times_and_none_that_it_lacks() {
    let mut rig = Rig::new(on("hz=100 early=7 blocks timing layered"));
    let seen = watch(&mut rig, 60);
    let frames: Vec<_> = seen.iter().map(|&(frame, _)| frame).collect();
    let expected: Vec<_> = (0..)
        .filter(|&frame| frame != 49)
        .take(frames.len())
        .collect();
    assert_eq!(frames, expected);
    let is_on_a_refresh = |&&(_, at): &&(u64, Instant)| {
        let refreshes = at
            .duration_since(seen[30].1)
            .max(seen[30].1.duration_since(at))
            .as_secs_f64()
            * 100.0;
        (refreshes - refreshes.round()).abs() < 0.05
    };
    assert!(seen.iter().filter(is_on_a_refresh).count() > 50, "{seen:?}");
    rig.finish_with_a_look();
}

#[test]
fn no_frame_waits_for_the_last_to_be_shown() {
    // With a frame shown a minute after it is taken, any such wait would end in a timeout.
    let mut setup = on("hz=100 early=60000 wait");
    setup.config.timeouts.acquire = Duration::from_secs(60);
    let mut rig = Rig::new(setup);
    wait_until("the first frame is waited for", || {
        rig.frame();
        rig.driver.take_calls().contains_key("vkWaitForPresentKHR")
    });
    rig.frames(20);
    assert_eq!(rig.renderer().take_sighting(), None);
    assert_eq!(rig.count(|events| events.timeouts), 0);
    rig.finish_with_a_look();
}

#[test]
fn present_wait_comes_back_after_a_window_was_covered_or_resized() {
    let mut rig = Rig::new(on("hz=50 early=20 blocks wait"));
    watch(&mut rig, 3);
    rig.driver.inject(Fault::Covered, 0, u64::MAX);
    let mut timeouts = 0;
    wait_until("several frames have been given up", || {
        rig.frame();
        timeouts += rig.driver.take_fired().len();
        timeouts > 200
    });
    while rig.renderer().take_sighting().is_some() {}
    rig.frames(5);
    assert_eq!(rig.renderer().take_sighting(), None);

    rig.driver.heal();
    watch(&mut rig, 3);
    rig.resize(uvec2(50, 40));
    let resized = rig.renderer().stats().frame;
    assert!(watch(&mut rig, 3).iter().all(|&(frame, _)| frame > resized));
    rig.finish_with_a_look();
}
