//! Opening a device, the first time and after a loss.

use crate::rig::{Rig, Setup};
use beamline_stand_in::Fault;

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
