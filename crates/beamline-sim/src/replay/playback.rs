//! Playing a replay, and checking it against its hashes.

use super::error::ReplayError;
use super::recording::Replay;
use crate::Input;

impl Replay {
    /// Starts playing from the first tick.
    pub fn play(self) -> Playback {
        Playback {
            replay: self,
            tick: 0,
            next_change: 0,
            input: Input::default(),
        }
    }
}

/// A position in a [`Replay`].
#[derive(Clone, Debug)]
pub struct Playback {
    replay: Replay,
    tick: u64,
    next_change: usize,
    input: Input,
}

impl Playback {
    /// The input for the next tick, or `None` at the end.
    pub fn next_input(&mut self) -> Option<Input> {
        if self.is_finished() {
            return None;
        }
        let contents = &self.replay.contents;
        while let Some(change) = contents.changes.get(self.next_change)
            && change.tick <= self.tick
        {
            self.input.players[usize::from(change.player)] = change.actions;
            self.next_change += 1;
        }
        let moves = &contents.pointer_moves;
        if let Ok(index) = moves.binary_search_by_key(&self.tick, |moved| moved.tick) {
            self.input.pointer = moves[index].to;
        }
        self.tick += 1;
        Some(self.input)
    }

    /// Compares the state after the tick just played with the recording, if a hash was stored for
    /// it.
    pub fn check(&self, hash: impl FnOnce() -> u64) -> Result<(), ReplayError> {
        match self.stored_hash() {
            Some(stored) if stored != hash() => Err(self.divergence()),
            _ => Ok(()),
        }
    }

    fn stored_hash(&self) -> Option<u64> {
        let checks = &self.replay.contents.checks;
        let found = checks.binary_search_by_key(&self.tick, |check| check.ticks);
        Some(checks[found.ok()?].hash)
    }

    /// Fails unless every tick has been played. Call it if the game ends by itself.
    pub fn check_finished(&self) -> Result<(), ReplayError> {
        if self.is_finished() {
            Ok(())
        } else {
            Err(self.divergence())
        }
    }

    fn divergence(&self) -> ReplayError {
        let checks = &self.replay.contents.checks;
        let last_check = checks.iter().rfind(|check| check.ticks < self.tick);
        ReplayError::Diverged {
            after: last_check.map_or(0, |check| check.ticks),
            by: self.tick,
        }
    }

    /// How many ticks have been played.
    pub fn ticks_played(&self) -> u64 {
        self.tick
    }

    /// Whether every tick has been played.
    pub fn is_finished(&self) -> bool {
        self.tick >= self.replay.contents.ticks
    }

    /// The replay being played.
    pub fn replay(&self) -> &Replay {
        &self.replay
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::replay::recording::recorded;

    #[test]
    fn every_players_input_survives_the_file() {
        let (replay, inputs) = recorded();
        let loaded = Replay::from_bytes(&replay.to_bytes()).unwrap();
        assert_eq!(
            (loaded.game(), loaded.rules_version(), &loaded),
            ("test", 2, &replay)
        );
        let mut playback = loaded.play();
        assert_eq!(
            std::iter::from_fn(|| playback.next_input()).collect::<Vec<_>>(),
            inputs
        );
    }

    #[test]
    fn divergence_is_bracketed_up_to_the_last_tick() {
        for (astray, bracket) in [(130, (120, 240)), (300, (240, 300))] {
            let (replay, _) = recorded();
            let mut playback = replay.play();
            let mut outcome = Ok(());
            while outcome.is_ok() && playback.next_input().is_some() {
                let tick = playback.ticks_played();
                outcome = playback.check(|| if tick < astray { tick } else { 0 });
            }
            let Err(ReplayError::Diverged { after, by }) = outcome else {
                panic!("{outcome:?}");
            };
            assert_eq!((after, by), bracket);
        }
    }
}
