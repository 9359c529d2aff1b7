//! What earns points, and what must not.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::Actions;
use std::sync::Arc;
use vstrike_rules::action::{CHARGE, DOWN, FIRE};
use vstrike_rules::world::Merit;
use vstrike_rules::{Mission, Outcome, Run, Setup, Special, ticks};

const LOOK: &str = "radius = 15\ncolor = '#ffffff'\nbody = [[15, 0], [0, 15]]";
const IDLE: Option<beamline_sim::Action> = None;

fn level(body: &str) -> Run {
    let mission =
        Mission::from_text("test", &format!("format = 1\ntitle = 'Test'\n{body}")).unwrap();
    Run::new(
        Arc::new(mission),
        Setup {
            special: Special::Shield,
            ..Setup::default()
        },
    )
}

/// A level that hardly scrolls, with a post that is worth 100. The ship is at (220, 340).
fn post(x: u32, y: u32, keys: &str) -> Run {
    level(&format!(
        "scroll = 10\nemplacement = [{{ enemy = 'post', x = {x}, y = {y} }}]\nmessage = [{{ at = 20, text = '' }}]
        [enemy.post]\nscore = 100\n{LOOK}\n{keys}"
    ))
}

fn hold(run: &mut Run, seconds: f32, action: impl Into<Option<beamline_sim::Action>>) {
    let actions = action.into().map_or(Actions::default(), |action| {
        Actions::default().holding(action)
    });
    for _ in 0..ticks(seconds) {
        if run.outcome().is_none() {
            run.step(actions);
        }
    }
    let score = run.world().score;
    assert_eq!(
        Merit::ALL
            .map(|merit| score.earned(merit))
            .iter()
            .sum::<u64>(),
        score.points
    );
}

fn earned(run: &Run, merit: Merit) -> u64 {
    run.world().score.earned(merit)
}

/// Dives into the floor until the next ship has come.
fn crash(run: &mut Run) {
    let lives = run.world().lives;
    while run.world().lives == lives {
        assert_eq!(run.outcome(), None);
        run.step(Actions::default().holding(DOWN));
    }
}

#[test]
fn close_and_quick_kills_each_earn_half_as_much_again() {
    for (x, wait, daring) in [
        (900, 2.0, 0),
        (400, 2.0, 50),
        (900, 0.0, 50),
        (400, 0.0, 100),
    ] {
        let mut run = post(x, 340, "hull = 1");
        hold(&mut run, wait, IDLE);
        hold(&mut run, 1.0, FIRE);
        assert_eq!(
            [earned(&run, Merit::Kills), earned(&run, Merit::Daring)],
            [100, daring]
        );
    }
}

#[test]
fn only_a_near_miss_is_a_graze_and_each_shot_pays_once() {
    for (y, grazes, hits) in [(340, 0, 1), (360, 40, 0), (380, 0, 0)] {
        let mut run = post(600, y, "hull = 1\ngun = [{ every = 600, aim = 'ahead' }]");
        hold(&mut run, 4.0, IDLE);
        assert_eq!(
            (earned(&run, Merit::Grazes), run.world().hits),
            (grazes, hits),
            "{y}"
        );
    }
}

#[test]
fn the_beam_and_the_end_of_a_large_enemy_cancel_shots() {
    let gun = "gun = [{ every = 600, first = 0.1, burst = 4, speed = 20, aim = 'ahead' }]";
    for (y, hull, action, cancelled) in
        [(340, 10, FIRE, 0), (340, 40, FIRE, 4), (380, 10, CHARGE, 4)]
    {
        let mut run = post(900, y, &format!("hull = {hull}\n{gun}"));
        hold(&mut run, 3.0, action);
        hold(&mut run, 1.0, IDLE);
        assert_eq!(
            (
                earned(&run, Merit::Cancels),
                run.world().bullets.len() as u64
            ),
            (25 * cancelled, 4 - cancelled)
        );
    }
}

#[test]
fn a_wave_that_is_shot_again_after_a_crash_pays_once() {
    let score_with = |crashes| {
        let mut run = level(
            "terrain.floor = [[0, 600], [9000, 600]]
            wave = [{ at = 1, enemy = 'dart', count = 5, y = 345 }, { at = 30, enemy = 'dart', y = 100 }]",
        );
        for _ in 0..crashes {
            hold(&mut run, 8.0, FIRE);
            assert_eq!(run.world().score.kills, 5);
            crash(&mut run);
        }
        hold(&mut run, 60.0, FIRE);
        assert_eq!(run.outcome(), Some(Outcome::Cleared));
        (
            run.report().score - earned(&run, Merit::Care),
            earned(&run, Merit::Care),
        )
    };
    let (fought, _) = score_with(0);
    assert_eq!(
        [0, 1, 2].map(score_with),
        [40_000, 40_000 >> 5, 40_000 >> 10].map(|care| (fought, care))
    );
}

#[test]
fn what_was_banked_at_a_checkpoint_does_not_come_back_and_a_spare_pod_earns_nothing() {
    let mut run = level(&format!(
        "scroll = 10\nterrain.floor = [[0, 600], [9000, 600]]\ncheckpoint = [{{ at = 12 }}]
        pickup = [{{ at = 0, y = 340, bonus = 'pod' }}]
        emplacement = [{{ enemy = 'post', x = 950, y = 340 }},
            {{ enemy = 'post', x = 1050, y = 340 }}]
        [enemy.post]\nhull = 2\nscore = 100\n{LOOK}"
    ));
    hold(&mut run, 2.0, IDLE);
    hold(&mut run, 0.05, FIRE);
    hold(&mut run, 11.0, IDLE);
    let banked = run.world().score.points;
    hold(&mut run, 1.0, FIRE);
    assert_eq!((banked, run.world().score.kills), (600, 2));
    crash(&mut run);
    hold(&mut run, 6.0, IDLE);
    let world = run.world();
    assert_eq!(
        (
            world.score.points,
            world.enemies.len(),
            world.ship().pod.is_some()
        ),
        (banked, 1, true)
    );
}

#[test]
fn the_longer_a_boss_is_milked_the_less_it_pays() {
    // It keeps out of the line of fire for a while, and launches what is worth a fortune into it.
    let score_after = |seconds: u32| {
        let mut run = level(&format!(
            "boss = {{ at = 0, enemy = 'cow' }}
            [enemy.calf]\nhull = 1\nscore = 50000\nmotion = 'swarm'\n{LOOK}
            [enemy.cow]\nhull = 1\nscore = 5000\n{LOOK}
            gun = [{{ launch = 'calf', every = 0.5, offset = [0, -240], aim = 'ahead' }}]
            move = [{{ to = [900, 100], over = 0.05 }}, {{ over = {seconds} }}, {{ to = [600, 340], over = 0.05 }}, {{ over = 600 }}]"
        ));
        hold(&mut run, 200.0, FIRE);
        assert!(run.world().score.kills > seconds && run.outcome() == Some(Outcome::Cleared));
        run.report().score
    };
    let scores = [5, 20, 60, 130, 150].map(score_after);
    assert!(
        scores[..4].is_sorted_by(|a, b| a > b) && scores[3] == scores[4],
        "{scores:?}"
    );
}
