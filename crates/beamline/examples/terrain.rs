//! A concave cave, a body that slides along its walls, and rays that find them. Steer with the
//! arrows.

use beamline::prelude::*;
use beamline::{Body, Terrain};

const RADIUS: f32 = 22.0;
const RAYS: u16 = 72;

struct Cave {
    outlines: [Vec<Vec2>; 2],
    terrain: Terrain,
    probe: Snapshots<Body>,
}

/// A ragged ring of points.
fn blob(center: Vec2, size: Vec2, count: u16, rng: &mut Rng) -> Vec<Vec2> {
    let step = std::f32::consts::TAU / f32::from(count);
    let corner = |n| center + Vec2::from_angle(step * f32::from(n)) * size * rng.range(0.7..1.0);
    (0..count).map(corner).collect()
}

impl Game for Cave {
    fn tick(&mut self, context: &mut Context) {
        self.probe.advance(|probe| {
            probe.velocity = approach(
                probe.velocity,
                context.actions().direction() * 520.0,
                0.12,
                context.dt(),
            );
            probe.move_and_slide(&self.terrain, context.dt());
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        for outline in &self.outlines {
            canvas.polygon_from(outline, Stroke::new(3.0, Color::TEAL.intensity(1.5)));
        }
        let from = self
            .probe
            .at(frame.alpha)
            .blend(|probe| probe.pose)
            .position;
        for ray in 0..RAYS {
            let way = Vec2::from_angle(std::f32::consts::TAU * f32::from(ray) / f32::from(RAYS));
            if let Some((_, hit)) = self.terrain.ray(from, from + way * 1500.0) {
                canvas.line(
                    from + way * RADIUS,
                    hit.point,
                    Stroke::new(1.0, Color::GOLD.alpha(0.25)),
                );
                canvas.line(
                    hit.point,
                    hit.point + hit.normal * 14.0,
                    Stroke::new(3.0, Color::RED.intensity(2.0)),
                );
            }
        }
        canvas.circle(from, RADIUS, Stroke::new(3.0, Color::WHITE.intensity(2.0)));
    }
}

fn main() -> ExitCode {
    let rng = &mut Rng::new(3);
    let outlines = [
        blob(vec2(640.0, 360.0), vec2(630.0, 360.0), 30, rng),
        blob(vec2(780.0, 370.0), vec2(130.0, 110.0), 11, rng),
    ];
    let mut terrain = Terrain::default();
    for outline in &outlines {
        terrain.add_outline(outline);
    }
    let probe = Body::new(Collider::circle(Vec2::ZERO, RADIUS), vec2(430.0, 330.0));
    App::new("Terrain").launch(Cave {
        outlines,
        terrain,
        probe: Snapshots::new(probe),
    })
}
