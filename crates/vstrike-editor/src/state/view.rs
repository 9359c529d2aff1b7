//! Where the viewport looks, and the drag that is under way in it.

use crate::model::Objects;
use beamline::{Affine2, Rect, Vec2, vec2};
use vstrike_rules::FIELD;

pub(crate) const GRID: f32 = 20.0;
/// With more selected than this, a drag moves only the markers until it ends.
pub(crate) const MAX_LIVE: usize = 300;
/// What is in view at first: the field, and what is about to enter it.
const HOME: Rect = Rect {
    min: vec2(-110.0, -80.0),
    max: vec2(FIELD.x + 330.0, FIELD.y + 80.0),
};

#[derive(Debug)]
pub(crate) enum Drag {
    /// From a point, holding a handle that was at `grip`, in a level that was `before`.
    Move {
        from: Vec2,
        grip: Vec2,
        before: Objects,
        by: Vec2,
    },
    Box(Rect),
}

#[derive(Debug)]
pub(crate) struct View {
    /// The part of the field that is fitted into the viewport.
    pub(crate) focus: Rect,
    /// The viewport, in points, and the pixels in a point.
    pub(crate) area: Rect,
    pub(crate) density: f32,
    pub(crate) snaps: bool,
    /// On the field.
    pub(crate) pointer: Option<Vec2>,
    pub(crate) drag: Option<Drag>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            focus: HOME,
            area: HOME,
            density: 1.0,
            snaps: false,
            pointer: None,
            drag: None,
        }
    }
}

impl View {
    pub(crate) fn reset(&mut self) {
        self.focus = HOME;
    }

    /// From the field to points. Drawing and picking both go by this.
    pub(crate) fn transform(&self) -> Affine2 {
        self.focus.fitted_in(&self.area)
    }

    pub(crate) fn zoom(&self) -> f32 {
        self.transform().matrix2.x_axis.x
    }

    /// The grid is fixed to the terrain, except for paths, which are flown on the field.
    pub(crate) fn snapped(&self, at: Vec2, origin: Vec2) -> Vec2 {
        let step = if self.snaps { GRID } else { 1.0 };
        ((at - origin) / step).round() * step + origin
    }
}
