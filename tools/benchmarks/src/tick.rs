//! The cost of a tick of the rules, snapshot included, with a crowded field.

use crate::figures::{Outcome, Samples, print_heading};
use beamline::Actions;
use std::sync::Arc;
use std::time::Instant;
use vstrike_rules::world::World;
use vstrike_rules::{FIELD, Mission, Run, Setup};

/// Short, so that the crowd has not yet thinned out; and many.
const TICKS: u32 = 12;
const ROUNDS: usize = 30;
const BULLETS_TO_AN_ENEMY: usize = 10;

pub(crate) fn report() -> Outcome {
    let mission = Arc::new(Mission::from_text("crowd", "format = 1\ntitle = 'Crowd'")?);
    print_heading(&[
        "bullets",
        "flocking enemies",
        "share of the field",
        "tick, ms",
        "against the row above",
    ]);
    let mut last: Option<f64> = None;
    for (flock, share) in [(200, 0.1), (2000, 1.0), (20_000, 1.0_f32)] {
        let bullets = flock * BULLETS_TO_AN_ENEMY;
        let mut world = World::new(&mission, Setup::default());
        world.crowd(&mission, FIELD * share.sqrt(), flock, bullets);
        let time = time_tick(Run::new(mission.clone(), Setup::default()), &world);
        let ratio = last.map_or(String::new(), |last| format!("{:.1}", time / last));
        println!("| {bullets} | {flock} | {share} | {time:.3} | {ratio} |");
        last = Some(time);
    }
    Ok(())
}

/// The median milliseconds of a tick just after `world`.
fn time_tick(mut run: Run, world: &World) -> f64 {
    let mut samples = Samples::default();
    for _ in 0..ROUNDS {
        run.jump_to(world);
        let start = Instant::now();
        for _ in 0..TICKS {
            run.step(Actions::default());
        }
        samples.push(start.elapsed() / TICKS);
    }
    samples.median()
}
