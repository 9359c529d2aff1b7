//! What every format of file can do.

use crate::Record;
use std::io;

/// A file that records are streamed to.
pub(crate) trait Sink: Send {
    fn write(&mut self, record: &Record) -> io::Result<()>;

    /// After this, what was written survives the process being killed.
    fn flush(&mut self) -> io::Result<()>;

    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }
}
