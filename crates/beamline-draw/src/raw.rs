//! A frame as a renderer reads it. Games need none of this, and it may change in any release.
//! `quads.wgsl` has the other half of the layout.

pub use crate::backdrop::{BackdropSource, BackdropTwin};
pub use crate::effects::{Plan, Sizes, Space, Tube};
pub use crate::handle::ShapeId;
pub use crate::list::{Found, Part, Role};
pub use crate::sampling::Lookup;
pub use crate::shader::{ShaderSource, ShaderTwin, shader_input};
pub use crate::shape::ShapeSource;
pub use crate::sheet::{Command, Instance, Kind, MAX_GROUP_DEPTH, Placed, Primitive, Sheet};
pub use crate::texels::{DECODING_FIT, Level, Reader, Texels};
pub use crate::texture::TextureSource;
pub use crate::watch::{Change, Stamp, Watch};

use crate::{ResourceError, Resources, Texture};

/// The files that some resources were loaded from, in that order.
pub fn watches(resources: &Resources) -> &[Watch<Resources>] {
    &resources.table.watches
}

/// Replaces whole rows of a texture, from `top` down, with premultiplied texels that fit it.
pub fn write_rows(
    resources: &mut Resources,
    texture: Texture,
    top: u32,
    texels: &[[u8; 4]],
) -> Result<(), ResourceError> {
    let source = resources.texture_mut(texture)?;
    let rows = texels.chunks(source.size().x as usize);
    source.write_rows(glam::uvec2(0, top), rows.map(|row| row.iter().copied()));
    Ok(())
}
