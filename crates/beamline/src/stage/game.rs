//! What a game implements.

use crate::{Canvas, Context};

/// A game: rules that advance in equal ticks, and a way to draw them.
pub trait Game {
    /// Advances by one tick. A frame may run none of these, or several.
    fn tick(&mut self, context: &mut Context);

    /// Draws a frame between the last two ticks, on a canvas that shows the
    /// [field](crate::App::field). It cannot change the game, so the frame rate cannot either.
    fn draw(&self, canvas: &mut Canvas, frame: &Frame);

    /// The player cannot see or steer the game. Most games pause here.
    fn interrupted(&mut self, _cause: Interruption) {}

    /// The player wants to close the window. A game that says no can ask a question, and
    /// [quit](Context::quit) later.
    fn may_close(&mut self) -> bool {
        true
    }

    /// A [fingerprint](crate::state_hash) of what matters in the game. With one, a
    /// [replay](crate::App::replayable) that goes differently fails, and says within which second.
    fn state_hash(&self) -> u64 {
        0
    }

    /// Whether [`ui`](Self::ui) should run on this frame. While it does not, egui costs nothing.
    #[cfg(feature = "egui")]
    fn has_ui(&self) -> bool {
        true
    }

    /// Builds an interface, once in each frame between the ticks and the drawing. It is drawn over
    /// the game, through the same [`Look`](crate::Look). Clicks and keys that it takes do not reach
    /// the game, and no replay holds them.
    #[cfg(feature = "egui")]
    fn ui(&mut self, _ui: &mut egui::Ui, context: &mut Context) {
        context.lacks_ui = true;
    }
}

/// Why [`Game::interrupted`] was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interruption {
    /// The window lost the keyboard. Every key has been released.
    FocusLost,
    /// No frame was shown for a long time: the window was hidden, the machine slept, or the driver
    /// was stuck. The game did not advance meanwhile, and is about to again.
    Stalled,
    /// The gamepad that was last used has been unplugged. Its buttons have been released.
    GamepadLost,
    /// The system is ending the process, as when it is quit from the Dock on macOS, and
    /// [`App::run`](crate::App::run) will not return. Save now.
    Terminated,
}

/// The moment that a frame shows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// How far it lies between the previous snapshot (0) and the current one (1). Pass it to
    /// [`Snapshots::at`](crate::Snapshots::at).
    pub alpha: f32,
    /// Seconds of game time since the start, for animation that has no state.
    pub time: f64,
    /// The tier that it is drawn at. At a low one, a game may thin out scenery that the player need
    /// not read.
    pub quality: crate::Quality,
}
