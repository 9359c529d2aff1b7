//! What a tick may read and ask for.

use crate::input::Controls;
use crate::{Action, Actions, App, Audio, Button, Input, Quality, Rect, Resources, Rng, Vec2};
use beamline_sim::Speed;

/// The two ways to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Window,
    Headless,
}

/// What a tick may read and ask for.
#[derive(Debug)]
pub struct Context {
    pub(crate) input: Input,
    pub(crate) dt: f32,
    pub(crate) field: Rect,
    pub(crate) rng: Rng,
    pub(crate) resources: Resources,
    pub(crate) is_headless: bool,
    pub(crate) is_replaying: bool,
    pub(crate) is_cursor_visible: bool,
    pub(crate) keeps_awake: bool,
    pub(crate) wants_to_quit: bool,
    pub(crate) marker: beamline_trace::Marker,
    pub(crate) controls: Controls,
    pub(crate) button: Option<Button>,
    pub(crate) audio: Audio,
    pub(crate) speed: Speed,
    pub(crate) quality: Option<Quality>,
    pub(crate) is_fullscreen: bool,
    pub(crate) wants_fullscreen: Option<bool>,
    /// Set by the default [`Game::ui`](crate::Game::ui).
    #[cfg(feature = "egui")]
    pub(crate) lacks_ui: bool,
}

#[cfg(feature = "sound")]
fn open_audio() -> Audio {
    Audio::open()
}

#[cfg(not(feature = "sound"))]
fn open_audio() -> Audio {
    Audio::default()
}

impl Context {
    pub(crate) fn new(app: &App, mode: Mode, dt: f32, seed: u64) -> Self {
        let is_headless = mode == Mode::Headless;
        let is_heard = !is_headless && !app.flags.mute;
        let field_size = app.field.unwrap_or(app.headless_size().as_vec2());
        Self {
            input: Input::default(),
            dt,
            field: Rect::new(Vec2::ZERO, field_size),
            rng: Rng::new(seed),
            resources: app.resources.clone(),
            is_headless,
            is_replaying: false,
            is_cursor_visible: true,
            keeps_awake: false,
            wants_to_quit: false,
            marker: Default::default(),
            controls: app.controls.for_play(),
            button: None,
            audio: if is_heard {
                open_audio()
            } else {
                Audio::default()
            },
            speed: Speed::NORMAL,
            quality: app.flags.quality,
            is_fullscreen: app.flags.fullscreen,
            wants_fullscreen: None,
            #[cfg(feature = "egui")]
            lacks_ui: false,
        }
    }

    /// What the first player does during this tick.
    pub fn actions(&self) -> Actions {
        self.input.player(0)
    }

    /// What every player and the mouse do during this tick.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The length of a tick in seconds. It never changes.
    pub fn dt(&self) -> f32 {
        self.dt
    }

    /// The area that the game is drawn in: its [field](App::field), or the window's pixels if it is
    /// [unfitted](App::unfitted).
    pub fn field(&self) -> Rect {
        self.field
    }

    /// Random numbers that a replay repeats. They start from `--seed` or [`App::seed`], or else
    /// from 0 when headless and at random in a window.
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    /// Where to send sound. It is silent when headless, with `--mute`, or without the `sound`
    /// feature.
    pub fn audio(&self) -> Audio {
        self.audio.clone()
    }

    /// The game's textures, shapes and shaders. Change them at transitions, such as the start of a
    /// level.
    pub fn resources(&mut self) -> &mut Resources {
        &mut self.resources
    }

    /// The button that went down just before this tick, bound or not. It is for screens that rebind
    /// them, and no replay holds it.
    pub fn pressed_button(&self) -> Option<Button> {
        self.button
    }

    /// Replaces the buttons of one player's action.
    ///
    /// # Panics
    /// If `player` is [`MAX_PLAYERS`](crate::MAX_PLAYERS) or more.
    pub fn rebind(
        &mut self,
        player: usize,
        action: Action,
        buttons: impl IntoIterator<Item = Button>,
    ) {
        self.controls.unbind(player, action);
        for button in buttons {
            self.controls.bind(player, action, button);
        }
    }

    /// Runs ticks faster or slower than real time, by a factor from 0.1 to 4. They are the same
    /// ticks, so replays hold.
    pub fn set_speed(&mut self, speed: f32) {
        self.speed = Speed::new(speed);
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

    /// Whether there is no window, and so nobody to answer a menu.
    pub fn is_headless(&self) -> bool {
        self.is_headless
    }

    /// Whether the input comes from a recording. Save no score while it does, and let the rules not
    /// depend on it.
    pub fn is_replaying(&self) -> bool {
        self.is_replaying
    }

    /// Shows or hides the system's mouse cursor over the window.
    pub fn set_cursor_visible(&mut self, is_visible: bool) {
        self.is_cursor_visible = is_visible;
    }

    /// Keeps the screen from blanking for a moment. Call it in each tick of play, or of anything
    /// else that is watched, and not while paused. Using a gamepad keeps it on in any case.
    pub fn keep_screen_on(&mut self) {
        self.keeps_awake = true;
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
