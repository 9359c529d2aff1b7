//! Choosing a file's format.

use super::chrome::Chrome;
use super::sink::Sink;
use super::table::Table;
use std::fs::File;
use std::io::{self, BufWriter};
use std::path::Path;

/// Opens a sink in the format that the extension names.
pub(crate) fn create(path: &Path) -> io::Result<Box<dyn Sink>> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("csv") => Ok(Box::new(Table::new(File::create(path)?)?)),
        Some("json") => Ok(Box::new(Chrome::new(BufWriter::new(File::create(path)?))?)),
        _ => Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "a trace's name must end in .csv, .json or .puffin",
        )),
    }
}
