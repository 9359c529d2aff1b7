//! `vstrike play` and `vstrike sim`: a new run of a level, with a picture and without.

use super::cli::Start;
use super::failure::Failure;
use super::output::{as_json, say};
use super::{launch, levels};
use crate::app::app;
use crate::flight::{Pilot, Recorder};
use crate::shell::Shell;
use beamline::Flags;
use std::path::Path;
use std::sync::Arc;
use vstrike_assets::LEVELS;
use vstrike_rules::rating::STALEMATE_SECONDS;
use vstrike_rules::{Autopilot, Run, ticks};

fn new_run(start: &Start) -> Result<Run, Failure> {
    let (first_level, _) = LEVELS[0];
    let level = start.level.as_deref().unwrap_or(Path::new(first_level));
    Ok(Run::new(
        Arc::new(levels::load(level)?),
        start.choices.setup(),
    ))
}

fn autopilot(start: &Start) -> Autopilot {
    Autopilot::new(start.pilot.unwrap_or_default(), start.choices.setup().seed)
}

pub(super) fn play(start: Start, has_autopilot: bool, mut flags: Flags) -> Result<(), Failure> {
    let pilot = if has_autopilot || start.pilot.is_some() {
        Pilot::Auto(autopilot(&start))
    } else {
        Pilot::Person
    };
    let run = new_run(&start)?;
    let mut shell = Shell::playing(run, pilot, launch::open_profile(&mut flags))?;
    shell.session.recorder = start.record.map(Recorder::new).transpose()?;
    launch::run(&mut shell, app(), flags)
}

pub(super) fn sim(start: Start) -> Result<(), Failure> {
    let mut run = new_run(&start)?;
    let mut autopilot = autopilot(&start);
    let recorder = start.record.map(Recorder::new).transpose()?;
    let limit = run.mission().level.length + ticks(STALEMATE_SECONDS);
    while run.outcome().is_none() && run.world().tick < limit {
        run.step(autopilot.actions(&run));
    }
    if let Some(mut recorder) = recorder {
        recorder.save(run.replay());
        recorder.finish()?;
    }
    say(as_json(run.report()))
}
