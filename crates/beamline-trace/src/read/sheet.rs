//! Tables of numbers, as tools write them and as spreadsheets save them again.

use super::layouts::Layout;
use super::{ReadError, Trace};
use csv::StringRecord;

/// How far down the header may be.
const HEADER_LINES: usize = 50;
/// Rows that are looked at to tell how numbers are written.
const SAMPLE_ROWS: usize = 500;

/// The names of the columns, in lower case.
pub(super) struct Header(Vec<String>);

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
    cells: &'a StringRecord,
    header: &'a Header,
    decimal_mark: char,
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

fn parse_localised(text: &str, decimal_mark: char) -> Option<f64> {
    let text = text.trim_start_matches('\'').replace('\u{2212}', "-");
    let (whole, fraction) = text.split_once(decimal_mark).unwrap_or((&text, ""));
    let mut groups = whole.split([',', '.', '\'', '\u{2019}', ' ', '\u{a0}', '\u{202f}']);
    let mut digits = groups.next()?.to_owned();
    for group in groups {
        digits += Some(group).filter(|group| group.len() == 3)?;
    }
    let plain = if fraction.is_empty() {
        digits
    } else {
        format!("{digits}.{fraction}")
    };
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

/// The decimal mark that a cell proves. `1,234` and `1.234` prove nothing, since either may be a
/// thousand.
fn proven_decimal_mark(cell: &str) -> Option<char> {
    let cell = cell.trim().trim_start_matches('-');
    let (whole, fraction) = cell.rsplit_once([',', '.'])?;
    let mark = char::from(cell.as_bytes()[whole.len()]);
    let is_number = !whole.contains(mark) && parse_localised(cell, mark).is_some();
    (is_number && (fraction.len() != 3 || whole.len() > 3 || whole == "0")).then_some(mark)
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// The header, with the lines above it, the text from it on, and the delimiter.
fn find_header(text: &str) -> Option<(Header, Layout, u64, &str, u8)> {
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']).take(HEADER_LINES * 2) {
        for delimiter in *b",;\t|" {
            let names = reader(line, delimiter)
                .records()
                .next()
                .and_then(Result::ok)
                .unwrap_or_default();
            let header = Header(
                names
                    .iter()
                    .map(|name| name.trim().trim_matches('"').to_lowercase())
                    .collect(),
            );
            if let Some(layout) = Layout::of(&header) {
                return Some((
                    header,
                    layout,
                    text[..offset].matches('\n').count() as u64,
                    &text[offset..],
                    delimiter,
                ));
            }
        }
        offset += line.len();
    }
    None
}

pub(super) fn read(text: &str) -> Result<Trace, ReadError> {
    let (header, mut layout, lines_above, body, delimiter) =
        find_header(text).ok_or(ReadError::Unknown)?;
    let sample: Vec<_> = reader(body, delimiter)
        .records()
        .skip(1)
        .take(SAMPLE_ROWS)
        .flatten()
        .collect();
    let cells = || {
        sample.iter().flat_map(|row| {
            layout
                .numeric_columns()
                .into_iter()
                .filter_map(|column| row.get(column))
        })
    };
    let votes = |mark| {
        cells()
            .filter(|cell| proven_decimal_mark(cell) == Some(mark))
            .count()
    };
    // With no proof, a comma is still decimal: no frame takes thousands of milliseconds.
    let is_comma =
        votes(',') > votes('.') || (votes('.') == 0 && cells().any(|cell| cell.contains(',')));
    let decimal_mark = if is_comma { ',' } else { '.' };

    let (mut rows, mut cells, mut trace) = (
        reader(body, delimiter),
        StringRecord::new(),
        Trace::default(),
    );
    let width = header
        .0
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(0, |last| last + 1);
    let mut gaps = 0;
    // The text is already decoded and rows may differ in length, so the reader has nothing left to
    // fail on.
    while rows.read_record(&mut cells).unwrap_or(false) {
        let row = Row {
            cells: &cells,
            header: &header,
            decimal_mark,
            line: lines_above + cells.position().map_or(0, csv::Position::line),
        };
        let interval = layout.interval_column();
        let is_header = row
            .text(Some(interval))
            .trim_matches('"')
            .eq_ignore_ascii_case(&header.0[interval]);
        if is_header || cells.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        if cells.len() < width
            && rows.position().byte() as usize >= body.len()
            && !body.ends_with(['\n', '\r'])
        {
            trace.notes.push(format!(
                "line {} is cut short, as when the game is killed, and was left out",
                row.line
            ));
        } else if cells
            .iter()
            .skip(header.0.len())
            .any(|cell| !cell.trim().is_empty())
            && layout.has_fixed_width()
        {
            let cause = format!(
                "it has {} cells and the header has {}; are decimal commas left unquoted?",
                cells.len(),
                header.0.len()
            );
            return Err(ReadError::Malformed {
                line: row.line,
                cause,
            });
        } else if !layout.add(&row, &mut trace)? {
            gaps += 1;
        }
    }
    if gaps > 0 {
        trace
            .notes
            .push(format!("{gaps} rows have no frame time and were left out"));
    }
    layout.finish(&mut trace)?;
    Ok(trace)
}
