//! The rules, played with no window.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::{Action, Actions, Replay, Rng, state_hash};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib;
use std::path::Path;
use std::sync::Arc;
use vstrike_rules::action::{CHARGE, DOWN, FIRE, LEFT, POD, RIGHT, SPECIAL};
use vstrike_rules::world::PodState;
use vstrike_rules::{
    Autopilot, DEFAULT_SEED, Difficulty, Mission, Outcome, Run, Setup, Special, ticks,
};

/// An enemy that only stands there. A `gun` key may follow it.
const POST: &str =
    "[enemy.post]\nhull = 10\nradius = 15\ncolor = '#ffffff'\nbody = [[15, 0], [0, 15]]\n";

fn built_in(name: &str, seed: u64) -> Run {
    let mission = Mission::find(Path::new(name)).unwrap();
    Run::new(Arc::new(mission), seeded(seed))
}

fn level_with(setup: Setup, body: &str) -> Run {
    let text = format!("format = 1\ntitle = 'Test'\n{body}");
    Run::new(Arc::new(Mission::from_text("test", &text).unwrap()), setup)
}

fn level(body: &str) -> Run {
    level_with(Setup::default(), body)
}

fn seeded(seed: u64) -> Setup {
    Setup {
        seed,
        ..Setup::default()
    }
}

fn armed(special: Special) -> Setup {
    Setup {
        special,
        ..Setup::default()
    }
}

/// A level that hardly scrolls, with a post level with the ship.
fn post_at(x: u32) -> String {
    format!("scroll = 10\nemplacement = [{{ enemy = 'post', x = {x}, y = 340 }}]\n{POST}")
}

fn play(run: &mut Run, seconds: f32, mut pilot: impl FnMut(&Run) -> Actions) {
    let end = run.world().tick + ticks(seconds);
    while run.outcome().is_none() && run.world().tick < end {
        run.step(pilot(run));
    }
}

fn hold(action: Action) -> impl Fn(&Run) -> Actions {
    move |_| Actions::default().holding(action)
}

fn idle(_: &Run) -> Actions {
    Actions::default()
}

#[test]
fn the_autopilot_clears_each_level_and_an_idle_ship_dies() {
    for (name, _) in vstrike_assets::LEVELS {
        let mut run = built_in(name, DEFAULT_SEED);
        let mut autopilot = Autopilot::default();
        play(&mut run, 600.0, |run| autopilot.actions(run));
        assert_eq!(run.outcome(), Some(Outcome::Cleared), "{name}");
        let report = run.report();
        let usual_length = ticks(120.0)..ticks(240.0);
        assert!(usual_length.contains(&report.ticks), "{name}: {report:?}");

        let mut run = built_in(name, DEFAULT_SEED);
        play(&mut run, 600.0, idle);
        assert_eq!(run.outcome(), Some(Outcome::Died), "{name}");
    }
}

/// `tools/test` also verifies these with the release build.
#[test]
fn each_stored_replay_plays_to_its_recorded_hashes() {
    let names = "abyss armada bastion carousel conduit corona lattice perimeter scree skyline";
    for name in names.split(' ') {
        let replay = Replay::load(Path::new(&format!("tests/replays/{name}.replay"))).unwrap();
        let mut run = Run::for_replay(&replay).unwrap();
        let mut playback = replay.play();
        while let Some(input) = playback.next_input() {
            run.step(input.player(0));
            playback.check(|| state_hash(run.world())).unwrap();
        }
        assert_eq!(run.outcome(), Some(Outcome::Cleared), "{name}");
    }
}

#[test]
fn the_seed_decides_what_is_random() {
    let wave = "wave = [{ at = 0, enemy = 'mite', count = 9, formation = 'cloud', y = 300 }]";
    let swarm = |seed| -> Vec<_> {
        let mut run = level_with(seeded(seed), wave);
        play(&mut run, 1.0, idle);
        let enemies = run.world().enemies.iter();
        enemies.map(|enemy| enemy.pose.position).collect()
    };
    assert_eq!(swarm(1), swarm(1));
    assert_ne!(swarm(1), swarm(2));
}

#[test]
fn the_ship_gathers_speed_and_coasts() {
    let mut run = level("");
    play(&mut run, 0.01, hold(RIGHT));
    let early = run.world().ship().velocity.x;
    play(&mut run, 0.5, hold(RIGHT));
    assert!(early > 0.0 && early < run.world().ship().velocity.x * 0.25);
    let released = run.world().ship().pose.position.x;
    play(&mut run, 1.0, idle);
    let coasted = run.world().ship().pose.position.x - released;
    assert!((5.0..20.0).contains(&coasted), "{coasted}");
    assert_eq!(run.world().ship().velocity.x, 0.0);
}

#[test]
fn the_fastest_shots_hit_the_smallest_things() {
    let speck = "[enemy.speck]\nhull = 1\nradius = 2\ncolor = '#ffffff'\nbody = [[2, 0], [0, 2]]\n";
    for start in 0..12 {
        let path = format!("[[{}, 340], [0, 340]]", 1300 + start * 3);
        let wave = format!("wave = [{{ at = 1, enemy = 'speck', speed = 3000, path = {path} }}]\n");
        let mut run = level(&format!("{wave}{speck}"));
        play(&mut run, 2.0, hold(FIRE));
        assert_eq!(run.world().score.kills, 1, "from {start}");
        assert_eq!(run.world().ship().hull, 5, "from {start}");

        let x = 1000 + start * 2;
        let emplacement = format!("emplacement = [{{ enemy = 'speck', x = {x}, y = 340 }}]\n");
        let gun = "gun = [{ shot = 'needle', every = 60, speed = 3000 }]";
        let mut run = level(&format!("{emplacement}{speck}{gun}"));
        play(&mut run, 2.0, idle);
        assert_eq!(run.world().ship().hull, 4, "from {start}");
    }
}

#[test]
fn terrain_hurts_once_per_grace_and_keeps_the_ship_out() {
    let mut run = level("terrain.floor = [[0, 500], [9000, 500]]");
    play(&mut run, 1.5, |run| {
        assert!(run.world().ship().pose.position.y < 500.0);
        hold(DOWN)(run)
    });
    assert_eq!(run.world().ship().hull, 4);
}

#[test]
fn a_carrier_drops_its_bonus_and_the_ship_collects_it() {
    let mut run = level(
        "wave = [{ at = 0, enemy = 'dart', y = 340, drop = 'power' }]\n\
        pickup = [{ at = 0, bonus = 'special', y = 340 }]",
    );
    play(&mut run, 60.0, hold(FIRE));
    assert_eq!(run.outcome(), Some(Outcome::Cleared));
    assert_eq!(
        (run.world().ship().power, run.world().ship().special),
        (2, 2)
    );
}

#[test]
fn the_boss_is_proof_until_its_cannons_fall_then_goes_through_its_phases() {
    let mut run = level("boss = { at = 0, enemy = 'warden' }");
    let mut autopilot = Autopilot::default();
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

#[test]
fn a_charged_beam_goes_through_a_row_of_enemies() {
    let row = [700, 800, 900]
        .map(|x| format!("{{ enemy = 'post', x = {x}, y = 340 }}"))
        .join(",");
    let mut run = level(&format!(
        "scroll = 10\nemplacement = [{row}]\nmessage = [{{ at = 30, text = 'x' }}]\n{POST}"
    ));
    play(&mut run, 1.3, hold(CHARGE));
    assert_eq!(
        (run.world().ship().charge, run.world().score.kills),
        (1.0, 0)
    );
    play(&mut run, 1.0, idle);
    assert_eq!(run.world().score.kills, 3);
}

#[test]
fn the_pod_is_thrown_and_docks_at_the_end_that_it_meets() {
    let mut run =
        level("pickup = [{ at = 0, bonus = 'pod', y = 340 }]\nmessage = [{ at = 60, text = 'x' }]");
    let state = |run: &Run| run.world().ship().pod.unwrap().state;
    play(&mut run, 13.0, idle);
    assert_eq!(state(&run), PodState::Docked(1.0));
    run.step(Actions::default().pressing(POD));
    play(&mut run, 4.0, hold(RIGHT));
    assert_eq!(state(&run), PodState::Loose);
    run.step(Actions::default().pressing(POD));
    play(&mut run, 3.0, idle);
    assert_eq!(state(&run), PodState::Docked(-1.0));
}

#[test]
fn the_shield_and_the_emp_stop_a_shot_and_the_rear_gun_reaches_behind() {
    let gun = post_at(700) + "gun = [{ every = 60 }]";
    let hulls = [Special::Missiles, Special::Shield, Special::Emp].map(|special| {
        let mut run = level_with(armed(special), &gun);
        play(&mut run, 2.0, idle);
        run.step(Actions::default().pressing(SPECIAL));
        play(&mut run, 3.0, idle);
        run.world().ship().hull
    });
    assert_eq!(hulls, [4, 5, 5]);
    let kills = [Special::Shield, Special::RearGun].map(|special| {
        let mut run = level_with(armed(special), &post_at(90));
        play(&mut run, 4.0, hold(FIRE));
        run.world().score.kills
    });
    assert_eq!(kills, [0, 1]);
}

#[test]
fn each_life_starts_at_the_checkpoint_and_the_difficulty_sets_how_many() {
    let body = "checkpoint = [{ at = 5 }]\n\
        message = [{ at = 90, text = 'x' }]\n\
        terrain.floor = [[0, 500], [90000, 500]]";
    for (difficulty, lives) in [(Difficulty::Easy, 5), (Difficulty::Normal, 3)] {
        let setup = Setup {
            difficulty,
            ..Setup::default()
        };
        let mut run = level_with(setup, body);
        let mut restart_seconds = Vec::new();
        play(&mut run, 6.0, idle);
        play(&mut run, 200.0, |run| {
            if run.worlds().previous().lives != run.world().lives {
                restart_seconds.push(run.world().clock / ticks(1.0));
            }
            hold(DOWN)(run)
        });
        assert_eq!(run.outcome(), Some(Outcome::Died));
        assert_eq!(restart_seconds, vec![5; lives - 1]);
    }
}

#[test]
fn on_a_ring_the_ship_turns_and_comes_round_to_the_same_enemy() {
    let wave = "wave = [{ at = 0, enemy = 'post', y = 60, speed = 10 }]";
    let mut run = level(&format!("wrap = 3000\n{wave}\n{POST}"));
    let mut sightings = Vec::new();
    play(&mut run, 20.0, |run| {
        let mut enemies = run.world().enemies.iter();
        sightings.push(enemies.any(|enemy| (0.0..1280.0).contains(&enemy.pose.position.x)));
        hold(LEFT)(run)
    });
    sightings.dedup();
    assert_eq!(run.world().ship().facing, -1.0);
    assert!(sightings.len() >= 5, "{sightings:?}");
    assert_eq!(run.outcome(), None);
}

/// Whether a file is a replay whose first 1000 ticks reach its hashes.
fn plays(file: &[u8]) -> bool {
    let Ok(replay) = Replay::from_bytes(file) else {
        return false;
    };
    let Ok(mut run) = Run::for_replay(&replay) else {
        return false;
    };
    let mut playback = replay.play();
    for _ in 0..1000 {
        let Some(input) = playback.next_input() else {
            break;
        };
        run.step(input.player(0));
        if playback.check(|| state_hash(run.world())).is_err() {
            return false;
        }
    }
    true
}

/// The bytes are changed under the compression, whose checksum would otherwise refuse them all.
#[test]
fn a_mangled_replay_is_refused_or_plays() {
    const ROUNDS: usize = 300;
    let mut run = built_in("bastion", 1);
    play(&mut run, 3.0, hold(FIRE));
    let file = run.replay().to_bytes();
    let starts_stream = |at: &usize| decompress_to_vec_zlib(&file[*at..]).is_ok();
    let (header, packed) = file.split_at((0..).find(starts_stream).unwrap());

    let mut rng = Rng::new(1);
    let mut played = 0;
    for round in 0..ROUNDS {
        let mut body = decompress_to_vec_zlib(packed).unwrap();
        // The numbers are at the two ends, and the level's text between them.
        let near_start = rng.below(40) as usize;
        let near_end = body.len() - 1 - rng.below(60) as usize;
        let anywhere = rng.below(body.len() as u32) as usize;
        let at = [near_start, near_end, anywhere][round % 3];
        body[at] = rng.bits() as u8;
        if plays(&[header, &compress_to_vec_zlib(&body, 1)].concat()) {
            played += 1;
        }
    }
    assert!((1..ROUNDS).contains(&played));
}
