//! The whole game on the engine's own loop, with no window.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::{Flags, Headless, RendererChoice, Replay, Resources, Rng, uvec2};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use vstrike::{Pilot, Profile, Shell, app};
use vstrike_rules::{Autopilot, Mission, Outcome, Report, Run, Setup};

const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);

fn small(resources: Resources) -> Headless {
    small_on(RendererChoice::Auto, resources)
}

fn small_on(renderer: RendererChoice, resources: Resources) -> Headless {
    let mut flags = Flags::default();
    flags.renderer = renderer;
    flags.size = Some(uvec2(160, 90));
    Headless::new(&app().flags(flags).resources(resources).validated())
}

/// Watches a replay to its end, in frames of these lengths.
fn watch(replay: &Replay, mut frame_length: impl FnMut() -> Duration) -> Report {
    let run = Run::for_replay(replay).unwrap();
    let pilot = Pilot::Replay(Box::new(replay.clone().play()));
    let mut shell = Shell::playing(run, pilot, Profile::default()).unwrap();
    let mut headless = small(Resources::default());
    while !headless.has_quit() {
        headless.step(&mut shell, frame_length());
    }
    shell.run().report()
}

#[test]
fn one_replay_gives_one_hash_at_any_frame_rate() {
    let replay = Replay::load("../vstrike-rules/tests/replays/perimeter.replay").unwrap();
    let at_rate = |fps: u32| watch(&replay, || Duration::from_secs(1) / fps);
    let report = at_rate(30);
    assert_eq!(report.outcome, Outcome::Cleared);
    assert_eq!(u64::from(report.ticks), replay.ticks());
    for fps in [60, 144, 240] {
        assert_eq!(at_rate(fps), report, "at {fps} fps");
    }
    let mut rng = Rng::new(4);
    let irregular = || Duration::from_secs_f32(rng.unit().powi(4) * 0.3);
    assert_eq!(watch(&replay, irregular), report);
}

#[test]
fn no_level_allocates_anything_after_its_first_frames() {
    let on_cpu = vstrike_assets::LEVELS
        .iter()
        .map(|(name, _)| (*name, RendererChoice::Cpu));
    for (name, renderer) in on_cpu.chain([
        ("perimeter", RendererChoice::Vulkan),
        ("abyss", RendererChoice::Vulkan),
    ]) {
        let mission = Mission::find(Path::new(name)).unwrap();
        let run = Run::new(Arc::new(mission), Setup::default());
        let pilot = Pilot::Auto(Autopilot::default());
        let mut shell = Shell::playing(run, pilot, Profile::default()).unwrap();
        let mut headless = small_on(renderer, shell.load_resources().unwrap());
        let mut frame = |headless: &mut Headless| {
            headless.step(&mut shell, FRAME * 30);
            headless.render().unwrap();
        };
        let first_frames = allocation_counter::measure(|| {
            frame(&mut headless);
            frame(&mut headless);
        });
        assert!(first_frames.count_total > 0);
        let steady = allocation_counter::measure(|| {
            while !headless.has_quit() {
                frame(&mut headless);
            }
        });
        assert_eq!(steady.count_total, 0, "{name}");
        assert_eq!(shell.run().outcome(), Some(Outcome::Cleared), "{name}");
        headless.finish().unwrap();
    }
}

#[test]
fn memory_is_flat_over_an_hour_of_the_demonstration() {
    // Whole rounds of its three levels, so that each count is taken with the same one loaded.
    const ROUND_SECONDS: u32 = 3 * 45;
    let mut shell = Shell::title(Profile::default()).unwrap();
    let mut headless = small(Resources::default());
    let mut play_rounds = |count: u32| {
        for _ in 0..count * ROUND_SECONDS {
            headless.step(&mut shell, Duration::from_millis(1001));
        }
    };
    play_rounds(1);
    let hour = allocation_counter::measure(|| play_rounds(27));
    assert!(hour.bytes_total > 1 << 20, "{hour:?}");
    assert!(hour.bytes_current.abs() < 1 << 14, "{hour:?}");
}
