//! The clock and pacer, on a model of a display.

use beamline_sim::Pacer;
use beamline_sim::display_model::{Display, REFRESH_RATES, Shown, p99_error};
use std::time::Duration;

const EVEN: f64 = 0.0001;

fn uneven(frames: &[Shown]) -> Vec<usize> {
    (200..frames.len())
        .filter(|&index| frames[index].error.abs() > EVEN)
        .collect()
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
                jitter,
                images,
                reported,
                ..Display::at(hertz)
            };
            let frames = display.run(180.0);
            let (paced, plain) = (
                p99_error(&frames),
                p99_error(
                    &Display {
                        paced: false,
                        ..display
                    }
                    .run(180.0),
                ),
            );
            assert!(
                paced <= EVEN && paced <= plain / 10.0,
                "{paced} against {plain}: {display:?}"
            );
            assert!(
                (frames[frames.len() - 1].period.unwrap() * hertz - 1.0).abs() < 1e-4,
                "{display:?}"
            );
        }
    }
}

#[test]
fn an_hour_with_stalls_drifts_less_than_a_tick() {
    for hertz in REFRESH_RATES {
        let cpu = |frame| {
            if frame % 5000 == 2500 {
                0.003 * (frame / 5000 % 50) as f64
            } else {
                0.0006
            }
        };
        let frames = Display {
            cpu,
            ..Display::at(hertz)
        }
        .run(3600.0);
        let lag = |frame: &Shown| frame.at - frame.game_time;
        let drift = lag(&frames[frames.len() / 5000 * 5000]) - lag(&frames[1000]);
        assert!(drift.abs() < 0.5 / 120.0, "{drift} at {hertz}");
    }
}

#[test]
fn frames_are_even_again_within_three_of_a_stall() {
    let stalls: [fn(usize) -> f64; 4] = [
        |frame| if frame == 1000 { 0.011 } else { 0.0006 },
        |frame| if frame == 1000 { 0.037 } else { 0.0006 },
        |frame| if frame == 1000 { 0.081 } else { 0.0006 },
        |frame| if frame == 1000 { 2.003 } else { 0.0006 },
    ];
    for (hertz, cpu, images) in REFRESH_RATES.into_iter().flat_map(|hertz| {
        stalls
            .into_iter()
            .flat_map(move |cpu| [2, 3, 4].map(|images| (hertz, cpu, images)))
    }) {
        let uneven = uneven(
            &Display {
                cpu,
                images,
                ..Display::at(hertz)
            }
            .run(25.0),
        );
        assert!(
            uneven.iter().all(|frame| (1000..=1003).contains(frame)),
            "{uneven:?} at {hertz} with {images}"
        );
    }
}

#[test]
fn a_late_frame_that_the_queue_covers_is_not_seen_at_all() {
    let frames = Display {
        cpu: |frame| {
            if frame % 50 == 0 && frame > 100 {
                0.029
            } else {
                0.002
            }
        },
        ..Display::at(60.0)
    }
    .run(20.0);
    assert_eq!(uneven(&frames), []);
}

#[test]
fn a_game_at_half_the_refresh_rate_is_even_too() {
    assert!(
        p99_error(
            &Display {
                cpu: |_| 0.022,
                images: 2,
                ..Display::at(60.0)
            }
            .run(300.0)
        ) < EVEN
    );
}

#[test]
fn it_steps_aside_on_a_variable_refresh_display() {
    let costs: [fn(usize) -> f64; 2] = [
        |frame| 0.009 + 0.002 * (frame as f64 / 40.0).sin(),
        |frame| 0.007 + 0.005 * f64::from(beamline_sim::Rng::new(frame as u64).unit()),
    ];
    for (cpu, reported) in costs
        .into_iter()
        .flat_map(|cpu| [(cpu, Some(144.0)), (cpu, None)])
    {
        let display = Display {
            is_variable: true,
            cpu,
            reported,
            jitter: 0.0001,
            ..Display::at(144.0)
        };
        let frames = display.run(120.0);
        let snapped = frames.iter().filter(|frame| frame.period.is_some()).count();
        let (paced, plain) = (
            p99_error(&frames),
            p99_error(
                &Display {
                    paced: false,
                    ..display
                }
                .run(120.0),
            ),
        );
        assert!(
            snapped < frames.len() / 10 && paced < plain * 1.1 + EVEN * 2.0,
            "{snapped} snapped, {paced} against {plain}"
        );
    }
}

#[test]
fn it_follows_a_move_to_another_monitor_even_unannounced() {
    for is_announced in [true, false] {
        let (mut pacer, mut now, mut given) = (Pacer::new(true), Duration::ZERO, Duration::ZERO);
        pacer.frame(now);
        for hertz in [60, 144, 75, 40] {
            let period = Duration::from_secs(1) / hertz;
            pacer.set_reported(Some(if is_announced {
                period
            } else {
                Duration::from_secs(1) / 60
            }));
            for _ in 0..4000 {
                now += period;
                given += pacer.frame(now);
            }
            assert!(
                pacer.period().unwrap().abs_diff(period) < Duration::from_micros(5),
                "{hertz}"
            );
            assert!(
                given.abs_diff(now) < Duration::from_millis(8),
                "{given:?} of {now:?} at {hertz}"
            );
        }
    }
}

#[test]
fn starting_late_cuts_latency_and_misses_no_refresh() {
    for (hertz, present_wait) in [(60.0, false), (60.0, true), (144.0, true)] {
        let display = Display {
            present_wait,
            jitter: 0.001,
            ..Display::at(hertz)
        };
        let (usual, late) = (
            display.run(60.0),
            Display {
                low_latency: true,
                ..display
            }
            .run(60.0),
        );
        let latency = |frames: &[Shown]| {
            frames[200..].iter().map(|frame| frame.latency).sum::<f64>()
                / (frames.len() - 200) as f64
        };
        assert!(
            latency(&late) < latency(&usual) - 0.6 / hertz,
            "{} against {}",
            latency(&late),
            latency(&usual)
        );
        assert_eq!(uneven(&late), []);
    }
}
