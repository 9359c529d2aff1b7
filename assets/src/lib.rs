//! The data files of vstrike, embedded so that the game runs from any folder.
#![forbid(unsafe_code)]

/// The ship, its weapons and the score.
pub const TUNING: &str = include_str!("../tuning.toml");
/// The kinds of enemy that every level can use.
pub const ENEMIES: &str = include_str!("../enemies.toml");
/// The name and text of each built-in level, in the order of play.
pub const LEVELS: &[(&str, &str)] = &[("perimeter", include_str!("../levels/perimeter.toml"))];
