//! All that the editor knows. The commands, the panels and the viewport read and change it.

mod dialog;
mod view;

pub(crate) use dialog::{Browser, Departure, Dialog, Purpose};
pub(crate) use view::{Drag, GRID, MAX_LIVE, Move, View};

use crate::disk::file::File;
use crate::disk::recovery::{Leftover, Recovery};
use crate::model::{Handle, Kind, Layout, Object, Tool, Work};
use crate::preview::{self, Preview};
use crate::trial::Trial;
use std::path::{Path, PathBuf};
use vstrike_rules::level::MAX_SECONDS;
use vstrike_rules::{DT, FIELD, Mission, Problems, Run};

pub(crate) const BLANK: &str = "format = 2\ntitle = \"Untitled\"\n";
pub(crate) const WELCOME: &str =
    "Choose something on the left, then click on the field. F1 lists the keys.";
/// The timeline is at least this many seconds long, and reaches this far beyond the level, so that
/// it can grow.
const LEAST_SPAN: f32 = 60.0;
const SPARE_SPAN: f32 = 20.0;

/// Why the editor hands the window back.
#[derive(Debug)]
pub enum Exit {
    /// To try this run. The editor expects to be shown again afterwards.
    Play(Box<Run>),
    /// For the title screen.
    Leave,
    /// To end the program.
    Quit,
}

#[derive(Debug)]
pub(crate) struct State {
    pub(crate) data_folder: PathBuf,
    pub(crate) work: Work,
    pub(crate) file: File,
    pub(crate) recovery: Recovery,
    pub(crate) preview: Preview,
    /// A level with nothing but the built-in enemies, for the palette until there is a preview.
    stock: Mission,
    pub(crate) trial: Option<Trial>,
    /// The playhead, in seconds.
    pub(crate) time: f32,
    pub(crate) is_running: bool,
    pub(crate) view: View,
    pub(crate) tool: Tool,
    /// Whether the palette's enemies come as waves, fixed or as the boss.
    pub(crate) role: Kind,
    pub(crate) dialog: Option<Dialog>,
    pub(crate) shows_help: bool,
    pub(crate) status: String,
    /// Playing has been asked for, and starts once the preview has caught up.
    pub(crate) wants_to_play: bool,
    /// A message has just been placed, and its words are to be typed.
    pub(crate) wants_to_type: bool,
    pub(crate) exit: Option<Exit>,
}

impl State {
    pub(crate) fn new(data_folder: &Path) -> Result<Self, Problems> {
        let work = Work::new(blank_level());
        Ok(Self {
            data_folder: data_folder.to_owned(),
            file: File::new(None, work.document.objects().clone(), Vec::new()),
            work,
            recovery: Recovery::new(data_folder),
            preview: Preview::new(),
            stock: Mission::from_text("blank", BLANK)?,
            trial: None,
            time: 0.0,
            is_running: false,
            view: View::default(),
            tool: Tool::Select,
            role: Kind::Wave,
            dialog: Leftover::find(data_folder).map(Dialog::Recover),
            shows_help: false,
            status: WELCOME.to_owned(),
            wants_to_play: false,
            wants_to_type: false,
            exit: None,
        })
    }

    /// What can be played of the level.
    pub(crate) fn mission(&self) -> &Mission {
        match &self.preview.run {
            Some(run) => run.mission(),
            None => &self.stock,
        }
    }

    /// The length of the timeline, in seconds.
    pub(crate) fn span(&self) -> f32 {
        let mut end = preview::span(self.mission()) as f32 * DT;
        // A level with problems has no length of its own.
        if self.preview.has_problems() {
            let times = self.work.document.iter().filter_map(|it| it.number("at"));
            end = end.max(times.fold(0.0, f32::max).min(MAX_SECONDS));
        }
        (end + SPARE_SPAN).max(LEAST_SPAN)
    }

    pub(crate) fn layout(&self) -> Layout {
        Layout::new(&self.work.document, self.time)
    }

    pub(crate) fn is_unsaved(&self) -> bool {
        self.file.is_unsaved(self.work.document.objects())
    }

    /// Selects an object, and brings it into view.
    pub(crate) fn go_to(&mut self, object: &Object) {
        let layout = self.layout();
        self.work.selection.clear();
        if let Some(at) = layout.anchor(object) {
            self.work.selection.insert(Handle::whole(object.id));
            let in_the_middle = layout.time_at(at.x + FIELD.x * 0.5);
            let time = object.number("at").unwrap_or(in_the_middle);
            self.time = time.clamp(0.0, MAX_SECONDS);
            self.view.reset();
        }
    }

    /// Puts a line in the status bar.
    pub(crate) fn say(&mut self, status: impl Into<String>) {
        self.status = status.into();
        log::debug!("{}", self.status);
    }

    /// Shows a message that has to be dismissed.
    pub(crate) fn complain(&mut self, message: String) {
        log::warn!("{message}");
        self.dialog = Some(Dialog::Message(message));
    }
}

pub(crate) fn blank_level() -> Vec<Object> {
    vec![Object::new(0, Kind::Level, "", BLANK)]
}
