//! Pacing under real compositors, and on drivers with a display clock. A busy machine may make any
//! frame late, so these wait for a run of frames that behave.

use crate::compositor::{Client, TRACED, frames_in};
use crate::desktop::{Desktop, VSTRIKE};
use crate::protocol;
use beamline_harness::{Sway, Weston, eventually, one_at_a_time, wait_until};
use beamline_stand_in::ChildFaults;
use beamline_trace::{Clock, Phase, Record};
use std::process::Command;

/// How many frames in a row have to behave.
const RUN: usize = 24;

fn on_each_compositor(test: impl Fn(&dyn Fn() -> Command)) {
    let _turn = one_at_a_time();
    let sway = Sway::on_xvfb(40);
    test(&|| sway.command(VSTRIKE));
    drop(sway);
    let weston = Weston::start(1);
    test(&|| weston.command(VSTRIKE));
}

/// Whether each of these frames had a refresh of its own, and the game moved on by just one for
/// each.
fn is_smooth(frames: &[Record]) -> bool {
    frames.iter().all(|frame| {
        let step = frame.display_interval + frame.animation_error;
        (frame.display_interval / frame.refresh - 1.0).abs() < 0.25
            && (step - frame.refresh).abs() < 0.1
    })
}

/// Whether three in four are smooth, and as wanted. A real compositor on a shared machine is itself
/// late now and then.
fn is_mostly_smooth(frames: &[Record], is_wanted: impl Fn(&Record) -> bool) -> bool {
    let good = frames
        .chunks(1)
        .filter(|one| is_smooth(one) && is_wanted(&one[0]));
    good.count() * 4 >= frames.len() * 3
}

fn median_latency(frames: &[Record]) -> f32 {
    let mut latencies: Vec<_> = frames.iter().map(|frame| frame.latency).collect();
    latencies.sort_by(f32::total_cmp);
    latencies[latencies.len() / 2]
}

#[test]
fn a_traces_display_times_are_the_compositors_own() {
    on_each_compositor(|command| {
        let mut client = Client::start(command(), "--size 160x90 --frames 80 --no-snap");
        assert!(client.game.wait().success());
        let said = protocol::presented_times(&client.game.stderr());
        let mut frames = client.frames();
        frames.retain(Record::was_shown);
        assert!(frames.len() > 60 && said.len() >= frames.len());

        let agrees = |(frame, time): &(&Record, &f64)| {
            ((frame.shown - frames[0].shown) - (*time - said[0])).abs() < 1e-4
        };
        assert_eq!(
            frames.iter().zip(&said).filter(agrees).count(),
            frames.len()
        );
        for frame in &frames {
            assert!(
                frame.clock == Some(Clock::Presentation) && frame.latency > 0.0,
                "{frame:?}"
            );
        }
        // Against its own clock, a plain accumulator would have no error.
        let mut errors = frames
            .iter()
            .skip(10)
            .filter_map(Record::known_animation_error);
        assert!(errors.any(|error| error.abs() > 0.02));
    });
}

#[test]
fn every_refresh_gets_an_even_step_and_low_latency_queues_fewer_frames() {
    on_each_compositor(|command| {
        let mut usual = Client::start(command(), "--size 160x90");
        let latency = eventually("frames are smooth", || {
            let frames = usual.frames();
            let mut runs = frames.windows(RUN);
            runs.find(|run| is_mostly_smooth(run, |_| true))
                .map(median_latency)
        });
        usual.quit();

        let mut late = Client::start(command(), "--size 160x90 --low-latency");
        wait_until("frames are held back, and still smooth", || {
            let is_fresher = |frame: &Record| {
                frame.phase(Phase::Pacing) > 0.0 && frame.latency < latency - frame.refresh * 0.5
            };
            late.frames()
                .windows(RUN)
                .any(|run| is_mostly_smooth(run, is_fresher))
        });
        late.quit();
    });
}

#[test]
fn a_compositor_that_does_not_answer_is_not_asked_without_end() {
    let _turn = one_at_a_time();
    let sway = Sway::start(60);
    let mut client = Client::start(sway.command(VSTRIKE), "--frames 80");
    assert!(client.game.wait().success());
    let log = client.game.stderr();
    let answers = |name| protocol::count(&log, "wp_presentation_feedback", name);
    let asked = protocol::count(&log, "wp_presentation", "feedback");
    assert!((1..=answers("presented") + answers("discarded") + 32).contains(&asked));
    let frames = client.frames();
    assert_eq!(frames.len(), 80);
    assert!(
        frames
            .iter()
            .filter_map(Record::known_animation_error)
            .count()
            <= answers("presented")
    );
}

fn on_display(display: &str, flags: &str) -> Desktop {
    let line = format!("{TRACED} --size 64x36 {flags}");
    Desktop::on_stand_in(&line, ChildFaults::new("").on_display(display))
}

#[test]
fn two_images_under_a_compositor_that_takes_frames_a_refresh_early_keep_the_full_rate() {
    for (offers, flags, clock) in [
        ("wait", "", Clock::PresentWait),
        ("wait", "--low-latency", Clock::PresentWait),
        ("wait timing layered", "--low-latency", Clock::DisplayTiming),
    ] {
        let mut desktop = on_display(&format!("hz=30 early=33.4 blocks {offers}"), flags);
        wait_until("every refresh has a frame", || {
            frames_in(&desktop.file("run.csv")).windows(RUN).any(|run| {
                run.iter().all(|frame| {
                    let is_held = flags.is_empty() || frame.phase(Phase::Pacing) > 0.0;
                    is_held
                        && frame.clock == Some(clock)
                        && (25.0..42.0).contains(&frame.display_interval)
                })
            })
        });
        desktop.close();
    }
}

#[test]
fn a_present_wait_that_follows_another_monitor_is_noticed_and_can_be_switched_off() {
    const DISPLAY: &str = "hz=30 early=7 blocks wait other=24";
    let mut desktop = on_display(DISPLAY, "");
    desktop.xvfb.set_rate(30);
    desktop.game.wait_for_log("--engine-display-clock off");
    wait_until("its times are left out of the trace", || {
        let frames = frames_in(&desktop.file("run.csv"));
        frames
            .iter()
            .rev()
            .take(RUN)
            .all(|frame| frame.fate.is_none())
    });
    desktop.close();
    drop(desktop);

    let mut desktop = on_display(DISPLAY, "--engine-display-clock off --frames 30");
    assert!(desktop.game.wait().success());
    assert!(desktop.game.stderr().contains("display times are unknown"));
    let frames = frames_in(&desktop.file("run.csv"));
    assert!(
        frames.len() == 30
            && frames
                .iter()
                .all(|frame| frame.known_animation_error().is_none())
    );
}
