//! What each kind of fault costs, and how the renderer gets over it.

use crate::rig::{LONG, Rig, Setup, both_paths};
use beamline_stand_in::Fault;
use beamline_vk::Error;
use glam::uvec2;
use std::time::Duration;

fn warmed_up(setup: Setup) -> Rig {
    let mut rig = Rig::new(setup);
    rig.frames(4);
    rig.events.clear();
    rig
}

#[test]
fn timeouts_skip_frames_hold_the_game_and_pass_by_themselves() {
    for fault in [
        Fault::DroppedSignal,
        Fault::AcquireTimeout,
        Fault::AcquireNotReady,
    ] {
        for setup in both_paths() {
            let mut rig = warmed_up(setup);
            rig.driver.inject(fault, 0, 8);
            rig.frames(12);
            assert_eq!(rig.driver.take_fired().len(), 8);
            assert!(rig.count(|events| events.timeouts) >= 2, "{fault:?}");
            assert_eq!(rig.count(|events| events.device_rebuilds), 0, "{fault:?}");
            assert_eq!(rig.toy.ticks, 16, "{fault:?}");
            rig.finish_with_a_look();
        }
    }
}

#[test]
fn a_suboptimal_image_is_presented_and_a_storm_rebuilds_once() {
    let mut rig = warmed_up(Setup::default());
    rig.driver.inject(Fault::Suboptimal, 0, u64::MAX);
    rig.driver.take_calls();
    rig.attempt().unwrap().unwrap();
    assert!(!rig.driver.take_calls().contains_key("vkCreateSwapchainKHR"));
    let seen = rig.observe();
    rig.frames(40);
    assert_eq!(rig.count(|events| events.swapchain_rebuilds), 1);

    rig.driver.heal();
    rig.frames(2);
    rig.driver.inject(Fault::Suboptimal, 0, 1);
    rig.frames(2);
    assert_eq!(rig.count(|events| events.swapchain_rebuilds), 2);
    rig.finish(&[seen]);
}

#[test]
fn an_out_of_date_storm_leaves_no_pile_of_swapchains() {
    for setup in both_paths() {
        let mut rig = warmed_up(setup);
        rig.driver.take_calls();
        rig.driver.inject(Fault::OutOfDate, 1, 12);
        rig.frames(1);
        let calls = rig.driver.take_calls();
        assert_eq!(calls["vkCreateSwapchainKHR"], 12);
        assert!(calls["vkDestroySwapchainKHR"] >= 11, "{calls:?}");
        rig.finish_with_a_look();
    }
}

#[test]
fn every_size_of_a_dragged_window_is_presented_and_the_device_is_kept() {
    let mut setup = Setup::impatient();
    // Five pauses in a row would make a wedge.
    setup.config.timeouts.wedge = Duration::from_millis(75);
    setup.config.timeouts.sync = LONG;
    setup.config.timeouts.acquire = LONG;
    let mut rig = warmed_up(setup);
    rig.driver.take_calls();
    for width in 40..80 {
        rig.resize(uvec2(width, 40));
        // The acquire passes. By the present, the window has moved on.
        rig.driver.inject(Fault::OutOfDate, 1, 1);
        assert!(rig.attempt().unwrap().is_none());
    }
    let calls = rig.driver.take_calls();
    assert_eq!(calls["vkQueuePresentKHR"], 40);
    assert!(!calls.contains_key("vkCreateDevice"), "{calls:?}");
    rig.finish_with_a_look();
}

#[test]
fn loss_or_a_lasting_wedge_rebuilds_everything_and_handles_stay_valid() {
    for fault in [Fault::DeviceLost, Fault::SurfaceLost, Fault::WedgedDevice] {
        for mut setup in both_paths() {
            setup.config.timeouts.sync = Duration::from_millis(500);
            setup.config.timeouts.wedge = Duration::from_secs(1);
            setup.config.timeouts.shutdown = Duration::from_millis(300);
            let mut rig = warmed_up(setup);
            rig.driver.inject(fault, 0, 1);
            rig.frames(4);
            assert_eq!(rig.count(|events| events.device_rebuilds), 1, "{fault:?}");
            rig.finish_with_a_look();
        }
    }
}

#[test]
fn timestamps_that_are_late_come_with_a_later_frame() {
    // A frame asks twice: when it begins, and when it is drawn.
    for refusals in [1, 2] {
        let mut rig = warmed_up(Setup::default());
        rig.driver.inject(Fault::LateTimestamps, 0, refusals);
        let mut timed = Vec::new();
        for _ in 0..6 {
            rig.frame();
            timed.extend(rig.renderer().stats().gpu.map(|times| times.frame()));
        }
        assert_eq!(rig.driver.take_fired().len() as u64, refusals);
        assert_eq!(timed[..5], [3, 4, 5, 6, 7]);
        rig.finish(&[]);
    }
}

#[test]
fn repeated_failure_ends_with_its_cause() {
    for (fault, cause) in [
        (Fault::DeviceLost, "the GPU was lost"),
        (Fault::OutOfMemory, "out of memory while"),
    ] {
        let mut setup = Setup::impatient();
        setup.config.timeouts.shutdown = Duration::from_millis(300);
        let mut rig = warmed_up(setup);
        rig.driver.inject(fault, 0, u64::MAX);
        let error = rig.error_within(100);
        assert!(
            matches!(error, Error::GaveUp { rebuilds: 6, .. }),
            "{error}"
        );
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(rig.toy.ticks, 4);
        rig.finish(&[]);
    }
}

#[test]
fn a_request_to_quit_ends_a_wait_of_any_length() {
    for fault in [Fault::DroppedSignal, Fault::AcquireTimeout] {
        let mut setup = Setup::default();
        setup.config.timeouts.sync = Duration::MAX;
        setup.config.timeouts.acquire = Duration::MAX;
        let cancel = setup.config.cancel.clone();
        let mut rig = warmed_up(setup);
        rig.driver.inject(fault, 0, u64::MAX);
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(200));
            cancel.request();
        });
        assert!(matches!(rig.error_within(3), Error::Cancelled));
        rig.finish(&[]);
    }
}
