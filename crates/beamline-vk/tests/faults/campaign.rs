//! Failing every call in turn, and failing calls at random.

use crate::rig::{Rig, SIZE, both_paths, impatient, quirks};
use beamline_sim::Rng;
use beamline_stand_in::Fault;
use beamline_vk::{Config, FramesInFlight};
use glam::uvec2;
use std::collections::BTreeSet;
use std::time::Duration;

/// Faults come so close together here that no device would finish its probation.
fn tireless(mut config: Config) -> Config {
    config.timeouts.rebuilds = u32::MAX;
    config.timeouts.rebuild_pause = Duration::ZERO;
    config
}

/// Gives each fault to the first call that can have it during `scenario`, then to the second, and
/// so on to the last. `prepare` runs before the fault is armed. Returns the functions that failed.
fn sweep(
    rig: &mut Rig,
    faults: &[Fault],
    seen: &mut Vec<crate::rig::Observation>,
    prepare: impl Fn(&mut Rig),
) -> BTreeSet<&'static str> {
    let mut failed = BTreeSet::new();
    for &fault in faults {
        for skip in 0.. {
            prepare(rig);
            rig.driver.take_fired();
            rig.driver.inject(fault, skip, 1);
            rig.frames(1);
            let fired = rig.driver.take_fired();
            rig.driver.heal();
            rig.frames(2);
            seen.push(rig.observe());
            let Some(first) = fired.first() else {
                break;
            };
            failed.insert(first.call);
        }
    }
    failed
}

fn assert_includes(failed: &BTreeSet<&str>, calls: &str) {
    assert!(
        calls.split_whitespace().all(|call| failed.contains(call)),
        "only {failed:?} failed"
    );
}

const ERRORS: [Fault; 8] = [
    Fault::OutOfMemory,
    Fault::DeviceLost,
    Fault::SurfaceLost,
    Fault::OutOfDate,
    Fault::Suboptimal,
    Fault::DroppedSignal,
    Fault::AcquireTimeout,
    Fault::AcquireNotReady,
];

#[test]
fn each_call_of_a_frame_fails_in_turn() {
    for (quirks, config) in both_paths() {
        let waits = if quirks.no_timeline {
            "vkWaitForFences vkResetFences"
        } else {
            "vkWaitSemaphoresKHR"
        };
        let (mut rig, mut seen) = (Rig::new(quirks, tireless(config)), Vec::new());
        let failed = sweep(&mut rig, &ERRORS, &mut seen, |rig| rig.frames(2));
        assert_includes(&failed, waits);
        assert_includes(
            &failed,
            "vkAcquireNextImageKHR vkGetQueryPoolResults vkEndCommandBuffer vkQueueSubmit vkQueuePresentKHR",
        );
        rig.finish(&seen);
    }
}

#[test]
fn each_call_of_a_resize_fails_in_turn() {
    let mut rig = Rig::new(
        quirks(|quirks| quirks.separate_present = true),
        tireless(impatient()),
    );
    let mut seen = Vec::new();
    let failed = sweep(&mut rig, &ERRORS, &mut seen, |rig| {
        let size = if rig.toy.list.size() == SIZE {
            uvec2(40, 40)
        } else {
            SIZE
        };
        rig.resize(size);
    });
    assert_includes(
        &failed,
        "vkCreateSwapchainKHR vkGetSwapchainImagesKHR vkCreateFramebuffer vkBindImageMemory",
    );
    rig.finish(&seen);
}

#[test]
fn each_call_of_a_rebuild_fails_in_turn() {
    let mut config = tireless(Config::default());
    config.timeouts.shutdown = Duration::from_secs(30);
    let (mut rig, mut seen) = (
        Rig::new(quirks(|quirks| quirks.no_timeline = true), config),
        Vec::new(),
    );
    let failed = sweep(&mut rig, &ERRORS[..3], &mut seen, |rig| {
        rig.driver.inject(Fault::DeviceLost, 0, 1);
        assert!(rig.attempt().unwrap().is_none());
    });
    assert_includes(
        &failed,
        "vkCreateInstance vkCreateXcbSurfaceKHR vkCreateDevice vkAllocateMemory vkMapMemory",
    );
    assert_includes(
        &failed,
        "vkCreateGraphicsPipelines vkCreateFence vkCreateSwapchainKHR vkQueuePresentKHR",
    );
    rig.finish(&seen);
}

/// `BEAMLINE_CAMPAIGN_FAULTS=10000` makes it long, and `BEAMLINE_CAMPAIGN_SEED` makes it different.
#[test]
fn random_faults_on_random_drivers() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (wanted, seed) = (
        setting("BEAMLINE_CAMPAIGN_FAULTS", 200),
        setting("BEAMLINE_CAMPAIGN_SEED", 1),
    );
    let mut rng = Rng::new(seed);
    let mut tally = std::collections::BTreeMap::<Fault, u64>::new();
    while tally.values().sum::<u64>() < wanted {
        let mut coin = || rng.below(2) == 0;
        let mut quirks = quirks(|quirks| {
            (
                quirks.no_timeline,
                quirks.separate_present,
                quirks.srgb_only,
            ) = (coin(), coin(), coin())
        });
        let mut config = tireless(impatient());
        config.frames_in_flight = if coin() {
            FramesInFlight::One
        } else {
            FramesInFlight::Two
        };
        quirks.present_wait = coin().then_some(Duration::from_millis(2));
        config.low_latency = coin();
        quirks.images = coin().then(|| 2 + rng.below(7));
        (config.timeouts.wedge, config.timeouts.shutdown) =
            (Duration::from_millis(400), Duration::from_millis(150));
        println!("{quirks:?}, {:?}", config.frames_in_flight);
        let (mut rig, mut seen) = (Rig::new(quirks, config), Vec::new());
        for _ in 0..8 {
            for _ in 0..=rng.below(4) {
                // A hang in present needs a second thread to outlive it, so the engine's tests
                // cover that one.
                let fault = if rng.below(30) == 0 {
                    Fault::WedgedDevice
                } else {
                    ERRORS[rng.below(8) as usize]
                };
                let skip = rng.below(if fault == Fault::OutOfMemory { 60 } else { 6 });
                rig.driver
                    .inject(fault, skip.into(), (1 + rng.below(2) * rng.below(4)).into());
            }
            if rng.below(4) == 0 {
                rig.resize(uvec2(20 + rng.below(60), 20 + rng.below(60)));
            }
            rig.frames(8);
            rig.driver.heal();
            rig.frames(3);
            seen.push(rig.observe());
        }
        rig.driver
            .take_fired()
            .into_iter()
            .for_each(|fired| *tally.entry(fired.fault).or_default() += 1);
        rig.finish(&seen);
    }
    println!("survived {tally:?}");
}
