//! The whole game on the engine's own loop, with no window.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::{Flags, Game, Headless, Interruption, KeyCode, Replay, Rng, uvec2};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use vstrike::{Pilot, Screen, Shell, app};
use vstrike_rules::{Autopilot, Mission, Outcome, Run};

const FRAME: Duration = Duration::from_nanos(1_000_000_000 / 60);

fn first_level() -> Arc<Mission> {
    Arc::new(Mission::find(Path::new("perimeter")).unwrap())
}

fn small() -> Headless {
    let mut flags = Flags::default();
    flags.size = Some(uvec2(160, 90));
    Headless::new(&app().flags(flags).validated())
}

#[test]
fn one_replay_gives_one_hash_at_any_frame_rate() {
    let replay = Replay::load(Path::new("../vstrike-rules/tests/replays/perimeter.replay")).unwrap();
    let mut rng = Rng::new(4);
    let reports = [Some(30), Some(60), Some(144), Some(240), None].map(|fps| {
        let pilot = Pilot::Replay(Box::new(replay.clone().play()));
        let (mut shell, mut headless) =
            (Shell::playing(Run::for_replay(&replay).unwrap(), replay.seed(), pilot), small());
        while !headless.has_quit() {
            let irregular = Duration::from_secs_f32(rng.unit().powi(4) * 0.3);
            headless.step(&mut shell, fps.map_or(irregular, |fps| Duration::from_secs(1) / fps));
        }
        shell.run().report()
    });
    assert_eq!((reports[0].outcome, u64::from(reports[0].ticks)), (Outcome::Cleared, replay.ticks()));
    assert!(reports.iter().all(|report| *report == reports[0]), "{reports:#?}");
}

#[test]
fn a_whole_level_allocates_nothing_after_its_first_frames() {
    let mut shell = Shell::playing(Run::new(first_level(), 1), 1, Pilot::Auto(Autopilot::default()));
    let mut headless = small();
    let mut frame = |headless: &mut Headless| {
        headless.step(&mut shell, FRAME * 6);
        headless.render().unwrap();
    };
    assert!(allocation_counter::measure(|| (0..2).for_each(|_| frame(&mut headless))).count_total > 0);
    let steady = allocation_counter::measure(|| {
        while !headless.has_quit() {
            frame(&mut headless);
        }
    });
    assert_eq!((steady.count_total, shell.run().outcome()), (0, Some(Outcome::Cleared)));
    headless.finish().unwrap();
}

#[test]
fn the_menus_start_pause_resume_restart_and_quit() {
    use KeyCode::{ArrowDown, ArrowUp, Enter, Escape};
    let (mut shell, mut headless) = (Shell::title(first_level(), 1), small());
    let mut tap = |shell: &mut Shell, keys: &[KeyCode]| {
        for &key in keys {
            headless.key(key, true);
            headless.key(key, false);
            headless.step(shell, FRAME * 10);
        }
        (shell.screen(), shell.run().world().tick, headless.has_quit())
    };
    assert_eq!(tap(&mut shell, &[ArrowDown, ArrowDown, Enter]).0, Screen::Playing);
    let (screen, paused_at, _) = tap(&mut shell, &[ArrowUp, Escape]);
    assert_eq!((screen, tap(&mut shell, &[ArrowDown, ArrowUp]).1), (Screen::Paused, paused_at));
    assert!(tap(&mut shell, &[Enter]).1 > paused_at);
    shell.interrupted(Interruption::Stalled);
    assert_eq!(shell.screen(), Screen::Paused);
    assert!(tap(&mut shell, &[ArrowDown, Enter]).1 < paused_at);
    assert_eq!(tap(&mut shell, &[Escape, ArrowUp, Enter]).0, Screen::Title);
    assert!(tap(&mut shell, &[Escape, Enter]).2);
}
