//! One band of the scene, or of a group in it.

use crate::error::Result;
use crate::lanes::{Aligned, LANES, Lanes, Rgb, Rgba, channels, load, middles, splat, store};
use beamline_draw::Rect;
use beamline_draw::raw::Space;
use fearless_simd::prelude::*;
use std::ops::Range;

/// The rows in a band.
pub(crate) const BAND: usize = 16;
/// The numbers in a cache line.
const LINE: usize = 16;

/// A plane for each channel. Each row has room for eight pixels to start at its last.
pub(crate) struct Layer {
    numbers: Aligned,
    stride: usize,
}

/// A layer, ready to be drawn on. Its rows count from the band's top.
pub(crate) struct Planes<'a> {
    pub(crate) channels: [&'a mut [f32]; 4],
    stride: usize,
}

/// Whole pixels of a band.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) top: usize,
    pub(super) bottom: usize,
}

impl Area {
    /// Those of a rectangle of whole pixels that are in the band from row `band_top`.
    #[inline(always)]
    pub(super) fn of(rect: Rect, band_top: f32) -> Self {
        let row = |y: f32| ((y - band_top) as i32).clamp(0, BAND as i32) as usize;
        Self {
            left: rect.min.x as u32 as usize,
            right: rect.max.x as u32 as usize,
            top: row(rect.min.y),
            bottom: row(rect.max.y),
        }
    }

    #[inline(always)]
    pub(super) fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            right: self.right.min(other.right),
            top: self.top.max(other.top),
            bottom: self.bottom.min(other.bottom),
        }
    }

    #[inline(always)]
    pub(super) fn rows(self) -> Range<usize> {
        self.top..self.bottom
    }
}

/// 1 for each of the eight pixels from `x` that is left of `right`, and 0 for the others.
#[inline(always)]
pub(super) fn left_of<S: Simd>(simd: S, x: usize, right: usize) -> Lanes<S> {
    let is_inside = middles(simd, x).simd_lt(right as i32 as f32);
    is_inside.select(splat(simd, 1.0), splat(simd, 0.0))
}

impl Layer {
    pub(crate) fn new(width: usize) -> Result<Self> {
        // An odd number of lines keeps the planes and rows from competing for a place in the cache.
        Self::with_stride(((width + LANES).div_ceil(LINE) | 1) * LINE)
    }

    /// A clear one of the same size.
    pub(crate) fn like(&self) -> Result<Self> {
        Self::with_stride(self.stride)
    }

    fn with_stride(stride: usize) -> Result<Self> {
        let numbers = Aligned::new(4 * BAND * stride)?;
        Ok(Self { numbers, stride })
    }

    pub(crate) fn clear(&mut self) {
        self.numbers.get_mut::<f32>().fill(0.0);
    }

    /// Whether its rows can be this long.
    pub(crate) fn fits(&self, width: usize) -> bool {
        width + LANES <= self.stride
    }

    #[inline(always)]
    pub(crate) fn planes(&mut self) -> Planes<'_> {
        let size = BAND * self.stride;
        let (red, rest) = self.numbers.get_mut().split_at_mut(size);
        let (green, rest) = rest.split_at_mut(size);
        let (blue, rest) = rest.split_at_mut(size);
        Planes {
            channels: [red, green, blue, &mut rest[..size]],
            stride: self.stride,
        }
    }
}

impl Planes<'_> {
    /// The same planes, in a form whose lengths the compiler knows to be equal. One check of bounds
    /// then does for all four.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Planes<'_> {
        let [red, green, blue, alpha] = &mut self.channels;
        let size = red.len();
        Planes {
            channels: [
                red,
                &mut green[..size],
                &mut blue[..size],
                &mut alpha[..size],
            ],
            stride: self.stride,
        }
    }

    /// Where a row starts in each plane.
    #[inline(always)]
    pub(crate) fn start_of(&self, row: usize) -> usize {
        row * self.stride
    }

    #[inline(always)]
    pub(crate) fn get<S: Simd>(&self, simd: S, at: usize) -> Rgba<S> {
        let [red, green, blue, alpha] = &self.channels;
        let rgb = Rgb {
            red: load(simd, red, at),
            green: load(simd, green, at),
            blue: load(simd, blue, at),
        };
        rgb.with_alpha(load(simd, alpha, at))
    }

    #[inline(always)]
    pub(crate) fn set<S: Simd>(&mut self, at: usize, color: Rgba<S>) {
        let [red, green, blue, alpha] = &mut self.channels;
        store(color.rgb.red, red, at);
        store(color.rgb.green, green, at);
        store(color.rgb.blue, blue, at);
        store(color.alpha, alpha, at);
    }

    /// Lays a premultiplied colour over eight pixels.
    #[inline(always)]
    pub(super) fn blend<S: Simd>(&mut self, space: Space, at: usize, color: Rgba<S>) {
        let mut sum = self
            .get(color.alpha.simd, at)
            .mul_add(1.0 - color.alpha, color);
        if space != Space::Linear {
            // A GPU blends sRGB values in a target that holds no more.
            let rgb = sum.rgb;
            sum.rgb = channels!(|rgb| rgb.min(1.0));
        }
        self.set(at, sum);
    }

    /// Clears at least this area.
    pub(super) fn clear(&mut self, area: Area) {
        for plane in &mut self.channels {
            for row in area.rows() {
                plane[row * self.stride..][area.left..area.right + LANES].fill(0.0);
            }
        }
    }
}
