//! A test cannot pass by missing the stand-in driver.

use beamline_stand_in::{ChildFaults, Driver, Quirks};
use std::process::Command;

#[test]
#[should_panic(expected = "no renderer ran on the stand-in driver")]
fn a_driver_that_nothing_ran_on_fails_its_test() {
    let _driver = Driver::new(Quirks::default());
}

#[test]
#[should_panic(expected = "the stand-in driver was not loaded")]
fn faults_for_a_program_that_never_loaded_them_fail_their_test() {
    let faults = ChildFaults::new("DeviceLost@0");
    faults.apply(&mut Command::new("true")).status().unwrap();
}
