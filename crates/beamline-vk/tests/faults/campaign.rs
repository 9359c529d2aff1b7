//! Failing every call in turn, and failing calls at random.

use crate::rig::{Observation, Rig, Setup, both_paths, both_paths_painted};
use crate::toy::SIZE;
use beamline_sim::Rng;
use beamline_stand_in::{Display, Fault};
use beamline_vk::{FramesInFlight, Painting};
use glam::uvec2;
use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

/// The faults that one call answers with, and that pass.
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

/// Faults come so close together here that no device would finish its probation.
fn tireless(mut setup: Setup) -> Setup {
    setup.config.timeouts.rebuilds = u32::MAX;
    setup.config.timeouts.rebuild_pause = Duration::ZERO;
    setup
}

/// What a sweep met with.
#[derive(Default)]
struct Sweep {
    /// The functions that failed.
    failed: BTreeSet<&'static str>,
    seen: Vec<Observation>,
}

impl Sweep {
    /// Gives each fault to the first call that can have it in the frame after `prepare`, then to
    /// the second, and so on to the last.
    fn run(rig: &mut Rig, faults: &[Fault], prepare: impl Fn(&mut Rig)) -> Self {
        let mut sweep = Self::default();
        for &fault in faults {
            for skip in 0.. {
                prepare(rig);
                rig.driver.take_fired();
                rig.driver.inject(fault, skip, 1);
                rig.frames(1);
                let fired = rig.driver.take_fired();
                rig.driver.heal();
                rig.frames(2);
                sweep.seen.push(rig.observe());
                let Some(first) = fired.first() else {
                    break;
                };
                sweep.failed.insert(first.call);
            }
        }
        sweep
    }

    #[track_caller]
    fn assert_failed(&self, calls: &str) {
        for call in calls.split_whitespace() {
            assert!(self.failed.contains(call), "only {:?} failed", self.failed);
        }
    }
}

#[test]
fn each_call_of_a_frame_fails_in_turn() {
    for setup in both_paths().into_iter().chain(both_paths_painted()) {
        let waits = if setup.quirks.no_timeline {
            "vkWaitForFences vkResetFences"
        } else {
            "vkWaitSemaphoresKHR"
        };
        let mut rig = Rig::new(tireless(setup));
        let sweep = Sweep::run(&mut rig, &ERRORS, |rig| rig.frames(2));
        sweep.assert_failed(waits);
        sweep.assert_failed("vkAcquireNextImageKHR vkGetQueryPoolResults vkEndCommandBuffer");
        sweep.assert_failed("vkQueueSubmit vkQueuePresentKHR");
        rig.finish(&sweep.seen);
    }
}

#[test]
fn each_call_of_a_resize_fails_in_turn() {
    let mut setup = tireless(Setup::impatient());
    setup.quirks.separate_present = true;
    let mut rig = Rig::new(setup);
    let sweep = Sweep::run(&mut rig, &ERRORS, |rig| {
        let is_first_size = rig.toy.list.size() == SIZE;
        rig.resize(if is_first_size { uvec2(40, 40) } else { SIZE });
    });
    sweep.assert_failed("vkCreateSwapchainKHR vkGetSwapchainImagesKHR");
    sweep.assert_failed("vkCreateFramebuffer vkBindImageMemory");
    rig.finish(&sweep.seen);
}

#[test]
fn each_call_of_a_rebuild_fails_in_turn() {
    let mut setup = tireless(Setup::default());
    setup.config.timeouts.shutdown = Duration::from_secs(30);
    setup.quirks.no_timeline = true;
    let mut rig = Rig::new(setup);
    let faults = [Fault::OutOfMemory, Fault::DeviceLost, Fault::SurfaceLost];
    let sweep = Sweep::run(&mut rig, &faults, |rig| {
        rig.driver.inject(Fault::DeviceLost, 0, 1);
        assert!(rig.attempt().unwrap().is_none());
    });
    sweep.assert_failed("vkCreateInstance vkCreateXcbSurfaceKHR vkCreateDevice");
    sweep.assert_failed("vkAllocateMemory vkMapMemory vkCreateGraphicsPipelines vkCreateFence");
    sweep.assert_failed("vkCreateSwapchainKHR vkQueuePresentKHR");
    rig.finish(&sweep.seen);
}

fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.below(count) == 0
}

fn random_setup(rng: &mut Rng) -> Setup {
    let mut setup = tireless(Setup::impatient());
    let Setup { quirks, config } = &mut setup;
    quirks.no_timeline = one_in(rng, 2);
    quirks.separate_present = one_in(rng, 2);
    quirks.srgb_only = one_in(rng, 2);
    config.frames_in_flight = if one_in(rng, 2) {
        FramesInFlight::One
    } else {
        FramesInFlight::Two
    };
    let displays = ["", "hz=500 early=2 wait", "hz=500 wait timing layered"];
    quirks.display = Display::parse(displays[rng.below(displays.len() as u32) as usize]);
    if one_in(rng, 2) {
        quirks.images = Some(2 + rng.below(7));
    }
    if one_in(rng, 2) {
        config.painting = Painting::Always;
    }
    config.timeouts.wedge = Duration::from_millis(400);
    config.timeouts.shutdown = Duration::from_millis(150);
    setup
}

fn inject_at_random(rig: &Rig, rng: &mut Rng) {
    // A hang in present needs a second thread to outlive it, so the engine's tests cover that one.
    let fault = if one_in(rng, 30) {
        Fault::WedgedDevice
    } else {
        ERRORS[rng.below(ERRORS.len() as u32) as usize]
    };
    // Far more calls can run out of memory than can have any other fault.
    let skip = rng.below(if fault == Fault::OutOfMemory { 60 } else { 6 });
    let times = 1 + rng.below(2) * rng.below(4);
    rig.driver.inject(fault, skip.into(), times.into());
}

/// Plays through a few overlapping faults, and on until they are over.
fn weather_a_storm(rig: &mut Rig, rng: &mut Rng) -> Observation {
    for _ in 0..=rng.below(4) {
        inject_at_random(rig, rng);
    }
    if one_in(rng, 4) {
        rig.resize(uvec2(20 + rng.below(60), 20 + rng.below(60)));
    }
    rig.frames(8);
    rig.driver.heal();
    rig.frames(3);
    rig.observe()
}

/// `BEAMLINE_CAMPAIGN_FAULTS=10000` makes it long, and `BEAMLINE_CAMPAIGN_SEED` makes it different.
#[test]
fn random_faults_on_random_drivers() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let wanted = setting("BEAMLINE_CAMPAIGN_FAULTS", 200);
    let mut rng = Rng::new(setting("BEAMLINE_CAMPAIGN_SEED", 1));
    let mut tally = BTreeMap::<Fault, u64>::new();
    while tally.values().sum::<u64>() < wanted {
        let setup = random_setup(&mut rng);
        println!("{:?}, {:?}", setup.quirks, setup.config.frames_in_flight);
        let mut rig = Rig::new(setup);
        let mut seen = Vec::new();
        for _ in 0..8 {
            seen.push(weather_a_storm(&mut rig, &mut rng));
        }
        for fired in rig.driver.take_fired() {
            *tally.entry(fired.fault).or_default() += 1;
        }
        rig.finish(&seen);
    }
    println!("survived {tally:?}");
}
