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
        while let Some(change) = self
            .replay
            .changes
            .get(self.next_change)
            .filter(|change| change.tick <= self.tick)
        {
            self.input.players[usize::from(change.player)] = change.actions;
            self.next_change += 1;
        }
        if let Ok(index) = self
            .replay
            .pointers
            .binary_search_by_key(&self.tick, |moved| moved.0)
        {
            self.input.pointer = self.replay.pointers[index].1;
        }
        self.tick += 1;
        Some(self.input)
    }

    /// Compares the state after the tick just played with the recording, if a hash was stored for
    /// it.
    pub fn check(&self, hash: impl FnOnce() -> u64) -> Result<(), ReplayError> {
        let checks = &self.replay.checks;
        match checks.binary_search_by_key(&self.tick, |check| check.0) {
            Ok(index) if checks[index].1 != hash() => Err(self.divergence()),
            _ => Ok(()),
        }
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
        let last_check = self.replay.checks.iter().rfind(|check| check.0 < self.tick);
        ReplayError::Diverged {
            after: last_check.map_or(0, |check| check.0),
            by: self.tick,
        }
    }

    /// How many ticks have been played.
    pub fn ticks_played(&self) -> u64 {
        self.tick
    }

    /// Whether every tick has been played.
    pub fn is_finished(&self) -> bool {
        self.tick >= self.replay.ticks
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
            let mut playback = recorded().0.play();
            let error = (1..=300).find_map(|tick| {
                playback.next_input();
                playback
                    .check(|| if tick < astray { tick } else { 0 })
                    .err()
            });
            assert!(
                matches!(error, Some(ReplayError::Diverged { after, by }) if (after, by) == bracket)
            );
        }
    }
}
