use crate::rig::{Rig, both_paths, impatient};
use beamline_stand_in::Fault;
use beamline_vk::{Config, Error};
use std::time::Duration;

fn warmed_up(quirks: beamline_stand_in::Quirks, config: Config) -> Rig {
    let mut rig = Rig::new(quirks, config);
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
        for (quirks, config) in both_paths() {
            let mut rig = warmed_up(quirks, config);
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
    let mut rig = warmed_up(Default::default(), Config::default());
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
    for (quirks, config) in both_paths() {
        let mut rig = warmed_up(quirks, config);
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
fn loss_or_a_lasting_wedge_rebuilds_everything_and_handles_stay_valid() {
    for fault in [Fault::DeviceLost, Fault::SurfaceLost, Fault::WedgedDevice] {
        for (quirks, mut config) in both_paths() {
            config.timeouts.sync = Duration::from_millis(500);
            config.timeouts.wedge = Duration::from_secs(1);
            config.timeouts.shutdown = Duration::from_millis(300);
            let mut rig = warmed_up(quirks, config);
            rig.driver.inject(fault, 0, 1);
            rig.frames(4);
            assert_eq!(rig.count(|events| events.device_rebuilds), 1, "{fault:?}");
            rig.finish_with_a_look();
        }
    }
}

#[test]
fn repeated_failure_ends_with_its_cause() {
    for (fault, cause) in [
        (Fault::DeviceLost, "the GPU was lost"),
        (Fault::OutOfMemory, "out of memory while"),
    ] {
        let mut config = impatient();
        config.timeouts.shutdown = Duration::from_millis(300);
        let mut rig = warmed_up(Default::default(), config);
        rig.driver.inject(fault, 0, u64::MAX);
        let error = (0..100).find_map(|_| rig.attempt().err()).unwrap();
        assert!(
            matches!(error, Error::GaveUp { rebuilds: 6, .. }) && error.to_string().contains(cause),
            "{error}"
        );
        assert_eq!(rig.toy.ticks, 4);
        rig.finish(&[]);
    }
}

#[test]
fn a_request_to_quit_ends_a_wait_of_any_length() {
    for fault in [Fault::DroppedSignal, Fault::AcquireTimeout] {
        let mut config = Config::default();
        (config.timeouts.sync, config.timeouts.acquire) = (Duration::MAX, Duration::MAX);
        let cancel = config.cancel.clone();
        let mut rig = warmed_up(Default::default(), config);
        rig.driver.inject(fault, 0, u64::MAX);
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(200));
            cancel.request();
        });
        assert!(matches!(
            (0..3).find_map(|_| rig.attempt().err()),
            Some(Error::Cancelled)
        ));
        rig.finish(&[]);
    }
}
