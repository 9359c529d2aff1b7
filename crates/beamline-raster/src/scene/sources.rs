//! Where a scene finds its textures and shaders.

use crate::error::{Error, Result};
use beamline_draw::raw::{Found, Kind, ShaderTwin, Texels};
use beamline_draw::{DrawList, Shader, Texture};

#[derive(Clone, Copy)]
pub(crate) struct Sources<'a> {
    /// The frame's own list, which has the resources.
    pub(crate) frame: &'a DrawList,
    /// The texels of those of its pictures that have been drawn.
    pub(crate) pictures: &'a [Vec<[u8; 4]>],
}

impl<'a> Sources<'a> {
    pub(super) fn texels(self, texture: Texture) -> Result<Texels<'a>> {
        Ok(match self.frame.find(texture)? {
            Found::Source(source) => source.texels(),
            Found::Picture(number) => Texels::new(
                self.pictures.get(number).ok_or(Error::WrongSize)?,
                texture.size(),
                texture.sampling(),
            ),
        })
    }

    pub(super) fn twin(self, shader: Shader) -> Result<ShaderTwin> {
        self.frame
            .shader(shader)?
            .twin()
            .ok_or(Error::Shader(shader.name()))
    }

    /// Fails if anything that quads of this kind need is missing.
    pub(super) fn check(self, kind: &Kind) -> Result<()> {
        for texture in kind.textures() {
            self.texels(*texture)?;
        }
        if let Kind::Shaded(shader, _) = kind {
            self.twin(*shader)?;
        }
        Ok(())
    }
}
