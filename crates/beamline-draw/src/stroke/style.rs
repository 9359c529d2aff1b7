//! How a line is to be drawn.

use crate::Color;

/// Beyond this many half widths, a miter would be cut off by the window anyway.
pub(crate) const MAX_MITER: f32 = 1000.0;

/// The shape of a stroke's ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cap {
    /// Cut off at the end point.
    Butt,
    /// A half circle beyond it.
    #[default]
    Round,
    /// A half square beyond it.
    Square,
}

/// The shape of a stroke's corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Join {
    /// Pointed, unless the point would be longer than this many widths; then bevelled.
    Miter(f32),
    /// Rounded.
    #[default]
    Round,
    /// Cut straight across.
    Bevel,
}

/// How a line is drawn. With round caps and joins, the default, it is much the fastest, and has a
/// halo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke<'a> {
    pub(crate) width: f32,
    pub(crate) is_in_pixels: bool,
    pub(crate) color: Color,
    pub(crate) end_color: Option<Color>,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
    pub(crate) dashes: &'a [f32],
    pub(crate) dash_offset: f32,
}

impl<'a> Stroke<'a> {
    /// A stroke `width` canvas units wide. One thinner than a pixel is drawn fainter in proportion.
    pub const fn new(width: f32, color: Color) -> Self {
        Self {
            width,
            is_in_pixels: false,
            color,
            end_color: None,
            cap: Cap::Round,
            join: Join::Round,
            dashes: &[],
            dash_offset: 0.0,
        }
    }

    /// A stroke `width` pixels wide, at any zoom. In a retained shape it has to be round to keep
    /// that width.
    pub const fn pixels(width: f32, color: Color) -> Self {
        Self {
            is_in_pixels: true,
            ..Self::new(width, color)
        }
    }

    /// Changes the colour evenly along the line, to reach `color` at its end. Unless the stroke is
    /// round and solid, the change runs straight from its first point to its last.
    #[must_use]
    pub const fn fading_to(self, color: Color) -> Self {
        Self {
            end_color: Some(color),
            ..self
        }
    }

    /// Sets the shape of its ends.
    #[must_use]
    pub const fn cap(self, cap: Cap) -> Self {
        Self { cap, ..self }
    }

    /// Sets the shape of its corners.
    #[must_use]
    pub const fn join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// Draws and skips these lengths in turn, in canvas units, starting `offset` into the pattern.
    #[must_use]
    pub const fn dashed(self, dashes: &'a [f32], offset: f32) -> Self {
        Self {
            dashes,
            dash_offset: offset,
            ..self
        }
    }

    pub(crate) fn canvas_width(&self, scale: f32) -> f32 {
        if self.is_in_pixels {
            self.width / scale
        } else {
            self.width
        }
    }

    #[inline]
    pub(crate) fn is_round(&self) -> bool {
        matches!((self.cap, self.join), (Cap::Round, Join::Round))
    }
}
