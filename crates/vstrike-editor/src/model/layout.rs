//! Where objects and their points are on the field at one moment, and what it means to move them.
//!
//! What happens at a time is shown where the right edge of the field will be at that time.

use super::document::Document;
use super::kind::Kind;
use super::object::Object;
use beamline::{Vec2, vec2};
use std::collections::BTreeSet;
use std::sync::Arc;
use vstrike_rules::FIELD;
use vstrike_rules::level::RUN_UP;
use vstrike_rules::terrain::height;

/// An object, or one of the points in one of its lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Handle {
    pub(crate) id: u32,
    pub(crate) point: Option<(&'static str, usize)>,
}

pub(crate) type Selection = BTreeSet<Handle>;

impl Handle {
    pub(crate) fn whole(id: u32) -> Self {
        Self { id, point: None }
    }
}

/// The selected parts of one object.
pub(crate) fn parts(selection: &Selection, id: u32) -> impl Iterator<Item = &Handle> {
    selection.range(Handle::whole(id)..Handle::whole(id + 1))
}

/// The points of a list. A straight wave has two.
pub(crate) fn points(object: &Object, key: &str) -> Vec<Vec2> {
    match object.number("y").filter(|_| object.kind == Kind::Wave) {
        Some(y) => vec![vec2(FIELD.x + RUN_UP, y), vec2(-RUN_UP, y)],
        None => object.points(key).to_vec(),
    }
}

pub(crate) fn with_points(object: &Object, key: &str, points: Vec<Vec2>) -> Object {
    object.with(key, points).without("y")
}

pub(crate) fn middle(points: &[Vec2]) -> Vec2 {
    points.iter().sum::<Vec2>() / points.len().max(1) as f32
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) time: f32,
    pub(crate) scroll: f32,
    /// How far the terrain has scrolled.
    pub(crate) camera: f32,
    terrain: Option<Arc<Object>>,
}

impl Layout {
    pub(crate) fn new(document: &Document, time: f32) -> Self {
        let level = &document.objects()[0];
        let scroll = level.number("scroll").unwrap_or(120.0).max(10.0);
        let terrain = document
            .objects()
            .iter()
            .find(|object| object.kind == Kind::Terrain)
            .cloned();
        Self {
            time,
            scroll,
            camera: if level.get("wrap").is_some() {
                0.0
            } else {
                time * scroll
            },
            terrain,
        }
    }

    /// What is added to an object's points to put them on the field.
    pub(crate) fn origin(&self, kind: Kind) -> Vec2 {
        if kind == Kind::Wave {
            Vec2::ZERO
        } else {
            Vec2::NEG_X * self.camera
        }
    }

    pub(crate) fn time_at(&self, x: f32) -> f32 {
        self.time + (x - FIELD.x) / self.scroll
    }

    fn surface(&self, name: &str, x: f32) -> Option<f32> {
        let key = if name.eq_ignore_ascii_case("floor") {
            "floor"
        } else {
            "ceiling"
        };
        height(self.terrain.as_ref()?.points(key), x)
    }

    /// Where an object is taken hold of, if it has such a place.
    pub(crate) fn anchor(&self, object: &Object) -> Option<Vec2> {
        let y = match object.kind {
            Kind::Block => return Some(middle(object.points("points")) + self.origin(Kind::Block)),
            Kind::Emplacement => {
                let x = object.number("x").unwrap_or(0.0);
                let y = object
                    .number("y")
                    .or_else(|| self.surface(object.string("on")?, x));
                return Some(vec2(x - self.camera, y.unwrap_or(FIELD.y)));
            }
            Kind::Wave | Kind::Pickup => object
                .number("y")
                .or(object.points("path").first().map(|start| start.y))
                .unwrap_or(0.0)
                .clamp(0.0, FIELD.y),
            Kind::Message => -40.0,
            Kind::Checkpoint => FIELD.y + 40.0,
            Kind::Boss => FIELD.y * 0.5,
            _ => return None,
        };
        Some(vec2(
            FIELD.x + (object.number("at").unwrap_or(0.0) - self.time) * self.scroll,
            y,
        ))
    }

    /// Everything that can be taken hold of: each object, the terrain's points, and the points of
    /// what is selected.
    pub(crate) fn each_handle(
        &self,
        document: &Document,
        selection: &Selection,
        mut visit: impl FnMut(&Object, Handle, Vec2),
    ) {
        for object in document.objects().iter() {
            self.anchor(object)
                .into_iter()
                .for_each(|at| visit(object, Handle::whole(object.id), at));
            let is_open =
                object.kind == Kind::Terrain || parts(selection, object.id).next().is_some();
            for &key in object.kind.lists().iter().filter(|_| is_open) {
                for (index, point) in points(object, key).into_iter().enumerate() {
                    visit(
                        object,
                        Handle {
                            id: object.id,
                            point: Some((key, index)),
                        },
                        point + self.origin(object.kind),
                    );
                }
            }
        }
    }

    /// A whole object, moved.
    pub(crate) fn moved(&self, object: &Object, by: Vec2) -> Object {
        let shifted = |object: &Object, key: &str, by: f32, most: f32| match object.number(key) {
            Some(old) if by != 0.0 => object.with(key, (old + by).clamp(0.0, most)),
            _ => object.clone(),
        };
        let slid = |key: &str, by: Vec2| {
            object.with(
                key,
                object
                    .points(key)
                    .iter()
                    .map(|point| point + by)
                    .collect::<Vec<_>>(),
            )
        };
        match object.kind {
            Kind::Block => slid("points", by),
            Kind::Emplacement => shifted(&shifted(object, "x", by.x, 1e6), "y", by.y, FIELD.y),
            Kind::Wave if object.get("path").is_some() => shifted(
                &slid("path", by.with_x(0.0)),
                "at",
                by.x / self.scroll,
                3600.0,
            ),
            _ => shifted(
                &shifted(object, "at", by.x / self.scroll, 3600.0),
                "y",
                by.y,
                FIELD.y,
            ),
        }
    }

    /// An enemy that is fixed at a point of the field, or to the floor or ceiling if one is near.
    pub(crate) fn emplaced(&self, object: &Object, at: Vec2) -> Object {
        let x = (at.x + self.camera).round().max(0.0);
        let near = ["floor", "ceiling"].into_iter().find(|name| {
            self.surface(name, x)
                .is_some_and(|y| (y - at.y).abs() < 45.0)
        });
        let object = object.with("x", x);
        match near {
            Some(surface) => object.with("on", surface).without("y"),
            None => object
                .without("on")
                .with("y", at.y.round().clamp(0.0, FIELD.y)),
        }
    }
}
