//! Turning each command of a list into draws.

use super::params::SceneParams;
use super::pipelines::ScenePipelines;
use super::quads::{QUADS_PER_DRAW, Quads};
use crate::error::Result;
use crate::frame::{Geometry, Residents};
use crate::memory::{Attachment, Descriptors, Load};
use crate::passes::job::Job;
use crate::passes::layouts::{GEOMETRY_SET, IMAGE_SET, INSTANCE_SET};
use crate::passes::pipeline::Pipeline;
use crate::passes::recorder::Recorder;
use crate::passes::targets::Target;
use beamline_draw::Rect;
use beamline_draw::raw::{Command, Kind, ShapeId};
use std::ops::Range;

pub(super) const MAX_GROUP_DEPTH: usize = 32;
const TRANSPARENT: Load = Load::Clear([0.0; 4]);
/// The instances of quads that belong to no shape.
const ONCE: Range<u32> = 0..1;

/// All that one scene is drawn from, with and to.
pub(super) struct Scene<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) geometry: Geometry<'a>,
    pub(super) residents: &'a Residents,
    pub(super) pipelines: &'a ScenePipelines,
    pub(super) quads: &'a Quads,
    pub(super) root: Attachment<'a>,
    /// An image for each depth of group that the list has.
    pub(super) groups: &'a [Target],
    pub(super) backdrop: &'a Target,
}

/// The scene pass as far as it has been recorded.
pub(super) struct Painter<'a> {
    recorder: &'a Recorder<'a>,
    scene: Scene<'a>,
    params: SceneParams,
    /// Where the present sheet's quads and instances start among the frame's.
    first_quad: u32,
    first_instance: u32,
    /// How many groups are open.
    depth: usize,
    /// The area at each depth, from that of the root.
    areas: [Rect; MAX_GROUP_DEPTH + 1],
    draws: u32,
}

impl<'a> Painter<'a> {
    pub(super) fn new(recorder: &'a Recorder<'a>, scene: Scene<'a>) -> Self {
        Self {
            recorder,
            params: SceneParams::new(scene.job, scene.geometry),
            first_quad: 0,
            first_instance: 0,
            depth: 0,
            areas: [scene.root.area(); MAX_GROUP_DEPTH + 1],
            draws: 0,
            scene,
        }
    }

    /// Records the whole pass, and returns the number of draws.
    pub(super) fn paint(mut self) -> Result<u32> {
        self.begin();
        for sheet in self.scene.job.list.sheets() {
            for command in sheet.commands() {
                self.follow(command)?;
            }
            self.first_quad += sheet.primitives().len() as u32;
            self.first_instance += sheet.instances().len() as u32;
        }
        self.recorder.end();
        Ok(self.draws)
    }

    /// A flat scene starts as its backdrop. Any other starts clear, and gets that in a later pass.
    fn begin(&mut self) {
        let job = self.scene.job;
        let area = self.scene.root.area();
        let load = match job.plan.clear {
            _ if !job.plan.is_flat() => TRANSPARENT,
            Some(color) => Load::Clear(color.extend(1.0).into()),
            None => Load::Overwrite,
        };
        self.recorder.view(area);
        self.recorder.begin(self.scene.root, area, load);
        self.use_geometry(self.scene.geometry);
        self.bind(INSTANCE_SET, self.scene.geometry.descriptors);
        self.scene.quads.bind(self.recorder);
        if matches!(load, Load::Overwrite) {
            self.draw_backdrop();
        }
    }

    fn draw_backdrop(&mut self) {
        let pipelines = self.scene.pipelines;
        self.bind(IMAGE_SET, &self.scene.backdrop.descriptors);
        self.recorder.cover(&pipelines.backdrop);
    }

    fn follow(&mut self, command: Command) -> Result<()> {
        let pipelines = self.scene.pipelines;
        match command {
            Command::Draw { kind, quads, clip } => {
                self.recorder.clip(clip);
                self.draw_kind(kind, quads)?;
            }
            Command::Shape {
                shape,
                quads,
                instances,
                clip,
            } => {
                self.recorder.clip(clip);
                self.draw_shape(shape, quads, moved(instances, self.first_instance))?;
            }
            Command::Push(area) => self.open_group(area),
            Command::Pop(opacity) => self.close_group(&pipelines.group, opacity),
            Command::PopAsMask => self.close_group(&pipelines.mask, 1.0),
        }
        Ok(())
    }

    /// Draws these of the sheet's own quads.
    fn draw_kind(&mut self, kind: Kind, quads: Range<u32>) -> Result<()> {
        if let Kind::Mesh(Some(texture)) = kind {
            self.bind(IMAGE_SET, self.scene.residents.texture(texture)?);
        }
        let pipeline = self.scene.pipelines.for_kind(kind);
        self.draw_quads(pipeline, moved(quads, self.first_quad), ONCE);
        Ok(())
    }

    /// Draws these of a shape's quads for each of these of the frame's instances.
    fn draw_shape(
        &mut self,
        shape: ShapeId,
        quads: Range<u32>,
        instances: Range<u32>,
    ) -> Result<()> {
        let pipeline = &self.scene.pipelines.retained;
        self.use_geometry(self.scene.residents.shape(shape)?);
        if quads.len() as u32 > QUADS_PER_DRAW {
            // One instance takes several draws, and has to be finished before the next covers it.
            for instance in instances {
                self.draw_quads(pipeline, quads.clone(), instance..instance + 1);
            }
        } else {
            self.draw_quads(pipeline, quads, instances);
        }
        self.use_geometry(self.scene.geometry);
        Ok(())
    }

    fn open_group(&mut self, area: Rect) {
        self.depth += 1;
        self.areas[self.depth] = area;
        self.recorder.end();
        self.recorder.begin(self.attachment(), area, TRANSPARENT);
    }

    /// Goes back to the group's parent, and applies the group to it with `pipeline`.
    fn close_group(&mut self, pipeline: &Pipeline, opacity: f32) {
        let recorder = self.recorder;
        let group = &self.scene.groups[self.depth - 1];
        let group_area = self.areas[self.depth];
        self.depth -= 1;
        recorder.end();
        recorder.begin(self.attachment(), self.areas[self.depth], Load::Keep);
        recorder.clip(group_area);
        self.bind(IMAGE_SET, &group.descriptors);
        self.push(SceneParams {
            opacity,
            ..self.params
        });
        recorder.cover(pipeline);
        self.draws += 1;
    }

    /// The image of the innermost open group, or the root.
    fn attachment(&self) -> Attachment<'a> {
        match self.depth {
            0 => self.scene.root,
            depth => self.scene.groups[depth - 1].attachment(),
        }
    }

    fn draw_quads(&mut self, pipeline: &Pipeline, quads: Range<u32>, instances: Range<u32>) {
        self.recorder.use_pipeline(pipeline);
        // SAFETY: `begin` opened a pass and bound the indices, and a list's commands name only what
        // it or its shapes hold.
        self.draws += unsafe { self.scene.quads.draw(self.recorder, quads, instances) };
    }

    /// Has the quads that follow come from `geometry`. Instances stay the frame's own.
    fn use_geometry(&self, geometry: Geometry) {
        self.bind(GEOMETRY_SET, geometry.descriptors);
        self.push(SceneParams {
            data_start: geometry.data_start,
            ..self.params
        });
    }

    fn bind(&self, set: u32, descriptors: &Descriptors) {
        let layout = &self.recorder.layouts.scene;
        self.recorder.bind(layout, set, descriptors);
    }

    fn push(&self, params: SceneParams) {
        self.recorder.push(&self.recorder.layouts.scene, &params);
    }
}

fn moved(range: Range<u32>, by: u32) -> Range<u32> {
    range.start + by..range.end + by
}
