//! Pacing on the model of a display. These figures are exact, and the same on every machine.

use crate::Outcome;
use beamline_sim::display_model::{Display, REFRESH_RATES, Shown, p99_error};

pub(crate) fn report() -> Outcome {
    println!(
        "| Hz | p99 error, paced | plain accumulator | drift in an hour |\n|---:|---:|---:|---:|"
    );
    for hertz in REFRESH_RATES {
        let frames = Display::at(hertz).run(3600.0);
        let plain = p99_error(
            &Display {
                paced: false,
                ..Display::at(hertz)
            }
            .run(3600.0),
        );
        let lag = |frame: &Shown| (frame.at - frame.game_time) * 1e3;
        let drift = (lag(&frames[frames.len() - 1]) - lag(&frames[1000])).abs();
        println!(
            "| {hertz} | {:.4} ms | {:.2} ms | {drift:.2} ms |",
            p99_error(&frames) * 1e3,
            plain * 1e3
        );
    }
    println!(
        "\n| images | in flight | default | low latency | with present-wait | with both |\n|---:|---:|---:|---:|---:|---:|"
    );
    for (images, in_flight) in [2, 3, 4]
        .into_iter()
        .flat_map(|images| [(images, 1), (images, 2)])
    {
        let latencies = [(false, false), (true, false), (false, true), (true, true)].map(
            |(low_latency, present_wait)| {
                let frames = Display {
                    images,
                    in_flight,
                    low_latency,
                    present_wait,
                    cpu: |_| 0.002,
                    gpu: 0.003,
                    ..Display::at(60.0)
                }
                .run(60.0);
                format!(
                    "{:.1} ms",
                    frames[200..].iter().map(|frame| frame.latency).sum::<f64>() * 1e3
                        / (frames.len() - 200) as f64
                )
            },
        );
        println!("| {images} | {in_flight} | {} |", latencies.join(" | "));
    }
    Ok(())
}
