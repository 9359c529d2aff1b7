//! Turning each move of an itinerary into draws.

use super::itinerary::{Group, Move};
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
use glam::Vec2;
use std::ops::Range;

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
    /// That of the image being drawn to.
    depth: usize,
    draws: u32,
}

impl<'a> Painter<'a> {
    pub(super) fn new(recorder: &'a Recorder<'a>, scene: Scene<'a>) -> Self {
        Self {
            recorder,
            params: SceneParams::new(scene.job, scene.geometry),
            depth: 0,
            draws: 0,
            scene,
        }
    }

    /// Records the whole pass, and returns the number of draws.
    pub(super) fn paint(mut self, moves: &[Move]) -> Result<u32> {
        self.recorder.view(self.scene.root.area());
        self.use_geometry(self.scene.geometry);
        self.bind(INSTANCE_SET, self.scene.geometry.descriptors);
        self.scene.quads.bind(self.recorder);
        for step in moves {
            match step.clone() {
                Move::Begin {
                    depth,
                    area,
                    is_resumed,
                } => self.begin(depth, area, is_resumed),
                Move::Draw { command, shift } => {
                    self.shift_to(shift);
                    self.draw(command)?;
                }
                Move::Lay {
                    command,
                    shift,
                    group,
                } => {
                    self.shift_to(shift);
                    self.lay(&command, group);
                }
                Move::End => self.recorder.end(),
            }
        }
        Ok(self.draws)
    }

    /// A flat scene starts as its backdrop. Any other starts clear, and gets that in a later pass.
    fn begin(&mut self, depth: usize, area: Rect, is_resumed: bool) {
        let plan = &self.scene.job.plan;
        let load = match plan.clear {
            _ if is_resumed => Load::Keep,
            _ if depth > 0 || !plan.is_flat() => TRANSPARENT,
            Some(color) => Load::Clear(color.extend(1.0).into()),
            None => Load::Overwrite,
        };
        let image = match depth {
            0 => self.scene.root,
            _ => self.scene.groups[depth - 1].attachment(),
        };
        self.depth = depth;
        self.recorder.begin(image, area, load);
        if matches!(load, Load::Overwrite) {
            self.shift_to(Vec2::ZERO);
            self.bind(IMAGE_SET, &self.scene.backdrop.descriptors);
            self.recorder.cover(&self.scene.pipelines.backdrop);
        }
    }

    /// Has what follows drawn with the frame's top left at this place in the image.
    fn shift_to(&mut self, shift: Vec2) {
        if shift != self.params.shift {
            self.params.shift = shift;
            self.push(self.params);
            self.recorder.view(self.shifted(self.scene.root.area()));
        }
    }

    fn shifted(&self, area: Rect) -> Rect {
        Rect::new(area.min + self.params.shift, area.size())
    }

    fn draw(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Draw { kind, quads, clip } => {
                self.recorder.clip(self.shifted(clip));
                if let Kind::Mesh(Some(texture)) = kind {
                    self.bind(IMAGE_SET, self.scene.residents.texture(texture)?);
                }
                self.draw_quads(self.scene.pipelines.for_kind(kind), quads, ONCE);
            }
            Command::Shape {
                placed,
                instances,
                clip,
            } => {
                self.recorder.clip(self.shifted(clip));
                self.draw_shape(placed.shape, placed.quads, instances)?;
            }
            Command::Push(_) | Command::Pop(_) | Command::PopAsMask => {}
        }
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

    /// Applies a group to its parent, as the command that ends it says.
    fn lay(&mut self, end: &Command, group: Group) {
        let pipelines = self.scene.pipelines;
        let (pipeline, opacity) = match *end {
            Command::Pop(opacity) => (&pipelines.group, opacity),
            _ => (&pipelines.mask, 1.0),
        };
        self.recorder.clip(self.shifted(group.area));
        self.bind(IMAGE_SET, &self.scene.groups[self.depth].descriptors);
        self.push(SceneParams {
            opacity,
            group_shift: group.shift,
            ..self.params
        });
        self.recorder.cover(pipeline);
        self.draws += 1;
    }

    fn draw_quads(&mut self, pipeline: &Pipeline, quads: Range<u32>, instances: Range<u32>) {
        self.recorder.use_pipeline(pipeline);
        // SAFETY: a pass is open, `paint` bound the indices, and a list's commands name only what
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
