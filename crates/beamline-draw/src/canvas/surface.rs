//! The canvas itself: where it draws, and through what transform.

use crate::pixel::mean_scale;
use crate::sheet::{Command, Kind, Sheet};
use crate::{Backdrop, DrawList, Look, Rect};
use beamline_sim::Pose;
use glam::{Affine2, UVec2, Vec2};

/// Records one frame. Later shapes cover earlier ones.
///
/// Coordinates start from the top left, with y down. Angles are radians, clockwise on screen. A
/// point that is not finite breaks a stroke in two, and cancels a fill.
#[derive(Debug)]
pub struct Canvas<'a> {
    pub(super) list: &'a mut DrawList,
    pub(super) transform: Affine2,
    /// Pixels per unit; the mean of the two axes where they differ.
    pub(super) scale: f32,
    /// The whole pixels that may be drawn on.
    pub(super) window: Rect,
    /// The middle of the area that was last fitted, or of the frame.
    pub(super) middle: Vec2,
    /// The index of its layer's sheet.
    pub(super) sheet: usize,
    /// How many groups it is inside.
    pub(super) depth: u32,
}

impl DrawList {
    /// Empties the list and starts a frame of `size` pixels.
    pub fn begin(&mut self, size: UVec2) -> Canvas<'_> {
        self.reset(size);
        Canvas::new(self)
    }
}

impl<'a> Canvas<'a> {
    pub(super) fn new(list: &'a mut DrawList) -> Self {
        let window = Rect::new(Vec2::ZERO, list.size.as_vec2());
        Self {
            list,
            transform: Affine2::IDENTITY,
            scale: 1.0,
            window,
            middle: window.center(),
            sheet: 0,
            depth: 0,
        }
    }

    pub(super) fn reborrow(&mut self) -> Canvas<'_> {
        Canvas {
            list: self.list,
            ..*self
        }
    }

    /// The sheet, ready for quads of this kind.
    #[inline]
    pub(super) fn sheet_for(&mut self, kind: Kind) -> &mut Sheet {
        let sheet = &mut self.list.sheets[self.sheet];
        sheet.switch(kind, self.window);
        sheet
    }

    pub(super) fn push_command(&mut self, command: Command) {
        self.list.sheets[self.sheet].push(command);
    }

    /// The whole pixels of the window that `area` touches.
    pub(super) fn pixels_touched(&self, area: Rect) -> Rect {
        let pixels = area.transformed(self.transform).outer_pixels();
        pixels.intersection(&self.window)
    }

    /// Sets what lies behind everything in this frame.
    pub fn set_backdrop(&mut self, backdrop: Backdrop) {
        self.list.backdrop = backdrop;
    }

    /// Sets the effects for this frame.
    pub fn set_look(&mut self, look: Look) {
        self.list.look = look;
    }

    /// A canvas that draws into this one through `transform`.
    pub fn transformed(&mut self, transform: Affine2) -> Canvas<'_> {
        let transform = self.transform * transform;
        let scale = mean_scale(&transform);
        Canvas {
            transform,
            scale,
            ..self.reborrow()
        }
    }

    /// A canvas whose origin is at `offset` in this one.
    pub fn translated(&mut self, offset: Vec2) -> Canvas<'_> {
        self.transformed(Affine2::from_translation(offset))
    }

    /// A canvas in the coordinates of an object with this pose.
    pub fn posed(&mut self, pose: Pose) -> Canvas<'_> {
        self.transformed(pose.transform())
    }

    /// A canvas on which an area of `size` is centred and as large as fits, whatever the window's
    /// shape and density. Where the shapes differ, [`visible`](Self::visible) reaches beyond that
    /// area.
    pub fn fitted(&mut self, size: Vec2) -> Canvas<'_> {
        let fit = Rect::new(Vec2::ZERO, size).fitted_in(&self.visible());
        Canvas {
            middle: size * 0.5,
            ..self.transformed(fit)
        }
    }

    /// A canvas on another layer. Higher layers cover lower ones, whatever the order of drawing;
    /// the first is 0. Inside a group or a clip by path, it stays on that one's layer.
    pub fn layer(&mut self, layer: i32) -> Canvas<'_> {
        let sheet = if self.depth == 0 && !self.list.is_retained() {
            self.list.sheet_at(layer)
        } else {
            self.sheet
        };
        Canvas {
            sheet,
            ..self.reborrow()
        }
    }

    /// Whether any of `area` might be seen. What cannot be is dropped anyway; asking first saves
    /// working it out.
    pub fn is_visible(&self, area: Rect) -> bool {
        area.transformed(self.transform).overlaps(&self.window)
    }

    /// The window, or the clip, in this canvas's coordinates.
    pub fn visible(&self) -> Rect {
        self.window.transformed(self.transform.inverse())
    }

    /// The transform from this canvas to pixels.
    pub fn transform(&self) -> Affine2 {
        self.transform
    }
}
