//! A band of light, kept from the scene pass until the composite pass.
//!
//! The whole scene has to be drawn before any of its glow is known, and does not fit in a cache. So
//! it is kept in 16 bits a channel, as a GPU keeps it, and over its sky, which leaves no use for
//! alpha.

use crate::error::Result;
use crate::lanes::{Aligned, LANES, Lanes, Rgb, Words, prefetch};
use crate::scene::BAND;
use fearless_simd::prelude::*;
use fearless_simd::u16x8;

/// Each row has this many pixels before its first, and at least as many after its last.
pub(crate) const MARGIN: usize = 2 * LANES;

pub(crate) struct Stored {
    /// For each row, its red, its green and its blue.
    halves: Aligned,
    stride: usize,
}

/// One row. Its pixels count from the start of the margin.
pub(crate) struct Row<Slice>([Slice; 3]);

impl Stored {
    pub(crate) fn new(width: usize) -> Result<Self> {
        let stride = width.next_multiple_of(2 * LANES) + 2 * MARGIN;
        let halves = Aligned::new(3 * BAND * stride / 2)?;
        Ok(Self { halves, stride })
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> Row<&[u16]> {
        let (red, rest) = self.halves.get()[3 * row * self.stride..].split_at(self.stride);
        let (green, rest) = rest.split_at(self.stride);
        Row([red, green, &rest[..self.stride]])
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> Row<&mut [u16]> {
        let (red, rest) = self.halves.get_mut()[3 * row * self.stride..].split_at_mut(self.stride);
        let (green, rest) = rest.split_at_mut(self.stride);
        Row([red, green, &mut rest[..self.stride]])
    }
}

impl<Slice: AsRef<[u16]>> Row<Slice> {
    /// Starts bringing this many pixels from `at` into the cache.
    #[inline(always)]
    pub(crate) fn prefetch<S: Simd>(&self, simd: S, at: usize, count: usize) {
        for channel in &self.0 {
            prefetch(simd, &channel.as_ref()[at..][..count]);
        }
    }

    #[inline(always)]
    pub(crate) fn get<S: Simd>(&self, simd: S, at: usize) -> Rgb<S> {
        let [red, green, blue] = &self.0;
        Rgb {
            red: widen(u16x8::from_slice(simd, &red.as_ref()[at..][..LANES])),
            green: widen(u16x8::from_slice(simd, &green.as_ref()[at..][..LANES])),
            blue: widen(u16x8::from_slice(simd, &blue.as_ref()[at..][..LANES])),
        }
    }
}

impl Row<&mut [u16]> {
    #[inline(always)]
    pub(crate) fn set<S: Simd>(&mut self, at: usize, light: Rgb<S>) {
        let [red, green, blue] = &mut self.0;
        narrow(light.red).store_slice(&mut red[at..][..LANES]);
        narrow(light.green).store_slice(&mut green[at..][..LANES]);
        narrow(light.blue).store_slice(&mut blue[at..][..LANES]);
    }
}

// With no instructions for it, light is scaled until the top three bits of its exponent are always
// the same. Five more bits of exponent are kept, and eleven of mantissa.
const SCALE: f32 = 1.0 / 256.0;
const FIXED_BITS: u32 = 0x3000_0000;
const DROPPED_BITS: u32 = 12;
const LEAST: f32 = f32::from_bits(FIXED_BITS);
const MOST: f32 = f32::from_bits(FIXED_BITS | 0xffff << DROPPED_BITS);

#[inline(always)]
fn narrow<S: Simd>(light: Lanes<S>) -> u16x8<S> {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = light.simd.level().as_avx2() {
        return u16x8::load_array(light.simd, f16c::narrow(avx2, light.to_array()));
    }
    let bits: Words<S> = (light * SCALE).max(LEAST).min(MOST).bitcast();
    let (low, high) = ((bits + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS).split();
    low.narrow(high)
}

#[inline(always)]
fn widen<S: Simd>(halves: u16x8<S>) -> Lanes<S> {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = halves.simd.level().as_avx2() {
        return Lanes::load_array(halves.simd, f16c::widen(avx2, halves.to_array()));
    }
    let (low, high) = halves.widen();
    ((low.combine(high) << DROPPED_BITS) | FIXED_BITS).bitcast::<Lanes<S>>() * (1.0 / SCALE)
}

/// Every processor with AVX2 converts to and from the standard's 16-bit floats.
#[cfg(target_arch = "x86_64")]
mod f16c {
    use bytemuck::must_cast;
    use std::arch::x86_64::{
        _MM_FROUND_TO_NEAREST_INT, _mm256_cvtph_ps, _mm256_cvtps_ph, _mm256_min_ps, _mm256_set1_ps,
    };

    /// More would be infinite.
    const MOST: f32 = 65504.0;

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn narrow(_avx2: Avx2, light: [f32; 8]) -> [u16; 8] {
            let light = _mm256_min_ps(must_cast(light), _mm256_set1_ps(MOST));
            must_cast(_mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(light))
        }
    );

    fearless_simd::kernel!(
        #[inline(always)]
        pub(super) fn widen(_avx2: Avx2, halves: [u16; 8]) -> [f32; 8] {
            must_cast(_mm256_cvtph_ps(must_cast(halves)))
        }
    );
}
