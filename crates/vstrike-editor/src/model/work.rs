//! What can be done to a selection.

use super::document::Document;
use super::kind::Kind;
use super::layout::{Handle, Layout, Selection, middle, parts, points, with_points};
use super::object::Object;
use super::splitting::{split, with_tables};
use beamline::{Vec2, distance_to_segment, vec2};
use vstrike_rules::FIELD;

/// What a click on the field does.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Tool {
    #[default]
    Select,
    /// Adds an object of this kind, with this enemy or bonus.
    Place(Kind, String),
    /// Adds points to the floor or the ceiling.
    Surface(&'static str),
}

/// A level, and what is selected in it.
#[derive(Debug)]
pub(crate) struct Work {
    pub(crate) document: Document,
    pub(crate) selection: Selection,
    /// What the last click deselected.
    pub(crate) deselected: Selection,
}

impl Work {
    pub(crate) fn new(objects: Vec<Object>) -> Self {
        Self {
            document: Document::new(objects),
            selection: Selection::new(),
            deselected: Selection::new(),
        }
    }

    /// The objects of which anything is selected.
    pub(crate) fn selected(&self) -> impl Iterator<Item = &Object> {
        self.document
            .objects()
            .iter()
            .map(AsRef::as_ref)
            .filter(|object: &&Object| parts(&self.selection, object.id).next().is_some())
    }

    /// Applies `whole` to objects that are selected whole, and `some` to a list with the indices of
    /// its selected points.
    fn edit(
        &mut self,
        whole: impl Fn(&Object) -> Object,
        some: impl Fn(Kind, &mut Vec<Vec2>, &[usize]),
    ) {
        self.document.edit(|object| {
            let chosen: Vec<_> = parts(&self.selection, object.id)
                .map(|handle| handle.point)
                .collect();
            if chosen.first()?.is_none() {
                return Some(whole(object));
            }
            Some(
                object
                    .kind
                    .lists()
                    .iter()
                    .fold(object.clone(), |object, &key| {
                        let (old, mut new) = (points(&object, key), points(&object, key));
                        let indices: Vec<_> = chosen
                            .iter()
                            .flatten()
                            .filter(|point| point.0 == key && point.1 < old.len())
                            .map(|point| point.1)
                            .collect();
                        some(object.kind, &mut new, &indices);
                        match new {
                            _ if new == old => object,
                            _ if new.is_empty() => object.without(key),
                            _ => with_points(&object, key, new),
                        }
                    }),
            )
        });
    }

    pub(crate) fn shift(&mut self, layout: &Layout, by: Vec2) {
        let is_alone = self.selection.len() == 1;
        let whole = |object: &Object| match layout.anchor(object) {
            Some(at) if is_alone && object.kind == Kind::Emplacement && by.length() > 45.0 => {
                layout.emplaced(object, at + by)
            }
            _ => layout.moved(object, by),
        };
        self.edit(whole, |kind, list, indices| {
            // A surface runs from left to right, so a point stops short of a neighbour that stays.
            let room = |index: usize, other: Option<usize>| {
                let other = other
                    .filter(|other| kind == Kind::Terrain && indices.binary_search(other).is_err())
                    .and_then(|other| list.get(other));
                other.map_or(f32::MAX, |other| {
                    ((other.x - list[index].x).abs() - 1.0).max(0.0)
                })
            };
            let x = indices.iter().fold(by.x, |x, &index| {
                x.clamp(
                    -room(index, index.checked_sub(1)),
                    room(index, Some(index + 1)),
                )
            });
            indices
                .iter()
                .for_each(|&index| list[index] += by.with_x(x));
        });
    }

    /// Turns each block and path about its middle, and each fixed enemy on its spot.
    pub(crate) fn rotate(&mut self, degrees: f32) {
        let turn = Vec2::from_angle(degrees.to_radians());
        let whole = |object: &Object| match (object.kind, object.kind.lists()) {
            (Kind::Emplacement, _) => {
                let upright = object.string("on").map_or(180.0, |on| {
                    if on.eq_ignore_ascii_case("floor") {
                        -90.0
                    } else {
                        90.0
                    }
                });
                object.with(
                    "angle",
                    (object.number("angle").unwrap_or(upright) + degrees).rem_euclid(360.0),
                )
            }
            (_, [key]) => {
                let (old, center) = (points(object, key), middle(&points(object, key)));
                with_points(
                    object,
                    key,
                    old.iter()
                        .map(|point| center + turn.rotate(point - center))
                        .collect(),
                )
            }
            _ => object.clone(),
        };
        self.edit(whole, |_, _, _| ());
    }

    pub(crate) fn delete(&mut self) {
        self.edit(Object::clone, |kind, list, indices| {
            match (kind, list.len() - indices.len()) {
                (Kind::Terrain, ..2) if !indices.is_empty() => list.clear(),
                (Kind::Wave, ..2) | (Kind::Block, ..3) => {}
                _ => indices
                    .iter()
                    .rev()
                    .for_each(|&index| _ = list.remove(index)),
            }
        });
        self.document
            .remove(|object| self.selection.contains(&Handle::whole(object.id)));
        self.selection.clear();
    }

    /// The selected objects, as they would be typed.
    pub(crate) fn copied(&self) -> String {
        let placed = self
            .selected()
            .filter(|object| self.selection.contains(&Handle::whole(object.id)));
        placed
            .map(|object| object.text.trim_end().to_owned() + "\n")
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// Adds the objects in `text` and selects them. `offset` is given the anchor of the leftmost.
    pub(crate) fn paste(
        &mut self,
        layout: &Layout,
        text: &str,
        offset: impl Fn(Vec2) -> Vec2,
    ) -> Result<(), &'static str> {
        let mut objects = split(with_tables(text).as_deref().unwrap_or(text)).unwrap_or_default();
        objects.retain(|object| {
            object.kind != Kind::Boss || self.document.first(Kind::Boss).is_none()
        });
        let anchors = objects.iter().filter_map(|object| layout.anchor(object));
        let first = anchors
            .min_by(|a, b| a.x.total_cmp(&b.x))
            .ok_or("There is nothing to add: no objects, or only a second boss.")?;
        let placed = objects
            .iter()
            .filter(|object| layout.anchor(object).is_some());
        let moved: Vec<_> = placed
            .map(|object| layout.moved(object, offset(first).round()))
            .collect();
        self.selection = self
            .document
            .add(&moved)
            .into_iter()
            .map(Handle::whole)
            .collect();
        Ok(())
    }

    /// Adds a point to a selected path or block, on the side that is nearest to `at`.
    pub(crate) fn add_point(&mut self, layout: &Layout, at: Vec2) {
        let Some(object) = self
            .selected()
            .find(|object| object.kind.lists().len() == 1)
            .cloned()
        else {
            return;
        };
        let (key, at) = (object.kind.lists()[0], at - layout.origin(object.kind));
        let mut list = points(&object, key);
        let sides = 0..list
            .len()
            .saturating_sub(usize::from(object.kind == Kind::Wave));
        let distance =
            |side: &usize| distance_to_segment(at, list[*side], list[(side + 1) % list.len()]);
        let Some(side) = sides.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
            return;
        };
        list.insert(side + 1, at.round());
        self.document
            .edit(|other| (other.id == object.id).then(|| with_points(other, key, list.clone())));
        self.selection = [Handle {
            id: object.id,
            point: Some((key, side + 1)),
        }]
        .into();
    }

    /// Uses a tool. A wave gets `count` members.
    pub(crate) fn place(&mut self, layout: &Layout, tool: &Tool, at: Vec2, count: f32) {
        let (ground, y) = (
            (at - layout.origin(Kind::Block)).round(),
            at.y.round().clamp(0.0, FIELD.y),
        );
        let (kind, name) = match tool {
            Tool::Select => return,
            Tool::Place(kind, name) => (*kind, name.as_str()),
            Tool::Surface(key) => {
                self.selection.clear();
                return self.document.edit_only(Kind::Terrain, |terrain| {
                    let mut list = terrain.points(key).to_vec();
                    list.extend(
                        list.is_empty()
                            .then_some(ground.with_x(ground.x.min(0.0) - 600.0)),
                    );
                    list.retain(|point| (point.x - ground.x).abs() >= 1.0 || point.x < -500.0);
                    list.insert(list.partition_point(|point| point.x < ground.x), ground);
                    list.dedup_by(|a, b| a.x == b.x);
                    terrain.with(key, list)
                });
            }
        };
        // A click on the field means now, and one to its right means when the field gets there.
        let time = (layout.time_at(at.x.max(FIELD.x)) * 10.0)
            .round()
            .clamp(0.0, 36_000.0)
            / 10.0;
        let (blank, timed) = (Object::blank(kind), Object::blank(kind).with("at", time));
        let object = match kind {
            Kind::Wave => timed.with("enemy", name).with("count", count).with("y", y),
            Kind::Emplacement => layout.emplaced(&blank.with("enemy", name), at),
            Kind::Pickup => timed.with("bonus", name).with("y", y),
            Kind::Message => timed.with("text", "GOOD HUNTING."),
            Kind::Boss => timed.with("enemy", name),
            Kind::Block => blank.with(
                "points",
                [(-80.0, -40.0), (80.0, -40.0), (80.0, 40.0), (-80.0, 40.0)]
                    .map(|(x, y)| ground + vec2(x, y))
                    .to_vec(),
            ),
            _ => timed,
        };
        self.selection = self
            .document
            .add(&[object])
            .into_iter()
            .map(Handle::whole)
            .collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::text_of;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use vstrike_assets::LEVELS;

    fn act(work: &mut Work, (what, x, y): (u8, f32, f32)) {
        let (layout, at) = (Layout::new(&work.document, y * 0.1), vec2(x, y));
        let place = |kind, name: &str| Tool::Place(kind, name.to_owned());
        match what {
            0..3 => layout.each_handle(
                &work.document,
                &work.selection.clone(),
                |_, handle, place| {
                    work.selection
                        .extend((place.distance(at) < 400.0).then_some(handle))
                },
            ),
            3 => work.shift(&layout, at * 0.1 - 30.0),
            4 => work.rotate(x),
            5 => work.delete(),
            6 => _ = work.paste(&layout, &work.copied(), |_| at * 0.1),
            7 => work.add_point(&layout, at),
            8 => work.place(&layout, &Tool::Surface("floor"), at, 1.0),
            9 => work.place(&layout, &place(Kind::Boss, "loom"), at, 1.0),
            10 => work.place(&layout, &place(Kind::Emplacement, "turret"), at, 1.0),
            11 => work.place(&layout, &place(Kind::Wave, "dart"), at, 5.0),
            12 => work.document.edit_only(Kind::Level, |level| {
                level.with("briefing", "\"é\" \\\n[[wave]]\n'''")
            }),
            _ => work.document.undo(),
        }
        work.document.settle();
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]
        #[test]
        fn any_edits_load_again_as_they_were_and_undo_to_the_original_bytes(
            level in 0..LEVELS.len(), is_crlf: bool, steps in prop::collection::vec((0..14_u8, 0.0..1500.0_f32, 0.0..720.0_f32), 1..25),
        ) {
            let original = if is_crlf { LEVELS[level].1.replace('\n', "\r\n") } else { LEVELS[level].1.trim_end().to_owned() };
            let mut work = Work::new(split(&original).unwrap());
            steps.iter().for_each(|step| act(&mut work, *step));
            let edited = text_of(work.document.objects());
            let tables = |work: &Work| -> Vec<_> {
                work.document.objects().iter().filter(|object| object.kind != Kind::Other).map(|object| (object.kind, object.text.trim_end().to_owned())).collect()
            };
            prop_assert_eq!(tables(&Work::new(split(&edited).unwrap())), tables(&work));
            work.document.edit_only(Kind::Level, |level| level.with("title", "Last"));
            (0..=steps.len()).for_each(|_| work.document.undo());
            prop_assert_eq!(text_of(work.document.objects()), original);
            (0..=steps.len()).for_each(|_| work.document.redo());
            work.document.undo();
            prop_assert_eq!(text_of(work.document.objects()), edited);
        }
    }
}
