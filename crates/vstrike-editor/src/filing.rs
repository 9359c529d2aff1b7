//! Opening, saving and leaving, with a question wherever work could be lost.

use crate::disk::file::{self, File};
use crate::disk::recovery::Leftover;
use crate::disk::shelf;
use crate::model::Work;
use crate::model::{Objects, split};
use crate::state::{Departure, Dialog, Exit, State};
use std::path::{Path, PathBuf};

impl State {
    /// Opens a file, or a copy of the built-in level of this name. A file that does not exist yet
    /// starts blank.
    pub(crate) fn open(&mut self, name: &Path) -> Result<(), String> {
        let built_in = vstrike_assets::LEVELS
            .iter()
            .find(|level| name.as_os_str().eq_ignore_ascii_case(level.0));
        let path =
            std::path::absolute(name).map_err(|error| format!("{}: {error}", name.display()))?;
        match built_in {
            Some(level) => self.begin(None, split(level.1)?, Vec::new()),
            None if !path.exists() => {
                self.begin(Some(path), split(crate::state::BLANK)?, Vec::new())
            }
            None => {
                let opened = file::read(&path)?;
                shelf::remember(&self.data_folder, &path);
                self.say(
                    opened
                        .warning
                        .map_or(format!("Opened {}", path.display()), str::to_owned),
                );
                self.begin(Some(path), opened.objects, opened.bytes);
            }
        }
        Ok(())
    }

    fn begin(&mut self, path: Option<PathBuf>, objects: Vec<crate::model::Object>, bytes: Vec<u8>) {
        (self.work, self.time, self.trial, self.preview) = (
            Work::new(objects),
            0.0,
            None,
            crate::preview::Preview::new(),
        );
        self.file = File::new(path, self.work.document.objects().clone(), bytes);
        self.recovery.clear();
    }

    pub(crate) fn depart(&mut self, departure: Departure) {
        if self.is_unsaved() {
            self.dialog = Some(Dialog::Unsaved(departure))
        } else {
            self.go(departure)
        }
    }

    /// Departs, whatever is unsaved.
    pub(crate) fn go(&mut self, departure: Departure) {
        let gone = match departure {
            Departure::New(text) => {
                split(text).map(|objects| self.begin(None, objects, Vec::new()))
            }
            Departure::Open(path) if !path.exists() => {
                Err(format!("there is no file {}", path.display()))
            }
            Departure::Open(path) => self.open(&path),
            Departure::Leave | Departure::Quit => {
                self.exit = Some(if matches!(departure, Departure::Quit) {
                    Exit::Quit
                } else {
                    Exit::Leave
                });
                split(crate::state::BLANK).map(|objects| self.begin(None, objects, Vec::new()))
            }
        };
        gone.unwrap_or_else(|message| self.complain(message));
    }

    pub(crate) fn browser(&self, is_saving: bool, then: Option<Departure>) -> Dialog {
        let own = self.file.path.as_deref();
        let folder = own
            .and_then(Path::parent)
            .map_or(shelf::levels_folder(&self.data_folder), Path::to_owned);
        let title = self.work.document.objects()[0]
            .string("title")
            .unwrap_or_default()
            .to_lowercase();
        let name = title
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join("-");
        Dialog::Browse {
            is_saving,
            folder,
            name: if !is_saving {
                String::new()
            } else if name.is_empty() {
                "level".to_owned()
            } else {
                name
            },
            then,
        }
    }

    pub(crate) fn save(&mut self, then: Option<Departure>) {
        match self.file.path.clone() {
            Some(path) => self.save_to(path, then),
            None => self.dialog = Some(self.browser(true, then)),
        }
    }

    pub(crate) fn save_to(&mut self, path: PathBuf, then: Option<Departure>) {
        if self.file.would_overwrite(&path) {
            self.dialog = Some(Dialog::Overwrite(path, then))
        } else {
            self.write(&path, then)
        }
    }

    pub(crate) fn write(&mut self, path: &Path, then: Option<Departure>) {
        if let Err(cause) = self.file.save(path, self.work.document.objects()) {
            return self.complain(format!(
                "cannot write {}: {cause}. The level is still unsaved.",
                path.display()
            ));
        }
        self.recovery.clear();
        shelf::remember(&self.data_folder, path);
        self.say(format!("Saved {}", path.display()));
        then.into_iter().for_each(|departure| self.go(departure));
    }

    /// Takes what is on disk, as a step that can be undone.
    pub(crate) fn reload(&mut self) {
        let Some(path) = self.file.path.clone() else {
            return;
        };
        match file::read(&path) {
            Ok(opened) => {
                self.work.document.replace(opened.objects);
                self.work.selection.clear();
                self.file = File::new(
                    Some(path),
                    self.work.document.objects().clone(),
                    opened.bytes,
                );
                self.say("Reloaded, as the file changed on disk. Undo brings back what was here.");
            }
            Err(cause) => self.say(format!(
                "The file changed on disk and was not reloaded: {}",
                cause.lines().next().unwrap_or_default()
            )),
        }
    }

    pub(crate) fn recover(&mut self, leftover: &Leftover) {
        match split(&leftover.text) {
            Ok(objects) => {
                self.begin(None, objects, Vec::new());
                // With nothing known of the file, saving asks before it replaces one.
                self.file = File::new(leftover.origin.clone(), Objects::default(), Vec::new());
                self.file.has_changed();
                self.keep_unsaved_work();
                self.recovery.failure.is_none().then(|| leftover.discard());
                self.say("Recovered. It is not saved yet.");
            }
            Err(cause) => self.complain(cause),
        }
    }

    pub(crate) fn look_at_disk(&mut self) {
        if self.dialog.is_none() && self.view.drag.is_none() && self.file.has_changed() {
            if self.is_unsaved() {
                self.dialog = Some(Dialog::ChangedOnDisk)
            } else {
                self.reload()
            }
        }
        self.update_recovery();
    }

    fn update_recovery(&mut self) {
        if self.is_unsaved() {
            self.recovery
                .keep(self.file.path.as_deref(), self.work.document.objects())
        } else {
            self.recovery.clear()
        }
    }

    /// Makes sure that the recovery file is up to date.
    pub(crate) fn keep_unsaved_work(&mut self) {
        self.recovery.wait();
        self.update_recovery();
        self.recovery.wait();
    }
}
