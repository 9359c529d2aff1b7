//! Bilinear taps in a texture.

use crate::lanes::{LANES, Lanes, Rgb, Rgba, Words, from_words, mix, splat, to_words};
use beamline_draw::raw::TextureSource;
use fearless_simd::prelude::*;

/// The premultiplied sRGB values at these places, each from 0 to 1. Beyond that the edge goes on.
#[inline(always)]
pub(super) fn sample<S: Simd>(texture: &TextureSource, u: Lanes<S>, v: Lanes<S>) -> Rgba<S> {
    let simd = u.simd;
    let size = texture.handle().size();
    let (column, across) = split(u, size.x);
    let (row, down) = split(v, size.y);
    let firsts = (row * size.x + column).to_array();
    let right = usize::from(size.x > 1);
    let below = if size.y > 1 { size.x as usize } else { 0 };

    let texels = texture.texels();
    let mut corners = [[0; LANES]; 4];
    for lane in 0..LANES {
        let near = &texels[firsts[lane] as usize..][..=below + right];
        corners[0][lane] = u32::from_le_bytes(near[0]);
        corners[1][lane] = u32::from_le_bytes(near[right]);
        corners[2][lane] = u32::from_le_bytes(near[below]);
        corners[3][lane] = u32::from_le_bytes(near[below + right]);
    }
    let corners = [
        Words::load_array(simd, corners[0]),
        Words::load_array(simd, corners[1]),
        Words::load_array(simd, corners[2]),
        Words::load_array(simd, corners[3]),
    ];
    let rgb = Rgb {
        red: channel(corners, 0, across, down),
        green: channel(corners, 8, across, down),
        blue: channel(corners, 16, across, down),
    };
    rgb.with_alpha(channel(corners, 24, across, down))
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

#[inline(always)]
fn channel<S: Simd>(
    corners: [Words<S>; 4],
    shift: u32,
    across: Lanes<S>,
    down: Lanes<S>,
) -> Lanes<S> {
    let top = mix(byte(corners[0], shift), byte(corners[1], shift), across);
    let bottom = mix(byte(corners[2], shift), byte(corners[3], shift), across);
    mix(top, bottom, down) * (1.0 / 255.0)
}

#[inline(always)]
fn byte<S: Simd>(texels: Words<S>, shift: u32) -> Lanes<S> {
    from_words((texels >> shift) & 0xff)
}
