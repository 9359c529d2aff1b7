//! The rules, played with no window.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::{Actions, Replay, state_hash};
use std::path::Path;
use std::sync::Arc;
use vstrike_rules::action::{DOWN, FIRE, RIGHT};
use vstrike_rules::{Autopilot, DEFAULT_SEED, Mission, Outcome, Run, ticks};

fn built_in(name: &str, seed: u64) -> Run {
    Run::new(Arc::new(Mission::find(Path::new(name)).unwrap()), seed)
}

fn level(body: &str) -> Run {
    Run::new(Arc::new(Mission::from_text("test", &format!("format = 1\ntitle = 'Test'\n{body}")).unwrap()), 1)
}

fn play(run: &mut Run, seconds: f32, mut pilot: impl FnMut(&Run) -> Actions) {
    let end = run.world().tick + ticks(seconds);
    while run.outcome().is_none() && run.world().tick < end {
        run.step(pilot(run));
    }
}

fn hold(action: beamline_sim::Action) -> impl Fn(&Run) -> Actions {
    move |_| Actions::default().holding(action)
}

fn idle(_: &Run) -> Actions {
    Actions::default()
}

#[test]
fn the_autopilot_clears_each_level_and_an_idle_ship_dies() {
    for (name, _) in vstrike_assets::LEVELS {
        let (mut run, mut autopilot) = (built_in(name, DEFAULT_SEED), Autopilot::default());
        play(&mut run, 600.0, |run| autopilot.actions(run));
        assert_eq!(run.outcome(), Some(Outcome::Cleared), "{name}");
        assert!((ticks(110.0)..ticks(240.0)).contains(&run.report().ticks), "{name}: {:?}", run.report());
        let mut run = built_in(name, DEFAULT_SEED);
        play(&mut run, 600.0, idle);
        assert_eq!(run.outcome(), Some(Outcome::Died), "{name}");
    }
}

/// `tools/test` also verifies these with the release build.
#[test]
fn each_stored_replay_plays_to_its_recorded_hashes() {
    for (name, _) in vstrike_assets::LEVELS {
        let replay = Replay::load(Path::new(&format!("tests/replays/{name}.replay"))).unwrap();
        let (mut run, mut playback) = (Run::for_replay(&replay).unwrap(), replay.play());
        while let Some(input) = playback.next_input() {
            run.step(input.player(0));
            playback.check(|| state_hash(run.world())).unwrap();
        }
        assert_eq!(run.outcome(), Some(Outcome::Cleared), "{name}");
    }
}

#[test]
fn the_seed_decides_what_is_random() {
    let swarm = |seed| {
        let mut run = Run::new(
            level("wave = [{ at = 0, enemy = 'mite', count = 9, formation = 'cloud', y = 300 }]").mission().clone(),
            seed,
        );
        play(&mut run, 1.0, idle);
        run.world().enemies.iter().map(|enemy| enemy.pose.position).collect::<Vec<_>>()
    };
    assert_eq!(swarm(1), swarm(1));
    assert_ne!(swarm(1), swarm(2));
}

#[test]
fn the_ship_gathers_speed_and_coasts() {
    let mut run = level("");
    play(&mut run, 0.02, hold(RIGHT));
    let early = run.world().ship.velocity.x;
    play(&mut run, 0.5, hold(RIGHT));
    assert!(early > 0.0 && early < run.world().ship.velocity.x * 0.25);
    let released = run.world().ship.pose.position.x;
    play(&mut run, 1.0, idle);
    assert!(run.world().ship.pose.position.x > released + 20.0 && run.world().ship.velocity.x == 0.0);
}

#[test]
fn the_fastest_shots_hit_the_smallest_things() {
    let speck = "[enemy.speck]\nhull = 1\nradius = 2\ncolor = '#ffffff'\nbody = [[2, 0], [0, 2]]\n";
    for start in 0..12 {
        let wave = format!(
            "wave = [{{ at = 1, enemy = 'speck', speed = 3000, path = [[{}, 340], [0, 340]] }}]\n",
            1300 + start * 3
        );
        let mut run = level(&format!("{wave}{speck}"));
        play(&mut run, 2.0, hold(FIRE));
        assert_eq!((run.world().score.kills, run.world().ship.hull), (1, 5), "from {start}");

        let gun = format!("emplacement = [{{ enemy = 'speck', x = {}, y = 340 }}]\n", 1000 + start * 2);
        let mut run = level(&format!("{gun}{speck}gun = [{{ shot = 'needle', every = 60, speed = 3000 }}]"));
        play(&mut run, 2.0, idle);
        assert_eq!(run.world().ship.hull, 4, "from {start}");
    }
}

#[test]
fn terrain_hurts_once_per_grace_and_keeps_the_ship_out() {
    let mut run = level("terrain.floor = [[0, 500], [9000, 500]]");
    play(&mut run, 1.5, |run| {
        assert!(run.world().ship.pose.position.y < 500.0);
        hold(DOWN)(run)
    });
    assert_eq!(run.world().ship.hull, 4);
}

#[test]
fn a_carrier_drops_its_bonus_and_the_ship_collects_it() {
    let mut run = level(
        "wave = [{ at = 0, enemy = 'dart', y = 340, drop = 'power' }]\npickup = [{ at = 0, bonus = 'missiles', y = 340 }]",
    );
    play(&mut run, 60.0, hold(FIRE));
    assert_eq!(run.outcome(), Some(Outcome::Cleared));
    assert_eq!((run.world().ship.power, run.world().ship.missiles), (2, 1));
}

#[test]
fn the_boss_is_proof_until_its_cannons_fall_then_goes_through_its_phases() {
    let (mut run, mut autopilot) = (level("boss = { at = 0, enemy = 'warden' }"), Autopilot::default());
    let mut phases = Vec::new();
    play(&mut run, 300.0, |run| {
        if let Some(boss) = run.world().boss.and_then(|id| run.world().enemies.get(id)) {
            assert!(!boss.is_shielded || boss.hull == run.mission().kinds[boss.kind].hull);
            phases.push((boss.phase, boss.is_shielded));
        }
        autopilot.actions(run)
    });
    phases.dedup();
    assert_eq!(phases, [(1, true), (2, false), (3, false)]);
}
