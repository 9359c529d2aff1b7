//! Bodies on the ground that games have: tiles, hills, caves and platforms.

use super::*;
use crate::{Collider, Rng};
use glam::{Vec2, vec2};
use std::f32::consts::{FRAC_PI_4, TAU};

const DT: f32 = 1.0 / 120.0;
const GRAVITY: f32 = 1800.0;

/// A box, a ball and a capsule, each with its feet 15 under its position.
fn walkers(feet: Vec2) -> [Body; 3] {
    let shapes = [
        Collider::centered(Vec2::ZERO, vec2(20.0, 30.0)),
        Collider::circle(vec2(0.0, 2.0), 13.0),
        Collider::capsule(vec2(0.0, -5.0), vec2(0.0, 5.0), 10.0),
    ];
    shapes.map(|shape| Body::new(shape, feet - Vec2::Y * 15.0).walking(FRAC_PI_4))
}

fn walk(body: &mut Body, terrain: &Terrain, speed: f32, ticks: u32) {
    for _ in 0..ticks {
        body.velocity = vec2(speed, body.velocity.y + GRAVITY * DT);
        body.move_and_slide(terrain, DT);
    }
}

fn chain(points: &[(f32, f32)]) -> Terrain {
    let mut terrain = Terrain::default();
    terrain.add_chain(points.iter().map(|point| Vec2::from(*point)));
    terrain
}

#[test]
fn a_walker_crosses_tiles_at_full_speed_however_far_from_the_origin() {
    for origin in [Vec2::ZERO, vec2(20_000.3, -7_000.7)] {
        let mut terrain = Terrain::default();
        for tile in 0..80 {
            let middle = vec2((tile % 40) as f32, (tile / 40) as f32) * 32.0 + 16.0;
            terrain.add(Collider::centered(origin + middle, Vec2::splat(32.0)));
        }
        for speed in [30.0, -240.0, 480.0] {
            for mut body in walkers(origin + vec2(630.0, -3.0)) {
                walk(&mut body, &terrain, 0.0, 20);
                for _ in 0..120 {
                    let before = body.pose.position;
                    walk(&mut body, &terrain, speed, 1);
                    let step = body.pose.position - before;
                    assert!(
                        step.abs_diff_eq(Vec2::X * speed * DT, 0.02),
                        "{step} {body:?}"
                    );
                    assert!(body.floor().is_some() && body.wall().is_none(), "{body:?}");
                }
            }
        }
    }
}

#[test]
fn a_walker_keeps_its_speed_and_its_footing_over_any_hills_and_rests_on_them() {
    for seed in 0..40 {
        let mut rng = Rng::new(seed);
        let mut points = vec![(-50.0, 0.0), (50.0, 0.0)];
        let mut end = vec2(50.0, 0.0);
        while end.x < 1500.0 {
            let slope = [-1.0, 0.0, 1.0, rng.range(-1.0..1.0)][rng.below(4) as usize];
            end += vec2(1.0, slope) * rng.range(2.0..90.0).round();
            points.push(end.into());
        }
        let hills = chain(&points);
        for mut body in walkers(Vec2::ZERO) {
            walk(&mut body, &hills, 0.0, 2);
            for speed in [400.0, 90.0, -400.0] {
                for _ in 0..300 {
                    let before = body.pose.position.x;
                    walk(&mut body, &hills, speed, 1);
                    let step = body.pose.position.x - before;
                    assert!((step - speed * DT).abs() < 0.01, "{seed}: {step} {body:?}");
                    assert!(body.floor().is_some(), "{seed}: {body:?}");
                }
                let stood = body.pose.position;
                walk(&mut body, &hills, 0.0, 600);
                assert!(
                    body.pose.position.abs_diff_eq(stood, 0.01),
                    "{seed}: {body:?}"
                );
            }
        }
    }
}

#[test]
fn a_walker_cannot_climb_a_cliff_or_stand_on_it_and_falls_off_a_ledge() {
    let ground = chain(&[(-100.0, 0.0), (100.0, 0.0), (200.0, -200.0)]);
    for mut body in walkers(Vec2::ZERO) {
        walk(&mut body, &ground, 300.0, 240);
        assert!((body.pose.position.y + 15.0).abs() < 0.01, "{body:?}");
        assert!(body.floor().is_some() && body.wall().is_some(), "{body:?}");

        body.velocity.y = -600.0;
        let mut highest = 0.0_f32;
        for _ in 0..240 {
            walk(&mut body, &ground, 300.0, 1);
            highest = highest.min(body.pose.position.y + 15.0);
        }
        // A jump on the flat is 97.5 high.
        assert!((-98.0..-90.0).contains(&highest), "{highest}");
        assert!(body.pose.position.y > -15.01, "{body:?}");

        walk(&mut body, &ground, -300.0, 120);
        assert!(
            body.floor().is_none() && body.pose.position.y > 30.0,
            "{body:?}"
        );
    }
}

#[test]
fn a_walker_can_jump_out_of_a_cleft() {
    let cleft = chain(&[(-50.0, -150.0), (3.0, 50.0), (80.0, -150.0)]);
    for mut body in walkers(vec2(-5.0, -100.0)) {
        walk(&mut body, &cleft, 0.0, 120);
        for speed in [0.0, 0.0, 200.0, 200.0, -200.0, -200.0] {
            walk(&mut body, &cleft, speed, 1);
            assert!(
                body.floor().is_some() && body.velocity == Vec2::ZERO,
                "{body:?}"
            );
        }
    }
}

#[test]
fn a_walker_falls_freely_down_a_wall_of_tiles_that_it_leans_on() {
    let mut terrain = Terrain::default();
    for tile in 0..40 {
        terrain.add(Collider::centered(
            vec2(36.0, tile as f32 * 32.0),
            Vec2::splat(32.0),
        ));
    }
    for mut body in walkers(vec2(0.0, 31.0)) {
        let mut free = body;
        walk(&mut body, &terrain, 300.0, 120);
        walk(&mut free, &Terrain::default(), 0.0, 120);
        assert!(
            (body.pose.position.y - free.pose.position.y).abs() < 0.1,
            "{body:?}"
        );
        assert_eq!(body.wall().unwrap().1.normal.round(), Vec2::NEG_X);
    }
}

#[test]
fn a_platform_is_jumped_through_stood_on_and_dropped_from_and_a_roof_is_not() {
    let mut terrain = Terrain::default();
    let ground = terrain.add_chain([vec2(-99.0, 0.0), vec2(99.0, 0.0)]);
    let ledge = terrain.add_platform([vec2(-50.0, -60.0), vec2(50.0, -60.0)]);
    let roof = terrain.add_chain([vec2(-99.0, -110.0), vec2(99.0, -110.0)]);
    let floor_of = |body: &Body| body.floor().map(|(piece, _)| piece);
    for mut body in walkers(Vec2::ZERO) {
        body.velocity.y = -900.0;
        while body.velocity.y < 0.0 {
            walk(&mut body, &terrain, 0.0, 1);
        }
        assert_eq!(body.ceiling().map(|(piece, _)| piece), Some(roof));
        assert!((700.0..730.0).contains(&body.impact()), "{body:?}");
        walk(&mut body, &terrain, 0.0, 100);
        assert_eq!(floor_of(&body), Some(ledge));
        for _ in 0..2 {
            body.drop_through();
            walk(&mut body, &terrain, 0.0, 100);
            assert_eq!(floor_of(&body), Some(ground));
        }
    }
    terrain.remove(ledge);
    let (piece, _) = terrain.ray(vec2(0.0, -90.0), vec2(0.0, 90.0)).unwrap();
    assert_eq!(piece, ground);
}

/// A cave with sharp spikes and clefts, all at least 60 from the origin.
fn cave(rng: &mut Rng) -> Terrain {
    let corner = |n| Vec2::from_angle(n as f32 * TAU / 50.0) * rng.range(60.0..400.0);
    let mut terrain = Terrain::default();
    terrain.add_outline((0..50).map(corner));
    terrain
}

#[test]
fn nothing_leaves_a_jagged_cave_or_sticks_in_it_at_any_speed() {
    for seed in 0..30 {
        let mut rng = Rng::new(seed);
        let cave = cave(&mut rng);
        let flyers = walkers(Vec2::ZERO).map(|walker| Body::new(walker.shape, Vec2::ZERO));
        for mut body in flyers.into_iter().chain(walkers(Vec2::ZERO)) {
            for _ in 0..40 {
                let velocity = rng.direction() * libm::powf(10.0, rng.range(1.0..5.0));
                for _ in 0..10 {
                    body.velocity = velocity;
                    body.move_and_slide(&cave, DT);
                }
                assert!(cave.contains(body.pose.position), "{seed}: {body:?}");
                let contact = cave.contact(&body.collider());
                let depth = contact.map_or(0.0, |(_, contact)| contact.depth);
                assert!(depth < 0.02, "{seed}: {depth} {body:?}");
                let can_move = |step: u8| {
                    let mut tried = body;
                    tried.velocity = Vec2::from_angle(f32::from(step) * TAU / 32.0) * 120.0;
                    tried.move_and_slide(&cave, DT);
                    tried.pose.position.distance(body.pose.position) > 0.5
                };
                assert!((0..32).any(can_move), "{seed}: {body:?}");
            }
        }
    }
}

#[test]
fn a_flyer_keeps_the_speed_that_is_along_a_wall_and_is_pushed_out_of_one() {
    let wall = chain(&[(0.0, 100.0), (100.0, 0.0), (200.0, -100.0)]);
    let mut ship = Body::new(Collider::circle(Vec2::ZERO, 10.0), Vec2::ZERO);
    ship.velocity = vec2(200.0, 0.0);
    ship.move_and_slide(&wall, 0.75);
    assert!(
        ship.velocity.abs_diff_eq(vec2(100.0, -100.0), 0.01),
        "{ship:?}"
    );
    assert!((ship.impact() - 141.42).abs() < 0.01);

    ship = Body::new(ship.shape, vec2(99.0, 0.0));
    ship.move_and_slide(&wall, DT);
    assert!(
        (ship.pose.position.element_sum() - 85.858).abs() < 0.01,
        "{ship:?}"
    );
}

#[test]
fn a_ray_meets_what_testing_every_edge_finds_and_never_slips_through_a_corner() {
    let mut rng = Rng::new(1);
    let corner = |n| Vec2::from_angle(n as f32 * TAU / 700.0) * rng.range(200.0..400.0);
    let points: Vec<_> = (0..700).map(corner).collect();
    let mut terrain = Terrain::default();
    terrain.add_outline(&points);
    for aim in &points {
        let from = rng.direction() * 50.0;
        let travel = (*aim - from) * 5.0;
        let crossing = |n: usize| {
            let [a, b] = [n, (n + 1) % 700].map(|n| (points[n] - from).as_dvec2());
            let skew = travel.as_dvec2().perp_dot(b - a);
            let (time, share) = (
                a.perp_dot(b - a) / skew,
                a.perp_dot(travel.as_dvec2()) / skew,
            );
            (time > 0.0 && (0.001..0.999).contains(&share)).then_some(time as f32)
        };
        // It is aimed at a corner, which it may brush or hit.
        let edge = (0..700).filter_map(crossing).fold(1.0, f32::min);
        let (_, hit) = terrain.ray(from, from + travel).unwrap();
        let is_at_corner = points.iter().any(|corner| corner.distance(hit.point) < 0.5);
        assert!(hit.time < edge + 1e-4, "{hit:?} {edge}");
        assert!(hit.time > edge - 1e-4 || is_at_corner, "{hit:?} {edge}");
        assert!(
            hit.point.distance(from + travel * hit.time) < 0.02,
            "{hit:?}"
        );
    }
}

#[test]
fn an_outline_in_an_outline_is_a_hole_and_nonsense_is_left_out() {
    let square = |side: f32| Collider::centered(Vec2::ZERO, Vec2::splat(side));
    let mut track = Terrain::default();
    track.add_chain([Vec2::NAN, Vec2::INFINITY, Vec2::ZERO]);
    track.add_outline(Vec::<Vec2>::new());
    track.add_outline(square(100.0).corners());
    track.add_outline(square(50.0).corners());
    track.add(square(10.0));
    let inside = [0.0, 15.0, 40.0, 60.0].map(|x| track.contains(vec2(-x, 0.0)));
    assert_eq!(inside, [true, false, true, false]);

    let mut body = Body::new(square(4.0), vec2(40.0, 0.0)).walking(f32::NAN);
    body.velocity = Vec2::NAN;
    body.move_and_slide(&track, DT);
    assert_eq!(body.pose.position, vec2(40.0, 0.0));
}

#[test]
fn a_flyer_bounces_as_high_as_it_should_and_friction_holds_it_on_a_gentle_slope() {
    let fall = |body: &mut Body, terrain: &Terrain| {
        body.velocity.y += GRAVITY * DT;
        body.move_and_slide(terrain, DT);
        body.pose.position
    };
    let ball = Body::new(Collider::circle(Vec2::ZERO, 10.0), vec2(0.0, -410.0));
    let floor = chain(&[(-99.0, 0.0), (99.0, 0.0)]);
    let mut bouncer = ball.bouncing(0.5);
    let heights = (0..240).map(|_| -10.0 - fall(&mut bouncer, &floor).y);
    let rebound = heights
        .skip_while(|height| *height > 1.0)
        .fold(0.0, f32::max);
    assert!((95.0..105.0).contains(&rebound), "{rebound}");

    let slope = chain(&[(-4000.0, -2000.0), (4000.0, 2000.0)]);
    for (friction, rests) in [(0.55, true), (0.45, false)] {
        let mut body = ball.with_friction(friction);
        let places: Vec<Vec2> = (0..480).map(|_| fall(&mut body, &slope)).collect();
        assert_eq!(places[240].distance(places[479]) < 0.1, rests, "{friction}");
    }
}

#[test]
fn no_ray_is_too_long_and_no_velocity_too_wild() {
    let mut terrain = chain(&[(-50.0, 200.0), (50.0, 200.0)]);
    let nearer = terrain.add_chain([vec2(-50.0, 100.0), vec2(50.0, 100.0)]);
    let ball = Collider::circle(Vec2::ZERO, 10.0);
    for length in [1e9, 1e20, f32::MAX, f32::INFINITY] {
        let (piece, hit) = terrain.ray(Vec2::ZERO, vec2(0.0, length)).unwrap();
        assert_eq!((piece, hit.point.round()), (nearer, vec2(0.0, 100.0)));
        let hit = ball.ray(vec2(-100.0, 0.0), vec2(length, 0.0)).unwrap();
        assert_eq!(hit.point.round(), vec2(-10.0, 0.0), "{length}");
    }
    let mut body = Body::new(ball, Vec2::ZERO);
    for speed in [f32::NAN, 1e30] {
        body.velocity.y += speed;
        body.move_and_slide(&terrain, DT);
    }
    assert_eq!(body.pose.position.round(), vec2(0.0, 90.0));
}
