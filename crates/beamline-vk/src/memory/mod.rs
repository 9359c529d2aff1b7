//! Buffers and images.

pub(crate) mod image;
