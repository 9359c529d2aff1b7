//! Waves' repeats and warnings, changes of pace, depth and armour.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_sim::Actions;
use glam::{Vec2, vec2};
use std::sync::Arc;
use vstrike_rules::action::{CHARGE, FIRE};
use vstrike_rules::world::Merit;
use vstrike_rules::{Difficulty, Mission, Run, Setup, Start, ticks};

const LOOK: &str = "radius = 15, color = '#ffffff', body = [[15, -15], [-15, -15]]";

fn level_with(setup: Setup, body: &str) -> Run {
    let text = format!("format = 2\ntitle = 'Test'\nmessage = [{{ at = 99, text = '' }}]\n{body}");
    Run::new(Arc::new(Mission::from_text("test", &text).unwrap()), setup)
}

fn level(body: &str) -> Run {
    level_with(Setup::default(), body)
}

fn play(run: &mut Run, seconds: f32, actions: Actions) {
    for _ in 0..ticks(seconds) {
        run.step(actions);
    }
}

fn places_after(seconds: f32, mut run: Run) -> Vec<Vec2> {
    play(&mut run, seconds, Actions::default());
    run.world()
        .enemies
        .iter()
        .map(|enemy| enemy.pose.position.round())
        .collect()
}

#[test]
fn repeats_step_down_and_are_mirrored() {
    let heights = |mirror: &str| -> Vec<_> {
        let wave = format!(
            "wave = [{{ at = 0, enemy = 'dart', y = 100, repeat = 3, every = 0.5, step = 10, mirror = '{mirror}' }}]"
        );
        places_after(1.2, level(&wave))
            .iter()
            .map(|place| place.y)
            .collect()
    };
    assert_eq!(heights("never"), [100.0, 110.0, 120.0]);
    assert_eq!(heights("instead"), [620.0, 610.0, 600.0]);
    assert_eq!(heights("alternate"), [100.0, 610.0, 120.0]);
    assert_eq!(heights("both"), [100.0, 620.0, 110.0, 610.0, 120.0, 600.0]);
}

#[test]
fn a_mirror_image_makes_its_moves_upside_down() {
    let body = format!("wave = [{{ at = 0, enemy = 'it', y = 100, mirror = 'both' }}]
        enemy.it = {{ hull = 1, {LOOK}, move = [{{ over = 2, to = [900, 200], by = [0, 30], bend = 80 }}] }}");
    let places = places_after(1.2, level(&body));
    assert_eq!(places[1], vec2(places[0].x, 720.0 - places[0].y));
}

#[test]
fn a_wave_comes_only_on_its_difficulties() {
    let counts = [Difficulty::Normal, Difficulty::Hard].map(|difficulty| {
        let setup = Setup {
            difficulty,
            ..Setup::default()
        };
        places_after(
            1.0,
            level_with(
                setup,
                "wave = [{ at = 0, enemy = 'dart', y = 100, only = 'hard' }]",
            ),
        )
        .len()
    });
    assert_eq!(counts, [0, 1]);
}

#[test]
fn only_what_is_fast_or_from_another_side_is_warned_of() {
    let warned = |keys: &str| -> Vec<_> {
        let run = level(&format!("wave = [{{ at = 5, enemy = 'dart', {keys} }}]"));
        let warnings = run.mission().level.warnings(ticks(4.5), Difficulty::Normal);
        warnings.map(|warning| warning.place).collect()
    };
    assert_eq!(warned("y = 100"), []);
    assert_eq!(warned("y = 100, speed = 600"), [vec2(1270.0, 100.0)]);
    assert_eq!(
        warned("path = [[-60, 200], [900, 200]]"),
        [vec2(0.0, 200.0)]
    );
    assert_eq!(
        warned("path = [[300, -60], [300, 900]]"),
        [vec2(300.0, 0.0)]
    );
}

#[test]
fn a_start_after_a_change_of_pace_finds_the_terrain_and_its_walls_in_place() {
    let body = format!(
        "scroll = 100\npace = [{{ at = 1, scroll = 500 }}]
        emplacement = [{{ enemy = 'wall', x = 2100, y = 100 }}]
        enemy.wall = {{ hull = 1, solid = true, indestructible = true, {LOOK} }}"
    );
    let start = Start {
        at: ticks(5.0),
        ..Start::default()
    };
    let late = level_with(
        Setup {
            start,
            ..Setup::default()
        },
        &body,
    );
    assert_eq!(places_after(0.2, late), [vec2(300.0, 100.0)]);
    assert_eq!(places_after(5.2, level(&body)), [vec2(300.0, 100.0)]);
}

#[test]
fn nothing_is_hit_or_fires_until_it_has_come_out_of_the_depth() {
    let mut run = level(&format!(
        "wave = [{{ at = 0, enemy = 'it', depth = 2, speed = 10, path = [[600, 340], [0, 340]] }}]
        enemy.it = {{ hull = 1, {LOOK}, gun = [{{ every = 0.2, first = 0.3 }}] }}"
    ));
    let firing = Actions::default().holding(FIRE);
    play(&mut run, 1.9, firing);
    assert_eq!(
        (run.world().enemies.len(), run.world().bullets.len()),
        (1, 0)
    );
    play(&mut run, 0.2, firing);
    assert_eq!(run.world().score.kills, 1);
}

#[test]
fn a_solid_that_flies_through_the_field_hurts_as_it_passes_and_is_gone() {
    let mut run = level(&format!("wave = [{{ at = 0, enemy = 'it', depth = 2, path = [[220, 340], [0, 340]] }}]
        enemy.it = {{ hull = 1, solid = true, indestructible = true, {LOOK}, move = [{{ over = 2.5, depth = -0.5, ease = 'steady' }}] }}"));
    play(&mut run, 1.9, Actions::default());
    assert_eq!(run.world().hits, 0);
    play(&mut run, 0.7, Actions::default());
    assert_eq!((run.world().hits, run.world().enemies.len()), (1, 0));
    assert_eq!(run.world().ship().pose.position, vec2(220.0, 340.0));
}

#[test]
fn armour_sheds_bolts_but_not_the_beam_whose_kills_pay_more() {
    let body = format!(
        "scroll = 10\nemplacement = [{{ enemy = 'it', x = 700, y = 340 }}]
        enemy.it = {{ hull = 20, armor = 0.9, score = 100, {LOOK} }}"
    );
    let mut run = level(&body);
    play(&mut run, 4.0, Actions::default().holding(FIRE));
    assert_eq!(run.world().score.kills, 0);
    play(&mut run, 8.0, Actions::default().holding(FIRE));
    assert_eq!(run.world().score.points, 100);

    let mut run = level(&body);
    play(&mut run, 1.2, Actions::default().holding(CHARGE));
    play(&mut run, 0.5, Actions::default());
    assert_eq!(run.world().score.earned(Merit::Burns), 300);
}
