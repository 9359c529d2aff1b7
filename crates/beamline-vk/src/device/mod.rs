//! Opening a GPU.

pub(crate) mod adapter;
pub(crate) mod instance;
pub(crate) mod loader;
pub(crate) mod logical;
pub(crate) mod owned;
pub(crate) mod validation;
