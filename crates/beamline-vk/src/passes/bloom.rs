//! The bloom pass: the glow around bright things, and their afterimage.
//!
//! The scene is shrunk in steps to the glow image, and on through ever smaller halos. Each halo is
//! then added to the next larger, so that the first holds them all. Last, that sum, the glow and
//! the backdrop are gathered into one image of soft light.

use super::job::Job;
use super::layouts::PipelineLayouts;
use super::pipeline::{Blend, Pipeline, PipelineMaker, Recipe};
use super::recorder::{Effect, Recorder};
use super::targets::{Afterimage, Target, Targets};
use crate::error::Result;
use crate::memory::{Load, RenderPasses};
use beamline_draw::raw::Plan;
use bytemuck::{Pod, Zeroable};
use glam::Vec2;

/// As in `bloom.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
pub(super) struct BloomParams {
    reach: Vec2,
    shift: Vec2,
    gain: f32,
    strength: f32,
}

pub(super) struct BloomPass {
    smooth: Pipeline,
    shrink: Pipeline,
    spread: Pipeline,
    gather: Pipeline,
    fade: Pipeline,
    first_fade: Pipeline,
}

impl BloomPass {
    pub(super) fn new(layouts: &PipelineLayouts, on_light: &RenderPasses) -> Result<Self> {
        let maker = PipelineMaker {
            shader: beamline_shaders::BLOOM,
            compiler: &layouts.compiler,
            layout: &layouts.effect,
            render_passes: on_light,
        };
        let make = |fragment, blend| maker.make(Recipe::new(c"screen_vertex", fragment, blend));
        Ok(Self {
            smooth: make(c"one_tap", Blend::Replace)?,
            shrink: make(c"resample", Blend::Replace)?,
            spread: make(c"resample", Blend::Add)?,
            gather: make(c"gather", Blend::Replace)?,
            fade: make(c"copy", Blend::Fade)?,
            first_fade: make(c"copy", Blend::Replace)?,
        })
    }

    pub(super) fn record(&self, recorder: &Recorder, job: &Job, targets: &Targets) {
        if job.plan.is_flat() {
            return;
        }
        self.shrink_scene(
            recorder,
            targets.emission_for(job).unwrap_or(&targets.scene),
            targets,
        );
        self.spread_halos(recorder, targets);
        self.gather_soft_light(recorder, job, targets);
        if let Some(afterimage) = targets.afterimage_for(job) {
            self.fade_afterimage(recorder, job, &targets.scene, afterimage);
        }
    }

    fn shrink_scene(&self, recorder: &Recorder, scene: &Target, targets: &Targets) {
        // Taps one source pixel out cover four by four of them, which is all that the longest step
        // needs. `shift` is in pixels of `to`.
        let step = |pipeline, from: &Target, to: &Target, shift: f32| {
            recorder.effect(&Effect {
                pipeline,
                from: Some(&from.descriptors),
                to: to.attachment(),
                load: Load::Overwrite,
                params: BloomParams {
                    reach: 1.0 / from.size(),
                    shift: shift / to.size(),
                    gain: 1.0,
                    strength: 0.0,
                },
            });
        };
        let mut from = scene;
        for to in &targets.steps {
            step(&self.shrink, from, to, 0.0);
            from = to;
        }
        if let Some(rough) = &targets.rough_glow {
            // It lies half a pixel aside, so that one tap between four of its pixels smooths it and
            // puts it back.
            step(&self.shrink, from, rough, 0.5);
            step(&self.smooth, rough, &targets.glow, -0.5);
        } else {
            step(&self.shrink, from, &targets.glow, 0.0);
        }
        from = &targets.glow;
        for to in &targets.halos {
            step(&self.shrink, from, to, 0.0);
            from = to;
        }
    }

    fn spread_halos(&self, recorder: &Recorder, targets: &Targets) {
        for [larger, smaller] in targets.halos.array_windows().rev() {
            recorder.effect(&Effect {
                pipeline: &self.spread,
                from: Some(&smaller.descriptors),
                to: larger.attachment(),
                load: Load::Keep,
                params: BloomParams {
                    reach: 0.5 / smaller.size(),
                    gain: Plan::HALO_FALLOFF,
                    ..BloomParams::default()
                },
            });
        }
    }

    fn gather_soft_light(&self, recorder: &Recorder, job: &Job, targets: &Targets) {
        recorder.effect(&Effect {
            pipeline: &self.gather,
            from: Some(&targets.gather_sources),
            to: targets.soft_light.attachment(),
            load: Load::Overwrite,
            params: BloomParams {
                gain: Plan::HALO_FALLOFF,
                strength: job.plan.glow,
                ..BloomParams::default()
            },
        });
    }

    /// Moves the afterimage toward the scene by exactly what the time since the last frame calls
    /// for. With no last frame, or if time has run backwards, it starts as the scene.
    fn fade_afterimage(
        &self,
        recorder: &Recorder,
        job: &Job,
        scene: &Target,
        afterimage: &Afterimage,
    ) {
        let mut effect = Effect {
            pipeline: &self.first_fade,
            from: Some(&scene.descriptors),
            to: afterimage.target.attachment(),
            load: Load::Overwrite,
            params: BloomParams::default(),
        };
        let elapsed = afterimage.time.map(|last| job.list.time() - last);
        if let Some(kept) = job.plan.afterimage_kept(elapsed) {
            recorder.set_fade(kept);
            effect.pipeline = &self.fade;
            effect.load = Load::Keep;
        }
        recorder.effect(&effect);
    }
}
