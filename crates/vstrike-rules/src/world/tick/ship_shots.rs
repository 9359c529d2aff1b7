//! The ship's bolts and missiles on their way, and what they hit.

use super::enemy_shots;
use super::scoring::Supply;
use super::scratch::Scratch;
use super::turning::turn_step;
use crate::mission::Mission;
use crate::terrain::SHOT_RADIUS;
use crate::units::{DT, is_on_field};
use crate::world::actors::{Enemy, Missile};
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::Sweep;
use glam::Vec2;

const MISSILE_RADIUS: f32 = 6.0;
/// How far outside the field a shot is dropped.
const LOST_MARGIN: f32 = 70.0;
/// In its own radii, how near a shot must be for the charge beam to wipe it out.
const BEAM_WASH: f32 = 2.0;
/// The colour of the sparks from an enemy that takes little harm, or none.
const SHIELD_COLOR: u32 = 0x7090ff;

pub(super) fn fly(world: &mut World, mission: &Mission, scratch: &Scratch) {
    fly_bolts(world, mission, scratch);
    fly_missiles(world, mission, scratch);
}

fn fly_bolts(world: &mut World, mission: &Mission, scratch: &Scratch) {
    // The pool is taken out meanwhile, so that a shot can change the rest of the world.
    let mut bolts = std::mem::take(&mut world.bolts);
    bolts.retain(|bolt| {
        let sweep = Sweep {
            from: bolt.position,
            to: bolt.position + bolt.velocity * DT,
            radius: bolt.radius,
        };
        bolt.position = sweep.to;
        bolt.flown += bolt.velocity.length() * DT;
        if bolt.pierces && mission.tuning.risk.is_some() {
            enemy_shots::cancel(
                world,
                mission,
                bolt.position,
                bolt.radius * BEAM_WASH,
                Supply::Endless,
            );
        }
        if let Some(left_over) = strike(world, mission, scratch, sweep, bolt.damage, bolt.pierces) {
            bolt.damage = if bolt.pierces { left_over } else { 0.0 };
        }
        let is_spent = !bolt.pierces && bolt.flown > mission.tuning.gun_range();
        bolt.damage > 0.0 && !is_spent && is_on_field(bolt.position, LOST_MARGIN)
    });
    world.bolts = bolts;
}

fn fly_missiles(world: &mut World, mission: &Mission, scratch: &Scratch) {
    let tuning = &mission.tuning.missile;
    let mut missiles = std::mem::take(&mut world.missiles);
    missiles.retain(|missile| {
        missile.age += 1;
        let from = missile.pose.position;
        let wanted = match lock_on(world, mission, missile) {
            Some(target) => (target - from).to_angle(),
            None => missile.pose.angle,
        };
        missile.pose.angle += turn_step(missile.pose.angle, wanted, tuning.turn);
        missile.speed = (missile.speed + tuning.thrust * DT).min(tuning.speed);
        missile.pose.position += Vec2::from_angle(missile.pose.angle) * missile.speed * DT;
        let sweep = Sweep {
            from,
            to: missile.pose.position,
            radius: MISSILE_RADIUS,
        };
        world.effects.trail(from, sweep.to);
        let has_hit = strike(world, mission, scratch, sweep, tuning.damage, false).is_some();
        !has_hit && missile.age < tuning.life && is_on_field(sweep.to, LOST_MARGIN)
    });
    world.missiles = missiles;
}

/// Gives a missile a target, and tells where that is. It keeps the one it has while it can, and
/// else takes the nearest.
fn lock_on(world: &World, mission: &Mission, missile: &mut Missile) -> Option<Vec2> {
    let enemies = &world.enemies;
    let can_be_hurt =
        |&index: &usize| enemies[index].is_active(&mission.kinds) && !enemies[index].is_shielded;
    let position = |index: usize| enemies[index].pose.position;
    let remoteness = |&index: &usize| position(index).distance_squared(missile.pose.position);
    let nearest = || {
        let targets = (0..enemies.len()).filter(can_be_hurt);
        targets.min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)))
    };
    let old_target = missile.target.and_then(|id| enemies.index_of(id));
    let index = old_target.filter(can_be_hurt).or_else(nearest)?;
    missile.target = Some(enemies.id_at(index));
    Some(position(index))
}

/// Hurts the first enemy in a shot's way, unless terrain comes first. If it hit anything, gives the
/// damage left over.
fn strike(
    world: &mut World,
    mission: &Mission,
    scratch: &Scratch,
    shot: Sweep,
    damage: f32,
    pierces: bool,
) -> Option<f32> {
    let wall_time = mission.level.terrain.hit(Sweep {
        from: world.in_terrain(shot.from),
        to: world.in_terrain(shot.to),
        radius: SHOT_RADIUS,
    });
    let is_active = |enemy: &Enemy| enemy.is_active(&mission.kinds);
    let back = (shot.from - shot.to).normalize_or_zero();

    if let Some((index, time)) = scratch.first_hit(&world.enemies, &mission.kinds, shot, is_active)
        && wall_time.is_none_or(|wall_time| time <= wall_time)
    {
        let enemy = &mut world.enemies[index];
        let kind = &mission.kinds[enemy.kind];
        let is_shed = enemy.is_shielded || (kind.armor > 0.0 && !pierces);
        let color = if is_shed {
            SHIELD_COLOR
        } else {
            kind.shape.color
        };
        let left_over = if enemy.is_shielded {
            0.0
        } else {
            damage - enemy.hull
        };
        if pierces {
            enemy.burn(damage);
        } else {
            enemy.hurt(damage * (1.0 - kind.armor));
        }
        world.effects.sparks(shot.center(time), back, color);
        world.effects.cue(Cue::Hit, shot.to);
        return Some(left_over);
    }

    let color = mission.level.palette.terrain;
    world.effects.sparks(shot.center(wall_time?), back, color);
    Some(0.0)
}
