//! Reading our own traces, and the logs of other tools.

mod chrome;
mod layouts;
mod sheet;

use crate::Record;
use crate::columns::FORMAT;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::path::Path;

/// The tool that wrote a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// This engine.
    Beamline,
    /// PresentMon. Its CPU time is read as [`Draw`](crate::Phase::Draw), its waits as
    /// [`Present`](crate::Phase::Present), and its GPU time as the first pass.
    PresentMon,
    /// MangoHud, which gives only intervals.
    MangoHud,
}

/// The frames of one swapchain of one process.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// What to call it.
    pub name: String,
    /// What recorded it.
    pub source: Source,
    /// At least one frame.
    pub frames: Vec<Record>,
}

/// The contents of a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    /// At least one series, in the order that they first appear.
    pub series: Vec<Series>,
    /// What was passed over or assumed.
    pub notes: Vec<String>,
}

/// Why a file cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not read it.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// It is no kind of trace that is known.
    #[error(
        "this is not a beamline trace (.csv or .json), a PresentMon log or a MangoHud log: no line names a column \
        interval_ms, MsBetweenPresents or FrameTime"
    )]
    Unknown,
    /// It is for another tool.
    #[error(
        "this is a puffin recording; open it with puffin_viewer, or record with --trace FILE.csv"
    )]
    Puffin,
    /// It was written by a later release.
    #[error(
        "this trace has format {0}, and this release reads up to {FORMAT}; a newer release is needed"
    )]
    NewerFormat(u32),
    /// It has a header but no frames.
    #[error("it holds no frames")]
    Empty,
    /// Something in it makes no sense.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// The line, from 1.
        line: u64,
        /// What is wrong there.
        cause: String,
    },
}

impl Trace {
    /// Reads a file, whose kind is told from its contents.
    pub fn load(path: &Path) -> Result<Self, ReadError> {
        Self::from_bytes(&std::fs::read(path)?)
    }

    /// Reads the contents of a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        if bytes.starts_with(b"PUF0") {
            return Err(ReadError::Puffin);
        }
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
            [1..=127, 0, ..] => (UTF_16LE, 0),
            [0, 1..=127, ..] => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        });
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let mut trace = if text.trim_start().starts_with(['[', '{']) {
            chrome::read(&text)?
        } else {
            sheet::read(&text)?
        };
        if is_damaged {
            trace.notes.push(format!(
                "some of it is not {}; names may be garbled, but the figures are not",
                encoding.name()
            ));
        }
        trace.series.retain(|series| !series.frames.is_empty());
        if trace.series.is_empty() {
            Err(ReadError::Empty)
        } else {
            Ok(trace)
        }
    }
}

fn check_format(version: f64) -> Result<(), ReadError> {
    if version > f64::from(FORMAT) {
        Err(ReadError::NewerFormat(version as u32))
    } else {
        Ok(())
    }
}

/// No frame takes a day, and the limit keeps sums finite.
fn is_interval(milliseconds: f64) -> bool {
    (0.0..86_400_000.0).contains(&milliseconds)
}
