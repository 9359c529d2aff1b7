//! Parts, and what they are joined to.

use super::turning::turn_step;
use crate::enemy::Part;
use crate::mission::Mission;
use crate::units::DT;
use crate::world::actors::{Brain, Enemy};
use crate::world::state::World;
use beamline_sim::Id;
use glam::Vec2;

/// Puts a part where its base, which has moved already, now has it.
pub(super) fn ride(world: &World, mission: &Mission, enemy: &mut Enemy, id: Id, index: usize) {
    let Some(carrier) = world.enemies.get(id) else {
        enemy.has_left = true;
        return;
    };
    let parts = &mission.kinds[carrier.kind].parts;
    let part = &parts[index];
    let base = nearest_base(world, id, parts, index).unwrap_or(carrier);
    let (position, angle) = if part.trails {
        trailing(part, enemy, base)
    } else {
        part.held(base.pose, enemy.age)
    };
    enemy.pose.position = position;
    enemy.depth = carrier.depth;
    if part.faces_ship {
        let wanted = (world.ships.target(position) - position).to_angle();
        enemy.pose.angle += turn_step(enemy.pose.angle, wanted, mission.kinds[enemy.kind].turn);
    } else {
        enemy.pose.angle = angle;
    }
}

/// It is drawn after its base, and faces it. A gap that a lost link has left closes over a moment.
fn trailing(part: &Part, enemy: &Enemy, base: &Enemy) -> (Vec2, f32) {
    /// How much faster than its base it may go, in units a tick.
    const CATCH_UP: f32 = 2.0;
    let from = enemy.pose.position;
    let way = (base.pose.position - from).normalize_or(Vec2::from_angle(enemy.pose.angle));
    let wanted = base.pose.position - way * part.offset.length();
    let most = base.velocity.length() * DT + CATCH_UP;
    (from.move_towards(wanted, most), way.to_angle())
}

/// The first part that still lives on the way from this one to its carrier.
fn nearest_base<'a>(
    world: &'a World,
    carrier: Id,
    parts: &[Part],
    index: usize,
) -> Option<&'a Enemy> {
    let mut bases = std::iter::successors(parts[index].base, |base| parts[*base].base);
    bases.find_map(|base| living_part(world, carrier, base))
}

fn living_part(world: &World, carrier: Id, wanted: usize) -> Option<&Enemy> {
    let (_, part) = world
        .parts_of(carrier)
        .find(|(index, _)| *index == wanted)?;
    Some(part).filter(|part| !part.has_left)
}

/// Whether it is a part whose carrier has been destroyed, or the part that holds it.
pub(super) fn has_come_off(world: &World, mission: &Mission, enemy: &Enemy) -> bool {
    let Brain::Part { carrier: id, index } = enemy.brain else {
        return false;
    };
    world.enemies.get(id).is_some_and(|carrier| {
        let part = &mission.kinds[carrier.kind].parts[index];
        let is_unheld = |base| !part.trails && living_part(world, id, base).is_none();
        carrier.hull <= 0.0 || part.base.is_some_and(is_unheld)
    })
}
