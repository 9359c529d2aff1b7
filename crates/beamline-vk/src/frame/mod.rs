//! What a frame needs.

pub(crate) mod readback;
pub(crate) mod residents;
pub(crate) mod slot;
pub(crate) mod timestamps;
