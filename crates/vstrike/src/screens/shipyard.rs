//! The choice of weapon and difficulty. Choosing a weapon launches the ship.

use crate::controls::Control;
use crate::menu::{self, Menu, PageWriter};
use crate::profile::Setting;
use crate::session::Session;
use crate::stack::{OpenScreen, Screen, Transition};
use beamline::Context;
use vstrike_rules::{Setup, Special};
use vstrike_view::INK;

pub(super) fn open(session: &Session) -> Box<dyn OpenScreen> {
    menu::open(Shipyard, session)
}

#[derive(Debug)]
struct Shipyard;

impl Menu for Shipyard {
    type Choice = Special;

    fn name(&self) -> Screen {
        Screen::Shipyard
    }

    fn write(&self, page: &mut PageWriter<Special>, session: &Session) {
        let settings = &session.profile.settings;
        page.heading("SHIPYARD", INK);
        for special in weapons() {
            page.choice(label(special), special);
        }
        page.dial("DIFFICULTY", Setting::Difficulty, settings);
        if let Some(special) = weapons().nth(page.selected()) {
            let button = session.hands.name(Control::Special);
            page.fitting(special);
            page.hint(description(special, &button));
        } else {
            page.fitting(settings.special);
            page.hint("LEFT, RIGHT  CHANGE");
        }
    }

    fn choose(&mut self, special: Special, session: &mut Session, _: &mut Context) -> Transition {
        session.profile.settings.special = special;
        session.profile.save_settings();
        let setup = Setup {
            special,
            difficulty: session.profile.settings.difficulty,
            ..Setup::default()
        };
        session.begin(session.flight.again(setup));
        Transition::Fly
    }

    fn first_selected(&self, session: &Session) -> usize {
        let last_used = session.profile.settings.special;
        weapons()
            .position(|special| special == last_used)
            .unwrap_or(0)
    }

    fn idle(&self, session: &mut Session, context: &Context) {
        session.play_level_music(context);
    }
}

/// In the order of their lines.
fn weapons() -> impl Iterator<Item = Special> {
    Special::NAMED.iter().map(|&(_, special)| special)
}

fn label(special: Special) -> &'static str {
    match special {
        Special::Missiles => "HOMING MISSILES",
        Special::Shield => "SHIELD",
        Special::Emp => "EMP",
        Special::RearGun => "REAR GUN",
    }
}

fn description(special: Special, button: &str) -> String {
    match special {
        Special::Missiles => "THEY LEAVE WITH YOUR GUNFIRE AND FIND THEIR OWN TARGETS".to_owned(),
        Special::Shield => format!("PRESS {button} AND NOTHING CAN TOUCH YOU FOR A MOMENT"),
        Special::Emp => format!("PRESS {button} TO WIPE OUT SHOTS AND BURN EVERY ENEMY IN REACH"),
        Special::RearGun => "IT FIRES ASTERN WHENEVER YOU FIRE AHEAD".to_owned(),
    }
}
