//! Following a list's commands for one band.

use super::fills::Filler;
use super::index::{Index, STRIDE, Step};
use super::layer::{Area, BAND, Layer, left_of};
use super::meshes::{Brush, Coat};
use super::paints::Twin;
use super::sources::Sources;
use super::strokes::{Segment, Style};
use super::windings::Windings;
use crate::lanes::{LANES, apart, splat};
use crate::light::Blending;
use beamline_draw::DrawList;
use beamline_draw::raw::{
    Command, Kind, Lookup, MAX_GROUP_DEPTH, Plan, Primitive, ShaderTwin, Texels, shader_input,
};
use beamline_shaders::constants::{FILL, FIRST_LOOKUP, MATTE, PAINT_VALUES, SECOND_LOOKUP};
use fearless_simd::prelude::*;
use std::ops::Range;

/// All that one scene is drawn from.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    /// It has no instances.
    pub(crate) list: &'a DrawList,
    pub(crate) sources: Sources<'a>,
    /// Whether only the light that glows is drawn.
    pub(crate) is_glow_only: bool,
    pub(crate) index: &'a Index,
    pub(crate) plan: &'a Plan,
}

/// One command's quads, in one band.
struct Run<'a> {
    /// All the sheet's.
    primitives: &'a [Primitive],
    quads: Range<usize>,
    /// Where they start in the index.
    start: usize,
    band: usize,
    clip: Area,
}

/// Runs `$body` with `$quad` as the number of each quad of a run that reaches its band.
macro_rules! for_each_quad {
    ($simd:ident, $index:expr, $run:ident, $quad:ident => $body:expr) => {
        for stride in 0..$run.quads.len().div_ceil(STRIDE) {
            let mut reaching = $index.reaching($simd, $run.start + stride, $run.band);
            while reaching != 0 {
                let $quad = $run.quads.start + stride * STRIDE + reaching.trailing_zeros() as usize;
                reaching &= reaching - 1;
                $body
            }
        }
    };
}

impl Scene<'_> {
    /// Draws a band over what the first layer holds. There is another for each depth of group.
    #[inline(never)]
    pub(crate) fn paint<S: Simd>(&self, simd: S, band: usize, layers: &mut [Layer]) {
        apart!(simd, self.follow_steps(simd, band, layers));
    }

    #[inline(always)]
    fn follow_steps<S: Simd>(&self, simd: S, band: usize, layers: &mut [Layer]) {
        let top = (band * BAND) as f32;
        let mut depth = 0;
        let mut areas = [None; MAX_GROUP_DEPTH + 1];
        for step in &self.index.steps {
            if !step.bands.contains(band) {
                continue;
            }
            match step.command {
                Command::Draw { .. } => self.draw(simd, step, band, &mut layers[depth]),
                Command::Push(area) => {
                    let area = Area::of(area, top);
                    depth += 1;
                    areas[depth] = Some(area);
                    layers[depth].planes().clear(area);
                }
                Command::Pop(_) | Command::PopAsMask => {
                    if let (Some(area), [.., parent, group]) = (areas[depth], &mut layers[..=depth])
                    {
                        apart!(simd, self.lay(simd, &step.command, area, group, parent));
                        depth -= 1;
                    }
                }
                Command::Shape { .. } => {}
            }
        }
    }

    #[inline(always)]
    fn draw<S: Simd>(&self, simd: S, step: &Step, band: usize, layer: &mut Layer) {
        let (Command::Draw { kind, quads, clip }, Some(sheet)) =
            (&step.command, self.list.sheets().nth(step.sheet))
        else {
            return;
        };
        let run = &Run {
            primitives: sheet.primitives(),
            quads: quads.start as usize..quads.end as usize,
            start: step.start,
            band,
            clip: Area::of(*clip, (band * BAND) as f32),
        };
        if kind.is_mesh() {
            apart!(simd, self.draw_meshes(simd, run, kind, layer));
        } else {
            apart!(simd, self.draw_shapes(simd, run, layer));
        }
    }

    fn blending(&self) -> Blending {
        Blending {
            space: self.plan.space,
            phosphor: self.plan.phosphor,
        }
    }

    #[inline(always)]
    fn draw_shapes<S: Simd>(&self, simd: S, run: &Run, layer: &mut Layer) {
        let blending = self.blending();
        let data = self.list.data();
        let top = (run.band * BAND) as f32;
        let planes = &mut layer.planes();
        let mut filler = Filler {
            data,
            blending,
            top,
            clip: run.clip,
            windings: Windings::new(simd),
        };
        let mut style = Style::NONE;
        for_each_quad!(simd, self.index, run, number => {
            let quad = &run.primitives[number];
            if quad.flags & FILL != 0 {
                filler.draw(simd, quad, planes);
            } else {
                if !style.is_that_of(quad) {
                    style = Style::new(simd, quad, data, blending, self.plan);
                }
                let segment = Segment::new(run.primitives, number, top);
                segment.draw(simd, &style, blending.space, run.clip, planes);
            }
        });
    }

    #[inline(always)]
    fn draw_meshes<S: Simd>(&self, simd: S, run: &Run, kind: &Kind, layer: &mut Layer) {
        // The index has checked that these are there.
        let texels = [0, 1].map(|place| self.sources.texels(*kind.textures().get(place)?).ok());
        let twin = match kind {
            Kind::Shaded(shader, _) => self.sources.twin(*shader).ok(),
            _ => None,
        };
        let planes = &mut layer.planes();
        for_each_quad!(simd, self.index, run, number => {
            let quad = &run.primitives[number];
            let entries = &self.list.data()[quad.detail as usize..];
            let mut brush = Brush {
                coat: self.coat(texels, twin, entries).unwrap_or(Coat::Bare),
                is_dulled: self.is_glow_only && quad.flags & MATTE != 0,
                blending: self.blending(),
                top: (run.band * BAND) as f32,
                clip: run.clip,
            };
            brush.draw(simd, entries, planes);
        });
    }

    #[inline(always)]
    fn coat<'t>(
        &self,
        [first, second]: [Option<Texels<'t>>; 2],
        twin: Option<ShaderTwin>,
        entries: &[[f32; 4]],
    ) -> Option<Coat<'t>> {
        let first = first?.reader(Lookup::read(&entries[FIRST_LOOKUP as usize..]))?;
        let Some(function) = twin else {
            return Some(Coat::Texture(first));
        };
        let second = second?.reader(Lookup::read(&entries[SECOND_LOOKUP as usize..]))?;
        let values = entries[PAINT_VALUES as usize..]
            .as_flattened()
            .first_chunk()?;
        let input = shader_input([first, second], self.plan.backdrop.time, *values);
        Some(Coat::Paint(Twin { function, input }))
    }

    /// Applies a group to its parent, as the command that ends it says.
    #[inline(always)]
    fn lay<S: Simd>(
        &self,
        simd: S,
        end: &Command,
        area: Area,
        group: &mut Layer,
        parent: &mut Layer,
    ) {
        let group = group.planes();
        let mut parent = parent.planes();
        for row in area.rows() {
            for x in (area.left..area.right).step_by(LANES) {
                let at = group.start_of(row) + x;
                let inside = left_of(simd, x, area.right);
                let color = group.get(simd, at);
                if let Command::Pop(opacity) = *end {
                    parent.blend(self.plan.space, at, color * (inside * opacity));
                } else {
                    let kept = inside.simd_gt(0.0).select(color.alpha, splat(simd, 1.0));
                    parent.set(at, parent.get(simd, at) * kept);
                }
            }
        }
    }
}
