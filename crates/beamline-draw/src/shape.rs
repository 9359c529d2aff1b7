//! Retained shapes: drawn once on a canvas of their own, uploaded once, and placed any number of
//! times.

use crate::Rect;
use crate::handle::ShapeId;
use crate::sheet::{Primitive, Sheet};
use glam::Affine2;
use std::sync::Arc;

/// What a shape was recorded as.
#[derive(Debug)]
pub struct ShapeSource {
    pub(crate) id: ShapeId,
    pub(crate) bounds: Rect,
    /// From the recording to the shape's own coordinates.
    pub(crate) unscale: Affine2,
    pub(crate) sheet: Sheet,
    pub(crate) data: Vec<[f32; 4]>,
}

impl ShapeSource {
    /// Its id.
    pub fn id(&self) -> ShapeId {
        self.id
    }

    /// Its quads.
    pub fn primitives(&self) -> &[Primitive] {
        &self.sheet.primitives
    }

    /// What they refer to.
    pub fn data(&self) -> &[[f32; 4]] {
        &self.data
    }
}

/// A handle to a drawing in [`Resources`](crate::Resources). Placing one costs 48 bytes, however
/// detailed it is, and placings of the same shape in a row are one draw.
#[derive(Clone, Debug)]
pub struct Shape(pub(crate) Arc<ShapeSource>);

impl Shape {
    /// The area that it was recorded in.
    pub fn bounds(&self) -> Rect {
        self.0.bounds
    }
}
