//! vstrike in a window under Sway and Weston, judged by the compositor's own times.

use super::steps::{Step, Verdict, period_of};
use super::theft::Theft;
use crate::figures::{Outcome, print_heading};
use beamline_harness::{Process, Sway, Weston};
use beamline_trace::Trace;
use std::ffi::OsStr;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The first frames compile shaders, and find the refreshes and the deadline.
const SETTLING: usize = 300;
const FRAMES: usize = 1200;
/// Weston's own demonstration, which only commits a small buffer for each frame callback.
const TRIVIAL_CLIENT: &str = "weston-presentation-shm";
const GAME: &str = "play --autopilot --size 320x180 --quality low --mute --engine-renderer vulkan";

#[derive(Clone, Copy)]
enum Setup {
    Sway { hertz: u32 },
    Weston { repaint_window: u32 },
}

enum Compositor {
    Sway(Box<Sway>),
    Weston(Weston),
}

impl Setup {
    fn start(self) -> Compositor {
        match self {
            Self::Sway { hertz } => Compositor::Sway(Box::new(Sway::on_xvfb(hertz))),
            Self::Weston { repaint_window } => {
                Compositor::Weston(Weston::repainting(repaint_window))
            }
        }
    }

    fn name(self) -> String {
        match self {
            Self::Sway { hertz } => format!("Sway, {hertz} Hz"),
            Self::Weston { repaint_window } => format!("Weston, {repaint_window} ms window"),
        }
    }

    fn rough_period(self) -> Duration {
        match self {
            Self::Sway { hertz } => Duration::from_secs(1) / hertz,
            Self::Weston { repaint_window } => Duration::from_millis((33 - repaint_window).into()),
        }
    }
}

impl Compositor {
    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        match self {
            Self::Sway(sway) => sway.command(program),
            Self::Weston(weston) => weston.command(program),
        }
    }
}

pub(super) fn report() -> Outcome {
    print_heading(&[
        "compositor",
        "client",
        "fps",
        "late",
        "p99 error",
        "by whole refreshes",
        "irregular steps",
        "latency",
        "CPU stolen",
    ]);
    let sway = |hertz| Setup::Sway { hertz };
    let weston = |repaint_window| Setup::Weston { repaint_window };
    for setup in [sway(60), sway(90), sway(144), weston(7), weston(16)] {
        compare_clients(setup, "")?;
    }
    for setup in [sway(60), weston(7)] {
        under_load(|| compare_clients(setup, ", loaded"))?;
    }
    Ok(())
}

/// Runs `work` beside a busy thread for each core.
fn under_load(work: impl FnOnce() -> Outcome) -> Outcome {
    /// The threads have to end even if the work panics.
    struct Stop<'a>(&'a AtomicBool);
    impl Drop for Stop<'_> {
        fn drop(&mut self) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let cores = std::thread::available_parallelism()?.get();
    let is_over = AtomicBool::new(false);
    std::thread::scope(|scope| {
        let _stop = Stop(&is_over);
        for _ in 0..cores {
            scope.spawn(
                || {
                    while !std::hint::black_box(is_over.load(Ordering::Relaxed)) {}
                },
            );
        }
        work()
    })
}

fn compare_clients(setup: Setup, remark: &str) -> Outcome {
    let theft = Theft::begin();
    let trivial = run_trivial_client(setup);
    let period = period_of(&trivial).ok_or("the compositor gave no display times")?;
    print_row(
        &format!("{}{remark}", setup.name()),
        "trivial client",
        &trivial,
        period,
        &theft,
    )?;
    for (client, flag) in [
        ("plain accumulator", "--no-snap"),
        ("default", ""),
        ("`--low-latency`", "--low-latency"),
    ] {
        let theft = Theft::begin();
        print_row("", client, &run_game(setup, flag)?, period, &theft)?;
    }
    Ok(())
}

fn print_row(
    compositor: &str,
    client: &str,
    steps: &[Step],
    period: f32,
    theft: &Theft,
) -> Outcome {
    let verdict =
        Verdict::of(steps, period).ok_or(format!("no frame of the {client} was on time"))?;
    let Verdict {
        fps,
        late_percent,
        p99_error,
        ..
    } = verdict;
    let cells = [
        verdict
            .p99_error_by_refreshes
            .map(|error| format!("{error:.3} ms")),
        verdict.irregular.map(|count| count.to_string()),
        verdict.latency.map(|latency| format!("{latency:.1} ms")),
        theft.percent().map(|percent| format!("{percent:.0}%")),
    ];
    let rest = cells.map(Option::unwrap_or_default).join(" | ");
    println!(
        "| {compositor} | {client} | {fps:.1} | {late_percent:.1}% | {p99_error:.2} ms | {rest} |"
    );
    Ok(())
}

fn run_trivial_client(setup: Setup) -> Vec<Step> {
    let compositor = setup.start();
    let mut client = Process::start(&mut compositor.command(TRIVIAL_CLIENT));
    std::thread::sleep(setup.rough_period() * (SETTLING + FRAMES) as u32);
    client.signal("INT");
    client.wait();
    // Each frame's line has a part such as "p2p 16601 us".
    let step_of = |line: &str| {
        let (_, rest) = line.split_once("p2p")?;
        let micros: f32 = rest.split_whitespace().next()?.parse().ok()?;
        Some(Step {
            display: micros / 1e3,
            game: None,
            latency: None,
        })
    };
    client
        .stdout()
        .lines()
        .filter_map(step_of)
        .skip(SETTLING)
        .collect()
}

fn run_game(setup: Setup, flag: &str) -> Outcome<Vec<Step>> {
    let compositor = setup.start();
    let folder = tempfile::tempdir()?;
    let trace = folder.path().join("run.csv");
    let mut command = compositor.command(std::env::current_exe()?.with_file_name("vstrike"));
    command
        .args(format!("{GAME} --frames {} {flag}", SETTLING + FRAMES).split_whitespace())
        .arg("--trace")
        .arg(&trace)
        .env("XDG_CONFIG_HOME", folder.path())
        .env("XDG_DATA_HOME", folder.path());
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!(
            "vstrike failed: {}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    let frames = Trace::load(&trace)?.series.remove(0).frames;
    let steps = frames.iter().skip(SETTLING).filter_map(|frame| {
        Some(Step {
            display: frame.display_interval,
            game: Some(frame.display_interval + frame.known_animation_error()?),
            latency: Some(frame.latency),
        })
    });
    Ok(steps.collect())
}
