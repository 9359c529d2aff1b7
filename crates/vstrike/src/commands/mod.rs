//! What each command does.

pub(crate) mod cli;

use self::cli::{Cli, Command, Start};
use crate::flight::{Recorder, WriteError};
use crate::{Pilot, Profile, Screen, Shell, app};
use beamline::{Actions, App, Flags, Replay, ReplayError, ResourceError};
use clap::CommandFactory;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;
use vstrike_rules::{Autopilot, LoadError, Mission, Problems, Report, Run, RunError, ticks};

/// `sim` stops a run that is still undecided this many seconds after the level's last event.
const STALEMATE_SECONDS: f32 = 600.0;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Engine(#[from] beamline::Error),
    #[error(transparent)]
    Level(#[from] LoadError),
    #[error(transparent)]
    Asset(#[from] Problems),
    #[error(transparent)]
    Resource(#[from] ResourceError),
    #[error("{path}: {1}", path = .0.display())]
    Replay(PathBuf, ReplayError),
    #[error("{path}: {1}", path = .0.display())]
    Rules(PathBuf, RunError),
    #[error("cannot write {path}: {1}", path = .0.display())]
    Write(PathBuf, io::Error),
    #[error(transparent)]
    Recording(#[from] WriteError),
    #[error("{0}")]
    Editor(String),
    #[error("{0} of {1} levels cannot be played")]
    Check(usize, usize),
}

pub(crate) fn complain(failure: &Failure) {
    // Problems in a file start with its name, so that editors can jump to them.
    let prefix = if matches!(failure, Failure::Level(LoadError::Invalid(_))) {
        ""
    } else {
        "error: "
    };
    // With standard error gone too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{prefix}{failure}");
}

fn say(line: impl Display) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{line}") {
        // The reader has all it wanted, as with `| head`.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Write("the output".into(), error))
        }
        _ => Ok(()),
    }
}

fn as_json(
    Report {
        outcome,
        ticks,
        score,
        hash,
    }: Report,
) -> impl Display {
    // The hash is text, because many JSON readers would round a 64-bit number.
    serde_json::json!({ "outcome": outcome, "ticks": ticks, "score": score, "hash": format!("{hash:016x}") })
}

pub(crate) fn run(
    Cli {
        command,
        mut engine,
    }: Cli,
) -> Result<ExitCode, Failure> {
    let done = match command {
        Some(Command::Trace(command)) => return Ok(command.run()),
        None | Some(Command::Edit { .. }) if engine.headless && engine.frames.is_none() => {
            let message = "this screen never ends by itself; add --frames N, or use `vstrike play --autopilot --headless`";
            Cli::command()
                .error(clap::error::ErrorKind::MissingRequiredArgument, message)
                .exit()
        }
        None => show(&mut Shell::title(profile(&mut engine))?, app(), engine),
        Some(Command::Play { start, autopilot }) => play(start, autopilot, engine),
        Some(Command::Edit { file }) => {
            let mut shell = Shell::title(profile(&mut engine))?;
            shell.edit(file.as_deref()).map_err(Failure::Editor)?;
            show(&mut shell, app(), engine)
        }
        Some(Command::Sim(start)) => sim(start),
        Some(Command::Replay { file, verify }) => replay(&file, verify, engine),
        Some(Command::Levels) => vstrike_assets::LEVELS
            .iter()
            .try_for_each(|(name, _)| say(name)),
        Some(Command::Check { files }) => check(&files),
    };
    done.map(|()| ExitCode::SUCCESS)
}

fn load(level: Option<&Path>) -> Result<Arc<Mission>, Failure> {
    let level = level.unwrap_or(Path::new(vstrike_assets::LEVELS[0].0));
    let mission = Mission::find(level)?;
    if let Some(note) = &mission.note {
        log::warn!("{}: {note}", level.display());
    }
    Ok(Arc::new(mission))
}

/// The player's files, whose settings stand in for missing flags. A headless run has none, so it is
/// the same anywhere.
fn profile(engine: &mut Flags) -> Profile {
    let profile = if engine.headless {
        Profile::default()
    } else {
        Profile::open(&app().config_folder(), &app().data_folder())
    };
    engine.quality = engine.quality.or(profile.settings.quality);
    engine.fullscreen |= profile.settings.fullscreen && engine.size.is_none();
    profile
}

/// Runs the game on the engine, and saves what there is to save however that ends.
fn show(shell: &mut Shell, app: App, engine: Flags) -> Result<(), Failure> {
    let (is_headless, has_video_on_stdout) = (engine.headless, engine.captures_to_stdout());
    let ended = app
        .flags(engine)
        .resources(shell.load_resources()?)
        .run(shell);
    let has_played = shell.run().world().tick > 0;
    if ended.is_err() && !is_headless {
        shell.session.rescue_flight();
    }
    if has_played {
        shell.session.save_flight();
    }
    let saved = shell.session.finish_recording();
    // A file that could not be written does not make the result any less true.
    let is_complete =
        ended.is_ok() || (has_played && matches!(ended, Err(beamline::Error::Write { .. })));
    if is_headless
        && is_complete
        && shell.session.divergence.is_none()
        && !matches!(shell.screen(), Screen::Title | Screen::Editor)
    {
        let report = as_json(shell.run().report());
        if has_video_on_stdout {
            log::info!("{report}")
        } else {
            say(report)?
        }
    }
    ended?;
    Ok(saved?)
}

fn play(start: Start, autopilot: bool, mut engine: Flags) -> Result<(), Failure> {
    let pilot = if autopilot {
        Pilot::Auto(Autopilot::default())
    } else {
        Pilot::Person
    };
    let mut shell = Shell::playing(
        Run::new(load(start.level.as_deref())?, start.setup()),
        pilot,
        profile(&mut engine),
    )?;
    shell.session.recorder = start.record.map(Recorder::new).transpose()?;
    show(&mut shell, app(), engine)
}

fn sim(start: Start) -> Result<(), Failure> {
    let mut run = Run::new(load(start.level.as_deref())?, start.setup());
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
    say(as_json(run.report()))
}

fn replay(file: &Path, verify: bool, mut engine: Flags) -> Result<(), Failure> {
    let in_file = |error| Failure::Replay(file.to_owned(), error);
    let replay = Replay::load(file).map_err(in_file)?;
    let mut run =
        Run::for_replay(&replay).map_err(|error| Failure::Rules(file.to_owned(), error))?;
    let length =
        Duration::from_secs_f64(replay.ticks() as f64 / f64::from(replay.tick_rate().get()));
    let mut pilot = Pilot::Replay(Box::new(replay.play()));
    if verify {
        while !pilot.is_done(&run) {
            pilot.fly(&mut run, Actions::default()).map_err(in_file)?;
        }
        return say(as_json(run.report()));
    }
    let mut shell = Shell::playing(run, pilot, profile(&mut engine))?;
    show(&mut shell, app().lasting(length), engine)?;
    shell
        .session
        .divergence
        .map_or(Ok(()), |error| Err(in_file(error)))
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
    if failed == 0 {
        Ok(())
    } else {
        Err(Failure::Check(failed, files.len()))
    }
}
