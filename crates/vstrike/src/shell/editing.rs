//! The ways into and out of the level editor.

use super::{Screen, Shell};
use crate::Pilot;
use beamline::{Context, egui};
use std::path::Path;
use vstrike_editor::{Editor, Exit};

impl Shell {
    /// Opens the editor on a file, on a copy of a built-in level, or on a blank one.
    pub fn edit(&mut self, file: Option<&Path>) -> Result<(), String> {
        let folder = self
            .profile
            .data_folder
            .clone()
            .unwrap_or_else(|| crate::app().data_folder());
        let mut editor = Editor::new(&folder).map_err(|problems| problems.to_string())?;
        file.map_or(Ok(()), |file| editor.open(file))?;
        self.editor = Some(Box::new(editor));
        self.show(Screen::Editor);
        Ok(())
    }

    pub(super) fn run_editor(&mut self, ui: &mut egui::Ui, context: &mut Context) {
        match self.editor.as_mut().and_then(|editor| editor.ui(ui)) {
            Some(Exit::Play(run)) => {
                self.begin(*run, Pilot::Person, None);
                // It starts in mid-level, so it would make no replay.
                self.is_unsaved = false;
                self.show(Screen::Playing);
            }
            Some(Exit::Leave) => {
                self.editor = None;
                self.go_to_title();
            }
            Some(Exit::Quit) => context.quit(),
            None => {}
        }
    }
}
