//! The benchmarks of `docs/performance.md`.

mod frames;
mod scenes;

use clap::Parser;

/// Times the standard scenes and a game frame, pass by pass.
#[derive(Parser)]
struct Options {
    /// Frames to time in each scene
    #[arg(long, default_value_t = 40, value_parser = clap::value_parser!(u32).range(1..))]
    frames: u32,
}

fn main() -> std::process::ExitCode {
    match frames::report(Options::parse().frames) {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            std::process::ExitCode::FAILURE
        }
    }
}
