//! Reading a texture's texels on the CPU, one place at a time.

use crate::sampling::{Lookup, Sampling};
use beamline_shaders::constants::{LEAST_TEXEL_ALPHA, SRGB_KNEE, SRGB_SLOPE, TEXEL_TIE};
use glam::{IVec2, UVec2, Vec2, Vec4};

/// The way back from sRGB above its knee, as a polynomial from the constant up. It is within a
/// twentieth of a code.
pub const DECODING_FIT: [f32; 5] = [
    0.001_046_194,
    0.028_405_425,
    0.560_367_5,
    0.526_514_3,
    -0.116_789_91,
];

/// Premultiplied sRGB texels, in rows from the top down, and then those of each mipmap.
#[derive(Clone, Copy)]
pub struct Texels<'a> {
    pub(crate) all: &'a [[u8; 4]],
    pub(crate) size: UVec2,
    pub(crate) sampling: Sampling,
}

/// One level of them.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    /// Its texels.
    pub texels: &'a [[u8; 4]],
    /// Its width and height.
    pub size: UVec2,
    /// Whether it starts again beyond its edges.
    pub repeats: bool,
}

/// All that one quad needs to read a texture.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// How it reads.
    pub lookup: Lookup,
    /// The size of the texture itself.
    pub size: Vec2,
    /// The mipmap that it reads.
    pub level: Level<'a>,
    /// The next smaller, and its share, if it has any.
    pub next: Option<(Level<'a>, f32)>,
}

impl<'a> Texels<'a> {
    /// Those of a render target, which a renderer holds. It has no mipmaps.
    pub fn new(all: &'a [[u8; 4]], size: UVec2, sampling: Sampling) -> Self {
        Self {
            all,
            size,
            sampling,
        }
    }

    /// Each level, from the texture's own down.
    pub fn levels(self) -> impl Iterator<Item = Level<'a>> {
        let mut rest = self.all;
        self.sampling.levels(self.size).map(move |size| {
            let (texels, after) = rest.split_at(size.element_product() as usize);
            rest = after;
            let repeats = self.sampling.repeats;
            Level {
                texels,
                size,
                repeats,
            }
        })
    }

    /// Picks the levels for a lookup.
    #[inline]
    pub fn reader(self, lookup: Lookup) -> Option<Reader<'a>> {
        let whole = lookup.level as usize;
        let share = lookup.level - whole as f32;
        let mut levels = self.levels();
        let mut level = levels.next()?;
        for smaller in levels.by_ref().take(whole) {
            level = smaller;
        }
        Some(Reader {
            lookup,
            size: self.size.as_vec2(),
            level,
            next: levels
                .next()
                .filter(|_| share > 0.0)
                .map(|next| (next, share)),
        })
    }
}

impl Reader<'_> {
    /// Linear, premultiplied light, as `sampling.wgsl` finds it.
    #[inline]
    pub(crate) fn light_at(&self, uv: Vec2) -> Vec4 {
        let Lookup {
            limits, sharpness, ..
        } = self.lookup;
        let mut uv = uv.max(limits.min).min(limits.max);
        if sharpness != Vec2::ONE {
            let at = uv * self.size - 0.5;
            let whole = floor(at).as_vec2();
            let share = (at - whole - 0.5 + TEXEL_TIE) * sharpness + 0.5 - TEXEL_TIE;
            uv = (whole + share.max(Vec2::ZERO).min(Vec2::ONE) + 0.5) / self.size;
        }
        let mut texel = self.level.tap(uv);
        if let Some((next, share)) = &self.next {
            texel = texel.lerp(next.tap(uv), *share);
        }

        let weight = texel.max_element().max(LEAST_TEXEL_ALPHA);
        let code = texel * weight.recip();
        let [a, b, c, d, e] = DECODING_FIT;
        let curve = (((code * e + d) * code + c) * code + b) * code + a;
        let is_straight = code.cmplt(Vec4::splat(SRGB_KNEE * SRGB_SLOPE));
        (Vec4::select(is_straight, code * SRGB_SLOPE.recip(), curve) * weight).with_w(texel.w)
    }
}

impl Level<'_> {
    #[inline]
    fn tap(&self, uv: Vec2) -> Vec4 {
        let at = uv * self.size.as_vec2() - 0.5;
        let first = floor(at);
        let share = (at - first.as_vec2()).max(Vec2::ZERO).min(Vec2::ONE);
        let size = self.size.as_ivec2();
        let within = |place: IVec2| match self.repeats {
            true => place.rem_euclid(size),
            false => place.clamp(IVec2::ZERO, size - 1),
        };
        let (first, second) = (within(first), within(first.saturating_add(IVec2::ONE)));
        let texel =
            |x: i32, y: i32| Vec4::from(self.texels[(y * size.x + x) as usize].map(f32::from));
        let row = |y| texel(first.x, y).lerp(texel(second.x, y), share.x);
        row(first.y).lerp(row(second.y), share.y) * (1.0 / 255.0)
    }
}

/// `f32::floor` is a call into libm on processors that may lack an instruction for it.
#[inline]
fn floor(at: Vec2) -> IVec2 {
    let truncated = at.as_ivec2();
    truncated.saturating_sub(truncated.as_vec2().cmpgt(at).into())
}

/// Fills in every level after the first, each from the one before.
pub(crate) fn make_mipmaps(all: &mut [[u8; 4]], size: UVec2, sampling: Sampling) {
    let sizes = sampling.levels(size);
    let mut start = 0;
    for (from, to) in sizes.clone().zip(sizes.skip(1)) {
        let (larger, smaller) = all[start..].split_at_mut(from.element_product() as usize);
        start += larger.len();
        // Where a side is odd, neighbours share a texel, so that none is left out.
        let span =
            |place: u32, from: u32, to: u32| place * from / to..((place + 1) * from).div_ceil(to);
        for (index, texel) in (0..to.element_product()).zip(smaller) {
            let columns = span(index % to.x, from.x, to.x);
            let rows = span(index / to.x, from.y, to.y);
            let count = (columns.len() * rows.len()) as u32;
            let mut sums = [count / 2; 4];
            for y in rows {
                for x in columns.clone() {
                    for (sum, value) in sums.iter_mut().zip(larger[(y * from.x + x) as usize]) {
                        *sum += u32::from(value);
                    }
                }
            }
            *texel = sums.map(|sum| (sum / count) as u8);
        }
    }
}
