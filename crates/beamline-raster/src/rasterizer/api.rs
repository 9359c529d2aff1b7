//! The public renderer.

use super::frame::Frame;
use super::passes::Times;
use super::pictures::{Bands, Easels, resize};
use super::targets::Targets;
use crate::backdrop::twin_of;
use crate::error::{Error, Result, check_limit, filled};
use crate::lanes::Isa;
use crate::output::{Order, Output, Pixel};
use crate::pool::Pool;
use crate::scene::{BAND, Index, Scene, Sources};
use beamline_draw::raw::{MAX_GROUP_DEPTH, Plan, Role};
use beamline_draw::{DrawList, Image, Quality, Texture};
use std::num::NonZeroUsize;
use std::time::Instant;

/// The longest side of a picture, as on desktop GPUs.
const MAX_SIDE: usize = 16384;
/// Beyond this many, threads mostly wait for memory and for each other.
const MOST_USEFUL_THREADS: usize = 8;

/// The settings of a [`Rasterizer`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// How many threads draw, with the caller's. By default, one for each core, up to eight.
    pub threads: Option<NonZeroUsize>,
    /// Uses only the instructions that every processor of this architecture has.
    pub baseline_only: bool,
}

/// Draws lists into memory. Once it has drawn one of a size and quality, it allocates nothing for
/// others like it.
pub struct Rasterizer {
    pool: Pool,
    isa: Isa,
    indexer: Indexer,
    easels: Easels,
    /// The texels of each of the last list's pictures, and of any that an earlier list had.
    pictures: Vec<Vec<Pixel>>,
    /// What was last drawn over a texture.
    overdrawn: Vec<Pixel>,
    /// For the size and quality of the last list.
    targets: Option<Targets>,
}

/// Makes one list after another ready to be drawn.
struct Indexer {
    index: Index,
    /// The last list that had instances, without them.
    expanded: Option<DrawList>,
}

impl Indexer {
    fn scene<'a>(
        &'a mut self,
        mut list: &'a DrawList,
        sources: Sources<'a>,
        plan: &'a Plan,
    ) -> Result<Scene<'a>> {
        let what = "the nesting of groups and clips by path";
        check_limit(what, list.deepest_group(), MAX_GROUP_DEPTH)?;
        if list.shapes().any(|shape| !shape.primitives().is_empty()) {
            // Made when a shape that may have instances is added, and not in mid-play.
            let expanded = self.expanded.get_or_insert_default();
            if list.sheets().any(|sheet| !sheet.instances().is_empty()) {
                list.expand_instances(expanded)?;
                list = expanded;
            }
        }
        self.index.build(list, sources, plan)?;
        Ok(Scene {
            list,
            sources,
            is_glow_only: false,
            index: &self.index,
            plan,
        })
    }
}

impl Rasterizer {
    /// Starts its threads.
    pub fn new(config: Config) -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = config
            .threads
            .map_or(cores.min(MOST_USEFUL_THREADS), usize::from);
        let pool = Pool::new(threads);
        Self {
            easels: Easels::new(pool.threads()),
            pool,
            isa: if config.baseline_only {
                Isa::baseline()
            } else {
                Isa::best()
            },
            indexer: Indexer {
                index: Index::new(),
                expanded: None,
            },
            pictures: Vec::new(),
            overdrawn: Vec::new(),
            targets: None,
        }
    }

    /// How many threads it draws on.
    pub fn threads(&self) -> usize {
        self.pool.threads()
    }

    /// The instructions that it draws with, such as `AVX2`.
    pub fn instructions(&self) -> &'static str {
        self.isa.name()
    }

    /// The name of a shader among the list's resources that it cannot run, if there is one.
    pub fn obstacle(list: &DrawList) -> Option<&'static str> {
        let backdrops = list.backdrops().filter(|source| source.twin().is_none());
        let paints = list.shaders().filter(|source| source.twin().is_none());
        let mut names = backdrops
            .map(|source| source.handle().name())
            .chain(paints.map(|source| source.handle().name()));
        names.next()
    }

    /// Draws a list into an output of its size.
    pub fn draw(&mut self, list: &DrawList, quality: Quality, output: Output) -> Result<Times> {
        let start = Instant::now();
        if output.pixels.len() != Self::pixels_of(list)? {
            return Err(Error::WrongSize);
        }
        let twin = twin_of(list)?;
        let plan = &Plan::new(list, quality);
        self.draw_render_targets(list, plan)?;

        self.targets
            .take_if(|targets| !targets.suit(list.size(), quality));
        let targets = match &mut self.targets {
            Some(targets) => targets,
            none => none.insert(Targets::new(list.size(), quality, self.pool.threads())?),
        };
        let deepest = list
            .post()
            .map_or(0, DrawList::deepest_group)
            .max(list.deepest_group());
        targets.prepare(plan, deepest.min(MAX_GROUP_DEPTH))?;

        let isa = self.isa;
        let pictures = &mut self.pictures[..list.pictures().count()];
        self.pool.during(|pool| {
            let mut draw = |part, plan, pictures: &[Vec<Pixel>], output: Output, start| {
                let sources = Sources {
                    frame: list,
                    pictures,
                };
                let scene = self.indexer.scene(part, sources, plan)?;
                let frame = Frame {
                    scene,
                    twin,
                    isa,
                    order: output.order,
                };
                Ok(frame.draw(pool, targets, output.pixels, start))
            };
            let (Some(post), Some((picture, earlier))) = (list.post(), pictures.split_last_mut())
            else {
                return draw(list, plan, pictures, output, start);
            };
            let before_post = Output {
                pixels: picture,
                order: Order::Rgba,
            };
            let mut times = draw(list, plan, earlier, before_post, start)?;
            let post_plan = plan.for_part(post);
            times.composite += draw(post, &post_plan, pictures, output, Instant::now())?.scene;
            Ok(times)
        })
    }

    /// Also makes room for the picture that a post pass reads.
    fn draw_render_targets(&mut self, frame: &DrawList, plan: &Plan) -> Result<()> {
        frame.check_shapes()?;
        for (number, size) in frame.pictures().enumerate() {
            if number == self.pictures.len() {
                self.pictures.push(Vec::new());
            }
            resize(&mut self.pictures[number], size.element_product() as usize)?;
        }
        for part in frame.parts() {
            let Role::Target(number) = part.role else {
                break;
            };
            let (pictures, rest) = self.pictures.split_at_mut(number);
            let plan = plan.for_part(part.list);
            let scene = self
                .indexer
                .scene(part.list, Sources { frame, pictures }, &plan)?;
            let bands = Bands {
                first: 0,
                texels: &mut rest[0],
                are_kept: false,
            };
            self.pool
                .during(|pool| self.easels.draw(pool, self.isa, &scene, bands))?;
        }
        Ok(())
    }

    /// Draws a list over a copy of one of its textures, which is of its size, as a render target is
    /// drawn. Gives the first row that may have changed, and the texels from there to the last.
    pub fn draw_over(&mut self, list: &DrawList, texture: Texture) -> Result<(u32, &[[u8; 4]])> {
        let source = list.texture(texture)?;
        let level = source.texels().levels().next();
        let old = level
            .filter(|level| level.size == list.size())
            .ok_or(Error::WrongSize)?
            .texels;
        let plan = &Plan::plain(list);
        self.draw_render_targets(list, plan)?;
        let sources = Sources {
            frame: list,
            pictures: &self.pictures,
        };
        let scene = self.indexer.scene(list, sources, plan)?;

        let band_length = BAND * list.size().x as usize;
        let reach = scene.index.reach(old.len().div_ceil(band_length));
        let [start, end] = [reach.start, reach.end].map(|band| old.len().min(band * band_length));
        resize(&mut self.overdrawn, end - start)?;
        self.overdrawn.copy_from_slice(&old[start..end]);
        let bands = Bands {
            first: reach.start,
            texels: &mut self.overdrawn,
            are_kept: true,
        };
        self.pool
            .during(|pool| self.easels.draw(pool, self.isa, &scene, bands))?;
        Ok(((reach.start * BAND) as u32, &self.overdrawn))
    }

    /// Draws a list into a new image.
    pub fn screenshot(&mut self, list: &DrawList, quality: Quality) -> Result<Image> {
        let mut pixels = filled([0; 4], Self::pixels_of(list)?)?;
        let output = Output {
            pixels: &mut pixels,
            order: Order::Rgba,
        };
        self.draw(list, quality, output)?;
        Image::from_bytes(list.size(), pixels.as_flattened()).ok_or(Error::WrongSize)
    }

    /// How many pixels a list's output has. Fails if that is none, or too many.
    pub fn pixels_of(list: &DrawList) -> Result<usize> {
        let size = list.size();
        if size.min_element() == 0 {
            return Err(Error::WrongSize);
        }
        let what = "the longer side of the picture in pixels";
        check_limit(what, size.max_element() as usize, MAX_SIDE)?;
        Ok(size.element_product() as usize)
    }
}

impl std::fmt::Debug for Rasterizer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Rasterizer")
            .field("threads", &self.threads())
            .field("instructions", &self.instructions())
            .finish_non_exhaustive()
    }
}
