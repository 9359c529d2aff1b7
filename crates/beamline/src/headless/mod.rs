//! Running with no window: a whole run for `--headless`, or step by step for a test.

mod offline;
mod script;

pub(crate) use offline::run;
pub use script::Headless;
