//! Enemies with scripts, joints and solid outlines.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::Actions;
use glam::{Vec2, vec2};
use std::sync::Arc;
use vstrike_rules::action::FIRE;
use vstrike_rules::rating::Rating;
use vstrike_rules::{Flying, Mission, Problems, Run, Setup, ticks};

const BOSS: &str = "boss = { at = 0, enemy = 'head' }";
const WAVE: &str = "wave = [{ at = 0, enemy = 'head', path = [[1300, 100], [0, 100]] }]";
/// Brings it to rest level with the ship.
const ENTER: &str = "{ to = [900, 340], over = 1, once = true }";

/// `head` has these keys. One shot destroys a `weak`, and none a `strong`.
fn mission(entry: &str, keys: &str) -> Result<Mission, Problems> {
    let look = "radius = 10\ncolor = '#ffffff'\nbody = [[10, 0], [0, 10]]";
    let text = format!(
        "format = 1\ntitle = 'Test'\n{entry}\n[enemy.weak]\nhull = 1\n{look}\n[enemy.strong]\nhull = 1e6\n{look}
        [enemy.head]\nhull = 1e6\nturn = 3600\n{look}\n{keys}"
    );
    Mission::from_text("test", &text)
}

fn start(entry: &str, keys: &str) -> Run {
    let setup = Setup {
        special: vstrike_rules::Special::Shield,
        ..Setup::default()
    };
    Run::new(Arc::new(mission(entry, keys).unwrap()), setup)
}

/// Where each enemy is afterwards.
fn hold(run: &mut Run, seconds: f32, actions: Actions) -> Vec<Vec2> {
    for _ in 0..ticks(seconds) {
        run.step(actions);
    }
    run.world()
        .enemies
        .iter()
        .map(|enemy| enemy.pose.position.round())
        .collect()
}

fn wait(run: &mut Run, seconds: f32) -> Vec<Vec2> {
    hold(run, seconds, Actions::default())
}

fn shoot(run: &mut Run, seconds: f32) -> Vec<Vec2> {
    hold(run, seconds, Actions::default().holding(FIRE))
}

fn degrees(run: &Run, index: usize) -> f32 {
    run.world().enemies[index]
        .pose
        .angle
        .to_degrees()
        .round()
        .rem_euclid(360.0)
}

#[test]
fn moves_follow_one_another_and_repeat_without_those_that_are_once() {
    let mut run = start(
        BOSS,
        "move = [{ to = [1000, 100], over = 1, once = true }, { chase = 'height', over = 1, face = 'way' },
            { by = [-100, -200], over = 1, face = 'left', angle = 20 }]",
    );
    for (x, y, angle) in [
        (1000, 100, 180),
        (1000, 340, 90),
        (900, 140, 200),
        (900, 340, 90),
        (800, 140, 200),
    ] {
        assert_eq!(
            (wait(&mut run, 1.0), degrees(&run, 0)),
            (vec![vec2(x as f32, y as f32)], angle as f32)
        );
    }
}

#[test]
fn a_move_bends_to_its_right_and_eases() {
    for (keys, halfway) in [
        ("bend = 100", vec2(700.0, 240.0)),
        ("ease = 'faster'", vec2(850.0, 340.0)),
    ] {
        let mut run = start(
            BOSS,
            &format!("move = [{ENTER}, {{ by = [-400, 0], over = 2, {keys} }}]"),
        );
        assert_eq!(wait(&mut run, 2.0), [halfway]);
    }
}

#[test]
fn a_new_phase_breaks_off_for_its_own_moves() {
    let mut run = start(
        BOSS,
        &format!(
            "part = [{{ enemy = 'weak', offset = [50, 0], shields = true }}]
            move = [{ENTER}, {{ phases = [1], over = 600 }}, {{ phases = [2], to = [700, 50], over = 1, once = true }}]"
        ),
    );
    assert_eq!(
        wait(&mut run, 3.0),
        [vec2(900.0, 340.0), vec2(850.0, 340.0)]
    );
    assert_eq!(shoot(&mut run, 4.0), [vec2(700.0, 50.0)]);
}

#[test]
fn one_that_leaves_is_gone_with_its_tail_but_a_boss_comes_back() {
    let keys = "part = [{ enemy = 'weak', offset = [-30, 0], links = 3, trails = true }]
        move = [{ to = [900, 100], over = 1 }, { to = [900, -1500], over = 1 }]";
    assert_eq!(wait(&mut start(WAVE, keys), 1.5).len(), 4);
    let mut run = start(WAVE, keys);
    assert_eq!((wait(&mut run, 2.5).len(), run.world().score.kills), (0, 0));
    assert_eq!(wait(&mut start(BOSS, keys), 3.0)[0], vec2(900.0, 100.0));
}

#[test]
fn the_turns_of_joints_add_up_along_an_arm() {
    let mut run = start(
        BOSS,
        &format!(
            "move = [{ENTER}]
            part = [{{ enemy = 'weak', offset = [100, 0], links = 2, swing = 90, period = 4 }},
                {{ enemy = 'weak', on = 1, offset = [0, 20], faces_ship = true }}]"
        ),
    );
    let arm = |places: [(i16, i16); 4]| places.map(|(x, y)| vec2(x.into(), y.into()));
    assert_eq!(
        wait(&mut run, 1.0),
        arm([(900, 340), (900, 240), (1000, 240), (1000, 260)])
    );
    assert_eq!(
        wait(&mut run, 1.0),
        arm([(900, 340), (800, 340), (700, 340), (700, 320)])
    );
    assert_eq!([degrees(&run, 2), degrees(&run, 3)], [180.0, 178.0]);
}

#[test]
fn an_arm_comes_off_at_a_broken_joint_and_a_tail_closes_up() {
    for (trails, left) in [(false, 1), (true, 4)] {
        let mut run = start(
            BOSS,
            &format!(
                "move = [{ENTER}]
                part = [{{ enemy = 'weak', offset = [100, 0] }},
                    {{ enemy = 'strong', on = 1, offset = [0, 40], links = 3, trails = {trails} }}]"
            ),
        );
        assert_eq!(wait(&mut run, 2.0).len(), 5);
        let places = shoot(&mut run, 3.0);
        assert_eq!(places.len(), left);
        assert!(
            places
                .windows(2)
                .all(|pair| (pair[0].distance(pair[1]) - 40.0).abs() < 1.5),
            "{places:?}"
        );
    }
}

#[test]
fn a_body_that_cannot_work_is_refused_with_the_reason() {
    let chain = "{ enemy = 'weak', offset = [9, 0], links = 64 },".repeat(5);
    for (keys, message) in [
        (
            "part = [{ enemy = 'weak', offset = [9, 0], on = 1 }]",
            "does not come before this one",
        ),
        (
            "part = [{ enemy = 'waek', offset = [9, 0] }, { enemy = 'weak', offset = [9, 0], on = 1 }]",
            "did you mean `weak`?",
        ),
        (&format!("part = [{chain}]"), "makes 320 parts"),
        (
            "move = [{ to = [0, 0], chase = 'ship', over = 1 }]",
            "both `to` and `chase`",
        ),
    ] {
        let problems = mission(BOSS, keys).unwrap_err();
        assert!(
            problems.list.len() == 1 && problems.to_string().contains(message),
            "{problems}"
        );
    }
}

/// A solid that is 40 wide and 400 tall, about its centre.
fn slab(keys: &str) -> String {
    format!(
        "[enemy.slab]\nradius = 10\nsolid = true\ncolor = '#ffffff'\nbody = [[20, -200], [-20, -200]]\n{keys}"
    )
}

#[test]
fn a_solid_is_hit_by_its_outline_as_it_is_turned() {
    // The ship's shots pass at y = 336 and 344.
    for (y, angle, kills) in [(530, 0, 1), (560, 0, 0), (530, 90, 0), (360, 90, 1)] {
        let entry =
            format!("emplacement = [{{ enemy = 'slab', x = 1000, y = {y}, angle = {angle} }}]");
        let mut run = start(&entry, &slab("hull = 3"));
        shoot(&mut run, 1.5);
        assert_eq!(run.world().score.kills, kills, "{y} {angle}");
    }
}

#[test]
fn a_solid_pushes_the_ship_even_while_that_cannot_be_hurt() {
    let mut run = start(
        "emplacement = [{ enemy = 'slab', x = 400, y = 500 }]",
        &slab("hull = 1\nindestructible = true"),
    );
    assert_eq!((wait(&mut run, 1.2).len(), run.world().hits), (1, 0));
    for _ in 0..ticks(1.2) {
        run.step(Actions::default());
        let world = run.world();
        assert!(world.ship().pose.position.x < world.enemies[0].pose.position.x - 20.0);
    }
    assert_eq!(run.world().hits, 1);
}

#[test]
fn an_emplacement_makes_its_moves_while_it_scrolls() {
    let keys = "move = [{ by = [0, -200], over = 1, angle = 45 }, { by = [0, 200], over = 1 }]";
    let mut run = start(
        "emplacement = [{ enemy = 'head', x = 1001, y = 700, angle = 90 }]",
        keys,
    );
    for (x, y, angle) in [
        (881.0, 500.0, 135.0),
        (761.0, 700.0, 135.0),
        (641.0, 500.0, 180.0),
    ] {
        assert_eq!(
            (wait(&mut run, 1.0), degrees(&run, 0)),
            (vec![vec2(x, y)], angle)
        );
    }
    assert_eq!(wait(&mut run, 7.0), []);
}

#[test]
fn a_body_of_several_screens_neither_appears_nor_vanishes_in_sight() {
    for way in [-400, 400] {
        let entry =
            "scroll = 600\nemplacement = [{ enemy = 'head', x = 5000, y = 700, angle = 0 }]";
        let mut run = start(
            entry,
            &format!("part = [{{ enemy = 'strong', offset = [{way}, 0], links = 7 }}]"),
        );
        for _ in 0..ticks(15.0) {
            let count = wait(&mut run, 1.0 / 120.0).len();
            let mut places = (0..=7).map(|link| (5000 + link * way) as f32 - run.world().camera);
            assert!(
                count == 8 || places.all(|x| !(-20.0..1300.0).contains(&x)),
                "{way}"
            );
        }
        assert_eq!(run.world().enemies.len(), 0);
    }
}

#[test]
fn pilots_find_the_way_between_solids() {
    let slabs = (0..6).map(|number| {
        format!(
            "{{ enemy = 'slab', x = {}, y = {} }}",
            1400 + number * 500,
            [200, 520][number % 2]
        )
    });
    let entry = format!(
        "scroll = 200\nemplacement = [{}]",
        slabs.collect::<Vec<_>>().join(", ")
    );
    let mission = mission(&entry, &slab("hull = 1\nindestructible = true")).unwrap();
    let hits = |flying| {
        Rating::of(&mission, Setup::default(), flying, 3)
            .whole()
            .hits
    };
    assert_eq!([Flying::Autopilot, Flying::Regular].map(hits), [0, 0]);
    assert!(hits(Flying::Still) >= 3);
}
