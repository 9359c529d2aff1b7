//! TrueType and OpenType fonts: their outlines, and the text that was last set in them.

use super::setting::{Options, Page, Setter};
use crate::{Path, ResourceError};
use glam::{Affine2, Vec2, vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::sync::{Arc, Mutex, PoisonError};

/// The height of a capital in ems, for a font that does not say.
const USUAL_CAP_HEIGHT: f32 = 0.72;

/// A TrueType or OpenType font.
///
/// Text in it is shaped, with the font's kerning, ligatures, joining forms and marks, and is put in
/// order by Unicode's bidirectional algorithm. A paragraph runs the way of its first letter, and is
/// [aligned](crate::Text::aligned) as its style says. Colour glyphs are not drawn.
pub struct Font {
    bytes: Arc<Vec<u8>>,
    /// In font units.
    cap_height: f32,
    setter: Mutex<Setter>,
}

impl Font {
    /// Reads the contents of a `.ttf` or `.otf` file, or the first font of a `.ttc`.
    pub fn new(bytes: Vec<u8>) -> Result<Self, ResourceError> {
        let invalid = |cause: &dyn std::fmt::Display| {
            ResourceError::Invalid(format!("this is not a font: {cause}"))
        };
        let bytes = Arc::new(bytes);
        let font = FontRef::from_index(&bytes, 0).map_err(|cause| invalid(&cause))?;
        let metrics = font.metrics(Size::unscaled(), LocationRef::default());
        let cap_height = metrics
            .cap_height
            .filter(|height| *height > 0.0)
            .unwrap_or(f32::from(metrics.units_per_em.max(1)) * USUAL_CAP_HEIGHT);
        let setter = Setter::new(bytes.clone(), cap_height);
        let setter = setter.ok_or_else(|| invalid(&"its tables cannot be read"))?;
        Ok(Self {
            bytes,
            cap_height,
            setter: Mutex::new(setter),
        })
    }

    /// Lends out `text` as it is set in this font.
    pub(crate) fn with_page<T>(
        &self,
        text: &str,
        options: Options,
        read: impl FnOnce(&Page) -> T,
    ) -> T {
        let mut setter = self.setter.lock().unwrap_or_else(PoisonError::into_inner);
        read(setter.page(text, options))
    }

    /// Replaces `path` with a glyph, in font units. Returns false if the glyph is damaged.
    pub(crate) fn trace(&self, id: u32, path: &mut Path) -> bool {
        path.clear();
        let font = FontRef::from_index(&self.bytes, 0).ok();
        let glyph = font.and_then(|font| font.outline_glyphs().get(GlyphId::new(id)));
        glyph.is_some_and(|glyph| glyph.draw(Size::unscaled(), &mut Pen(path)).is_ok())
    }

    /// From font units, whose y is up, to a canvas on which a capital is `size` tall and has its
    /// top left at `corner`.
    pub(crate) fn transform(&self, corner: Vec2, size: f32) -> Affine2 {
        let scale = vec2(size, -size) / self.cap_height;
        Affine2::from_scale_angle_translation(scale, 0.0, corner + Vec2::Y * size)
    }
}

impl std::fmt::Debug for Font {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Font({} bytes)", self.bytes.len())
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
