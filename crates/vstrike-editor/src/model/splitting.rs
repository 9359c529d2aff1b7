//! From a file's text to its objects, and back.

use super::kind::Kind;
use super::object::Object;
use super::value::comments_of;
use std::sync::Arc;
use toml_edit::{Array, DocumentMut, Item, KeyMut, Table};

/// Where a table is in the text.
struct Span {
    /// The start of its header, and the end of its last value.
    start: usize,
    end: usize,
    kind: Kind,
}

/// Cuts a file into objects, whose texts add up to it exactly. It fails on what is not TOML.
pub(crate) fn split(text: &str) -> Result<Vec<Object>, String> {
    let document = toml_edit::Document::parse(text).map_err(|error| error.to_string())?;
    let mut spans = Vec::new();
    for (name, item) in document.as_table() {
        find_tables(item, Kind::named(name).unwrap_or(Kind::Other), &mut spans);
    }
    spans.sort_unstable_by_key(|span| span.start);

    let mut done = last_value_end(document.as_table()).map_or(0, |end| line_end(text, end));
    let mut objects = vec![Object::new(0, Kind::Level, "", &text[..done])];
    for span in spans {
        let start = line_start(text, span.start).max(done);
        let end = line_end(text, span.end).max(start);
        let id = objects.len() as u32;
        let lead = &text[done..start];
        objects.push(Object::new(id, span.kind, lead, &text[start..end]));
        done = end;
    }
    if done < text.len() {
        let id = objects.len() as u32;
        objects.push(Object::new(id, Kind::Other, &text[done..], ""));
    }
    Ok(objects)
}

pub(crate) fn text_of(objects: &[Arc<Object>]) -> String {
    let pieces = objects
        .iter()
        .flat_map(|object| [&object.lead, &object.text]);
    pieces.map(String::as_str).collect()
}

/// Adds the tables in `item` that have a header. Any nested in them are of no kind that is edited.
fn find_tables(item: &Item, kind: Kind, spans: &mut Vec<Span>) {
    let listed = item.as_array_of_tables().into_iter().flatten();
    for table in item.as_table().into_iter().chain(listed) {
        let has_header = !table.is_implicit() && !table.is_dotted();
        if has_header && let Some(header) = table.span() {
            let end = last_value_end(table).unwrap_or(0).max(header.end);
            spans.push(Span {
                start: header.start,
                end,
                kind,
            });
        }
        for (_, nested) in table {
            find_tables(nested, Kind::Other, spans);
        }
    }
}

fn last_value_end(table: &Table) -> Option<usize> {
    let values = table.get_values().into_iter();
    values
        .filter_map(|(_, value)| Some(value.span()?.end))
        .max()
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |newline| newline + 1)
}

/// Just after the line break.
fn line_end(text: &str, at: usize) -> usize {
    let newline = text[at..].find('\n');
    newline.map_or(text.len(), |newline| at + newline + 1)
}

/// The text with what is written as `wave = [{ ... }]` or `terrain.floor = ...` moved to tables, if
/// there is any.
pub(crate) fn with_tables(text: &str) -> Option<String> {
    let mut document: DocumentMut = text.parse().ok()?;
    let mut is_changed = false;
    for (key, item) in document.iter_mut() {
        let is_inline = item.is_value() || item.as_table().is_some_and(Table::is_dotted);
        if is_inline && Kind::named(key.get()).is_some() {
            move_to_tables(key, item);
            is_changed |= !item.is_value();
        }
    }
    is_changed.then(|| document.to_string())
}

/// A value that is neither a table nor a list of them stays as it is.
fn move_to_tables(mut key: KeyMut, item: &mut Item) {
    if item.as_array().is_some_and(Array::is_empty) {
        *item = Item::None;
        return;
    }
    let comments = format!("\n{}", comments_of(key.leaf_decor(), item.as_value()));
    *item = match std::mem::take(item).into_table() {
        Ok(table) => Item::Table(table),
        Err(other) => match other.into_array_of_tables() {
            Ok(list) => Item::ArrayOfTables(list),
            Err(value) => value,
        },
    };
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

#[cfg(test)]
mod tests {
    use super::*;
    use vstrike_rules::Mission;

    #[test]
    fn inline_lists_become_tables_that_mean_the_same() {
        let text = "format = 1\n\
            # Why.\n\
            wave = [{ at = 1, enemy = 'dart', y = 9 }, # One.\n\
            ]\n\
            pickup = []\n\
            terrain.floor = [[0, 1], [5, 1]]\n\
            title = 'T'\n\
            boss = { at = 9, enemy = 'loom' }\n\
            [palette]\n\
            sky = '#000000'";
        let summary = |text| Mission::from_text("t", text).unwrap().summary();
        let tables = with_tables(text).unwrap();
        assert_eq!(summary(text), summary(&tables));
        assert!(tables.contains("# Why.\n# One."), "{tables}");
        assert!(with_tables(&tables).is_none(), "{tables}");
        assert_eq!(split(&tables).unwrap().len(), 5);
    }
}
