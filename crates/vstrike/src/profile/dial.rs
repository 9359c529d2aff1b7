//! The kinds of setting. A dial borrows one value, and knows how to read, write, show and change
//! it.

use std::ops::RangeInclusive;
use vstrike_rules::format::Field;

/// How far one turn moves a percentage.
const PERCENT_STEP: u32 = 10;

/// Which way a dial is turned.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Turn {
    Down,
    Up,
}

impl Turn {
    /// The next index into a list of `count` things, which goes round.
    pub(crate) fn round(self, index: usize, count: usize) -> usize {
        let count = count.max(1);
        match self {
            Self::Down => (index + count - 1) % count,
            Self::Up => (index + 1) % count,
        }
    }
}

pub(super) trait Dial {
    /// Takes its value from a file. A missing or wrong one changes nothing.
    fn read(&mut self, field: Field);
    fn to_toml(&self) -> String;
    fn shown(&self) -> String;
    fn turn(&mut self, turn: Turn);
}

/// On or off.
struct Switch<'a> {
    is_on: &'a mut bool,
}

pub(super) fn switch(is_on: &mut bool) -> Box<dyn Dial + '_> {
    Box::new(Switch { is_on })
}

impl Dial for Switch<'_> {
    fn read(&mut self, field: Field) {
        if let Some(is_on) = field.flag() {
            *self.is_on = is_on;
        }
    }

    fn to_toml(&self) -> String {
        self.is_on.to_string()
    }

    fn shown(&self) -> String {
        if *self.is_on { "on" } else { "off" }.to_owned()
    }

    fn turn(&mut self, _: Turn) {
        *self.is_on = !*self.is_on;
    }
}

/// A number that stops at the ends of its range.
struct Percent<'a> {
    value: &'a mut u32,
    range: RangeInclusive<u32>,
}

pub(super) fn percent(value: &mut u32, range: RangeInclusive<u32>) -> Box<dyn Dial + '_> {
    Box::new(Percent { value, range })
}

impl Dial for Percent<'_> {
    fn read(&mut self, field: Field) {
        if let Some(value) = field.count(self.range.clone()) {
            *self.value = value;
        }
    }

    fn to_toml(&self) -> String {
        self.value.to_string()
    }

    fn shown(&self) -> String {
        format!("{}%", self.value)
    }

    fn turn(&mut self, turn: Turn) {
        let turned = match turn {
            Turn::Down => self.value.saturating_sub(PERCENT_STEP),
            Turn::Up => self.value.saturating_add(PERCENT_STEP),
        };
        *self.value = turned.clamp(*self.range.start(), *self.range.end());
    }
}

/// One of a list of named values, which goes round.
struct OneOf<'a, T: 'static> {
    value: &'a mut T,
    named: &'static [(&'static str, T)],
}

pub(super) fn one_of<'a, T: Copy + PartialEq>(
    value: &'a mut T,
    named: &'static [(&'static str, T)],
) -> Box<dyn Dial + 'a> {
    Box::new(OneOf { value, named })
}

impl<T: PartialEq> OneOf<'_, T> {
    fn index(&self) -> usize {
        let found = self.named.iter().position(|(_, value)| value == self.value);
        found.unwrap_or(0)
    }
}

impl<T: Copy + PartialEq> Dial for OneOf<'_, T> {
    fn read(&mut self, field: Field) {
        if let Some(value) = field.choice(self.named) {
            *self.value = value;
        }
    }

    fn to_toml(&self) -> String {
        format!("{:?}", self.shown())
    }

    fn shown(&self) -> String {
        let (name, _) = self.named[self.index()];
        name.to_owned()
    }

    fn turn(&mut self, turn: Turn) {
        let (_, value) = self.named[turn.round(self.index(), self.named.len())];
        *self.value = value;
    }
}
