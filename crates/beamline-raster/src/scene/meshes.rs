//! Triangles, with or without a texture, as a GPU fills them: a pixel is in or out by its middle,
//! and one on an edge that two share goes to exactly one.

use super::layer::{Area, BAND, Planes, left_of};
use super::paints::Twin;
use super::textures::sample;
use crate::lanes::{LANES, Rgba, counting};
use crate::light::{Blending, dulled};
use beamline_draw::raw::Reader;
use fearless_simd::prelude::*;
use glam::{DVec2, Vec2, Vec4};

/// A GPU moves each corner to the nearest of this many places across a pixel.
const SUBPIXELS: f64 = 256.0;
/// A quad whose last corner is this near to completing a parallelogram is drawn as one.
const NEAR_PIXELS: f64 = 2.0 / SUBPIXELS;
const NEAR_UV: f32 = 1e-6;

/// What colours a quad, besides its corners.
pub(super) enum Coat<'a> {
    Bare,
    Texture(Reader<'a>),
    Paint(Twin<'a>),
}

/// How one quad is drawn in one band.
pub(super) struct Brush<'a> {
    pub(super) coat: Coat<'a>,
    /// Whether it is matte, and only the light that glows is being drawn.
    pub(super) is_dulled: bool,
    pub(super) blending: Blending,
    /// The band's first row.
    pub(super) top: f32,
    pub(super) clip: Area,
}

#[derive(Clone, Copy)]
struct Corner {
    /// In the band. Double precision, because it may be millions of pixels away.
    at: DVec2,
    shade: Shade,
}

/// What varies over a triangle.
#[derive(Clone, Copy)]
struct Shade {
    uv: Vec2,
    color: Vec4,
}

impl Shade {
    #[inline(always)]
    fn plus(self, other: Self, times: f64) -> Self {
        Self {
            uv: self.uv + other.uv * times as f32,
            color: self.color + other.color * times as f32,
        }
    }
}

impl Brush<'_> {
    /// Draws the quad at the start of `entries`: two triangles that share its middle two corners.
    #[inline(always)]
    pub(super) fn draw<S: Simd>(&mut self, simd: S, entries: &[[f32; 4]], planes: &mut Planes) {
        let a = self.corner(simd, entries[0], entries[1]);
        let b = self.corner(simd, entries[2], entries[3]);
        let c = self.corner(simd, entries[4], entries[5]);
        let d = self.corner(simd, entries[6], entries[7]);
        let is_sprite = (a.at + d.at).abs_diff_eq(b.at + c.at, NEAR_PIXELS)
            && (a.shade.uv + d.shade.uv).abs_diff_eq(b.shade.uv + c.shade.uv, NEAR_UV)
            && a.shade.color + d.shade.color == b.shade.color + c.shade.color;
        let parts: &[([Corner; 3], &[DVec2])] = if is_sprite {
            &[([a, b, c], &[a.at, b.at, d.at, c.at])]
        } else {
            &[
                ([a, b, c], &[a.at, b.at, c.at]),
                ([c, b, d], &[c.at, b.at, d.at]),
            ]
        };
        for (triangle, outline) in parts {
            self.fill(simd, triangle, outline, planes);
        }
    }

    #[inline(always)]
    fn corner<S: Simd>(&self, simd: S, [x, y, u, v]: [f32; 4], color: [f32; 4]) -> Corner {
        let snapped = (Vec2::new(x, y).as_dvec2() * SUBPIXELS + 0.5).floor() / SUBPIXELS;
        let color = match self.coat {
            Coat::Bare => self.blending.one_color(simd, color.into()),
            Coat::Texture(_) => self.blending.tint(simd, color.into()),
            Coat::Paint(_) => color.into(),
        };
        Corner {
            at: snapped - DVec2::new(0.0, self.top.into()),
            shade: Shade {
                uv: Vec2::new(u, v),
                color,
            },
        }
    }

    /// Fills a convex outline, shaded as the plane of `triangle`.
    #[inline(always)]
    fn fill<S: Simd>(
        &mut self,
        simd: S,
        triangle: &[Corner; 3],
        outline: &[DVec2],
        planes: &mut Planes,
    ) {
        let [origin, first, second] = triangle;
        let (along_first, along_second) = (first.at - origin.at, second.at - origin.at);
        let per_area = 1.0 / along_first.perp_dot(along_second);
        if !per_area.is_finite() {
            return;
        }
        let to_first = first.shade.plus(origin.shade, -1.0);
        let to_second = second.shade.plus(origin.shade, -1.0);
        let moved = |from: Shade, by: DVec2| {
            from.plus(to_first, by.perp_dot(along_second) * per_area)
                .plus(to_second, along_first.perp_dot(by) * per_area)
        };
        let none = Shade {
            uv: Vec2::ZERO,
            color: Vec4::ZERO,
        };
        let per_pixel = moved(none, DVec2::X);

        let per_row = moved(none, DVec2::Y);
        let spans = spans(outline, self.clip);
        let Some(first) = self.clip.rows().find(|&row| spans[row].0 < spans[row].1) else {
            return;
        };
        // Measured from a pixel that is inside, single precision is enough.
        let anchor = DVec2::new(spans[first].0 as f64, first as f64);
        let at_anchor = moved(origin.shade, anchor + 0.5 - origin.at);

        for (row, &(left, right)) in (first..).zip(&spans[first..self.clip.bottom]) {
            let start = at_anchor
                .plus(per_row, row as f64 - anchor.y)
                .plus(per_pixel, left as f64 - anchor.x);
            let (left, right) = (left as usize, right as usize);
            let mut x = left;
            while x < right {
                let steps = counting(simd, (x - left) as i32 as f32);
                let inside = left_of(simd, x, right);
                // Beyond the outline a steep plane may reach any number.
                let steps = steps * inside;
                let mut color = Rgba::splat(simd, per_pixel.color)
                    .mul_add(steps, Rgba::splat(simd, start.color));
                let u = steps.mul_add(per_pixel.uv.x, start.uv.x);
                let v = steps.mul_add(per_pixel.uv.y, start.uv.y);
                match &mut self.coat {
                    Coat::Bare => {}
                    Coat::Texture(reader) => {
                        color = self.blending.texel(sample(reader, u, v)).tinted(color)
                    }
                    Coat::Paint(twin) => {
                        let first = Vec2::new(x as f32, self.top + row as f32) + 0.5;
                        color = self
                            .blending
                            .color(twin.shade(first, right - x, [u, v], color));
                    }
                }
                // Only light is dulled, so the scene's space is linear.
                if self.is_dulled {
                    color = dulled(color);
                }
                let at = planes.start_of(row) + x;
                planes.blend(self.blending.space, at, color * inside);
                x += LANES;
            }
        }
    }
}

/// For each row, the first pixel that is inside a convex outline, and the one after the last.
#[inline(always)]
fn spans(outline: &[DVec2], clip: Area) -> [(u32, u32); BAND] {
    let mut spans = [(u32::MAX, 0); BAND];
    let mut from = outline[outline.len() - 1];
    for &to in outline {
        // Always from the top, so that two triangles find the very same crossings.
        let (high, low) = if from.y < to.y {
            (from, to)
        } else {
            (to, from)
        };
        from = to;
        let slope = (low.x - high.x) / (low.y - high.y);
        let first = first_beyond(high.y, clip.top, clip.bottom);
        for row in first..first_beyond(low.y, clip.top, clip.bottom) {
            let x = high.x + (f64::from(row) + 0.5 - high.y) * slope;
            let pixel = first_beyond(x, clip.left, clip.right);
            let (left, right) = &mut spans[row as usize];
            *left = pixel.min(*left);
            *right = pixel.max(*right);
        }
    }
    spans
}

/// The first pixel from `least` to `most` whose middle is not before `place`.
#[inline(always)]
fn first_beyond(place: f64, least: usize, most: usize) -> u32 {
    ((place - 0.5).ceil() as u32)
        .max(least as u32)
        .min(most as u32)
}
