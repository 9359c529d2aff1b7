//! What can be done to a selection.

use super::document::Document;
use super::kind::Kind;
use super::layout::{Layout, STICKING_DISTANCE, middle, points, with_points};
use super::object::Object;
use super::selection::{Handle, Selection, handles_of, touches};
use super::splitting::{split, with_tables};
use super::tool::{Tool, new_object, with_surface_point};
use beamline::{Vec2, distance_to_segment};

/// The least distance in x between two points of a floor or ceiling.
const LEAST_GAP: f32 = 1.0;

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
        let objects = self.document.iter();
        objects.filter(|object| touches(&self.selection, object.id))
    }

    pub(crate) fn is_selected_whole(&self, object: &Object) -> bool {
        self.selection.contains(&Handle::whole(object.id))
    }

    /// Changes each object that is selected whole.
    fn edit_objects(&mut self, change: impl Fn(&Object) -> Object) {
        self.document.edit(|object| {
            let is_selected = self.selection.contains(&Handle::whole(object.id));
            is_selected.then(|| change(object))
        });
    }

    /// Changes the lists of each object of which only points are selected. `change` is given the
    /// indices of those points, in order.
    fn edit_points(&mut self, change: impl Fn(Kind, &mut Vec<Vec2>, &[usize])) {
        self.document.edit(|object| {
            let handles = || handles_of(&self.selection, object.id);
            if handles().next()?.is_whole() {
                return None;
            }
            let mut object = object.clone();
            for &key in object.kind.lists() {
                let old = points(&object, key);
                let indices: Vec<_> = handles()
                    .filter_map(|handle| handle.point)
                    .filter(|point| point.key == key && point.index < old.len())
                    .map(|point| point.index)
                    .collect();
                let mut new = old.clone();
                change(object.kind, &mut new, &indices);
                if new == old {
                    continue;
                }
                object = if new.is_empty() {
                    object.without(key)
                } else {
                    with_points(&object, key, new)
                };
            }
            Some(object)
        });
    }

    pub(crate) fn shift(&mut self, layout: &Layout, by: Vec2) {
        // Dragged alone and far enough, a fixed enemy leaves its surface or finds another.
        let comes_loose = self.selection.len() == 1 && by.length() > STICKING_DISTANCE;
        self.edit_objects(|object| match layout.anchor(object) {
            Some(at) if comes_loose && object.kind == Kind::Emplacement => {
                layout.emplaced(object, at + by)
            }
            _ => layout.moved(object, by),
        });
        self.edit_points(|kind, list, indices| {
            let by = match kind {
                Kind::Terrain => by.with_x(room_to_move(list, indices, by.x)),
                _ => by,
            };
            for &index in indices {
                list[index] += by;
            }
        });
    }

    /// Turns each block and path about its middle, and each fixed enemy on its spot.
    pub(crate) fn rotate(&mut self, degrees: f32) {
        let turn = Vec2::from_angle(degrees.to_radians());
        self.edit_objects(|object| match (object.kind, object.kind.lists()) {
            (Kind::Emplacement, _) => {
                let angle = object.number("angle").unwrap_or(usual_angle(object));
                object.with("angle", (angle + degrees).rem_euclid(360.0))
            }
            (_, [key]) => {
                let old = points(object, key);
                let center = middle(&old);
                let turned = old.iter().map(|point| center + turn.rotate(point - center));
                with_points(object, key, turned.collect())
            }
            _ => object.clone(),
        });
    }

    pub(crate) fn delete(&mut self) {
        self.edit_points(remove_points);
        self.document
            .remove(|object| self.selection.contains(&Handle::whole(object.id)));
        self.selection.clear();
    }

    /// The selected objects, as they would be typed.
    pub(crate) fn copied(&self) -> String {
        let whole = self.selected().filter(|it| self.is_selected_whole(it));
        let texts = whole.map(|object| object.text.trim_end().to_owned() + "\n");
        texts.collect::<Vec<_>>().join("\n")
    }

    /// Adds the objects in `text` and selects them. `offset` is given the anchor of the leftmost.
    pub(crate) fn paste(
        &mut self,
        layout: &Layout,
        text: &str,
        offset: impl Fn(Vec2) -> Vec2,
    ) -> Result<(), &'static str> {
        let mut objects = split(with_tables(text).as_deref().unwrap_or(text)).unwrap_or_default();
        objects.retain(|object| layout.anchor(object).is_some());
        if self.document.first(Kind::Boss).is_some() {
            objects.retain(|object| object.kind != Kind::Boss);
        }
        let anchors = objects.iter().filter_map(|object| layout.anchor(object));
        let leftmost = anchors
            .min_by(|a, b| a.x.total_cmp(&b.x))
            .ok_or("There is nothing to add: no objects, or only a second boss.")?;
        let by = offset(leftmost).round();
        let moved: Vec<_> = objects.iter().map(|it| layout.moved(it, by)).collect();
        self.add_and_select(&moved);
        Ok(())
    }

    fn add_and_select(&mut self, objects: &[Object]) {
        let ids = self.document.add(objects);
        self.selection = ids.into_iter().map(Handle::whole).collect();
    }

    /// Adds a point to a selected path or block, on the side that is nearest to `at`.
    pub(crate) fn add_point(&mut self, layout: &Layout, at: Vec2) {
        let has_one_list = |object: &&Object| object.kind.lists().len() == 1;
        let Some(object) = self.selected().find(has_one_list) else {
            return;
        };
        let id = object.id;
        let key = object.kind.lists()[0];
        let new = at - layout.origin(object.kind);
        let mut list = points(object, key);
        let Some(side) = nearest_side(object.kind, &list, new) else {
            return;
        };
        list.insert(side + 1, new.round());
        self.document
            .edit(|other| (other.id == id).then(|| with_points(other, key, list.clone())));
        self.selection = Selection::from([Handle::point(id, key, side + 1)]);
    }

    /// Uses a tool. A wave gets `count` members.
    pub(crate) fn place(&mut self, layout: &Layout, tool: &Tool, at: Vec2, count: f32) {
        match tool {
            Tool::Select => {}
            Tool::Place { kind, name } => {
                self.add_and_select(&[new_object(layout, *kind, name, at, count)]);
            }
            Tool::Surface(key) => {
                let point = (at - layout.terrain_origin()).round();
                let change = |terrain: &Object| with_surface_point(terrain, key, point);
                self.document.edit_only(Kind::Terrain, change);
                self.selection.clear();
            }
        }
    }
}

/// How much of a sideways move some points of a surface can make. It runs from left to right, so
/// each stops short of a neighbour that stays.
fn room_to_move(surface: &[Vec2], moving: &[usize], wanted: f32) -> f32 {
    let room = |index: usize, neighbour: usize| {
        let stays = moving.binary_search(&neighbour).is_err();
        let gap = (surface.get(neighbour)?.x - surface[index].x).abs();
        stays.then_some((gap - LEAST_GAP).max(0.0))
    };
    let mut allowed = wanted;
    for &index in moving {
        if let Some(left) = index.checked_sub(1).and_then(|before| room(index, before)) {
            allowed = allowed.max(-left);
        }
        if let Some(right) = room(index, index + 1) {
            allowed = allowed.min(right);
        }
    }
    allowed
}

/// The way that a fixed enemy faces when it has no `angle`, in degrees.
fn usual_angle(emplacement: &Object) -> f32 {
    match emplacement.string("on") {
        Some(on) if on.eq_ignore_ascii_case("floor") => -90.0,
        Some(_) => 90.0,
        None => 180.0,
    }
}

/// A surface that would have too few points left goes altogether; a path or a block stays as it is.
fn remove_points(kind: Kind, list: &mut Vec<Vec2>, indices: &[usize]) {
    let least = if kind == Kind::Block { 3 } else { 2 };
    if list.len() - indices.len() >= least {
        for &index in indices.iter().rev() {
            list.remove(index);
        }
    } else if kind == Kind::Terrain && !indices.is_empty() {
        list.clear();
    }
}

/// The index of the point at which the side nearest to `at` starts.
fn nearest_side(kind: Kind, list: &[Vec2], at: Vec2) -> Option<usize> {
    // A path is open, so no side leads from its last point back to its first.
    let sides = match kind {
        Kind::Wave => list.len().saturating_sub(1),
        _ => list.len(),
    };
    let distance = |side: usize| distance_to_segment(at, list[side], list[(side + 1) % list.len()]);
    (0..sides).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::splitting::text_of;
    use beamline::vec2;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use vstrike_assets::LEVELS;

    /// Makes the edit with this number, as one step.
    fn act(work: &mut Work, edit: u8, at: Vec2) {
        let layout = Layout::new(&work.document, at.y * 0.1);
        match edit {
            0..3 => {
                let markers = layout.markers(&work.document, &work.selection);
                let near = markers.filter(|marker| marker.at.distance(at) < 400.0);
                let handles: Vec<_> = near.map(|marker| marker.handle).collect();
                work.selection.extend(handles);
            }
            3 => work.shift(&layout, at * 0.1 - 30.0),
            4 => work.rotate(at.x),
            5 => work.delete(),
            6 => {
                // It is refused when nothing is selected.
                let _ = work.paste(&layout, &work.copied(), |_| at * 0.1);
            }
            7 => work.add_point(&layout, at),
            8 => work.place(&layout, &Tool::Surface("floor"), at, 1.0),
            9 => work.place(&layout, &Tool::place(Kind::Boss, "loom"), at, 1.0),
            10 => work.place(&layout, &Tool::place(Kind::Emplacement, "turret"), at, 1.0),
            11 => work.place(&layout, &Tool::place(Kind::Wave, "dart"), at, 5.0),
            12 => work.document.edit_only(Kind::Level, |level| {
                level.with("briefing", "\"é\" \\\n[[wave]]\n'''")
            }),
            _ => work.document.undo(),
        }
        work.document.settle();
    }

    fn tables(work: &Work) -> Vec<(Kind, String)> {
        let objects = work.document.iter().filter(|it| it.kind != Kind::Other);
        objects
            .map(|object| (object.kind, object.text.trim_end().to_owned()))
            .collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 60,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_edits_load_again_as_they_were_and_undo_to_the_original_bytes(
            level in 0..LEVELS.len(),
            is_crlf: bool,
            steps in prop::collection::vec((0..14_u8, 0.0..1500.0_f32, 0.0..720.0_f32), 1..25),
        ) {
            let (_, text) = LEVELS[level];
            let original = if is_crlf {
                text.replace('\n', "\r\n")
            } else {
                text.trim_end().to_owned()
            };
            let mut work = Work::new(split(&original).unwrap());
            for &(edit, x, y) in &steps {
                act(&mut work, edit, vec2(x, y));
            }
            let edited = text_of(work.document.objects());
            prop_assert_eq!(tables(&Work::new(split(&edited).unwrap())), tables(&work));

            work.document.edit_only(Kind::Level, |level| level.with("title", "Last"));
            for _ in 0..=steps.len() {
                work.document.undo();
            }
            prop_assert_eq!(text_of(work.document.objects()), original);

            for _ in 0..=steps.len() {
                work.document.redo();
            }
            work.document.undo();
            prop_assert_eq!(text_of(work.document.objects()), edited);
        }
    }
}
