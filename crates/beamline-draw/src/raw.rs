//! A frame as a renderer reads it. Games need none of this, and it may change in any release.
//! `quads.wgsl` has the other half of the layout.

pub use crate::backdrop::{BackdropSource, BackdropTwin};
pub use crate::effects::{Plan, Sizes, Space, Tube};
pub use crate::handle::ShapeId;
pub use crate::shape::ShapeSource;
pub use crate::sheet::{Command, Instance, Kind, MAX_GROUP_DEPTH, Placed, Primitive, Sheet};
pub use crate::texture::TextureSource;
