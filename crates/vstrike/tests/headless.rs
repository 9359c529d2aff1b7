//! The whole game on the engine's own loop, with no window.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::{Flags, Headless, Replay, Resources, Rng, uvec2};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use vstrike::{Pilot, Profile, Shell, app};
use vstrike_rules::{Autopilot, Mission, Outcome, Run, Setup};

const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);

fn small(resources: Resources) -> Headless {
    let mut flags = Flags::default();
    flags.size = Some(uvec2(160, 90));
    Headless::new(&app().flags(flags).resources(resources).validated())
}

#[test]
fn one_replay_gives_one_hash_at_any_frame_rate() {
    let replay =
        Replay::load(Path::new("../vstrike-rules/tests/replays/perimeter.replay")).unwrap();
    let mut rng = Rng::new(4);
    let reports = [Some(30), Some(60), Some(144), Some(240), None].map(|fps| {
        let pilot = Pilot::Replay(Box::new(replay.clone().play()));
        let (mut shell, mut headless) = (
            Shell::playing(Run::for_replay(&replay).unwrap(), pilot, Profile::default()).unwrap(),
            small(Resources::default()),
        );
        while !headless.has_quit() {
            let irregular = Duration::from_secs_f32(rng.unit().powi(4) * 0.3);
            headless.step(
                &mut shell,
                fps.map_or(irregular, |fps| Duration::from_secs(1) / fps),
            );
        }
        shell.run().report()
    });
    assert_eq!(
        (reports[0].outcome, u64::from(reports[0].ticks)),
        (Outcome::Cleared, replay.ticks())
    );
    assert!(
        reports.iter().all(|report| *report == reports[0]),
        "{reports:#?}"
    );
}

#[test]
fn no_level_allocates_anything_after_its_first_frames() {
    for (name, _) in vstrike_assets::LEVELS {
        let run = Run::new(
            Arc::new(Mission::find(Path::new(name)).unwrap()),
            Setup::default(),
        );
        let mut shell =
            Shell::playing(run, Pilot::Auto(Autopilot::default()), Profile::default()).unwrap();
        let mut headless = small(shell.load_resources().unwrap());
        let mut frame = |headless: &mut Headless| {
            headless.step(&mut shell, FRAME * 30);
            headless.render().unwrap();
        };
        assert!(
            allocation_counter::measure(|| (0..2).for_each(|_| frame(&mut headless))).count_total
                > 0
        );
        let steady = allocation_counter::measure(|| {
            while !headless.has_quit() {
                frame(&mut headless);
            }
        });
        assert_eq!(
            (steady.count_total, shell.run().outcome()),
            (0, Some(Outcome::Cleared)),
            "{name}"
        );
        headless.finish().unwrap();
    }
}

#[test]
fn memory_is_flat_over_an_hour_of_the_demonstration() {
    let (mut shell, mut headless) = (
        Shell::title(Profile::default()).unwrap(),
        small(Resources::default()),
    );
    // Whole rounds of its three levels, so that each count is taken with the same one loaded.
    let mut rounds = |count: u32| {
        (0..count * 135).for_each(|_| headless.step(&mut shell, Duration::from_millis(1001)))
    };
    rounds(1);
    let hour = allocation_counter::measure(|| rounds(27));
    assert!(
        hour.bytes_total > 1 << 20 && hour.bytes_current.abs() < 1 << 14,
        "{hour:?}"
    );
}
