//! The finished pixels.

use crate::lanes::{LANES, Lanes, Rgb, Words, to_words};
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

/// Writes sRGB values, which are from 0 to 1, to a row from `x` on, for as far as it goes.
#[inline(always)]
pub(crate) fn write<S: Simd>(code: Rgb<S>, order: Order, row: &mut [Pixel], x: usize) {
    write_with(code, Lanes::splat(code.red.simd, 0.5), order, row, x);
}

/// The same, where `rounding` is added to each before its fraction is dropped. It is under 1.
#[inline(always)]
pub(crate) fn write_with<S: Simd>(
    code: Rgb<S>,
    rounding: Lanes<S>,
    order: Order,
    row: &mut [Pixel],
    x: usize,
) {
    let (first, third) = match order {
        Order::Rgba => (code.red, code.blue),
        Order::Bgra => (code.blue, code.red),
    };
    let words = byte(first, rounding)
        | byte(code.green, rounding) << 8
        | byte(third, rounding) << 16
        | 0xff << 24;
    let words = if cfg!(target_endian = "big") {
        words.swap_bytes()
    } else {
        words
    };
    let pixels: [Pixel; LANES] = bytemuck::cast(words.to_array());
    match row[x..].first_chunk_mut() {
        Some(whole) => *whole = pixels,
        None => write_end(pixels, &mut row[x..]),
    }
}

#[cold]
fn write_end(pixels: [Pixel; LANES], end: &mut [Pixel]) {
    end.copy_from_slice(&pixels[..end.len()]);
}

#[inline(always)]
fn byte<S: Simd>(code: Lanes<S>, rounding: Lanes<S>) -> Words<S> {
    to_words(code.mul_add(255.0, rounding))
}
