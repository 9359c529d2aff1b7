//! Turning each move of an itinerary into draws.

use super::itinerary::{Group, Move};
use super::params::SceneParams;
use super::pipelines::{PaintPipelines, ScenePipelines};
use super::quads::{QUADS_PER_DRAW, Quads};
use crate::error::{Error, Result};
use crate::frame::{Geometry, Residents};
use crate::memory::{Attachment, Descriptors, Load};
use crate::passes::job::Job;
use crate::passes::layouts::{GEOMETRY_SET, IMAGE_SET, INSTANCE_SET, SECOND_IMAGE_SET};
use crate::passes::pictures::Pictures;
use crate::passes::pipeline::Pipeline;
use crate::passes::recorder::Recorder;
use crate::passes::targets::{Target, Targets};
use beamline_draw::raw::{Command, Found, Kind, Plan, ShapeId};
use beamline_draw::{Rect, Texture};
use glam::Vec2;
use std::ops::Range;

const TRANSPARENT: Load = Load::Clear([0.0; 4]);
/// The instances of quads that belong to no shape.
const ONCE: Range<u32> = 0..1;

/// All that the scenes of a frame share.
#[derive(Clone, Copy)]
pub(crate) struct Sources<'a> {
    pub(crate) job: &'a Job<'a>,
    pub(crate) geometry: Geometry<'a>,
    pub(crate) residents: &'a Residents,
    pub(crate) targets: &'a Targets,
    pub(crate) pictures: &'a Pictures,
}

/// All that one scene is drawn from, with and to.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) sources: Sources<'a>,
    pub(super) plan: &'a Plan,
    /// Its data is the scene's own.
    pub(super) geometry: Geometry<'a>,
    pub(super) pipelines: &'a ScenePipelines,
    pub(super) paints: &'a PaintPipelines,
    pub(super) quads: &'a Quads,
    pub(super) root: Attachment<'a>,
    /// An image for each depth of group that the list has.
    pub(super) groups: &'a [Target],
    pub(super) is_render_target: bool,
    /// Whether only the light that glows is drawn.
    pub(super) is_glow_only: bool,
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
        let mut params = SceneParams::new(scene.plan, scene.root.framebuffer.size, scene.geometry);
        params.glow_only = scene.is_glow_only.into();
        Self {
            recorder,
            params,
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
        let plan = self.scene.plan;
        let load = match plan.clear {
            _ if is_resumed => Load::Keep,
            _ if depth > 0 || self.scene.is_render_target || !plan.is_flat() => TRANSPARENT,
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
            self.bind(IMAGE_SET, &self.scene.sources.targets.backdrop.descriptors);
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
                for (set, texture) in [IMAGE_SET, SECOND_IMAGE_SET]
                    .into_iter()
                    .zip(kind.textures())
                {
                    self.bind(set, self.descriptors_of(*texture)?);
                }
                let pipeline = match kind {
                    Kind::Shaded(shader, _) => self
                        .scene
                        .paints
                        .get(self.scene.sources.job.list.shader(shader)?),
                    _ => self.scene.pipelines.for_kind(kind),
                };
                self.draw_quads(pipeline.ok_or(Error::WrongSize)?, quads, ONCE);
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

    fn descriptors_of(&self, texture: Texture) -> Result<&'a Descriptors> {
        let Sources {
            job,
            residents,
            pictures,
            ..
        } = self.scene.sources;
        match job.list.find(texture)? {
            Found::Source(source) => residents.texture(source),
            Found::Picture(number) => Ok(pictures.all[number].descriptors(texture)),
        }
    }

    /// Draws these of a shape's quads for each of these of the frame's instances.
    fn draw_shape(
        &mut self,
        shape: ShapeId,
        quads: Range<u32>,
        instances: Range<u32>,
    ) -> Result<()> {
        let pipeline = &self.scene.pipelines.retained;
        self.use_geometry(self.scene.sources.residents.shape(shape)?);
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
