//! A game as a whole program: its command line, its log and its exit code.

use super::logging::init_logging;
use crate::app::TapeFlags;
use crate::{App, Flags, Game, Resources};
use clap::{ArgMatches, Args, Command, FromArgMatches};
use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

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
    /// # impl Game for Viewer {
    /// #     fn tick(&mut self, _: &mut Context) {}
    /// #     fn draw(&self, _: &mut Canvas, _: &Frame) {}
    /// # }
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
        let mut app = self.ready_to_launch();
        let outcome = load(&mut app.resources).and_then(|mut game| Ok(app.run(&mut game)?));
        report(outcome)
    }

    /// Reads the command line now, with a game's own [clap] arguments beside the engine's. Bad
    /// usage ends the process with code 2. Call [`replayable`](Self::replayable) first.
    pub fn parse<Own: Args>(mut self) -> (Self, Own) {
        let matches = self.read_command_line(Own::augment_args);
        (self, read(&matches))
    }

    fn ready_to_launch(mut self) -> Self {
        if !self.has_flags {
            self.read_command_line(|command| command);
        }
        init_logging();
        self
    }

    /// Takes the engine's flags, and gives all the matches for the game to take its own.
    fn read_command_line(&mut self, add_own: fn(Command) -> Command) -> ArgMatches {
        let seed = clap::arg!(--seed <N> "Seed of the game's random numbers")
            .value_parser(clap::value_parser!(u64));
        let own = add_own(Command::new("game")).display_name(&self.title);
        let mut command = Flags::augment_args(own).arg(seed);
        let is_replayable = self.rules_version.is_some();
        if is_replayable {
            command = TapeFlags::augment_args(command);
        }

        let matches = command.get_matches();
        self.flags = read(&matches);
        self.has_flags = true;
        if let Some(&seed) = matches.get_one("seed") {
            self.seed = Some(seed);
        }
        if is_replayable {
            self.tape = read(&matches);
        }
        matches
    }
}

fn read<T: FromArgMatches>(matches: &ArgMatches) -> T {
    T::from_arg_matches(matches).unwrap_or_else(|error| error.exit())
}

fn report(outcome: Result<(), Box<dyn Error>>) -> ExitCode {
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    // With standard error gone too, there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "error: {error}");
    ExitCode::FAILURE
}
