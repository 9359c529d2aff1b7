//! Pacing on the model of a display. These figures are exact, and the same on every machine.

use crate::figures::{Outcome, print_heading};
use beamline_harness::display_model::{Display, REFRESH_RATES, Shown, p99_error};

const HOUR: f64 = 3600.0;
/// By this frame the pacer has found the beat.
const LOCKED: usize = 200;
/// By this one it has also repaid what it owed from before.
const SETTLED: usize = 1000;

pub(crate) fn report() -> Outcome {
    report_errors();
    println!();
    report_latencies();
    Ok(())
}

fn report_errors() {
    print_heading(&[
        "Hz",
        "p99 error, paced",
        "plain accumulator",
        "drift in an hour",
    ]);
    for hertz in REFRESH_RATES {
        let mut display = Display::at(hertz);
        let frames = display.run(HOUR);
        let paced = p99_error(&frames) * 1e3;
        let lag = |frame: &Shown| (frame.at - frame.game_time) * 1e3;
        let drift = (lag(&frames[frames.len() - 1]) - lag(&frames[SETTLED])).abs();
        display.paced = false;
        let plain = p99_error(&display.run(HOUR)) * 1e3;
        println!("| {hertz} | {paced:.4} ms | {plain:.2} ms | {drift:.2} ms |");
    }
}

fn report_latencies() {
    print_heading(&[
        "images",
        "in flight",
        "default",
        "low latency",
        "with present-wait",
        "with both",
    ]);
    for images in [2, 3, 4] {
        for in_flight in [1, 2] {
            print!("| {images} | {in_flight} |");
            for present_wait in [false, true] {
                for low_latency in [false, true] {
                    let display = Display {
                        images,
                        in_flight,
                        low_latency,
                        present_wait,
                        cpu: |_| 0.002,
                        gpu: 0.003,
                        ..Display::at(60.0)
                    };
                    let frames = &display.run(60.0)[LOCKED..];
                    let total: f64 = frames.iter().map(|frame| frame.latency).sum();
                    print!(" {:.1} ms |", total * 1e3 / frames.len() as f64);
                }
            }
            println!();
        }
    }
}
