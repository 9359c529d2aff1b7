//! Colour as light.

use beamline_sim::Interpolate;
use glam::{Vec4, vec4};
use half::f16;
use half::slice::HalfFloatSliceExt;

/// The brightest light that is stored. Many such layers still add up within a 16-bit float.
const MAX_LIGHT: f32 = 256.0;
/// Stands in for an alpha of 0 in a division.
const LEAST_ALPHA: f32 = 1e-12;

/// Light that is added, and how much of what lies behind is hidden.
///
/// It is kept linear and premultiplied. Alpha and additive blending are then one operation, and
/// shapes of both kinds keep their order within a single draw call.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
pub struct Color(Vec4);

impl Color {
    /// Draws nothing.
    pub const CLEAR: Self = Self(Vec4::ZERO);
    /// Opaque black.
    pub const BLACK: Self = Self::hex(0x000000);
    /// Opaque white.
    pub const WHITE: Self = Self::hex(0xffffff);

    /// An opaque sRGB colour, written as on the web: `0xff8000`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self::rgb(red, green, blue)
    }

    /// An opaque sRGB colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self(vec4(
            LINEAR[red as usize],
            LINEAR[green as usize],
            LINEAR[blue as usize],
            1.0,
        ))
    }

    /// This colour with its opacity multiplied by `alpha`, from 0 to 1.
    #[must_use]
    pub const fn alpha(self, alpha: f32) -> Self {
        let alpha = alpha.clamp(0.0, 1.0);
        self.scaled(alpha, alpha)
    }

    /// This colour with its light multiplied by `factor`. Above 1 it burns toward white and glows
    /// more.
    #[must_use]
    pub const fn intensity(self, factor: f32) -> Self {
        self.scaled(factor, 1.0)
    }

    /// This colour as pure light, which adds to what is behind it and hides nothing.
    #[must_use]
    pub const fn additive(self) -> Self {
        self.scaled(1.0, 0.0)
    }

    const fn scaled(self, light: f32, opacity: f32) -> Self {
        let [red, green, blue, alpha] = self.0.to_array();
        Self(vec4(
            red * light,
            green * light,
            blue * light,
            alpha * opacity,
        ))
    }

    /// The colour `amount` of the way to `other`, from 0 to 1.
    #[must_use]
    pub fn mix(self, other: Self, amount: f32) -> Self {
        Self(self.0 + (other.0 - self.0) * amount.clamp(0.0, 1.0))
    }

    /// Linear, premultiplied red, green, blue and alpha. NaN becomes 0, since bloom would spread it
    /// over the screen.
    #[inline]
    pub fn to_linear(self) -> [f32; 4] {
        let positive = Vec4::select(self.0.cmpgt(Vec4::ZERO), self.0, Vec4::ZERO);
        positive
            .min(vec4(MAX_LIGHT, MAX_LIGHT, MAX_LIGHT, 1.0))
            .to_array()
    }

    pub(crate) fn from_linear(channels: [f32; 4]) -> Self {
        Self(channels.into())
    }

    /// sRGB-encoded and not premultiplied, as gradients are mixed in a browser. Additive light
    /// counts as opaque.
    pub(crate) fn to_straight_srgb(self) -> [f32; 4] {
        let [red, green, blue, alpha] = self.to_linear();
        let is_additive = alpha == 0.0 && red + green + blue > 0.0;
        let alpha = if is_additive { 1.0 } else { alpha };
        let straight = |light: f32| encode(light / alpha.max(LEAST_ALPHA)).min(1.0);
        [straight(red), straight(green), straight(blue), alpha]
    }

    /// As 16-bit floats, in the bits of two entries of the data.
    #[inline]
    pub(crate) fn packed(self) -> [f32; 2] {
        let mut halves = [f16::ZERO; 4];
        halves.convert_from_f32_slice(&self.to_linear());
        bytemuck::cast(halves.map(f16::to_bits))
    }

    pub(crate) fn unpacked(entries: [f32; 2]) -> Self {
        let halves: [u16; 4] = bytemuck::cast(entries);
        Self::from_linear(halves.map(|bits| f16::from_bits(bits).to_f32()))
    }
}

impl Interpolate for Color {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        self.mix(*next, alpha)
    }
}

impl std::ops::Mul for Color {
    type Output = Self;

    /// One colour tinted by the other.
    fn mul(self, tint: Self) -> Self {
        Self(self.0 * tint.0)
    }
}

/// The light of each 8-bit sRGB code.
static LINEAR: [f32; 256] = {
    let mut table = [0.0; 256];
    let mut code = 0;
    while code < 256 {
        table[code] = decode(code as f64 / 255.0) as f32;
        code += 1;
    }
    table
};

/// From light to an sRGB value, by the standard's curve.
pub(crate) fn encode(light: f32) -> f32 {
    if light < 0.0031308 {
        light * 12.92
    } else {
        1.055 * light.powf(1.0 / 2.4) - 0.055
    }
}

/// The other way.
const fn decode(encoded: f64) -> f64 {
    if encoded <= 0.04045 {
        return encoded / 12.92;
    }
    // `powf` is not const. The power 2.4 is a square times that square's fifth root, which Newton's
    // method finds.
    let base = (encoded + 0.055) / 1.055;
    let square = base * base;
    let mut root = 1.0;
    let mut round = 0;
    while round < 16 {
        root = (4.0 * root + square / (root * root * root * root)) / 5.0;
        round += 1;
    }
    square * root
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_decode_by_the_srgb_curve() {
        for code in 11..=255 {
            let expected = ((f32::from(code) / 255.0 + 0.055) / 1.055).powf(2.4);
            assert!(
                (Color::rgb(code, 0, 0).to_linear()[0] - expected).abs() < 1e-6,
                "{code}"
            );
        }
    }

    #[test]
    fn nonsense_light_is_made_finite() {
        assert_eq!(
            Color::WHITE.intensity(f32::NAN).to_linear(),
            [0.0, 0.0, 0.0, 1.0]
        );
        assert_eq!(
            Color::hex(0xff0000).intensity(f32::INFINITY).to_linear(),
            [MAX_LIGHT, 0.0, 0.0, 1.0]
        );
        assert_eq!(Color::WHITE.alpha(f32::NAN).to_linear(), [0.0; 4]);
    }
}
