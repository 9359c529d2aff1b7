//! Reading our own traces, and the logs of other tools.

mod chrome;
mod error;
mod layouts;
mod load;
mod numbers;
mod row;
mod table;

pub use error::ReadError;
