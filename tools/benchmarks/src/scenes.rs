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

    pub(crate) fn is_closed(self) -> bool {
        matches!(self, Self::Swarm | Self::Fills)
    }

    /// The points of all its paths in one frame.
    pub(crate) fn points(self, frame: u32) -> Vec<Vec2> {
        let time = frame as f32 / 60.0;
        match self {
            Self::Swarm | Self::Fills => stars(time),
            Self::Bullets => bullets(time),
            Self::Grid => waves(time),
        }
    }
}

/// The place and the angle of something that drifts and turns.
fn scatter(rng: &mut Rng, time: f32) -> (Vec2, f32) {
    let size = SIZE.as_vec2();
    let start = vec2(rng.unit(), rng.unit()) * size;
    let place = (start + rng.direction() * 40.0 * time).rem_euclid(size);
    (place, rng.range(0.0..TAU) + time)
}

fn stars(time: f32) -> Vec<Vec2> {
    let mut rng = Rng::new(1);
    let mut points = Vec::new();
    for _ in 0..2000 {
        let (center, turn) = scatter(&mut rng, time);
        for corner in 0..8 {
            let radius = if corner % 2 == 0 { 12.0 } else { 6.0 };
            points.push(center + Vec2::from_angle(turn + corner as f32 * TAU / 8.0) * radius);
        }
    }
    points
}

fn bullets(time: f32) -> Vec<Vec2> {
    let mut rng = Rng::new(1);
    let mut points = Vec::new();
    for _ in 0..20_000 {
        let (tail, turn) = scatter(&mut rng, time);
        points.extend([tail, tail + Vec2::from_angle(turn) * 8.0]);
    }
    points
}

fn waves(time: f32) -> Vec<Vec2> {
    let size = SIZE.as_vec2();
    let mut points = Vec::new();
    for row in 0..60 {
        for column in 0..=64 {
            let phase = column as f32 * 0.4 + row as f32 * 0.3 + time * 3.0;
            let x = column as f32 * size.x / 64.0 + phase.cos();
            let y = (row as f32 + 0.5) * size.y / 60.0 + 5.0 * phase.sin();
            points.push(vec2(x, y));
        }
    }
    points
}

/// Draws a scene's points with beamline, with no effects.
pub(crate) fn draw(canvas: &mut beamline_draw::Canvas, scene: Scene, points: &[Vec2]) {
    let color = beamline_draw::Color::rgb(COLOR[0], COLOR[1], COLOR[2]);
    let stroke = beamline_draw::Stroke::new(WIDTH, color);
    canvas.set_look(beamline_draw::Look::PLAIN);
    for path in points.chunks(scene.points_per_path()) {
        let path = path.iter().copied();
        match scene {
            Scene::Fills => canvas.fill_polygon(path, color),
            _ if scene.is_closed() => canvas.polygon(path, stroke),
            _ => canvas.polyline(path, stroke),
        }
    }
}
