//! Starting an [`App`](crate::App): its command line, and a run from its first file to its last.

mod command_line;

pub use command_line::init_logging;
