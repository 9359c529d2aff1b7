//! Throwing the pod, calling it back, and the harm that it does.

use super::scratch::{Scratch, hit_solid};
use crate::action;
use crate::mission::Mission;
use crate::tuning::PodTuning;
use crate::units::DT;
use crate::world::actors::{Enemy, Pod, PodState, Ship, within_bounds};
use crate::world::effects::{Cue, Effects};
use crate::world::state::World;
use beamline_sim::{Actions, Sweep};
use glam::Vec2;

/// How far from the ship's centre it sits when docked.
const DOCK_DISTANCE: f32 = 50.0;
/// The most speed at which a loose pod follows the ship up and down.
const FOLLOW_SPEED: f32 = 60.0;
/// How quickly it takes up the velocity that it wants, per second.
const LOOSE_AGILITY: f32 = 2.2;
const RETURNING_AGILITY: f32 = 5.0;

pub(super) fn fly(
    world: &mut World,
    mission: &Mission,
    seat: usize,
    actions: Actions,
    scratch: &Scratch,
) {
    let Some(mut pod) = world.ships[seat].pod else {
        return;
    };
    let tuning = &mission.tuning.pod;
    let from = pod.position;
    if actions.pressed(action::POD) {
        throw_or_recall(&mut pod, &world.ships[seat], tuning);
        world.effects.cue(Cue::Pod, from);
    }
    steer(&mut pod, &world.ships[seat], tuning, &mut world.effects);
    if !matches!(pod.state, PodState::Docked(_)) {
        pod.position = within_bounds(from + pod.velocity * DT);
    }
    world.ships[seat].pod = Some(pod);

    let sweep = Sweep {
        from,
        to: pod.position,
        radius: tuning.radius,
    };
    let kinds = &mission.kinds;
    let burn = |enemy: &mut Enemy, is_touched: bool| {
        if is_touched && enemy.is_active(kinds) {
            enemy.burn(tuning.damage * DT);
        }
    };
    for (index, _) in scratch.enemies.hits(sweep) {
        let enemy = &mut world.enemies[index];
        burn(enemy, !kinds[enemy.kind].is_solid());
    }
    for &index in scratch.solids() {
        let enemy = &mut world.enemies[index];
        burn(enemy, hit_solid(enemy, kinds, sweep).is_some());
    }
}

fn throw_or_recall(pod: &mut Pod, ship: &Ship, tuning: &PodTuning) {
    if let PodState::Docked(end) = pod.state {
        pod.state = PodState::Loose;
        pod.velocity = Vec2::X * end * ship.facing * tuning.throw;
    } else {
        pod.state = PodState::Returning;
    }
}

fn steer(pod: &mut Pod, ship: &Ship, tuning: &PodTuning, effects: &mut Effects) {
    let to_ship = ship.pose.position - pod.position;
    match pod.state {
        PodState::Docked(end) => {
            // It swings round rather than jumps when the ship turns.
            let dock = ship.pose.position + Vec2::X * end * ship.facing * DOCK_DISTANCE;
            pod.position = pod.position.move_towards(dock, tuning.throw * DT);
        }
        PodState::Loose => {
            let wanted = Vec2::Y * to_ship.y.clamp(-FOLLOW_SPEED, FOLLOW_SPEED);
            pod.velocity = pod.velocity.lerp(wanted, LOOSE_AGILITY * DT);
        }
        PodState::Returning if to_ship.length() < DOCK_DISTANCE => {
            pod.state = PodState::Docked((-to_ship.x * ship.facing).signum());
            effects.cue(Cue::Pod, pod.position);
        }
        PodState::Returning => {
            let wanted = to_ship.normalize_or_zero() * tuning.recall;
            pod.velocity = pod.velocity.lerp(wanted, RETURNING_AGILITY * DT);
        }
    }
}
