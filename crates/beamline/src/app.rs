//! Setting up and starting a run.

use crate::capture::CaptureSystem;
use crate::controls::Controls;
use crate::stage::Stage;
use crate::{
    Action, Audio, Button, DEFAULT_TICK_RATE, Error, Flags, Game, Resources, Timeouts, UVec2, check_writable, headless,
    save_png, window,
};
use beamline_vk::{Config, Validation};
use signal_hook::consts::{SIGINT, SIGTERM};
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

pub(crate) const DEFAULT_SIZE: UVec2 = UVec2::new(1280, 720);

/// How a game is run: its title, keys, tick rate and flags.
#[derive(Clone, Debug)]
#[must_use]
pub struct App {
    pub(crate) title: String,
    pub(crate) tick_rate: NonZeroU32,
    pub(crate) controls: Controls,
    pub(crate) flags: Flags,
    pub(crate) timeouts: Timeouts,
    pub(crate) length: Option<Duration>,
    validation: Option<Validation>,
    pub(crate) resources: Resources,
}

impl App {
    /// An app with this window title, at 120 ticks a second.
    pub fn new(title: &str) -> Self {
        Self {
            title: title.to_owned(),
            tick_rate: DEFAULT_TICK_RATE,
            controls: Controls::default(),
            flags: Flags::default(),
            timeouts: Timeouts::default(),
            length: None,
            resources: Resources::default(),
            validation: std::env::var_os("BEAMLINE_VALIDATION")
                .is_some_and(|value| value != "0")
                .then(Validation::default),
        }
    }

    /// Sets the ticks per second.
    pub fn tick_rate(self, tick_rate: NonZeroU32) -> Self {
        Self { tick_rate, ..self }
    }

    /// Sets the engine's flags.
    pub fn flags(self, flags: Flags) -> Self {
        Self { flags, ..self }
    }

    /// Sets how long the graphics driver is waited for.
    pub fn timeouts(self, timeouts: Timeouts) -> Self {
        Self { timeouts, ..self }
    }

    /// Starts with resources that were loaded beforehand. More can be added in a tick.
    pub fn resources(self, resources: Resources) -> Self {
        Self { resources, ..self }
    }

    /// Says how long the run will last, where that is known, so that capturing it can show its progress.
    pub fn lasting(self, length: Duration) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Runs under the Vulkan validation layer, whose first message fails the run. `BEAMLINE_VALIDATION=1` does the same.
    pub fn validated(self) -> Self {
        Self { validation: Some(Validation::default()), ..self }
    }

    /// Binds keys or gamepad buttons to an action of the first player.
    pub fn bind(self, action: Action, buttons: &[impl Into<Button> + Copy]) -> Self {
        self.bind_for(0, action, buttons)
    }

    /// Binds buttons to an action of any player. The second gamepad serves the second player, and so on; one whose
    /// player has no gamepad buttons serves the first.
    ///
    /// # Panics
    /// If `player` is [`MAX_PLAYERS`](crate::MAX_PLAYERS) or more.
    pub fn bind_for(mut self, player: usize, action: Action, buttons: &[impl Into<Button> + Copy]) -> Self {
        buttons.iter().for_each(|&button| self.controls.bind(player, action, button.into()));
        self
    }

    /// Runs the game until it quits, its window is closed or the process is interrupted. Call it on the main thread.
    /// A process can run one window in its life.
    pub fn run(self, game: &mut impl Game) -> Result<(), Error> {
        if let Some(path) = &self.flags.screenshot {
            check_writable(path).map_err(Error::writing(path))?;
        }
        LazyLock::force(&INTERRUPTED);
        let mut stage = Stage::new(&self, self.flags.headless);
        stage.tracing.start(&self)?;
        let mut capture = CaptureSystem::start(&self)?;
        let run = if self.flags.headless { headless::run } else { window::run };
        let last_frame = run(&self, &mut stage, capture.queue(), game);
        // Each file is finished, whatever became of the others.
        let (captured, traced) = (capture.finish(), stage.tracing.finish());
        if let (last_frame, Some(path)) = (last_frame?, &self.flags.screenshot) {
            save_png(&last_frame.ok_or(Error::NoScreenshot)?, path)?;
            log::info!("saved {}", path.display());
        }
        captured.and(traced)?;
        self.check_validation()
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

    pub(crate) fn renderer_config(&self) -> Config {
        let mut config = Config::default();
        config.gpu.clone_from(&self.flags.gpu);
        config.present_mode = self.flags.present_mode;
        config.frames_in_flight = self.flags.frames_in_flight;
        config.quality = self.flags.quality.unwrap_or_default();
        config.low_latency = self.flags.low_latency;
        config.timeouts = self.timeouts;
        config.validation.clone_from(&self.validation);
        config
    }

    /// The folder for this game's files, in the platform's usual place: `~/.local/share/TITLE` on Linux.
    pub fn data_folder(&self) -> PathBuf {
        self.folder(directories::ProjectDirs::data_dir)
    }

    /// The folder for this game's settings: `~/.config/TITLE` on Linux.
    pub fn config_folder(&self) -> PathBuf {
        self.folder(directories::ProjectDirs::config_dir)
    }

    fn folder(&self, which: fn(&directories::ProjectDirs) -> &std::path::Path) -> PathBuf {
        let name: String = self.title.chars().map(|c| if c.is_alphanumeric() { c } else { '-' }).collect();
        let folders = directories::ProjectDirs::from("", "", &name);
        folders.map_or_else(|| std::env::temp_dir().join(name), |folders| which(&folders).to_owned())
    }

    /// Whether the run should end, now that it has drawn this many frames.
    pub(crate) fn is_over(&self, frames: u64) -> bool {
        self.flags.frames.is_some_and(|limit| frames >= limit.get()) || INTERRUPTED.load(Ordering::Relaxed)
    }
}

/// Set by the first Ctrl+C, so that the run ends in order and the game can save. A second one kills as usual.
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        let registered = signal_hook::flag::register_conditional_default(signal, flag.clone())
            .and_then(|_| signal_hook::flag::register(signal, flag.clone()));
        if let Err(error) = registered {
            log::warn!("an interrupt will end the game without saving: {error}");
        }
    }
    flag
});

/// Sends the log to standard error, at the level in `RUST_LOG` or else `info`. It does nothing if there is a logger.
pub fn init_logging() {
    let quiet = ["winit", "sctk_adwaita", "tracing", "calloop", "gilrs", "naga", "egui_winit", "arboard"];
    let logger = simple_logger::SimpleLogger::new().with_level(log::LevelFilter::Info).env();
    let _ = quiet.iter().fold(logger, |logger, module| logger.with_module_level(module, log::LevelFilter::Off)).init();
}
