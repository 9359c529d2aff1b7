//! Tables of numbers, as tools write them and as spreadsheets save them again.
//!
//! Each of the first lines is tried with each delimiter, until a tool knows it for its header. The
//! first rows then show whether decimals have a point or a comma, and every row goes to that tool.

use super::error::ReadError;
use super::numbers::find_decimal_mark;
use super::row::{Header, Row};
use super::tool::{Added, Tool};
use super::tools;
use crate::Trace;
use csv::StringRecord;

/// How far down the header may be.
const HEADER_LINES: usize = 50;
/// Rows that are looked at to tell how numbers are written.
const SAMPLE_ROWS: usize = 500;
const DELIMITERS: [u8; 4] = *b",;\t|";
const LINE_ENDS: [char; 2] = ['\n', '\r'];

struct Table<'a> {
    /// From the header on.
    text: &'a str,
    lines_above: u64,
    delimiter: u8,
    header: Header,
    tool: Box<dyn Tool>,
}

pub(super) fn read(text: &str) -> Result<Trace, ReadError> {
    let mut table = Table::find(text).ok_or(ReadError::Unknown)?;
    let mut notes = Vec::new();
    table.read_rows(&mut notes)?;
    let series = table.tool.finish(&mut notes)?;
    Ok(Trace { series, notes })
}

impl<'a> Table<'a> {
    fn find(text: &'a str) -> Option<Self> {
        let mut offset = 0;
        // A line that ends in both characters counts as two.
        for line in text.split_inclusive(LINE_ENDS).take(HEADER_LINES * 2) {
            for delimiter in DELIMITERS {
                let cells = csv_reader(line, delimiter).records().next();
                let header = Header::new(&cells.and_then(Result::ok).unwrap_or_default());
                if let Some(tool) = tools::recognise(&header) {
                    let (above, text) = text.split_at(offset);
                    return Some(Self {
                        text,
                        lines_above: above.matches('\n').count() as u64,
                        delimiter,
                        header,
                        tool,
                    });
                }
            }
            offset += line.len();
        }
        None
    }

    fn decimal_mark(&self) -> char {
        let mut reader = csv_reader(self.text, self.delimiter);
        let sample: Vec<_> = reader
            .records()
            .skip(1)
            .take(SAMPLE_ROWS)
            .flatten()
            .collect();
        let columns = self.tool.numeric_columns();
        let mut cells = Vec::new();
        for row in &sample {
            cells.extend(columns.iter().filter_map(|&column| row.get(column)));
        }
        find_decimal_mark(&cells)
    }

    fn read_rows(&mut self, notes: &mut Vec<String>) -> Result<(), ReadError> {
        let decimal_mark = self.decimal_mark();
        let mut reader = csv_reader(self.text, self.delimiter);
        let mut cells = StringRecord::new();
        let mut gaps = 0;
        // The text is already decoded and rows may differ in length, so the reader has nothing left
        // to fail on.
        while reader.read_record(&mut cells).unwrap_or(false) {
            let line = self.lines_above + cells.position().map_or(0, csv::Position::line);
            let row = Row {
                cells: &cells,
                header: &self.header,
                decimal_mark,
                line,
            };
            if row.repeats_name(self.tool.interval_column()) || row.is_blank_from(0) {
                continue;
            }
            let is_last = reader.position().byte() as usize >= self.text.len();
            if is_last && self.is_cut_short(&row) {
                notes.push(format!(
                    "line {line} is cut short, as when the game is killed, and was left out"
                ));
                continue;
            }
            self.check_width(&row)?;
            if self.tool.add_row(&row)? == Added::Nothing {
                gaps += 1;
            }
        }
        if gaps > 0 {
            notes.push(format!("{gaps} rows have no frame time and were left out"));
        }
        Ok(())
    }

    fn is_cut_short(&self, last_row: &Row) -> bool {
        last_row.cells.len() < self.header.named_width() && !self.text.ends_with(LINE_ENDS)
    }

    fn check_width(&self, row: &Row) -> Result<(), ReadError> {
        let width = self.header.width();
        if self.tool.has_unnamed_cells() || row.is_blank_from(width) {
            return Ok(());
        }
        let cells = row.cells.len();
        Err(ReadError::Malformed {
            line: row.line,
            cause: format!(
                "it has {cells} cells and the header has {width}; are decimal commas left unquoted?"
            ),
        })
    }
}

fn csv_reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}
