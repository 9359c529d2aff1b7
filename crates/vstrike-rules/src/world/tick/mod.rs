//! One tick: the steps that change the world, and their order.
//!
//! Everything moves, then everything fires, then the dead are cleared away. Until that last step no
//! enemy is removed, so an index into the pool of enemies holds for the whole tick.
//!
//! A replay holds the input and the data files, but not this code. So any change here that alters
//! a result, even by the order of a sum or of two random draws, breaks stored replays.

mod crowd;
mod director;
mod enemies;
mod enemy_shots;
mod flocking;
mod guns;
mod joints;
mod pickups;
mod pod;
mod restart;
mod ring;
mod salvos;
mod scoring;
mod scratch;
mod scripts;
mod ship;
mod ship_shots;
mod spawning;
mod specials;
mod turning;
mod waves;
mod weapons;
mod wrecks;

pub(crate) use scratch::Scratch;

use super::state::World;
use crate::level::Level;
use crate::mission::Mission;
use beamline_sim::Input;

pub(crate) fn step(world: &mut World, mission: &Mission, input: &Input, scratch: &mut Scratch) {
    restart::replace_lost_ships(world, mission);
    pass_time(world, &mission.level);
    director::follow_script(world, mission);

    for seat in world.ships.seats() {
        ship::fly(world, mission, seat, input.player(seat));
    }
    enemies::fly(world, mission, scratch);
    ship_shots::fly(world, mission, scratch);
    for seat in world.ships.seats() {
        pod::fly(world, mission, seat, input.player(seat), scratch);
    }
    enemy_shots::fly(world, mission);
    for seat in world.ships.seats() {
        ship::touch_enemies(world, mission, seat, scratch);
        ship::touch_solids(world, mission, seat, scratch);
    }
    pickups::drift(world, mission);

    // New shots stay at their muzzles until the next tick.
    for seat in world.ships.seats() {
        weapons::fire(world, mission, seat, input.player(seat));
    }
    guns::fire(world, mission);
    salvos::play(world, mission);

    wrecks::clear(world, mission);
    scoring::award_extra_ship(world, mission);
    if let Some(length) = mission.level.wrap {
        ring::follow_ship(world, length);
    }
}

fn pass_time(world: &mut World, level: &Level) {
    world.tick = world.tick.saturating_add(1);
    world.clock = world.clock.saturating_add(1);
    world.alert = world.alert.saturating_sub(1);
    world.score.run_down_chain();
    if level.is_ring() {
        world.effects.step(0.0);
    } else {
        // From the clock rather than summed, so that rounding does not build up.
        world.camera = level.scroll.camera_at(world.clock);
        world.effects.step(level.speed_at(world.clock));
    }
}
