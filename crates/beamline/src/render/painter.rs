//! Drawing on a texture for good. The CPU does it, so that the texture's own copy stays whole.

use super::error::RendererError;
use beamline_draw::raw::write_rows;
use beamline_draw::{Canvas, DrawList, Resources, Texture};
use beamline_raster::{Config, Rasterizer};
use std::num::NonZeroUsize;

pub(crate) struct Painter {
    rasterizer: Rasterizer,
    list: DrawList,
}

impl Painter {
    pub(crate) fn new() -> Self {
        // The other cores are the render thread's.
        let mut config = Config::default();
        config.threads = Some(NonZeroUsize::MIN);
        Self {
            rasterizer: Rasterizer::new(config),
            list: DrawList::default(),
        }
    }

    pub(crate) fn begin(&mut self, texture: Texture, time: f64) -> Canvas<'_> {
        self.list.set_time(time);
        self.list.begin(texture.size())
    }

    /// Puts what has been drawn since then on the texture.
    pub(crate) fn finish(
        &mut self,
        texture: Texture,
        resources: &mut Resources,
    ) -> Result<(), RendererError> {
        self.list.set_resources(Some(resources));
        let drawn = self.rasterizer.draw_over(&self.list, texture);
        // While the list shares the texture, changing that would copy it.
        self.list.set_resources(None);
        let (top, texels) = drawn.map_err(RendererError::cpu)?;
        write_rows(resources, texture, top, texels)
            .map_err(|error| RendererError::cpu(error.into()))
    }
}

impl std::fmt::Debug for Painter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Painter").finish_non_exhaustive()
    }
}
