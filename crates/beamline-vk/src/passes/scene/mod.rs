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
use super::pictures::Pictures;
use super::recorder::Recorder;
use super::targets::Targets;
use crate::device::Device;
use crate::error::{Error, Result, check_limit};
use crate::frame::Counts;
use crate::memory::{Attachment, SetLayouts};
use crate::sync::Queue;
use ash::vk;
use beamline_draw::DrawList;
use beamline_draw::raw::{MAX_GROUP_DEPTH, Part, Plan, Role, Space};
use itinerary::Itinerary;
pub(super) use painter::Sources;
use painter::{Painter, Scene};
pub(super) use pipelines::{PaintPipelines, ScenePipelines};
use quads::Quads;
use std::panic::resume_unwind;
use std::sync::Arc;

pub(super) struct ScenePass {
    /// For each format and space that a look or a quality has needed.
    pipelines: Vec<ScenePipelines>,
    quads: Quads,
    /// For each of those formats.
    paints: Vec<PaintPipelines>,
    /// For each part of the job that was last prepared.
    itineraries: Vec<Itinerary>,
}

impl ScenePass {
    pub(super) fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            pipelines: Vec::new(),
            quads: Quads::new(device)?,
            paints: Vec::new(),
            itineraries: vec![Itinerary::new()],
        })
    }

    /// Makes the pipelines for a job and the images for its groups, unless they are there already.
    pub(super) fn prepare(
        &mut self,
        job: &Job,
        layouts: &PipelineLayouts,
        set_layouts: &SetLayouts,
        targets: &mut Targets,
        pictures: &mut Pictures,
    ) -> Result<()> {
        let mut before = Counts::default();
        for (number, part) in job.list.parts().enumerate() {
            let format = root(job, part.role, targets, pictures).format();
            let space = plan_of(job, part).space;
            if self.pipelines(format, space).is_err() {
                self.pipelines
                    .push(ScenePipelines::new(layouts, format, space)?);
            }
            let depth = part.list.deepest_group();
            let what = "the nesting of groups and clips by path";
            check_limit(what, depth as u64, MAX_GROUP_DEPTH as u64)?;
            match part.role {
                Role::Target(number) => pictures.add_groups(number, depth, set_layouts)?,
                _ => targets.add_groups(
                    set_layouts,
                    &self.pipelines(format, space)?.on_groups,
                    depth,
                )?,
            }

            if number == self.itineraries.len() {
                self.itineraries.push(Itinerary::new());
            }
            self.itineraries[number].plan(part.list, before);
            before.add(part.list);
        }
        Ok(())
    }

    /// Creates and retires pipelines to match the list's shaders, in every format that scenes have.
    pub(super) fn follow(
        &mut self,
        list: &DrawList,
        layouts: &PipelineLayouts,
        queue: &mut Queue,
    ) -> Result<()> {
        for ScenePipelines { on_groups, .. } in &self.pipelines {
            if self.paints(on_groups.format).is_err() {
                self.paints.push(PaintPipelines::new(on_groups.clone()));
            }
        }
        for paints in &mut self.paints {
            paints.follow(list, layouts, queue)?;
        }
        Ok(())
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

    fn paints(&self, format: vk::Format) -> Result<&PaintPipelines> {
        let mut known = self.paints.iter();
        let found = known.find(|paints| paints.render_passes.format == format);
        found.ok_or(Error::WrongSize)
    }

    /// Records the parts of a job that are wanted, and returns the number of draws.
    pub(super) fn record(
        &self,
        recorder: &Recorder,
        sources: Sources,
        is_wanted: fn(Role) -> bool,
    ) -> Result<u32> {
        let Sources {
            job,
            targets,
            pictures,
            ..
        } = sources;
        let mut geometry = sources.geometry;
        let mut draws = 0;
        for (part, itinerary) in job.list.parts().zip(&self.itineraries) {
            if is_wanted(part.role) {
                let root = root(job, part.role, targets, pictures);
                let plan = &plan_of(job, part);
                let mut scene = Scene {
                    sources,
                    plan,
                    geometry,
                    pipelines: self.pipelines(root.format(), plan.space)?,
                    paints: self.paints(root.format())?,
                    quads: &self.quads,
                    root,
                    groups: match part.role {
                        Role::Target(number) => &pictures.all[number].groups,
                        Role::Scene | Role::Post => targets.groups(root.format()),
                    },
                    is_render_target: matches!(part.role, Role::Target(_)),
                    is_glow_only: false,
                };
                draws += Painter::new(recorder, scene).paint(&itinerary.moves)?;
                if let (Role::Scene, Some(emission)) = (part.role, targets.emission_for(job)) {
                    scene.root = emission.attachment();
                    scene.is_glow_only = true;
                    draws += Painter::new(recorder, scene).paint(&itinerary.moves)?;
                }
            }
            geometry.data_start += part.list.data().len() as u32;
        }
        Ok(draws)
    }
}

fn plan_of(job: &Job, part: Part) -> Plan {
    match part.role {
        Role::Scene => job.plan,
        Role::Target(_) | Role::Post => job.plan.for_part(part.list),
    }
}

/// The image that all of a part that is in no group is drawn to.
fn root<'a>(
    job: &Job<'a>,
    role: Role,
    targets: &'a Targets,
    pictures: &'a Pictures,
) -> Attachment<'a> {
    let scene = targets.scene.attachment();
    match (role, pictures.before_post(job.list)) {
        (Role::Target(number), _) => pictures.all[number].target.attachment(),
        (Role::Scene, Some(picture)) if job.plan.is_flat() => picture.attachment(),
        (Role::Scene, Some(_)) => scene,
        (Role::Scene | Role::Post, _) => job.direct_output().unwrap_or(scene),
    }
}
