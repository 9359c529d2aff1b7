//! Reading the TOML files that people type, and telling them everything that is wrong at once.

mod field;
mod text;

pub use field::{Field, Table, nearest};
pub use text::{decode_verbatim, encode_like, read_bytes, read_text};

use std::cell::RefCell;
use std::fmt;
use toml::de::DeTable;

/// The version of the TOML files that this release writes and reads.
pub const FORMAT: u32 = 1;
/// Past this many, more problems only bury the first.
const MAX_PROBLEMS: usize = 100;
const NEWER: &str = "a newer vstrike is needed";

/// One thing wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// What is wrong, and what would be right.
    pub message: String,
}

/// Everything wrong with one file, in the order of its lines.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Problems {
    /// The file, as the user named it.
    pub file: String,
    /// At least one problem.
    pub list: Vec<Problem>,
}

impl Problems {
    /// Whether the file is from a later release, and so may be perfectly sound.
    pub fn is_newer_format(&self) -> bool {
        self.list
            .iter()
            .any(|problem| problem.message.ends_with(NEWER))
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (
            index,
            Problem {
                line,
                column,
                message,
            },
        ) in self.list.iter().enumerate()
        {
            write!(
                f,
                "{}{}:{line}:{column}: {message}",
                if index == 0 { "" } else { "\n" },
                self.file
            )?;
        }
        Ok(())
    }
}

/// Collects problems by their offsets in the text.
#[derive(Default)]
struct Log(RefCell<Vec<(usize, String)>>);

impl Log {
    fn add(&self, offset: usize, message: impl FnOnce() -> String) {
        let mut problems = self.0.borrow_mut();
        if problems.len() < MAX_PROBLEMS {
            problems.push((offset, message()));
        }
    }

    fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }
}

/// Parses `text`, checks its format version, and has `read` take what it needs from the top table.
pub fn parse<T>(file: &str, text: &str, read: impl FnOnce(&Table) -> T) -> Result<T, Problems> {
    let log = Log::default();
    let (document, errors) = DeTable::parse_recoverable(text);
    for error in errors {
        log.add(error.span().map_or(0, |span| span.start), || {
            error.message().to_owned()
        });
    }
    let value = log.is_empty().then(|| {
        let top = Table::new(&log, document.get_ref(), 0, "file");
        let version = top.need("format");
        match version.count(1..=u32::MAX) {
            Some(newer) if newer > FORMAT => {
                version.problem(format!(
                    "is {newer}, and this release reads up to {FORMAT}; {NEWER}"
                ));
                // Its other keys may well be right.
                top.allow_any_key();
                None
            }
            _ => Some(read(&top)),
        }
    });
    value.flatten().filter(|_| log.is_empty()).ok_or_else(|| {
        let mut list: Vec<_> = log
            .0
            .take()
            .into_iter()
            .map(|(offset, message)| locate(text, offset, message))
            .collect();
        list.sort();
        list.dedup_by(|later, first| later == first);
        Problems {
            file: file.to_owned(),
            list,
        }
    })
}

fn locate(text: &str, offset: usize, message: String) -> Problem {
    let before = &text[..text.floor_char_boundary(offset)];
    let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
    Problem {
        line: before.matches('\n').count() + 1,
        column: before[line_start..].chars().count() + 1,
        message,
    }
}
