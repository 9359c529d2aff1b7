//! A frame as plain data.

use crate::backdrop::BackdropSource;
use crate::contours::Contours;
use crate::fill::{KeptFill, Tiler};
use crate::handle::{ShapeId, next_id};
use crate::resources::Table;
use crate::shader::ShaderSource;
use crate::shape::{MeshQuad, Nested, ShapeSource};
use crate::sheet::{Command, Sheet};
use crate::texture::{Origin, TextureSource};
use crate::{Backdrop, Color, Look, Path, ResourceError, Resources, Shader, Texture};
use glam::{UVec2, Vec2};
use std::sync::Arc;

/// Room for a busy frame, so that the first explosion does not allocate.
const RESERVED: usize = 1 << 15;
/// Room in each layer but the first.
const RESERVED_IN_LAYER: usize = RESERVED / 32;
const RESERVED_STOPS: usize = 32;
const RESERVED_TEXT_BYTES: usize = 1024;

/// Everything drawn in one frame. Reuse it: once it has grown to fit, drawing allocates nothing.
#[derive(Debug)]
pub struct DrawList {
    pub(crate) size: UVec2,
    pub(crate) backdrop: Backdrop,
    pub(crate) look: Look,
    time: f64,
    /// The first is layer 0. Those that `order` does not name are kept for their memory.
    pub(crate) sheets: Vec<Sheet>,
    /// The indices of the sheets in use, back to front.
    order: Vec<usize>,
    pub(crate) data: Vec<[f32; 4]>,
    pub(crate) last_style: LastStyle,
    table: Option<Arc<Table>>,
    pub(crate) purpose: Purpose,
    /// The shapes that it draws, each once in a row.
    pub(crate) placed: Vec<ShapeId>,
    pub(crate) scratch: Scratch,
    /// Whether any of its quads gives off no light.
    pub(crate) has_matte: bool,
    pub(crate) targets: Targets,
    /// The post pass and all that is drawn after it. It is kept for its memory when there is none.
    pub(crate) post: Option<Box<DrawList>>,
    pub(crate) has_post: bool,
}

/// The lists of a frame's render targets. Whichever list is being drawn on holds them all.
#[derive(Debug, Default)]
pub(crate) struct Targets {
    /// The id of their textures, which no other frame's have.
    pub(crate) frame: u64,
    /// Each reads only those before it.
    pub(crate) drawn: Vec<DrawList>,
    /// Kept for their memory.
    pub(crate) spare: Vec<DrawList>,
}

/// One of the lists that a frame is drawn from.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    /// What it is drawn to.
    pub role: Role,
    /// Its drawing.
    pub list: &'a DrawList,
}

/// What a list of a frame is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The render target of this number: sRGB values, blended over nothing.
    Target(usize),
    /// The frame's own list.
    Scene,
    /// A flat scene, which starts by reading the picture of that.
    Post,
}

/// Where the texels of a texture are.
#[derive(Clone, Copy, Debug)]
pub enum Found<'a> {
    /// In the resources.
    Source(&'a TextureSource),
    /// In the renderer's picture of this number. There is one for each render target and then, with
    /// a post pass, one for the scene.
    Picture(usize),
}

/// What a list is being drawn for.
#[derive(Debug)]
pub(crate) enum Purpose {
    Frame,
    /// A shape in the making. Its sheet only notes where in the order each of these comes.
    Recording(Box<Notes>),
    /// The quads of a shape's instances, whose fills must suit any transform.
    Instances,
}

/// What a recording has that a sheet cannot hold.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    /// Each with its loops.
    pub(crate) fills: Vec<(KeptFill, Vec<Vec<Vec2>>)>,
    pub(crate) nested: Vec<Nested>,
    pub(crate) quads: Vec<MeshQuad>,
}

/// The last solid stroke's style. The next is likely to be the same, and can then share its entry.
#[derive(Debug)]
pub(crate) struct LastStyle {
    pub(crate) color: Color,
    pub(crate) width: f32,
    /// Its index in the data.
    pub(crate) entry: u32,
}

impl LastStyle {
    /// No stroke that is drawn has this width.
    const NONE: Self = Self {
        color: Color::CLEAR,
        width: 0.0,
        entry: 0,
    };
}

/// Working memory that is kept between calls.
#[derive(Debug, Default)]
pub(crate) struct Scratch {
    pub(crate) tiler: Tiler,
    pub(crate) contours: Contours,
    pub(crate) dashes: Contours,
    #[cfg_attr(not(feature = "truetype"), expect(dead_code))]
    pub(crate) glyph: Path,
    pub(crate) text: String,
    pub(crate) stops: Vec<(f32, Color)>,
}

impl DrawList {
    pub(crate) fn with_capacity(quads: usize) -> Self {
        Self {
            size: UVec2::ONE,
            backdrop: Backdrop::default(),
            look: Look::default(),
            time: 0.0,
            sheets: vec![Sheet::with_capacity(quads)],
            order: vec![0],
            data: Vec::with_capacity(quads),
            last_style: LastStyle::NONE,
            table: None,
            purpose: Purpose::Frame,
            placed: Vec::with_capacity(quads / 16),
            scratch: Scratch::default(),
            has_matte: false,
            targets: Targets::default(),
            post: None,
            has_post: false,
        }
    }

    /// Empties the list for a frame of `size` pixels.
    pub(crate) fn reset(&mut self, size: UVec2) {
        self.size = size;
        self.backdrop = Backdrop::default();
        self.look = Look::default();
        self.sheets[0].reset(0);
        self.order.clear();
        self.order.push(0);
        self.data.clear();
        self.placed.clear();
        self.last_style = LastStyle::NONE;
        self.has_matte = false;
        self.has_post = false;
        let Targets {
            frame,
            drawn,
            spare,
        } = &mut self.targets;
        *frame = next_id();
        while let Some(mut list) = drawn.pop() {
            list.table = None;
            spare.push(list);
        }
    }

    /// An empty list for a render target or a post pass.
    pub(crate) fn small() -> Self {
        Self::with_capacity(RESERVED_IN_LAYER)
    }

    /// Every list of the frame, in the order in which they are drawn.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> + Clone {
        let targets = self.targets.drawn.iter().enumerate();
        let targets = targets.map(|(number, list)| (Role::Target(number), list));
        let post = self.post().map(|list| (Role::Post, list));
        let all = targets.chain([(Role::Scene, self)]).chain(post);
        all.map(|(role, list)| Part { role, list })
    }

    /// The list of its post pass, if it has one.
    pub fn post(&self) -> Option<&Self> {
        self.post.as_deref().filter(|_| self.has_post)
    }

    /// The size of each [picture](Found::Picture) that a renderer needs.
    pub fn pictures(&self) -> impl Iterator<Item = UVec2> + Clone {
        let targets = self.targets.drawn.iter().map(Self::size);
        targets.chain(self.has_post.then_some(self.size))
    }

    /// Finds a texture that any of its parts reads.
    pub fn find(&self, texture: Texture) -> Result<Found<'_>, ResourceError> {
        match texture.origin {
            Origin::Resources => self.texture(texture).map(Found::Source),
            _ if texture.id != self.targets.frame => Err(ResourceError::StaleTarget),
            Origin::Target(number) => Ok(Found::Picture(number as usize)),
            Origin::Frame => Ok(Found::Picture(self.targets.drawn.len())),
        }
    }

    /// Whether it is for a shape, which may be placed at any angle and size.
    #[inline]
    pub(crate) fn is_retained(&self) -> bool {
        !matches!(self.purpose, Purpose::Frame)
    }

    /// Empties the list, and gives it all of `other` but its sheets.
    pub(crate) fn reset_like(&mut self, other: &Self) {
        self.reset(other.size);
        self.backdrop = other.backdrop;
        self.look = other.look;
        self.time = other.time;
        self.data.extend_from_slice(&other.data);
    }

    /// The index of a layer's sheet, which is started if this frame has none yet.
    pub(crate) fn sheet_at(&mut self, layer: i32) -> usize {
        let layer_of = |&index: &usize| self.sheets[index].layer;
        let place = match self.order.binary_search_by_key(&layer, layer_of) {
            Ok(place) => return self.order[place],
            Err(place) => place,
        };
        let index = self.order.len();
        if index == self.sheets.len() {
            self.sheets.push(Sheet::with_capacity(RESERVED_IN_LAYER));
        }
        self.sheets[index].reset(layer);
        self.order.insert(place, index);
        index
    }

    /// Gives the list the resources that it is drawn with, as they are now; `None` lets go of them.
    /// Resources that no list holds can be updated without being copied.
    pub fn set_resources(&mut self, resources: Option<&Resources>) {
        self.table = resources.map(|resources| resources.table.clone());
        for list in self
            .targets
            .drawn
            .iter_mut()
            .chain(self.post.as_deref_mut())
        {
            list.set_resources(resources);
        }
    }

    /// Sets the frame's moment in seconds, by which afterimages fade and backdrop shaders move.
    pub fn set_time(&mut self, seconds: f64) {
        self.time = if seconds.is_finite() { seconds } else { 0.0 };
    }

    /// The frame's moment.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The size of the frame in pixels.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// What lies behind the shapes.
    pub fn backdrop(&self) -> &Backdrop {
        &self.backdrop
    }

    /// The effects over them.
    pub fn look(&self) -> &Look {
        &self.look
    }

    /// The layers, back to front.
    pub fn sheets(&self) -> impl Iterator<Item = &Sheet> + Clone {
        self.order.iter().map(|&index| &self.sheets[index])
    }

    /// How many groups and clips by path its most deeply nested command is inside.
    pub fn deepest_group(&self) -> usize {
        let mut depth = 0_usize;
        let mut deepest = 0;
        for command in self.sheets().flat_map(|sheet| &sheet.commands) {
            match command {
                Command::Push(_) => depth += 1,
                Command::Pop(_) | Command::PopAsMask => depth = depth.saturating_sub(1),
                Command::Draw { .. } | Command::Shape { .. } => {}
            }
            deepest = deepest.max(depth);
        }
        deepest
    }

    /// The edges, gradients and vertices that quads refer to.
    pub fn data(&self) -> &[[f32; 4]] {
        &self.data
    }

    /// The textures of its resources.
    pub fn textures(&self) -> impl Iterator<Item = &TextureSource> {
        self.table
            .iter()
            .flat_map(|table| table.textures.iter().map(Arc::as_ref))
    }

    /// One of them.
    pub fn texture(&self, texture: Texture) -> Result<&TextureSource, ResourceError> {
        let table = self.table.as_deref();
        let found =
            table.and_then(|table| Some(&*table.textures[table.find_texture(texture).ok()?]));
        found.ok_or(ResourceError::Missing(texture.name()))
    }

    pub(crate) fn shape(&self, id: ShapeId) -> Result<&ShapeSource, ResourceError> {
        let table = self.table.as_deref();
        let found = table.and_then(|table| Some(&*table.shapes[table.find_shape(id).ok()?]));
        found.ok_or(ResourceError::Missing(id.name()))
    }

    /// Fails if it draws a shape that its resources lack.
    pub fn check_shapes(&self) -> Result<(), ResourceError> {
        for &id in self.parts().flat_map(|part| &part.list.placed) {
            self.shape(id)?;
        }
        Ok(())
    }

    /// The shapes of its resources.
    pub fn shapes(&self) -> impl Iterator<Item = &ShapeSource> {
        self.table
            .iter()
            .flat_map(|table| table.shapes.iter().map(Arc::as_ref))
    }

    /// The paints' shaders of its resources.
    pub fn shaders(&self) -> impl Iterator<Item = &ShaderSource> {
        self.table
            .iter()
            .flat_map(|table| table.shaders.iter().map(Arc::as_ref))
    }

    /// One of them.
    pub fn shader(&self, shader: Shader) -> Result<&ShaderSource, ResourceError> {
        let found = self.shaders().find(|source| source.handle() == shader);
        found.ok_or(ResourceError::Missing(shader.name()))
    }

    /// The backdrop shaders of its resources.
    pub fn backdrops(&self) -> impl Iterator<Item = &BackdropSource> {
        self.table
            .iter()
            .flat_map(|table| table.backdrops.iter().map(Arc::as_ref))
    }
}

impl Default for DrawList {
    fn default() -> Self {
        let mut list = Self::with_capacity(RESERVED);
        list.scratch.tiler.reserve();
        list.scratch.contours.reserve();
        list.scratch.dashes.reserve();
        list.scratch.text.reserve(RESERVED_TEXT_BYTES);
        list.scratch.stops.reserve(RESERVED_STOPS);
        list
    }
}
