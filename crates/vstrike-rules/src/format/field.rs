//! Taking typed, checked values out of TOML tables. A bad value is logged and gives `None`, and
//! reading goes on.

use super::names::{nearest, same_name};
use super::problems::Log;
use crate::units::ticks;
use glam::Vec2;
use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::ops::RangeInclusive;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// How much of a wrong text is quoted back.
const MAX_QUOTED_CHARS: usize = 40;

/// A table being read. When it is dropped, each key that nobody asked for becomes a problem.
pub struct Table<'a> {
    log: &'a Log,
    entries: &'a DeTable<'a>,
    /// Where it starts in the text.
    offset: usize,
    name: &'a str,
    /// The keys that were asked for.
    known: RefCell<Vec<&'static str>>,
    allows_any_key: Cell<bool>,
}

impl<'a> Table<'a> {
    pub(super) fn new(
        log: &'a Log,
        entries: &'a DeTable<'a>,
        offset: usize,
        name: &'a str,
    ) -> Self {
        Self {
            log,
            entries,
            offset,
            name,
            known: RefCell::default(),
            allows_any_key: Cell::new(false),
        }
    }

    /// A key that may be left out.
    pub fn get(&self, key: &'static str) -> Field<'a> {
        self.known.borrow_mut().push(key);
        let mut matches = self
            .entries
            .iter()
            .filter(|(name, _)| same_name(name.get_ref(), key));
        let value = matches.next().map(|(_, value)| value);
        for (twin, _) in matches {
            self.log.add(twin.span().start, || {
                format!("`{key}` is given twice, in different spellings")
            });
        }
        Field {
            log: self.log,
            key,
            value,
        }
    }

    /// A key that must be there.
    pub fn need(&self, key: &'static str) -> Field<'a> {
        let field = self.get(key);
        if field.value.is_none() {
            self.problem(format_args!("needs `{key}`"));
        }
        field
    }

    /// Every entry of a table whose keys are the user's own names.
    pub fn entries(&self) -> impl Iterator<Item = (&'a str, Field<'a>)> + use<'a> {
        self.allow_any_key();
        let log = self.log;
        self.entries.iter().map(move |(key, value)| {
            let key: &str = key.get_ref();
            let field = Field {
                log,
                key,
                value: Some(value),
            };
            (key, field)
        })
    }

    pub(super) fn allow_any_key(&self) {
        self.allows_any_key.set(true);
    }

    /// Logs a problem with the table as a whole.
    pub fn problem(&self, message: impl Display) {
        self.log
            .add(self.offset, || format!("this {} {message}", self.name));
    }
}

impl Drop for Table<'_> {
    fn drop(&mut self) {
        if self.allows_any_key.get() {
            return;
        }
        let known = self.known.borrow();
        for key in self.entries.keys() {
            let typed = key.get_ref();
            if !known.iter().any(|name| same_name(typed, name)) {
                self.log.add(key.span().start, || {
                    let hint = nearest(typed, known.iter().copied());
                    format!("unknown key {typed:?}; {hint}")
                });
            }
        }
    }
}

/// A value that may be missing.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    log: &'a Log,
    key: &'a str,
    value: Option<&'a Spanned<DeValue<'a>>>,
}

impl<'a> Field<'a> {
    /// Whether the key is there.
    pub fn is_given(self) -> bool {
        self.value.is_some()
    }

    /// Logs a problem with the value.
    pub fn problem(self, message: impl Display) {
        let offset = self.value.map_or(0, |value| value.span().start);
        self.log.add(offset, || format!("`{}` {message}", self.key));
    }

    /// Converts the value, if it is there, and logs what was wanted if that fails.
    fn expect<T>(
        self,
        wanted: impl Display,
        convert: impl FnOnce(&'a DeValue<'a>) -> Option<T>,
    ) -> Option<T> {
        let value = self.value?.get_ref();
        let converted = convert(value);
        if converted.is_none() {
            self.problem(format_args!("must be {wanted}, not {}", describe(value)));
        }
        converted
    }

    /// An item of this list, which goes by the list's key in problems.
    fn item(self, value: &'a Spanned<DeValue<'a>>) -> Self {
        Self {
            value: Some(value),
            ..self
        }
    }

    /// A number within `range`.
    pub fn number(self, range: RangeInclusive<f32>) -> Option<f32> {
        let wanted = format_args!("a number from {} to {}", range.start(), range.end());
        self.expect(wanted, |value| {
            let number = as_number(value)? as f32;
            range.contains(&number).then_some(number)
        })
    }

    /// A whole number within `range`.
    pub fn count(self, range: RangeInclusive<u32>) -> Option<u32> {
        let wanted = format_args!("a whole number from {} to {}", range.start(), range.end());
        self.expect(wanted, |value| {
            let number = as_number(value)?;
            let count = number as u32;
            let is_whole = f64::from(count) == number;
            (is_whole && range.contains(&count)).then_some(count)
        })
    }

    /// Seconds, as ticks.
    pub fn time(self, range: RangeInclusive<f32>) -> Option<u32> {
        self.number(range).map(ticks)
    }

    /// Degrees, as radians.
    pub fn angle(self, limit: f32) -> Option<f32> {
        self.number(-limit..=limit).map(f32::to_radians)
    }

    /// True or false.
    pub fn flag(self) -> Option<bool> {
        self.expect("true or false", DeValue::as_bool)
    }

    /// Text of up to `longest` characters.
    pub fn text(self, longest: usize) -> Option<&'a str> {
        let wanted = format_args!("plain text in quotes, of up to {longest} characters");
        self.expect(wanted, |value| {
            let text = value.as_str()?;
            let is_plain = text.chars().all(|c| c == '\n' || !c.is_control());
            (is_plain && text.chars().count() <= longest).then_some(text)
        })
    }

    /// `"#rrggbb"`, as `0xrrggbb`.
    pub fn color(self) -> Option<u32> {
        self.expect("a colour such as \"#40e0ff\"", as_color)
    }

    /// The index of the name that is given.
    pub fn name<'n>(self, names: impl Iterator<Item = &'n str> + Clone) -> Option<usize> {
        let text = self.expect("a name in quotes", DeValue::as_str)?;
        let index = names.clone().position(|name| same_name(name, text));
        if index.is_none() {
            self.problem(format_args!("cannot be {text:?}; {}", nearest(text, names)));
        }
        index
    }

    /// The choice whose name is given.
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Option<T> {
        let index = self.name(choices.iter().map(|(name, _)| *name))?;
        let (_, choice) = choices[index];
        Some(choice)
    }

    /// The items of a list; none if it is missing or has a wrong number of them.
    pub fn items(self, count: RangeInclusive<usize>) -> impl Iterator<Item = Field<'a>> {
        let wanted = format_args!("a list of {} to {} items", count.start(), count.end());
        let list = self.expect(wanted, |value| {
            value.as_array().filter(|list| count.contains(&list.len()))
        });
        let items = list.into_iter().flat_map(|list| list.iter());
        items.map(move |item| self.item(item))
    }

    /// The same for a key that may also be given a single value with no brackets.
    pub fn one_or_more(self, most: usize) -> impl Iterator<Item = Field<'a>> {
        let is_list = self.value.is_some_and(|value| value.get_ref().is_array());
        let list = is_list.then(|| self.items(1..=most));
        list.into_iter().flatten().chain((!is_list).then_some(self))
    }

    /// Its items, if it is a list of just so many. Anything else is no problem.
    pub fn exactly<const COUNT: usize>(self) -> Option<[Self; COUNT]> {
        let list = self.value?.get_ref().as_array()?;
        (list.len() == COUNT).then(|| std::array::from_fn(|index| self.item(&list[index])))
    }

    /// `[x, y]`, each within its limit of zero.
    pub fn point(self, limit: Vec2) -> Option<Vec2> {
        let pair = self.expect("a point such as [640, 360]", |value| {
            value.as_array().filter(|list| list.len() == 2)
        })?;
        let x = self.item(&pair[0]).number(-limit.x..=limit.x);
        let y = self.item(&pair[1]).number(-limit.y..=limit.y);
        Some(Vec2::new(x?, y?))
    }

    /// A list of points.
    pub fn points(self, count: RangeInclusive<usize>, limit: Vec2) -> Vec<Vec2> {
        self.items(count)
            .filter_map(|item| item.point(limit))
            .collect()
    }

    /// A table.
    pub fn table(self) -> Option<Table<'a>> {
        let wanted = format_args!("a table, written [{}]", self.key);
        let entries = self.expect(wanted, DeValue::as_table)?;
        let offset = self.value?.span().start;
        Some(Table::new(self.log, entries, offset, self.key))
    }

    /// The tables of a `[[list]]`.
    pub fn tables(mut self, most: usize) -> impl Iterator<Item = Table<'a>> {
        if self.value.is_some_and(|value| value.get_ref().is_table()) {
            self.problem(format_args!(
                "can be given many times, so it is written with double brackets: [[{}]]",
                self.key
            ));
            self.value = None;
        }
        self.items(0..=most).filter_map(Field::table)
    }
}

fn as_number(value: &DeValue) -> Option<f64> {
    match value {
        DeValue::Integer(number) => {
            let whole = i64::from_str_radix(number.as_str(), number.radix()).ok()?;
            Some(whole as f64)
        }
        DeValue::Float(number) => number.as_str().parse().ok(),
        DeValue::String(text) => text.trim().parse().ok(),
        _ => None,
    }
}

fn as_color(value: &DeValue) -> Option<u32> {
    let digits = value.as_str()?.trim().strip_prefix('#')?;
    if digits.len() != 6 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    u32::from_str_radix(digits, 16).ok()
}

/// A wrong value, as a problem names it.
fn describe(value: &DeValue) -> String {
    match value {
        DeValue::String(text) => {
            let start: String = text.chars().take(MAX_QUOTED_CHARS).collect();
            format!("the text {start:?}")
        }
        DeValue::Integer(number) => number.to_string(),
        DeValue::Float(number) => number.to_string(),
        DeValue::Array(items) => format!("a list of {}", items.len()),
        other => format!("a {}", other.type_str()),
    }
}
