//! How an area is coloured.

use crate::Color;
use glam::{Affine2, Vec2};

/// A longer list of stops is thinned, since every pixel reads them all.
const MAX_STOPS: usize = 256;

/// Which parts of an outline that overlaps itself are inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FillRule {
    /// All that it winds around, on balance. A hole has to run the other way.
    #[default]
    NonZero,
    /// What it surrounds an odd number of times.
    EvenOdd,
}

/// What a gradient does beyond its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spread {
    /// Keeps its last colour.
    #[default]
    Pad,
    /// Starts again.
    Repeat,
    /// Runs back and forth.
    Reflect,
}

/// How an area is coloured. A [`Color`] converts into one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fill<'a> {
    ends: [Color; 2],
    /// If there are any, they are used instead of the ends.
    stops: &'a [(f32, Color)],
    /// From the gradient's own space, where it runs from 0 to 1 along x or out to the unit circle,
    /// to the canvas.
    frame: Affine2,
    /// For a radial gradient, the centre and radius of the circle that it starts from, in its own
    /// space.
    focus: Option<(Vec2, f32)>,
    spread: Spread,
    pub(crate) rule: FillRule,
}

impl From<Color> for Fill<'_> {
    fn from(color: Color) -> Self {
        Self {
            ends: [color; 2],
            stops: &[],
            frame: Affine2::IDENTITY,
            focus: None,
            spread: Spread::Pad,
            rule: FillRule::NonZero,
        }
    }
}

impl<'a> Fill<'a> {
    /// A linear gradient between two colours at two points.
    pub fn gradient(from: (Vec2, Color), to: (Vec2, Color)) -> Self {
        Self {
            ends: [from.1, to.1],
            ..Self::linear(from.0, to.0, &[])
        }
    }

    /// A linear gradient whose `stops` give its colours at rising shares of the way, from 0 to 1.
    pub fn linear(from: Vec2, to: Vec2, stops: &'a [(f32, Color)]) -> Self {
        Self {
            stops,
            frame: Affine2::from_cols(to - from, (to - from).perp(), from),
            ..Color::CLEAR.into()
        }
    }

    /// A gradient from the centre of a circle to its edge.
    pub fn radial(center: Vec2, radius: f32, stops: &'a [(f32, Color)]) -> Self {
        Self {
            focus: Some((Vec2::ZERO, 0.0)),
            ..Self::linear(center, center + Vec2::X * radius, stops)
        }
    }

    /// Has a radial gradient start from another circle than its own centre.
    #[must_use]
    pub fn focused(self, center: Vec2, radius: f32) -> Self {
        let own = self.frame.inverse();
        Self {
            focus: self.focus.map(|_| {
                (
                    own.transform_point2(center),
                    radius * own.matrix2.x_axis.length(),
                )
            }),
            ..self
        }
    }

    /// Moves, turns or stretches the gradient.
    #[must_use]
    pub fn transformed(self, transform: Affine2) -> Self {
        Self {
            frame: transform * self.frame,
            ..self
        }
    }

    /// Sets what the gradient does beyond its ends.
    #[must_use]
    pub const fn spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// Sets which parts of the outline are inside.
    #[must_use]
    pub const fn rule(self, rule: FillRule) -> Self {
        Self { rule, ..self }
    }

    fn is_solid(&self) -> bool {
        self.stops.is_empty() && self.ends[0] == self.ends[1]
    }

    pub(crate) fn is_opaque(&self) -> bool {
        self.ends.iter().all(|color| color.is_opaque())
    }

    /// Whether the two colours in a quad are not enough.
    pub(crate) fn needs_paint(&self, is_retained: bool) -> bool {
        !self.is_solid() && (is_retained || !self.stops.is_empty() || self.spread != Spread::Pad)
    }

    #[inline]
    pub(crate) fn packed_ends(&self) -> [f32; 4] {
        let first = self.ends[0].packed();
        bytemuck::cast([
            first,
            if self.ends[0] == self.ends[1] {
                first
            } else {
                self.ends[1].packed()
            },
        ])
    }

    /// From pixels to the gradient's own space. A gradient of no length is all at its end.
    fn inverse(&self, transform: Affine2) -> Affine2 {
        let inverse = (transform * self.frame).inverse();
        if inverse.is_finite() {
            inverse
        } else {
            Affine2::from_cols(Vec2::ZERO, Vec2::ZERO, Vec2::X * 0.999_999)
        }
    }

    /// `[x, y, constant]` of the plane that gives a pixel's place between the two ends.
    #[inline]
    pub(crate) fn plane(&self, transform: Affine2) -> [f32; 3] {
        if self.is_solid() {
            [0.0; 3]
        } else {
            self.inverse(transform)
                .to_cols_array_2d()
                .map(|column| column[0])
        }
    }

    /// Writes the gradient for the shader, and gives where it starts.
    pub(crate) fn write_paint(&self, transform: Affine2, data: &mut Vec<[f32; 4]>) -> usize {
        let (first, inverse) = (data.len(), self.inverse(transform));
        let ends = [(0.0, self.ends[0]), (1.0, self.ends[1])];
        let stops = if self.stops.is_empty() {
            &ends
        } else {
            self.stops
        };
        let stops = stops.iter().step_by(stops.len().div_ceil(MAX_STOPS));
        let focus = self
            .focus
            .filter(|(center, radius)| center.is_finite() && radius.is_finite());
        data.push(inverse.matrix2.to_cols_array());
        data.push([
            inverse.translation.x,
            inverse.translation.y,
            self.spread as u8 as f32,
            stops.len() as f32,
        ]);
        data.push(focus.map_or([0.0; 4], |(center, radius)| {
            [center.x, center.y, radius, 1.0]
        }));
        let mut reached = 0.0_f32;
        for &(offset, color) in stops {
            reached = reached.max(offset).min(1.0);
            data.extend([
                [reached, 0.0, 0.0, 0.0],
                color.to_linear(),
                color.to_straight_srgb(),
            ]);
        }
        first
    }
}
