//! Testing a game with no window.

use crate::render::Renderer;
use crate::stage::tape::Tape;
use crate::stage::{Mode, Stage};
use crate::{
    App, Audio, Button, Edit, Error, Game, Image, Interruption, KeyCode, Mixer, Pad, Replay,
    ReplayError, Rumble, Vec2,
};
use beamline_draw::DrawList;
use std::time::{Duration, Instant};

const SAMPLE_RATE: u32 = 48_000;
/// In seconds. An hour of samples takes 1.4 GB.
const LONGEST_LISTEN: f32 = 3600.0;

/// A game loop that is stepped by hand, for tests. It needs no display, and no Vulkan driver unless
/// the game has WGSL of its own.
///
/// ```
/// # use beamline::prelude::*;
/// # #[derive(Default)]
/// # struct Ship(Snapshots<Vec2>);
/// # impl Game for Ship {
/// #     fn tick(&mut self, context: &mut Context) {
/// #         self.0.advance(|at| *at += context.actions().direction() * 100.0 * context.dt());
/// #     }
/// #     fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
/// #         canvas.fill_circle(self.0.at(frame.alpha).value(), 30.0, Color::WHITE);
/// #     }
/// # }
/// let mut ship = Ship::default();
/// let mut test = Headless::new(&App::new("Ship"));
/// test.press(KeyCode::ArrowRight);
/// test.ticks(&mut ship, 240);
/// assert_eq!(ship.0.current().round(), vec2(200.0, 0.0));
/// assert!(test.screenshot()?.pixel(200, 10)[0] > 200);
/// # Ok::<(), beamline::Error>(())
/// ```
pub struct Headless {
    app: App,
    stage: Stage,
    list: DrawList,
    mixer: Mixer,
    /// Opened when it is first needed.
    renderer: Option<Renderer>,
}

impl Headless {
    /// Takes the field, buttons, seed, resources, tick rate, size and renderer settings of `app`.
    pub fn new(app: &App) -> Self {
        let seed = app.seed.unwrap_or(0);
        let tape = match app.rules_version {
            Some(_) => Tape::recording(app, seed),
            None => Tape::Off,
        };
        Self::with(app, seed, tape)
    }

    fn with(app: &App, seed: u64, tape: Tape) -> Self {
        let mut stage = Stage::new(app, Mode::Headless, seed, tape);
        let (audio, mixer) = Audio::with_mixer(SAMPLE_RATE);
        stage.context.audio = audio;
        let mut list = DrawList::default();
        list.begin(app.headless_size());
        Self {
            app: app.clone(),
            stage,
            list,
            mixer,
            renderer: None,
        }
    }

    /// Plays all of a recording on a new game, and fails if its [hash](Game::state_hash) ever
    /// differs.
    pub fn replay(app: &App, game: &mut impl Game, replay: Replay) -> Result<Self, ReplayError> {
        let mut test = Self::with(app, 0, Tape::playing(app, replay)?);
        while !test.has_quit() {
            test.stage.tick(game);
        }
        test.ticks(game, 0);
        match test.stage.divergence.take() {
            Some(divergence) => Err(divergence),
            None => Ok(test),
        }
    }

    /// Puts a key or button down, until it is released.
    pub fn press(&mut self, button: impl Into<Button>) {
        self.push(button, 1.0);
    }

    /// Lets it up.
    pub fn release(&mut self, button: impl Into<Button>) {
        self.push(button, 0.0);
    }

    /// Presses and releases it, so that it is down for the next tick alone.
    pub fn tap(&mut self, button: impl Into<Button> + Copy) {
        self.press(button);
        self.release(button);
    }

    /// Moves it part of the way, from 0 to 1, as a stick or trigger can. A gamepad's button is the
    /// first gamepad's.
    pub fn push(&mut self, button: impl Into<Button>, amount: f32) {
        self.stage.context.controls.push(0, button.into(), amount);
    }

    /// The same for a button of any gamepad. They are numbered from 0, like the players whom they
    /// [serve](App::bind_for).
    pub fn push_on(&mut self, gamepad: usize, button: Pad, amount: f32) {
        self.stage
            .context
            .controls
            .push(gamepad, button.into(), amount);
    }

    /// Pulls out a gamepad, which releases its buttons and [interrupts](Interruption::GamepadLost)
    /// the game.
    pub fn unplug(&mut self, game: &mut impl Game, gamepad: usize) {
        self.stage.context.controls.release_gamepad(gamepad);
        self.stage.interrupt(game, Interruption::GamepadLost);
    }

    /// The last rumble that a gamepad was asked for since this was last called.
    pub fn take_rumble(&mut self, gamepad: usize) -> Option<Rumble> {
        let context = &mut self.stage.context;
        context.rumbles[context.controls.player_of_gamepad(gamepad)].take()
    }

    /// Types for the next tick. As in a window, it is lost unless the last tick was
    /// [taking text](crate::Context::typing).
    pub fn type_text(&mut self, text: &str) {
        self.edit(Edit::Text(text.to_owned()));
    }

    /// The same for any step of typing.
    pub fn edit(&mut self, edit: Edit) {
        self.stage.context.typing.push(edit);
    }

    /// Has a key type another character than on a US keyboard, for its
    /// [label](crate::Context::label).
    pub fn relabel(&mut self, key: KeyCode, typed: char) {
        self.stage.context.layout.learn(key, typed);
    }

    /// The title that a window would have.
    pub fn title(&self) -> &str {
        &self.stage.context.wishes.title
    }

    /// Moves the mouse to a point of the field.
    pub fn point(&mut self, at: Vec2) {
        self.stage.context.controls.pointer = Some(at);
    }

    /// Interrupts the game, as a window would.
    pub fn interrupt(&mut self, game: &mut impl Game, cause: Interruption) {
        let controls = &mut self.stage.context.controls;
        match cause {
            Interruption::GamepadLost => controls.release_gamepad(0),
            Interruption::Stalled => controls.forget_presses_until(Instant::now()),
            _ => {}
        }
        self.stage.interrupt(game, cause);
    }

    /// Gives the game's interface an event, on the next frame.
    #[cfg(feature = "egui")]
    pub fn ui_event(&mut self, event: egui::Event) {
        self.stage.gui.input.events.push(event);
    }

    /// Runs exactly this many ticks, and draws the state after the last.
    pub fn ticks(&mut self, game: &mut impl Game, count: u32) {
        for _ in 0..count {
            self.stage.tick(game);
        }
        let size = self.app.headless_size();
        self.stage.still(game, size, &mut self.list);
    }

    /// Runs one frame that comes `elapsed` after the last: the ticks that are due, and a drawing
    /// between the last two.
    pub fn step(&mut self, game: &mut impl Game, elapsed: Duration) {
        let size = self.app.headless_size();
        self.stage.frame(game, elapsed, size, &mut self.list);
    }

    /// Reads again each [loaded](crate::Resources::load) file that has changed, as a window does by
    /// itself. Gives the error of each that is now broken.
    pub fn reload(&mut self) -> Vec<String> {
        let reloader = &mut self.stage.reloader;
        reloader.look_now(&mut self.stage.context.resources);
        reloader
            .errors
            .iter()
            .map(|(_, error)| error.clone())
            .collect()
    }

    /// Whether the game has asked to quit. No tick runs after that.
    pub fn has_quit(&self) -> bool {
        self.stage.context.wants_to_quit
    }

    /// All that has been played, if the app is [replayable](App::replayable).
    pub fn recording(&self, game: &impl Game) -> Option<Replay> {
        self.stage.tape.recorded(Some(game))
    }

    /// The next `seconds` of sound, as left and right samples at 48 kHz. Whatever the game has
    /// played since the last call starts now. One call gives an hour at most.
    pub fn listen(&mut self, seconds: f32) -> Vec<[f32; 2]> {
        let samples = (seconds.clamp(0.0, LONGEST_LISTEN) * SAMPLE_RATE as f32) as u32;
        (0..samples).map(|_| self.mixer.next_frame()).collect()
    }

    /// Sends the last frame through the renderer's passes, as a window would. An afterimage needs
    /// that of every frame.
    pub fn render(&mut self) -> Result<(), Error> {
        let renderer = opened(&mut self.renderer, &self.app)?;
        loop {
            if let Some(shown) = renderer.show(&self.list).map_err(Error::Renderer)? {
                self.stage.tracing.close_frame(&shown);
                return Ok(());
            }
        }
    }

    /// The picture of the last frame.
    pub fn screenshot(&mut self) -> Result<Image, Error> {
        let renderer = opened(&mut self.renderer, &self.app)?;
        renderer.screenshot(&self.list).map_err(Error::Renderer)
    }

    /// Shuts the renderer down. It fails if the app has a setting that cannot be, or if the run was
    /// [validated](App::validated) and anything was found.
    pub fn finish(mut self) -> Result<(), Error> {
        self.renderer = None;
        self.app.check()?;
        self.app.check_validation()
    }
}

impl std::fmt::Debug for Headless {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Headless")
            .field("app", &self.app)
            .finish_non_exhaustive()
    }
}

fn opened<'a>(place: &'a mut Option<Renderer>, app: &App) -> Result<&'a mut Renderer, Error> {
    match place {
        Some(renderer) => Ok(renderer),
        None => {
            app.check()?;
            let renderer = Renderer::headless(&app.render_settings()).map_err(Error::Renderer)?;
            Ok(place.insert(renderer))
        }
    }
}
