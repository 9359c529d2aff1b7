//! The header and the rows of a table. Where a column is an `Option`, `None` is one that the file
//! lacks, and reads as empty.

use super::error::{ReadError, is_interval};
use super::numbers::parse_localised;
use csv::StringRecord;

/// What tools and spreadsheets write where there is no value.
const GAPS: [&str; 7] = ["", "-", "na", "n/a", "#n/a", "nan", "null"];

/// The names of the columns, in lower case.
pub(super) struct Header(Vec<String>);

impl Header {
    pub(super) fn new(cells: &StringRecord) -> Self {
        let tidy = |name: &str| name.trim().trim_matches('"').to_lowercase();
        Self(cells.iter().map(tidy).collect())
    }

    /// The column with this name, in either case.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.0
            .iter()
            .position(|column| column.eq_ignore_ascii_case(name))
    }

    /// The first of `names` that is there.
    pub(super) fn find_any(&self, names: &[&str]) -> Option<usize> {
        names.iter().find_map(|name| self.find(name))
    }

    /// How many cells it has.
    pub(super) fn width(&self) -> usize {
        self.0.len()
    }

    /// The same, without the empty ones at its end.
    pub(super) fn named_width(&self) -> usize {
        let last = self.0.iter().rposition(|name| !name.is_empty());
        last.map_or(0, |last| last + 1)
    }

    fn name(&self, column: usize) -> &str {
        self.0.get(column).map_or("", String::as_str)
    }
}

/// One row, and how to read its numbers.
pub(super) struct Row<'a> {
    pub(super) cells: &'a StringRecord,
    pub(super) header: &'a Header,
    pub(super) decimal_mark: char,
    pub(super) line: u64,
}

impl Row<'_> {
    pub(super) fn text(&self, column: Option<usize>) -> &str {
        let cell = column.and_then(|column| self.cells.get(column));
        cell.unwrap_or("").trim()
    }

    /// `None` where there is no value.
    pub(super) fn number(&self, column: Option<usize>) -> Result<Option<f64>, ReadError> {
        let text = self.text(column);
        if self.decimal_mark == '.'
            && let Ok(number) = text.parse::<f64>()
            && number.is_finite()
        {
            return Ok(Some(number));
        }
        if GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(text)) {
            return Ok(None);
        }
        match parse_localised(text, self.decimal_mark) {
            Some(number) => Ok(Some(number)),
            None => Err(self.error(column, "a number")),
        }
    }

    /// A frame time in milliseconds, or `None` where there is no value.
    pub(super) fn interval(&self, column: usize) -> Result<Option<f64>, ReadError> {
        self.interval_in(column, 1.0)
    }

    /// The same in the file's own unit, of which at most `per_millisecond` make a millisecond.
    pub(super) fn interval_in(
        &self,
        column: usize,
        per_millisecond: f64,
    ) -> Result<Option<f64>, ReadError> {
        match self.number(Some(column))? {
            Some(interval) if !is_interval(interval / per_millisecond) => {
                Err(self.error(Some(column), "a frame time"))
            }
            interval => Ok(interval),
        }
    }

    /// Whether this cell holds its column's name, as the header does, and any repeat of it.
    pub(super) fn repeats_name(&self, column: usize) -> bool {
        let text = self.text(Some(column)).trim_matches('"');
        text.eq_ignore_ascii_case(self.header.name(column))
    }

    /// Whether it has nothing in this column or after it.
    pub(super) fn is_blank_from(&self, column: usize) -> bool {
        self.cells
            .iter()
            .skip(column)
            .all(|cell| cell.trim().is_empty())
    }

    fn error(&self, column: Option<usize>, wanted: &str) -> ReadError {
        let name = column.map_or("", |column| self.header.name(column));
        ReadError::Malformed {
            line: self.line,
            cause: format!("{name} is {:?}, which is not {wanted}", self.text(column)),
        }
    }
}
