//! What a menu says, as plain data.

use beamline::Color;
use vstrike_rules::Special;

/// A line of a page.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// What it is.
    pub label: String,
    /// Its values, in columns on the right.
    pub values: Vec<String>,
    /// Whether it cannot be chosen yet.
    pub is_locked: bool,
}

/// What a screen says. Its parts appear in this order, and any may be empty.
#[derive(Clone, Debug, Default)]
pub struct Page {
    /// Its heading and that heading's colour. The page with none is the title screen.
    pub heading: Option<(String, Color)>,
    /// The weapon to show on the ship.
    pub fitting: Option<Special>,
    /// Text that is typed out.
    pub prose: String,
    /// Lines to read.
    pub figures: Vec<Row>,
    /// Lines to choose from.
    pub choices: Vec<Row>,
    /// The index of the selected choice.
    pub selected: usize,
    /// A line at the foot of the screen.
    pub hint: String,
}

impl Page {
    /// Whether its choices have values, and so stand in columns and not down the middle.
    pub(super) fn is_table(&self) -> bool {
        self.choices.iter().any(|row| !row.values.is_empty())
    }
}
