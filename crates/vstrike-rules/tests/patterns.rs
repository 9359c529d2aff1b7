//! Patterns of fire, measured from the shots that they put on the field.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::{Actions, state_hash};
use glam::{Vec2, vec2};
use std::sync::Arc;
use vstrike_rules::action::{FIRE, UP};
use vstrike_rules::enemy::Shot;
use vstrike_rules::world::Bullet;
use vstrike_rules::{Difficulty, Mission, Problems, Run, Setup, ticks};

/// A post, level with the ship and facing it, whose gun plays `main` on its first tick.
fn mission(gun: &str, patterns: &str) -> Result<Mission, Problems> {
    let text = format!(
        "format = 1\ntitle = 'Test'\nscroll = 10\nemplacement = [{{ enemy = 'post', x = 800, y = 340 }}]
        [enemy.post]\nhull = 1\nradius = 15\ncolor = '#ffffff'\nbody = [[15, 0], [0, 15]]
        gun = [{{ pattern = 'main', first = 0.01, every = 600, speed = 100, {gun} }}]
        [pattern]\n{patterns}"
    );
    Mission::from_text("test", &text)
}

fn start_on(difficulty: Difficulty, gun: &str, patterns: &str) -> Run {
    let setup = Setup {
        difficulty,
        ..Setup::default()
    };
    let mut run = Run::new(Arc::new(mission(gun, patterns).unwrap()), setup);
    run.step(Actions::default());
    run
}

fn start(patterns: &str) -> Run {
    start_on(Difficulty::Normal, "", patterns)
}

fn hold(run: &mut Run, seconds: f32, actions: Actions) -> Vec<Bullet> {
    for _ in 0..ticks(seconds) {
        run.step(actions);
    }
    run.world().bullets.iter().copied().collect()
}

fn wait(run: &mut Run, seconds: f32) -> Vec<Bullet> {
    hold(run, seconds, Actions::default())
}

/// In whole degrees clockwise from left, the least first.
fn angles(bullets: &[Bullet]) -> Vec<i32> {
    let degrees =
        |bullet: &Bullet| Vec2::NEG_X.angle_to(bullet.velocity).to_degrees().round() as i32;
    let mut angles: Vec<_> = bullets.iter().map(degrees).collect();
    angles.sort_unstable();
    angles
}

fn speeds(bullets: &[Bullet]) -> Vec<f32> {
    bullets
        .iter()
        .map(|bullet| bullet.velocity.length().round())
        .collect()
}

#[test]
fn steps_follow_one_another_or_go_together() {
    let mut run = start(
        "main = [{ repeat = 3, gap = 0.5, turn = 10 }, { together = true, wait = 0.25, angle = 90 }, { wait = 1, angle = -90 }]",
    );
    let bullets = wait(&mut run, 2.0);
    let fired: Vec<_> = bullets
        .iter()
        .map(|it| (ticks(2.0) - it.age, angles(&[*it])[0]))
        .collect();
    assert_eq!(fired, [(0, 0), (30, 90), (60, 10), (120, 20), (240, -90)]);
}

#[test]
fn a_pattern_takes_the_place_of_each_shot_and_inherits_what_it_does_not_say() {
    let patterns = "main = [{ play = 'pair', count = 3, spread = 40, shot = 'needle' }]
        pair = [{ angle = 5, mirror = true }, { speed = 300, shot = 'orb' }]";
    let bullets = wait(
        &mut start_on(Difficulty::Normal, "angle = 1", patterns),
        0.0,
    );
    let (orbs, needles): (Vec<_>, Vec<_>) = bullets.iter().partition(|it| it.shot == Shot::Orb);
    assert_eq!(
        (angles(&orbs), speeds(&orbs)),
        (vec![-39, 1, 41], vec![300.0; 3])
    );
    assert_eq!(
        (angles(&needles), speeds(&needles)),
        (vec![-44, -34, -4, 6, 36, 46], vec![100.0; 6])
    );
}

#[test]
fn shots_make_walls_and_lines() {
    let wall = wait(
        &mut start("main = [{ count = 3, apart = 50, offset = [20, 0] }]"),
        0.0,
    );
    let places: Vec<_> = wall.iter().map(|it| it.position.round()).collect();
    assert_eq!(places, [390.0, 340.0, 290.0].map(|y| vec2(780.0, y)));
    assert_eq!(angles(&wall), [0; 3]);
    let line = wait(
        &mut start("main = [{ repeat = 4, gap = 0, faster = -40 }]"),
        0.0,
    );
    assert_eq!(speeds(&line), [100.0, 60.0, 20.0, 20.0]);
}

#[test]
fn only_an_aim_at_the_ship_follows_it() {
    for (aim, first, follows) in [
        ("ship", 0, true),
        ("first", 0, false),
        ("ahead", 0, false),
        ("field", 135, false),
    ] {
        let angle = if aim == "field" { -45 } else { 0 };
        let mut run = start(&format!(
            "main = [{{ aim = '{aim}', angle = {angle}, repeat = 2, gap = 0.5 }}]"
        ));
        let bullets = hold(&mut run, 0.5, Actions::default().holding(UP));
        let [before, after] = [0, 1].map(|index| angles(&bullets[index..=index])[0]);
        assert_eq!((before, after > before + 10), (first, follows), "{aim}");
    }
}

#[test]
fn shots_change_speed_and_curve_after_their_delay_and_then_fly_straight() {
    let mut run = start(
        "main = [{ delay = 0.5, to_speed = 200, acceleration = 100, curve = 60, curve_for = 0.5, mirror = true }]",
    );
    for (speed, angle) in [(100.0, 0), (150.0, 30), (200.0, 30), (200.0, 30)] {
        let bullets = wait(&mut run, 0.5);
        assert_eq!(
            (speeds(&bullets), angles(&bullets)),
            (vec![speed; 2], vec![-angle, angle])
        );
    }
}

#[test]
fn a_shot_splits_where_it_is_and_a_mirrored_one_splits_the_other_way() {
    let mut run = start(
        "main = [{ angle = 90, mirror = true, split = 'hook' }]\nhook = [{ angle = -70 }, { angle = -60 }]",
    );
    assert_eq!(wait(&mut run, 0.99).len(), 2);
    let pieces = wait(&mut run, 0.02);
    assert_eq!(
        (angles(&pieces), speeds(&pieces)),
        (vec![-30, -20, 20, 30], vec![100.0; 4])
    );
    assert!(
        pieces
            .iter()
            .all(|piece| ((piece.position.y - 340.0).abs() - 100.0).abs() < 1.0)
    );
}

#[test]
fn each_difficulty_has_its_own_numbers_steps_and_guns() {
    let patterns = "main = [{ count = [1, 2, 3] }, { count = 10, only = 'hard' }, { count = 100, only = ['easy', 'hard'] }]";
    let shots = |gun| {
        [Difficulty::Easy, Difficulty::Normal, Difficulty::Hard]
            .map(|level| wait(&mut start_on(level, gun, patterns), 0.0).len())
    };
    assert_eq!(shots(""), [101, 2, 113]);
    assert_eq!(shots("only = 'normal'"), [0, 2, 0]);
}

#[test]
fn a_pattern_ends_with_its_enemy_unless_that_is_what_starts_it() {
    let patterns = "main = [{ angle = 90, speed = 20, repeat = 20 }]";
    let fired = |gun| {
        hold(
            &mut start_on(Difficulty::Normal, gun, patterns),
            3.0,
            Actions::default().holding(FIRE),
        )
        .len()
    };
    assert_eq!([fired(""), fired("when = 'destroyed'")], [4, 20]);
}

#[test]
fn no_shot_starts_beside_the_ship_or_outside_the_field() {
    let patterns = "main = [{ offset = [500, 0] }, { offset = [0, 400] }, { offset = [400, 0] }]";
    let bullets = wait(&mut start(patterns), 0.0);
    assert_eq!(
        bullets
            .iter()
            .map(|it| it.position.x.round())
            .collect::<Vec<_>>(),
        [400.0]
    );
}

#[test]
fn scattered_shots_stay_in_their_cone_and_a_replay_has_the_same() {
    let mut run = start(
        "main = [{ scatter = 20, repeat = 100, gap = 0.01, split = 'bit', split_after = 2 }]\nbit = [{ repeat = 9 }]",
    );
    let angles = angles(&wait(&mut run, 1.0));
    assert!(
        (-20..-15).contains(&angles[0]) && (16..=20).contains(&angles[99]),
        "{angles:?}"
    );
    wait(&mut run, 1.5);
    let replay = run.replay();
    let mut again = Run::for_replay(&replay).unwrap();
    let mut playback = replay.play();
    while let Some(input) = playback.next_input() {
        again.step(input.player(0));
    }
    assert_eq!(state_hash(again.world()), state_hash(run.world()));
}

#[test]
fn a_pattern_that_cannot_work_is_refused_with_the_reason() {
    for (gun, patterns, message) in [
        (
            "",
            "main = [{ play = 'b' }]\nb = [{ play = 'main' }]",
            "plays or splits into itself",
        ),
        (
            "",
            "main = [{ split = 'main', only = 'hard' }]",
            "`main` plays or splits into itself",
        ),
        (
            "",
            "main = [{ play = 'b', count = 128, repeat = 1000 }]\nb = [{ count = 128, repeat = 1000 }]",
            "`main` brings the shots",
        ),
        ("", "mian = [{}]", "did you mean `mian`?"),
        ("", "main = [{ count = [1, 2] }]", "not a list of 2"),
        ("", "main = { count = 2 }", "double brackets"),
        ("shot = 'beam'", "main = [{}]", "nor fire a ray"),
    ] {
        let problems = mission(gun, patterns).unwrap_err();
        assert!(
            problems.list.len() == 1 && problems.to_string().contains(message),
            "{problems}"
        );
    }
}
