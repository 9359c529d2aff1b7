//! The four passes of a frame.
//!
//! 1. `background` draws the backdrop, at a small size.
//! 2. `scene` draws the list at full size, as linear light.
//! 3. `bloom` shrinks the scene, and sums its halos and the backdrop into one image of soft light.
//! 4. `composite` adds the two, applies the look, and writes each output.
//!
//! With the plain look or low quality a [`Job`] is *flat*: the scene is blended as sRGB values over
//! the backdrop, and there is no bloom. If it has just one output, of a suitable format, the scene
//! is drawn *directly* into that, and there is no composite either.
//!
//! Render targets are scenes of their own, drawn first. So is a post pass, drawn last: the
//! composite pass then writes a picture for that to read.
//!
//! A job goes through [`Passes::prepare`], which makes what it lacks, then [`Passes::record`],
//! which makes nothing, and [`Passes::submitted`] if it reached the GPU.

#[cfg(test)]
mod amd;
mod background;
mod bloom;
mod cache_file;
mod compiler;
mod composite;
mod job;
mod layouts;
mod pictures;
mod pipeline;
mod recorder;
mod scene;
mod targets;
#[cfg(test)]
mod twins;

pub(crate) use job::Job;

use crate::config::Config;
use crate::error::{Error, Result};
use crate::frame::{Geometry, Offscreen, Residents, Stamps};
use crate::memory::{RenderPasses, SetLayouts};
use crate::stats::Pass;
use crate::sync::Queue;
use ash::vk;
use background::BackgroundPass;
use beamline_draw::DrawList;
use beamline_draw::raw::{Role, Space};
use bloom::BloomPass;
use composite::CompositePass;
use job::takes_scenes;
use layouts::PipelineLayouts;
use pictures::Pictures;
use recorder::Recorder;
use scene::{ScenePass, Sources};
use std::sync::Arc;
use targets::Targets;

/// Light is gathered in this format. Every device can blend and filter it.
const LIGHT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;

/// The pipelines, and the images that they draw to.
pub(crate) struct Passes {
    /// For the size and quality of the last job.
    targets: Option<Targets>,
    pictures: Pictures,
    background: BackgroundPass,
    scene: ScenePass,
    bloom: BloomPass,
    composite: CompositePass,
    on_light: Arc<RenderPasses>,
    layouts: PipelineLayouts,
}

impl Passes {
    pub(crate) fn new(set_layouts: &SetLayouts, config: &Config) -> Result<Self> {
        let device = set_layouts.device();
        let layouts = PipelineLayouts::new(set_layouts, config)?;
        let sampled = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;
        let on_light = Arc::new(RenderPasses::new(device, LIGHT, sampled)?);
        Ok(Self {
            targets: None,
            pictures: Pictures::new(set_layouts)?,
            background: BackgroundPass::new(&layouts, &on_light)?,
            bloom: BloomPass::new(&layouts, &on_light)?,
            scene: ScenePass::new(device)?,
            composite: CompositePass::default(),
            on_light,
            layouts,
        })
    }

    /// Makes the pipelines that write outputs of this kind, unless they are there already.
    pub(crate) fn prepare_output(&mut self, render_passes: &RenderPasses) -> Result<()> {
        self.composite.prepare(&self.layouts, render_passes)
    }

    /// Makes every built-in pipeline that a window can need: at any quality, with any look, and
    /// while it is captured.
    pub(crate) fn build_ahead(&mut self, window: &RenderPasses) -> Result<()> {
        puffin::profile_function!();
        let mut scenes = vec![(LIGHT, Space::Linear)];
        for space in [Space::Imitation, Space::Plain] {
            scenes.push((LIGHT, space));
            if takes_scenes(window.format) {
                scenes.push((window.format, space));
            }
        }
        self.scene.build_ahead(&self.layouts, &scenes)?;
        self.prepare_output(window)?;
        self.prepare_output(&Offscreen::render_passes(window.device())?)?;
        self.save_pipelines();
        Ok(())
    }

    /// Keeps what has been compiled for the next run.
    pub(crate) fn save_pipelines(&mut self) {
        self.layouts.compiler.save();
    }

    /// Makes the images and built-in pipelines that a job needs, unless they are there already.
    pub(crate) fn prepare(
        &mut self,
        job: &Job,
        set_layouts: &SetLayouts,
        queue: &mut Queue,
    ) -> Result<()> {
        for output in job.outputs() {
            self.prepare_output(output.render_passes)?;
        }
        if let Some(old) = self.targets.take_if(|targets| !targets.suit(job)) {
            queue.retire(old);
        }
        let targets = match &mut self.targets {
            Some(targets) => targets,
            none => none.insert(Targets::new(set_layouts, &self.on_light, job)?),
        };
        self.pictures.follow(job.list, set_layouts, queue)?;
        if job.list.post().is_some() {
            self.composite
                .prepare(&self.layouts, &self.pictures.render_passes)?;
        }
        self.scene
            .prepare(job, &self.layouts, set_layouts, targets, &mut self.pictures)?;
        if job.plan.glows_apart {
            targets.add_emission(set_layouts)?;
        }
        if job.plan.has_afterimage() {
            targets.add_afterimage(set_layouts)?;
        }
        Ok(())
    }

    /// Creates and retires pipelines to match the list's own shaders.
    pub(crate) fn follow_shaders(&mut self, list: &DrawList, queue: &mut Queue) -> Result<()> {
        self.scene.follow(list, &self.layouts, queue)?;
        self.background
            .follow(list, &self.layouts, &self.on_light, queue)
    }

    /// Records every pass, and returns the number of draws in the scene.
    ///
    /// # Safety
    /// `commands` is recording, outside a render pass. The passes were prepared for this job, and
    /// `geometry` is that of its list.
    pub(crate) unsafe fn record(
        &self,
        commands: vk::CommandBuffer,
        job: &Job,
        geometry: Geometry,
        residents: &Residents,
        timestamps: Option<&Stamps>,
    ) -> Result<u32> {
        let targets = self.targets.as_ref().ok_or(Error::WrongSize)?;
        // SAFETY: the caller's promise.
        let recorder = &unsafe { Recorder::new(commands, &self.layouts) };
        if let Some(timestamps) = timestamps {
            // SAFETY: the caller's promise.
            unsafe { timestamps.mark_start(commands, Pass::Background) };
        }
        let pictures = &self.pictures;
        let sources = Sources {
            job,
            geometry,
            residents,
            targets,
            pictures,
        };
        let mut draws = 0;
        for &pass in Pass::ALL {
            recorder.begin_label(pass.label());
            match pass {
                Pass::Background => self.background.record(recorder, job, targets)?,
                Pass::Scene => {
                    draws += self
                        .scene
                        .record(recorder, sources, |role| role != Role::Post)?
                }
                Pass::Bloom => self.bloom.record(recorder, job, targets),
                Pass::Composite => {
                    if let Some(picture) = pictures.before_post(job.list) {
                        self.composite
                            .record_picture(recorder, job, targets, picture)?;
                        draws += self
                            .scene
                            .record(recorder, sources, |role| role == Role::Post)?;
                    }
                    self.composite.record(recorder, job, targets)?;
                }
            }
            recorder.end_label();
            if let Some(timestamps) = timestamps {
                // SAFETY: the start was marked above, and each pass comes once.
                unsafe { timestamps.mark_end(commands, pass) };
            }
        }
        Ok(draws)
    }

    /// Notes that a job was submitted, and so what the afterimage now holds.
    pub(crate) fn submitted(&mut self, job: &Job) {
        if let Some(targets) = &mut self.targets
            && let Some(afterimage) = &mut targets.afterimage
        {
            afterimage.time = job.plan.has_afterimage().then_some(job.list.time());
        }
    }
}
