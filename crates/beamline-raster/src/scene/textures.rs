//! Reading a texture, as in `sampling.wgsl`.

use crate::lanes::{LANES, Lanes, Rgb, Rgba, Words, from_words, saturate, splat, to_words};
use beamline_draw::raw::{Level, Reader};
use beamline_shaders::constants::{NEAREST, TEXEL_TIE};
use fearless_simd::prelude::*;
use fearless_simd::{u16x16, u64x8};
use glam::Vec2;

/// Across a row, a texel's weight is a whole number of these parts, as on a GPU.
const PARTS: u16 = 256;

/// The premultiplied sRGB values at these places, where the texture is from 0 to 1.
#[inline(always)]
pub(super) fn sample<S: Simd>(reader: &Reader, u: Lanes<S>, v: Lanes<S>) -> Rgba<S> {
    let limits = reader.lookup.limits;
    let mut u = u.max(limits.min.x).min(limits.max.x);
    let mut v = v.max(limits.min.y).min(limits.max.y);
    let sharpness = reader.lookup.sharpness;
    if sharpness == Vec2::splat(NEAREST) {
        return nearest(&reader.level, u, v);
    }
    if sharpness != Vec2::ONE {
        u = sharpened(u, reader.size.x, sharpness.x);
        v = sharpened(v, reader.size.y, sharpness.y);
    }
    // A loop, so that there is one copy of the code for a tap.
    let mut sum = Rgba::splat(u.simd, glam::Vec4::ZERO);
    let (next, share) = reader.next.unwrap_or((reader.level, 0.0));
    let levels = [(reader.level, 1.0 - share), (next, share)];
    for (level, share) in &levels[..1 + usize::from(share > 0.0)] {
        sum = tap(level, u, v).mul_add(splat(u.simd, *share), sum);
    }
    sum
}

#[inline(always)]
fn sharpened<S: Simd>(place: Lanes<S>, length: f32, sharpness: f32) -> Lanes<S> {
    let at = place.mul_sub(length, 0.5);
    let whole = at.floor();
    let share = (at - whole + (TEXEL_TIE - 0.5)).mul_add(sharpness, 0.5 - TEXEL_TIE);
    (whole + saturate(share) + 0.5) * (1.0 / length)
}

/// A place in texels, brought from 0 to `last`. Whatever is not a number becomes 0.
#[inline(always)]
fn within<S: Simd>(at: Lanes<S>, last: f32) -> Lanes<S> {
    at.simd_gt(0.0).select(at.min(last), splat(at.simd, 0.0))
}

/// The same place in the first repeat.
#[inline(always)]
fn wrapped<S: Simd>(at: Lanes<S>, length: f32) -> Lanes<S> {
    within(
        (at * (1.0 / length)).floor().mul_add(-length, at),
        length.next_down(),
    )
}

#[inline(always)]
fn nearest<S: Simd>(level: &Level, u: Lanes<S>, v: Lanes<S>) -> Rgba<S> {
    let size = level.size.as_vec2();
    let (x, y) = (u.mul_add(size.x, TEXEL_TIE), v.mul_add(size.y, TEXEL_TIE));
    let (x, y) = if level.repeats {
        (wrapped(x, size.x), wrapped(y, size.y))
    } else {
        (within(x, size.x - 1.0), within(y, size.y - 1.0))
    };
    unpacked(gather(
        level.texels,
        to_words(y) * level.size.x + to_words(x),
    ))
}

/// Texels as numbers from 0 to 1.
#[inline(always)]
pub(crate) fn unpacked<S: Simd>(texels: Words<S>) -> Rgba<S> {
    let rgb = Rgb {
        red: from_words(texels & 0xff),
        green: from_words(texels >> 8 & 0xff),
        blue: from_words(texels >> 16 & 0xff),
    };
    rgb.with_alpha(from_words(texels >> 24)) * splat(texels.simd, 1.0 / 255.0)
}

#[inline(always)]
fn gather<S: Simd>(texels: &[[u8; 4]], places: Words<S>) -> Words<S> {
    let mut found = places.to_array();
    for word in &mut found {
        *word = u32::from_le_bytes(texels[*word as usize]);
    }
    Words::load_array(places.simd, found)
}

/// A bilinear tap.
#[inline(always)]
fn tap<S: Simd>(level: &Level, u: Lanes<S>, v: Lanes<S>) -> Rgba<S> {
    let Level {
        texels,
        size,
        repeats,
    } = *level;
    let (top, bottom, across, down);
    if repeats {
        let (left, right, upper, lower);
        ([left, right], across) = split_round(u, size.x);
        ([upper, lower], down) = split_round(v, size.y);
        let (upper, lower) = (upper * size.x, lower * size.x);
        top = [gather(texels, upper + left), gather(texels, upper + right)];
        bottom = [gather(texels, lower + left), gather(texels, lower + right)];
    } else {
        let (column, row);
        (column, across) = split(u, size.x);
        (row, down) = split(v, size.y);
        let firsts = row * size.x + column;
        top = with_next(texels, firsts);
        bottom = with_next(texels, firsts + if size.y > 1 { size.x } else { 0 });
    }
    let across = to_words(across.mul_add(f32::from(PARTS), 0.5));
    let across = (across | across << 16).bitcast();
    let [top_even, top_odd] = mixed(top, across);
    let [bottom_even, bottom_odd] = mixed(bottom, across);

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
    let at = within(place.mul_sub(length as f32, 0.5), (length - 1) as f32);
    let first = to_words(at.min(length.saturating_sub(2) as f32));
    (first, at - from_words(first))
}

/// The same where the first texel follows the last, with both.
#[inline(always)]
fn split_round<S: Simd>(place: Lanes<S>, length: u32) -> ([Words<S>; 2], Lanes<S>) {
    let at = wrapped(place.mul_sub(length as f32, 0.5), length as f32);
    let first = to_words(at);
    let next = first + 1;
    let second = next
        .simd_lt(length)
        .select(next, Words::splat(place.simd, 0));
    ([first, second], at - from_words(first))
}

/// Each of these texels, and the one after it.
#[inline(always)]
fn with_next<S: Simd>(texels: &[[u8; 4]], firsts: Words<S>) -> [Words<S>; 2] {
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
    [left, right]
}

/// Gives red with blue and green with alpha, in 16 bits each.
#[inline(always)]
fn mixed<S: Simd>([left, right]: [Words<S>; 2], share: u16x16<S>) -> [Words<S>; 2] {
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
