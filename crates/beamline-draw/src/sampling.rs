//! How a texture is read between its texels, beyond its edges, and when it is shrunk.
//!
//! A renderer takes only bilinear taps. The rest is a [`Lookup`], which is worked out here for each
//! quad, so that every renderer reads alike. `sampling.wgsl` applies one.

use crate::Rect;
use beamline_shaders::constants::NEAREST;
use glam::{Mat2, UVec2, Vec2};

/// A part's edge that is this near to a texel's is on it.
const ON_EDGE: f32 = 1e-3;

/// How a texture is read.
///
/// ```
/// # use beamline_draw::Sampling;
/// const BRICK_WALL: Sampling = Sampling::SMOOTH.repeating().mipmapped();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sampling {
    filter: Filter,
    pub(crate) repeats: bool,
    pub(crate) has_mipmaps: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Filter {
    #[default]
    Smooth,
    Nearest,
    Sharp,
}

impl Sampling {
    /// Blends neighbouring texels. The default.
    pub const SMOOTH: Self = Self::of(Filter::Smooth);
    /// Gives each pixel the colour of one texel.
    pub const NEAREST: Self = Self::of(Filter::Nearest);
    /// Square texels whose edges are blended over one pixel. Pixel art then stays even, and does
    /// not shimmer, at any scale, angle and speed.
    pub const SHARP: Self = Self::of(Filter::Sharp);

    const fn of(filter: Filter) -> Self {
        Self {
            filter,
            repeats: false,
            has_mipmaps: false,
        }
    }

    /// Has the texture start again beyond its edges, rather than draw them out.
    #[must_use]
    pub const fn repeating(self) -> Self {
        Self {
            repeats: true,
            ..self
        }
    }

    /// Keeps ever smaller copies, so that it does not sparkle when it is shrunk. They take a third
    /// more memory, and every update makes them all again. A sheet's cells stay apart in them if
    /// their sides are powers of two.
    #[must_use]
    pub const fn mipmapped(self) -> Self {
        Self {
            has_mipmaps: true,
            ..self
        }
    }

    /// Whether it is [`repeating`](Self::repeating).
    pub const fn is_repeating(self) -> bool {
        self.repeats
    }

    /// The size of each level of a texture, from its own down.
    pub(crate) fn levels(self, size: UVec2) -> impl Iterator<Item = UVec2> + Clone {
        let count = if self.has_mipmaps {
            size.max_element().max(1).ilog2() + 1
        } else {
            1
        };
        (0..count).map(move |level| (size >> level).max(UVec2::ONE))
    }

    /// For a quad that shows `part` of a texture, or any of it. `footprint` gives the texels that a
    /// step of a pixel crosses.
    #[inline]
    pub(crate) fn lookup(
        self,
        size: UVec2,
        part: Option<Rect>,
        footprint: impl FnOnce() -> Mat2,
    ) -> Lookup {
        let mut lookup = Lookup::PLAIN;
        if self.filter == Filter::Nearest {
            lookup.sharpness = Vec2::splat(NEAREST);
        }
        if self.filter == Filter::Sharp || self.has_mipmaps {
            let footprint = footprint();
            let lengths = |of: Mat2| Vec2::new(of.x_axis.length(), of.y_axis.length());
            if self.filter == Filter::Sharp {
                lookup.sharpness = lengths(footprint.transpose())
                    .recip()
                    .max(Vec2::ONE)
                    .min(Vec2::splat(NEAREST / 2.0));
            }
            let last = self.levels(size).count() as f32 - 1.0;
            lookup.level = lengths(footprint).max_element().log2().max(0.0).min(last);
            if lookup.level > 0.0 {
                lookup.sharpness = Vec2::ONE;
            }
        }
        if let Some(part) = part {
            lookup.limits = self.limits(size.as_vec2(), part, lookup.level);
        }
        lookup
    }

    /// The middles of a part's outermost texels, beyond which a tap would take in a neighbour.
    fn limits(self, size: Vec2, part: Rect, level: f32) -> Rect {
        let min = (part.min.min(part.max) + ON_EDGE).floor();
        let max = (part.min.max(part.max) - ON_EDGE).ceil();
        let texel = (1_u32 << level.ceil() as u32) as f32;
        let inset = (max - min).min(Vec2::splat(texel)) * 0.5;
        let goes_round = (min.cmplt(Vec2::ZERO) | max.cmpgt(size) | (max - min).cmpge(size))
            & glam::BVec2::splat(self.repeats);
        Rect {
            min: Vec2::select(goes_round, Lookup::PLAIN.limits.min, (min + inset) / size),
            max: Vec2::select(goes_round, Lookup::PLAIN.limits.max, (max - inset) / size),
        }
    }
}

/// How one quad reads one texture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lookup {
    /// Places are kept within these, where the texture is from 0 to 1.
    pub limits: Rect,
    /// How many times more steeply than usual it goes from one texel to the next, across and down.
    pub sharpness: Vec2,
    /// The mipmap, between which and the next its fraction blends.
    pub level: f32,
}

impl Lookup {
    pub(crate) const PLAIN: Self = Self {
        limits: Rect {
            min: Vec2::MIN,
            max: Vec2::MAX,
        },
        sharpness: Vec2::ONE,
        level: 0.0,
    };

    /// As two entries of a list's data.
    #[inline]
    pub(crate) fn entries(&self) -> [[f32; 4]; 2] {
        let Rect { min, max } = self.limits;
        let Vec2 { x, y } = self.sharpness;
        [[min.x, min.y, max.x, max.y], [x, y, self.level, 0.0]]
    }

    /// From the start of some entries.
    #[inline]
    pub fn read(entries: &[[f32; 4]]) -> Self {
        let [left, top, right, bottom] = entries[0];
        let [across, down, level, _] = entries[1];
        Self {
            limits: Rect {
                min: Vec2::new(left, top),
                max: Vec2::new(right, bottom),
            },
            sharpness: Vec2::new(across, down),
            level,
        }
    }
}
