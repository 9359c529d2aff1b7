//! The standard scenes, as points. Every point moves in every frame.

use beamline_sim::Rng;
use glam::{UVec2, Vec2, uvec2, vec2};
use std::f32::consts::TAU;

pub(crate) const SIZE: UVec2 = uvec2(1280, 720);
pub(crate) const WIDTH: f32 = 1.5;
pub(crate) const COLOR: [u8; 3] = [0x40, 0xe0, 0xff];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scene {
    /// 2,000 closed stars of 8 points.
    Swarm,
    /// 20,000 single segments.
    Bullets,
    /// 60 wavy lines of 64 segments.
    Grid,
    /// The swarm's stars, filled.
    Fills,
}

impl Scene {
    pub(crate) const ALL: [Self; 4] = [Self::Swarm, Self::Bullets, Self::Grid, Self::Fills];

    pub(crate) fn points_per_path(self) -> usize {
        match self {
            Self::Swarm | Self::Fills => 8,
            Self::Bullets => 2,
            Self::Grid => 65,
        }
    }

    /// The points of all its paths in one frame.
    pub(crate) fn points(self, frame: u32) -> Vec<Vec2> {
        let (time, size, mut rng) = (frame as f32 / 60.0, SIZE.as_vec2(), Rng::new(1));
        let mut scatter = || {
            (
                (vec2(rng.unit(), rng.unit()) * size + rng.direction() * 40.0 * time)
                    .rem_euclid(size),
                rng.range(0.0..TAU) + time,
            )
        };
        let spoke = |n: usize, turn: f32| {
            Vec2::from_angle(turn + n as f32 * TAU / 8.0) * [12.0, 6.0][n % 2]
        };
        let wave = |row: usize, n: usize| {
            let phase = n as f32 * 0.4 + row as f32 * 0.3 + time * 3.0;
            vec2(
                n as f32 * size.x / 64.0 + phase.cos(),
                (row as f32 + 0.5) * size.y / 60.0 + 5.0 * phase.sin(),
            )
        };
        match self {
            Self::Swarm | Self::Fills => (0..2000)
                .map(|_| scatter())
                .flat_map(|(at, turn)| (0..8).map(move |n| at + spoke(n, turn)))
                .collect(),
            Self::Bullets => (0..20_000)
                .map(|_| scatter())
                .flat_map(|(at, turn)| [at, at + Vec2::from_angle(turn) * 8.0])
                .collect(),
            Self::Grid => (0..60)
                .flat_map(|row| (0..65).map(move |n| wave(row, n)))
                .collect(),
        }
    }
}

/// Draws a scene's points with beamline, with no effects.
pub(crate) fn draw(canvas: &mut beamline_draw::Canvas, scene: Scene, points: &[Vec2]) {
    let color = beamline_draw::Color::rgb(COLOR[0], COLOR[1], COLOR[2]);
    let stroke = beamline_draw::Stroke::new(WIDTH, color);
    canvas.set_look(beamline_draw::Look::PLAIN);
    for path in points
        .chunks(scene.points_per_path())
        .map(|path| path.iter().copied())
    {
        match scene {
            Scene::Swarm => canvas.polygon(path, stroke),
            Scene::Fills => canvas.fill_polygon(path, color),
            Scene::Bullets | Scene::Grid => canvas.polyline(path, stroke),
        }
    }
}
