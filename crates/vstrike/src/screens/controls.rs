//! The ship's buttons, and changing them.

use crate::controls::{Bindings, Control, Device, pauses};
use crate::menu::{self, Menu, PageWriter};
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::{Button, Context};
use vstrike_view::INK;

pub(super) fn open(session: &Session) -> Box<dyn OpenScreen> {
    menu::open(Controls { rebinding: None }, session)
}

#[derive(Debug)]
struct Controls {
    /// The control that the next button is for.
    rebinding: Option<Control>,
}

#[derive(Clone, Debug)]
enum Choice {
    Rebind(Control),
    Reset,
    Back,
}

impl Menu for Controls {
    type Choice = Choice;

    fn name(&self) -> Screen {
        let is_rebinding = |&control: &Control| self.rebinding == Some(control);
        match Control::ALL.iter().position(is_rebinding) {
            Some(line) => Screen::Rebinding(line),
            None => Screen::Controls,
        }
    }

    fn write(&self, page: &mut PageWriter<Choice>, session: &Session) {
        let bindings = &session.profile.settings.bindings;
        page.heading("CONTROLS", INK);
        page.figure("").value("KEYBOARD").value("GAMEPAD");
        for control in Control::ALL {
            let mut row = page.choice(control.name(), Choice::Rebind(control));
            if self.rebinding == Some(control) {
                row.value("PRESS A KEY").value("OR BUTTON");
            } else {
                row.value(bindings.label(control, Device::Keyboard));
                row.value(bindings.label(control, Device::Gamepad));
            }
        }
        page.choice("RESET ALL", Choice::Reset);
        page.choice("BACK", Choice::Back);
    }

    fn choose(
        &mut self,
        choice: Choice,
        session: &mut Session,
        context: &mut Context,
    ) -> Transition {
        match choice {
            Choice::Rebind(control) => {
                self.rebinding = Some(control);
                Transition::Stay
            }
            Choice::Reset => {
                session.profile.settings.bindings = Bindings::default();
                session.commit_settings(context);
                Transition::Stay
            }
            Choice::Back => {
                session.note_fullscreen(context);
                Transition::Pop
            }
        }
    }

    fn is_capturing(&self) -> bool {
        self.rebinding.is_some()
    }

    /// A button that pauses the game cancels.
    fn capture(&mut self, button: Button, session: &mut Session, context: &mut Context) {
        if let Some(control) = self.rebinding.take()
            && !pauses(button)
        {
            session.profile.settings.bindings.assign(control, button);
        }
        session.commit_settings(context);
    }
}
