//! The asynchronous and synchronous paths of frame capture, in the real game.

use crate::Outcome;
use beamline_trace::{Phase, Record, Trace, percentile};
use std::process::{Command, Stdio};

pub(crate) fn report(frames: u32) -> Outcome {
    println!(
        "| capture | path | render thread, ms a frame | whole frame, ms |\n|---|---|---:|---:|"
    );
    let game = std::env::current_exe()?.with_file_name("vstrike");
    for (target, asynchronous) in ["frames", "video.y4m"]
        .into_iter()
        .flat_map(|target| [(target, "1"), (target, "0")])
    {
        let folder = tempfile::tempdir()?;
        let status = Command::new(&game)
            .args([
                "play",
                "--autopilot",
                "--headless",
                "--trace",
                "run.csv",
                "--capture",
                target,
                "--frames",
                &frames.to_string(),
            ])
            .envs([
                ("BEAMLINE_CAPTURE_ASYNC", asynchronous),
                ("RUST_LOG", "warn"),
            ])
            .current_dir(&folder)
            .stdout(Stdio::null())
            .status()?;
        if !status.success() {
            return Err("the game failed".into());
        }
        let series = Trace::load(&folder.path().join("run.csv"))?
            .series
            .remove(0);
        let median = |part: fn(&Record) -> f32| {
            let mut times: Vec<_> = series.frames.iter().map(part).collect();
            times.sort_by(f32::total_cmp);
            percentile(&times, 50.0)
        };
        // On the synchronous path, the wait for the GPU moves from the slot into the capture.
        let (own, whole) = (
            median(|frame| frame.phase(Phase::Capture)),
            median(|frame| frame.interval),
        );
        let (kind, path) = (
            if target == "frames" { "PNG" } else { "Y4M" },
            if asynchronous == "1" {
                "worker"
            } else {
                "synchronous"
            },
        );
        println!("| {kind} | {path} | {own:.3} | {whole:.1} |");
    }
    Ok(())
}
