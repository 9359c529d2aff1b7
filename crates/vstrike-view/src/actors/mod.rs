//! The enemies, the pickups and the ship.

mod distant;
mod enemy;
mod pickup;
mod ship;
mod warnings;

use crate::moment::Moment;
use beamline::Canvas;
use vstrike_rules::world::{Brain, Enemy};

/// The enemies that are not in the field. They go behind the terrain.
pub(crate) fn draw_distant(canvas: &mut Canvas, moment: &Moment) {
    for enemy in moment.world.each(|world| &world.enemies) {
        if enemy.is_distant() {
            distant::draw(canvas, moment, enemy);
            distant::foreshadow(canvas, moment, enemy);
        }
    }
}

/// The solid enemies, which go under all that moves among them.
pub(crate) fn draw_solids(canvas: &mut Canvas, moment: &Moment) {
    for enemy in moment.world.each(|world| &world.enemies) {
        if is_wall(moment, &enemy) && !enemy.is_distant() {
            enemy::draw(canvas, moment, enemy);
        }
    }
}

fn is_wall(moment: &Moment, enemy: &Enemy) -> bool {
    let is_part = matches!(enemy.brain, Brain::Part { .. });
    moment.mission.kinds[enemy.kind].is_solid() && !is_part
}

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for enemy in moment.world.each(|world| &world.enemies) {
        if !is_wall(moment, &enemy) && !enemy.is_distant() {
            enemy::draw(canvas, moment, enemy);
        }
    }
    warnings::draw(canvas, moment);
    for pickup in moment.world.each(|world| &world.pickups) {
        pickup::draw(canvas, moment, pickup);
    }
    for seat in moment.world.ships.seats() {
        if moment.world.ships[seat].is_alive() {
            ship::draw(canvas, moment, seat);
        }
    }
}
