//! One table of a level file, with the text that it was typed as. An edit rewrites only the value
//! that it changes.

use super::kind::Kind;
use super::value::{Value, comments_of, number_in, replace};
use beamline::Vec2;
use toml_edit::{DocumentMut, Item, TableLike};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Object {
    /// The same through every edit.
    pub(crate) id: u32,
    pub(crate) kind: Kind,
    /// The blank lines and comments before it.
    pub(crate) lead: String,
    pub(crate) text: String,
    /// What `text` says, with the keys in lower case.
    values: Vec<(String, Value)>,
}

impl Object {
    pub(crate) fn new(id: u32, kind: Kind, lead: &str, text: &str) -> Self {
        Self {
            id,
            kind,
            lead: lead.to_owned(),
            text: text.to_owned(),
            values: read_values(kind, text).unwrap_or_default(),
        }
    }

    /// A table with no keys.
    pub(crate) fn blank(kind: Kind) -> Self {
        let name = kind.name();
        let header = if kind.is_listed() {
            format!("[[{name}]]\n")
        } else {
            format!("[{name}]\n")
        };
        Self::new(0, kind, "\n", &header)
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Value> {
        let (_, value) = self.values.iter().find(|(own, _)| own == key)?;
        Some(value)
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub(crate) fn number(&self, key: &str) -> Option<f32> {
        match self.get(key) {
            Some(Value::Number(number)) => Some(*number),
            Some(Value::Text(text)) => number_in(text),
            _ => None,
        }
    }

    pub(crate) fn string(&self, key: &str) -> Option<&str> {
        match self.get(key) {
            Some(Value::Text(text)) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn points(&self, key: &str) -> &[Vec2] {
        match self.get(key) {
            Some(Value::Points(points)) => points,
            _ => &[],
        }
    }

    /// The line ending that it was typed with.
    pub(super) fn newline(&self) -> &'static str {
        if self.text.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        }
    }

    /// This object with a key set.
    #[must_use]
    pub(crate) fn with(&self, key: &str, value: impl Into<Value>) -> Self {
        let text = self.text_with(key, value.into());
        self.retyped(text)
    }

    /// This object with a key taken out. The key's comments stay.
    #[must_use]
    pub(crate) fn without(&self, key: &str) -> Self {
        self.retyped(self.text_without(key))
    }

    /// `None` if there is nothing to change.
    fn text_with(&self, key: &str, value: Value) -> Option<String> {
        if self.get(key) == Some(&value) {
            return None;
        }
        let mut document = self.text.parse::<DocumentMut>().unwrap_or_default();
        let table = table_of(&mut document, self.kind)?;
        let spelling = spelling_in(table, key);
        // A list with a mistake in it has no points to edit, and writing it would wipe what was
        // typed.
        let is_unreadable = table.contains_key(&spelling) && !self.has(key);
        if is_unreadable && matches!(value, Value::Points(_)) {
            return None;
        }
        if let Some(old) = table.get_mut(&spelling).and_then(Item::as_value_mut) {
            let new = value.written(Some(old));
            replace(old, new);
        } else {
            table.insert(&spelling, Item::Value(value.written(None)));
        }
        Some(document.to_string())
    }

    /// `None` if there is nothing to change.
    fn text_without(&self, key: &str) -> Option<String> {
        let mut document = self.text.parse::<DocumentMut>().ok()?;
        let table = table_of(&mut document, self.kind)?;
        let spelling = spelling_in(table, key);
        let (typed_key, item) = table.get_key_value(&spelling)?;
        let comments = comments_of(typed_key.leaf_decor(), Some(item.as_value()?));
        table.remove(&spelling);
        Some(document.to_string() + &comments)
    }

    /// This object with a new text, if there is one, in its own line endings.
    fn retyped(&self, text: Option<String>) -> Self {
        let Some(text) = text else {
            return self.clone();
        };
        let text = text.replace("\r\n", "\n").replace('\n', self.newline());
        Self::new(self.id, self.kind, &self.lead, &text)
    }
}

fn read_values(kind: Kind, text: &str) -> Option<Vec<(String, Value)>> {
    if kind == Kind::Other {
        return None;
    }
    let mut document = text.parse::<DocumentMut>().ok()?;
    let mut values = Vec::new();
    for (key, item) in table_of(&mut document, kind)?.iter() {
        if let Some(value) = item.as_value().and_then(Value::read) {
            values.push((key.to_lowercase(), value));
        }
    }
    Some(values)
}

/// The one table that an object's text holds.
fn table_of(document: &mut DocumentMut, kind: Kind) -> Option<&mut dyn TableLike> {
    if kind == Kind::Level {
        return Some(document.as_table_mut());
    }
    let (_, item) = document.iter_mut().next()?;
    match item {
        Item::ArrayOfTables(list) => Some(list.get_mut(0)?),
        other => other.as_table_like_mut(),
    }
}

/// A key in the letter case that a table has it in.
fn spelling_in(table: &dyn TableLike, key: &str) -> String {
    let mut keys = table.iter().map(|(own, _)| own);
    let own = keys.find(|own| own.eq_ignore_ascii_case(key));
    own.unwrap_or(key).to_owned()
}
