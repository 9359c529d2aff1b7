//! The choices that a run starts with.

use crate::DEFAULT_SEED;

macro_rules! choice {
    ($(#[$doc:meta])* $type:ident { $($(#[$meta:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
        pub enum $type {
            $($(#[$meta])* $variant,)*
        }

        impl $type {
            /// Each one with its name in files and on the command line.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$variant)),*];

            /// Its name.
            pub fn name(self) -> &'static str {
                Self::NAMED[self as usize].0
            }
        }

        impl std::str::FromStr for $type {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let found = Self::NAMED.iter().find(|named| named.0.eq_ignore_ascii_case(text));
                found.map(|named| named.1).ok_or_else(|| crate::format::nearest(text, Self::NAMED.iter().map(|named| named.0)))
            }
        }
    };
}
pub(crate) use choice;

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
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            seed: DEFAULT_SEED,
            difficulty: Difficulty::default(),
            special: Special::default(),
        }
    }
}
