//! The pacer under the model's compositors and display clocks.

use beamline_harness::display_model::{
    Clock, Display, Figures, Queueing, REFRESH_RATES, Shown, every_display,
};
use beamline_sim::Rng;
use std::fmt::Debug;

const EVEN: f64 = 0.0001;
/// By this frame the pacer has found the refreshes, and has probed for the deadline once.
const SETTLED: usize = 400;

fn play(display: Display, frames: usize) -> Vec<Shown> {
    display.run(frames as f64 * display.period())
}

fn settled(display: Display) -> Figures {
    Figures::of(&play(display, 3000)[SETTLED..])
}

/// Fails with the complaints of `check` about any of the model's displays.
fn each_display(check: impl Fn(Display) -> Result<(), String>) {
    let displays = REFRESH_RATES.into_iter().flat_map(every_display);
    let complaints: Vec<_> = displays
        .filter_map(|display| Some(format!("{} on {display}", check(display).err()?)))
        .collect();
    let some: Vec<_> = complaints
        .iter()
        .step_by(complaints.len() / 12 + 1)
        .collect();
    assert!(
        complaints.is_empty(),
        "{} failed, such as {some:#?}",
        complaints.len()
    );
}

fn require(is_met: bool, evidence: impl Debug) -> Result<(), String> {
    if is_met {
        Ok(())
    } else {
        Err(format!("{evidence:.5?}"))
    }
}

#[test]
fn by_default_every_refresh_has_a_frame_and_every_step_is_even() {
    each_display(|display| {
        let figures = settled(display);
        require(figures.late == 0.0 && figures.irregular == 0, figures)
    });
}

/// No frame can be shown sooner than the deadline and its own cost allow. The rest is for safety.
fn nearly_least_latency(display: Display) -> f64 {
    let least = display.deadline + (display.cpu)(0) + display.gpu;
    least + 0.0005 + 2.0 * display.jitter + 0.25 * display.period()
}

#[test]
fn low_latency_finds_the_deadline_and_rarely_misses_it() {
    each_display(|usual| {
        let display = Display {
            low_latency: true,
            ..usual
        };
        let figures = settled(display);
        require(figures.late < 0.01 && figures.p99_error < EVEN, figures)?;

        let period = display.period();
        let close = nearly_least_latency(display);
        let before = settled(usual).latency;
        let wanted = match display.clock {
            // Without a clock, a frame cannot wait beyond the next wake-up.
            Clock::None => close.max(before - period + close - display.deadline),
            _ => close,
        };
        require(figures.latency < wanted, (figures, wanted))
    });
}

#[test]
fn with_a_clock_low_latency_is_a_refresh_sooner_wherever_any_frame_could_be() {
    each_display(|usual| {
        if usual.clock == Clock::None {
            return Ok(());
        }
        let before = settled(usual).latency;
        if before - usual.period() < nearly_least_latency(usual) {
            return Ok(());
        }
        let after = settled(Display {
            low_latency: true,
            ..usual
        })
        .latency;
        require(after <= before - usual.period(), (after, before))
    });
}

#[test]
fn a_late_frame_is_the_only_irregular_one() {
    each_display(|usual| {
        for low_latency in [false, true] {
            let cpu = |frame| match frame {
                700 => 0.011,
                1100 => 0.037,
                1500 => 0.081,
                1900 => 0.4,
                _ => 0.0003,
            };
            let display = Display {
                cpu,
                low_latency,
                ..usual
            };
            let figures = settled(display);
            require(
                figures.late > 0.0 && figures.irregular == 0,
                (low_latency, figures),
            )?;
        }
        Ok(())
    });
}

fn on_wayland(hertz: f64) -> Display {
    Display {
        deadline: 0.007,
        queueing: Queueing::Callback,
        clock: Clock::Exact(0.0),
        images: 4,
        ..Display::at(hertz)
    }
}

#[test]
fn a_queue_that_a_late_frame_has_filled_is_drained() {
    let cpu = |frame| if frame == 1000 { 0.05 } else { 0.0003 };
    let frames = play(
        Display {
            cpu,
            low_latency: true,
            ..on_wayland(60.0)
        },
        1400,
    );
    let before = Figures::of(&frames[900..1000]);
    let filled = Figures::of(&frames[1010..1100]);
    let after = Figures::of(&frames[1150..1250]);
    assert!(
        filled.latency > before.latency + 0.016 && filled.late == 0.0,
        "{filled:?}"
    );
    assert!(
        after.latency < before.latency + 0.002,
        "{after:?} against {before:?}"
    );
}

#[test]
fn a_deadline_that_moves_is_found_again() {
    for clock in [Clock::Woken, Clock::Exact(0.0)] {
        for (deadline, later) in [(0.001, 1.0 / 60.0), (1.0 / 60.0, 0.001)] {
            let display = Display {
                deadline,
                later_deadline: Some((20.0, later)),
                clock,
                low_latency: true,
                ..on_wayland(60.0)
            };
            let frames = display.run(120.0);
            let misses = frames.iter().filter(|frame| frame.is_late).count();
            let last = Figures::of(&frames[frames.len() - 600..]);
            assert!(
                misses < 15 && last.latency < later + 0.007,
                "{misses}, {last:?} on {display:?}"
            );
        }
    }
}

#[test]
fn a_compositors_own_lapses_do_not_use_up_the_gain() {
    let cpu = |frame| 0.001 + 0.006 * f64::from(Rng::new(frame as u64).unit()).powi(8);
    let usual = Display {
        cpu,
        lapses: 0.005,
        ..on_wayland(60.0)
    };
    let before = Figures::of(&usual.run(600.0)[SETTLED..]);
    let after = Figures::of(
        &Display {
            low_latency: true,
            ..usual
        }
        .run(600.0)[SETTLED..],
    );
    assert!(
        after.latency < before.latency - usual.period() && after.late < before.late + 0.01,
        "{after:?} against {before:?}"
    );
}

#[test]
fn probes_become_rare() {
    let frames = Display {
        low_latency: true,
        ..on_wayland(60.0)
    }
    .run(3600.0);
    let misses = frames.iter().filter(|frame| frame.is_late).count();
    assert!(misses < 20, "{misses} in an hour");
}

#[test]
fn a_game_that_is_often_late_keeps_its_speed() {
    let costs: [fn(usize) -> f64; 3] = [
        |_| 0.022,
        |_| 0.04,
        |frame| 0.01 + 0.015 * f64::from(Rng::new(frame as u64).unit()),
    ];
    for cpu in costs {
        for usual in every_display(60.0) {
            for low_latency in [false, true] {
                let display = Display {
                    cpu,
                    low_latency,
                    ..usual
                };
                let frames = display.run(30.0);
                let last = frames[frames.len() - 1];
                let speed = last.drawn / last.at;
                assert!((0.97..1.01).contains(&speed), "{speed} on {display:?}");
            }
        }
    }
}

#[test]
fn with_a_clock_a_steadily_slow_game_steps_as_far_as_the_display_does() {
    let display = Display {
        cpu: |_| 0.022,
        ..on_wayland(60.0)
    };
    let frames = &display.run(60.0)[SETTLED..];
    let wrong = frames
        .iter()
        .filter(|frame| frame.error.abs() > EVEN)
        .count();
    assert!(
        Figures::of(frames).late > 0.25 && wrong < frames.len() / 10,
        "{wrong} of {}",
        frames.len()
    );
}

#[test]
fn a_game_that_mostly_takes_two_refreshes_does_not_make_one_of_them() {
    let display = Display {
        cpu: |_| 0.026,
        reported: None,
        deadline: 0.025,
        ..on_wayland(60.0)
    };
    for frame in &display.run(30.0)[SETTLED..] {
        assert!(
            (frame.period.unwrap() * 60.0 - 1.0).abs() < 0.01,
            "{frame:?}"
        );
    }
}

#[test]
fn a_clock_that_follows_another_monitor_is_doubted_and_does_no_harm() {
    for (hertz, other) in [
        (144.0, 60.0),
        (60.0, 144.0),
        (120.0, 60.0),
        (60.0, 75.0),
        (75.0, 60.0),
        (60.0, 10.0),
    ] {
        for low_latency in [false, true] {
            let display = Display {
                clock: Clock::OtherMonitor(other),
                jitter: 0.0003,
                low_latency,
                ..Display::at(hertz)
            };
            let frames = &play(display, 2000)[SETTLED..];
            let figures = Figures::of(frames);
            assert!(
                frames.iter().all(|frame| frame.is_clock_doubted),
                "{display:?}"
            );
            assert!(
                figures.late == 0.0 && figures.irregular == 0,
                "{figures:?} on {display:?}"
            );
        }
    }
}

#[test]
fn a_true_clock_is_never_doubted() {
    each_display(|display| {
        let frames = play(display, 600);
        require(
            !frames.iter().any(|frame| frame.is_clock_doubted),
            "doubted",
        )
    });
}
