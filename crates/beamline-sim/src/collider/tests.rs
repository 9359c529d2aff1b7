//! Colliders against each other, and against separating axes.

use super::*;
use proptest::prelude::*;

#[test]
fn a_box_lands_on_a_floor_slides_along_it_and_may_leave() {
    let floor = Collider::centered(vec2(0.0, 100.0), vec2(400.0, 20.0));
    let falling = Collider::centered(Vec2::ZERO, Vec2::splat(20.0));
    let hit = falling.sweep(vec2(100.0, 160.0), &floor).unwrap();
    assert_eq!((hit.time, hit.normal), (0.5, Vec2::NEG_Y));
    let landed = falling.posed(Pose::at(vec2(50.0, 80.0)));
    assert_eq!(
        [Vec2::X, Vec2::NEG_Y, Vec2::Y].map(|way| landed.sweep(way, &floor).is_some()),
        [false, false, true]
    );
    let sunk = falling
        .posed(Pose::at(vec2(0.0, 83.0)))
        .contact(&floor)
        .unwrap();
    assert_eq!((sunk.normal, sunk.depth), (Vec2::NEG_Y, 3.0));
}

/// A floor of tiles 32 wide, whose tops are at y = 300.
fn tiles() -> impl DoubleEndedIterator<Item = Collider> {
    (0..40)
        .map(|tile| Collider::centered(vec2(tile as f32 * 32.0 + 16.0, 316.0), Vec2::splat(32.0)))
}

#[test]
fn nothing_snags_on_a_floor_or_a_wall_of_tiles() {
    let upright = Collider::centered(Vec2::ZERO, vec2(20.0, 30.0));
    let ball = Collider::circle(Vec2::ZERO, 13.0);
    let starts = [
        (upright, vec2(116.0, 285.0)),
        (upright, vec2(118.0, 285.0)),
        (upright, vec2(650.0, 285.0004)),
        (ball, vec2(640.0003, 287.0)),
    ];
    let quarter_turn = |shape: Collider| {
        let mut corners: Vec<_> = shape.corners().iter().map(|corner| corner.perp()).collect();
        Collider::around(&mut corners).grown(shape.radius)
    };
    for (shape, start) in starts {
        for travel in [
            vec2(4.0, 0.0),
            vec2(-4.0, 0.0),
            vec2(4.0, 1.0),
            vec2(-0.5, 3.0),
        ] {
            for order in [tiles().collect::<Vec<_>>(), tiles().rev().collect()] {
                let end = slide(shape, start, travel, &order);
                let expected = start + Vec2::X * travel.x * 20.0;
                assert!(
                    end.abs_diff_eq(expected, 0.01),
                    "{start} by {travel} to {end}"
                );

                let wall: Vec<_> = order.into_iter().map(quarter_turn).collect();
                let end = slide(quarter_turn(shape), start.perp(), travel.perp(), &wall);
                assert!(
                    end.abs_diff_eq(expected.perp(), 0.01),
                    "{start} by {travel} to {end}"
                );
            }
        }
    }
}

/// Twenty ticks of the loop that a game would write.
fn slide(shape: Collider, mut at: Vec2, travel: Vec2, solids: &[Collider]) -> Vec2 {
    for _ in 0..20 {
        let mut left = travel;
        for _ in 0..3 {
            let placed = shape.posed(Pose::at(at));
            let hits = solids.iter().filter_map(|solid| placed.sweep(left, solid));
            let Some(hit) = hits.min_by(|a, b| a.time.total_cmp(&b.time)) else {
                at += left;
                break;
            };
            at += left * hit.time;
            left = (left * (1.0 - hit.time)).reject_from_normalized(hit.normal);
        }
    }
    at
}

#[test]
fn a_ray_down_a_seam_still_hits() {
    let hits = tiles().filter_map(|tile| tile.ray(vec2(64.0, 200.0), vec2(64.0, 400.0)));
    let hits: Vec<_> = hits.map(|hit| (hit.time, hit.normal, hit.point)).collect();
    assert_eq!(hits, [(0.5, Vec2::NEG_Y, vec2(64.0, 300.0)); 2]);
}

#[test]
fn a_hull_takes_any_number_of_points_but_only_sixteen_corners() {
    let grid: Vec<_> = (0..100)
        .map(|n| vec2((n % 10) as f32, (n / 10) as f32))
        .collect();
    let square = Collider::centered(Vec2::splat(4.5), Vec2::splat(9.0));
    assert_eq!(Collider::hull(&grid), Some(square));
    let bowl: Vec<_> = (0..17).map(|x| vec2(x as f32, (x * x) as f32)).collect();
    assert!(Collider::hull(&bowl[..16]).is_some());
    assert_eq!([&bowl[..], &[]].map(Collider::hull), [None; 2]);
}

#[test]
fn shapes_with_no_size_or_no_numbers_do_no_harm() {
    let dot = Collider::circle(Vec2::ONE, 2.0);
    assert_eq!(
        dot.contact(&dot)
            .map(|contact| (contact.normal.length(), contact.depth)),
        Some((1.0, 4.0))
    );
    let lost = Collider::polygon([Vec2::NAN; 16]);
    assert!(lost.contact(&lost).is_none());
    assert!(dot.sweep(Vec2::X, &lost).is_none());
    assert!(!lost.contains(Vec2::ONE));
}

fn point() -> impl Strategy<Value = Vec2> {
    (-30..30, -30..30).prop_map(|(x, y)| vec2(x as f32, y as f32))
}

fn shape() -> impl Strategy<Value = Collider> {
    (prop::collection::vec(point(), 1..7), 0..3)
        .prop_map(|(mut points, radius)| Collider::around(&mut points).grown(radius as f32 * 4.0))
}

/// The widest gap along any of many directions, which is negative where they overlap.
fn gap(one: &Collider, offset: Vec2, other: &Collider) -> f32 {
    let reach = |shape: &Collider, way: Vec2| {
        let distances = shape.corners().iter().map(|corner| corner.dot(way));
        distances.fold(f32::MIN, f32::max) + shape.radius
    };
    let ways = (0..3600).map(|step| Vec2::from_angle((step as f32 * 0.1).to_radians()));
    ways.map(|way| -reach(one, way) - offset.dot(way) - reach(other, -way))
        .fold(f32::MIN, f32::max)
}

proptest! {
    #[test]
    fn contacts_and_hits_agree_with_separating_axes(
        one in shape(),
        other in shape(),
        from in point(),
        to in point(),
    ) {
        let one = one.posed(Pose::at(from));
        let travel = (to - from) * 2.0;
        let gap_after = |offset| gap(&one, offset, &other);
        let at_first = gap_after(Vec2::ZERO);
        match one.contact(&other) {
            Some(Contact { normal, depth, .. }) => {
                prop_assert!((depth + at_first).abs() < 0.2);
                prop_assert!(gap_after(normal * depth).abs() < 0.2);
            }
            None => prop_assert!(at_first > -0.2),
        }
        if at_first > 0.2 {
            let hit = one.sweep(travel, &other);
            let end = hit.map_or(1.0, |hit| hit.time);
            for step in 0..=12 {
                prop_assert!(gap_after(travel * end * step as f32 / 12.0) > -0.2);
            }
            if let Some(hit) = hit {
                prop_assert!(gap_after(travel * end).abs() < 0.2);
                prop_assert!(hit.normal.is_normalized());
                let arrived = one.posed(Pose::at(travel * end));
                for shape in [arrived, other] {
                    let beyond = way_out(shape.corners(), hit.point).distance - shape.radius;
                    prop_assert!(beyond.abs() < 0.05, "{hit:?}");
                }
            }
        }
    }
}
