//! Pacing on the model of a display. These figures are exact, and the same on every machine.

use crate::figures::print_heading;
use beamline_harness::display_model::{
    Clock, Display, Figures, Queueing, REFRESH_RATES, every_display,
};

/// By this frame the pacer has found the refreshes and the deadline.
const SETTLED: usize = 400;
const FRAMES: usize = 20_000;

fn figures(display: Display) -> Figures {
    Figures::of(&display.run(FRAMES as f64 * display.period())[SETTLED..])
}

pub(super) fn report() {
    report_errors();
    println!();
    report_latencies();
}

/// The worst of all the model's displays at each rate.
fn report_errors() {
    print_heading(&[
        "Hz",
        "p99 error",
        "late",
        "p99 error, low latency",
        "late",
        "p99 error, plain accumulator",
    ]);
    for hertz in REFRESH_RATES {
        let worst = |low_latency, paced| {
            let mut error = 0.0_f64;
            let mut late = 0.0_f64;
            for display in every_display(hertz) {
                let figures = figures(Display {
                    low_latency,
                    paced,
                    ..display
                });
                error = error.max(figures.p99_error * 1e3);
                late = late.max(figures.late * 100.0);
            }
            (error, late)
        };
        print!("| {hertz} |");
        for low_latency in [false, true] {
            let (error, late) = worst(low_latency, true);
            print!(" {error:.3} ms | {late:.2}% |");
        }
        let (plain_error, _) = worst(false, false);
        println!(" {plain_error:.2} ms |");
    }
}

fn report_latencies() {
    print_heading(&[
        "deadline, ms",
        "images",
        "default",
        "low latency",
        "default, with a clock",
        "low latency, with a clock",
    ]);
    for deadline in [0.0, 0.007, 1.0 / 60.0] {
        for images in [2, 3, 4] {
            print!("| {:.1} | {images} |", deadline * 1e3);
            for clock in [Clock::None, Clock::Woken] {
                for low_latency in [false, true] {
                    let display = Display {
                        deadline,
                        queueing: Queueing::Composed,
                        images,
                        low_latency,
                        clock,
                        jitter: 0.0005,
                        cpu: |_| 0.001,
                        gpu: 0.002,
                        ..Display::at(60.0)
                    };
                    print!(" {:.1} ms |", figures(display).latency * 1e3);
                }
            }
            println!();
        }
    }
}
