//! Pictures that are placed like objects, and sheets of them.

use crate::{Color, Rect, Texture};
use glam::{BVec2, UVec2, Vec2};
use std::ops::Range;

/// A texture or a part of one, and how it is placed. Draw it with
/// [`Canvas::sprite`](crate::Canvas::sprite).
///
/// Unlike all else on a canvas, a sprite gives off no light, so it keeps its colours under a look
/// with bloom. A tint brighter than white, or an additive one, makes it glow by that much.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sprite {
    pub(crate) texture: Texture,
    /// `None` for all of it, whatever size it is reloaded with.
    part: Option<Rect>,
    pivot: Vec2,
    scale: Vec2,
    flips: BVec2,
    pub(crate) tint: Color,
}

impl Sprite {
    /// A whole texture, held by its middle, with a canvas unit for each texel.
    pub const fn new(texture: Texture) -> Self {
        Self {
            texture,
            part: None,
            pivot: Vec2::splat(0.5),
            scale: Vec2::ONE,
            flips: BVec2::FALSE,
            tint: Color::WHITE,
        }
    }

    /// Shows only these texels. Those of a [repeating](crate::Sampling::repeating) texture may lie
    /// beyond it.
    #[must_use]
    pub const fn part(self, texels: Rect) -> Self {
        Self {
            part: Some(texels),
            ..self
        }
    }

    /// Holds it by another point, as shares of its size: (0.5, 1) is its feet.
    #[must_use]
    pub const fn pivot(self, pivot: Vec2) -> Self {
        Self { pivot, ..self }
    }

    /// Multiplies its size.
    #[must_use]
    pub fn scaled(self, factor: f32) -> Self {
        self.stretched(Vec2::splat(factor))
    }

    /// Multiplies its width and its height.
    #[must_use]
    pub fn stretched(self, factors: Vec2) -> Self {
        Self {
            scale: self.scale * factors,
            ..self
        }
    }

    /// Mirrors it left to right about its pivot, if `is_flipped`.
    #[must_use]
    pub fn flipped_x(mut self, is_flipped: bool) -> Self {
        self.flips.x ^= is_flipped;
        self
    }

    /// The same, top to bottom.
    #[must_use]
    pub fn flipped_y(mut self, is_flipped: bool) -> Self {
        self.flips.y ^= is_flipped;
        self
    }

    /// Multiplies its colours.
    #[must_use]
    pub fn tinted(self, tint: Color) -> Self {
        Self {
            tint: self.tint * tint,
            ..self
        }
    }

    /// What it covers when it is placed at the origin.
    pub fn bounds(&self) -> Rect {
        let size = self.texels().size().abs() * self.scale;
        let pivot = Vec2::select(self.flips, 1.0 - self.pivot, self.pivot);
        Rect::new(-pivot * size, size)
    }

    /// Its part, from the texel at its top left as it is shown.
    pub(crate) fn texels(&self) -> Rect {
        let whole = || Rect::new(Vec2::ZERO, self.texture.size().as_vec2());
        let Rect { min, max } = self.part.unwrap_or_else(whole);
        Rect {
            min: Vec2::select(self.flips, max, min),
            max: Vec2::select(self.flips, min, max),
        }
    }
}

impl From<Texture> for Sprite {
    fn from(texture: Texture) -> Self {
        Self::new(texture)
    }
}

/// A texture that is cut into equal cells, which are numbered along each row from the top left.
///
/// ```
/// # use beamline_draw::{Image, Resources, Sampling, SpriteSheet};
/// # use glam::uvec2;
/// # let mut resources = Resources::default();
/// # let image = Image::from_fn(uvec2(64, 32), |_| [0; 4]);
/// let texture = resources.add_texture_with("hero", &image, Sampling::SHARP)?;
/// let sheet = SpriteSheet::new(texture, uvec2(16, 16));
/// assert_eq!(sheet.count(), 8);
/// // Cells 4 to 7 at ten a second, half a second in.
/// assert_eq!(sheet.looping(4..8, 10.0, 0.55), sheet.cell(5));
/// # Ok::<(), beamline_draw::ResourceError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpriteSheet {
    texture: Texture,
    cell: UVec2,
    margin: u32,
    spacing: u32,
}

impl SpriteSheet {
    /// A sheet whose cells are of this many texels, and touch.
    pub const fn new(texture: Texture, cell: UVec2) -> Self {
        Self {
            texture,
            cell,
            margin: 0,
            spacing: 0,
        }
    }

    /// For a sheet with a `margin` of texels around it, and `spacing` between its cells.
    #[must_use]
    pub const fn spaced(self, margin: u32, spacing: u32) -> Self {
        Self {
            margin,
            spacing,
            ..self
        }
    }

    /// How many cells it has.
    pub fn count(&self) -> u32 {
        self.grid().element_product()
    }

    /// One cell. A number beyond the last goes round, and a cell larger than the texture is cut to
    /// it.
    pub fn cell(&self, number: u32) -> Sprite {
        let grid = self.grid().max(UVec2::ONE);
        let place = UVec2::new(number % grid.x, number / grid.x % grid.y);
        let corner = place.as_vec2() * self.pitch().as_vec2() + self.margin as f32;
        let size = self.cell.min(self.texture.size());
        Sprite::new(self.texture).part(Rect::new(corner, size.as_vec2()))
    }

    /// The cell that an animation of these shows after `seconds`, at `rate` cells a second, over
    /// and over.
    pub fn looping(&self, cells: Range<u32>, rate: f32, seconds: f64) -> Sprite {
        let count = cells.len().max(1) as f64;
        let step = (seconds * f64::from(rate)).floor().rem_euclid(count);
        self.cell(cells.start + step as u32)
    }

    /// The same for one that stops on its last cell.
    pub fn once(&self, cells: Range<u32>, rate: f32, seconds: f64) -> Sprite {
        let last = cells.len().saturating_sub(1) as u32;
        self.cell(cells.start + last.min((seconds * f64::from(rate)) as u32))
    }

    fn pitch(&self) -> UVec2 {
        self.cell
            .saturating_add(UVec2::splat(self.spacing))
            .max(UVec2::ONE)
    }

    /// Its columns and rows. The margin may be missing from the far sides.
    fn grid(&self) -> UVec2 {
        let room = self
            .texture
            .size()
            .saturating_sub(UVec2::splat(self.margin));
        room.saturating_add(UVec2::splat(self.spacing)) / self.pitch()
    }
}
