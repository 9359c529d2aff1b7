//! The small image of the backdrop: clouds as in `clouds.wgsl`, or a game's own twin of its shader.

use crate::error::{Error, Result};
use crate::lanes::{
    Isa, LANES, Lanes, Rgb, Words, from_words, middles, mix, saturate, splat, to_words, with_simd,
};
use crate::pool::Pool;
use crate::small::Small;
use beamline_draw::raw::BackdropTwin;
use beamline_draw::{BackdropInput, DrawList, ResourceError};
use beamline_shaders::constants::{
    CLOUD_BENDS, CLOUD_GAIN, CLOUD_OCTAVES, CLOUD_START, CLOUD_STRETCH, CLOUD_TURN,
    beamline_hash_mix as HASH_MIX, beamline_hash_x as HASH_X, beamline_hash_y as HASH_Y,
    beamline_most_light as MOST_LIGHT,
};
use fearless_simd::prelude::*;
use glam::{Vec2, Vec3, Vec4};

/// An x and a y, or two noises.
type Pair<S> = [Lanes<S>; 2];

/// What draws the list's backdrop, unless that is the built-in one.
pub(crate) fn twin_of(list: &DrawList) -> Result<Option<BackdropTwin>> {
    let Some(shader) = list.backdrop().shader else {
        return Ok(None);
    };
    let source = list.backdrops().find(|source| source.handle() == shader);
    let source = source.ok_or(ResourceError::Missing(shader.name()))?;
    source.twin().ok_or(Error::Shader(shader.name())).map(Some)
}

pub(crate) fn draw(
    pool: &mut Pool,
    isa: Isa,
    twin: Option<BackdropTwin>,
    input: &BackdropInput,
    image: &mut Small,
) {
    let height = image.height as f32;
    pool.each(image.tasks(), |rows| {
        for (y, row) in rows {
            let v = (y as f32 + 0.5) / height;
            match twin {
                Some(twin) => call_twin(twin, input, v, row),
                None => with_simd!(isa, simd => clouds(simd, input, v, row)),
            }
        }
    });
}

fn call_twin(twin: BackdropTwin, input: &BackdropInput, v: f32, row: &mut [Vec4]) {
    let per_pixel = 1.0 / row.len() as f32;
    for (x, pixel) in (0..).zip(row) {
        let light = twin(Vec2::new((x as f32 + 0.5) * per_pixel, v), input);
        *pixel = bearable(light.extend(1.0));
    }
}

/// This also turns NaN into 0.
#[inline(always)]
fn bearable(light: Vec4) -> Vec4 {
    Vec4::select(
        light.cmpgt(Vec4::ZERO),
        light.min(Vec4::splat(MOST_LIGHT)),
        Vec4::ZERO,
    )
}

#[inline(always)]
fn clouds<S: Simd>(simd: S, input: &BackdropInput, v: f32, row: &mut [Vec4]) {
    let root = |light: Vec4| light.truncate().map(f32::sqrt);
    let root_of_sky = root(input.top).lerp(root(input.bottom), v);
    let sky = root_of_sky * root_of_sky;
    let far = input.far_cloud.truncate();
    let near = input.near_cloud.truncate();
    if far == Vec3::ZERO && near == Vec3::ZERO {
        row.fill(sky.extend(1.0));
        return;
    }
    let per_pixel = 1.0 / row.len() as f32;
    for (column, pixels) in row.chunks_mut(LANES).enumerate() {
        let across = middles(simd, column * LANES).mul_sub(per_pixel, 0.5);
        let x = across.mul_add(input.aspect, input.scroll.x);
        let y = splat(simd, v - 0.5 + input.scroll.y);
        let [far_share, near_share] = cloudiness([x * CLOUD_STRETCH[0], y * CLOUD_STRETCH[1]]);
        let light = Rgb::splat(simd, far).mul_add(far_share, Rgb::splat(simd, sky));
        let Rgb { red, green, blue } = Rgb::splat(simd, near).mul_add(near_share, light);
        for (lane, pixel) in pixels.iter_mut().enumerate() {
            *pixel = bearable(Vec4::new(red[lane], green[lane], blue[lane], 1.0));
        }
    }
}

#[inline(always)]
fn cloudiness<S: Simd>(mut at: Pair<S>) -> Pair<S> {
    let [cosine, sine] = CLOUD_TURN;
    let [first_bend, second_bend] = CLOUD_BENDS;
    let bends = [0.0, first_bend, second_bend, 0.0];
    let zero = splat(at[0].simd, 0.0);
    let mut last = [zero; 2];
    let mut density = [zero; 2];
    for octave in 0..CLOUD_OCTAVES.len() {
        let [x, y] = at;
        at = [
            last[0].mul_add(bends[octave], x.mul_sub(cosine, y * sine)),
            last[1].mul_add(bends[octave], x.mul_add(sine, y * cosine)),
        ];
        last = noise(at);
        for layer in 0..2 {
            density[layer] = last[layer].mul_add(CLOUD_OCTAVES[octave], density[layer]);
        }
    }
    for layer in &mut density {
        let cloud = saturate((*layer - CLOUD_START) * CLOUD_GAIN);
        *layer = cloud * cloud * cloud;
    }
    density
}

/// As [`BackdropInput::noise`].
#[inline(always)]
fn noise<S: Simd>([x, y]: Pair<S>) -> Pair<S> {
    let (column, row) = (x.floor(), y.floor());
    let first = to_words(column) * HASH_X + to_words(row) * HASH_Y;
    let across = ease(x - column);
    let top = mix_pairs(corner(first), corner(first + HASH_X), across);
    let bottom = mix_pairs(
        corner(first + HASH_Y),
        corner(first + HASH_X + HASH_Y),
        across,
    );
    let [one, other] = mix_pairs(top, bottom, ease(y - row));
    [one * (1.0 / 65535.0), other * (1.0 / 65535.0)]
}

#[inline(always)]
fn corner<S: Simd>(place: Words<S>) -> Pair<S> {
    let mut hash = (place ^ (place >> 15)) * HASH_MIX;
    hash ^= hash >> 13;
    [from_words(hash >> 16), from_words(hash & 0xffff)]
}

#[inline(always)]
fn ease<S: Simd>(share: Lanes<S>) -> Lanes<S> {
    share * share * share.mul_add(-2.0, 3.0)
}

#[inline(always)]
fn mix_pairs<S: Simd>(from: Pair<S>, to: Pair<S>, share: Lanes<S>) -> Pair<S> {
    [mix(from[0], to[0], share), mix(from[1], to[1], share)]
}
