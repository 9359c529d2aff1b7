//! The pilots keep to their limits, and a rating says what they did.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use std::sync::Arc;
use vstrike_rules::action::{CHARGE, DOWN, LEFT, RIGHT, UP};
use vstrike_rules::rating::Rating;
use vstrike_rules::{Autopilot, DT, Flying, Mission, Outcome, Run, Setup, ticks};

const PEOPLE: [Flying; 3] = [Flying::Novice, Flying::Regular, Flying::Expert];

fn mission(body: &str) -> Arc<Mission> {
    let text = format!("format = 1\ntitle = 'Test'\n{body}");
    Arc::new(Mission::from_text("test", &text).unwrap())
}

/// The stick, and whether the charge is held, on each tick of so many seconds.
fn fly(run: &mut Run, flying: Flying, seconds: f32) -> Vec<([bool; 4], bool)> {
    let mut pilot = Autopilot::new(flying, run.world().setup.seed);
    let mut flown = Vec::new();
    while run.outcome().is_none() && run.world().tick < ticks(seconds) {
        let actions = pilot.actions(run);
        flown.push((
            [LEFT, RIGHT, UP, DOWN].map(|way| actions.held(way)),
            actions.held(CHARGE),
        ));
        run.step(actions);
    }
    flown
}

#[test]
fn nobody_answers_a_shot_sooner_than_their_reaction_time() {
    let sticks = |flying, first: f32| {
        let level = format!(
            "scroll = 10\nemplacement = [{{ enemy = 'post', x = 640, y = 340 }}]\n\
            [enemy.post]\nhull = 1\nindestructible = true\nradius = 2\ncolor = '#ffffff'\n\
            body = [[2, 0], [0, 2]]\ngun = [{{ first = {first}, every = 99, speed = 700 }}]"
        );
        fly(
            &mut Run::new(mission(&level), Setup::default()),
            flying,
            4.0,
        )
    };
    for (flying, reaction) in [
        (Flying::Autopilot, 0.0),
        (Flying::Novice, 0.32),
        (Flying::Regular, 0.25),
        (Flying::Expert, 0.19),
    ] {
        let (shot_at, left_alone) = (sticks(flying, 3.0), sticks(flying, 9.0));
        let answer = shot_at
            .iter()
            .zip(&left_alone)
            .position(|(a, b)| a != b)
            .unwrap();
        let delay = answer as f32 * DT - 3.0;
        assert!(
            (reaction - DT..reaction + 0.2).contains(&delay),
            "{flying:?} took {delay}"
        );
    }
}

#[test]
fn each_holds_the_stick_for_its_least_time_and_only_the_novice_never_charges() {
    let level = Arc::new(Mission::find("perimeter".as_ref()).unwrap());
    for (flying, least) in PEOPLE.into_iter().zip([0.15, 0.1, 0.06]) {
        let flown = fly(&mut Run::new(level.clone(), Setup::default()), flying, 60.0);
        let holds: Vec<_> = flown.chunk_by(|a, b| a.0 == b.0).map(<[_]>::len).collect();
        let shortest = holds[..holds.len() - 1].iter().min().unwrap();
        assert!(
            holds.len() > 50 && *shortest >= ticks(least) as usize,
            "{flying:?}: {shortest}"
        );
        assert_eq!(
            flown.iter().any(|(_, charges)| *charges),
            flying != Flying::Novice
        );
    }
}

#[test]
fn still_ships_sit_in_every_corner_and_the_others_keep_moving() {
    let empty = mission("");
    let end_of = |flying, seed| {
        let mut run = Run::new(
            empty.clone(),
            Setup {
                seed,
                ..Setup::default()
            },
        );
        let flown = fly(&mut run, flying, 9.0);
        let changes = flown[600..].chunk_by(|a, b| a == b).count() - 1;
        (run.world().ship().pose.position, changes)
    };
    let places: Vec<_> = (1..=20).map(|seed| end_of(Flying::Still, seed)).collect();
    assert!(places.iter().all(|(_, changes)| *changes == 0));
    for corner in [[34.0, 22.0], [1246.0, 22.0], [34.0, 698.0], [1246.0, 698.0]] {
        assert!(
            places.iter().any(|(place, _)| place.to_array() == corner),
            "{corner:?}"
        );
    }
    assert!(end_of(Flying::Sweep, 1).1 >= 2 && end_of(Flying::Wander, 1).1 >= 2);
}

#[test]
fn a_rating_counts_what_is_on_the_field_and_agrees_with_real_runs() {
    // Three rocks that nothing can hurt are in sight from 2 s on.
    let rocks = [100, 360, 620]
        .map(|y| format!("{{ enemy = 'post', x = 1305, y = {y} }}"))
        .join(",");
    let level = mission(&format!(
        "scroll = 10\nemplacement = [{rocks}]\n\
        [enemy.post]\nhull = 1\nindestructible = true\nradius = 10\ncolor = '#ffffff'\nbody = [[9, 0], [0, 9]]"
    ));
    let rating = Rating::of(&level, Setup::default(), Flying::Novice, 3);
    let first = &rating.stretches[0];
    assert_eq!(
        (
            rating.clears,
            first.median_threats(),
            first.most_threats(),
            first.hits
        ),
        (3, 3, 3, 0)
    );
    assert!(
        (first.empty_share() - 0.4).abs() < 0.03 && (first.seconds() - 15.0).abs() < 0.4,
        "{first:?}"
    );

    let level = Arc::new(Mission::find("skyline".as_ref()).unwrap());
    let rating = Rating::of(&level, Setup::default(), Flying::Wander, 3);
    let (mut hits, mut points, mut clears) = (0, 0, 0);
    for seed in 1..=3 {
        let mut run = Run::new(
            level.clone(),
            Setup {
                seed,
                ..Setup::default()
            },
        );
        fly(&mut run, Flying::Wander, 900.0);
        hits += run.world().hits;
        points += run.report().score;
        clears += u32::from(run.outcome() == Some(Outcome::Cleared));
    }
    assert!(hits > 0);
    assert_eq!(
        (rating.whole().hits, rating.points, rating.clears),
        (hits, points, clears)
    );
}
