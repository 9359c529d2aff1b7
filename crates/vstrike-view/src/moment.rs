//! The instant that a frame shows.

use crate::art::presence;
use crate::ring;
use crate::style::Style;
use beamline::{Affine2, Between, Canvas, Quality, Vec2};
use vstrike_rules::world::{Ship, World};
use vstrike_rules::{DT, Mission, Run};

/// On a ring a straight line curves, and is drawn in this many pieces.
const RAY_STEPS: u32 = 16;
/// Such a line is followed this far beyond the field before it starts to be left out.
const RAY_OVERHANG: f32 = 40.0;

/// An instant between two ticks of a run.
#[derive(Clone, Copy, Debug)]
pub struct Moment<'a> {
    pub(crate) mission: &'a Mission,
    pub(crate) style: &'a Style,
    /// It reads as the later snapshot. Whatever moves must be blended.
    pub(crate) world: Between<'a, World>,
    now: &'a World,
    pub(crate) camera: f32,
    /// Seconds since the run began.
    pub(crate) time: f32,
    /// Seconds into the level, which a lost ship sets back.
    pub(crate) clock: f32,
    /// Whether to draw the fine lines of the scenery, which the player need not read.
    pub(crate) is_detailed: bool,
    /// Whether a ring is unrolled, and the camera still.
    pub(crate) is_flat: bool,
}

impl<'a> Moment<'a> {
    /// The instant `alpha` of the way through the last tick of `run`.
    pub fn new(run: &'a Run, alpha: f32, quality: Quality, style: &'a Style) -> Self {
        let previous = run.worlds().previous();
        let now = run.worlds().current();
        // A new ship starts at a checkpoint, and nothing slides there.
        let is_same_ship = previous.restarts == now.restarts;
        let before = if is_same_ship { previous } else { now };
        let world = Between::new(before, now, alpha);
        Self {
            mission: run.mission(),
            style,
            world,
            now,
            camera: world.blend(|world| world.camera),
            time: world.blend(|world| world.tick as f32) * DT,
            clock: world.blend(|world| world.clock as f32) * DT,
            is_detailed: quality >= Quality::High,
            is_flat: false,
        }
    }

    /// The same with everything exactly at its place on the field, as an editor needs.
    #[must_use]
    pub fn flattened(self) -> Self {
        Self {
            is_flat: true,
            ..self
        }
    }

    /// The ship in a seat. One that has just come stands where it is.
    pub(crate) fn ship(&self, seat: usize) -> Between<'a, Ship> {
        let ship = self.world.part(|world| &world.ships[seat]);
        let has_just_come = ship.blend(|ship| f32::from(ship.is_alive())) < 1.0;
        if has_just_come {
            let now = &self.now.ships[seat];
            Between::new(now, now, 1.0)
        } else {
            ship
        }
    }

    /// What takes the surroundings of a point of the field to the screen.
    fn bend(&self, at: Vec2) -> Affine2 {
        match self.mission.level.wrap {
            Some(length) if !self.is_flat => ring::bend(at, length),
            _ => Affine2::IDENTITY,
        }
    }

    /// The canvas for drawing something that is at this point of the field.
    pub(crate) fn near<'c>(&self, canvas: &'c mut Canvas, at: Vec2) -> Canvas<'c> {
        canvas.transformed(self.bend(at))
    }

    /// Where a point of the field appears.
    pub(crate) fn bent(&self, at: Vec2) -> Vec2 {
        self.bend(at).transform_point2(at)
    }

    /// A straight line of the field, as it appears.
    pub(crate) fn ray(&self, from: Vec2, to: Vec2) -> impl Iterator<Item = Vec2> {
        let is_ring = self.mission.level.wrap.is_some();
        let steps = if is_ring { RAY_STEPS } else { 1 };
        (0..=steps)
            .map(move |step| from.lerp(to, step as f32 / steps as f32))
            .filter(move |at| !is_ring || presence(*at, RAY_OVERHANG) > 0.0)
            .map(|at| self.bent(at))
    }
}
