//! The palette's tools, and what each one makes.

use super::kind::Kind;
use super::layout::{Layout, rounded_height};
use super::object::Object;
use beamline::{Vec2, vec2};
use vstrike_rules::FIELD;
use vstrike_rules::level::MAX_SECONDS;

/// A new object's time is rounded to a tenth of a second.
const STEPS_PER_SECOND: f32 = 10.0;
/// A new block, about the click.
const BLOCK: [Vec2; 4] = [
    vec2(-80.0, -40.0),
    vec2(80.0, -40.0),
    vec2(80.0, 40.0),
    vec2(-80.0, 40.0),
];
/// A new floor or ceiling starts this far before the level, so that a wide window shows no end.
const LEAD_IN: f32 = 600.0;
/// A point left of this x is taken for that start, and no click replaces it.
const LEAD_IN_END: f32 = -500.0;

/// What a click on the field does.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Tool {
    #[default]
    Select,
    /// Adds an object. `name` is its enemy or bonus, if it has one.
    Place { kind: Kind, name: String },
    /// Adds points to the floor or the ceiling.
    Surface(&'static str),
}

impl Tool {
    pub(crate) fn place(kind: Kind, name: &str) -> Self {
        Self::Place {
            kind,
            name: name.to_owned(),
        }
    }
}

/// The object that a click `at` a point of the field makes. A wave gets `count` members.
pub(super) fn new_object(layout: &Layout, kind: Kind, name: &str, at: Vec2, count: f32) -> Object {
    // A click on the field means now, and one to its right means when the field gets there.
    let steps = (layout.time_at(at.x.max(FIELD.x)) * STEPS_PER_SECOND).round();
    let time = (steps / STEPS_PER_SECOND).clamp(0.0, MAX_SECONDS);
    let y = rounded_height(at);
    let blank = Object::blank(kind);
    let timed = blank.with("at", time);
    match kind {
        Kind::Wave => timed.with("enemy", name).with("count", count).with("y", y),
        Kind::Emplacement => layout.emplaced(&blank.with("enemy", name), at),
        Kind::Pickup => timed.with("bonus", name).with("y", y),
        Kind::Message => timed.with("text", "GOOD HUNTING."),
        Kind::Boss => timed.with("enemy", name),
        Kind::Block => {
            let center = (at - layout.terrain_origin()).round();
            blank.with("points", BLOCK.map(|corner| center + corner).to_vec())
        }
        _ => timed,
    }
}

/// The terrain with a point added to its floor or ceiling, in place of any at the same x.
pub(super) fn with_surface_point(terrain: &Object, key: &str, new: Vec2) -> Object {
    let mut surface = terrain.points(key).to_vec();
    if surface.is_empty() {
        surface.push(new.with_x(new.x.min(0.0) - LEAD_IN));
    }
    surface.retain(|point| (point.x - new.x).abs() >= 1.0 || point.x < LEAD_IN_END);
    surface.insert(surface.partition_point(|point| point.x < new.x), new);
    surface.dedup_by(|a, b| a.x == b.x);
    terrain.with(key, surface)
}
