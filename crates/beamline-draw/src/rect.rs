//! Axis-aligned rectangles.

use beamline_sim::Collider;
use glam::{Affine2, Vec2, vec2};

/// An axis-aligned rectangle. The y axis points down, so `min` is its top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Rect {
    /// The least corner.
    pub min: Vec2,
    /// The greatest corner.
    pub max: Vec2,
}

impl Rect {
    /// Contains nothing; the start for [`including`](Self::including).
    pub const EMPTY: Self = Self {
        min: Vec2::INFINITY,
        max: Vec2::NEG_INFINITY,
    };

    /// The rectangle with this top left corner and size.
    pub const fn new(corner: Vec2, size: Vec2) -> Self {
        Self {
            min: corner,
            max: vec2(corner.x + size.x, corner.y + size.y),
        }
    }

    /// The rectangle with this centre and size.
    pub const fn centered(center: Vec2, size: Vec2) -> Self {
        Self::new(vec2(center.x - size.x * 0.5, center.y - size.y * 0.5), size)
    }

    /// Width and height.
    pub fn size(&self) -> Vec2 {
        self.max - self.min
    }

    /// Its size across.
    pub const fn width(&self) -> f32 {
        self.max.x - self.min.x
    }

    /// Its size down.
    pub const fn height(&self) -> f32 {
        self.max.y - self.min.y
    }

    /// The point that is these shares of the way across and down: (0.5, 1) is the middle of its
    /// bottom.
    pub fn at(&self, shares: Vec2) -> Vec2 {
        self.min + self.size() * shares
    }

    /// This rectangle, moved.
    #[must_use]
    pub fn translated(&self, offset: Vec2) -> Self {
        Self {
            min: self.min + offset,
            max: self.max + offset,
        }
    }

    /// It cut into equal parts side by side, with a `gap` between them, as for a split screen.
    ///
    /// ```
    /// # use {beamline_draw::Rect, glam::vec2};
    /// let [left, right] = Rect::new(vec2(0.0, 0.0), vec2(100.0, 50.0)).columns(10.0);
    /// assert_eq!((left.width(), right.min.x, right.height()), (45.0, 55.0, 50.0));
    /// ```
    pub fn columns<const N: usize>(&self, gap: f32) -> [Self; N] {
        self.split(Vec2::X, gap)
    }

    /// The same, one above another.
    pub fn rows<const N: usize>(&self, gap: f32) -> [Self; N] {
        self.split(Vec2::Y, gap)
    }

    fn split<const N: usize>(&self, axis: Vec2, gap: f32) -> [Self; N] {
        let step = (self.size().dot(axis) + gap) / N as f32;
        let size = self.size() * (1.0 - axis) + axis * (step - gap);
        std::array::from_fn(|part| Self::new(self.min + axis * step * part as f32, size))
    }

    /// The middle.
    pub fn center(&self) -> Vec2 {
        self.min.midpoint(self.max)
    }

    /// The corners, clockwise from the top left.
    pub fn corners(&self) -> [Vec2; 4] {
        [
            self.min,
            vec2(self.max.x, self.min.y),
            self.max,
            vec2(self.min.x, self.max.y),
        ]
    }

    /// This rectangle with each side moved out by `margin`.
    #[must_use]
    #[inline]
    pub fn grown(&self, margin: f32) -> Self {
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    /// Whether `point` is inside or on the edge.
    #[inline]
    pub fn contains(&self, point: Vec2) -> bool {
        self.overlaps(&Self {
            min: point,
            max: point,
        })
    }

    /// Whether the two share any point.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.cmple(other.max).all() && other.min.cmple(self.max).all()
    }

    /// What the two have in common. Where that is nothing, its size is negative.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            min: self.min.max(other.min),
            max: self.max.min(other.max),
        }
    }

    pub(crate) fn has_area(&self) -> bool {
        self.max.cmpgt(self.min).all()
    }

    /// The whole pixels that it touches.
    #[inline]
    pub(crate) fn outer_pixels(&self) -> Self {
        Self {
            min: self.min.floor(),
            max: self.max.ceil(),
        }
    }

    /// The transform that shows all of this rectangle, centred and as large as possible, inside
    /// `window`.
    pub fn fitted_in(&self, window: &Self) -> Affine2 {
        let scale = (window.size() / self.size()).min_element();
        Affine2::from_cols(
            Vec2::X * scale,
            Vec2::Y * scale,
            window.center() - self.center() * scale,
        )
    }

    /// The least rectangle that also holds `point`.
    #[inline]
    #[must_use]
    pub fn including(self, point: Vec2) -> Self {
        Self {
            min: self.min.min(point),
            max: self.max.max(point),
        }
    }

    /// The least rectangle that holds all of `points`.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = Vec2>) -> Self {
        points.into_iter().fold(Self::EMPTY, Self::including)
    }

    pub(crate) fn transformed(&self, transform: Affine2) -> Self {
        let corners = self.corners().into_iter();
        Self::around(corners.map(|corner| transform.transform_point2(corner)))
    }
}

impl From<Rect> for Collider {
    fn from(rect: Rect) -> Self {
        Self::polygon(rect.corners())
    }
}
