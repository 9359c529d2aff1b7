//! The data files of vstrike, embedded so that the game runs from any folder.
#![forbid(unsafe_code)]

/// The ship, its weapons and the score.
pub const TUNING: &str = include_str!("../tuning.toml");
/// The kinds of enemy that every level can use.
pub const ENEMIES: &str = include_str!("../enemies.toml");

/// Pairs each name with the text of `FOLDER/NAME.toml`.
macro_rules! named_files {
    ($folder:literal, [$($name:literal),* $(,)?]) => {
        &[$(($name, include_str!(concat!("../", $folder, "/", $name, ".toml")))),*]
    };
}

/// The name and text of each built-in level, in the order of play.
pub const LEVELS: &[(&str, &str)] = named_files!(
    "levels",
    [
        "perimeter",
        "skyline",
        "lattice",
        "bastion",
        "abyss",
        "sirocco",
        "scree",
        "carousel",
        "glacier",
        "armada",
        "derelict",
        "conduit",
        "hive",
        "wormhole",
        "orrery",
        "corona",
    ]
);
/// The name and text of each song. A level that names none gets the first.
pub const SONGS: &[(&str, &str)] = named_files!(
    "music",
    [
        "perimeter",
        "skyline",
        "lattice",
        "bastion",
        "abyss",
        "sirocco",
        "scree",
        "carousel",
        "glacier",
        "armada",
        "derelict",
        "conduit",
        "hive",
        "wormhole",
        "orrery",
        "corona",
        "boss",
        "title",
        "ending",
    ]
);
/// The sound effects.
pub const SOUNDS: &str = include_str!("../sounds.toml");
/// The backdrop of the underwater scenery, in WGSL.
pub const DEEP: &str = include_str!("../backdrops/deep.wgsl");
/// The backdrop of the star's scenery, in WGSL.
pub const STAR: &str = include_str!("../backdrops/star.wgsl");
