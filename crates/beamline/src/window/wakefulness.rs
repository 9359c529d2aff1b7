//! Keeping the screen on while a game is played, and no longer.

use beamline_desktop::{Handles, IdleInhibitor};
use std::time::{Duration, Instant};

/// How long the screen is kept on after the game has asked, which it does in every tick.
const AFTER_REQUEST: Duration = Duration::from_secs(1);
/// The same after a gamepad has moved. One that is held still sends nothing.
#[cfg(feature = "gamepad")]
const AFTER_GAMEPAD: Duration = Duration::from_secs(60);

pub(super) struct Wakefulness {
    inhibitor: IdleInhibitor,
    until: Option<Instant>,
}

impl Wakefulness {
    pub(super) fn new(window: &Handles) -> Self {
        Self {
            inhibitor: IdleInhibitor::new(window),
            until: None,
        }
    }

    pub(super) fn note_request(&mut self) {
        self.hold(AFTER_REQUEST);
    }

    #[cfg(feature = "gamepad")]
    pub(super) fn note_gamepad(&mut self) {
        self.hold(AFTER_GAMEPAD);
    }

    fn hold(&mut self, time: Duration) {
        self.until = self.until.max(Some(Instant::now() + time));
    }

    /// Call it a few times a second, with or without frames.
    pub(super) fn check(&mut self) {
        self.inhibitor
            .set(self.until.is_some_and(|until| Instant::now() < until));
    }
}
