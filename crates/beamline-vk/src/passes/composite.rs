//! The composite pass: the scene, the soft light and the look become each output's picture.
//!
//! It is the one full-size effect, so the usual look has a shader of its own that leaves out all
//! that only a picture tube needs.

use super::job::Job;
use super::layouts::PipelineLayouts;
use super::pipeline::{Blend, Pipeline, PipelineMaker, Recipe};
use super::recorder::{Effect, Recorder};
use super::targets::{Target, Targets};
use crate::error::{Error, Result};
use crate::memory::{Attachment, Load, RenderPasses};
use crate::present::encodes_srgb;
use ash::vk;
use bytemuck::{Pod, Zeroable};

/// As in `composite.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct CompositeParams {
    top: [f32; 4],
    bottom: [f32; 4],
    phosphor: [f32; 4],
    vignette: f32,
    curvature: f32,
    scanlines: f32,
    line_density: f32,
    noise: f32,
    seed: u32,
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

    /// Writes each output, unless the last scene was drawn straight into it.
    pub(super) fn record(&self, recorder: &Recorder, job: &Job, targets: &Targets) -> Result<()> {
        if job.direct_output().is_none() {
            for output in job.outputs() {
                self.write(recorder, job, targets, output, job.ends_flat())?;
            }
        }
        Ok(())
    }

    /// The same for the picture that a post pass reads.
    pub(super) fn record_picture(
        &self,
        recorder: &Recorder,
        job: &Job,
        targets: &Targets,
        picture: &Target,
    ) -> Result<()> {
        if job.plan.is_flat() {
            return Ok(());
        }
        self.write(recorder, job, targets, picture.attachment(), false)
    }

    fn write(
        &self,
        recorder: &Recorder,
        job: &Job,
        targets: &Targets,
        to: Attachment,
        is_flat: bool,
    ) -> Result<()> {
        let pipelines = self.pipelines(to.format()).ok_or(Error::WrongSize)?;
        let lit = match targets.afterimage_for(job) {
            Some(afterimage) => &afterimage.composite_sources,
            None => &targets.composite_sources,
        };
        let (pipeline, from) = match job.plan.tube {
            _ if is_flat => (&pipelines.unchanged, &targets.scene.descriptors),
            Some(_) => (&pipelines.tube, lit),
            None => (&pipelines.glow, lit),
        };
        recorder.effect(&Effect {
            pipeline,
            from: Some(from),
            to,
            load: Load::Overwrite,
            params: CompositeParams::of(job, to.format()),
        });
        Ok(())
    }
}

impl CompositeParams {
    fn of(job: &Job, format: vk::Format) -> Self {
        let plan = &job.plan;
        let [top, bottom] = plan.root_of_sky.map(|root| root.extend(0.0).to_array());
        let tube = plan.tube.unwrap_or_default();
        Self {
            top,
            bottom,
            phosphor: plan.phosphor.into(),
            vignette: plan.vignette,
            curvature: tube.curvature,
            scanlines: tube.scanlines,
            line_density: tube.line_density,
            noise: tube.noise,
            seed: tube.seed,
            afterimage: plan.has_afterimage().into(),
            is_srgb: encodes_srgb(format).into(),
        }
    }
}
