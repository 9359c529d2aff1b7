//! Bilinear taps in a texture.

use crate::lanes::{LANES, Lanes, Rgb, Rgba, Words, from_words, splat, to_words};
use beamline_draw::raw::TextureSource;
use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u64x8};

/// Across a row, a texel's weight is a whole number of these parts, as on a GPU.
const PARTS: u16 = 256;

/// The premultiplied sRGB values at these places, each from 0 to 1. Beyond that the edge goes on.
#[inline(always)]
pub(super) fn sample<S: Simd>(texture: &TextureSource, u: Lanes<S>, v: Lanes<S>) -> Rgba<S> {
    let size = texture.handle().size();
    let (column, across) = split(u, size.x);
    let (row, down) = split(v, size.y);
    let across = to_words(across.mul_add(f32::from(PARTS), 0.5));
    let across = (across | across << 16).bitcast();
    let firsts = row * size.x + column;
    let below = if size.y > 1 { size.x } else { 0 };
    let [top_even, top_odd] = along_row(texture.texels(), firsts, across);
    let [bottom_even, bottom_odd] = along_row(texture.texels(), firsts + below, across);

    let scale = 1.0 / (255.0 * f32::from(PARTS));
    let weights = [down.mul_add(-scale, scale), down * scale];
    let rgb = Rgb {
        red: weighed(top_even & 0xffff, bottom_even & 0xffff, weights),
        green: weighed(top_odd & 0xffff, bottom_odd & 0xffff, weights),
        blue: weighed(top_even >> 16, bottom_even >> 16, weights),
    };
    rgb.with_alpha(weighed(top_odd >> 16, bottom_odd >> 16, weights))
}

/// The first of the two texels that a place is between, and the share of the second.
#[inline(always)]
fn split<S: Simd>(place: Lanes<S>, length: u32) -> (Words<S>, Lanes<S>) {
    let at = place.mul_sub(length as f32, 0.5);
    // Whatever is not a number becomes 0.
    let at = at
        .simd_gt(0.0)
        .select(at.min((length - 1) as f32), splat(place.simd, 0.0));
    let first = to_words(at.min(length.saturating_sub(2) as f32));
    (first, at - from_words(first))
}

/// Mixes each of these texels with the next. Gives red with blue and green with alpha, in 16 bits
/// each.
#[inline(always)]
fn along_row<S: Simd>(texels: &[[u8; 4]], firsts: Words<S>, share: u16x16<S>) -> [Words<S>; 2] {
    let mut pairs = [0; LANES];
    for (pair, first) in pairs.iter_mut().zip(firsts.to_array()) {
        let first = first as usize;
        *pair = match texels.get(first..first + 2) {
            Some(&[left, right]) => u64::from_le_bytes(bytemuck::cast([left, right])),
            // The texture is one texel wide, so the next has no share.
            _ => u32::from_le_bytes(texels[first]).into(),
        };
    }
    let (low, high) = u64x8::load_array(firsts.simd, pairs).split();
    let (left, right) = low
        .bitcast::<Words<S>>()
        .deinterleave(high.bitcast::<Words<S>>());
    let (left, right): (u16x16<S>, u16x16<S>) = (left.bitcast(), right.bitcast());
    let rest = PARTS - share;
    [
        ((left & 0xff) * rest + (right & 0xff) * share).bitcast(),
        ((left >> 8) * rest + (right >> 8) * share).bitcast(),
    ]
}

#[inline(always)]
fn weighed<S: Simd>(top: Words<S>, bottom: Words<S>, weights: [Lanes<S>; 2]) -> Lanes<S> {
    from_words(top).mul_add(weights[0], from_words(bottom) * weights[1])
}
