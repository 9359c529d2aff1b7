//! One layer of a frame: its quads, and the commands that draw them.
//!
//! Quads are added to an open run, which becomes one [`Command::Draw`] when the kind of quad or the
//! clip changes. `quads.wgsl` has the other half of the layout.

use crate::handle::ShapeId;
use crate::{Rect, Texture};
use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec4};
use std::ops::Range;

/// A run that is this long keeps its own, simpler pipeline rather than merge with what follows.
const LONG_RUN: u32 = 512;

/// The deepest nesting of groups that a renderer takes.
pub const MAX_GROUP_DEPTH: usize = 32;

/// One quad on the GPU: a segment of a stroke, a cell of a fill, or two triangles of a mesh.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Primitive {
    /// A segment's start, or a cell's least corner, in pixels.
    pub(crate) a: Vec2,
    /// A segment's end, or a cell's greatest corner.
    pub(crate) b: Vec2,
    /// The index of its first entry in the data. A segment's is its colour and width, which many
    /// may share.
    pub(crate) detail: u32,
    /// The bits named in [`flags`], with a number above them.
    pub(crate) flags: u32,
}

/// The bits of [`Primitive::flags`], which `quads.wgsl` describes.
pub(crate) mod flags {
    pub(crate) use beamline_shaders::constants::{
        EVEN_ODD, FILL, JOIN_AFTER, JOIN_BEFORE, LOOP_END, LOOP_START, NUMBER_SHIFT, PAINTED,
        SHADED,
    };
}

/// One placing of a retained shape: its matrix; its offset, scale and a spare; its tint.
pub type Instance = [[f32; 4]; 3];

/// What the quads of one draw are, which decides their pipeline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Segments.
    Strokes,
    /// Cells of up to eight edges and two colours.
    SmallFills,
    /// Those, and cells of any size.
    Mixed,
    /// Those, and cells with a general gradient.
    Painted,
    /// Triangles.
    Mesh(Option<Texture>),
}

impl Kind {
    /// The simplest kind that takes the quads of two different ones, if any does.
    fn with(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Mesh(_), _) | (_, Self::Mesh(_)) => None,
            (Self::Painted, _) | (_, Self::Painted) => Some(Self::Painted),
            _ => Some(Self::Mixed),
        }
    }
}

/// One step of drawing. Every rectangle is in whole pixels, and lies within that of the group
/// around it.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant's fields are described with it")]
pub enum Command {
    /// Draws these of the sheet's quads, cut to `clip`.
    Draw {
        kind: Kind,
        quads: Range<u32>,
        clip: Rect,
    },
    /// Draws these of a shape's quads once for each of these of the sheet's instances.
    Shape {
        shape: ShapeId,
        quads: Range<u32>,
        instances: Range<u32>,
        clip: Rect,
    },
    /// Starts drawing into a clear image, within this area.
    Push(Rect),
    /// Lays that image over the one before, with this opacity.
    Pop(f32),
    /// Keeps of the image before only as much as that one covers.
    PopAsMask,
}

/// The drawing of one layer.
#[derive(Debug)]
pub struct Sheet {
    pub(crate) layer: i32,
    pub(crate) primitives: Vec<Primitive>,
    pub(crate) instances: Vec<Instance>,
    pub(crate) commands: Vec<Command>,
    open: Run,
}

/// The quads at the end of a sheet that have no command yet. New ones join them.
#[derive(Clone, Copy, Debug)]
struct Run {
    kind: Kind,
    clip: Rect,
    first: u32,
}

impl Sheet {
    pub(crate) fn with_capacity(quads: usize) -> Self {
        Self {
            layer: 0,
            primitives: Vec::with_capacity(quads),
            instances: Vec::with_capacity(quads / 16),
            commands: Vec::with_capacity(quads / 32),
            open: Run {
                kind: Kind::Strokes,
                clip: Rect::default(),
                first: 0,
            },
        }
    }

    /// Its quads.
    pub fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    /// Its placings of shapes.
    pub fn instances(&self) -> &[Instance] {
        &self.instances
    }

    /// What to do with them, in order.
    pub fn commands(&self) -> impl Iterator<Item = Command> {
        self.commands.iter().cloned().chain(self.open_run())
    }

    pub(crate) fn reset(&mut self, layer: i32) {
        self.layer = layer;
        self.open.first = 0;
        self.primitives.clear();
        self.instances.clear();
        self.commands.clear();
    }

    fn open_run(&self) -> Option<Command> {
        let Run { kind, clip, first } = self.open;
        let quads = first..self.primitives.len() as u32;
        (!quads.is_empty()).then_some(Command::Draw { kind, quads, clip })
    }

    pub(crate) fn close_run(&mut self) {
        if let Some(draw) = self.open_run() {
            self.commands.push(draw);
        }
        self.open.first = self.primitives.len() as u32;
    }

    pub(crate) fn push(&mut self, command: Command) {
        self.close_run();
        self.commands.push(command);
    }

    /// Places these of a shape's quads, in the same draw as the last placing if that was alike.
    #[inline]
    pub(crate) fn push_instance(
        &mut self,
        id: ShapeId,
        part: &Range<u32>,
        instance: Instance,
        window: Rect,
    ) {
        let index = self.instances.len() as u32;
        self.instances.push(instance);
        self.close_run();
        match self.commands.last_mut() {
            Some(Command::Shape {
                shape,
                quads,
                instances,
                clip,
            }) if *shape == id && quads == part && *clip == window => instances.end += 1,
            _ => self.commands.push(Command::Shape {
                shape: id,
                quads: part.clone(),
                instances: index..index + 1,
                clip: window,
            }),
        }
    }

    /// Makes ready for quads of this kind and clip.
    #[inline]
    pub(crate) fn switch(&mut self, kind: Kind, clip: Rect) {
        // One comparison, where a `Rect` would take four.
        let corners = |clip: Rect| Vec4::from((clip.min, clip.max));
        if self.open.kind != kind || corners(self.open.clip) != corners(clip) {
            self.change(kind, clip);
        }
    }

    #[inline(never)]
    fn change(&mut self, kind: Kind, clip: Rect) {
        let length = self.primitives.len() as u32 - self.open.first;
        let is_open = length > 0 && clip == self.open.clip;
        let merged = self.open.kind.with(kind).filter(|_| is_open);
        if let Some(merged) = merged
            && (length < LONG_RUN || merged == self.open.kind)
        {
            self.open.kind = merged;
        } else {
            self.close_run();
            self.open.kind = kind;
            self.open.clip = clip;
        }
    }
}
