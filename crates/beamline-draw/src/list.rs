//! A frame as plain data. The layout here is read by `scene.wgsl`.

use crate::fill::Tiler;
use crate::{Backdrop, Canvas, Look, Resources, Texture, TextureSource};
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec2};
use std::ops::Range;
use std::sync::Arc;

/// Room for a busy frame, so that the first explosion does not allocate.
const RESERVED: usize = 1 << 15;

/// One quad on the GPU: a segment of a stroke, a cell of a fill, or a piece of a texture. Coordinates are in pixels.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Primitive {
    /// A segment's start, a cell's least corner, or the least texture coordinates.
    pub(crate) a: Vec2,
    /// A segment's end, a cell's greatest corner, or the greatest texture coordinates.
    pub(crate) b: Vec2,
    /// The colours at the two ends of the segment or gradient, as 16-bit floats.
    pub(crate) colors: [[u16; 4]; 2],
    /// The bits of a segment's width, or else the index of its first entry in the list's data.
    pub(crate) detail: u32,
    /// The bits named in [`flags`], with a number above them.
    pub(crate) flags: u32,
}

pub(crate) mod flags {
    /// The primitive is a fill cell. Its number counts its edges.
    pub(crate) const FILL: u32 = 1;
    /// The segment joins the one before it in the list.
    pub(crate) const JOIN_BEFORE: u32 = 2;
    /// The segment joins the one after it.
    pub(crate) const JOIN_AFTER: u32 = 4;
    /// The segment starts a loop, whose last segment is its number of places ahead.
    pub(crate) const LOOP_START: u32 = 8;
    /// The segment ends a loop, whose first segment is its number of places back.
    pub(crate) const LOOP_END: u32 = 16;
    pub(crate) const NUMBER_SHIFT: u32 = 8;
}

/// Everything drawn in one frame. Reuse it: once it has grown to fit, drawing allocates nothing.
#[derive(Debug)]
pub struct DrawList {
    pub(crate) size: UVec2,
    pub(crate) backdrop: Backdrop,
    pub(crate) look: Look,
    pub(crate) primitives: Vec<Primitive>,
    pub(crate) data: Vec<[f32; 4]>,
    /// The primitives that are textured, by index.
    pub(crate) textured: Vec<(u32, Texture)>,
    textures: Option<Arc<Vec<Arc<TextureSource>>>>,
    pub(crate) tiler: Tiler,
    pub(crate) text: String,
}

impl DrawList {
    /// Empties the list and starts a frame of `size` pixels.
    pub fn begin(&mut self, size: UVec2) -> Canvas<'_> {
        self.size = size;
        self.backdrop = Backdrop::default();
        self.look = Look::default();
        self.primitives.clear();
        self.data.clear();
        self.textured.clear();
        Canvas::new(self)
    }

    /// Gives the list the resources that it is drawn with, as they are now; `None` lets go of them. Resources that no
    /// list holds can be updated without being copied.
    pub fn set_resources(&mut self, resources: Option<&Resources>) {
        self.textures = resources.map(|resources| resources.textures.clone());
    }

    /// The textures of those resources, oldest first.
    pub fn textures(&self) -> impl Iterator<Item = &TextureSource> {
        self.textures.iter().flat_map(|textures| textures.iter().map(Arc::as_ref))
    }

    /// The primitives in the longest runs that one draw call can take, each with its texture if it has one.
    pub fn runs(&self) -> impl Iterator<Item = (Range<u32>, Option<Texture>)> {
        let end = self.primitives.len() as u32;
        let textured = self.textured.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1);
        let textured = textured.map(|run| (run[0].0..run[0].0 + run.len() as u32, Some(run[0].1)));
        let mut done = 0;
        let with_gaps = textured
            .chain([(end..end, None)])
            .flat_map(move |run| [(std::mem::replace(&mut done, run.0.end)..run.0.start, None), run]);
        with_gaps.filter(|run| !run.0.is_empty())
    }

    /// The size of the frame in pixels.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// What lies behind the shapes.
    pub fn backdrop(&self) -> &Backdrop {
        &self.backdrop
    }

    /// The effects over them.
    pub fn look(&self) -> &Look {
        &self.look
    }

    /// The quads, back to front.
    pub fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    /// The edges, gradients and corners that primitives refer to.
    pub fn data(&self) -> &[[f32; 4]] {
        &self.data
    }
}

impl Default for DrawList {
    fn default() -> Self {
        Self {
            size: UVec2::ONE,
            backdrop: Backdrop::default(),
            look: Look::default(),
            primitives: Vec::with_capacity(RESERVED),
            data: Vec::with_capacity(RESERVED),
            textured: Vec::with_capacity(1024),
            textures: None,
            tiler: Tiler::default(),
            text: String::with_capacity(1024),
        }
    }
}
