//! What an arcade run takes from one flight to the next.

use crate::mission::Mission;
use crate::start::{Arcade, Loadout, Start};
use crate::world::World;

impl Start {
    /// How the next level of an arcade run starts, when this world has been cleared.
    pub fn after(world: &World, mission: &Mission) -> Self {
        let mut start = Self {
            at: 0,
            ..world.setup.start
        };
        let difficulty = world.difficulty(mission);
        for (loadout, ship) in start.loadouts.iter_mut().zip(world.ships.iter()) {
            *loadout = Loadout {
                power: ship.power,
                special: ship.special,
                has_pod: ship.pod.is_some(),
                damage: difficulty
                    .hull
                    .saturating_sub(ship.hull + mission.tuning.arcade.repair),
            };
        }
        start.arcade = Some(Arcade {
            points: world.total_points(),
            lost: (difficulty.lives + world.ships_earned).saturating_sub(world.lives),
            earned: world.ships_earned,
        });
        start
    }

    /// How an arcade run goes on when this world has been lost: from its last checkpoint, with new
    /// ships and no score.
    pub fn continuing(world: &World) -> Self {
        Self {
            at: world.script.checkpoint,
            loadouts: Default::default(),
            arcade: Some(Arcade::default()),
            ..world.setup.start
        }
    }
}
