//! The level editor of vstrike. The viewport is the game's own view of the real simulation; the
//! panels are egui.
#![forbid(unsafe_code)]

mod commands;
mod disk;
mod filing;
mod model;
mod panels;
mod preview;
mod trial;
mod viewport;

pub use disk::shelf::own_levels;
pub use preview::Timeline;

use beamline::egui::{self, Ui};
use beamline::{Canvas, Frame};
use disk::{file, recovery};
use filing::{Departure, Dialog};
use std::path::{Path, PathBuf};
use vstrike_rules::{DT, Mission, Problems, Run, Setup, ticks};
use vstrike_view::Style;

const BLANK: &str = "format = 1\ntitle = \"Untitled\"\n";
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

/// An editor with one level open.
#[derive(Debug)]
pub struct Editor {
    data_folder: PathBuf,
    work: model::Work,
    file: file::File,
    recovery: recovery::Recovery,
    /// When the disk was last looked at, by the interface's clock.
    last_look: f64,
    preview: preview::Preview,
    /// A level with nothing but the built-in enemies, for the palette until there is a preview.
    stock: Mission,
    trial: Option<trial::Trial>,
    /// The playhead, in seconds.
    time: f32,
    is_running: bool,
    view: viewport::View,
    tool: model::Tool,
    /// Whether the palette's enemies come as waves, fixed or as the boss.
    role: model::Kind,
    dialog: Option<Dialog>,
    shows_help: bool,
    status: String,
    /// The widget being typed in. Leaving it ends a step of the history.
    focus: Option<egui::Id>,
    wants_to_play: bool,
    exit: Option<Exit>,
}

impl Editor {
    /// An editor with a blank level. It offers any unsaved work that an earlier one left in
    /// `data_folder`.
    pub fn new(data_folder: &Path) -> Result<Self, Problems> {
        let work = model::Work::new(vec![model::Object::new(0, model::Kind::Level, "", BLANK)]);
        Ok(Self {
            data_folder: data_folder.to_owned(),
            file: file::File::new(None, work.document.objects().clone(), Vec::new()),
            work,
            recovery: recovery::Recovery::new(data_folder),
            last_look: 0.0,
            preview: preview::Preview::new(),
            stock: Mission::from_text("blank", BLANK)?,
            trial: None,
            time: 0.0,
            is_running: false,
            view: viewport::View::default(),
            tool: model::Tool::Select,
            role: model::Kind::Wave,
            dialog: recovery::Leftover::find(data_folder).map(Dialog::Recover),
            shows_help: false,
            status: "Choose something on the left, then click on the field. F1 lists the keys."
                .to_owned(),
            focus: None,
            wants_to_play: false,
            exit: None,
        })
    }

    /// Runs one frame of the interface.
    pub fn ui(&mut self, ui: &mut Ui) -> Option<Exit> {
        let (now, dt) = ui.input(|input| (input.time, input.unstable_dt.min(0.25)));
        // A drag in the viewport must end any typing, as a click does.
        ui.ctx().options_mut(|options| {
            options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses
        });
        if self.dialog.is_none() {
            self.read_keys(ui.ctx());
        }
        self.is_running &= self.time < self.span();
        self.time += if self.is_running { dt } else { 0.0 };
        self.panels(ui);
        egui::CentralPanel::no_frame().show(ui, |ui| self.viewport(ui));
        self.dialogs(ui.ctx());

        let focus = ui
            .memory(egui::Memory::focused)
            .filter(|_| ui.ctx().text_edit_focused());
        let is_in_gesture = ui.input(|input| {
            input.pointer.any_down() || commands::NUDGES.iter().any(|nudge| input.key_down(nudge.0))
        });
        if std::mem::replace(&mut self.focus, focus) != focus || (focus.is_none() && !is_in_gesture)
        {
            self.work.document.settle();
        }
        self.preview
            .follow(self.work.document.objects(), ticks(self.time));
        if now - self.last_look > 0.5 {
            self.last_look = now;
            self.look_at_disk();
        }
        if self.wants_to_play && (self.preview.is_current || !self.preview.problems.is_empty()) {
            self.play();
        }
        self.exit.take()
    }

    /// Draws the level and its markers, under the interface.
    pub fn draw(&self, canvas: &mut Canvas, frame: &Frame, style: &Style) {
        viewport::draw(self, canvas, frame, style);
    }

    /// Whether the window may close now. If work would be lost the editor asks, and later gives
    /// [`Exit::Quit`].
    pub fn may_close(&mut self) -> bool {
        self.depart(Departure::Quit);
        self.exit.take().is_some()
    }

    /// Leaves for the title screen, unless work would be lost. It is for a gamepad, which can do
    /// nothing else here.
    pub fn leave(&mut self) {
        self.depart(Departure::Leave);
    }

    fn mission(&self) -> &Mission {
        self.preview
            .run
            .as_ref()
            .map_or(&self.stock, |run| run.mission())
    }

    fn span(&self) -> f32 {
        // A level with problems has no length of its own.
        let timed = self
            .work
            .document
            .objects()
            .iter()
            .filter(|_| !self.preview.problems.is_empty());
        let last = timed
            .filter_map(|object| object.number("at"))
            .fold(0.0, f32::max)
            .min(3600.0);
        ((preview::span(self.mission()) as f32 * DT).max(last) + SPARE_SPAN).max(LEAST_SPAN)
    }

    fn layout(&self) -> model::Layout {
        model::Layout::new(&self.work.document, self.time)
    }

    fn play(&mut self) {
        (self.wants_to_play, self.is_running) = (false, false);
        let Some(preview) = self
            .preview
            .run
            .as_ref()
            .filter(|_| self.preview.problems.is_empty())
        else {
            return self.say("The level cannot be played until its problems are mended.");
        };
        let (mut run, mut world) = (
            Run::new(preview.mission().clone(), Setup::default()),
            preview.world().clone(),
        );
        if world.ending.is_some() {
            return self.say("The level is over by then. Move the playhead back.");
        }
        world.board(preview.mission());
        run.jump_to(&world);
        self.keep_unsaved_work();
        self.exit = Some(Exit::Play(Box::new(run)));
    }

    fn say(&mut self, status: impl Into<String>) {
        self.status = status.into();
        log::debug!("{}", self.status);
    }
}

impl Drop for Editor {
    /// However the program ends, unsaved work that was not given up is kept.
    fn drop(&mut self) {
        self.keep_unsaved_work();
    }
}
