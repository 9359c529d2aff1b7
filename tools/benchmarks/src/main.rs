//! The benchmarks of `docs/performance.md`.

mod capture;
mod editor;
mod frames;
mod pacing;
mod scenes;
mod tick;
mod trace;

use clap::{Parser, ValueEnum};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Prints the tables of docs/performance.md and docs/frame-pacing.md.
#[derive(Parser)]
struct Options {
    /// The benchmarks to run; all by default
    which: Vec<Benchmark>,
    /// Frames to time in each scene
    #[arg(long, default_value_t = 40, value_parser = clap::value_parser!(u32).range(1..))]
    frames: u32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Benchmark {
    /// The standard scenes and a game frame, pass by pass
    Frames,
    /// Ten and a hundred times the segments
    Scaling,
    /// A tick of the game's rules with a crowded field
    Tick,
    /// Seeking in the editor, and its frames with 10,000 objects
    Editor,
    /// Animation error and latency on a model of a display
    Pacing,
    /// Recording a frame, and reading a million
    Trace,
    /// The two paths of frame capture
    Capture,
}

fn main() -> std::process::ExitCode {
    let Options { which, frames } = Options::parse();
    let run = |benchmark: &Benchmark| {
        match benchmark {
            Benchmark::Frames => frames::report(frames),
            Benchmark::Scaling => frames::scaling(),
            Benchmark::Tick => tick::report(),
            Benchmark::Editor => editor::report(),
            Benchmark::Pacing => pacing::report(),
            Benchmark::Trace => trace::report(),
            Benchmark::Capture => capture::report(frames),
        }
        .map(|()| println!())
    };
    match Benchmark::value_variants()
        .iter()
        .filter(|one| which.is_empty() || which.contains(one))
        .try_for_each(run)
    {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            std::process::ExitCode::FAILURE
        }
    }
}
