//! Recording a game's input as it is played, and feeding a recording back to it.

use crate::{App, Error, Game, Input, Interruption, Playback, Replay, ReplayError, check_writable};
use std::collections::VecDeque;
use std::fmt::Write;
use std::path::PathBuf;

/// The attachment that has a line for each interruption: the ticks before it, and its name.
const INTERRUPTIONS: &str = "interruptions";
const NAMES: [(Interruption, &str); 3] = [
    (Interruption::FocusLost, "focus-lost"),
    (Interruption::Stalled, "stalled"),
    (Interruption::GamepadLost, "gamepad-lost"),
];

/// The flags that decide how a run goes.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Engine", about = None, long_about = None)]
pub(crate) struct TapeFlags {
    /// Save a replay of this run
    #[arg(long, value_name = "FILE")]
    pub(crate) record: Option<PathBuf>,

    /// Play a recording instead of reading input, and fail if it goes differently
    #[arg(long, value_name = "FILE", conflicts_with_all = ["record", "seed"])]
    pub(crate) replay: Option<PathBuf>,
}

#[derive(Default)]
pub(crate) enum Tape {
    #[default]
    Off,
    Recording(Box<Replay>, String),
    Playing(Box<Playback>, VecDeque<(u64, Interruption)>),
}

impl Tape {
    /// The tape that the flags ask for. A recording that could not be saved fails now, rather than after the game.
    pub(crate) fn from_flags(app: &App, seed: u64) -> Result<Self, Error> {
        if let Some(path) = &app.tape.replay {
            return Replay::load(path).and_then(|replay| Self::playing(app, replay)).map_err(Error::replaying(path));
        }
        let Some(path) = &app.tape.record else { return Ok(Self::Off) };
        check_writable(path).map_err(Error::writing(path))?;
        Ok(Self::recording(app, seed))
    }

    pub(crate) fn recording(app: &App, seed: u64) -> Self {
        Self::Recording(
            Replay::new(&app.title, app.rules_version.unwrap_or(0), app.tick_rate, seed).into(),
            String::new(),
        )
    }

    pub(crate) fn playing(app: &App, replay: Replay) -> Result<Self, ReplayError> {
        replay.check_game(&app.title, app.rules_version.unwrap_or(0))?;
        let read = |line: &str| {
            let (tick, name) = line.split_once(' ')?;
            Some((tick.parse().ok()?, NAMES.iter().find(|named| named.1 == name)?.0))
        };
        let text = String::from_utf8_lossy(replay.attachment(INTERRUPTIONS).unwrap_or_default());
        let interruptions = text.lines().map(read).collect::<Option<_>>();
        let interruptions = interruptions.ok_or(ReplayError::Damaged("its interruptions are malformed"))?;
        Ok(Self::Playing(replay.play().into(), interruptions))
    }

    /// The recording that is being played.
    pub(crate) fn played(&self) -> Option<&Replay> {
        if let Self::Playing(playback, _) = self { Some(playback.replay()) } else { None }
    }

    /// Tells the game, unless it is following a recording, which has interruptions of its own.
    pub(crate) fn interrupt(&mut self, game: &mut dyn Game, cause: Interruption) {
        match (self, NAMES.iter().find(|named| named.0 == cause)) {
            (Self::Playing(..), Some(_)) => return,
            (Self::Recording(replay, lines), Some((_, name))) => {
                // If no tick follows, the last hash must be from before this.
                replay.finish(game.state_hash());
                let _ = writeln!(lines, "{} {name}", replay.ticks());
            }
            _ => {}
        }
        game.interrupted(cause);
    }

    /// The input for the next tick, or `None` at the end of a recording.
    pub(crate) fn before_tick(&mut self, game: &mut dyn Game, live: Input) -> Option<Input> {
        let Self::Playing(playback, interruptions) = self else { return Some(live) };
        while let Some((_, cause)) = interruptions.pop_front_if(|next| next.0 <= playback.ticks_played()) {
            game.interrupted(cause);
        }
        playback.next_input()
    }

    pub(crate) fn after_tick(&mut self, game: &dyn Game, input: &Input) -> Result<(), ReplayError> {
        match self {
            Self::Off => {}
            Self::Recording(replay, _) => replay.record(input, || game.state_hash()),
            Self::Playing(playback, _) => playback.check(|| game.state_hash())?,
        }
        Ok(())
    }

    /// What has been recorded so far.
    pub(crate) fn recorded(&self, game: &dyn Game) -> Option<Replay> {
        let Self::Recording(replay, lines) = self else { return None };
        let mut replay = Replay::clone(replay);
        replay.finish(game.state_hash());
        replay.attach(INTERRUPTIONS, lines.as_bytes());
        Some(replay)
    }

    /// Writes the file that `--record` names.
    pub(crate) fn save(&self, app: &App, game: &dyn Game) -> Result<(), Error> {
        let Some((replay, path)) = self.recorded(game).zip(app.tape.record.as_ref()) else { return Ok(()) };
        replay.save(path).map_err(Error::writing(path))?;
        log::info!("saved {}", path.display());
        Ok(())
    }
}
