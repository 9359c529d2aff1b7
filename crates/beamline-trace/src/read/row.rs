//! The header and the rows of a table.

use super::error::ReadError;
use super::numbers::parse_localised;
use csv::StringRecord;

/// The names of the columns, in lower case.
pub(super) struct Header(pub(super) Vec<String>);

impl Header {
    /// The first of `names` that is there.
    pub(super) fn find(&self, names: &[&str]) -> Option<usize> {
        names
            .iter()
            .find_map(|name| self.0.iter().position(|column| column == name))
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
        column
            .and_then(|column| self.cells.get(column))
            .unwrap_or("")
            .trim()
    }

    /// `None` where there is no value.
    pub(super) fn number(&self, column: Option<usize>) -> Result<Option<f64>, ReadError> {
        let text = self.text(column);
        if let Some(number) = text
            .parse()
            .ok()
            .filter(|number: &f64| self.decimal_mark == '.' && number.is_finite())
        {
            return Ok(Some(number));
        }
        if ["", "-", "na", "n/a", "#n/a", "nan", "null"]
            .iter()
            .any(|gap| gap.eq_ignore_ascii_case(text))
        {
            return Ok(None);
        }
        parse_localised(text, self.decimal_mark)
            .map(Some)
            .ok_or_else(|| self.error(column, "a number"))
    }

    pub(super) fn error(&self, column: Option<usize>, wanted: &str) -> ReadError {
        let name = column
            .and_then(|column| self.header.0.get(column))
            .map_or("", String::as_str);
        ReadError::Malformed {
            line: self.line,
            cause: format!("{name} is {:?}, which is not {wanted}", self.text(column)),
        }
    }
}
