//! What each command does.

use crate::cli::{Cli, Command, Start};
use crate::recorder::{Recorder, rescue};
use crate::{Pilot, Shell, app};
use beamline::{Actions, Flags, Replay, ReplayError};
use clap::CommandFactory;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use vstrike_rules::{Autopilot, DEFAULT_SEED, LoadError, Mission, Report, Run, RunError, ticks};

/// `sim` stops a run that is still undecided this many seconds after the level's last event.
const STALEMATE_SECONDS: f32 = 600.0;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Engine(#[from] beamline::Error),
    #[error(transparent)]
    Level(#[from] LoadError),
    #[error("{path}: {1}", path = .0.display())]
    Replay(PathBuf, ReplayError),
    #[error("{path}: {1}", path = .0.display())]
    Rules(PathBuf, RunError),
    #[error("cannot write {path}: {1}", path = .0.display())]
    Write(PathBuf, io::Error),
    #[error("{0} of {1} levels cannot be played")]
    Check(usize, usize),
}

pub(crate) fn complain(failure: &Failure) {
    // Problems in a file start with its name, so that editors can jump to them.
    let prefix = if matches!(failure, Failure::Level(LoadError::Invalid(_))) { "" } else { "error: " };
    // With standard error gone too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{prefix}{failure}");
}

fn say(line: impl Display) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{line}") {
        // The reader has all it wanted, as with `| head`.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Write("the output".into(), error)),
        _ => Ok(()),
    }
}

fn say_report(Report { outcome, ticks, score, hash }: Report) -> Result<(), Failure> {
    // The hash is text, because many JSON readers would round a 64-bit number.
    say(serde_json::json!({ "outcome": outcome, "ticks": ticks, "score": score, "hash": format!("{hash:016x}") }))
}

pub(crate) fn run(Cli { command, engine }: Cli) -> Result<(), Failure> {
    match command {
        None if engine.headless && engine.frames.is_none() => {
            let message =
                "the title screen never ends by itself; add --frames N, or use `vstrike play --autopilot --headless`";
            Cli::command().error(clap::error::ErrorKind::MissingRequiredArgument, message).exit()
        }
        None => show(Shell::title(load(None)?, DEFAULT_SEED), engine).map(drop),
        Some(Command::Play { start, autopilot }) => play(start, autopilot, engine),
        Some(Command::Sim(start)) => sim(start),
        Some(Command::Replay { file, verify }) => replay(&file, verify, engine),
        Some(Command::Levels) => vstrike_assets::LEVELS.iter().try_for_each(|(name, _)| say(name)),
        Some(Command::Check { files }) => check(&files),
    }
}

fn load(level: Option<&Path>) -> Result<Arc<Mission>, Failure> {
    let level = level.unwrap_or(Path::new(vstrike_assets::LEVELS[0].0));
    let mission = Mission::find(level)?;
    if let Some(note) = &mission.note {
        log::warn!("{}: {note}", level.display());
    }
    Ok(Arc::new(mission))
}

/// Runs the game on the engine, and saves what there is to save however that ends.
fn show(mut shell: Shell, engine: Flags) -> Result<Shell, Failure> {
    let is_headless = engine.headless;
    let ended = app().flags(engine).run(&mut shell);
    if ended.is_err() && !is_headless && shell.has_unsaved_play() {
        rescue(&shell.run().replay());
    }
    if shell.run().world().tick > 0 {
        shell.save();
    }
    let saved = shell.recorder.take().map_or(Ok(()), Recorder::finish);
    ended?;
    saved.map(|()| shell)
}

fn play(start: Start, autopilot: bool, engine: Flags) -> Result<(), Failure> {
    let pilot = if autopilot { Pilot::Auto(Autopilot::default()) } else { Pilot::Person };
    let mut shell = Shell::playing(Run::new(load(start.level.as_deref())?, start.seed), start.seed, pilot);
    shell.recorder = start.record.map(Recorder::new).transpose()?;
    let is_headless = engine.headless;
    let shell = show(shell, engine)?;
    if is_headless { say_report(shell.run().report()) } else { Ok(()) }
}

fn sim(start: Start) -> Result<(), Failure> {
    let mut run = Run::new(load(start.level.as_deref())?, start.seed);
    let recorder = start.record.map(Recorder::new).transpose()?;
    let mut autopilot = Autopilot::default();
    let limit = run.mission().level.length + ticks(STALEMATE_SECONDS);
    while run.outcome().is_none() && run.world().tick < limit {
        run.step(autopilot.actions(&run));
    }
    if let Some(mut recorder) = recorder {
        recorder.save(run.replay());
        recorder.finish()?;
    }
    say_report(run.report())
}

fn replay(file: &Path, verify: bool, engine: Flags) -> Result<(), Failure> {
    let in_file = |error| Failure::Replay(file.to_owned(), error);
    let replay = Replay::load(file).map_err(in_file)?;
    let mut run = Run::for_replay(&replay).map_err(|error| Failure::Rules(file.to_owned(), error))?;
    let (seed, mut pilot) = (replay.seed(), Pilot::Replay(Box::new(replay.play())));
    if verify {
        while !pilot.is_done(&run) {
            pilot.fly(&mut run, Actions::default()).map_err(in_file)?;
        }
        return say_report(run.report());
    }
    let is_headless = engine.headless;
    let mut shell = show(Shell::playing(run, seed, pilot), engine)?;
    match shell.failure.take() {
        Some(error) => Err(in_file(error)),
        None if is_headless => say_report(shell.run().report()),
        None => Ok(()),
    }
}

fn check(files: &[PathBuf]) -> Result<(), Failure> {
    let mut failed = 0;
    for file in files {
        match load(Some(file)) {
            Ok(mission) => say(mission.summary())?,
            Err(failure) if files.len() == 1 => return Err(failure),
            Err(failure) => {
                complain(&failure);
                failed += 1;
            }
        }
    }
    if failed == 0 { Ok(()) } else { Err(Failure::Check(failed, files.len())) }
}
