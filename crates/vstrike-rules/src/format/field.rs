//! Taking typed, checked values out of TOML tables. A bad value is logged and gives `None`, and
//! reading goes on.

use super::Log;
use glam::Vec2;
use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::ops::RangeInclusive;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// Names match whatever their case, and whichever of space, hyphen and underscore parts their
/// words.
fn same_name(a: &str, b: &str) -> bool {
    let fold = |c: char| if c == '-' || c == ' ' { '_' } else { c };
    let folded = |name| {
        str::trim(name)
            .chars()
            .flat_map(char::to_lowercase)
            .map(fold)
    };
    folded(a).eq(folded(b))
}

/// A hint for someone who typed `wrong` where one of `valid` belongs.
pub fn nearest<'a>(wrong: &str, valid: impl Iterator<Item = &'a str> + Clone) -> String {
    let wrong: String = wrong.to_lowercase().chars().take(64).collect();
    let best = valid
        .clone()
        .map(|name| (strsim::damerau_levenshtein(&wrong, name), name))
        .min();
    match best {
        Some((distance, name)) if distance <= 1 + name.len() / 3 => {
            format!("did you mean `{name}`?")
        }
        _ => format!(
            "the choices are {}",
            valid.take(40).collect::<Vec<_>>().join(", ")
        ),
    }
}

/// A table being read. When it is dropped, each key that nobody asked for becomes a problem.
pub struct Table<'a> {
    log: &'a Log,
    entries: &'a DeTable<'a>,
    offset: usize,
    name: &'a str,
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
            (
                &**key.get_ref(),
                Field {
                    log,
                    key: key.get_ref(),
                    value: Some(value),
                },
            )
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
        let known = self.known.borrow();
        for key in self.entries.keys().filter(|_| !self.allows_any_key.get()) {
            if !known.iter().any(|name| same_name(key.get_ref(), name)) {
                let hint = || nearest(key.get_ref(), known.iter().copied());
                self.log.add(key.span().start, || {
                    format!("unknown key {:?}; {}", key.get_ref(), hint())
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
        self.log
            .add(self.value.map_or(0, |value| value.span().start), || {
                format!("`{}` {message}", self.key)
            });
    }

    fn expect<T>(
        self,
        wanted: impl Display,
        convert: impl FnOnce(&'a DeValue<'a>) -> Option<T>,
    ) -> Option<T> {
        let value = self.value?.get_ref();
        convert(value).or_else(|| {
            let found = match value {
                DeValue::String(text) => {
                    format!("the text {:?}", text.chars().take(40).collect::<String>())
                }
                DeValue::Integer(number) => number.to_string(),
                DeValue::Float(number) => number.to_string(),
                DeValue::Array(items) => format!("a list of {}", items.len()),
                other => format!("a {}", other.type_str()),
            };
            self.problem(format_args!("must be {wanted}, not {found}"));
            None
        })
    }

    /// A number within `range`.
    pub fn number(self, range: RangeInclusive<f32>) -> Option<f32> {
        let wanted = format_args!("a number from {} to {}", range.start(), range.end());
        self.expect(wanted, |value| {
            as_number(value)
                .map(|number| number as f32)
                .filter(|number| range.contains(number))
        })
    }

    /// A whole number within `range`.
    pub fn count(self, range: RangeInclusive<u32>) -> Option<u32> {
        let whole = |number: f64| (f64::from(number as u32) == number).then_some(number as u32);
        let wanted = format_args!("a whole number from {} to {}", range.start(), range.end());
        self.expect(wanted, |value| {
            as_number(value)
                .and_then(whole)
                .filter(|count| range.contains(count))
        })
    }

    /// Seconds, as ticks.
    pub fn time(self, range: RangeInclusive<f32>) -> Option<u32> {
        self.number(range).map(crate::ticks)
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
        let fits = |text: &&str| {
            text.chars().count() <= longest && !text.contains(|c: char| c.is_control() && c != '\n')
        };
        self.expect(
            format_args!("plain text in quotes, of up to {longest} characters"),
            |value| value.as_str().filter(fits),
        )
    }

    /// `"#rrggbb"`, as `0xrrggbb`.
    pub fn color(self) -> Option<u32> {
        self.expect("a colour such as \"#40e0ff\"", |value| {
            let digits = value.as_str()?.trim().strip_prefix('#')?;
            (digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
                .then(|| u32::from_str_radix(digits, 16).ok())?
        })
    }

    /// The index of the name that is given.
    pub fn name<'n>(self, names: impl Iterator<Item = &'n str> + Clone) -> Option<usize> {
        let text = self.expect("a name in quotes", DeValue::as_str)?;
        names
            .clone()
            .position(|name| same_name(name, text))
            .or_else(|| {
                self.problem(format_args!("cannot be {text:?}; {}", nearest(text, names)));
                None
            })
    }

    /// The choice whose name is given.
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Option<T> {
        self.name(choices.iter().map(|choice| choice.0))
            .map(|index| choices[index].1)
    }

    /// The items of a list; none if it is missing or has a wrong number of them.
    pub fn items(self, count: RangeInclusive<usize>) -> impl Iterator<Item = Field<'a>> {
        let wanted = format_args!("a list of {} to {} items", count.start(), count.end());
        let items = self.expect(wanted, |value| {
            value
                .as_array()
                .filter(|items| count.contains(&items.len()))
        });
        items
            .into_iter()
            .flat_map(|items| items.iter())
            .map(move |item| Field {
                value: Some(item),
                ..self
            })
    }

    /// `[x, y]`, each within its limit of zero.
    pub fn point(self, limit: Vec2) -> Option<Vec2> {
        let pair = self.expect("a point such as [640, 360]", |value| {
            value.as_array().filter(|items| items.len() == 2)
        })?;
        let [x, y] = [0, 1].map(|axis| {
            Field {
                value: Some(&pair[axis]),
                ..self
            }
            .number(-limit[axis]..=limit[axis])
        });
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
        let entries = self.expect(
            format_args!("a table, written [{}]", self.key),
            DeValue::as_table,
        )?;
        Some(Table::new(
            self.log,
            entries,
            self.value?.span().start,
            self.key,
        ))
    }

    /// The tables of a `[[list]]`.
    pub fn tables(self, most: usize) -> impl Iterator<Item = Table<'a>> {
        let is_single = self.value.is_some_and(|value| value.get_ref().is_table());
        if is_single {
            self.problem(format_args!(
                "can be given many times, so it is written with double brackets: [[{}]]",
                self.key
            ));
        }
        Field {
            value: self.value.filter(|_| !is_single),
            ..self
        }
        .items(0..=most)
        .filter_map(Field::table)
    }
}

fn as_number(value: &DeValue) -> Option<f64> {
    match value {
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .ok()
            .map(|number| number as f64),
        DeValue::Float(number) => number.as_str().parse().ok(),
        _ => None,
    }
}
