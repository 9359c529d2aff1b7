//! Reports. `summary` works out a series' figures and `blame` the cause of each hitch; `text` and
//! `html` show them.

mod blame;
mod chart;
mod figures;
pub(crate) mod html;
mod summary;
pub(crate) mod text;

pub use blame::Hitch;
pub(crate) use summary::Summary;
