//! Where the viewport looks, and the drag that is under way in it.

use crate::model::Objects;
use beamline::{Affine2, Rect, Vec2, vec2};
use vstrike_rules::FIELD;

/// The step of the grid, in field units.
pub(crate) const GRID: f32 = 20.0;
/// With more selected than this, a drag moves only the markers until it ends.
pub(crate) const MAX_LIVE: usize = 300;
/// What is in view at first: the field, and what is about to enter it.
const HOME: Rect = Rect {
    min: vec2(-110.0, -80.0),
    max: vec2(FIELD.x + 330.0, FIELD.y + 80.0),
};
/// The least and the most that can be in view across, in field units.
const NARROWEST: f32 = 200.0;
const WIDEST: f32 = 12_000.0;

#[derive(Debug)]
pub(crate) enum Drag {
    Move(Move),
    /// Selecting what lies between two corners.
    Box {
        from: Vec2,
        to: Vec2,
    },
}

/// The selection being dragged.
#[derive(Debug)]
pub(crate) struct Move {
    /// Where the pointer went down.
    pub(crate) from: Vec2,
    /// Where the handle under it was then, from the origin of its grid.
    pub(crate) grip: Vec2,
    /// The level then. Each frame moves from this, so that rounding does not build up.
    pub(crate) before: Objects,
    /// How far it has been moved.
    pub(crate) by: Vec2,
}

#[derive(Debug)]
pub(crate) struct View {
    /// The part of the field that is fitted into the viewport.
    focus: Rect,
    /// The viewport, in points.
    pub(crate) area: Rect,
    pub(crate) pixels_per_point: f32,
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
            pixels_per_point: 1.0,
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

    /// Points in a field unit.
    pub(crate) fn zoom(&self) -> f32 {
        self.transform().matrix2.x_axis.x
    }

    /// Brings `factor` times as much into view, with the point `about` staying where it is.
    pub(crate) fn widen(&mut self, factor: f32, about: Vec2) {
        let Rect { min, max } = self.focus;
        let width = max.x - min.x;
        let factor = (width * factor).clamp(NARROWEST, WIDEST) / width;
        self.focus.min = about + (min - about) * factor;
        self.focus.max = about + (max - about) * factor;
    }

    /// Slides the field by so many of its units.
    pub(crate) fn pan(&mut self, by: Vec2) {
        self.focus.min -= by;
        self.focus.max -= by;
    }

    /// The grid is fixed to the terrain, except for paths, which are flown on the field.
    pub(crate) fn snapped(&self, at: Vec2, origin: Vec2) -> Vec2 {
        let step = if self.snaps { GRID } else { 1.0 };
        ((at - origin) / step).round() * step + origin
    }
}
