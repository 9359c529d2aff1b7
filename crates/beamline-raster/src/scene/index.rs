//! Which bands each quad of a list reaches.
//!
//! A band finds its quads by looking through all of these, sixteen at a time. That is quicker than
//! sorting them into bins on one thread, and takes four bytes a quad however tall they are.

use super::layer::BAND;
use super::sources::Sources;
use crate::error::Result;
use beamline_draw::raw::{Command, Kind, Plan, Primitive};
use beamline_draw::{DrawList, Rect};
use beamline_shaders::constants::{FILL, RAMP};
use fearless_simd::i16x16;
use fearless_simd::prelude::*;

/// How many quads are looked at at once.
pub(super) const STRIDE: usize = 16;
/// Room for a busy frame, so that the first explosion does not allocate.
const RESERVED_QUADS: usize = 1 << 16;
const RESERVED_STEPS: usize = 1 << 10;

pub(crate) struct Index {
    pub(super) steps: Vec<Step>,
    /// The first and last band of each quad. Each step's are a whole number of strides.
    firsts: Vec<[i16; STRIDE]>,
    lasts: Vec<[i16; STRIDE]>,
}

/// A command of the list.
pub(super) struct Step {
    pub(super) command: Command,
    /// Which of the list's sheets has it.
    pub(super) sheet: usize,
    /// Where its quads start in the index, in strides.
    pub(super) start: usize,
    pub(super) bands: Bands,
}

/// A range of bands, with its last.
#[derive(Clone, Copy)]
pub(super) struct Bands {
    first: i16,
    last: i16,
}

impl Bands {
    const NONE: Self = Self {
        first: i16::MAX,
        last: -1,
    };
    const ALL: Self = Self {
        first: 0,
        last: i16::MAX,
    };

    /// Those with the middle of a pixel between these heights, and maybe one more.
    #[inline]
    fn between(top: f32, bottom: f32) -> Self {
        let band = |y: f32| (y * (1.0 / BAND as f32)) as i16;
        Self {
            first: band(top + 0.49),
            last: band(bottom - 0.49),
        }
    }

    pub(super) fn contains(self, band: usize) -> bool {
        (self.first..=self.last).contains(&(band as i16))
    }
}

impl Index {
    pub(crate) fn new() -> Self {
        Self {
            steps: Vec::with_capacity(RESERVED_STEPS),
            firsts: Vec::with_capacity(RESERVED_QUADS / STRIDE),
            lasts: Vec::with_capacity(RESERVED_QUADS / STRIDE),
        }
    }

    /// Indexes a list that has no instances. Fails if it draws with anything that `sources` lacks.
    pub(crate) fn build(&mut self, list: &DrawList, sources: Sources, plan: &Plan) -> Result<()> {
        self.steps.clear();
        self.firsts.clear();
        self.lasts.clear();
        for (number, sheet) in list.sheets().enumerate() {
            for command in sheet.commands() {
                let start = self.firsts.len();
                let mut bands = Bands::ALL;
                if let Command::Draw { kind, quads, clip } = &command {
                    sources.check(kind)?;
                    let quads = &sheet.primitives()[quads.start as usize..quads.end as usize];
                    bands = self.add(quads, kind, *clip, list.data(), plan);
                }
                self.steps.push(Step {
                    command,
                    sheet: number,
                    start,
                    bands,
                });
            }
        }
        Ok(())
    }

    /// Gives the bands that any of them reaches.
    fn add(
        &mut self,
        quads: &[Primitive],
        kind: &Kind,
        clip: Rect,
        data: &[[f32; 4]],
        plan: &Plan,
    ) -> Bands {
        let fringe = if plan.halo > 0.0 {
            plan.halo_radius
        } else {
            RAMP
        };
        let mut all = Bands::NONE;
        for quads in quads.chunks(STRIDE) {
            let mut firsts = [Bands::NONE.first; STRIDE];
            let mut lasts = [Bands::NONE.last; STRIDE];
            for (place, quad) in quads.iter().enumerate() {
                let reach = reach_of(quad, kind, data, fringe);
                if reach.overlaps(&clip) {
                    let bands = Bands::between(reach.min.y, reach.max.y);
                    firsts[place] = bands.first;
                    lasts[place] = bands.last;
                    all.first = all.first.min(bands.first);
                    all.last = all.last.max(bands.last);
                }
            }
            self.firsts.push(firsts);
            self.lasts.push(lasts);
        }
        all
    }

    /// The bands that any quad reaches.
    pub(crate) fn reach(&self, count: usize) -> std::ops::Range<usize> {
        let draws = self
            .steps
            .iter()
            .filter(|step| matches!(step.command, Command::Draw { .. }));
        let first = draws
            .clone()
            .map(|step| step.bands.first)
            .min()
            .unwrap_or(0);
        let last = draws.map(|step| step.bands.last).max().unwrap_or(-1);
        let within = |band: i32| (band.max(0) as usize).min(count);
        let end = within(i32::from(last) + 1);
        within(first.into()).min(end)..end
    }

    /// Whether a band may have a quad with a texture, as every matte one has.
    pub(crate) fn has_textures_in(&self, band: usize) -> bool {
        let mut steps = self.steps.iter().filter(|step| step.bands.contains(band));
        steps.any(|step| matches!(&step.command, Command::Draw { kind, .. } if !kind.textures().is_empty()))
    }

    /// A bit for each quad of a stride that reaches `band`.
    #[inline(always)]
    pub(super) fn reaching<S: Simd>(&self, simd: S, stride: usize, band: usize) -> u64 {
        let firsts = i16x16::load_array_ref(simd, &self.firsts[stride]);
        let lasts = i16x16::load_array_ref(simd, &self.lasts[stride]);
        (firsts.simd_le(band as i16) & lasts.simd_ge(band as i16)).to_bitmask()
    }
}

/// All that a quad may touch. A stroke reaches `fringe` beyond its edge.
#[inline]
fn reach_of(quad: &Primitive, kind: &Kind, data: &[[f32; 4]], fringe: f32) -> Rect {
    let entries = &data[quad.detail as usize..];
    if kind.is_mesh() {
        let corners = entries[..8].iter().step_by(2);
        return corners.fold(Rect::EMPTY, |reach, &[x, y, ..]| {
            reach.including([x, y].into())
        });
    }
    let ends = Rect {
        min: quad.a.min(quad.b),
        max: quad.a.max(quad.b),
    };
    if quad.flags & FILL != 0 {
        return ends;
    }
    let [_, _, width, _] = entries[0];
    ends.grown(width.max(1.0) * 0.5 + fringe)
}
