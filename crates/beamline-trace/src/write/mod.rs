//! Writing records to files.

mod chrome;
mod dumps;
mod table;

pub(crate) use dumps::Dumps;

use crate::Record;
use std::fs::File;
use std::io::{self, BufWriter};
use std::path::Path;

/// A file that records are streamed to.
pub(crate) trait Sink: Send {
    fn write(&mut self, record: &Record) -> io::Result<()>;

    /// After this, what was written survives the process being killed.
    fn flush(&mut self) -> io::Result<()>;

    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }
}

/// Opens a sink in the format that the extension names.
pub(crate) fn create(path: &Path) -> io::Result<Box<dyn Sink>> {
    match path
        .extension()
        .map(|extension| extension.to_ascii_lowercase())
        .as_ref()
        .and_then(|extension| extension.to_str())
    {
        Some("csv") => Ok(Box::new(table::Table::new(File::create(path)?)?)),
        Some("json") => Ok(Box::new(chrome::Chrome::new(BufWriter::new(
            File::create(path)?,
        ))?)),
        _ => Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "a trace's name must end in .csv, .json or .puffin",
        )),
    }
}
