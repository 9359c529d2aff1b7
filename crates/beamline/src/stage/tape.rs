//! Recording a game's input as it is played, and feeding a recording back to it.
//!
//! Three things can change a game: the input of its ticks, what else they can read, and the
//! [`Call`]s between them. A replay holds the first itself, and the others as text attachments.

use super::context::Context;
use super::events::{Player, Recorder};
use crate::{App, Error, Game, Input, Interruption, Playback, Replay, ReplayError, check_writable};
use std::collections::VecDeque;
use std::fmt::Write;

/// The attachment that has a line for each call: the ticks before it, and its name.
const INTERRUPTIONS: &str = "interruptions";
/// The attachment for what else ticks can read. The first release wrote none.
const EVENTS: &str = "events";
/// The calls that are recorded, by their names in that attachment.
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
            Self::Interrupted(cause) => {
                game.interrupted(cause);
                true
            }
            Self::MayClose => game.may_close(),
        }
    }

    fn name(self) -> Option<&'static str> {
        let (_, name) = NAMES.into_iter().find(|(call, _)| *call == self)?;
        Some(name)
    }

    fn named(wanted: &str) -> Option<Self> {
        let (call, _) = NAMES.into_iter().find(|(_, name)| *name == wanted)?;
        Some(call)
    }
}

/// A call in a recording.
pub(crate) struct Cue {
    ticks_before: u64,
    call: Call,
}

impl Cue {
    fn read(line: &str) -> Option<Self> {
        let (ticks, name) = line.split_once(' ')?;
        Some(Self {
            ticks_before: ticks.parse().ok()?,
            call: Call::named(name)?,
        })
    }
}

pub(crate) enum Tape {
    Off,
    Recording {
        replay: Box<Replay>,
        /// The text of the attachment so far.
        calls: String,
        events: Box<Recorder>,
    },
    Playing {
        playback: Box<Playback>,
        /// The calls that are still to be made.
        cues: VecDeque<Cue>,
        events: Option<Box<Player>>,
    },
}

impl Tape {
    /// The tape that the flags ask for. A recording that could not be saved fails now, rather than
    /// after the game.
    pub(crate) fn from_flags(app: &App, seed: u64) -> Result<Self, Error> {
        if let Some(path) = &app.tape.replay {
            let replay = Replay::load(path).map_err(Error::replaying(path))?;
            return Self::playing(app, replay).map_err(Error::replaying(path));
        }
        if let Some(path) = &app.tape.record {
            check_writable(path).map_err(Error::writing(path))?;
            return Ok(Self::recording(app, seed));
        }
        Ok(Self::Off)
    }

    pub(crate) fn recording(app: &App, seed: u64) -> Self {
        let rules_version = app.rules_version.unwrap_or(0);
        Self::Recording {
            replay: Box::new(Replay::new(&app.title, rules_version, app.tick_rate, seed)),
            calls: String::new(),
            events: Box::default(),
        }
    }

    pub(crate) fn playing(app: &App, replay: Replay) -> Result<Self, ReplayError> {
        replay.check_game(&app.title, app.rules_version.unwrap_or(0))?;
        let calls = String::from_utf8_lossy(replay.attachment(INTERRUPTIONS).unwrap_or_default());
        let Some(cues) = calls.lines().map(Cue::read).collect() else {
            return Err(ReplayError::Damaged("its interruptions are malformed"));
        };
        let events = replay.attachment(EVENTS).map(|text| {
            let player = Player::read(&String::from_utf8_lossy(text));
            player
                .map(Box::new)
                .ok_or(ReplayError::Damaged("its events are malformed"))
        });
        Ok(Self::Playing {
            events: events.transpose()?,
            playback: Box::new(replay.play()),
            cues,
        })
    }

    /// The recording that is being played.
    pub(crate) fn playback(&self) -> Option<&Playback> {
        match self {
            Self::Playing { playback, .. } => Some(playback),
            _ => None,
        }
    }

    /// Makes a call, unless the game is following a recording, which has calls of its own. Gives
    /// whether it agrees.
    pub(crate) fn call(&mut self, game: &mut dyn Game, call: Call) -> bool {
        match (self, call.name()) {
            (Self::Playing { .. }, Some(_)) => return true,
            (Self::Recording { replay, calls, .. }, Some(name)) => {
                // If no tick follows, the last hash must be from before this.
                replay.finish(game.state_hash());
                let _ = writeln!(calls, "{} {name}", replay.ticks());
            }
            _ => {}
        }
        call.make(game)
    }

    /// The input for the next tick, or `None` at the end of a recording.
    pub(crate) fn before_tick(&mut self, game: &mut dyn Game, live: Input) -> Option<Input> {
        let Self::Playing { playback, cues, .. } = self else {
            return Some(live);
        };
        while let Some(cue) = cues.pop_front_if(|cue| cue.ticks_before <= playback.ticks_played()) {
            cue.call.make(game);
        }
        playback.next_input()
    }

    /// Records what else the next tick can read, or puts the recording in its place.
    pub(crate) fn exchange_events(&mut self, context: &mut Context, is_fitted: bool) {
        match self {
            Self::Off => {}
            Self::Recording { events, .. } => events.record(context, is_fitted),
            Self::Playing { events, .. } => {
                context.button = None;
                context.edits.clear();
                if let Some(events) = events {
                    events.play(context);
                }
            }
        }
    }

    /// Whether a recording says how large the field is.
    pub(crate) fn sets_field(&self) -> bool {
        matches!(self, Self::Playing { events: Some(events), .. } if events.sets_field())
    }

    /// Records the tick, or checks that it went as recorded.
    pub(crate) fn after_tick(
        &mut self,
        game: &dyn Game,
        input: &Input,
        has_quit: bool,
    ) -> Result<(), ReplayError> {
        match self {
            Self::Off => {}
            Self::Recording { replay, .. } => replay.record(input, || game.state_hash()),
            Self::Playing { playback, .. } => {
                playback.check(|| game.state_hash())?;
                if has_quit {
                    playback.check_finished()?;
                }
            }
        }
        Ok(())
    }

    /// What has been recorded so far, ending with the hash of `game`.
    pub(crate) fn recorded(&self, game: Option<&dyn Game>) -> Option<Replay> {
        let Self::Recording {
            replay,
            calls,
            events,
        } = self
        else {
            return None;
        };
        let mut replay = Replay::clone(replay);
        if let Some(game) = game {
            replay.finish(game.state_hash());
        }
        replay.attach(INTERRUPTIONS, calls.as_bytes());
        replay.attach(EVENTS, events.text.as_bytes());
        Some(replay)
    }

    /// Writes the file that `--record` names.
    pub(crate) fn save(&self, app: &App, game: Option<&dyn Game>) -> Result<(), Error> {
        let (Some(replay), Some(path)) = (self.recorded(game), &app.tape.record) else {
            return Ok(());
        };
        replay.save(path).map_err(Error::writing(path))?;
        log::info!("saved {}", path.display());
        Ok(())
    }
}
