//! How an area is coloured.

use crate::Color;
use crate::sheet::flags;
use beamline_shaders::constants::{REFLECT, REPEAT};
use glam::{Affine2, Vec2};

/// A longer list of stops is thinned, since every pixel reads them all.
const MAX_STOPS: usize = 256;
/// A place in a gradient that has its last colour, even if it repeats.
const JUST_BEFORE_THE_END: f32 = 0.999_999;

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

impl Spread {
    /// Its number in `fills.wgsl`.
    fn code(self) -> f32 {
        match self {
            Self::Pad => 0.0,
            Self::Repeat => REPEAT,
            Self::Reflect => REFLECT,
        }
    }
}

/// The circle that a radial gradient starts from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Focus {
    center: Vec2,
    radius: f32,
}

/// How an area is coloured. A [`Color`] converts into one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fill<'a> {
    start_color: Color,
    end_color: Color,
    /// If there are any, they are used instead of those two colours.
    stops: &'a [(f32, Color)],
    /// From the gradient's own space, where it runs from 0 to 1 along x or out to the unit circle,
    /// to the canvas.
    frame: Affine2,
    /// Only a radial gradient has one. It is in the gradient's own space.
    focus: Option<Focus>,
    spread: Spread,
    rule: FillRule,
}

impl From<Color> for Fill<'_> {
    fn from(color: Color) -> Self {
        Self {
            start_color: color,
            end_color: color,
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
        let (start, start_color) = from;
        let (end, end_color) = to;
        Self {
            start_color,
            end_color,
            ..Self::linear(start, end, &[])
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
            focus: Some(Focus::default()),
            ..Self::linear(center, center + Vec2::X * radius, stops)
        }
    }

    /// Has a radial gradient start from another circle than its own centre.
    #[must_use]
    pub fn focused(self, center: Vec2, radius: f32) -> Self {
        if self.focus.is_none() {
            return self;
        }
        let to_own_space = self.frame.inverse();
        let focus = Focus {
            center: to_own_space.transform_point2(center),
            radius: radius * to_own_space.matrix2.x_axis.length(),
        };
        Self {
            focus: Some(focus),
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
        self.stops.is_empty() && self.start_color == self.end_color
    }

    /// Whether the two colours in a cell are not enough.
    pub(crate) fn is_general_gradient(&self) -> bool {
        !self.is_solid() && (!self.stops.is_empty() || self.spread != Spread::Pad)
    }

    /// The flags of its quads, without their number.
    #[inline]
    pub(crate) fn flags(&self) -> u32 {
        let rule = match self.rule {
            FillRule::NonZero => 0,
            FillRule::EvenOdd => flags::EVEN_ODD,
        };
        let painted = if self.is_general_gradient() {
            flags::PAINTED
        } else {
            0
        };
        flags::FILL | rule | painted
    }

    #[inline]
    pub(crate) fn packed_ends(&self) -> [f32; 4] {
        let start = self.start_color.packed();
        let end = if self.start_color == self.end_color {
            start
        } else {
            self.end_color.packed()
        };
        bytemuck::cast([start, end])
    }

    /// From pixels to the gradient's own space. A gradient of no length is all at its end.
    fn inverse(&self, transform: Affine2) -> Affine2 {
        let inverse = (transform * self.frame).inverse();
        if inverse.is_finite() {
            inverse
        } else {
            Affine2::from_cols(Vec2::ZERO, Vec2::ZERO, Vec2::X * JUST_BEFORE_THE_END)
        }
    }

    /// Gives `[x, y, constant]` of the plane that finds a pixel's place between the two ends. A
    /// general gradient is written to the data instead, and the first number says where.
    #[inline]
    pub(crate) fn write_paint(&self, transform: Affine2, data: &mut Vec<[f32; 4]>) -> [f32; 3] {
        if self.is_solid() {
            return [0.0; 3];
        }
        if self.is_general_gradient() {
            return [self.write_gradient(transform, data) as f32, 0.0, 0.0];
        }
        let inverse = self.inverse(transform);
        [inverse.x_axis.x, inverse.y_axis.x, inverse.translation.x]
    }

    /// Writes the gradient for `paint` in `fills.wgsl`, and gives where it starts.
    fn write_gradient(&self, transform: Affine2, data: &mut Vec<[f32; 4]>) -> usize {
        let first = data.len();
        let ends = [(0.0, self.start_color), (1.0, self.end_color)];
        let stops = if self.stops.is_empty() {
            &ends
        } else {
            self.stops
        };
        let stops = stops.iter().step_by(stops.len().div_ceil(MAX_STOPS));

        let inverse = self.inverse(transform);
        let Vec2 { x, y } = inverse.translation;
        data.push(inverse.matrix2.to_cols_array());
        data.push([x, y, self.spread.code(), stops.len() as f32]);
        data.push(match self.focus {
            Some(Focus { center, radius }) if center.is_finite() && radius.is_finite() => {
                [center.x, center.y, radius, 1.0]
            }
            _ => [0.0; 4],
        });
        // An offset that goes back is taken as the one before it, as in SVG.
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

/// A fill that owns its stops.
#[derive(Debug)]
pub(crate) struct KeptFill {
    fill: Fill<'static>,
    stops: Vec<(f32, Color)>,
}

impl KeptFill {
    pub(crate) fn new(fill: Fill) -> Self {
        Self {
            stops: fill.stops.to_vec(),
            fill: Fill {
                start_color: fill.start_color,
                end_color: fill.end_color,
                stops: &[],
                frame: fill.frame,
                focus: fill.focus,
                spread: fill.spread,
                rule: fill.rule,
            },
        }
    }

    /// The fill multiplied by `tint`, with its stops in `stops`.
    #[inline]
    pub(crate) fn tinted<'a>(&self, tint: Color, stops: &'a mut Vec<(f32, Color)>) -> Fill<'a> {
        stops.clear();
        stops.extend(
            self.stops
                .iter()
                .map(|&(offset, color)| (offset, color * tint)),
        );
        Fill {
            start_color: self.fill.start_color * tint,
            end_color: self.fill.end_color * tint,
            stops,
            ..self.fill
        }
    }
}
