//! `vstrike levels` and `vstrike check`, and finding the level that any command names.

use super::failure::Failure;
use super::output::say;
use std::path::{Path, PathBuf};
use vstrike_assets::LEVELS;
use vstrike_rules::Mission;

/// Loads a built-in level by its name, or a file.
pub(super) fn load(level: &Path) -> Result<Mission, Failure> {
    let mission = Mission::find(level)?;
    if let Some(note) = &mission.note {
        log::warn!("{}: {note}", level.display());
    }
    Ok(mission)
}

pub(super) fn list() -> Result<(), Failure> {
    for (name, _) in LEVELS {
        say(name)?;
    }
    Ok(())
}

pub(super) fn check(files: &[PathBuf]) -> Result<(), Failure> {
    let checked = files.len();
    let mut failed = 0;
    for file in files {
        match load(file) {
            Ok(mission) => say(mission.summary())?,
            // One file needs no tally.
            Err(failure) if checked == 1 => return Err(failure),
            Err(failure) => {
                failure.print();
                failed += 1;
            }
        }
    }
    if failed > 0 {
        return Err(Failure::Check { failed, checked });
    }
    Ok(())
}
