//! The scene pass: following a list's commands.
//!
//! Everything is a quad, which the vertex shader builds from a primitive in the uploaded buffer.
//! Each command picks a pipeline and draws a range of them. A group or a clip by path is drawn into
//! an image of its own, one for each depth, which is laid over its parent when the group ends.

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
use beamline_draw::DrawList;
use beamline_draw::raw::{Command, Sheet};
use painter::{MAX_GROUP_DEPTH, Painter, Scene};
use pipelines::ScenePipelines;
use quads::Quads;
use std::sync::Arc;

pub(super) struct ScenePass {
    /// For each format that a scene has been drawn in.
    pipelines: Vec<ScenePipelines>,
    quads: Quads,
}

impl ScenePass {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            pipelines: Vec::new(),
            quads: Quads::new(device)?,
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
        self.prepare_format(layouts, format)?;
        let depth = deepest_group(job.list);
        let what = "the nesting of groups and clips by path";
        check_limit(what, depth as u64, MAX_GROUP_DEPTH as u64)?;
        let pipelines = self.pipelines(format)?;
        targets.add_groups(set_layouts, &pipelines.on_groups, depth)
    }

    /// Makes the pipelines for scenes of this format, unless they are there already.
    pub(super) fn prepare_format(
        &mut self,
        layouts: &PipelineLayouts,
        format: vk::Format,
    ) -> Result<()> {
        if self.pipelines(format).is_err() {
            self.pipelines.push(ScenePipelines::new(layouts, format)?);
        }
        Ok(())
    }

    /// Fails if the job was not prepared for.
    fn pipelines(&self, format: vk::Format) -> Result<&ScenePipelines> {
        let mut known = self.pipelines.iter();
        let found = known.find(|pipelines| pipelines.on_groups.format == format);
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
            pipelines: self.pipelines(root.format())?,
            quads: &self.quads,
            root,
            groups: targets.groups(root.format()),
            backdrop: &targets.backdrop,
        };
        Painter::new(recorder, scene).paint()
    }
}

/// The image that all that is in no group is drawn to.
fn root<'a>(job: &Job<'a>, targets: &'a Targets) -> Attachment<'a> {
    job.direct_output().unwrap_or(targets.scene.attachment())
}

fn deepest_group(list: &DrawList) -> usize {
    let mut depth = 0_usize;
    let mut deepest = 0;
    for command in list.sheets().flat_map(Sheet::commands) {
        match command {
            Command::Push(_) => depth += 1,
            Command::Pop(_) | Command::PopAsMask => depth = depth.saturating_sub(1),
            Command::Draw { .. } | Command::Shape { .. } => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}
