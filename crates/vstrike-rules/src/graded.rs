//! What a file can make depend on the difficulty.

use crate::format::Field;
use crate::setup::Difficulty;

/// A value for each difficulty.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Graded<T>([T; 3]);

impl<T> Graded<T> {
    pub(crate) fn from_fn(value: impl FnMut(Difficulty) -> T) -> Self {
        Self([Difficulty::Easy, Difficulty::Normal, Difficulty::Hard].map(value))
    }

    pub(crate) fn at(&self, difficulty: Difficulty) -> &T {
        &self.0[difficulty as usize]
    }
}

impl<T: Copy> Graded<Option<T>> {
    /// One number for all, or `[easy, normal, hard]`.
    pub(crate) fn read(field: Field, read: impl Fn(Field) -> Option<T>) -> Self {
        match field.exactly::<3>() {
            Some(fields) => Self(fields.map(read)),
            None => Self([read(field); 3]),
        }
    }

    pub(crate) fn or(&self, difficulty: Difficulty, default: T) -> T {
        self.at(difficulty).unwrap_or(default)
    }
}

/// The difficulties on which something happens: an `only` key.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Only(Graded<bool>);

impl Only {
    pub(crate) fn read(field: Field) -> Self {
        let names = field.one_or_more(3);
        let listed: Vec<_> = names
            .filter_map(|name| name.choice(Difficulty::NAMED))
            .collect();
        Self(Graded::from_fn(|difficulty| {
            listed.is_empty() || listed.contains(&difficulty)
        }))
    }

    pub(crate) fn has(self, difficulty: Difficulty) -> bool {
        *self.0.at(difficulty)
    }
}
