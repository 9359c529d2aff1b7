//! The memory that the passes work in, for one size and quality.

use crate::bloom::Bloom;
use crate::error::Result;
use crate::pool::PerThread;
use crate::scene::{BAND, Layer};
use crate::small::{Rows, Small, Widener};
use crate::stored::Stored;
use beamline_draw::Quality;
use beamline_draw::raw::{Plan, Sizes};
use glam::UVec2;

/// Every thread has the scene's layer, and another for a group or for scratch.
const FEWEST_LAYERS: usize = 2;

pub(super) struct Targets {
    pub(super) size: UVec2,
    quality: Quality,
    pub(super) benches: PerThread<Bench>,
    pub(super) backdrop: Small,
    pub(super) backdrop_widener: Widener,
    /// Made when a look first needs it.
    pub(super) light: Option<Light>,
}

/// What one thread works with.
pub(super) struct Bench {
    /// The scene's, then one for each depth of group.
    pub(super) layers: Vec<Layer>,
    pub(super) widened: Rows,
}

/// What only a scene that is blended as light needs.
pub(super) struct Light {
    /// For each band.
    pub(super) scene: Vec<Stored>,
    /// Likewise, once a look has had one: what a slow phosphor still shows of earlier scenes.
    pub(super) afterimage: Vec<Option<Stored>>,
    /// The list's time in the last frame, if that one had an afterimage.
    pub(super) afterimage_time: Option<f64>,
    pub(super) bloom: Bloom,
    pub(super) widener: Widener,
}

impl Targets {
    pub(super) fn new(size: UVec2, quality: Quality, threads: usize) -> Result<Self> {
        puffin::profile_function!();
        let backdrop = Sizes::new(size, quality).backdrop;
        let bench = || -> Result<_> {
            let widened = Rows::new(size.x as usize)?;
            Ok(Bench {
                layers: Vec::new(),
                widened,
            })
        };
        Ok(Self {
            size,
            quality,
            benches: PerThread::new(threads, bench)?,
            backdrop: Small::new(backdrop)?,
            backdrop_widener: Widener::new(backdrop, size),
            light: None,
        })
    }

    pub(super) fn suit(&self, size: UVec2, quality: Quality) -> bool {
        self.size == size && self.quality == quality
    }

    /// Makes whatever a frame with this plan and depth of groups needs, unless it is there already.
    pub(super) fn prepare(&mut self, plan: &Plan, depth: usize) -> Result<()> {
        let size = self.size;
        let width = size.x as usize;
        for bench in self.benches.iter_mut() {
            while bench.layers.len() < FEWEST_LAYERS.max(depth + 1) {
                bench.layers.push(Layer::new(width)?);
            }
        }
        if !plan.is_flat() && self.light.is_none() {
            let sizes = Sizes::new(size, self.quality);
            self.light = Some(Light {
                scene: bands(size)
                    .map(|_| Stored::new(width))
                    .collect::<Result<_>>()?,
                afterimage: bands(size).map(|_| None).collect(),
                afterimage_time: None,
                bloom: Bloom::new(size, &sizes, self.benches.iter_mut().len())?,
                widener: Widener::new(sizes.glow, size),
            });
        }
        if let Some(light) = &mut self.light {
            if !plan.has_afterimage() {
                light.afterimage_time = None;
                return Ok(());
            }
            for band in light.afterimage.iter_mut().filter(|band| band.is_none()) {
                *band = Some(Stored::new(width)?);
            }
        }
        Ok(())
    }
}

fn bands(size: UVec2) -> std::ops::Range<usize> {
    0..(size.y as usize).div_ceil(BAND)
}
