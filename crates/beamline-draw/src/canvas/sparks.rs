//! The usual way to draw particles.

use super::Canvas;
use crate::{Color, Stroke};
use beamline_sim::{Between, Particles};

/// A spark is drawn as long as it travels in this many seconds.
const STREAK: f32 = 0.035;

impl Canvas<'_> {
    /// Draws particles as streaks of light `width` wide: white hot at first, then their own colour,
    /// then gone. For any other look, go through [`particles`](Between::particles).
    pub fn sparks(&mut self, sparks: Between<Particles<Color>>, width: f32) {
        for spark in sparks.particles() {
            let (at, left) = (spark.pose.position, 1.0 - spark.progress);
            let light = spark
                .look
                .mix(Color::WHITE, 0.5 * left.powi(6))
                .intensity(3.0 * left * left)
                .additive();
            self.line(at, at - spark.velocity * STREAK, Stroke::new(width, light));
        }
    }
}
