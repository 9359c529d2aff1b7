//! The settings, from the title or from the pause.

use super::controls;
use crate::menu::{self, Menu, PageWriter};
use crate::profile::Setting;
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::Context;
use vstrike_view::INK;

const DIALS: [(&str, Setting); 11] = [
    ("FULLSCREEN", Setting::Fullscreen),
    ("QUALITY", Setting::Quality),
    ("LOOK", Setting::Look),
    ("EFFECTS VOLUME", Setting::EffectsVolume),
    ("MUSIC VOLUME", Setting::MusicVolume),
    ("SHAKE", Setting::Shake),
    ("REDUCED FLASHING", Setting::ReducedFlashing),
    ("COLOUR-BLIND SAFE", Setting::ColorBlindSafe),
    ("GAME SPEED", Setting::Speed),
    ("AUTO-FIRE", Setting::AutoFire),
    ("RUMBLE", Setting::Rumble),
];

pub(super) fn open(session: &mut Session, context: &Context) -> Box<dyn OpenScreen> {
    session.note_fullscreen(context);
    menu::open(Settings, session)
}

#[derive(Debug)]
struct Settings;

#[derive(Clone, Debug)]
enum Choice {
    Controls,
    Back,
}

impl Menu for Settings {
    type Choice = Choice;

    fn name(&self) -> Screen {
        Screen::Settings
    }

    fn write(&self, page: &mut PageWriter<Choice>, session: &Session) {
        page.heading("SETTINGS", INK);
        for (label, setting) in DIALS {
            page.dial(label, setting, &session.profile.settings);
        }
        page.choice("CONTROLS", Choice::Controls);
        page.choice("BACK", Choice::Back);
        let back = session.hands.device.back_label();
        page.hint(format!("LEFT, RIGHT  CHANGE      {back}  BACK"));
    }

    fn choose(&mut self, choice: Choice, session: &mut Session, _: &mut Context) -> Transition {
        match choice {
            Choice::Controls => Transition::Push(controls::open(session)),
            Choice::Back => Transition::Pop,
        }
    }
}
