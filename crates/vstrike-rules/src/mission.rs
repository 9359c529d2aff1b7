//! Everything that a run depends on, apart from its seed and input.

use crate::enemy::{Kind, read_kinds};
use crate::format::{nearest, parse, read_text};
use crate::level::Level;
use crate::tuning::Tuning;
use crate::{DT, Problems};
use std::path::{Path, PathBuf};

/// A level with the enemies and tuning that it is played with.
#[derive(Clone, Debug)]
pub struct Mission {
    /// The level.
    pub level: Level,
    /// The built-in kinds of enemy, then the level's own.
    pub kinds: Vec<Kind>,
    /// The ship, its weapons and the score.
    pub tuning: Tuning,
    /// Anything that was assumed about the file, which its author should hear.
    pub note: Option<String>,
    /// The text of each of [`SOURCES`].
    pub(crate) sources: [String; 3],
}

/// The names under which a replay keeps a mission's files.
pub(crate) const SOURCES: [&str; 3] = ["level", "enemies", "tuning"];

/// Why a level cannot be played.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    /// The name is neither a file nor a built-in level.
    #[error("there is no file or built-in level called {name:?}; {hint}")]
    Unknown {
        /// What was asked for.
        name: String,
        /// What might have been meant.
        hint: String,
    },
    /// The file cannot be read as text.
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// Why not.
        cause: std::io::Error,
    },
    /// The file has mistakes.
    #[error(transparent)]
    Invalid(#[from] Problems),
}

impl Mission {
    /// The built-in level of this name, or else the file at this path.
    pub fn find(name_or_path: &Path) -> Result<Self, LoadError> {
        let name = name_or_path.to_string_lossy();
        if let Some((name, text)) = vstrike_assets::LEVELS
            .iter()
            .find(|level| level.0.eq_ignore_ascii_case(&name))
        {
            return Ok(Self::from_text(name, text)?);
        }
        if !name_or_path.exists() && !name.contains(['.', '/', '\\']) {
            let hint = nearest(&name, vstrike_assets::LEVELS.iter().map(|level| level.0));
            return Err(LoadError::Unknown {
                name: name.into_owned(),
                hint,
            });
        }
        Self::load(name_or_path)
    }

    /// The level in a file.
    pub fn load(path: &Path) -> Result<Self, LoadError> {
        let (text, note) = read_text(path).map_err(|cause| LoadError::Unreadable {
            path: path.to_owned(),
            cause,
        })?;
        Ok(Self {
            note,
            ..Self::from_text(&path.to_string_lossy(), &text)?
        })
    }

    /// The level in `text`, with the built-in enemies and tuning. `file` names it in problems.
    pub fn from_text(file: &str, text: &str) -> Result<Self, Problems> {
        Self::from_sources(
            file,
            [text, vstrike_assets::ENEMIES, vstrike_assets::TUNING].map(str::to_owned),
        )
    }

    pub(crate) fn from_sources(file: &str, sources: [String; 3]) -> Result<Self, Problems> {
        let [level, enemies, tuning] = &sources;
        let tuning = parse("tuning.toml", tuning, Tuning::read)?;
        let mut kinds = Vec::new();
        parse("enemies.toml", enemies, |top| {
            read_kinds(top.need("enemy"), &mut kinds)
        })?;
        let level = parse(file, level, |top| {
            read_kinds(top.get("enemy"), &mut kinds);
            Level::read(top, &kinds)
        })?;
        Ok(Self {
            level,
            kinds,
            tuning,
            note: None,
            sources,
        })
    }

    /// One line about the level, for checking that a file says what was meant.
    pub fn summary(&self) -> String {
        let Level {
            title,
            waves,
            emplacements,
            pickups,
            terrain,
            boss,
            length,
            ..
        } = &self.level;
        let enemies: u32 = waves.iter().map(|wave| wave.count).sum();
        let drops = waves
            .iter()
            .map(|wave| wave.drop)
            .chain(emplacements.iter().map(|fixed| fixed.drop))
            .flatten();
        let counted =
            |count: usize, one: &str| format!("{count} {one}{}", if count == 1 { "" } else { "s" });
        format!(
            "{title}: {:.1} s, {} of {enemies} {}, {}, {}, {}, {}, {}",
            *length as f32 * DT,
            counted(waves.len(), "wave"),
            if enemies == 1 { "enemy" } else { "enemies" },
            counted(emplacements.len(), "emplacement"),
            counted(pickups.len() + drops.count(), "pickup"),
            counted(terrain.floor.len() + terrain.ceiling.len(), "terrain point"),
            counted(terrain.blocks.len(), "block"),
            boss.as_ref().map_or("no boss".to_owned(), |boss| format!(
                "then the boss {}",
                self.kinds[boss.kind].name
            )),
        )
    }
}
