//! The benchmarks of `docs/performance.md`.

mod bench;
mod capture;
mod content;
mod editor;
mod figures;
mod frames;
mod game;
mod pacing;
mod scaling;
mod scenes;
mod tick;
mod trace;

use clap::{Parser, ValueEnum};
use figures::Outcome;
use std::process::ExitCode;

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
    /// The slowest second of each level
    Levels,
    /// Retained shapes, text and sprites
    Content,
    /// One thread and two, a larger picture, and ten times the load
    Scaling,
    /// A tick of the game's rules with a crowded field
    Tick,
    /// Seeking in the editor, and its frames with 10,000 objects
    Editor,
    /// Animation error and latency on a model of a display, and under Sway and Weston
    Pacing,
    /// Recording a frame, and reading a million
    Trace,
    /// The two paths of frame capture
    Capture,
}

fn run(benchmark: Benchmark, frames: u32) -> Outcome {
    match benchmark {
        Benchmark::Frames => frames::report(frames),
        Benchmark::Levels => frames::levels(frames),
        Benchmark::Content => content::report(frames),
        Benchmark::Scaling => scaling::report(frames),
        Benchmark::Tick => tick::report(),
        Benchmark::Editor => editor::report(),
        Benchmark::Pacing => pacing::report(),
        Benchmark::Trace => trace::report(),
        Benchmark::Capture => capture::report(frames),
    }
}

fn main() -> ExitCode {
    let Options { which, frames } = Options::parse();
    for &benchmark in Benchmark::value_variants() {
        if !which.is_empty() && !which.contains(&benchmark) {
            continue;
        }
        if let Err(error) = run(benchmark, frames) {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
        println!();
    }
    ExitCode::SUCCESS
}
