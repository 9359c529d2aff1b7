//! A game's own shader, through its twin, as in `paint.wgsl`.

use crate::lanes::{LANES, Lanes, Rgb, Rgba, splat};
use beamline_draw::ShaderInput;
use beamline_draw::raw::ShaderTwin;
use beamline_shaders::constants::beamline_most_light as MOST_LIGHT;
use fearless_simd::prelude::*;
use glam::{Vec2, Vec4};

/// A twin, with all of its input that is the same over a quad.
pub(super) struct Twin<'a> {
    pub(super) function: ShaderTwin,
    pub(super) input: ShaderInput<'a>,
}

impl Twin<'_> {
    /// The linear light of `count` pixels from `first` on, times `tint`. Any others are clear.
    #[inline(always)]
    pub(super) fn shade<S: Simd>(
        &mut self,
        first: Vec2,
        count: usize,
        [u, v]: [Lanes<S>; 2],
        tint: Rgba<S>,
    ) -> Rgba<S> {
        let simd = u.simd;
        let (u, v) = (u.to_array(), v.to_array());
        let mut planes = [[0.0; LANES]; 4];
        for lane in 0..count.min(LANES) {
            self.input.uv = Vec2::new(u[lane], v[lane]);
            self.input.pixel = first + Vec2::X * lane as f32;
            let light: Vec4 = (self.function)(&self.input);
            for (plane, value) in planes.iter_mut().zip(light.to_array()) {
                plane[lane] = value;
            }
        }
        let [red, green, blue, alpha] = planes;
        let rgb = Rgb {
            red: bounded(Lanes::load_array(simd, red) * tint.rgb.red, MOST_LIGHT),
            green: bounded(Lanes::load_array(simd, green) * tint.rgb.green, MOST_LIGHT),
            blue: bounded(Lanes::load_array(simd, blue) * tint.rgb.blue, MOST_LIGHT),
        };
        rgb.with_alpha(bounded(Lanes::load_array(simd, alpha) * tint.alpha, 1.0))
    }
}

/// This also turns NaN into 0.
#[inline(always)]
fn bounded<S: Simd>(value: Lanes<S>, most: f32) -> Lanes<S> {
    value
        .simd_gt(0.0)
        .select(value.min(most), splat(value.simd, 0.0))
}
