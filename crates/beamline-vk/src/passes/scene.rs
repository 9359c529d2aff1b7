//! The scene pass: following a list's commands.

use super::effects::{phosphor, solid_color};
use super::pipeline::{Blend, Shader};
use super::record::{Recorder, within};
use super::render_pass::RenderPasses;
use super::targets::{MAX_GROUP_DEPTH, Target};
use super::{Descriptors, Framebuffer, Layouts, QUADS_PER_DRAW, lines};
use crate::Error;
use crate::device::owned::Owned;
use crate::error::Result;
use crate::frame::slot::Placement;
use ash::vk;
use beamline_draw::Rect;
use beamline_draw::raw::{Command, Kind, Primitive, Sheet};
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec2};
use std::ffi::CStr;
use std::ops::Range;

/// The cells of the backdrop's grid, as in `images.wgsl`.
const GRID_CELLS: u32 = 20 * 12;
/// A halo's reach, as a share of the window's short side, and in pixels at most.
const HALO_REACH: (f32, f32) = (1.0 / 200.0, 20.0);

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct SceneParams {
    phosphor: [f32; 4],
    clip_per_pixel: Vec2,
    data_start: u32,
    instance_start: u32,
    halo: f32,
    halo_radius: f32,
    opacity: f32,
    margin: f32,
}

#[derive(Clone, Copy)]
enum Pipe {
    Strokes,
    Lines,
    SmallFills,
    Borders,
    Mixed,
    Spans,
    OpaqueSpans,
    Painted,
    Mesh,
    Textured,
    Retained,
    Group,
    Mask,
    SmoothBackdrop,
    GridBackdrop,
}

/// The entry points and blending of each [`Pipe`], in order.
const PIPES: [([&CStr; 2], Blend); 15] = [
    ([c"strokes_vertex", c"strokes"], Blend::Over),
    ([c"lines_vertex", c"strokes"], Blend::LinesOver),
    ([c"small_fills_vertex", c"small_fills"], Blend::Over),
    ([c"borders_vertex", c"borders"], Blend::Over),
    ([c"mixed_vertex", c"mixed"], Blend::Over),
    ([c"cell_vertex", c"spans"], Blend::Over),
    ([c"cell_vertex", c"spans"], Blend::Replace),
    ([c"cell_vertex", c"painted"], Blend::Over),
    ([c"mesh_vertex", c"mesh"], Blend::Over),
    ([c"textured_vertex", c"textured"], Blend::Over),
    ([c"retained_vertex", c"retained"], Blend::Over),
    ([c"screen_vertex", c"group"], Blend::Over),
    ([c"screen_vertex", c"group"], Blend::Mask),
    ([c"screen_vertex", c"smooth_backdrop"], Blend::Replace),
    ([c"grid_vertex", c"mesh"], Blend::Replace),
];

/// What a scene is blended in, as in `quads.wgsl`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Space {
    Linear,
    Plain,
    Imitation,
}

/// All that draws a scene in one format and space.
pub(super) struct ScenePipelines {
    /// For images that later passes sample.
    pub(super) passes: RenderPasses,
    pub(super) space: Space,
    pipelines: Vec<Owned<vk::Pipeline>>,
}

impl ScenePipelines {
    pub(super) fn new(layouts: &Layouts, format: vk::Format, space: Space) -> Result<Self> {
        let passes = RenderPasses::new(
            layouts.device(),
            format,
            vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL,
        )?;
        let shader = Shader::new(layouts.device(), beamline_shaders::SCENES[space as usize]);
        Ok(Self {
            pipelines: shader.pipelines(&PIPES, &layouts.scene, &passes)?,
            passes,
            space,
        })
    }

    fn get(&self, pipe: Pipe) -> &Owned<vk::Pipeline> {
        &self.pipelines[pipe as usize]
    }
}

fn pipe_for(kind: Kind) -> Pipe {
    match kind {
        Kind::Strokes => Pipe::Strokes,
        Kind::SmallFills => Pipe::SmallFills,
        Kind::Borders => Pipe::Borders,
        Kind::Mixed => Pipe::Mixed,
        Kind::Spans { opaque: true } => Pipe::OpaqueSpans,
        Kind::Spans { opaque: false } => Pipe::Spans,
        Kind::Painted => Pipe::Painted,
        Kind::Mesh(None) => Pipe::Mesh,
        Kind::Mesh(Some(_)) => Pipe::Textured,
    }
}

/// The scene pass as far as it has been recorded.
struct Painter<'a> {
    recorder: &'a Recorder<'a>,
    pipelines: &'a ScenePipelines,
    /// The scene's own image, and how to go on drawing to it.
    root: (&'a RenderPasses, &'a Framebuffer),
    groups: &'a [Target],
    /// The area of the scene and of each open group.
    areas: [Rect; MAX_GROUP_DEPTH + 1],
    depth: usize,
    params: SceneParams,
    draws: u32,
}

impl Recorder<'_> {
    pub(super) fn scene(&self, upload: &Descriptors, placement: Placement) -> Result<u32> {
        let frame = self.frame;
        let (look, size) = (frame.list.look(), frame.list.size().as_vec2());
        let direct = frame
            .direct(self.passes.offscreen.as_ref())
            .map(|(output, framebuffer)| (&output.passes, framebuffer));
        let root = direct.unwrap_or((&self.passes.on_light, &self.targets.scene.framebuffer));
        let pipelines = self
            .passes
            .scene_pipelines(root.0.format, frame.space())
            .ok_or(Error::WrongSize)?;
        let limits = self.device.limits();
        let has_lines = self.device.adapter.draws_lines
            && limits.line_width_range[1] >= lines::WIDEST
            && (size + lines::WIDEST)
                .cmple(UVec2::from(limits.max_viewport_dimensions).as_vec2())
                .all();
        let margin = if has_lines { lines::WIDEST * 0.5 } else { 0.0 };
        self.view(root.1.area().grown(margin));
        let params = SceneParams {
            phosphor: phosphor(look),
            clip_per_pixel: 2.0 / (size + 2.0 * margin),
            data_start: placement.data_start(),
            instance_start: placement.instance_start(),
            // With no bloom, the halo has to do more, and as sRGB values it needs more to show.
            halo: within(look.halo, 4.0)
                * if look.plain {
                    0.0
                } else if frame.is_flat() {
                    0.6
                } else {
                    0.1
                },
            halo_radius: (size.min_element() * HALO_REACH.0).clamp(1.0, HALO_REACH.1),
            opacity: 1.0,
            margin,
        };
        let (groups, areas) = (
            self.targets.groups(pipelines.passes.format),
            [root.1.area(); MAX_GROUP_DEPTH + 1],
        );
        let mut painter = Painter {
            recorder: self,
            pipelines,
            root,
            groups,
            areas,
            depth: 0,
            params,
            draws: 0,
        };
        painter.start(upload);
        let mut first = (0, 0);
        for sheet in frame.list.sheets() {
            sheet
                .commands()
                .try_for_each(|command| painter.follow(sheet, command, first, upload))?;
            first = (
                first.0 + sheet.primitives().len() as u32,
                first.1 + sheet.instances().len() as u32,
            );
        }
        self.end();
        Ok(painter.draws)
    }
}

impl Painter<'_> {
    fn start(&mut self, upload: &Descriptors) {
        let (recorder, (passes, to)) = (self.recorder, self.root);
        let (frame, layout) = (recorder.frame, &recorder.passes.layouts.scene);
        let solid = solid_color(frame.list.backdrop());
        match (frame.is_flat(), solid) {
            (false, _) => recorder.begin(&passes.clear, to, to.area(), [0.0; 4]),
            (true, Some(color)) => recorder.begin(
                &passes.clear,
                to,
                to.area(),
                flat_color(color.to_linear(), self.params.phosphor),
            ),
            (true, None) => recorder.begin(&passes.overwrite, to, to.area(), [0.0; 4]),
        }
        recorder.push(layout, &self.params);
        [0, 2]
            .into_iter()
            .for_each(|set| recorder.bind(layout, set, upload));
        // SAFETY: the buffer holds 16-bit indices.
        unsafe {
            recorder.device.cmd_bind_index_buffer(
                recorder.commands,
                recorder.passes.quad_indices.raw(),
                0,
                vk::IndexType::UINT16,
            )
        };
        if frame.is_flat() && solid.is_none() {
            recorder.bind(layout, 1, &recorder.targets.backdrop.descriptors);
            if frame.list.look().plain {
                recorder.cover(self.pipelines.get(Pipe::SmoothBackdrop));
            } else {
                self.quads(Pipe::GridBackdrop, 0..GRID_CELLS, 0..1);
            }
        }
    }

    /// `first` is where the sheet's quads and instances start among the frame's.
    fn follow(
        &mut self,
        sheet: &Sheet,
        command: Command,
        first: (u32, u32),
        upload: &Descriptors,
    ) -> Result<()> {
        let recorder = self.recorder;
        let (layout, moved) = (&recorder.passes.layouts.scene, |range: Range<u32>, by| {
            range.start + by..range.end + by
        });
        match command {
            Command::Draw { kind, quads, clip } => {
                if let Kind::Mesh(Some(texture)) = kind {
                    recorder.bind(layout, 1, recorder.residents.texture(texture)?);
                }
                recorder.clip(clip);
                if self.params.margin > 0.0 && matches!(kind, Kind::Strokes | Kind::Mixed) {
                    let primitives = &sheet.primitives()[quads.start as usize..quads.end as usize];
                    self.lines_and_quads(primitives, first.0 + quads.start);
                } else {
                    self.quads(pipe_for(kind), moved(quads, first.0), 0..1);
                }
            }
            Command::Shape {
                shape,
                quads,
                instances,
                clip,
            } => {
                let (descriptors, data_start) = recorder.residents.shape(shape)?;
                recorder.bind(layout, 0, descriptors);
                recorder.push(
                    layout,
                    &SceneParams {
                        data_start,
                        ..self.params
                    },
                );
                recorder.clip(clip);
                let instances = moved(instances, first.1);
                // Where one placing takes several draws, each has to be finished before the next
                // covers it.
                let at_once = if quads.len() as u32 > QUADS_PER_DRAW {
                    1
                } else {
                    instances.len() as u32
                };
                instances.step_by(at_once as usize).for_each(|first| {
                    self.quads(Pipe::Retained, quads.clone(), first..first + at_once)
                });
                recorder.bind(layout, 0, upload);
                recorder.push(layout, &self.params);
            }
            Command::Push(area) => {
                recorder.end();
                recorder.begin(
                    &self.pipelines.passes.clear,
                    &self.groups[self.depth].framebuffer,
                    area,
                    [0.0; 4],
                );
                self.depth += 1;
                self.areas[self.depth] = area;
            }
            Command::Pop(opacity) => self.pop(Pipe::Group, opacity),
            Command::PopAsMask => self.pop(Pipe::Mask, 1.0),
        }
        Ok(())
    }

    fn pop(&mut self, pipe: Pipe, opacity: f32) {
        let (recorder, area) = (self.recorder, self.areas[self.depth]);
        self.depth -= 1;
        let parent = self
            .depth
            .checked_sub(1)
            .map(|group| (&self.pipelines.passes, &self.groups[group].framebuffer));
        let ((passes, to), layout) = (parent.unwrap_or(self.root), &recorder.passes.layouts.scene);
        recorder.end();
        recorder.begin(&passes.keep, to, self.areas[self.depth], [0.0; 4]);
        recorder.clip(area);
        recorder.bind(layout, 1, &self.groups[self.depth].descriptors);
        recorder.push(
            layout,
            &SceneParams {
                opacity,
                ..self.params
            },
        );
        recorder.cover(self.pipelines.get(pipe));
        self.draws += 1;
    }

    /// Draws as lines what is worth it, and the rest as quads. `first` is where the primitives
    /// start among the frame's.
    fn lines_and_quads(&mut self, primitives: &[Primitive], first: u32) {
        let Recorder {
            device,
            commands,
            frame,
            ..
        } = *self.recorder;
        let SceneParams {
            halo, halo_radius, ..
        } = self.params;
        // As in `segment_quad`.
        let ramp = if self.pipelines.space == Space::Plain {
            0.5
        } else {
            0.75
        };
        let sizes = primitives.iter().map(|primitive| {
            let (size, is_bright) = primitive.stroke(frame.list.data())?;
            Some(size.with_x(
                size.x.max(1.0)
                    + 2.0
                        * if is_bright && halo > 0.0 {
                            halo_radius.max(ramp)
                        } else {
                            ramp
                        },
            ))
        });
        lines::split(sizes, |run, width| {
            let Some(width) = width else {
                let own = &primitives[run.start as usize..run.end as usize];
                let has_fills = own
                    .iter()
                    .any(|primitive| primitive.stroke(frame.list.data()).is_none());
                return self.quads(
                    if has_fills {
                        Pipe::Mixed
                    } else {
                        Pipe::Strokes
                    },
                    first + run.start..first + run.end,
                    0..1,
                );
            };
            self.recorder.use_pipeline(self.pipelines.get(Pipe::Lines));
            // SAFETY: wide lines are enabled and this wide, a pass is open, and the draw reads
            // uploaded segments.
            unsafe {
                device.cmd_set_line_width(commands, width);
                device.cmd_draw(
                    commands,
                    run.len() as u32 * 2,
                    1,
                    (first + run.start) * 2,
                    0,
                );
            }
            self.draws += 1;
        });
    }

    fn quads(&mut self, pipe: Pipe, quads: Range<u32>, instances: Range<u32>) {
        let Recorder {
            device, commands, ..
        } = *self.recorder;
        self.recorder.use_pipeline(self.pipelines.get(pipe));
        for first in quads.clone().step_by(QUADS_PER_DRAW as usize) {
            let indices = (quads.end - first).min(QUADS_PER_DRAW) * 6;
            // SAFETY: a pass is open, and the draw reads only quads and instances that were
            // uploaded.
            unsafe {
                device.cmd_draw_indexed(
                    commands,
                    indices,
                    instances.len() as u32,
                    0,
                    first as i32 * 4,
                    instances.start,
                )
            };
            self.draws += 1;
        }
    }
}

/// What the shaders would make of a solid backdrop.
fn flat_color([red, green, blue, _]: [f32; 4], phosphor: [f32; 4]) -> [f32; 4] {
    let shade = |channel: usize, light: f32| {
        light + (phosphor[channel] * (0.4 * red + 0.45 * green + 0.2 * blue) - light) * phosphor[3]
    };
    let encode = |light: f32| {
        if light < 0.0031308 {
            light * 12.92
        } else {
            1.055 * light.min(1.0).powf(1.0 / 2.4) - 0.055
        }
    };
    [
        encode(shade(0, red)),
        encode(shade(1, green)),
        encode(shade(2, blue)),
        1.0,
    ]
}
