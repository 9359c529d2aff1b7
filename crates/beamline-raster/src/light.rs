//! The maths of colour, as in `common.wgsl` and `spaces.wgsl`.

use crate::lanes::{Lanes, Rgb, Rgba, channels, saturate, splat};
use beamline_draw::raw::{DECODING_FIT, Space};
use beamline_shaders::constants::{
    IMITATED_HIDING, LEAST_TEXEL_ALPHA, PHOSPHOR_WEIGHTS, SPILL, SRGB_FIT, SRGB_KNEE, SRGB_OFFSET,
    SRGB_SLOPE,
};
use fearless_simd::prelude::*;
use glam::Vec4;

#[inline(always)]
pub(crate) fn encode_srgb<S: Simd>(light: Lanes<S>) -> Lanes<S> {
    // Adding this zero changes nothing, and so is compiled to nothing.
    encode_srgb_to(light, 1.0, splat(light.simd, -0.0))
}

/// The sRGB value of light up to 1, times `scale` and plus `offset`.
#[inline(always)]
pub(crate) fn encode_srgb_to<S: Simd>(light: Lanes<S>, scale: f32, offset: Lanes<S>) -> Lanes<S> {
    let [cube, root, square, constant] = (Vec4::from(SRGB_FIT) * scale).to_array();
    // Held at the knee, the curve is above the straight part below there, and under it beyond.
    let x = (light - SRGB_OFFSET).max(SRGB_KNEE - SRGB_OFFSET);
    let curve = x
        .mul_add(cube, root)
        .mul_add(x.sqrt(), x.mul_add(-square, offset - constant));
    curve.min(light.mul_add(SRGB_SLOPE * scale, offset))
}

#[inline(always)]
fn decode_srgb<S: Simd>(code: Lanes<S>) -> Lanes<S> {
    let [a, b, c, d, e] = DECODING_FIT;
    let curve = code
        .mul_add(e, d)
        .mul_add(code, c)
        .mul_add(code, b)
        .mul_add(code, a);
    code.simd_lt(SRGB_KNEE * SRGB_SLOPE)
        .select(code * (1.0 / SRGB_SLOPE), curve)
}

/// Spills what one channel cannot show into the others. No channel is below 0.
#[inline(always)]
pub(crate) fn burn<S: Simd>(light: Rgb<S>) -> Rgb<S> {
    let spilt = light.brightest().max(1.0).mul_sub(SPILL, SPILL);
    channels!(|light| (light + spilt).min(1.0))
}

#[inline(always)]
pub(crate) fn on_phosphor<S: Simd>(light: Rgb<S>, phosphor: Vec4) -> Rgb<S> {
    if phosphor.w == 0.0 {
        return light;
    }
    let [red, green, blue] = PHOSPHOR_WEIGHTS;
    let strength = light
        .red
        .mul_add(red, light.green.mul_add(green, light.blue * blue));
    Rgb::splat(strength.simd, phosphor.truncate()) * strength
}

/// A colour from the 16-bit floats in two entries of a list's data. They are finite, and not
/// negative.
#[inline(always)]
pub(crate) fn unpack_color(low: f32, high: f32) -> Vec4 {
    /// Between the two formats' exponents.
    const REBIAS: f32 = (1_u128 << 112) as f32;
    const EXTRA_BITS: u32 = 13;
    let [red, green, blue, alpha]: [u16; 4] = bytemuck::cast([low, high]);
    let widened = |half: u16| f32::from_bits(u32::from(half) << EXTRA_BITS);
    Vec4::new(widened(red), widened(green), widened(blue), widened(alpha)) * REBIAS
}

/// What a scene is blended in, and all that goes into converting to it.
#[derive(Clone, Copy)]
pub(crate) struct Blending {
    pub(crate) space: Space,
    pub(crate) phosphor: Vec4,
}

impl Blending {
    /// A linear, premultiplied colour in the scene's space.
    #[inline(always)]
    pub(crate) fn color<S: Simd>(self, color: Rgba<S>) -> Rgba<S> {
        let Rgba { rgb, alpha } = color;
        match self.space {
            Space::Linear => color,
            Space::Plain => {
                let weight = alpha.simd_gt(0.0).select(alpha, splat(alpha.simd, 1.0));
                let straight = rgb * (1.0 / weight);
                channels!(|straight| encode_srgb(saturate(straight)) * weight).with_alpha(alpha)
            }
            Space::Imitation => {
                let burnt = burn(on_phosphor(rgb, self.phosphor));
                let code = channels!(|burnt| encode_srgb(burnt));
                let dimming = 1.0 - (1.0 - alpha).max(0.0).sqrt();
                code.with_alpha(dimming.max(code.brightest() * IMITATED_HIDING))
            }
        }
    }

    /// The same for one colour.
    #[inline(always)]
    pub(crate) fn one_color<S: Simd>(self, simd: S, color: Vec4) -> Vec4 {
        match self.space {
            Space::Linear => color,
            _ => self.color(Rgba::splat(simd, color)).first(),
        }
    }

    /// A colour that multiplies one which is already in the scene's space.
    #[inline(always)]
    pub(crate) fn tint<S: Simd>(self, simd: S, tint: Vec4) -> Vec4 {
        match self.space {
            Space::Imitation => tint.map(f32::sqrt),
            _ => self.one_color(simd, tint),
        }
    }

    /// A texel, which is stored as premultiplied sRGB, in the scene's space.
    #[inline(always)]
    pub(crate) fn texel<S: Simd>(self, texel: Rgba<S>) -> Rgba<S> {
        if self.space == Space::Plain {
            return texel;
        }
        let weight = texel
            .alpha
            .max(texel.rgb.brightest())
            .max(LEAST_TEXEL_ALPHA);
        let straight = texel.rgb * (1.0 / weight);
        let light = channels!(|straight| decode_srgb(straight)) * weight;
        self.color(light.with_alpha(texel.alpha))
    }
}

/// Of what is matte, only the light beyond white glows.
#[inline(always)]
pub(crate) fn dulled<S: Simd>(color: Rgba<S>) -> Rgba<S> {
    let Rgba { rgb, alpha } = color;
    channels!(|rgb| (rgb - alpha).max(0.0)).with_alpha(alpha)
}

/// Blended as sRGB values, a half-covered pixel would give only a fifth of the light.
#[inline(always)]
pub(crate) fn imitate<S: Simd>(space: Space, coverage: Lanes<S>) -> Lanes<S> {
    match space {
        Space::Imitation => coverage.max(0.0).sqrt(),
        Space::Linear | Space::Plain => coverage,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::{Isa, with_simd};
    use beamline_draw::Color;

    #[test]
    fn every_code_is_decoded_and_encoded_as_the_standard_says() {
        for code in 0..=255 {
            let [light, ..] = Color::rgb(code, 0, 0).to_linear();
            let share = f32::from(code) / 255.0;
            let [encoded, round_trip] = with_simd!(Isa::best(), simd => [
                encode_srgb(splat(simd, light))[0],
                encode_srgb(decode_srgb(splat(simd, share)))[0],
            ]);
            assert!((encoded - share).abs() < 0.17 / 255.0, "{code}");
            assert!((round_trip - encoded).abs() < 0.06 / 255.0, "{code}");
        }
    }
}
