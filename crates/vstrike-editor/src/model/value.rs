//! The values that the editor can change, and how they are read from and written into TOML with
//! the spacing and comments around them kept.

use beamline::{Vec2, vec2};
use toml_edit::{Array, Decor, RawString};

/// A larger number is a mistake, and would upset the viewport's sums.
const MAX_NUMBER: f32 = 1e9;
const POINTS_PER_LINE: usize = 8;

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

impl Value {
    /// `None` for anything else, and for a list with a mistake in it.
    pub(super) fn read(value: &toml_edit::Value) -> Option<Self> {
        match value {
            toml_edit::Value::String(text) => Some(Self::Text(text.value().clone())),
            toml_edit::Value::Array(list) => {
                let points: Option<_> = list.iter().map(read_point).collect();
                points.map(Self::Points)
            }
            other => read_number(other).map(Self::Number),
        }
    }

    /// As TOML. A list keeps the layout of the `old` one that it replaces.
    pub(super) fn written(self, old: Option<&toml_edit::Value>) -> toml_edit::Value {
        match self {
            Self::Number(number) => write_number(number),
            Self::Text(text) => text.into(),
            Self::Points(points) => {
                let old_list = old.and_then(toml_edit::Value::as_array);
                let mut list = old_list.cloned().unwrap_or_default();
                write_points(&mut list, &points);
                list.into()
            }
        }
    }
}

/// A number that was typed in quotes.
pub(super) fn number_in(text: &str) -> Option<f32> {
    let number: f32 = text.trim().parse().ok()?;
    (number.abs() < MAX_NUMBER).then_some(number)
}

fn read_number(value: &toml_edit::Value) -> Option<f32> {
    if let Some(text) = value.as_str() {
        return number_in(text);
    }
    let whole = value.as_integer().map(|whole| whole as f64);
    let number = value.as_float().or(whole)? as f32;
    (number.abs() < MAX_NUMBER).then_some(number)
}

fn read_point(value: &toml_edit::Value) -> Option<Vec2> {
    let pair = value.as_array().filter(|pair| pair.len() == 2)?;
    Some(vec2(read_number(pair.get(0)?)?, read_number(pair.get(1)?)?))
}

/// To the nearest hundredth, and with no point where none is needed.
fn write_number(number: f32) -> toml_edit::Value {
    let rounded = (f64::from(number) * 100.0).round() / 100.0;
    if rounded.fract() == 0.0 {
        (rounded as i64).into()
    } else {
        rounded.into()
    }
}

/// Changes a value, and keeps the spacing and comments around it.
pub(super) fn replace(old: &mut toml_edit::Value, mut new: toml_edit::Value) {
    *new.decor_mut() = old.decor().clone();
    *old = new;
}

/// Changes a list to `points`, touching only those that differ.
fn write_points(list: &mut Array, points: &[Vec2]) {
    let is_unchanged = |old: &toml_edit::Value, new: &Vec2| read_point(old) == Some(*new);
    let pairs = list.iter().zip(points);
    let first_change = pairs
        .take_while(|(old, new)| is_unchanged(old, new))
        .count();
    while list.len() > points.len() {
        remove_item(list, first_change);
    }
    for index in first_change..first_change + points.len() - list.len() {
        insert_placeholder(list, index);
    }
    for (old, new) in list.iter_mut().zip(points) {
        if !is_unchanged(old, new) {
            replace(old, new.to_array().map(write_number).into_iter().collect());
        }
    }
}

/// If the item starts a line, the next takes over its place, with any line break or comment.
fn remove_item(list: &mut Array, index: usize) {
    let gone = list.remove(index);
    let starts_line = index == 0 || gap_before(&gone).contains('\n');
    if let Some(next) = list.get_mut(index)
        && starts_line
        && !gap_before(next).contains('#')
    {
        *next.decor_mut() = gone.decor().clone();
    }
}

fn insert_placeholder(list: &mut Array, index: usize) {
    let gap = match index {
        0 => "",
        _ if index.is_multiple_of(POINTS_PER_LINE) => "\n    ",
        _ => " ",
    };
    list.insert_formatted(index, toml_edit::Value::from(0).decorated(gap, ""));
}

fn gap_before(value: &toml_edit::Value) -> &str {
    let prefix = value.decor().prefix();
    prefix.and_then(RawString::as_str).unwrap_or_default()
}

/// The comments before a key, and in and after its value, a line for each.
pub(super) fn comments_of(key: &Decor, value: Option<&toml_edit::Value>) -> String {
    let mut gaps = vec![key.prefix()];
    if let Some(list) = value.and_then(toml_edit::Value::as_array) {
        for item in list {
            gaps.push(item.decor().prefix());
            gaps.push(item.decor().suffix());
        }
        gaps.push(Some(list.trailing()));
    }
    gaps.push(value.and_then(|value| value.decor().suffix()));

    let mut comments = String::new();
    for gap in gaps.into_iter().flatten().filter_map(RawString::as_str) {
        for line in gap.lines().map(str::trim).filter(|line| !line.is_empty()) {
            comments.push_str(line);
            comments.push('\n');
        }
    }
    comments
}
