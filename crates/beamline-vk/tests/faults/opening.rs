//! Opening a device, the first time and after a loss.

use crate::rig::{Rig, Setup};
use beamline_draw::{DrawList, Look};
use beamline_stand_in::Fault;
use beamline_vk::{Begin, Quality};
use std::fs;

const CARD: &str = "Stand-in 9000";

fn on_a_card() -> Rig {
    let mut setup = Setup::impatient();
    setup.quirks.gpu_name = Some(c"Stand-in 9000");
    let mut rig = Rig::new(setup);
    rig.frames(2);
    assert_eq!(rig.renderer().info().name, CARD);
    rig
}

#[test]
fn a_fault_that_passes_does_not_end_the_first_opening() {
    for fault in [
        Fault::StaleSurface,
        Fault::SurfaceLost,
        Fault::DeviceLost,
        Fault::OutOfMemory,
    ] {
        let rig = Rig::troubled(Setup::impatient(), |driver| driver.inject(fault, 0, 2));
        assert_eq!(rig.driver.take_fired().len(), 2, "{fault:?}");
        rig.finish_with_a_look();
    }
}

#[test]
fn a_gpu_that_is_away_for_a_moment_is_waited_for() {
    let mut rig = on_a_card();
    rig.driver.inject(Fault::DeviceLost, 0, 1);
    rig.driver.inject(Fault::GpuAway, 0, 5);
    rig.frames(1);
    assert_eq!(rig.driver.take_fired().len(), 6);
    assert_eq!(rig.renderer().info().name, CARD);
    assert_eq!(rig.renderer().take_notice(), None);
    rig.finish_with_a_look();
}

#[test]
fn one_that_stays_away_is_replaced_and_the_player_is_told_once() {
    let mut rig = on_a_card();
    rig.driver.inject(Fault::DeviceLost, 0, 1);
    rig.driver.inject(Fault::GpuAway, 0, u64::MAX);
    rig.frames(1);
    let now = rig.renderer().info().name.clone();
    assert_ne!(now, CARD);
    let notice = format!("{CARD} stopped working. Now drawing with {now}.");
    assert_eq!(rig.renderer().take_notice(), Some(notice));
    assert_eq!(rig.renderer().take_notice(), None);
    rig.finish_with_a_look();
}

#[test]
fn once_it_has_opened_no_quality_look_or_capture_compiles_anything() {
    for srgb_only in [false, true] {
        let mut setup = Setup::default();
        setup.quirks.srgb_only = srgb_only;
        setup.config.builds_ahead = true;
        let mut rig = Rig::new(setup);
        assert!(rig.driver.take_calls()["vkCreateGraphicsPipelines"] > 0);
        let mut list = DrawList::default();
        for quality in [Quality::High, Quality::Medium, Quality::Low] {
            for (_, look) in Look::PRESETS {
                for is_captured in [false, true] {
                    let renderer = rig.renderer();
                    renderer.set_quality(quality);
                    if is_captured {
                        renderer.capture_next();
                    }
                    let Begin::Ready(size) = renderer.begin_frame().unwrap() else {
                        panic!("a frame was skipped")
                    };
                    list.begin(size).set_look(*look);
                    renderer.end_frame(&list).unwrap().unwrap();
                    assert_eq!(renderer.take_capture().is_some(), is_captured);
                }
            }
        }
        let calls = rig.driver.take_calls();
        assert_eq!(calls.get("vkCreateGraphicsPipelines"), None);
        rig.finish(&[]);
    }
}

#[test]
fn the_driver_gets_its_cache_back_in_the_next_run_unless_that_is_damaged() {
    let folder = tempfile::tempdir().unwrap();
    let starts_warm = || {
        let mut setup = Setup::impatient();
        setup.config.cache_folder = Some(folder.path().to_owned());
        let rig = Rig::new(setup);
        let calls = rig.driver.take_calls();
        rig.finish_with_a_look();
        calls.contains_key("vkCreatePipelineCache with data")
    };
    assert!(!starts_warm());
    assert!(starts_warm());

    let file = fs::read_dir(&folder)
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    let whole = fs::read(&file).unwrap();
    fs::write(&file, &whole[..whole.len() - 1]).unwrap();
    assert!(!starts_warm());
    assert!(starts_warm());
}
