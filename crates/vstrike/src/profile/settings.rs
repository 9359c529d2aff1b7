//! What the player has chosen.

use crate::controls::{Bindings, FLIGHT};
use beamline::{Button, Look, Quality};
use std::fmt;
use vstrike_rules::format::{FORMAT, Table};
use vstrike_rules::{Difficulty, Special};

const QUALITIES: [(&str, Option<Quality>); 4] = [
    ("auto", None),
    ("low", Some(Quality::Low)),
    ("medium", Some(Quality::Medium)),
    ("high", Some(Quality::High)),
];

/// The settings. Numbers are per cent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub(crate) fullscreen: bool,
    pub(crate) quality: Option<Quality>,
    pub(crate) look: Look,
    pub(crate) effects_volume: u32,
    pub(crate) music_volume: u32,
    pub(crate) shake: u32,
    pub(crate) reduced_flashing: bool,
    pub(crate) color_blind_safe: bool,
    pub(crate) speed: u32,
    pub(crate) difficulty: Difficulty,
    pub(crate) special: Special,
    pub(crate) bindings: Bindings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            fullscreen: false,
            quality: None,
            look: Look::GLOW,
            effects_volume: 80,
            music_volume: 70,
            shake: 100,
            reduced_flashing: false,
            color_blind_safe: false,
            speed: 100,
            difficulty: Difficulty::default(),
            special: Special::default(),
            bindings: Bindings::default(),
        }
    }
}

/// One setting, to be read from a file, written to one, shown or changed.
pub(crate) trait Dial {
    fn read(&mut self, field: vstrike_rules::format::Field);
    fn to_toml(&self) -> String;
    fn shown(&self) -> String;
    fn turn(&mut self, is_up: bool);
}

struct Switch<'a>(&'a mut bool);
struct Percent<'a>(&'a mut u32, [u32; 2]);
struct Named<'a, T: 'static>(&'a mut T, &'static [(&'static str, T)]);

impl Dial for Switch<'_> {
    fn read(&mut self, field: vstrike_rules::format::Field) {
        *self.0 = field.flag().unwrap_or(*self.0);
    }

    fn to_toml(&self) -> String {
        self.0.to_string()
    }

    fn shown(&self) -> String {
        if *self.0 { "on" } else { "off" }.to_owned()
    }

    fn turn(&mut self, _: bool) {
        *self.0 ^= true;
    }
}

impl Dial for Percent<'_> {
    fn read(&mut self, field: vstrike_rules::format::Field) {
        *self.0 = field.count(self.1[0]..=self.1[1]).unwrap_or(*self.0);
    }

    fn to_toml(&self) -> String {
        self.0.to_string()
    }

    fn shown(&self) -> String {
        format!("{}%", self.0)
    }

    fn turn(&mut self, is_up: bool) {
        *self.0 = self
            .0
            .saturating_add_signed(if is_up { 10 } else { -10 })
            .clamp(self.1[0], self.1[1]);
    }
}

impl<T: Copy + PartialEq> Named<'_, T> {
    fn index(&self) -> usize {
        self.1
            .iter()
            .position(|named| named.1 == *self.0)
            .unwrap_or(0)
    }
}

impl<T: Copy + PartialEq> Dial for Named<'_, T> {
    fn read(&mut self, field: vstrike_rules::format::Field) {
        *self.0 = field.choice(self.1).unwrap_or(*self.0);
    }

    fn to_toml(&self) -> String {
        format!("{:?}", self.shown())
    }

    fn shown(&self) -> String {
        self.1[self.index()].0.to_owned()
    }

    fn turn(&mut self, is_up: bool) {
        *self.0 =
            self.1[(self.index() + if is_up { 1 } else { self.1.len() - 1 }) % self.1.len()].1;
    }
}

impl Settings {
    /// The places in [`Self::dials`] of what is on the settings screen, and of the difficulty.
    pub(crate) const ON_SCREEN: std::ops::Range<usize> = 0..9;
    pub(crate) const DIFFICULTY: usize = 9;

    /// Each setting, with its key in the file and its label on the screen.
    pub(crate) fn dials(&mut self) -> [(&'static str, &'static str, Box<dyn Dial + '_>); 11] {
        [
            (
                "fullscreen",
                "FULLSCREEN",
                Box::new(Switch(&mut self.fullscreen)),
            ),
            (
                "quality",
                "QUALITY",
                Box::new(Named(&mut self.quality, &QUALITIES)),
            ),
            (
                "look",
                "LOOK",
                Box::new(Named(&mut self.look, Look::PRESETS)),
            ),
            (
                "effects_volume",
                "EFFECTS VOLUME",
                Box::new(Percent(&mut self.effects_volume, [0, 100])),
            ),
            (
                "music_volume",
                "MUSIC VOLUME",
                Box::new(Percent(&mut self.music_volume, [0, 100])),
            ),
            (
                "shake",
                "SHAKE",
                Box::new(Percent(&mut self.shake, [0, 100])),
            ),
            (
                "reduced_flashing",
                "REDUCED FLASHING",
                Box::new(Switch(&mut self.reduced_flashing)),
            ),
            (
                "color_blind_safe",
                "COLOUR-BLIND SAFE",
                Box::new(Switch(&mut self.color_blind_safe)),
            ),
            (
                "speed",
                "GAME SPEED",
                Box::new(Percent(&mut self.speed, [50, 150])),
            ),
            (
                "difficulty",
                "DIFFICULTY",
                Box::new(Named(&mut self.difficulty, Difficulty::NAMED)),
            ),
            (
                "special",
                "SPECIAL",
                Box::new(Named(&mut self.special, Special::NAMED)),
            ),
        ]
    }

    pub(super) fn read(top: &Table) -> Self {
        let mut settings = Self::default();
        settings
            .dials()
            .into_iter()
            .for_each(|(key, _, mut dial)| dial.read(top.get(key)));
        let Some(controls) = top.get("controls").table() else {
            return settings;
        };
        for (buttons, field) in settings
            .bindings
            .0
            .iter_mut()
            .zip(FLIGHT.map(|action| controls.get(action.0)))
            .filter(|pair| pair.1.is_given())
        {
            let named = field.items(0..=16).filter_map(|item| {
                let button = Button::named(item.text(40)?);
                button.is_none().then(|| {
                    item.problem("is not a button; they have names such as \"KeyW\", \"Space\" and \"PadSouth\"")
                });
                button
            });
            *buttons = named.collect();
        }
        settings
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "format = {FORMAT}")?;
        self.clone()
            .dials()
            .iter()
            .try_for_each(|(key, _, dial)| writeln!(f, "{key} = {}", dial.to_toml()))?;
        writeln!(f, "\n[controls]")?;
        FLIGHT
            .iter()
            .zip(&self.bindings.0)
            .try_for_each(|(action, buttons)| {
                writeln!(
                    f,
                    "{} = {:?}",
                    action.0,
                    buttons.iter().map(Button::to_string).collect::<Vec<_>>()
                )
            })
    }
}
