//! What earns points.
//!
//! Two things must never pay. Dying does not, since the score goes back to the checkpoint with the
//! ship: see `restart`. Nor does keeping a boss alive: what can be earned without end is then worth
//! at most half of what the speed bonus has lost meanwhile.

use crate::mission::Mission;
use crate::outcome::Outcome;
use crate::tuning::RiskTuning;
use crate::units::TICK_RATE;
use crate::world::actors::{Enemy, Origin};
use crate::world::score::Merit;
use crate::world::state::World;

/// An allowance that is not used within this time lapses, or it would pay to stay and use it up.
const ALLOWANCE_TICKS: u32 = 2 * TICK_RATE;

/// Whether a source of points runs out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    Limited,
    Endless,
}

/// Counts a destroyed enemy, and gives the points that it earned.
pub(super) fn kill(world: &mut World, mission: &Mission, enemy: &Enemy) -> u64 {
    let kind = &mission.kinds[enemy.kind];
    let worth = scaled(world, mission, kind.score);
    let multiplied = worth * multiple(world, mission);
    let feats = mission.tuning.risk.as_ref().map_or(0, |risk| {
        let position = enemy.pose.position;
        let range = position.distance(world.ships.target(position)) - kind.radius;
        let is_quick = enemy.phase == 1 && enemy.clock <= risk.quick;
        u64::from(range <= risk.close) + u64::from(is_quick)
    });
    let risk = mission.tuning.risk.as_ref().filter(|_| enemy.is_burnt);
    let burning = risk.map_or(0, |risk| risk.burn);
    let supply = supply_of(enemy);
    let shares = [
        (Merit::Kills, worth),
        (Merit::Chains, multiplied - worth),
        (Merit::Daring, multiplied * feats / 2),
        (Merit::Burns, multiplied * u64::from(burning)),
    ];
    let points = shares.map(|(merit, points)| earn(world, mission, merit, points, supply));

    // A chain that could be built up by waiting would multiply the boss's own worth.
    let is_gleaned = supply == Supply::Endless && overtime(world, mission).is_some();
    world.score.chain += u32::from(!is_gleaned);
    world.score.chain_left = mission.tuning.score.chain_time;
    world.score.kills += 1;
    points.iter().sum()
}

pub(super) fn supply_of(enemy: &Enemy) -> Supply {
    if enemy.origin == Origin::Launched {
        Supply::Endless
    } else {
        Supply::Limited
    }
}

/// Grazing keeps a chain alive, but does not lengthen it.
pub(super) fn graze(world: &mut World, mission: &Mission, shots: u64) {
    if let Some(risk) = mission.tuning.risk.as_ref().filter(|_| shots > 0) {
        let points = shots * scaled(world, mission, risk.graze) * multiple(world, mission);
        earn(world, mission, Merit::Grazes, points, Supply::Endless);
        if world.score.chain_left > 0 {
            world.score.chain_left = mission.tuning.score.chain_time;
        }
    }
}

/// Counts shots that were wiped out.
pub(super) fn cancel(world: &mut World, mission: &Mission, shots: u64, supply: Supply) {
    let Some(risk) = &mission.tuning.risk else {
        return;
    };
    let points = shots * scaled(world, mission, risk.cancel) * multiple(world, mission);
    earn(world, mission, Merit::Cancels, points, supply);
}

/// Adds the bonuses for clearing the level.
pub(super) fn clear(world: &mut World, mission: &Mission) {
    let hull_bonus = world.ship().hull * mission.tuning.score.hull_bonus;
    world.score.earn(Merit::Care, hull_bonus.into());
    let Some(risk) = &mission.tuning.risk else {
        return;
    };
    let care = scaled(world, mission, risk.no_hits).checked_shr(world.hits);
    world.score.earn(Merit::Care, care.unwrap_or(0));
    if mission.level.pays_for_speed() {
        let speed =
            scaled(world, mission, risk.speed) - speed_lost(world, mission, risk, world.clock);
        world.score.earn(Merit::Speed, speed);
    }
}

/// Gives an arcade run a ship when its score first passes the next mark.
pub(super) fn award_extra_ship(world: &mut World, mission: &Mission) {
    let is_lost = matches!(world.ending, Some((Outcome::Died, _)));
    let Some(first) = mission.tuning.extra_ship() else {
        return;
    };
    let every = mission.tuning.arcade.next_ship.unwrap_or(first);
    let mark = scaled(world, mission, first)
        + scaled(world, mission, every) * u64::from(world.ships_earned);
    if world.setup.start.arcade.is_some() && !is_lost && world.total_points() >= mark {
        world.ships_earned += 1;
        world.lives += 1;
        world.effects.extra_ship(world.ships[0].pose.position);
    }
}

fn earn(
    world: &mut World,
    mission: &Mission,
    merit: Merit,
    mut points: u64,
    supply: Supply,
) -> u64 {
    if let Some(risk) = overtime(world, mission).filter(|_| supply == Supply::Endless) {
        let allowed_by = |clock| speed_lost(world, mission, risk, clock) / 2;
        let used = world
            .score
            .gleaned
            .max(allowed_by(world.clock.saturating_sub(ALLOWANCE_TICKS)));
        points = points.min(allowed_by(world.clock).saturating_sub(used));
        world.score.gleaned = used + points;
    }
    world.score.earn(merit, points);
    points
}

/// The rules for it, once the level's time is up and only the player can end it.
fn overtime<'a>(world: &World, mission: &'a Mission) -> Option<&'a RiskTuning> {
    mission
        .tuning
        .risk
        .as_ref()
        .filter(|_| world.clock >= mission.level.length)
}

fn speed_lost(world: &World, mission: &Mission, risk: &RiskTuning, clock: u32) -> u64 {
    let spent = clock
        .saturating_sub(mission.level.length)
        .min(risk.speed_time);
    scaled(world, mission, risk.speed) * u64::from(spent) / u64::from(risk.speed_time)
}

fn scaled(world: &World, mission: &Mission, points: u32) -> u64 {
    (points as f32 * world.difficulty(mission).score) as u64
}

fn multiple(world: &World, mission: &Mission) -> u64 {
    world.score.multiple(&mission.tuning.score).into()
}
