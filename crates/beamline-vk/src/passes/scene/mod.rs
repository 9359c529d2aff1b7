//! The scene pass: following a list's commands.
//!
//! Everything is a quad, which the vertex shader builds from a primitive in the uploaded buffer.
//! Each command picks a pipeline and draws a range of them. A group or a clip by path is drawn
//! beforehand, into an image for its depth, and is then laid over its parent like a quad.

mod itinerary;
mod painter;
mod params;
mod pipelines;
mod quads;

#[cfg(test)]
pub(super) use params::SceneParams;

use super::job::Job;
use super::layouts::PipelineLayouts;
use super::recorder::Recorder;
use super::targets::Targets;
use crate::device::Device;
use crate::error::{Error, Result, check_limit};
use crate::frame::{Geometry, Residents};
use crate::memory::{Attachment, SetLayouts};
use ash::vk;
use beamline_draw::raw::{MAX_GROUP_DEPTH, Space};
use itinerary::Itinerary;
use painter::{Painter, Scene};
pub(super) use pipelines::ScenePipelines;
use quads::Quads;
use std::panic::resume_unwind;
use std::sync::Arc;

pub(super) struct ScenePass {
    /// For each format and space that a look or a quality has needed.
    pipelines: Vec<ScenePipelines>,
    quads: Quads,
    /// For the job that was last prepared.
    itinerary: Itinerary,
}

impl ScenePass {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            pipelines: Vec::new(),
            quads: Quads::new(device)?,
            itinerary: Itinerary::new(),
        })
    }

    /// Makes the pipelines for a job and the images for its groups, unless they are there already.
    pub(super) fn prepare(
        &mut self,
        job: &Job,
        layouts: &PipelineLayouts,
        set_layouts: &SetLayouts,
        targets: &mut Targets,
    ) -> Result<()> {
        let format = root(job, targets).format();
        if self.pipelines(format, job.plan.space).is_err() {
            let pipelines = ScenePipelines::new(layouts, format, job.plan.space)?;
            self.pipelines.push(pipelines);
        }
        let depth = job.list.deepest_group();
        let what = "the nesting of groups and clips by path";
        check_limit(what, depth as u64, MAX_GROUP_DEPTH as u64)?;
        self.itinerary.plan(job.list);
        let pipelines = self.pipelines(format, job.plan.space)?;
        targets.add_groups(set_layouts, &pipelines.on_groups, depth)
    }

    /// Makes the pipelines for each of these formats and spaces, each on a thread of its own.
    pub(super) fn build_ahead(
        &mut self,
        layouts: &PipelineLayouts,
        wanted: &[(vk::Format, Space)],
    ) -> Result<()> {
        std::thread::scope(|scope| {
            let mut builds = Vec::new();
            for &(format, space) in wanted {
                let build = move || ScenePipelines::new(layouts, format, space);
                let thread = std::thread::Builder::new().name("pipelines".to_owned());
                match thread.spawn_scoped(scope, build) {
                    Ok(started) => builds.push(started),
                    Err(_) => self.pipelines.push(build()?),
                }
            }
            for build in builds {
                let built = build.join().unwrap_or_else(|panic| resume_unwind(panic));
                self.pipelines.push(built?);
            }
            Ok(())
        })
    }

    /// Fails if the job was not prepared for.
    fn pipelines(&self, format: vk::Format, space: Space) -> Result<&ScenePipelines> {
        let mut known = self.pipelines.iter();
        let found = known.find(|pipelines| pipelines.suit(format, space));
        found.ok_or(Error::WrongSize)
    }

    /// Returns the number of draws.
    pub(super) fn record(
        &self,
        recorder: &Recorder,
        job: &Job,
        targets: &Targets,
        geometry: Geometry,
        residents: &Residents,
    ) -> Result<u32> {
        let root = root(job, targets);
        let scene = Scene {
            job,
            geometry,
            residents,
            pipelines: self.pipelines(root.format(), job.plan.space)?,
            quads: &self.quads,
            root,
            groups: targets.groups(root.format()),
            backdrop: &targets.backdrop,
        };
        Painter::new(recorder, scene).paint(&self.itinerary.moves)
    }
}

/// The image that all that is in no group is drawn to.
fn root<'a>(job: &Job<'a>, targets: &'a Targets) -> Attachment<'a> {
    job.direct_output().unwrap_or(targets.scene.attachment())
}
