//! Writing records to files.

mod chrome;
mod dumps;
mod file;
mod sink;
mod table;

pub(crate) use dumps::Dumps;
pub(crate) use file::create;
pub(crate) use sink::Sink;
