//! Setting up and starting a run.

mod error;
pub(crate) mod flags;
mod signals;

pub use error::Error;
pub use flags::Flags;

use crate::capture::CaptureSystem;
use crate::headless;
use crate::input::Controls;
use crate::render::{Settings, Validation};
use crate::stage::Stage;
use crate::stage::tape::{Tape, TapeFlags};
use crate::{
    Action, Audio, Button, DEFAULT_TICK_RATE, Game, Resources, Timeouts, UVec2, Vec2,
    check_writable, save_png, window,
};
use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;
use std::time::Duration;

/// The default field, and what the first window fits within.
const DEFAULT_SIZE: Vec2 = Vec2::new(1280.0, 720.0);
const MAX_TICK_RATE: u32 = 10_000;

/// How a game is run: its title, field, buttons, tick rate and flags.
///
/// ```
/// # use beamline::prelude::*;
/// const JUMP: Action = Action::new(0);
///
/// let app = App::new("Hop").field(vec2(800.0, 600.0)).bind(JUMP, &[KeyCode::Space]).bind(JUMP, &[Pad::South]);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct App {
    pub(crate) title: String,
    pub(crate) tick_rate: NonZeroU32,
    pub(crate) field: Option<Vec2>,
    pub(crate) seed: Option<u64>,
    pub(crate) rules_version: Option<u32>,
    pub(crate) tape: TapeFlags,
    /// Whether the flags have been given, so that the command line is not to be read.
    pub(crate) has_flags: bool,
    pub(crate) controls: Controls,
    pub(crate) flags: Flags,
    pub(crate) timeouts: Timeouts,
    pub(crate) length: Option<Duration>,
    pub(crate) validation: Option<Validation>,
    pub(crate) resources: Resources,
}

impl App {
    /// An app at 120 ticks a second. The title names its window, its folders and its replays.
    pub fn new(title: &str) -> Self {
        Self {
            title: title.to_owned(),
            tick_rate: DEFAULT_TICK_RATE,
            field: Some(DEFAULT_SIZE),
            seed: None,
            rules_version: None,
            tape: TapeFlags::default(),
            has_flags: false,
            controls: Controls::with_directions(),
            flags: Flags::default(),
            timeouts: Timeouts::default(),
            length: None,
            resources: Resources::default(),
            validation: std::env::var_os("BEAMLINE_VALIDATION")
                .is_some_and(|value| value != "0")
                .then(Validation::default),
        }
    }

    /// Sets the ticks per second, from 1 to 10,000.
    pub fn tick_rate(self, ticks_per_second: u32) -> Self {
        Self {
            tick_rate: NonZeroU32::new(ticks_per_second.min(MAX_TICK_RATE))
                .unwrap_or(NonZeroU32::MIN),
            ..self
        }
    }

    /// Sets the size of the field, which is 1280 by 720 by default. Drawing and the pointer are in
    /// its units, from its top left, whatever the window's size and density. It is centred and as
    /// large as fits, and only the backdrop shows beyond it.
    pub fn field(self, size: Vec2) -> Self {
        Self {
            field: Some(if size.is_finite() && size.min_element() > 0.0 {
                size
            } else {
                DEFAULT_SIZE
            }),
            ..self
        }
    }

    /// Does without a field: drawing and the pointer are in the pixels of the whole window.
    pub fn unfitted(self) -> Self {
        Self {
            field: None,
            ..self
        }
    }

    /// Sets where the game's [random numbers](crate::Context::rng) start, unless `--seed` or a
    /// replay says otherwise.
    pub fn seed(self, seed: u64) -> Self {
        Self {
            seed: Some(seed),
            ..self
        }
    }

    /// Gives a [launched](Self::launch) game the flags `--record FILE` and `--replay FILE`. A
    /// replay holds the seed, the input and the interruptions, so ticks must depend on nothing
    /// else. Raise `rules_version` whenever the same input would play out differently; older
    /// replays are then refused, with the reason.
    pub fn replayable(self, rules_version: u32) -> Self {
        Self {
            rules_version: Some(rules_version),
            ..self
        }
    }

    /// Sets the engine's flags, in place of reading the command line.
    pub fn flags(self, flags: Flags) -> Self {
        Self {
            flags,
            has_flags: true,
            ..self
        }
    }

    /// Sets how long the graphics driver is waited for.
    pub fn timeouts(self, timeouts: Timeouts) -> Self {
        Self { timeouts, ..self }
    }

    /// Starts with resources that were loaded beforehand. More can be added in a tick.
    pub fn resources(self, resources: Resources) -> Self {
        Self { resources, ..self }
    }

    /// Says how long the run will last, where that is known, so that capturing it can show its
    /// progress.
    pub fn lasting(self, length: Duration) -> Self {
        Self {
            length: Some(length),
            ..self
        }
    }

    /// Runs under the Vulkan validation layer, whose first message fails the run.
    /// `BEAMLINE_VALIDATION=1` does the same.
    pub fn validated(self) -> Self {
        Self {
            validation: Some(Validation::default()),
            ..self
        }
    }

    /// Adds keys, mouse buttons or gamepad buttons to an action of the first player.
    pub fn bind(self, action: Action, buttons: &[impl Into<Button> + Copy]) -> Self {
        self.bind_for(0, action, buttons)
    }

    /// Binds buttons to an action of any player. The second gamepad serves the second player, and
    /// so on; one whose player has no gamepad buttons serves the first.
    ///
    /// # Panics
    /// If `player` is [`MAX_PLAYERS`](crate::MAX_PLAYERS) or more.
    pub fn bind_for(
        mut self,
        player: usize,
        action: Action,
        buttons: &[impl Into<Button> + Copy],
    ) -> Self {
        buttons
            .iter()
            .for_each(|&button| self.controls.bind(player, action, button.into()));
        self
    }

    /// Takes every button from an action of the first player, such as a built-in direction.
    pub fn unbind(mut self, action: Action) -> Self {
        self.controls.unbind(0, action);
        self
    }

    /// Runs the game until it quits, its window is closed or the process is interrupted. Call it on
    /// the main thread. A process can run one window in its life. Most games
    /// [`launch`](Self::launch) instead.
    pub fn run(self, game: &mut impl Game) -> Result<(), Error> {
        if let Some(path) = &self.flags.screenshot {
            check_writable(path).map_err(Error::writing(path))?;
        }
        signals::catch(self.flags.headless);
        let seed = self.seed.unwrap_or_else(|| {
            if self.flags.headless {
                0
            } else {
                RandomState::new().hash_one(())
            }
        });
        let mut stage = Stage::new(
            &self,
            self.flags.headless,
            seed,
            Tape::from_flags(&self, seed)?,
        );
        stage.tracing.start(&self)?;
        let mut capture = CaptureSystem::start(&self)?;
        let run = if self.flags.headless {
            headless::run
        } else {
            window::run
        };
        let ended = catch_unwind(AssertUnwindSafe(|| {
            run(&self, &mut stage, capture.queue(), game)
        }));
        // Each file is finished, whatever became of the others.
        let recorded = if ended.is_ok() {
            stage.tape.save(&self, Some(game))
        } else {
            stage.save_after_panic(&self)
        };
        let (captured, traced) = (capture.finish(), stage.tracing.finish());
        let last_frame = ended.unwrap_or_else(|panic| resume_unwind(panic));
        if let (last_frame, Some(path)) = (last_frame?, &self.flags.screenshot) {
            save_png(path, &last_frame.ok_or(Error::NoScreenshot)?)?;
            log::info!("saved {}", path.display());
        }
        recorded.and(captured).and(traced)?;
        if let Some((cause, path)) = stage.divergence.zip(self.tape.replay.as_ref()) {
            return Err(Error::replaying(path)(cause));
        }
        if let Tape::Playing(playback, _) = &stage.tape {
            log::info!(
                "played {} of the replay's {} ticks, and no hash differed",
                playback.ticks_played(),
                playback.replay().ticks()
            );
        }
        self.check_validation()
    }

    /// The size of a window that is given none: the field's shape.
    pub(crate) fn natural_size(&self) -> Vec2 {
        self.field.map_or(DEFAULT_SIZE, |field| {
            (field * (DEFAULT_SIZE / field).min_element()).max(Vec2::ONE)
        })
    }

    pub(crate) fn headless_size(&self) -> UVec2 {
        self.flags
            .size
            .unwrap_or((self.natural_size() + 0.5).as_uvec2())
    }

    pub(crate) fn check_validation(&self) -> Result<(), Error> {
        let first = self.validation.iter().flat_map(Validation::messages).next();
        first.map_or(Ok(()), |message| Err(Error::Validation(message)))
    }

    pub(crate) fn audio(&self, is_headless: bool) -> Audio {
        let is_heard = !is_headless && !self.flags.mute;
        #[cfg(feature = "sound")]
        let open = Audio::open;
        #[cfg(not(feature = "sound"))]
        let open = Audio::default;
        if is_heard { open() } else { Audio::default() }
    }

    pub(crate) fn render_settings(&self) -> Settings {
        Settings {
            gpu: self.flags.gpu.clone(),
            present_mode: self.flags.present_mode,
            frames_in_flight: self.flags.frames_in_flight,
            quality: self.flags.quality.unwrap_or_default(),
            low_latency: self.flags.low_latency,
            timeouts: self.timeouts,
            validation: self.validation.clone(),
        }
    }

    /// The folder for this game's files, in the platform's usual place: `~/.local/share/my-game` on
    /// Linux for the title "My Game". It is made if it is not there.
    pub fn data_folder(&self) -> PathBuf {
        made(self.folder(directories::ProjectDirs::data_dir))
    }

    /// Likewise for its settings: `~/.config/my-game` on Linux.
    pub fn config_folder(&self) -> PathBuf {
        made(self.folder(directories::ProjectDirs::config_dir))
    }

    /// One of the folders inside the data folder. It is not made.
    pub(crate) fn data_subfolder(&self, name: &str) -> PathBuf {
        self.folder(directories::ProjectDirs::data_dir).join(name)
    }

    fn folder(&self, which: fn(&directories::ProjectDirs) -> &std::path::Path) -> PathBuf {
        let name: String = self
            .title
            .chars()
            .map(|c| if c.is_alphanumeric() { c } else { '-' })
            .collect();
        let folders = directories::ProjectDirs::from("", "", &name);
        folders.map_or_else(
            || std::env::temp_dir().join(name),
            |folders| which(&folders).to_owned(),
        )
    }

    /// Whether the run should end, now that it has drawn this many frames.
    pub(crate) fn is_over(&self, frames: u64) -> bool {
        self.flags.frames.is_some_and(|limit| frames >= limit.get()) || signals::is_interrupted()
    }
}

fn made(folder: PathBuf) -> PathBuf {
    // If this fails, so does the first save, with the file's name.
    let _ = std::fs::create_dir_all(&folder);
    folder
}
