//! Starting an [`App`](crate::App): its command line, and a run from its first file to its last.

mod command_line;
mod logging;
mod run;

pub use logging::init_logging;
