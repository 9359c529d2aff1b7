//! The finished pixels.

use crate::lanes::{LANES, Rgb, to_words};
use fearless_simd::prelude::*;

pub(crate) type Pixel = [u8; 4];

/// Where a picture goes.
#[derive(Debug)]
pub struct Output<'a> {
    /// Opaque sRGB pixels, in rows from the top down, with nothing between them. They are written
    /// and never read.
    pub pixels: &'a mut [[u8; 4]],
    /// Which byte of a pixel is which.
    pub order: Order,
}

impl Output<'_> {
    /// Fills it from pixels that have red first, as far as both go.
    pub fn copy_from(self, rgba: &[[u8; 4]]) {
        let pairs = self.pixels.iter_mut().zip(rgba);
        match self.order {
            Order::Rgba => {
                for (to, from) in pairs {
                    *to = *from;
                }
            }
            Order::Bgra => {
                for (to, from) in pairs {
                    // On whole words, so that it is vectorised.
                    let word = u32::from_le_bytes(*from);
                    *to =
                        ((word & 0xff00_ff00) | (word & 0x00ff_00ff).rotate_left(16)).to_le_bytes();
                }
            }
        }
    }
}

/// The order of a pixel's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Red first.
    Rgba,
    /// Blue first.
    Bgra,
}

/// Writes codes from 0 to under 256 to a row from `x` on, for as far as it goes. Their fractions
/// are dropped.
#[inline(always)]
pub(crate) fn write<S: Simd>(code: Rgb<S>, order: Order, row: &mut [Pixel], x: usize) {
    let (red_shift, blue_shift) = match order {
        Order::Rgba => (0, 16),
        Order::Bgra => (16, 0),
    };
    let words = to_words(code.red) << red_shift
        | to_words(code.green) << 8
        | to_words(code.blue) << blue_shift
        | 0xff << 24;
    let words = if cfg!(target_endian = "big") {
        words.swap_bytes()
    } else {
        words
    };
    match row[x..].first_chunk_mut::<LANES>() {
        Some(whole) => *whole = bytemuck::cast(words.to_array()),
        None => {
            for (pixel, word) in row[x..].iter_mut().zip(words.to_array()) {
                *pixel = word.to_ne_bytes();
            }
        }
    }
}
