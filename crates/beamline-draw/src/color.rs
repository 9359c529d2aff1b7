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
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Color(Vec4);

impl Color {
    /// Draws nothing.
    pub const CLEAR: Self = Self(Vec4::ZERO);
    /// Opaque black.
    pub const BLACK: Self = Self::hex(0x000000);
    /// Opaque white.
    pub const WHITE: Self = Self::hex(0xffffff);

    /// An sRGB colour, written as on the web: `0xff8000`. A number above `0xffffff` has its opacity
    /// last, as in `0xff800080`. Such a number with no red looks like a shorter one, so it needs
    /// [`hex_alpha`](Self::hex_alpha).
    pub const fn hex(rgb: u32) -> Self {
        match rgb.to_be_bytes() {
            [0, red, green, blue] => Self::rgb(red, green, blue),
            _ => Self::hex_alpha(rgb),
        }
    }

    /// An sRGB colour with its opacity last: `0x0080ff80`.
    pub const fn hex_alpha(rgba: u32) -> Self {
        let [red, green, blue, alpha] = rgba.to_be_bytes();
        Self::rgba(red, green, blue, alpha)
    }

    /// An sRGB colour and its opacity.
    pub const fn rgba(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self::rgb(red, green, blue).alpha(alpha as f32 / 255.0)
    }

    /// An opaque colour of sRGB values from 0 to 1.
    pub const fn srgb(red: f32, green: f32, blue: f32) -> Self {
        const fn light(value: f32) -> f32 {
            decode(value.clamp(0.0, 1.0) as f64) as f32
        }
        Self::linear(light(red), light(green), light(blue))
    }

    /// An opaque colour of linear light, in which white is 1.
    pub const fn linear(red: f32, green: f32, blue: f32) -> Self {
        Self(vec4(red, green, blue, 1.0))
    }

    /// An opaque colour from a picker's wheel. The hue is in degrees from red, and goes round; the
    /// others are from 0 to 1.
    pub fn hsv(hue: f32, saturation: f32, value: f32) -> Self {
        let [red, green, blue] = [5.0, 3.0, 1.0].map(|shift| {
            let sixths = (shift + hue / 60.0).rem_euclid(6.0);
            let lack = sixths.min(4.0 - sixths).clamp(0.0, 1.0);
            value * (1.0 - saturation.clamp(0.0, 1.0) * lack)
        });
        Self::srgb(red, green, blue)
    }

    /// Its hue, saturation and value, as [`hsv`](Self::hsv) takes them.
    pub fn to_hsv(self) -> [f32; 3] {
        let [red, green, blue, _] = self.to_straight_srgb();
        let value = red.max(green).max(blue);
        let chroma = value - red.min(green).min(blue);
        if chroma == 0.0 {
            return [0.0, 0.0, value];
        }
        let sixths = if value == red {
            (green - blue) / chroma
        } else if value == green {
            (blue - red) / chroma + 2.0
        } else {
            (red - green) / chroma + 4.0
        };
        [sixths.rem_euclid(6.0) * 60.0, chroma / value, value]
    }

    /// As a pixel of an [`Image`](crate::Image). Light beyond white is cut off, and additive light
    /// is opaque.
    pub fn to_rgba(self) -> [u8; 4] {
        self.to_straight_srgb()
            .map(|value| (value * 255.0 + 0.5) as u8)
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
    fn eight_digits_end_in_the_opacity() {
        assert_eq!(Color::hex(0xff000080).to_rgba(), [255, 0, 0, 128]);
        assert_eq!(Color::hex(0x000080).to_rgba(), [0, 0, 128, 255]);
        assert_eq!(Color::hex_alpha(0x000080).to_rgba(), [0, 0, 0, 128]);
    }

    /// The values are those of Python's `colorsys`.
    #[test]
    fn hsv_goes_round_and_comes_back() {
        for (hsv, rgb) in [
            ([20.0, 1.0, 1.0], [255, 85, 0]),
            ([130.0, 0.6, 0.8], [82, 204, 102]),
            ([250.0, 0.35, 0.6], [108, 99, 153]),
            ([340.0, 0.9, 0.4], [102, 10, 41]),
        ] {
            let [hue, saturation, value] = hsv;
            let color = Color::hsv(hue - 720.0, saturation, value);
            assert_eq!(color.to_rgba()[..3], rgb);
            assert!(glam::Vec3::from(color.to_hsv()).abs_diff_eq(hsv.into(), 0.01));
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
