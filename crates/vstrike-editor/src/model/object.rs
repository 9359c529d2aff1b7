//! One table of a level file, with the text that it was typed as. An edit rewrites only the value
//! that it changes.

use beamline::{Vec2, vec2};
use toml_edit::{Array, DocumentMut, Item, TableLike};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The keys before the first table.
    Level,
    Palette,
    Terrain,
    Block,
    Wave,
    Emplacement,
    Pickup,
    Message,
    Checkpoint,
    Boss,
    /// An enemy's definition, or comments alone. It is kept as it is.
    Other,
}

impl Kind {
    pub(crate) const TABLES: [Self; 9] = [
        Self::Palette,
        Self::Terrain,
        Self::Block,
        Self::Wave,
        Self::Emplacement,
        Self::Pickup,
        Self::Message,
        Self::Checkpoint,
        Self::Boss,
    ];

    pub(crate) fn name(self) -> &'static str {
        [
            "level",
            "palette",
            "terrain",
            "block",
            "wave",
            "emplacement",
            "pickup",
            "message",
            "checkpoint",
            "boss",
            "other",
        ][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::TABLES
            .into_iter()
            .find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    /// Whether a level can have many.
    pub(crate) fn is_listed(self) -> bool {
        !matches!(
            self,
            Self::Level | Self::Palette | Self::Terrain | Self::Boss | Self::Other
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f32),
    Text(String),
    Points(Vec<Vec2>),
}

impl From<f32> for Value {
    fn from(number: f32) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<Vec<Vec2>> for Value {
    fn from(points: Vec<Vec2>) -> Self {
        Self::Points(points)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Object {
    /// The same through every edit.
    pub(crate) id: u32,
    pub(crate) kind: Kind,
    /// The blank lines and comments before it.
    pub(crate) lead: String,
    pub(crate) text: String,
    values: Vec<(String, Value)>,
}

fn read_number(value: &toml_edit::Value) -> Option<f32> {
    value
        .as_float()
        .or(value.as_integer().map(|whole| whole as f64))
        .map(|number| number as f32)
        .filter(|number| number.abs() < 1e9)
}

fn read_point(value: &toml_edit::Value) -> Option<Vec2> {
    let pair = value.as_array().filter(|pair| pair.len() == 2)?;
    Some(vec2(read_number(pair.get(0)?)?, read_number(pair.get(1)?)?))
}

fn read_value(value: &toml_edit::Value) -> Option<Value> {
    let points = || {
        value
            .as_array()?
            .iter()
            .map(read_point)
            .collect::<Option<_>>()
            .map(Value::Points)
    };
    read_number(value)
        .map(Value::Number)
        .or_else(|| value.as_str().map(Value::from))
        .or_else(points)
}

/// To the nearest hundredth, and with no point where none is needed.
fn number(number: f32) -> toml_edit::Value {
    let rounded = (f64::from(number) * 100.0).round() / 100.0;
    if rounded.fract() == 0.0 {
        (rounded as i64).into()
    } else {
        rounded.into()
    }
}

fn replace(old: &mut toml_edit::Value, new: toml_edit::Value) {
    *old.decor_mut() = std::mem::replace(old, new).decor().clone();
}

/// Changes a list to `points`, touching only those that differ.
fn write_points(list: &mut Array, points: &[Vec2]) {
    let is_same = |(old, new): &(&toml_edit::Value, &Vec2)| read_point(old) == Some(**new);
    let first = list.iter().zip(points).take_while(is_same).count();
    while list.len() > points.len() {
        let gone = list.remove(first);
        // What followed it takes over its place, with any line break or comment.
        let starts_line = first == 0
            || gone
                .decor()
                .prefix()
                .and_then(|prefix| prefix.as_str())
                .is_some_and(|prefix| prefix.contains('\n'));
        let next = list.get_mut(first).filter(|next| {
            starts_line
                && !next
                    .decor()
                    .prefix()
                    .and_then(|prefix| prefix.as_str())
                    .is_some_and(|prefix| prefix.contains('#'))
        });
        next.into_iter()
            .for_each(|next| *next.decor_mut() = gone.decor().clone());
    }
    for index in first..first + points.len() - list.len() {
        let gap = if index == 0 {
            ""
        } else if index % 8 == 0 {
            "\n    "
        } else {
            " "
        };
        list.insert_formatted(index, toml_edit::Value::from(0).decorated(gap, ""));
    }
    for (old, new) in list
        .iter_mut()
        .zip(points)
        .filter(|(old, new)| read_point(old) != Some(**new))
    {
        replace(old, new.to_array().map(number).into_iter().collect());
    }
}

/// The comments before a key, and in and after its value, a line for each.
pub(crate) fn comments_of(key: &toml_edit::Decor, value: Option<&toml_edit::Value>) -> String {
    let list = value.and_then(toml_edit::Value::as_array);
    let inner = list
        .into_iter()
        .flatten()
        .flat_map(|item| [item.decor().prefix(), item.decor().suffix()]);
    let ends = [
        list.map(Array::trailing),
        value.and_then(|value| value.decor().suffix()),
    ];
    let lines = [key.prefix()]
        .into_iter()
        .chain(inner)
        .chain(ends)
        .filter_map(|gap| gap?.as_str())
        .flat_map(str::lines);
    lines
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .flat_map(|line| [line, "\n"])
        .collect()
}

fn table_of(document: &mut DocumentMut, kind: Kind) -> Option<&mut dyn TableLike> {
    if kind == Kind::Level {
        return Some(document.as_table_mut());
    }
    match document.iter_mut().next()?.1 {
        Item::ArrayOfTables(list) => Some(list.get_mut(0)?),
        other => other.as_table_like_mut(),
    }
}

impl Object {
    pub(crate) fn new(id: u32, kind: Kind, lead: &str, text: &str) -> Self {
        let mut document = text
            .parse::<DocumentMut>()
            .ok()
            .filter(|_| kind != Kind::Other);
        let table = document
            .as_mut()
            .and_then(|document| table_of(document, kind));
        let entries = table.iter().flat_map(|table| table.iter());
        let values = entries
            .filter_map(|(key, item)| Some((key.to_lowercase(), read_value(item.as_value()?)?)))
            .collect();
        Self {
            id,
            kind,
            lead: lead.to_owned(),
            text: text.to_owned(),
            values,
        }
    }

    /// A table with no keys.
    pub(crate) fn blank(kind: Kind) -> Self {
        let name = kind.name();
        Self::new(
            0,
            kind,
            "\n",
            &if kind.is_listed() {
                format!("[[{name}]]\n")
            } else {
                format!("[{name}]\n")
            },
        )
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Value> {
        self.values
            .iter()
            .find(|entry| entry.0 == key)
            .map(|entry| &entry.1)
    }

    pub(crate) fn number(&self, key: &str) -> Option<f32> {
        if let Some(Value::Number(number)) = self.get(key) {
            Some(*number)
        } else {
            None
        }
    }

    pub(crate) fn string(&self, key: &str) -> Option<&str> {
        if let Some(Value::Text(text)) = self.get(key) {
            Some(text)
        } else {
            None
        }
    }

    pub(crate) fn points(&self, key: &str) -> &[Vec2] {
        if let Some(Value::Points(points)) = self.get(key) {
            points
        } else {
            &[]
        }
    }

    #[must_use]
    pub(crate) fn with(&self, key: &str, value: impl Into<Value>) -> Self {
        self.changed(key, Some(value.into()))
    }

    /// This object with a key set, or taken out.
    #[must_use]
    pub(crate) fn changed(&self, key: &str, value: Option<Value>) -> Self {
        let mut document = self.text.parse::<DocumentMut>().unwrap_or_default();
        let Some(table) = table_of(&mut document, self.kind)
            .filter(|_| value.is_none() || self.get(key) != value.as_ref())
        else {
            return self.clone();
        };
        let key = table
            .iter()
            .map(|entry| entry.0)
            .find(|own| own.eq_ignore_ascii_case(key))
            .unwrap_or(key)
            .to_owned();
        // A list with a mistake in it has no points to edit, and writing it would wipe what was
        // typed.
        if matches!(value, Some(Value::Points(_)))
            && table.contains_key(&key)
            && self.get(&key.to_lowercase()).is_none()
        {
            return self.clone();
        }
        let removed = table.get_key_value(&key).filter(|_| value.is_none());
        let comments = removed.map_or(String::new(), |(key, item)| {
            comments_of(key.leaf_decor(), item.as_value())
        });
        let old = table.get_mut(&key).and_then(Item::as_value_mut);
        let new = value.map(|value| match value {
            Value::Number(value) => number(value),
            Value::Text(text) => text.into(),
            Value::Points(points) => {
                let mut list = old
                    .as_ref()
                    .and_then(|old| old.as_array())
                    .cloned()
                    .unwrap_or_default();
                write_points(&mut list, &points);
                list.into()
            }
        });
        match (old, new) {
            (Some(old), Some(new)) => replace(old, new),
            (None, Some(new)) => drop(table.insert(&key, Item::Value(new))),
            (Some(_), None) => drop(table.remove(&key)),
            (None, None) => return self.clone(),
        }
        let text = (document.to_string() + &comments).replace("\r\n", "\n");
        Self::new(
            self.id,
            self.kind,
            &self.lead,
            &if self.text.contains("\r\n") {
                text.replace('\n', "\r\n")
            } else {
                text
            },
        )
    }
}
