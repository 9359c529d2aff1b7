//! Choosing a file's format.

use super::sink::Sink;
use super::{chrome, table};
use std::fs::File;
use std::io::{self, BufWriter};
use std::path::Path;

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
