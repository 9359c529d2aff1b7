//! What a game implements, and what it is given.

use crate::controls::Controls;
use crate::{Action, Audio, Button, Canvas, Input, Quality, Resources};

/// A game: rules that advance in equal ticks, and a way to draw them.
pub trait Game {
    /// Advances by one tick. A frame may run none of these, or several.
    fn tick(&mut self, context: &mut Context);

    /// Draws a frame between the last two ticks. It cannot change the game, so the frame rate cannot either.
    fn draw(&self, canvas: &mut Canvas, frame: &Frame);

    /// The player cannot see or steer the game. Most games pause here.
    fn interrupted(&mut self, _cause: Interruption) {}

    /// The player wants to close the window. A game that says no can ask a question, and [quit](Context::quit) later.
    fn may_close(&mut self) -> bool {
        true
    }

    /// Whether [`ui`](Self::ui) should run. While it does not, egui costs nothing.
    #[cfg(feature = "egui")]
    fn has_ui(&self) -> bool {
        false
    }

    /// Builds an interface, once in each frame between the ticks and the drawing. It is drawn over the game, through the
    /// same [`Look`](crate::Look).
    #[cfg(feature = "egui")]
    fn ui(&mut self, _ui: &mut egui::Ui, _context: &mut Context) {}
}

/// Why [`Game::interrupted`] was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interruption {
    /// The window lost the keyboard. Every key has been released.
    FocusLost,
    /// No frame was shown for a long time: the window was hidden, the machine slept, or the driver was stuck. The
    /// game did not advance meanwhile, and is about to again.
    Stalled,
    /// The gamepad that was last used has been unplugged. Its buttons have been released.
    GamepadLost,
}

/// What a tick may read and ask for.
#[derive(Debug)]
pub struct Context {
    pub(crate) input: Input,
    pub(crate) dt: f32,
    pub(crate) resources: Resources,
    pub(crate) is_headless: bool,
    pub(crate) wants_to_quit: bool,
    pub(crate) marker: beamline_trace::Marker,
    pub(crate) controls: Controls,
    pub(crate) button: Option<Button>,
    pub(crate) audio: Audio,
    pub(crate) speed: f32,
    pub(crate) quality: Option<Quality>,
    pub(crate) is_fullscreen: bool,
    pub(crate) wants_fullscreen: Option<bool>,
}

impl Context {
    /// What the players do during this tick.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The button that went down just before this tick, bound or not. It is for screens that rebind them.
    pub fn pressed_button(&self) -> Option<Button> {
        self.button
    }

    /// Replaces the buttons of one player's action.
    ///
    /// # Panics
    /// If `player` is [`MAX_PLAYERS`](crate::MAX_PLAYERS) or more.
    pub fn rebind(&mut self, player: usize, action: Action, buttons: impl IntoIterator<Item = Button>) {
        self.controls.unbind(player, action);
        buttons.into_iter().for_each(|button| self.controls.bind(player, action, button));
    }

    /// Where to send sound. It is silent when headless, with `--mute`, or without the `sound` feature.
    pub fn audio(&self) -> &Audio {
        &self.audio
    }

    /// Runs ticks faster or slower than real time, by a factor from 0.1 to 4. They are the same ticks, so replays hold.
    pub fn set_speed(&mut self, speed: f32) {
        self.speed = if speed.is_nan() { 1.0 } else { speed.clamp(0.1, 4.0) };
    }

    /// Sets a window's quality tier, or with `None` lets the engine choose.
    pub fn set_quality(&mut self, quality: Option<Quality>) {
        self.quality = quality;
    }

    /// Whether the window fills the screen.
    pub fn is_fullscreen(&self) -> bool {
        self.is_fullscreen
    }

    /// Asks for the window to fill the screen, or not to.
    pub fn set_fullscreen(&mut self, is_fullscreen: bool) {
        self.wants_fullscreen = Some(is_fullscreen);
    }

    /// The length of a tick in seconds. It never changes.
    pub fn dt(&self) -> f32 {
        self.dt
    }

    /// The game's textures. Change them at transitions, such as the start of a level.
    pub fn resources(&mut self) -> &mut Resources {
        &mut self.resources
    }

    /// Whether there is no window, and so nobody to answer a menu.
    pub fn is_headless(&self) -> bool {
        self.is_headless
    }

    /// Leaves a short note on this frame in the trace, such as the name of what is being loaded.
    pub fn mark(&mut self, note: impl std::fmt::Display) {
        self.marker.push(note);
    }

    /// Ends the run after this tick and one last frame.
    pub fn quit(&mut self) {
        self.wants_to_quit = true;
    }
}

/// The moment that a frame shows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// How far it lies between the previous snapshot (0) and the current one (1).
    pub alpha: f32,
    /// Seconds of game time since the start, for animation that has no state.
    pub time: f64,
    /// The tier that it is drawn at. At a low one, a game may thin out scenery that the player need not read.
    pub quality: crate::Quality,
}
