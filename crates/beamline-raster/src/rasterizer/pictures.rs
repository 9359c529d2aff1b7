//! Drawing into texels: those of a render target, or those of a texture that is being painted.

use crate::error::{Result, filled};
use crate::lanes::{Isa, LANES, Rgba, Words, saturate, to_words, with_simd};
use crate::output::Pixel;
use crate::pool::{PerThread, Pool};
use crate::scene::{BAND, Layer, Planes, Scene, unpacked};
use fearless_simd::prelude::*;

/// What each thread draws pictures on: a layer, then one for each depth of group.
pub(super) struct Easels(PerThread<Vec<Layer>>);

/// Some whole bands of a picture.
pub(super) struct Bands<'a> {
    pub(super) first: usize,
    pub(super) texels: &'a mut [Pixel],
    /// Whether they are drawn over, rather than cleared.
    pub(super) are_kept: bool,
}

impl Easels {
    pub(super) fn new(threads: usize) -> Self {
        let Ok(easels) = PerThread::new(threads, || Ok::<_, std::convert::Infallible>(Vec::new()));
        Self(easels)
    }

    pub(super) fn draw(
        &mut self,
        pool: &mut Pool,
        isa: Isa,
        scene: &Scene,
        bands: Bands,
    ) -> Result<()> {
        let width = scene.list.size().x as usize;
        let depth = scene.list.deepest_group();
        for layers in self.0.iter_mut() {
            // All have one length of row, which is the longest that has been needed.
            if layers.first().is_some_and(|layer| !layer.fits(width)) {
                layers.clear();
            }
            while layers.len() <= depth {
                let layer = layers
                    .first()
                    .map_or_else(|| Layer::new(width), Layer::like);
                layers.push(layer?);
            }
        }
        let tasks = bands.texels.chunks_mut(BAND * width).enumerate();
        pool.each_with(&self.0, tasks, |layers, (band, texels)| {
            with_simd!(isa, simd => {
                if bands.are_kept {
                    load(simd, texels, width, &mut layers[0].planes());
                } else {
                    layers[0].clear();
                }
                scene.paint(simd, bands.first + band, layers);
                store(simd, &layers[0].planes(), width, texels);
            });
        });
        Ok(())
    }
}

/// Gives a picture this many texels, with an error where that would abort.
pub(super) fn resize(picture: &mut Vec<Pixel>, count: usize) -> Result<()> {
    if picture.capacity() < count {
        *picture = filled([0; 4], count)?;
    }
    picture.resize(count, [0; 4]);
    Ok(())
}

#[inline(always)]
fn load<S: Simd>(simd: S, texels: &[Pixel], width: usize, planes: &mut Planes) {
    for (row, texels) in texels.chunks(width).enumerate() {
        for (column, texels) in texels.chunks(LANES).enumerate() {
            let mut words = [0; LANES];
            for (word, texel) in words.iter_mut().zip(texels) {
                *word = u32::from_le_bytes(*texel);
            }
            planes.set(
                planes.start_of(row) + column * LANES,
                unpacked(Words::load_array(simd, words)),
            );
        }
    }
}

#[inline(always)]
fn store<S: Simd>(simd: S, planes: &Planes, width: usize, texels: &mut [Pixel]) {
    for (row, texels) in texels.chunks_mut(width).enumerate() {
        for (column, texels) in texels.chunks_mut(LANES).enumerate() {
            let Rgba { rgb, alpha } = planes.get(simd, planes.start_of(row) + column * LANES);
            let mut words = Words::splat(simd, 0);
            for channel in [alpha, rgb.blue, rgb.green, rgb.red] {
                words = words << 8 | to_words(saturate(channel).mul_add(255.0, 0.5));
            }
            for (texel, word) in texels.iter_mut().zip(words.to_array()) {
                *texel = word.to_le_bytes();
            }
        }
    }
}
