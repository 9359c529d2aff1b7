//! The names that a song's file defines, and the texts that use them.

use vstrike_rules::format::{Field, nearest};

/// In characters.
const LONGEST_TEXT: usize = 4000;

/// The entries of a table such as `[phrase]`. Whatever uses one holds its index.
pub(super) struct Named<T> {
    names: Vec<String>,
    pub(super) items: Vec<T>,
}

impl<T> Named<T> {
    pub(super) fn read<'a>(field: Field<'a>, mut read_item: impl FnMut(Field<'a>) -> T) -> Self {
        let mut names = Vec::new();
        let mut items = Vec::new();
        for (name, entry) in field.table().iter().flat_map(|table| table.entries()) {
            names.push(name.to_owned());
            items.push(read_item(entry));
        }
        Self { names, items }
    }

    pub(super) fn name(&self, index: usize) -> &str {
        &self.names[index]
    }

    /// The same names, for other items.
    pub(super) fn with_items<U>(&self, items: Vec<U>) -> Named<U> {
        let names = self.names.clone();
        Named { names, items }
    }

    /// The index of `name`. If there is none, `user` has a problem that says it is no `kind`.
    pub(super) fn find(&self, name: &str, kind: &str, user: Field) -> Option<usize> {
        let index = self.names.iter().position(|known| known == name);
        if index.is_none() {
            let hint = nearest(name, self.names.iter().map(String::as_str));
            user.problem(format_args!("has {name:?}, which is no {kind}; {hint}"));
        }
        index
    }
}

pub(super) fn text<'a>(field: Field<'a>) -> &'a str {
    field.text(LONGEST_TEXT).unwrap_or_default()
}
