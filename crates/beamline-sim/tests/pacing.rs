//! The clock and pacer, on a model of a display.

use beamline_harness::display_model::{Clock, Display, REFRESH_RATES, Shown, p99_error};
use beamline_sim::Pacer;
use std::time::Duration;

/// The largest error, in seconds, of a frame that counts as even.
const EVEN: f64 = 0.0001;
/// By this frame the pacer has found the beat.
const LOCKED: usize = 200;
/// The CPU's time for an ordinary frame.
const LIGHT: f64 = 0.0003;

fn uneven(frames: &[Shown]) -> Vec<usize> {
    let is_uneven = |index: &usize| frames[*index].error.abs() > EVEN;
    (LOCKED..frames.len()).filter(is_uneven).collect()
}

/// The p99 error of a plain accumulator.
fn plain_error(mut display: Display, seconds: f64) -> f64 {
    display.paced = false;
    p99_error(&display.run(seconds))
}

#[test]
fn the_error_is_under_a_tenth_of_a_millisecond_and_a_tenth_of_a_plain_accumulators() {
    for hertz in REFRESH_RATES {
        for (jitter, images, reported) in [
            (0.002, 3, Some(hertz.floor())),
            (0.002, 2, None),
            (0.0005, 4, Some(hertz.round())),
        ] {
            let display = Display {
                // Beyond half a refresh, nobody could tell which one a wake-up belongs to.
                jitter: f64::min(jitter, 0.48 / hertz),
                images,
                reported,
                ..Display::at(hertz)
            };
            let frames = display.run(180.0);
            let paced = p99_error(&frames);
            let plain = plain_error(display, 180.0);
            assert!(
                paced <= EVEN && paced <= plain / 10.0,
                "{paced} against {plain}: {display:?}"
            );
            let period = frames[frames.len() - 1].period.unwrap();
            assert!((period * hertz - 1.0).abs() < 1e-4, "{display:?}");
        }
    }
}

#[test]
fn an_hour_with_stalls_drifts_less_than_a_tick() {
    for hertz in REFRESH_RATES {
        let mut display = Display::at(hertz);
        display.cpu = |frame| match frame % 5000 {
            2500 => 0.003 * (frame / 5000 % 50) as f64,
            _ => LIGHT,
        };
        let frames = display.run(3600.0);
        let lag = |frame: &Shown| frame.at - frame.game_time;
        let drift = lag(&frames[frames.len() / 5000 * 5000]) - lag(&frames[1000]);
        assert!(drift.abs() < 0.5 / 120.0, "{drift} at {hertz}");
    }
}

#[test]
fn frames_are_even_again_within_three_of_a_stall() {
    let stalls: [fn(usize) -> f64; 4] = [
        |frame| if frame == 1000 { 0.011 } else { LIGHT },
        |frame| if frame == 1000 { 0.037 } else { LIGHT },
        |frame| if frame == 1000 { 0.081 } else { LIGHT },
        |frame| if frame == 1000 { 2.003 } else { LIGHT },
    ];
    for hertz in REFRESH_RATES {
        for cpu in stalls {
            for images in [2, 3, 4] {
                let display = Display {
                    cpu,
                    images,
                    ..Display::at(hertz)
                };
                let uneven = uneven(&display.run(25.0));
                assert!(
                    uneven.iter().all(|frame| (1000..=1003).contains(frame)),
                    "{uneven:?} at {hertz} with {images}"
                );
            }
        }
    }
}

#[test]
fn a_late_frame_that_the_queue_covers_is_not_seen_at_all() {
    let mut display = Display::at(60.0);
    display.cpu = |frame| {
        let is_late = frame % 50 == 0 && frame > 100;
        if is_late { 0.029 } else { 0.002 }
    };
    assert_eq!(uneven(&display.run(20.0)), []);
}

#[test]
fn a_game_at_half_the_refresh_rate_is_even_too() {
    let display = Display {
        cpu: |_| 0.022,
        images: 2,
        ..Display::at(60.0)
    };
    assert!(p99_error(&display.run(300.0)) < EVEN);
}

#[test]
fn it_steps_aside_on_a_variable_refresh_display() {
    let costs: [fn(usize) -> f64; 2] = [
        |frame| 0.009 + 0.002 * (frame as f64 / 40.0).sin(),
        |frame| 0.007 + 0.005 * f64::from(beamline_sim::Rng::new(frame as u64).unit()),
    ];
    for cpu in costs {
        for (reported, clock) in [
            (Some(144.0), Clock::None),
            (None, Clock::None),
            (Some(144.0), Clock::Exact(0.0)),
            (Some(144.0), Clock::Woken),
        ] {
            let display = Display {
                clock,
                is_variable: true,
                cpu,
                reported,
                jitter: 0.0001,
                ..Display::at(144.0)
            };
            let frames = display.run(120.0);
            let snapped = frames.iter().filter(|frame| frame.period.is_some()).count();
            let paced = p99_error(&frames);
            let plain = plain_error(display, 120.0);
            assert!(
                snapped < frames.len() / 10 && paced < plain * 1.1 + EVEN * 2.0,
                "{snapped} snapped, {paced} against {plain}"
            );
        }
    }
}

#[test]
fn it_follows_a_move_to_another_monitor_even_unannounced() {
    for is_announced in [true, false] {
        let mut pacer = Pacer::new(true);
        let mut now = Duration::ZERO;
        let mut given = Duration::ZERO;
        pacer.frame(now);
        for hertz in [60, 144, 75, 40] {
            let period = Duration::from_secs(1) / hertz;
            let reported = if is_announced { hertz } else { 60 };
            pacer.set_reported(Some(Duration::from_secs(1) / reported));
            for _ in 0..4000 {
                now += period;
                let pace = pacer.frame(now);
                given += pace.step + pace.dropped;
            }
            let found = pacer.period().unwrap();
            assert!(found.abs_diff(period) < Duration::from_micros(5), "{hertz}");
            assert!(
                given.abs_diff(now) < Duration::from_millis(8),
                "{given:?} of {now:?} at {hertz}"
            );
        }
    }
}

fn mean_latency(frames: &[Shown]) -> f64 {
    let frames = &frames[LOCKED..];
    frames.iter().map(|frame| frame.latency).sum::<f64>() / frames.len() as f64
}

#[test]
fn starting_late_cuts_latency_and_misses_no_refresh() {
    for (hertz, clock) in [
        (60.0, Clock::None),
        (60.0, Clock::Woken),
        (144.0, Clock::Woken),
    ] {
        let mut display = Display {
            clock,
            jitter: 0.001,
            ..Display::at(hertz)
        };
        let usual = mean_latency(&display.run(60.0));
        display.low_latency = true;
        let frames = display.run(60.0);
        let late = mean_latency(&frames);
        assert!(late < usual - 0.6 / hertz, "{late} against {usual}");
        assert_eq!(uneven(&frames), []);
    }
}
