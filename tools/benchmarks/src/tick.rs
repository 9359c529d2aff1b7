//! The cost of a tick of the rules, snapshot included, with a crowded field and in each level.

use crate::figures::{Outcome, Samples, print_heading};
use crate::game::LONGEST_LEVEL;
use beamline::Actions;
use std::sync::Arc;
use std::time::{Duration, Instant};
use vstrike_rules::world::World;
use vstrike_rules::{Autopilot, Difficulty, FIELD, Mission, Run, Setup, TICK_RATE};

/// Short, so that the crowd has not yet thinned out; and many.
const TICKS: u32 = 12;
const ROUNDS: usize = 30;
const FLIGHTS: usize = 3;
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
    println!();
    print_heading(&["level", "median tick, ms", "slowest"]);
    for (level, text) in vstrike_assets::LEVELS {
        let mut times = time_level(Arc::new(Mission::from_text(level, text)?));
        times.sort();
        let [median, slowest] = [times.len() / 2, times.len() - 1].map(|tick| times[tick]);
        let [median, slowest] = [median, slowest].map(|time| time.as_secs_f64() * 1000.0);
        println!("| {level} | {median:.3} | {slowest:.3} |");
    }
    Ok(())
}

/// Each tick of the autopilot's flight on hard. It is the best of a few, since noise only adds.
fn time_level(mission: Arc<Mission>) -> Vec<Duration> {
    let setup = Setup {
        difficulty: Difficulty::Hard,
        ..Setup::default()
    };
    let mut run = Run::new(mission.clone(), setup);
    let mut autopilot = Autopilot::default();
    let mut inputs = Vec::new();
    while run.outcome().is_none() && run.world().tick < LONGEST_LEVEL * TICK_RATE {
        let actions = autopilot.actions(&run);
        run.step(actions);
        inputs.push(actions);
    }
    let mut times = vec![Duration::MAX; inputs.len()];
    for _ in 0..FLIGHTS {
        let mut run = Run::new(mission.clone(), setup);
        for (time, &actions) in times.iter_mut().zip(&inputs) {
            let start = Instant::now();
            run.step(actions);
            *time = start.elapsed().min(*time);
        }
    }
    times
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
