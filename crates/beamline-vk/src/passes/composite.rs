//! The composite pass: the scene, the soft light and the look become each output's picture.
//!
//! It is the one full-size effect, so the usual look has a shader of its own that leaves out all
//! that only a picture tube needs.

use super::job::Job;
use super::layouts::PipelineLayouts;
use super::look::{Phosphor, within};
use super::pipeline::{Blend, Pipeline, PipelineMaker, Recipe};
use super::recorder::{Effect, Recorder};
use super::targets::Targets;
use crate::error::{Error, Result};
use crate::memory::{Load, RenderPasses};
use crate::present::encodes_srgb;
use ash::vk;
use beamline_draw::Color;
use bytemuck::{Pod, Zeroable};

/// About how many scan lines a picture has, whatever its height.
const SCAN_LINES: f32 = 300.0;
/// A line needs a row for its beam and one for its gap.
const MIN_ROWS_PER_LINE: f32 = 2.0;
/// How many times a second the grain changes, and after how many changes it repeats.
const GRAIN_RATE: f64 = 60.0;
const GRAIN_PERIOD: f64 = 65536.0;

/// As in `composite.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct CompositeParams {
    top: [f32; 4],
    bottom: [f32; 4],
    phosphor: Phosphor,
    vignette: f32,
    curvature: f32,
    scanlines: f32,
    line_density: f32,
    noise: f32,
    seed: f32,
    afterimage: f32,
    is_srgb: u32,
}

/// Pipelines for each format of output that has been seen.
#[derive(Default)]
pub(super) struct CompositePass(Vec<Pipelines>);

struct Pipelines {
    format: vk::Format,
    glow: Pipeline,
    tube: Pipeline,
    /// For a flat job that could not be drawn directly.
    unchanged: Pipeline,
}

impl CompositePass {
    /// Makes the pipelines for outputs of this format, unless they are there already.
    pub(super) fn prepare(
        &mut self,
        layouts: &PipelineLayouts,
        render_passes: &RenderPasses,
    ) -> Result<()> {
        let format = render_passes.format;
        if self.pipelines(format).is_some() {
            return Ok(());
        }
        let maker = PipelineMaker {
            shader: beamline_shaders::COMPOSITE,
            compiler: &layouts.compiler,
            layout: &layouts.effect,
            render_passes,
        };
        let make = |fragment| maker.make(Recipe::new(c"screen_vertex", fragment, Blend::Replace));
        self.0.push(Pipelines {
            format,
            glow: make(c"glow")?,
            tube: make(c"tube")?,
            unchanged: make(c"unchanged")?,
        });
        Ok(())
    }

    fn pipelines(&self, format: vk::Format) -> Option<&Pipelines> {
        self.0.iter().find(|pipelines| pipelines.format == format)
    }

    pub(super) fn record(&self, recorder: &Recorder, job: &Job, targets: &Targets) -> Result<()> {
        if job.direct_output().is_some() {
            return Ok(());
        }
        let from = match targets.afterimage_for(job) {
            Some(afterimage) => &afterimage.composite_sources,
            None if job.is_flat() => &targets.scene.descriptors,
            None => &targets.composite_sources,
        };
        for output in job.outputs() {
            let pipelines = self.pipelines(output.format()).ok_or(Error::WrongSize)?;
            let params = CompositeParams::of(job, output.format());
            let pipeline = if job.is_flat() {
                &pipelines.unchanged
            } else if params.needs_tube() {
                &pipelines.tube
            } else {
                &pipelines.glow
            };
            recorder.effect(&Effect {
                pipeline,
                from: Some(from),
                to: output,
                load: Load::Overwrite,
                params,
            });
        }
        Ok(())
    }
}

impl CompositeParams {
    fn of(job: &Job, format: vk::Format) -> Self {
        let look = job.list.look();
        let backdrop = job.list.backdrop();
        // A game's own backdrop has drawn its gradient already, if it wants one.
        let [top, bottom] = match backdrop.shader {
            Some(_) => [Color::CLEAR; 2],
            None => [backdrop.top, backdrop.bottom],
        };
        // A whole number, or the lines would beat against the rows.
        let rows_per_line = (job.list.size().y as f32 / SCAN_LINES).round();
        Self {
            top: top.to_linear().map(f32::sqrt),
            bottom: bottom.to_linear().map(f32::sqrt),
            phosphor: Phosphor::of(look),
            vignette: within(look.vignette, 1.0),
            curvature: within(look.curvature, 1.0),
            scanlines: within(look.scanlines, 1.0),
            line_density: 1.0 / rows_per_line.max(MIN_ROWS_PER_LINE),
            noise: within(look.noise, 1.0),
            seed: (job.list.time() * GRAIN_RATE).rem_euclid(GRAIN_PERIOD) as f32,
            afterimage: job.has_afterimage().into(),
            is_srgb: encodes_srgb(format).into(),
        }
    }

    fn needs_tube(&self) -> bool {
        self.phosphor.share > 0.0
            || self.curvature > 0.0
            || self.scanlines > 0.0
            || self.noise > 0.0
            || self.afterimage > 0.0
    }
}
