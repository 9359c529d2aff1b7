//! Everything that a run depends on, apart from its seed and input.

use crate::enemy::{Kind, read_kinds};
use crate::format::{Problems, nearest, parse, read_text};
use crate::level::Level;
use crate::pattern::Patterns;
use crate::tuning::Tuning;
use crate::units::DT;
use beamline_sim::state_hash;
use std::path::{Path, PathBuf};
use vstrike_assets::{ENEMIES, LEVELS, TUNING};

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
    pub(crate) patterns: Patterns,
    pub(crate) sources: Sources,
}

/// The text of the files that a mission was read from. A replay keeps them.
#[derive(Clone, Debug)]
pub(crate) struct Sources {
    pub(crate) level: String,
    pub(crate) enemies: String,
    pub(crate) tuning: String,
}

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
        for (built_in, text) in LEVELS {
            if built_in.eq_ignore_ascii_case(&name) {
                return Ok(Self::from_text(built_in, text)?);
            }
        }
        let looks_like_path = name.contains(['.', '/', '\\']);
        if !looks_like_path && !name_or_path.exists() {
            let hint = nearest(&name, LEVELS.iter().map(|(built_in, _)| *built_in));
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
        let mission = Self::from_text(&path.to_string_lossy(), &text)?;
        Ok(Self { note, ..mission })
    }

    /// The level in `text`, with the built-in enemies and tuning. `file` names it in problems.
    pub fn from_text(file: &str, text: &str) -> Result<Self, Problems> {
        let sources = Sources {
            level: text.to_owned(),
            enemies: ENEMIES.to_owned(),
            tuning: TUNING.to_owned(),
        };
        Self::from_sources(file, sources)
    }

    pub(crate) fn from_sources(file: &str, sources: Sources) -> Result<Self, Problems> {
        let tuning = parse("tuning.toml", &sources.tuning, Tuning::read)?;
        let mut kinds = Vec::new();
        let mut patterns = Patterns::default();
        parse("enemies.toml", &sources.enemies, |top| {
            patterns.read(top.get("pattern"));
            read_kinds(top.need("enemy"), &mut kinds, patterns.names());
        })?;
        let level = parse(file, &sources.level, |top| {
            patterns.read(top.get("pattern"));
            read_kinds(top.get("enemy"), &mut kinds, patterns.names());
            Level::read(top, &kinds)
        })?;
        Ok(Self {
            level,
            kinds,
            tuning,
            note: None,
            patterns,
            sources,
        })
    }

    /// Tells one version of a level from another. Comments on lines of their own, blank lines and
    /// line endings do not count.
    pub fn fingerprint(&self) -> u32 {
        let lines = self.sources.level.lines().map(str::trim);
        let meant = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
        state_hash(&Vec::from_iter(meant)) as u32
    }

    /// One line about the level, for checking that a file says what was meant.
    pub fn summary(&self) -> String {
        let Level {
            waves,
            emplacements,
            terrain,
            ..
        } = &self.level;
        let enemies = match waves.iter().map(|wave| wave.count).sum::<u32>() {
            1 => "1 enemy".to_owned(),
            count => format!("{count} enemies"),
        };
        let drops = waves.iter().filter_map(|wave| wave.drop).count()
            + emplacements.iter().filter_map(|fixed| fixed.drop).count();
        let boss = match &self.level.boss {
            Some(boss) => format!("then the boss {}", self.kinds[boss.kind].name),
            None => "no boss".to_owned(),
        };
        let facts = [
            format!("{:.1} s", self.level.length as f32 * DT),
            format!("{} of {enemies}", counted(waves.len(), "wave")),
            counted(emplacements.len(), "emplacement"),
            counted(self.level.pickups.len() + drops, "pickup"),
            counted(terrain.floor.len() + terrain.ceiling.len(), "terrain point"),
            counted(terrain.blocks.len(), "block"),
            boss,
        ];
        format!("{}: {}", self.level.title, facts.join(", "))
    }
}

fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
