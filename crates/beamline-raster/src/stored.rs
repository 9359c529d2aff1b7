//! A band of the scene, kept from the scene pass until the composite pass.
//!
//! The whole scene has to be drawn before any of its glow is known, and does not fit in a cache. So
//! it is kept at half the size, as floats of 16 bits: five of exponent and eleven of mantissa.

use crate::error::Result;
use crate::lanes::{Aligned, LANES, Lanes, Rgb, Rgba, Words};
use crate::scene::BAND;
use fearless_simd::prelude::*;

/// Scales light so that all that matters has an exponent whose top three bits are these.
const SCALE: f32 = 1.0 / 256.0;
const FIXED_BITS: u32 = 0x3000_0000;
/// The bits that are kept.
const KEPT_BITS: u32 = 0x0fff_f000;
/// Dropping the others loses this much on average.
const ROUNDING: f32 = 1.0 + 1.0 / 6000.0;
const LEAST: f32 = f32::from_bits(FIXED_BITS);
const MOST: f32 = f32::from_bits(FIXED_BITS | KEPT_BITS);
/// Each row has this many pixels before its first, and at least as many after its last.
pub(crate) const MARGIN: usize = 2 * LANES;

pub(crate) struct Stored {
    /// For each row, the words of red with green, then those of blue with alpha.
    words: Aligned,
    stride: usize,
}

/// One row. Its pixels count from the start of the margin.
pub(crate) struct Row<Slice> {
    red_green: Slice,
    blue_alpha: Slice,
}

impl Stored {
    pub(crate) fn new(width: usize) -> Result<Self> {
        let stride = width.next_multiple_of(LANES) + 2 * MARGIN;
        let words = Aligned::new(2 * BAND * stride)?;
        Ok(Self { words, stride })
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> Row<&[u32]> {
        let both = &self.words.get()[2 * row * self.stride..];
        Row {
            red_green: &both[..self.stride],
            blue_alpha: &both[self.stride..][..self.stride],
        }
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> Row<&mut [u32]> {
        let both = &mut self.words.get_mut()[2 * row * self.stride..];
        let (red_green, rest) = both.split_at_mut(self.stride);
        Row {
            red_green,
            blue_alpha: &mut rest[..self.stride],
        }
    }
}

impl<Slice: AsRef<[u32]>> Row<Slice> {
    #[inline(always)]
    pub(crate) fn get<S: Simd>(&self, simd: S, at: usize) -> Rgba<S> {
        let (red, green) = unpack(Words::from_slice(
            simd,
            &self.red_green.as_ref()[at..][..LANES],
        ));
        let (blue, alpha) = unpack(Words::from_slice(
            simd,
            &self.blue_alpha.as_ref()[at..][..LANES],
        ));
        Rgb { red, green, blue }.with_alpha(alpha)
    }
}

impl Row<&mut [u32]> {
    #[inline(always)]
    pub(crate) fn set<S: Simd>(&mut self, at: usize, color: Rgba<S>) {
        pack(color.rgb.red, color.rgb.green).store_slice(&mut self.red_green[at..][..LANES]);
        pack(color.rgb.blue, color.alpha).store_slice(&mut self.blue_alpha[at..][..LANES]);
    }
}

#[inline(always)]
fn pack<S: Simd>(high: Lanes<S>, low: Lanes<S>) -> Words<S> {
    (kept_bits(high) << 4) | (kept_bits(low) >> 12)
}

#[inline(always)]
fn kept_bits<S: Simd>(light: Lanes<S>) -> Words<S> {
    (light * (SCALE * ROUNDING))
        .max(LEAST)
        .min(MOST)
        .bitcast::<Words<S>>()
        & KEPT_BITS
}

#[inline(always)]
fn unpack<S: Simd>(words: Words<S>) -> (Lanes<S>, Lanes<S>) {
    (light_of(words >> 4), light_of(words << 12))
}

#[inline(always)]
fn light_of<S: Simd>(bits: Words<S>) -> Lanes<S> {
    ((bits & KEPT_BITS) | FIXED_BITS).bitcast::<Lanes<S>>() * (1.0 / SCALE)
}
