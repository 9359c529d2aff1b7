//! Round strokes, with coverage from distance, as in `strokes.wgsl`.

use super::layer::{Area, BAND, Planes};
use crate::lanes::{LANES, Lanes, Rgb, Rgba, counting, middles, saturate, splat, to_words};
use crate::light::{Blending, imitate, on_phosphor, unpack_color};
use beamline_draw::raw::{Plan, Primitive, Space};
use beamline_shaders::constants::{
    FAR_OUTSIDE, JOIN_AFTER, JOIN_BEFORE, LEAST_SINE, LOOP_END, LOOP_START, NO_JOIN, NO_LENGTH,
    NUMBER_SHIFT, PLAIN_RAMP, RAMP, SHADED, SLACK, TIE_BREAK,
};
use fearless_simd::prelude::*;
use glam::{Vec2, Vec3, Vec4};

/// A segment that rises less than this for each pixel of its length is taken to span its whole box
/// in every row.
const LEVEL: f32 = 1e-3;

/// All that segments with the same entries share.
pub(super) struct Style {
    /// Their first entry, and whether they have two.
    key: (u32, bool),
    half_width: f32,
    /// How far from the segment any light falls.
    reach: f32,
    halo: f32,
    per_halo_radius: f32,
    /// In the scene's space.
    color: Vec4,
    /// From the start to the end.
    color_change: Vec4,
    /// Where light is imitated: the hue of a halo, which a core that has burnt white has lost.
    hue: Vec3,
}

impl Style {
    pub(super) const NONE: Self = Self {
        key: (u32::MAX, false),
        half_width: 0.0,
        reach: 0.0,
        halo: 0.0,
        per_halo_radius: 0.0,
        color: Vec4::ZERO,
        color_change: Vec4::ZERO,
        hue: Vec3::ZERO,
    };

    #[inline(always)]
    pub(super) fn is_that_of(&self, segment: &Primitive) -> bool {
        self.key == (segment.detail, segment.flags & SHADED != 0)
    }

    #[inline(always)]
    pub(super) fn new<S: Simd>(
        simd: S,
        segment: &Primitive,
        data: &[[f32; 4]],
        blending: Blending,
        plan: &Plan,
    ) -> Self {
        let is_shaded = segment.flags & SHADED != 0;
        let [low, high, width, _] = data[segment.detail as usize];
        let [end_low, end_high, ..] = data[segment.detail as usize + usize::from(is_shaded)];
        // A line thinner than a pixel is drawn a pixel wide and fainter.
        let fade = width.min(1.0);
        let half_width = width.max(1.0) * 0.5;
        let start = unpack_color(low, high);
        let end = unpack_color(end_low, end_high);
        let beyond_white = start.max(end).truncate().max_element() * fade - 1.0;
        let halo = plan.halo * beyond_white.clamp(0.0, 1.0);
        let fringe = match blending.space {
            Space::Plain => PLAIN_RAMP,
            _ if halo > 0.0 => plan.halo_radius,
            _ => RAMP,
        };
        let mut hue = Vec3::ZERO;
        if blending.space == Space::Imitation && halo > 0.0 {
            let light = on_phosphor(Rgba::splat(simd, start + end).rgb, blending.phosphor);
            let light = Vec3::new(light.red[0], light.green[0], light.blue[0]);
            hue = (light / light.max_element().max(f32::MIN_POSITIVE)).map(f32::sqrt);
        }
        let color = blending.one_color(simd, start * fade);
        let end_color = if is_shaded {
            blending.one_color(simd, end * fade)
        } else {
            color
        };
        Self {
            key: (segment.detail, is_shaded),
            half_width,
            reach: half_width + fringe,
            halo,
            per_halo_radius: 1.0 / plan.halo_radius,
            color,
            color_change: end_color - color,
            hue,
        }
    }
}

/// A segment, in the coordinates of a band.
pub(super) struct Segment {
    start: Vec2,
    end: Vec2,
    heading: Heading,
    before: Join,
    after: Join,
}

#[derive(Clone, Copy)]
struct Heading {
    direction: Vec2,
    size: f32,
}

/// How one end meets its neighbour.
#[derive(Clone, Copy)]
struct Join {
    /// The slope of their bisector.
    slope: f32,
    /// The neighbour's length.
    reach: f32,
}

impl Heading {
    /// No length points along x, which makes a dot.
    #[inline(always)]
    fn of(span: Vec2) -> Self {
        let size = span.length();
        let direction = if size > NO_LENGTH {
            span / size
        } else {
            Vec2::X
        };
        Self { direction, size }
    }
}

impl Join {
    const NONE: Self = Self {
        slope: 0.0,
        reach: NO_JOIN,
    };

    #[inline(always)]
    fn new(arriving: Vec2, leaving: Vec2, neighbour: Heading) -> Self {
        let cosine = arriving.dot(leaving);
        let sine = arriving.perp_dot(leaving);
        // The tangent of half the turn, in the form that is accurate for that turn.
        let (rise, run) = if cosine > 0.0 {
            (sine, 1.0 + cosine)
        } else {
            (
                1.0 - cosine,
                if sine.abs() < LEAST_SINE {
                    LEAST_SINE
                } else {
                    sine
                },
            )
        };
        Self {
            slope: rise / run,
            reach: neighbour.size + SLACK,
        }
    }
}

impl Segment {
    /// The segment at `index`, for the band whose first row is `top`.
    #[inline(always)]
    pub(super) fn new(primitives: &[Primitive], index: usize, top: f32) -> Self {
        let Primitive { a, b, flags, .. } = primitives[index];
        let origin = Vec2::from(TIE_BREAK) + Vec2::new(0.0, top);
        let heading = Heading::of(b - a);
        let mut segment = Self {
            start: a - origin,
            end: b - origin,
            heading,
            before: Join::NONE,
            after: Join::NONE,
        };
        let around_loop = (flags >> NUMBER_SHIFT) as usize;
        if flags & (JOIN_BEFORE | LOOP_START) != 0 {
            let other = if flags & LOOP_START != 0 {
                index + around_loop
            } else {
                index - 1
            };
            let other = Heading::of(a - primitives[other].a);
            segment.before = Join::new(other.direction, heading.direction, other);
        }
        if flags & (JOIN_AFTER | LOOP_END) != 0 {
            let other = if flags & LOOP_END != 0 {
                index - around_loop
            } else {
                index + 1
            };
            let other = Heading::of(primitives[other].b - b);
            segment.after = Join::new(heading.direction, other.direction, other);
        }
        segment
    }

    #[inline(always)]
    pub(super) fn draw<S: Simd>(
        &self,
        simd: S,
        style: &Style,
        space: Space,
        clip: Area,
        planes: &mut Planes,
    ) {
        // Each space has a copy of the loop, in which it is a constant.
        match space {
            Space::Linear => self.draw_in(simd, style, Space::Linear, clip, planes),
            Space::Plain => self.draw_in(simd, style, Space::Plain, clip, planes),
            Space::Imitation => self.draw_in(simd, style, Space::Imitation, clip, planes),
        }
    }

    #[inline(always)]
    fn draw_in<S: Simd>(
        &self,
        simd: S,
        style: &Style,
        space: Space,
        clip: Area,
        planes: &mut Planes,
    ) {
        let least = self.start.min(self.end) - style.reach;
        let most = self.start.max(self.end) + style.reach;
        let row = |y: f32| ((y + 0.5) as i32).max(0) as usize;
        let rows = row(least.y).max(clip.top)..row(most.y).min(clip.bottom).min(BAND);
        let left = (least.x + 0.5).max(clip.left as i32 as f32);
        let right = (most.x + 0.5).min(clip.right as i32 as f32);
        let [lefts, rights] = self.spans(simd, style.reach, left, right);

        let Vec2 { x: cosine, y: sine } = self.heading.direction;
        let clip_right = splat(simd, clip.right as i32 as f32);
        for row in rows {
            let below = row as i32 as f32 + 0.5 - self.start.y;
            let start_of_row = planes.start_of(row);
            let mut x = lefts[row] as usize;
            while x < rights[row] as usize {
                let middles = middles(simd, x);
                let beside = middles - self.start.x;
                let ahead = beside.mul_add(cosine, below * sine);
                let aside = beside.mul_add(-sine, below * cosine);
                let (depth, along) = self.depth(style, ahead, aside, middles.simd_gt(clip_right));
                let color = self.light(style, space, depth, along);
                planes.blend(space, start_of_row + x, color);
                x += LANES;
            }
        }
    }

    /// For each row, the first pixel from `left` that is within `reach` of the segment's line, and
    /// the one after the last, up to `right`.
    #[inline(always)]
    fn spans<S: Simd>(&self, simd: S, reach: f32, left: f32, right: f32) -> [[u32; BAND]; 2] {
        let Vec2 { x: cosine, y: sine } = self.heading.direction;
        let (slope, half) = if sine.abs() < LEVEL {
            (0.0, f32::MAX)
        } else {
            let per_rise = 1.0 / sine;
            (cosine * per_rise, reach * per_rise.abs())
        };
        let mut spans = [[0; BAND]; 2];
        for first in (0..BAND).step_by(LANES) {
            let below = counting(simd, first as f32 + 0.5 - self.start.y);
            let middle = below.mul_add(slope, self.start.x + 0.5);
            let right = right.max(0.0);
            to_words((middle - half).max(left).min(right))
                .store_slice(&mut spans[0][first..][..LANES]);
            to_words((middle + half).max(left).min(right))
                .store_slice(&mut spans[1][first..][..LANES]);
        }
        spans
    }

    /// How far inside the stroke's edge pixels are, and how far along the segment.
    #[inline(always)]
    fn depth<S: Simd>(
        &self,
        style: &Style,
        ahead: Lanes<S>,
        aside: Lanes<S>,
        is_clipped: fearless_simd::mask32x8<S>,
    ) -> (Lanes<S>, Lanes<S>) {
        let size = self.heading.size;
        let along = ahead.max(0.0).min(size);
        let beyond = ahead - along;
        let distance = beyond.mul_add(beyond, aside * aside).sqrt();
        let mut is_left_out = is_clipped;
        if self.before.reach > 0.0 || self.after.reach > 0.0 {
            // Beyond a join's bisector the neighbour is at least as near, for as far as it reaches.
            let Self { before, after, .. } = self;
            is_left_out |= ahead.simd_lt(aside * before.slope) & along.simd_le(before.reach);
            is_left_out |=
                aside.mul_add(after.slope, ahead).simd_ge(size) & along.simd_ge(size - after.reach);
        }
        let depth = is_left_out.select(splat(ahead.simd, FAR_OUTSIDE), style.half_width - distance);
        (depth, along)
    }

    #[inline(always)]
    fn light<S: Simd>(
        &self,
        style: &Style,
        space: Space,
        depth: Lanes<S>,
        along: Lanes<S>,
    ) -> Rgba<S> {
        let simd = depth.simd;
        let mut color = Rgba::splat(simd, style.color);
        if let (_, true) = style.key {
            let share = along * (1.0 / self.heading.size.max(NO_LENGTH));
            color = Rgba::splat(simd, style.color_change).mul_add(share, color);
        }
        if space == Space::Plain {
            return color * saturate(depth + 0.5);
        }
        let mut coverage = ramp(depth);
        // Only a line that is thinner than a ramp has its far edge within reach.
        if style.half_width < RAMP {
            coverage -= ramp(depth - 2.0 * style.half_width);
        }
        let coverage = imitate(space, coverage);
        if style.halo == 0.0 {
            return color * coverage;
        }
        let near = saturate(depth.mul_add(style.per_halo_radius, 1.0));
        let halo = near * near * coverage.mul_add(-style.halo, style.halo);
        let rgb = match space {
            Space::Imitation => Rgb::splat(simd, style.hue)
                .mul_add(halo * color.rgb.brightest(), color.rgb * coverage),
            _ => color.rgb * (coverage + halo),
        };
        rgb.with_alpha(color.alpha * coverage)
    }
}

#[inline(always)]
fn ramp<S: Simd>(distance: Lanes<S>) -> Lanes<S> {
    let share = saturate(distance.mul_add(0.5 / RAMP, 0.5));
    share * share * share.mul_add(-2.0, 3.0)
}
