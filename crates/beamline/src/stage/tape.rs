//! Recording a game's input as it is played, and feeding a recording back to it.

use crate::{App, Error, Game, Input, Interruption, Playback, Replay, ReplayError, check_writable};
use std::collections::VecDeque;
use std::fmt::Write;
use std::path::PathBuf;

/// The attachment that has a line for each call: the ticks before it, and its name.
const INTERRUPTIONS: &str = "interruptions";
const NAMES: [(Call, &str); 4] = [
    (Call::Interrupted(Interruption::FocusLost), "focus-lost"),
    (Call::Interrupted(Interruption::Stalled), "stalled"),
    (Call::Interrupted(Interruption::GamepadLost), "gamepad-lost"),
    (Call::MayClose, "close"),
];

/// What can change a game between its ticks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Call {
    Interrupted(Interruption),
    MayClose,
}

impl Call {
    /// Gives whether the game agrees.
    fn make(self, game: &mut dyn Game) -> bool {
        match self {
            Self::Interrupted(cause) => game.interrupted(cause),
            Self::MayClose => return game.may_close(),
        }
        true
    }
}

#[derive(Default)]
pub(crate) enum Tape {
    #[default]
    Off,
    Recording(Box<Replay>, String),
    Playing(Box<Playback>, VecDeque<(u64, Call)>),
}

impl Tape {
    /// The tape that the flags ask for. A recording that could not be saved fails now, rather than
    /// after the game.
    pub(crate) fn from_flags(app: &App, seed: u64) -> Result<Self, Error> {
        if let Some(path) = &app.tape.replay {
            return Replay::load(path)
                .and_then(|replay| Self::playing(app, replay))
                .map_err(Error::replaying(path));
        }
        let Some(path) = &app.tape.record else {
            return Ok(Self::Off);
        };
        check_writable(path).map_err(Error::writing(path))?;
        Ok(Self::recording(app, seed))
    }

    pub(crate) fn recording(app: &App, seed: u64) -> Self {
        Self::Recording(
            Replay::new(
                &app.title,
                app.rules_version.unwrap_or(0),
                app.tick_rate,
                seed,
            )
            .into(),
            String::new(),
        )
    }

    pub(crate) fn playing(app: &App, replay: Replay) -> Result<Self, ReplayError> {
        replay.check_game(&app.title, app.rules_version.unwrap_or(0))?;
        let read = |line: &str| {
            let (tick, name) = line.split_once(' ')?;
            Some((
                tick.parse().ok()?,
                NAMES.iter().find(|named| named.1 == name)?.0,
            ))
        };
        let text = String::from_utf8_lossy(replay.attachment(INTERRUPTIONS).unwrap_or_default());
        let interruptions = text.lines().map(read).collect::<Option<_>>();
        let interruptions =
            interruptions.ok_or(ReplayError::Damaged("its interruptions are malformed"))?;
        Ok(Self::Playing(replay.play().into(), interruptions))
    }

    /// The recording that is being played.
    pub(crate) fn playback(&self) -> Option<&Playback> {
        match self {
            Self::Playing(playback, _) => Some(playback),
            _ => None,
        }
    }

    /// Makes a call, unless the game is following a recording, which has calls of its own. Gives
    /// whether it agrees.
    pub(crate) fn call(&mut self, game: &mut dyn Game, call: Call) -> bool {
        match (self, NAMES.iter().find(|named| named.0 == call)) {
            (Self::Playing(..), Some(_)) => return true,
            (Self::Recording(replay, lines), Some((_, name))) => {
                // If no tick follows, the last hash must be from before this.
                replay.finish(game.state_hash());
                let _ = writeln!(lines, "{} {name}", replay.ticks());
            }
            _ => {}
        }
        call.make(game)
    }

    /// The input for the next tick, or `None` at the end of a recording.
    pub(crate) fn before_tick(&mut self, game: &mut dyn Game, live: Input) -> Option<Input> {
        let Self::Playing(playback, interruptions) = self else {
            return Some(live);
        };
        while let Some((_, call)) =
            interruptions.pop_front_if(|next| next.0 <= playback.ticks_played())
        {
            call.make(game);
        }
        playback.next_input()
    }

    pub(crate) fn after_tick(
        &mut self,
        game: &dyn Game,
        input: &Input,
        has_quit: bool,
    ) -> Result<(), ReplayError> {
        match self {
            Self::Off => {}
            Self::Recording(replay, _) => replay.record(input, || game.state_hash()),
            Self::Playing(playback, _) => {
                playback.check(|| game.state_hash())?;
                has_quit.then(|| playback.check_finished()).transpose()?;
            }
        }
        Ok(())
    }

    /// What has been recorded so far, ending with the hash of `game`.
    pub(crate) fn recorded(&self, game: Option<&dyn Game>) -> Option<Replay> {
        let Self::Recording(replay, lines) = self else {
            return None;
        };
        let mut replay = Replay::clone(replay);
        game.into_iter()
            .for_each(|game| replay.finish(game.state_hash()));
        replay.attach(INTERRUPTIONS, lines.as_bytes());
        Some(replay)
    }

    /// Writes the file that `--record` names.
    pub(crate) fn save(&self, app: &App, game: Option<&dyn Game>) -> Result<(), Error> {
        let Some((replay, path)) = self.recorded(game).zip(app.tape.record.as_ref()) else {
            return Ok(());
        };
        replay.save(path).map_err(Error::writing(path))?;
        log::info!("saved {}", path.display());
        Ok(())
    }
}
