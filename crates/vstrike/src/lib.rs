//! vstrike, a side-scrolling vector shooter. This library is the program's inside, laid open for
//! its tests; it promises nothing to other users.
#![forbid(unsafe_code)]

mod app;
mod commands;
mod controls;
mod flight;
mod profile;
mod shell;
mod sound;

pub use app::app;
pub use flight::Pilot;
pub use profile::Profile;
pub use shell::{Screen, Shell};
pub use sound::Sounds;

use clap::Parser;
use std::process::ExitCode;

/// Runs the command line.
pub fn main() -> ExitCode {
    let cli = commands::cli::Cli::parse();
    beamline::init_logging();
    match commands::run(cli) {
        Ok(code) => code,
        Err(failure) => {
            commands::complain(&failure);
            ExitCode::FAILURE
        }
    }
}
