//! Tables of numbers, as tools write them and as spreadsheets save them again.

use super::error::ReadError;
use super::layouts::Layout;
use super::numbers::proven_decimal_mark;
use super::row::{Header, Row};
use crate::Trace;
use csv::StringRecord;

/// How far down the header may be.
const HEADER_LINES: usize = 50;
/// Rows that are looked at to tell how numbers are written.
const SAMPLE_ROWS: usize = 500;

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
