//! A quad of a mesh, before it is placed.

use crate::shader::VALUES;
use crate::sheet::Kind;
use crate::{Color, Rect, Texture};
use glam::Vec2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct MeshQuad {
    pub(crate) coat: Coat,
    /// Each one's position, place in the texture and colour.
    pub(crate) corners: [(Vec2, Vec2, Color); 4],
}

/// What a quad is covered with.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coat {
    pub(crate) kind: Kind,
    /// The texels that it may read, if not all.
    pub(crate) part: Option<Rect>,
    /// Whether it gives off no light.
    pub(crate) is_matte: bool,
    /// For a shader.
    pub(crate) values: [f32; VALUES],
}

impl Coat {
    #[inline]
    pub(crate) fn of(texture: Option<Texture>) -> Self {
        Self {
            kind: Kind::Mesh(texture),
            part: None,
            is_matte: false,
            values: [0.0; VALUES],
        }
    }
}
