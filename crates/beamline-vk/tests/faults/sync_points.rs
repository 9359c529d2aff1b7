//! Waiting for a submission from outside the renderer.

use crate::rig::{LONG, Rig, both_paths};
use beamline_stand_in::Fault;
use beamline_vk::{Error, SyncPoint, SyncStatus};
use std::time::Duration;

fn is_invalid(point: &SyncPoint) -> bool {
    matches!(point.wait_for_detailed(LONG), SyncStatus::InvalidSyncPoint)
}

#[test]
fn a_point_completes_on_any_thread_and_stays_complete() {
    for setup in both_paths() {
        let uses_timeline = !setup.quirks.no_timeline;
        let mut rig = Rig::headless(setup);
        assert_eq!(rig.renderer().info().uses_timeline, uses_timeline);
        let (send, points) = std::sync::mpsc::channel::<SyncPoint>();
        let waiter =
            std::thread::spawn(move || points.iter().filter(|point| point.wait_for(LONG)).count());
        let first = rig.submit();
        for _ in 0..50 {
            send.send(rig.submit()).unwrap();
        }
        drop(send);
        assert_eq!(waiter.join().unwrap(), 50);
        assert!(matches!(
            first.wait_for_detailed(Duration::ZERO),
            SyncStatus::Completed
        ));
        assert!(first.wait_for(Duration::MAX));
        rig.finish(&[]);
    }
}

#[test]
fn a_dropped_signal_times_out_until_a_later_one_vouches_for_it() {
    for setup in both_paths() {
        let mut rig = Rig::headless(setup);
        rig.driver.inject(Fault::DroppedSignal, 0, 1);
        let point = rig.submit();
        assert!(matches!(
            point.wait_for_detailed(Duration::from_millis(120)),
            SyncStatus::Timeout
        ));
        assert!(!point.wait_for(Duration::ZERO));
        rig.submit();
        assert!(point.wait_for(LONG));
        rig.finish(&[]);
    }
}

#[test]
fn a_failed_wait_gives_its_cause_and_a_lost_or_replaced_device_invalidates() {
    for setup in both_paths() {
        let mut rig = Rig::headless(setup);
        let point = rig.submit();
        rig.driver.inject(Fault::OutOfMemory, 0, 1);
        assert!(matches!(
            point.wait_for_detailed(LONG),
            SyncStatus::Error(Error::OutOfMemory(_))
        ));
        rig.driver.inject(Fault::DeviceLost, 0, 1);
        assert!(is_invalid(&point));
        let successor = rig.submit();
        assert!(successor.wait_for(LONG));
        assert!(is_invalid(&point));
        rig.drop_renderer();
        assert!(is_invalid(&successor));
        rig.finish(&[]);
    }
}
