//! What a shape is kept as.

use super::mesh::MeshQuad;
use super::parts::Parts;
use crate::handle::ShapeId;
use crate::sheet::{Command, Primitive};
use crate::{Color, Rect};
use glam::Affine2;
use std::ops::Range;
use std::sync::Arc;

/// A shape is recorded as if this many pixels across, which is how large it can be drawn with
/// curves still smooth.
pub(crate) const RECORDED_SIZE: f32 = 4096.0;
/// The sizes in pixels for which a GPU is given a shape once and for all. It then finds each
/// pixel's edges by itself, which at any larger size is slower than being told.
pub(crate) const SMALL_SIZES: [f32; 3] = [8.0, 16.0, 32.0];

/// What a shape was recorded as. All its coordinates are the recording's.
#[derive(Debug)]
pub struct ShapeSource {
    pub(crate) id: ShapeId,
    pub(crate) bounds: Rect,
    /// From the recording to the shape's own coordinates.
    pub(crate) unscale: Affine2,
    pub(crate) steps: Vec<Step>,
    pub(crate) parts: Parts,
    /// The quads of every [`Level`], and what they refer to.
    pub(crate) primitives: Vec<Primitive>,
    pub(crate) data: Vec<[f32; 4]>,
}

/// One step of drawing a shape.
#[derive(Debug)]
pub(crate) enum Step {
    Batch(Batch),
    Mesh(Vec<MeshQuad>),
    Nested(Nested),
    /// Steps that are drawn apart, and then laid down by the command `end`.
    Group {
        area: Rect,
        steps: Vec<Step>,
        end: Command,
    },
}

/// Strokes and fills in a row.
#[derive(Debug)]
pub(crate) struct Batch {
    pub(crate) parts: Range<u32>,
    /// For each of the [`SMALL_SIZES`]. There is none where the parts are so simple that copying
    /// them into a frame is as quick.
    pub(crate) levels: [Option<Level>; SMALL_SIZES.len()],
}

/// A batch as the GPU has it, in just enough detail for one size.
#[derive(Debug)]
pub(crate) struct Level {
    pub(crate) quads: Range<u32>,
    pub(crate) points: u32,
}

/// Another shape, placed within this one.
#[derive(Clone, Debug)]
pub(crate) struct Nested {
    pub(crate) shape: Shape,
    pub(crate) transform: Affine2,
    pub(crate) tint: Color,
}

impl ShapeSource {
    /// Its id.
    pub fn id(&self) -> ShapeId {
        self.id
    }

    /// The quads that its instances draw. It may have none.
    pub fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    /// What they refer to.
    pub fn data(&self) -> &[[f32; 4]] {
        &self.data
    }
}

/// A handle to a drawing in [`Resources`](crate::Resources). Its curves, dashes and joins are
/// worked out once, and it is drawn in only as much detail as its size on screen calls for. Many
/// small placings of a detailed shape in a row cost 48 bytes each, and are one draw.
#[derive(Clone, Debug)]
pub struct Shape(pub(crate) Arc<ShapeSource>);

impl Shape {
    /// The area that it was recorded in.
    pub fn bounds(&self) -> Rect {
        self.0.bounds
    }
}
