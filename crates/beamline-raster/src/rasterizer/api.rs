//! The public renderer.

use super::frame::Frame;
use super::passes::Times;
use super::targets::Targets;
use crate::backdrop::twin_of;
use crate::error::{Error, Result, check_limit, filled};
use crate::lanes::Isa;
use crate::output::{Order, Output};
use crate::pool::Pool;
use crate::scene::{Index, Scene};
use beamline_draw::raw::{MAX_GROUP_DEPTH, Plan};
use beamline_draw::{DrawList, Image, Quality};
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
    index: Index,
    /// The last list that had instances, without them.
    expanded: Option<DrawList>,
    /// For the size and quality of the last list.
    targets: Option<Targets>,
}

impl Rasterizer {
    /// Starts its threads.
    pub fn new(config: Config) -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = config
            .threads
            .map_or(cores.min(MOST_USEFUL_THREADS), usize::from);
        Self {
            pool: Pool::new(threads),
            isa: if config.baseline_only {
                Isa::baseline()
            } else {
                Isa::best()
            },
            index: Index::new(),
            expanded: None,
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
        let without_twin = list.backdrops().find(|source| source.twin().is_none());
        without_twin.map(|source| source.handle().name())
    }

    /// Draws a list into an output of its size.
    pub fn draw(&mut self, list: &DrawList, quality: Quality, output: Output) -> Result<Times> {
        let start = Instant::now();
        if output.pixels.len() != Self::pixels_of(list)? {
            return Err(Error::WrongSize);
        }
        list.check_shapes()?;
        let twin = twin_of(list)?;
        let depth = list.deepest_group();
        check_limit(
            "the nesting of groups and clips by path",
            depth,
            MAX_GROUP_DEPTH,
        )?;
        let plan = &Plan::new(list, quality);

        self.targets
            .take_if(|targets| !targets.suit(list.size(), quality));
        let targets = match &mut self.targets {
            Some(targets) => targets,
            none => none.insert(Targets::new(list.size(), quality, self.pool.threads())?),
        };
        targets.prepare(plan, depth)?;

        self.pool.during(|pool| {
            let mut drawn = list;
            if list.shapes().any(|shape| !shape.primitives().is_empty()) {
                // Made when a shape that may have instances is added, and not in mid-play.
                let expanded = self.expanded.get_or_insert_default();
                if list.sheets().any(|sheet| !sheet.instances().is_empty()) {
                    list.expand_instances(expanded)?;
                    drawn = expanded;
                }
            }
            self.index.build(drawn, list, plan)?;
            let frame = Frame {
                scene: Scene {
                    list: drawn,
                    resources: list,
                    index: &self.index,
                    plan,
                },
                twin,
                isa: self.isa,
                order: output.order,
            };
            Ok(frame.draw(pool, targets, output.pixels, start))
        })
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
