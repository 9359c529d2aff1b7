//! A game as a whole program: its command line, its log and its exit code.

use crate::stage::tape::TapeFlags;
use crate::{App, Flags, Game, Resources};
use clap::{Args, FromArgMatches};
use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

#[derive(Args)]
#[command(about = None, long_about = None)]
struct NoArguments {}

impl App {
    /// Reads the command line, starts the log, [runs](Self::run) the game and reports any error.
    /// Return it from `main`.
    pub fn launch(self, game: impl Game) -> ExitCode {
        self.launch_with(|_| Ok(game))
    }

    /// The same for a game that has something to load. An error from `load` is reported like the
    /// engine's own.
    ///
    /// ```no_run
    /// # use beamline::prelude::*;
    /// # struct Viewer(Texture);
    /// # impl Game for Viewer { fn tick(&mut self, _: &mut Context) {} fn draw(&self, _: &mut Canvas, _: &Frame) {} }
    /// fn main() -> ExitCode {
    ///     App::new("Viewer").launch_with(|resources| {
    ///         let image = Image::from_png(&std::fs::read("map.png")?)?;
    ///         Ok(Viewer(resources.add_texture("map", &image)?))
    ///     })
    /// }
    /// ```
    pub fn launch_with<G: Game>(
        self,
        load: impl FnOnce(&mut Resources) -> Result<G, Box<dyn Error>>,
    ) -> ExitCode {
        let mut app = if self.has_flags {
            self
        } else {
            self.parse::<NoArguments>().0
        };
        init_logging();
        match load(&mut app.resources).and_then(|mut game| Ok(app.run(&mut game)?)) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => {
                // With standard error gone too, there is nobody left to tell.
                let _ = writeln!(std::io::stderr(), "error: {error}");
                ExitCode::FAILURE
            }
        }
    }

    /// Reads the command line now, with a game's own [clap] arguments beside the engine's. Bad
    /// usage ends the process with code 2. Call [`replayable`](Self::replayable) first.
    pub fn parse<Own: Args>(self) -> (Self, Own) {
        let command = Own::augment_args(clap::Command::new("game")).display_name(&self.title);
        let seed = clap::arg!(--seed <N> "Seed of the game's random numbers")
            .value_parser(clap::value_parser!(u64));
        let mut command = Flags::augment_args(command).arg(seed);
        if self.rules_version.is_some() {
            command = TapeFlags::augment_args(command);
        }
        let matches = command.get_matches();
        let tape = self
            .rules_version
            .map(|_| read(&matches))
            .unwrap_or_default();
        (
            Self {
                tape,
                seed: matches.get_one("seed").copied().or(self.seed),
                ..self
            }
            .flags(read(&matches)),
            read(&matches),
        )
    }
}

fn read<T: FromArgMatches>(matches: &clap::ArgMatches) -> T {
    T::from_arg_matches(matches).unwrap_or_else(|error| error.exit())
}

/// Sends the log to standard error, at the level in `RUST_LOG` or else `info`. It does nothing if
/// there is a logger.
pub fn init_logging() {
    let quiet = [
        "winit",
        "sctk_adwaita",
        "tracing",
        "calloop",
        "gilrs",
        "naga",
        "egui_winit",
        "arboard",
    ];
    let logger = simple_logger::SimpleLogger::new()
        .with_level(log::LevelFilter::Info)
        .env();
    let _ = quiet
        .iter()
        .fold(logger, |logger, module| {
            logger.with_module_level(module, log::LevelFilter::Off)
        })
        .init();
}
