//! A deterministic model of a display, its compositor, a FIFO queue and a scheduler, which drives
//! the engine's real clock and pacer.

mod figures;
mod machine;
mod run;

pub use figures::Figures;
pub use machine::{Clock, Display, Queueing};
pub use run::Shown;

/// The rates that pacing is held to.
pub const REFRESH_RATES: [f64; 10] = [
    30.0, 59.94, 60.0, 75.0, 120.0, 144.0, 165.0, 240.0, 360.0, 500.0,
];

/// Every mix of image count, queueing, deadline and clock at one rate, but for those in which no
/// game could have the full rate.
pub fn every_display(hertz: f64) -> Vec<Display> {
    let plain = Display::at(hertz);
    let mut displays = Vec::new();
    for images in [2, 3, 4] {
        for queueing in [Queueing::Scanout, Queueing::Composed, Queueing::Callback] {
            for refreshes in [0.0, 0.1, 0.42, 0.75, 1.0, 1.5] {
                let deadline = refreshes * plain.period();
                let needed = deadline + plain.jitter + (plain.cpu)(0) + plain.gpu;
                let allowed = (images - 1) as f64 * plain.period();
                if queueing == Queueing::Scanout && needed > allowed {
                    continue;
                }
                for clock in [
                    Clock::None,
                    Clock::Woken,
                    Clock::Exact(0.0),
                    Clock::Exact(4.0),
                ] {
                    displays.push(Display {
                        deadline,
                        queueing,
                        clock,
                        images,
                        ..plain
                    });
                }
            }
        }
    }
    displays
}

/// The 99th percentile of the size of the animation error.
pub fn p99_error(frames: &[Shown]) -> f64 {
    figures::p99_size(frames.iter().map(|frame| frame.error))
}
