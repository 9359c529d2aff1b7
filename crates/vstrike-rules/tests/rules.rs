//! The rules, played with no window.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::{Actions, Replay, state_hash};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib;
use std::path::Path;
use std::sync::Arc;
use vstrike_rules::action::{CHARGE, DOWN, FIRE, LEFT, POD, RIGHT, SPECIAL};
use vstrike_rules::world::PodState;
use vstrike_rules::{
    Autopilot, DEFAULT_SEED, Difficulty, Mission, Outcome, Run, Setup, Special, ticks,
};

fn built_in(name: &str, seed: u64) -> Run {
    Run::new(
        Arc::new(Mission::find(Path::new(name)).unwrap()),
        Setup {
            seed,
            ..Setup::default()
        },
    )
}

fn level(body: &str) -> Run {
    Run::new(
        Arc::new(
            Mission::from_text("test", &format!("format = 1\ntitle = 'Test'\n{body}")).unwrap(),
        ),
        Setup::default(),
    )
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
        assert!(
            (ticks(120.0)..ticks(240.0)).contains(&run.report().ticks),
            "{name}: {:?}",
            run.report()
        );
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
            level("wave = [{ at = 0, enemy = 'mite', count = 9, formation = 'cloud', y = 300 }]")
                .mission()
                .clone(),
            Setup {
                seed,
                ..Setup::default()
            },
        );
        play(&mut run, 1.0, idle);
        run.world()
            .enemies
            .iter()
            .map(|enemy| enemy.pose.position)
            .collect::<Vec<_>>()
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
    assert!(
        run.world().ship.pose.position.x > released + 20.0 && run.world().ship.velocity.x == 0.0
    );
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
        assert_eq!(
            (run.world().score.kills, run.world().ship.hull),
            (1, 5),
            "from {start}"
        );

        let gun = format!(
            "emplacement = [{{ enemy = 'speck', x = {}, y = 340 }}]\n",
            1000 + start * 2
        );
        let mut run = level(&format!(
            "{gun}{speck}gun = [{{ shot = 'needle', every = 60, speed = 3000 }}]"
        ));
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
        "wave = [{ at = 0, enemy = 'dart', y = 340, drop = 'power' }]\npickup = [{ at = 0, bonus = 'special', y = 340 }]",
    );
    play(&mut run, 60.0, hold(FIRE));
    assert_eq!(run.outcome(), Some(Outcome::Cleared));
    assert_eq!((run.world().ship.power, run.world().ship.special), (2, 2));
}

#[test]
fn the_boss_is_proof_until_its_cannons_fall_then_goes_through_its_phases() {
    let (mut run, mut autopilot) = (
        level("boss = { at = 0, enemy = 'warden' }"),
        Autopilot::default(),
    );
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

const POST: &str =
    "[enemy.post]\nhull = 10\nradius = 15\ncolor = '#ffffff'\nbody = [[15, 0], [0, 15]]\n";

fn with(setup: Setup, body: &str) -> Run {
    Run::new(level(body).mission().clone(), setup)
}

fn armed(special: Special, body: &str) -> Run {
    with(
        Setup {
            special,
            ..Setup::default()
        },
        body,
    )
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
    assert_eq!((run.world().ship.charge, run.world().score.kills), (1.0, 0));
    play(&mut run, 1.0, idle);
    assert_eq!(run.world().score.kills, 3);
}

#[test]
fn the_pod_is_thrown_and_docks_at_the_end_that_it_meets() {
    let mut run =
        level("pickup = [{ at = 0, bonus = 'pod', y = 340 }]\nmessage = [{ at = 60, text = 'x' }]");
    let state = |run: &Run| run.world().ship.pod.unwrap().state;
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
    let gun = format!(
        "scroll = 10\nemplacement = [{{ enemy = 'post', x = 700, y = 340 }}]\n{POST}gun = [{{ every = 60 }}]"
    );
    let hulls = [Special::Missiles, Special::Shield, Special::Emp].map(|special| {
        let mut run = armed(special, &gun);
        play(&mut run, 2.0, idle);
        run.step(Actions::default().pressing(SPECIAL));
        play(&mut run, 3.0, idle);
        run.world().ship.hull
    });
    assert_eq!(hulls, [4, 5, 5]);
    let kills = [Special::Shield, Special::RearGun].map(|special| {
        let mut run = armed(
            special,
            &format!("scroll = 10\nemplacement = [{{ enemy = 'post', x = 90, y = 340 }}]\n{POST}"),
        );
        play(&mut run, 4.0, hold(FIRE));
        run.world().score.kills
    });
    assert_eq!(kills, [0, 1]);
}

#[test]
fn each_life_starts_at_the_checkpoint_and_the_difficulty_sets_how_many() {
    let body = "checkpoint = [{ at = 5 }]\nmessage = [{ at = 90, text = 'x' }]\nterrain.floor = [[0, 500], [90000, 500]]";
    for (difficulty, lives) in [(Difficulty::Easy, 5), (Difficulty::Normal, 3)] {
        let (mut run, mut restarts) = (
            with(
                Setup {
                    difficulty,
                    ..Setup::default()
                },
                body,
            ),
            Vec::new(),
        );
        play(&mut run, 6.0, idle);
        play(&mut run, 200.0, |run| {
            restarts.extend(
                (run.worlds().previous().lives != run.world().lives)
                    .then_some(run.world().clock / ticks(1.0)),
            );
            hold(DOWN)(run)
        });
        assert_eq!(
            (run.outcome(), restarts),
            (Some(Outcome::Died), vec![5; lives - 1])
        );
    }
}

#[test]
fn on_a_ring_the_ship_turns_and_comes_round_to_the_same_enemy() {
    let mut run = level(&format!(
        "wrap = 3000\nwave = [{{ at = 0, enemy = 'post', y = 60, speed = 10 }}]\n{POST}"
    ));
    let mut sightings = vec![];
    play(&mut run, 20.0, |run| {
        sightings.push(
            run.world()
                .enemies
                .iter()
                .any(|enemy| (0.0..1280.0).contains(&enemy.pose.position.x)),
        );
        hold(LEFT)(run)
    });
    sightings.dedup();
    assert!(
        run.world().ship.facing == -1.0 && sightings.len() >= 5 && run.outcome().is_none(),
        "{sightings:?}"
    );
}

/// The bytes are changed under the compression, whose checksum would otherwise refuse them all.
#[test]
fn a_mangled_replay_is_refused_or_plays() {
    let mut run = built_in("bastion", 1);
    play(&mut run, 3.0, hold(FIRE));
    let (bytes, mut rng) = (run.replay().to_bytes(), beamline_sim::Rng::new(1));
    let (header, packed) = bytes.split_at(
        (0..)
            .find(|at| decompress_to_vec_zlib(&bytes[*at..]).is_ok())
            .unwrap(),
    );
    let plays = (0..300).filter(|round| {
        let mut body = decompress_to_vec_zlib(packed).unwrap();
        // The numbers are at the two ends, and the level's text between them.
        let at = [
            rng.below(40) as usize,
            body.len() - 1 - rng.below(60) as usize,
            rng.below(body.len() as u32) as usize,
        ][round % 3];
        body[at] = rng.bits() as u8;
        let Ok(replay) = Replay::from_bytes(&[header, &compress_to_vec_zlib(&body, 1)].concat())
        else {
            return false;
        };
        let (Ok(mut run), mut playback) = (Run::for_replay(&replay), replay.play()) else {
            return false;
        };
        (0..1000).all(|_| {
            playback.next_input().is_none_or(|input| {
                run.step(input.player(0));
                playback.check(|| state_hash(run.world())).is_ok()
            })
        })
    });
    assert!((1..300).contains(&plays.count()));
}
