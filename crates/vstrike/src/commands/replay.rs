//! `vstrike replay`.

use super::failure::Failure;
use super::launch;
use super::output::{as_json, say};
use crate::app::app;
use crate::flight::Pilot;
use crate::shell::Shell;
use beamline::{Flags, Input, Replay};
use std::num::NonZeroU32;
use std::path::Path;
use std::time::Duration;
use vstrike_rules::{Run, RunError};

fn in_file(file: &Path, cause: impl Into<RunError>) -> Failure {
    Failure::Replay {
        file: file.to_owned(),
        cause: cause.into(),
    }
}

/// A recording, and the start of the run that it recorded.
fn load(file: &Path) -> Result<(Replay, Run), Failure> {
    let replay = Replay::load(file).map_err(|cause| in_file(file, cause))?;
    let run = Run::for_replay(&replay).map_err(|cause| in_file(file, cause))?;
    Ok((replay, run))
}

pub(super) fn verify(file: &Path) -> Result<(), Failure> {
    let (replay, mut run) = load(file)?;
    let mut pilot = Pilot::replaying(replay);
    while !pilot.is_done(&run) {
        let flown = pilot.fly(&mut run, Input::default());
        flown.map_err(|divergence| in_file(file, divergence))?;
    }
    say(as_json(run.report()))
}

pub(super) fn watch(file: &Path, mut flags: Flags) -> Result<(), Failure> {
    let (replay, run) = load(file)?;
    let length = duration(replay.ticks(), replay.tick_rate());
    let profile = launch::open_profile(&mut flags);
    let mut shell = Shell::playing(run, Pilot::replaying(replay), profile)?;
    launch::run(&mut shell, app().lasting(length), flags)?;
    match shell.session.divergence {
        Some(divergence) => Err(in_file(file, divergence)),
        None => Ok(()),
    }
}

/// Both numbers come from a file. In integers, no pair of them overflows.
fn duration(ticks: u64, tick_rate: NonZeroU32) -> Duration {
    Duration::from_secs(ticks) / tick_rate.get()
}

#[cfg(test)]
mod tests {
    use super::*;
    use beamline::DEFAULT_TICK_RATE;

    #[test]
    fn a_replay_of_any_length_has_a_duration() {
        assert_eq!(
            duration(180, DEFAULT_TICK_RATE),
            Duration::from_millis(1500)
        );
        assert_eq!(duration(u64::MAX, NonZeroU32::MIN).as_secs(), u64::MAX);
    }
}
