//! How a level looks. None of it affects the game.

use crate::choice::choice;
use crate::format::Field;

choice! {
    /// What lies behind a level.
    Scenery {
        /// Wireframe ranges under a ringed planet.
        #[default]
        Mountains = "mountains",
        /// Towers in parallax.
        City = "city",
        /// A sheet of springs.
        Grid = "grid",
        /// The halls of a fortress.
        Fortress = "fortress",
        /// Murky water.
        Deep = "deep",
        /// An asteroid belt.
        Belt = "belt",
        /// The inside of a turning drum.
        Cylinder = "cylinder",
        /// A distant fleet.
        Fleet = "fleet",
        /// A tube rushing past.
        Tunnel = "tunnel",
        /// The edge of a star.
        Star = "star",
        /// A desert under two suns.
        Dunes = "dunes",
        /// A cave of crystals.
        Ice = "ice",
        /// Broken hulls, tumbling.
        Wrecks = "wrecks",
        /// The cells of a hive.
        Comb = "comb",
        /// The throat of a wormhole.
        Vortex = "vortex",
        /// Gears and orbits.
        Clockwork = "clockwork",
    }
}

/// A level's colours, as `0xrrggbb`.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    /// The top of the sky.
    pub sky: u32,
    /// The bottom of the sky.
    pub horizon: u32,
    /// The clouds.
    pub haze: u32,
    /// The distant scenery.
    pub scenery: u32,
    /// The solid terrain.
    pub terrain: u32,
}

impl Palette {
    pub(super) fn read(field: Field) -> Self {
        let table = field.table();
        let color = |key| table.as_ref()?.get(key).color();
        Self {
            sky: color("sky").unwrap_or(0x020310),
            horizon: color("horizon").unwrap_or(0x1c0a34),
            haze: color("haze").unwrap_or(0x3c1c78),
            scenery: color("scenery").unwrap_or(0x8a4cff),
            terrain: color("terrain").unwrap_or(0x22d8ff),
        }
    }
}
