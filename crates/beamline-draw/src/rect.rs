//! Axis-aligned rectangles.

use beamline_sim::Collider;
use glam::{Affine2, Vec2, vec2};

/// An axis-aligned rectangle. The y axis points down, so `min` is its top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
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
    pub(crate) fn around(points: impl IntoIterator<Item = Vec2>) -> Self {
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
