//! Running with no window: a whole run for `--headless`, or step by step for a test.

pub(crate) mod offline;
mod script;

pub use script::Headless;
