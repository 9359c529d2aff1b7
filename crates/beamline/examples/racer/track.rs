//! The circuit: a smooth loop, with a wall on each side.

use beamline::prelude::*;
use beamline::{Spline, Terrain};

pub(crate) const HALF_WIDTH: f32 = 95.0;
/// How many gates a lap has. Each must be passed in turn.
pub(crate) const GATES: u32 = 240;
/// All that it covers, and the texels for each unit of the texture that keeps its skid marks.
pub(crate) const AREA: Rect = Rect::new(Vec2::ZERO, vec2(3200.0, 2100.0));
pub(crate) const MARK_SCALE: f32 = 0.4;

const CORNERS: [[f32; 2]; 16] = [
    [1100.0, 1850.0],
    [1750.0, 1870.0],
    [2400.0, 1850.0],
    [2900.0, 1600.0],
    [2850.0, 1150.0],
    [2400.0, 1000.0],
    [2450.0, 600.0],
    [2150.0, 280.0],
    [1700.0, 400.0],
    [1650.0, 900.0],
    [1300.0, 1180.0],
    [1000.0, 800.0],
    [700.0, 380.0],
    [300.0, 620.0],
    [330.0, 1200.0],
    [520.0, 1700.0],
];

pub(crate) struct Track {
    line: Spline,
    pub(crate) walls: [Vec<Vec2>; 2],
    pub(crate) terrain: Terrain,
}

impl Track {
    pub(crate) fn new() -> Self {
        let mut track = Self {
            line: Spline::closed(CORNERS.map(Vec2::from)),
            walls: Default::default(),
            terrain: Terrain::default(),
        };
        track.walls = [-HALF_WIDTH, HALF_WIDTH]
            .map(|aside| (0..GATES).map(|gate| track.beside(gate, aside)).collect());
        for wall in &track.walls {
            track.terrain.add_outline(wall);
        }
        track
    }

    /// The middle of a gate, facing along the track. Gates go on being counted in later laps.
    pub(crate) fn gate(&self, gate: u32) -> Pose {
        let place = (gate % GATES) as f32 / GATES as f32;
        Pose::new(self.line.at(place), self.line.direction(place).to_angle())
    }

    /// The point that is this far to the right of that.
    pub(crate) fn beside(&self, gate: u32, aside: f32) -> Vec2 {
        self.gate(gate)
            .transform()
            .transform_point2(Vec2::Y * aside)
    }
}
