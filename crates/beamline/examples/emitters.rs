//! Emitters with cones and rates, and particles whose colour and size change over their lives.

use beamline::prelude::*;
use beamline::{Curve, Emitter, ParticleStyle};
use std::f32::consts::{FRAC_PI_2, PI};

const FIRE: ParticleStyle = ParticleStyle::discs()
    .color(Curve::new([
        (0.0, Color::GOLD.additive().alpha(0.3)),
        (0.3, Color::ORANGE.additive().alpha(0.2)),
        (0.6, Color::RED.additive().alpha(0.08)),
        (1.0, Color::CLEAR),
    ]))
    .size(Curve::new([(0.0, 30.0), (0.2, 48.0), (1.0, 6.0)]));
const WATER: ParticleStyle = ParticleStyle::streaks(0.03)
    .color(Curve::new([
        (0.0, Color::WHITE),
        (0.5, Color::SKY),
        (1.0, Color::CLEAR),
    ]))
    .size(Curve::constant(2.5));
const DUST: ParticleStyle = ParticleStyle::discs()
    .color(Curve::between(
        Color::PINK.intensity(3.0),
        Color::PURPLE.alpha(0.0),
    ))
    .size(Curve::between(3.0, 10.0));
const STYLES: [ParticleStyle; 3] = [FIRE, WATER, DUST];

#[derive(Clone)]
struct Source {
    emitter: Emitter<Color>,
    particles: Particles<Color>,
}

struct Show(Snapshots<[Source; 3]>);

impl Game for Show {
    fn tick(&mut self, context: &mut Context) {
        let turn = context.elapsed() as f32 * 2.5;
        let poses = [
            Pose::new(vec2(220.0, 580.0), -FRAC_PI_2),
            Pose::new(vec2(590.0, 600.0), -FRAC_PI_2),
            Pose::new(
                vec2(1010.0, 360.0) + Vec2::from_angle(turn) * 150.0,
                turn + FRAC_PI_2,
            ),
        ];
        self.0.advance(|sources| {
            for (source, pose) in sources.iter_mut().zip(poses) {
                source.particles.tick(context.dt());
                source
                    .emitter
                    .tick(&mut source.particles, pose, context.dt());
            }
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        for (index, style) in STYLES.iter().enumerate() {
            let particles = self.0.at(frame.alpha).part(|all| &all[index].particles);
            canvas.particles(particles, style);
        }
    }
}

fn main() -> ExitCode {
    let lasting = |seconds| Particle::new(Color::WHITE, Vec2::ZERO, seconds);
    let emitters = [
        Emitter::new(lasting(1.2).pulled(vec2(0.0, -380.0)), 260.0)
            .cone(0.0, 0.5)
            .speed(30.0, 110.0)
            .radius(45.0),
        Emitter::new(lasting(1.9).pulled(vec2(0.0, 900.0)), 400.0)
            .cone(0.0, 0.11)
            .speed(760.0, 930.0),
        Emitter::new(lasting(1.6).slowing(2.0), 300.0)
            .cone(PI, 0.7)
            .speed(40.0, 180.0),
    ];
    App::new("Emitters").launch(Show(Snapshots::new(emitters.map(|emitter| Source {
        emitter: emitter.life_spread(0.25),
        particles: Particles::default(),
    }))))
}
