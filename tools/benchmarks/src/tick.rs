//! The cost of a tick of the rules, snapshot included, with a crowded field.

use crate::Outcome;
use beamline::Actions;
use std::sync::Arc;
use std::time::Instant;
use vstrike_rules::world::World;
use vstrike_rules::{FIELD, Mission, Run, Setup};

/// Short, so that the crowd has not yet thinned out; and many.
const TICKS: usize = 12;
const ROUNDS: usize = 30;

pub(crate) fn report() -> Outcome {
    let mission = Arc::new(Mission::from_text("crowd", "format = 1\ntitle = 'Crowd'")?);
    println!(
        "| bullets | flocking enemies | share of the field | tick, ms | against the row above |\n|---:|---:|---:|---:|---:|"
    );
    let mut last = None;
    for (flock, share) in [(200, 0.1), (2000, 1.0), (20_000, 1.0_f32)] {
        let (mut run, mut world) = (
            Run::new(mission.clone(), Setup::default()),
            World::new(&mission, Setup::default()),
        );
        world.crowd(&mission, FIELD * share.sqrt(), flock, flock * 10);
        let mut times = Vec::new();
        for _ in 0..ROUNDS {
            run.jump_to(&world);
            let start = Instant::now();
            (0..TICKS).for_each(|_| run.step(Actions::default()));
            times.push(start.elapsed().as_secs_f64() * 1000.0 / TICKS as f64);
        }
        times.sort_by(f64::total_cmp);
        let time = times[ROUNDS / 2];
        let ratio = last
            .replace(time)
            .map_or(String::new(), |last| format!("{:.1}", time / last));
        println!(
            "| {} | {flock} | {share} | {time:.3} | {ratio} |",
            flock * 10
        );
    }
    Ok(())
}
