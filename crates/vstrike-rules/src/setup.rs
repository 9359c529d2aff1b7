//! The choices that a run starts with.

use crate::choice::choice;
use crate::start::Start;

/// The seed of a run that is given none.
pub const DEFAULT_SEED: u64 = 1;

choice! {
    /// How hard the game is. `tuning.toml` says what each changes.
    Difficulty {
        /// Slower shots, and more hull and lives.
        Easy = "easy",
        /// As the levels were designed.
        #[default]
        Normal = "normal",
        /// Faster shots, tougher enemies, less hull.
        Hard = "hard",
    }
}

choice! {
    /// The second weapon, chosen in the shipyard.
    Special {
        /// Fired with the gun, and seek their own targets.
        #[default]
        Missiles = "missiles",
        /// Stops everything for a moment, then recharges.
        Shield = "shield",
        /// Wipes out shots and hurts every enemy in reach, then recharges.
        Emp = "emp",
        /// Fires backward with the gun.
        RearGun = "rear-gun",
    }
}

/// What decides a run, beside its mission and its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Setup {
    /// The seed of its random numbers.
    pub seed: u64,
    /// How hard it is.
    pub difficulty: Difficulty,
    /// The ship's second weapon.
    pub special: Special,
    /// Where it starts, and with what. The hash has only what follows from this.
    #[serde(skip)]
    pub start: Start,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            seed: DEFAULT_SEED,
            difficulty: Difficulty::default(),
            special: Special::default(),
            start: Start::default(),
        }
    }
}
