//! A whole file: its syntax and its format version.

use super::field::Table;
use super::problems::{Log, NEWER_FORMAT, Problems};
use super::spaces::with_plain_spaces;
use toml::de::DeTable;

/// The version of the TOML files that this release writes. The second only added keys and names to
/// the first, so one reader serves both.
pub const FORMAT: u32 = 2;

/// Parses `text`, checks its format version, and has `read` take what it needs from the top table.
pub fn parse<T>(file: &str, text: &str, read: impl FnOnce(&Table) -> T) -> Result<T, Problems> {
    let text = &with_plain_spaces(text);
    let log = Log::default();
    let (document, errors) = DeTable::parse_recoverable(text);
    for error in errors {
        let offset = error.span().map_or(0, |span| span.start);
        log.add(offset, || error.message().to_owned());
    }
    if log.is_empty() {
        let top = Table::new(&log, document.get_ref(), 0, "file");
        if let Some(value) = read_unless_newer(top, read)
            && log.is_empty()
        {
            return Ok(value);
        }
    }
    Err(log.into_problems(file, text))
}

/// Takes `top` by value, since its unknown keys are logged only when it is dropped.
fn read_unless_newer<T>(top: Table, read: impl FnOnce(&Table) -> T) -> Option<T> {
    let version = top.need("format");
    match version.count(1..=u32::MAX) {
        Some(newer) if newer > FORMAT => {
            version.problem(format_args!(
                "is {newer}, and this release reads up to {FORMAT}; {NEWER_FORMAT}"
            ));
            // Its other keys may well be right.
            top.allow_any_key();
            None
        }
        _ => Some(read(&top)),
    }
}
