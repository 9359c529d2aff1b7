//! Focus, two players, and what a run starts with.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::{Actions, Input, InputLatch, state_hash};
use glam::vec2;
use std::sync::Arc;
use vstrike_rules::action::{DOWN, FIRE, FOCUS, RIGHT, UP};
use vstrike_rules::{Arcade, Loadout, Mission, Outcome, Run, Setup, Start, ticks};

const LONG: &str = "message = [{ at = 300, text = '' }]\n";
const FLOOR: &str = "terrain.floor = [[0, 560], [90000, 560]]\n";
const LOOK: &str = "radius = 15, color = '#ffffff', body = [[15, 0], [0, 15]]";

fn level(start: Start, body: &str) -> Run {
    let mission =
        Mission::from_text("test", &format!("format = 2\ntitle = 'Test'\n{body}")).unwrap();
    Run::new(
        Arc::new(mission),
        Setup {
            start,
            ..Setup::default()
        },
    )
}

fn pair() -> Start {
    Start {
        is_pair: true,
        ..Start::default()
    }
}

fn arcade(points: u64) -> Start {
    Start {
        arcade: Some(Arcade {
            points,
            ..Arcade::default()
        }),
        ..Start::default()
    }
}

fn play(run: &mut Run, seconds: f32, input: impl Into<Input> + Copy) {
    for _ in 0..ticks(seconds) {
        run.step(input);
    }
}

fn play_until(run: &mut Run, input: impl Into<Input> + Copy, is_done: impl Fn(&Run) -> bool) {
    while !is_done(run) {
        assert!(run.world().tick < ticks(200.0), "it never happened");
        run.step(input);
    }
}

fn second(actions: Actions) -> Input {
    Input::default().with_player(1, actions)
}

fn diving() -> Actions {
    Actions::default().holding(DOWN)
}

#[test]
fn a_stick_steers_at_its_own_angle_and_speed() {
    let mut latch = InputLatch::default();
    latch.set(RIGHT, true, 0.8);
    latch.set(UP, false, 0.2);
    let mut run = level(Start::default(), LONG);
    play(&mut run, 0.5, latch.take());
    let wanted = vec2(0.8, -0.2) * run.mission().tuning.ship.speed;
    assert!(run.world().ship().velocity.distance(wanted) < 2.0);
}

#[test]
fn focus_slows_the_ship_and_narrows_its_fire() {
    let start = Start {
        loadouts: [Loadout {
            power: 4,
            ..Loadout::default()
        }; 2],
        ..Start::default()
    };
    let fly = |actions: Actions| {
        let mut run = level(start, LONG);
        play(
            &mut run,
            0.5,
            actions.holding(RIGHT).holding(UP).holding(FIRE),
        );
        let splay = run
            .world()
            .bolts
            .iter()
            .map(|bolt| bolt.velocity.y)
            .fold(0.0, f32::max);
        vec2(run.world().ship().velocity.length(), splay)
    };
    let shares = fly(Actions::default().holding(FOCUS)) / fly(Actions::default());
    assert!(shares.distance(vec2(0.45, 0.45)) < 0.01, "{shares}");
}

#[test]
fn a_gun_aims_at_the_nearer_ship() {
    let post = |y| {
        format!(
            "scroll = 10\n{LONG}emplacement = [{{ enemy = 'post', x = 200, y = {y} }}]
        enemy.post = {{ hull = 9, {LOOK}, gun = [{{ every = 60 }}] }}"
        )
    };
    let hulls = [60, 700].map(|y| {
        let mut run = level(pair(), &post(y));
        play(&mut run, 4.0, Actions::default());
        [run.world().ships[0].hull, run.world().ships[1].hull]
    });
    assert_eq!(hulls, [[4, 5], [5, 4]]);
}

#[test]
fn a_lost_partner_rejoins_for_a_life_and_the_level_goes_on() {
    let mut run = level(pair(), &format!("{LONG}{FLOOR}"));
    play_until(&mut run, second(diving()), |run| run.world().lives == 2);
    assert_eq!(run.world().clock, run.world().tick);
    assert_eq!(run.world().ships[1].hull, 5);

    play(&mut run, 60.0, second(diving()));
    assert!(!run.world().ships[1].is_alive());
    assert_eq!((run.world().lives, run.outcome()), (1, None));
    play(&mut run, 20.0, diving());
    assert_eq!(run.outcome(), Some(Outcome::Died));
}

#[test]
fn two_that_fall_together_go_back_to_the_checkpoint() {
    let mut run = level(
        pair(),
        &format!("checkpoint = [{{ at = 2 }}]\n{LONG}{FLOOR}"),
    );
    play_until(&mut run, second(diving()).with_player(0, diving()), |run| {
        run.world().lives < 3
    });
    let world = run.world();
    assert_eq!((world.lives, world.clock), (2, ticks(2.0) + 1));
    assert!(world.ships.iter().all(|ship| ship.hull == 5));
}

#[test]
fn a_replay_keeps_its_start_and_both_players() {
    let loadout = Loadout {
        power: 3,
        special: 2,
        has_pod: true,
        damage: 1,
    };
    let start = Start {
        at: ticks(20.0),
        is_pair: true,
        loadouts: [loadout, Loadout::default()],
        ..arcade(777)
    };
    let waves =
        "wave = [{ at = 19, enemy = 'rotor', y = 340 }, { at = 21, enemy = 'dart', y = 410 }]";
    let mut run = level(start, waves);
    play(&mut run, 6.0, second(Actions::default().holding(FIRE)));
    assert_eq!(run.world().score.kills, 1);
    assert_eq!((run.world().ship().hull, run.world().ship().power), (4, 3));

    let replay = run.replay();
    let mut again = Run::for_replay(&replay).unwrap();
    assert_eq!(again.world().setup.start, start);
    let mut playback = replay.play();
    while let Some(input) = playback.next_input() {
        again.step(input);
        playback.check(|| state_hash(again.world())).unwrap();
    }
    assert_eq!(again.report(), run.report());
}

#[test]
fn the_next_level_has_the_ship_the_lives_and_the_score() {
    let gifts =
        "pickup = [{ at = 20, bonus = 'power', y = 340 }, { at = 20, bonus = 'pod', y = 340 }]\n";
    let mut run = level(arcade(1000), &format!("{gifts}{FLOOR}"));
    play_until(&mut run, diving(), |run| {
        run.world().lives == 2 && run.world().ship().hull == 2
    });
    play_until(&mut run, Actions::default().holding(UP), |run| {
        run.world().ship().pose.position.y < 360.0
    });
    play_until(&mut run, Actions::default(), |run| run.outcome().is_some());

    let next = level(Start::after(run.world(), run.mission()), LONG);
    let ship = next.world().ship();
    assert_eq!((ship.power, ship.pod.is_some(), ship.hull), (2, true, 3));
    assert_eq!(next.world().lives, 2);
    assert_eq!(next.world().total_points(), 1000 + run.report().score);
}

#[test]
fn a_mark_gives_one_extra_ship_however_often_it_is_passed() {
    let prize = format!(
        "{LONG}{FLOOR}wave = [{{ at = 0, enemy = 'prize', y = 340 }}]
        enemy.prize = {{ hull = 1, score = 1000, {LOOK} }}"
    );
    let mark = level(Start::default(), "")
        .mission()
        .tuning
        .extra_ship()
        .unwrap();
    let firing = Actions::default().holding(FIRE);
    let mut run = level(arcade(u64::from(mark) - 1), &prize);
    play(&mut run, 3.0, firing);
    assert_eq!(run.world().lives, 4);
    play_until(&mut run, diving(), |run| run.world().restarts == 1);
    play(&mut run, 3.0, firing);
    assert_eq!((run.world().score.kills, run.world().lives), (1, 3));
}

#[test]
fn the_second_extra_ship_takes_longer_than_the_first() {
    for (points, earned) in [(2_999_999, 0), (21_999_999, 1), (22_000_000, 2)] {
        let mut run = level(arcade(points), LONG);
        play(&mut run, 1.0, Actions::default());
        assert_eq!(run.world().lives, 3 + earned, "{points}");
    }
}
