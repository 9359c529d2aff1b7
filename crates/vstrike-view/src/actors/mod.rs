//! The enemies, the pickups and the ship.

mod enemy;
mod pickup;
mod ship;

use crate::moment::Moment;
use beamline::Canvas;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for enemy in moment.world.each(|world| &world.enemies) {
        enemy::draw(canvas, moment, enemy);
    }
    for pickup in moment.world.each(|world| &world.pickups) {
        pickup::draw(canvas, moment, pickup);
    }
    for seat in moment.world.ships.seats() {
        if moment.world.ships[seat].is_alive() {
            ship::draw(canvas, moment, seat);
        }
    }
}
