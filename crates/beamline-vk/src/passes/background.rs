//! The background pass: clouds, or a game's own shader, drawn into a small image.

use super::job::Job;
use super::layouts::PipelineLayouts;
use super::pipeline::{Blend, Pipeline, PipelineMaker, Recipe};
use super::recorder::{Effect, Recorder};
use super::targets::Targets;
use crate::error::Result;
use crate::frame::Copies;
use crate::memory::{Load, RenderPasses};
use crate::sync::Queue;
use beamline_draw::raw::BackdropSource;
use beamline_draw::{BackdropInput, BackdropShader, DrawList, ResourceError};
use bytemuck::{Pod, Zeroable};
use glam::Vec2;
use std::ffi::CStr;

const VERTEX: &CStr = c"beamline_vertex";
const FRAGMENT: &CStr = c"beamline_fragment";

/// As in `backdrop.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Input {
    top: [f32; 4],
    bottom: [f32; 4],
    far_cloud: [f32; 4],
    near_cloud: [f32; 4],
    scroll: Vec2,
    aspect: f32,
    time: f32,
}

pub(super) struct BackgroundPass {
    built_in: Pipeline,
    /// By each one's version too.
    games_own: Copies<(BackdropShader, u64), Pipeline>,
}

impl BackgroundPass {
    pub(super) fn new(layouts: &PipelineLayouts, on_light: &RenderPasses) -> Result<Self> {
        Ok(Self {
            built_in: pipeline(beamline_shaders::BACKGROUND, layouts, on_light)?,
            games_own: Copies::default(),
        })
    }

    /// Creates and retires pipelines to match the list's backdrop shaders.
    pub(super) fn follow(
        &mut self,
        list: &DrawList,
        layouts: &PipelineLayouts,
        on_light: &RenderPasses,
        queue: &mut Queue,
    ) -> Result<()> {
        let make = |source: &BackdropSource| {
            let mut shader = vec![(FRAGMENT, source.words())];
            shader.extend(beamline_shaders::BACKGROUND.iter().copied());
            pipeline(&shader, layouts, on_light)
        };
        self.games_own.follow(list.backdrops(), key_of, make, queue)
    }

    pub(super) fn record(&self, recorder: &Recorder, job: &Job, targets: &Targets) -> Result<()> {
        let backdrop = job.list.backdrop();
        if job.plan.clear.is_some() {
            // The scene pass clears to that colour.
            return Ok(());
        }
        let pipeline = match backdrop.shader {
            Some(shader) => {
                let source = job
                    .list
                    .backdrops()
                    .find(|source| source.handle() == shader);
                let pipeline = source.and_then(|source| self.games_own.get(key_of(source)));
                pipeline.ok_or(ResourceError::Missing(shader.name()))?
            }
            None => &self.built_in,
        };
        recorder.effect(&Effect {
            pipeline,
            from: None,
            to: targets.backdrop.attachment(),
            load: Load::Overwrite,
            params: Input::from(job.plan.backdrop),
        });
        Ok(())
    }
}

fn key_of(source: &BackdropSource) -> (BackdropShader, u64) {
    (source.handle(), source.version())
}

fn pipeline(
    shader: &[(&CStr, &[u32])],
    layouts: &PipelineLayouts,
    on_light: &RenderPasses,
) -> Result<Pipeline> {
    let maker = PipelineMaker {
        shader,
        compiler: &layouts.compiler,
        layout: &layouts.effect,
        render_passes: on_light,
    };
    maker.make(Recipe::new(VERTEX, FRAGMENT, Blend::Replace))
}

impl From<BackdropInput> for Input {
    fn from(input: BackdropInput) -> Self {
        Self {
            top: input.top.into(),
            bottom: input.bottom.into(),
            far_cloud: input.far_cloud.into(),
            near_cloud: input.near_cloud.into(),
            scroll: input.scroll,
            aspect: input.aspect,
            time: input.time,
        }
    }
}
