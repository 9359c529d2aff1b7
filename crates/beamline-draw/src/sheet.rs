//! One layer of a frame: its quads, and the commands that draw them.
//!
//! Quads are added to an open run, which becomes one [`Command::Draw`] when the kind of quad or the
//! clip changes. `quads.wgsl` has the other half of the layout.

use crate::handle::ShapeId;
use crate::{Rect, Shader, Texture};
use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec4};
use std::ops::Range;

/// A run that is this long keeps its own, simpler pipeline rather than merge with what follows.
const LONG_RUN: u32 = 512;

/// Cutting up an outline of this many points takes about as long as a draw.
const POINTS_PER_DRAW: u32 = 512;

/// The deepest nesting of groups that a renderer takes.
pub const MAX_GROUP_DEPTH: usize = 32;

/// One quad on the GPU: a segment of a stroke, a cell of a fill, or two triangles of a mesh.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct Primitive {
    /// A segment's start, or a cell's least corner, in pixels.
    pub a: Vec2,
    /// A segment's end, or a cell's greatest corner.
    pub b: Vec2,
    /// The index of its first entry in the data. A segment's is its colour and width, which many
    /// may share.
    pub detail: u32,
    /// The bits named in `quads.wgsl`, with a number above them.
    pub flags: u32,
}

/// The bits of [`Primitive::flags`], which `quads.wgsl` describes.
pub(crate) mod flags {
    pub(crate) use beamline_shaders::constants::{
        EVEN_ODD, FILL, JOIN_AFTER, JOIN_BEFORE, LOOP_END, LOOP_START, MATTE, NUMBER_SHIFT,
        PAINTED, SHADED,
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
    /// Triangles. A quad's data is its corners and, with a texture, its lookup.
    Mesh(Option<Texture>),
    /// Triangles that a game's shader colours. There is a lookup for each texture, and then the
    /// values.
    Shaded(Shader, [Texture; 2]),
}

impl Kind {
    /// The textures that its quads read.
    pub fn textures(&self) -> &[Texture] {
        match self {
            Self::Mesh(texture) => texture.as_slice(),
            Self::Shaded(_, textures) => textures,
            _ => &[],
        }
    }

    /// Whether its quads are pairs of triangles.
    #[inline]
    pub fn is_mesh(&self) -> bool {
        matches!(self, Self::Mesh(_) | Self::Shaded(..))
    }

    /// The simplest kind that takes the quads of two different ones, if any does.
    fn with(self, other: Self) -> Option<Self> {
        match (self, other) {
            _ if self.is_mesh() || other.is_mesh() => None,
            (Self::Painted, _) | (_, Self::Painted) => Some(Self::Painted),
            _ => Some(Self::Mixed),
        }
    }
}

/// What an instance draws.
#[derive(Clone, Debug, PartialEq)]
pub struct Placed {
    /// The shape.
    pub shape: ShapeId,
    /// Which of its quads.
    pub quads: Range<u32>,
    /// The strokes and fills that those were made from.
    pub(crate) parts: Range<u32>,
}

impl Placed {
    pub(crate) fn nothing_of(shape: ShapeId) -> Self {
        Self {
            shape,
            quads: 0..0,
            parts: 0..0,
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
    /// Draws some of a shape once for each of these of the sheet's instances.
    Shape {
        placed: Placed,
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
    streak: Option<Streak>,
}

/// Placings of one thing, with nothing between them.
#[derive(Debug)]
struct Streak {
    placed: Placed,
    points: u32,
    /// How many quads the sheet had after the last.
    quads: usize,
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
            streak: None,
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
        self.streak = None;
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
        self.streak = None;
    }

    /// Counts a placing of this many points, and says whether it is to be an instance. Those in a
    /// row are, once drawing them in the ordinary way has cost as much as a draw would. So a shape
    /// that comes alone, or by turns with another, never breaks a run.
    pub(crate) fn is_worth_a_draw(&mut self, placed: &Placed, points: u32) -> bool {
        let quads = self.primitives.len();
        let goes_on = |streak: &Streak| streak.placed == *placed && streak.quads == quads;
        let before = self
            .streak
            .take()
            .filter(goes_on)
            .map_or(0, |streak| streak.points);
        let points = before.saturating_add(points);
        self.streak = Some(Streak {
            placed: placed.clone(),
            points,
            quads,
        });
        points >= POINTS_PER_DRAW
    }

    /// Notes that the quads since that question are those of the placing.
    pub(crate) fn continue_streak(&mut self) {
        if let Some(streak) = &mut self.streak {
            streak.quads = self.primitives.len();
        }
    }

    /// Adds an instance, in the same draw as the last if that was alike.
    pub(crate) fn push_instance(&mut self, new: Placed, instance: Instance, window: Rect) {
        let index = self.instances.len() as u32;
        self.instances.push(instance);
        self.close_run();
        match self.commands.last_mut() {
            Some(Command::Shape {
                placed,
                instances,
                clip,
            }) if *placed == new && *clip == window => instances.end += 1,
            _ => self.commands.push(Command::Shape {
                placed: new,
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
