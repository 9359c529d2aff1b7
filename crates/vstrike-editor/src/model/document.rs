//! A level as a list of objects, and its history.

use super::kind::Kind;
use super::object::Object;
use super::value::comments_of;
use std::sync::Arc;
use toml_edit::{DocumentMut, Item, Table};

/// A state of a level. States share the objects that they have in common.
pub(crate) type Objects = Arc<Vec<Arc<Object>>>;

#[derive(Debug)]
pub(crate) struct Document {
    now: Objects,
    /// Every settled state, and the place in them of the one that `now` grew from.
    history: Vec<Objects>,
    place: usize,
    next_id: u32,
}

/// Where each table's header starts and its last value ends, with its kind.
fn find_tables(table: &Table, depth: usize, found: &mut Vec<(usize, usize, Kind)>) {
    for (name, item) in table {
        let kind = Kind::named(name)
            .filter(|_| depth == 0)
            .unwrap_or(Kind::Other);
        for table in item
            .as_table()
            .into_iter()
            .chain(item.as_array_of_tables().into_iter().flatten())
        {
            if let Some(header) = table
                .span()
                .filter(|_| !table.is_implicit() && !table.is_dotted())
            {
                found.push((header.start, last_value(table).max(header.end), kind));
            }
            find_tables(table, depth + 1, found);
        }
    }
}

fn last_value(table: &Table) -> usize {
    table
        .get_values()
        .iter()
        .filter_map(|(_, value)| value.span())
        .map(|span| span.end)
        .max()
        .unwrap_or(0)
}

/// The text with what is written as `wave = [{ ... }]` or `terrain.floor = ...` moved to tables, if
/// there is any.
pub(crate) fn with_tables(text: &str) -> Option<String> {
    let mut document: DocumentMut = text.parse().ok()?;
    let mut is_changed = false;
    for (mut key, item) in document
        .iter_mut()
        .filter(|(key, _)| Kind::named(key.get()).is_some())
    {
        if item.is_value() || item.as_table().is_some_and(Table::is_dotted) {
            let comments = format!("\n{}", comments_of(key.leaf_decor(), item.as_value()));
            *item = match std::mem::take(item).into_table() {
                Ok(table) => Item::Table(table),
                Err(other) => other
                    .into_array_of_tables()
                    .map_or_else(|value| value, Item::ArrayOfTables),
            };
            if item.as_array().is_some_and(toml_edit::Array::is_empty) {
                *item = Item::None;
            }
            is_changed |= !item.is_value();
            let first = match item {
                Item::ArrayOfTables(list) => list.get_mut(0),
                other => other.as_table_mut(),
            };
            if let Some(table) = first {
                key.leaf_decor_mut().clear();
                table.set_dotted(false);
                table.set_implicit(false);
                table.decor_mut().set_prefix(comments);
            }
        }
    }
    is_changed.then(|| document.to_string())
}

/// Cuts a file into objects, whose texts add up to it exactly. It fails on what is not TOML.
pub(crate) fn split(text: &str) -> Result<Vec<Object>, String> {
    let document = toml_edit::Document::parse(text).map_err(|error| error.to_string())?;
    let mut tables = Vec::new();
    find_tables(document.as_table(), 0, &mut tables);
    tables.sort_unstable_by_key(|table| table.0);
    let line_end = |at: usize| {
        text[at..]
            .find('\n')
            .map_or(text.len(), |newline| at + newline + 1)
    };
    let mut done = Some(last_value(document.as_table()))
        .filter(|end| *end > 0)
        .map_or(0, line_end);
    let mut objects = vec![Object::new(0, Kind::Level, "", &text[..done])];
    for (start, end, kind) in tables {
        let start = text[..start]
            .rfind('\n')
            .map_or(0, |newline| newline + 1)
            .max(done);
        let end = line_end(end).max(start);
        objects.push(Object::new(
            objects.len() as u32,
            kind,
            &text[done..start],
            &text[start..end],
        ));
        done = end;
    }
    objects.extend(
        (done < text.len())
            .then(|| Object::new(objects.len() as u32, Kind::Other, &text[done..], "")),
    );
    Ok(objects)
}

pub(crate) fn text_of<'a>(objects: impl IntoIterator<Item = &'a Arc<Object>>) -> String {
    objects
        .into_iter()
        .flat_map(|object| [&*object.lead, &*object.text])
        .collect()
}

impl Document {
    pub(crate) fn new(objects: Vec<Object>) -> Self {
        let now: Objects = Arc::new(objects.into_iter().map(Arc::new).collect());
        Self {
            next_id: now.len() as u32,
            history: vec![now.clone()],
            place: 0,
            now,
        }
    }

    pub(crate) fn objects(&self) -> &Objects {
        &self.now
    }

    pub(crate) fn first(&self, kind: Kind) -> Option<&Object> {
        self.now
            .iter()
            .find(|object| object.kind == kind)
            .map(Arc::as_ref)
    }

    pub(crate) fn get(&self, id: u32) -> Option<&Object> {
        self.now
            .iter()
            .find(|object| object.id == id)
            .map(Arc::as_ref)
    }

    /// The object that a line of the text, from 1, belongs to.
    pub(crate) fn at_line(&self, line: usize) -> Option<&Object> {
        let mut lines = 0;
        let found = self.now.iter().find(|object| {
            lines += object.lead.matches('\n').count() + object.text.lines().count();
            lines >= line
        });
        found.map(Arc::as_ref)
    }

    /// Replaces each object for which `change` gives a new one.
    pub(crate) fn edit(&mut self, mut change: impl FnMut(&Object) -> Option<Object>) {
        for index in 0..self.now.len() {
            if let Some(new) = change(&self.now[index]).filter(|new| *new != *self.now[index]) {
                Arc::make_mut(&mut self.now)[index] = Arc::new(new);
            }
        }
    }

    /// Changes the level's one object of a kind, which is added if need be.
    pub(crate) fn edit_only(&mut self, kind: Kind, change: impl Fn(&Object) -> Object) {
        if self.first(kind).is_none() {
            self.add(&[Object::blank(kind)]);
        }
        self.edit(|object| (object.kind == kind).then(|| change(object)));
    }

    /// Adds objects, those of each kind together and in their place in the level, and gives their
    /// ids.
    pub(crate) fn add(&mut self, objects: &[Object]) -> Vec<u32> {
        let newline = if self.now[0].text.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        let first_id = self.next_id;
        for kind in Kind::TABLES {
            let mut new = objects
                .iter()
                .filter(|object| object.kind == kind)
                .peekable();
            let Some(first) = new.peek() else { continue };
            if !kind.is_listed() {
                self.remove(|other| other.kind == kind);
            }
            let order = |object: &Object| object.number("at").or(object.number("x"));
            let is_before =
                |other: &Arc<Object>| other.kind == kind && order(other) <= order(first);
            let index = self
                .now
                .iter()
                .rposition(is_before)
                .map_or(self.now.len(), |before| before + 1);
            // A file may spell a table's name in any letter case, but in one only.
            let model = self
                .first(kind)
                .unwrap_or(first)
                .text
                .lines()
                .next()
                .unwrap_or_default();
            let header = model
                .split('#')
                .next()
                .unwrap_or_default()
                .trim()
                .to_owned();
            let made = new.map(|object| {
                let own = object
                    .text
                    .lines()
                    .next()
                    .filter(|own| own.contains(&header))
                    .unwrap_or(&header);
                let text: String = [own]
                    .into_iter()
                    .chain(object.text.lines().skip(1))
                    .flat_map(|line| [line, newline])
                    .collect();
                self.next_id += 1;
                Arc::new(Object::new(self.next_id - 1, kind, newline, &text))
            });
            Arc::make_mut(&mut self.now).splice(index..index, made);
        }
        (first_id..self.next_id).collect()
    }

    /// Takes objects out. The comments before them stay.
    pub(crate) fn remove(&mut self, is_gone: impl Fn(&Object) -> bool) {
        let is_gone = |object: &Object| {
            object.kind != Kind::Level && object.kind != Kind::Other && is_gone(object)
        };
        self.edit(|object| {
            (is_gone(object) && object.lead.contains('#'))
                .then(|| Object::new(object.id, Kind::Other, &object.lead, ""))
        });
        if self.now.iter().any(|object| is_gone(object)) {
            Arc::make_mut(&mut self.now).retain(|object| !is_gone(object));
        }
    }

    /// Replaces everything, as a step that can be undone.
    pub(crate) fn replace(&mut self, objects: Vec<Object>) {
        self.settle();
        self.next_id = self.next_id.max(objects.len() as u32);
        self.now = Arc::new(objects.into_iter().map(Arc::new).collect());
        self.settle();
    }

    /// Goes back to a state from within the present gesture.
    pub(crate) fn restore(&mut self, objects: &Objects) {
        self.now = objects.clone();
    }

    /// Ends a gesture: all that has changed since the last is one step.
    pub(crate) fn settle(&mut self) {
        if !is_same(&self.now, &self.history[self.place]) {
            self.place += 1;
            self.history.truncate(self.place);
            self.history.push(self.now.clone());
        }
    }

    /// Undoes, for -1, or redoes, for 1.
    pub(crate) fn travel(&mut self, way: isize) {
        self.settle();
        self.place = self
            .place
            .saturating_add_signed(way)
            .min(self.history.len() - 1);
        self.now = self.history[self.place].clone();
    }
}

pub(crate) fn is_same(a: &Objects, b: &Objects) -> bool {
    Arc::ptr_eq(a, b)
        || (a.len() == b.len()
            && a.iter()
                .zip(b.iter())
                .all(|(a, b)| Arc::ptr_eq(a, b) || a == b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use beamline::vec2;
    use vstrike_rules::Mission;

    const TYPED: &str = "format = 1 # v\r\ntitle = 'T'\r\n\r\n[terrain]\r\nfloor = [\r\n  [0, 600.0], # low\r\n  [900, 500],\r\n]\r\n\r\n\
        # First.\r\n[[Wave]]\r\nAt   = 2.0  # soon\r\nenemy = 'dart'\r\ny = 300\r\n# The end.";

    fn text_after(edit: impl Fn(&mut Document)) -> String {
        let mut document = Document::new(split(TYPED).unwrap());
        edit(&mut document);
        text_of(document.objects().iter())
    }

    #[test]
    fn an_edit_changes_only_its_own_value_and_comments_stay() {
        assert_eq!(text_after(|_| ()), TYPED);
        assert_eq!(
            text_after(|level| level.edit_only(Kind::Wave, |wave| wave.with("at", 3.5))),
            TYPED.replace("2.0 ", "3.5 ")
        );
        let floor = vec![vec2(0.0, 600.0), vec2(950.0, 510.0)];
        let moved = text_after(|level| {
            level.edit_only(Kind::Terrain, |terrain| {
                terrain.with("floor", floor.clone())
            })
        });
        assert_eq!(moved, TYPED.replace("[900, 500]", "[950, 510]"));
        assert!(
            text_after(|level| level.remove(|object| object.kind == Kind::Wave))
                .ends_with("]\r\n\r\n# First.\r\n# The end.")
        );
    }

    #[test]
    fn a_new_object_follows_the_spelling_of_the_file_and_a_removed_key_leaves_its_comments() {
        assert!(
            text_after(|level| _ = level.add(&[Object::blank(Kind::Wave)]))
                .ends_with("# The end.\r\n[[Wave]]\r\n")
        );
        assert!(
            text_after(|level| level.edit_only(Kind::Wave, |wave| wave.without("at")))
                .contains("# soon\r\n")
        );
    }

    #[test]
    fn inline_lists_become_tables_that_mean_the_same() {
        let text = "format = 1\n# Why.\nwave = [{ at = 1, enemy = 'dart', y = 9 }, # One.\n]\npickup = []\nterrain.floor = [[0, 1], [5, 1]]\n\
            title = 'T'\nboss = { at = 9, enemy = 'loom' }\n[palette]\nsky = '#000000'";
        let tables = with_tables(text).unwrap();
        let [before, after] =
            [text, &tables].map(|text| Mission::from_text("t", text).unwrap().summary());
        assert!(
            before == after && tables.contains("# Why.\n# One.") && with_tables(&tables).is_none(),
            "{tables}"
        );
        assert_eq!(split(&tables).unwrap().len(), 5);
    }
}
