//! TrueType and OpenType outlines, for the scripts that the stroke font lacks.

use crate::{Path, ResourceError};
use glam::{Affine2, Vec2, vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider, OutlineGlyph};

/// The height of a capital in ems, for a font that does not say.
const USUAL_CAP_HEIGHT: f32 = 0.72;

/// A TrueType or OpenType font.
///
/// Each character is drawn as its own glyph, from left to right. That serves Greek, Cyrillic,
/// Chinese, Japanese and Korean; scripts that need shaping or run from right to left, such as
/// Arabic and Devanagari, come out wrong.
pub struct Font {
    bytes: Vec<u8>,
    /// In font units.
    cap_height: f32,
}

pub(crate) struct Outline<'a> {
    glyph: OutlineGlyph<'a>,
    cap_height: f32,
    /// In capital heights.
    pub(crate) advance: f32,
}

impl Font {
    /// Reads the contents of a `.ttf` or `.otf` file, or the first font of a `.ttc`.
    pub fn new(bytes: Vec<u8>) -> Result<Self, ResourceError> {
        let font = FontRef::from_index(&bytes, 0)
            .map_err(|cause| ResourceError::Invalid(format!("this is not a font: {cause}")))?;
        let metrics = font.metrics(Size::unscaled(), LocationRef::default());
        let cap_height = metrics
            .cap_height
            .filter(|height| *height > 0.0)
            .unwrap_or(f32::from(metrics.units_per_em.max(1)) * USUAL_CAP_HEIGHT);
        Ok(Self { bytes, cap_height })
    }

    pub(crate) fn outline(&self, character: char) -> Option<Outline<'_>> {
        let font = FontRef::from_index(&self.bytes, 0).ok()?;
        let id = font.charmap().map(character)?;
        let metrics = font.glyph_metrics(Size::unscaled(), LocationRef::default());
        let advance = metrics.advance_width(id)? / self.cap_height;
        Some(Outline {
            glyph: font.outline_glyphs().get(id)?,
            cap_height: self.cap_height,
            advance,
        })
    }
}

impl std::fmt::Debug for Font {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Font({} bytes)", self.bytes.len())
    }
}

impl Outline<'_> {
    /// Replaces `path` with the glyph, in font units. Returns false if the glyph is damaged.
    pub(crate) fn trace(&self, path: &mut Path) -> bool {
        path.clear();
        self.glyph.draw(Size::unscaled(), &mut Pen(path)).is_ok()
    }

    /// From font units, whose y is up, to a canvas on which a capital is `size` tall and has its
    /// top left at `corner`.
    pub(crate) fn transform(&self, corner: Vec2, size: f32) -> Affine2 {
        let scale = vec2(size, -size) / self.cap_height;
        Affine2::from_scale_angle_translation(scale, 0.0, corner + Vec2::Y * size)
    }
}

struct Pen<'a>(&'a mut Path);

impl OutlinePen for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(vec2(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(vec2(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(vec2(cx, cy), vec2(x, y));
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.0.cubic_to(vec2(ax, ay), vec2(bx, by), vec2(x, y));
    }

    fn close(&mut self) {
        self.0.close();
    }
}
