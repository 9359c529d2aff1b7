//! Drawing particles.

use super::Canvas;
use crate::particle_style::Form;
use crate::{Color, ParticleStyle, Stroke};
use beamline_sim::{Between, Particles};

/// A spark is drawn as long as it travels in this many seconds.
const STREAK: f32 = 0.035;
/// How far toward white a new spark is, and how bright.
const FIRST_WHITENESS: f32 = 0.5;
const FIRST_INTENSITY: f32 = 3.0;

impl Canvas<'_> {
    /// Draws particles in a style.
    pub fn particles(&mut self, particles: Between<Particles<Color>>, style: &ParticleStyle) {
        for particle in particles.particles() {
            let color = particle.look * style.color.at(particle.progress);
            let size = style.size.at(particle.progress);
            match style.form {
                Form::Streak(seconds) => {
                    let head = particle.pose.position;
                    self.line(
                        head,
                        head - particle.velocity * seconds,
                        Stroke::new(size, color),
                    );
                }
                Form::Sprite(sprite) => {
                    let scale = size / sprite.bounds().width();
                    self.sprite(sprite.scaled(scale).tinted(color), particle.pose);
                }
            }
        }
    }

    /// Draws particles as streaks of light `width` wide: white hot at first, then their own colour,
    /// then gone. For any other look, go through [`particles`](Between::particles).
    pub fn sparks(&mut self, sparks: Between<Particles<Color>>, width: f32) {
        for spark in sparks.particles() {
            let life_left = 1.0 - spark.progress;
            let whiteness = FIRST_WHITENESS * life_left.powi(6);
            let intensity = FIRST_INTENSITY * life_left * life_left;
            let color = spark.look.mix(Color::WHITE, whiteness);
            let stroke = Stroke::new(width, color.intensity(intensity).additive());
            let head = spark.pose.position;
            self.line(head, head - spark.velocity * STREAK, stroke);
        }
    }
}
