//! Reading a song's file as a whole: its time, its room, and the order of its sections.

use super::instrument::{Layer, Part, read_instrument};
use super::key::Key;
use super::phrase::Phrase;
use super::section::{Material, Section, read_sections};
use super::words::{Named, text};
use beamline::Room;
use vstrike_rules::Problems;
use vstrike_rules::format::{Table, parse};

const SECONDS_IN_MINUTE: f32 = 60.0;

/// Sections in the order that they are played, round and round.
pub(super) struct Form {
    pub(super) sections: Vec<usize>,
    pub(super) step_seconds: f32,
    pub(super) gain: f32,
}

impl Form {
    fn read(table: &Table, steps_in_beat: u32, sections: &Named<Section>) -> Self {
        let tempo = table.need("tempo").number(40.0..=240.0).unwrap_or(120.0);
        let form = table.need("form");
        if form.is_given() && text(form).trim().is_empty() {
            form.problem("must name a section");
        }
        let names = text(form).split_whitespace();
        Self {
            sections: names
                .filter_map(|name| sections.find(name, "section", form))
                .collect(),
            step_seconds: SECONDS_IN_MINUTE / tempo / steps_in_beat as f32,
            gain: table.get("gain").number(0.0..=2.0).unwrap_or(1.0),
        }
    }
}

pub(crate) struct Score {
    pub(super) material: Material,
    pub(super) sections: Named<Section>,
    pub(super) level: Form,
    pub(super) boss: Form,
    /// The share of a step by which every second one is late.
    pub(super) swing: f32,
    pub(super) room: Room,
    /// The highest layer that is heard outside a flight.
    pub(crate) idle: Layer,
}

impl Score {
    pub(crate) fn parse(name: &str, text: &str) -> Result<Self, Problems> {
        parse(&format!("music/{name}.toml"), text, Self::read)
    }

    fn read(top: &Table) -> Self {
        let material = read_material(top);
        let sections = read_sections(top.need("section"), &material);
        let steps_in_beat = top.get("beat").count(1..=8).unwrap_or(4);
        let level = Form::read(top, steps_in_beat, &sections);
        let boss = top.need("boss").table();
        let boss = Form::read(boss.as_ref().unwrap_or(top), steps_in_beat, &sections);
        let room = top.need("room").table();
        let idle = top.get("idle").choice(&Layer::NAMES);
        Self {
            swing: top.get("swing").number(0.0..=0.5).unwrap_or(0.0),
            room: room.map_or(Room::DEFAULT, |room| read_room(&room, level.step_seconds)),
            idle: idle.unwrap_or(Layer::Stirring),
            material,
            sections,
            level,
            boss,
        }
    }

    /// The number of the boss's first section in the arranged song, where the level's come first.
    pub(crate) fn boss_section(&self) -> usize {
        self.level.sections.len()
    }

    pub(super) fn seconds(&self, section: &Section, form: &Form) -> f32 {
        (section.bars * self.material.steps_in_bar) as f32 * form.step_seconds
    }
}

fn read_material(top: &Table) -> Material {
    let steps_in_bar = top.get("bar").count(1..=48).unwrap_or(16);
    let kit = Named::read(top.get("drum"), read_instrument);
    let read_phrase = |phrase| Phrase::read(phrase, steps_in_bar, &kit);
    Material {
        key: Key::read(top.need("key"), top.need("scale")),
        parts: Named::read(top.need("part"), |part| part.table().map(Part::read)),
        phrases: Named::read(top.need("phrase"), read_phrase),
        steps_in_bar,
        kit,
    }
}

fn read_room(table: &Table, step_seconds: f32) -> Room {
    let number = |key, range| table.need(key).number(range).unwrap_or(0.0);
    let echo_seconds = number("echo", 0.0..=16.0) * step_seconds;
    Room::DEFAULT
        .echo(echo_seconds, number("feedback", 0.0..=0.9))
        .reverb(number("reverb", 0.1..=30.0), number("damping", 0.0..=1.0))
}
