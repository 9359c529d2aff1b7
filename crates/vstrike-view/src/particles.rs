//! Sparks, debris, rings and floating words.

use crate::art::bonus_style;
use crate::moment::Moment;
use beamline::{Align, Between, Canvas, Color, Stroke, Text, Vec2};
use vstrike_rules::world::{Sort, Speck};

/// A spark is drawn as long as it travels in this many seconds.
const STREAK: f32 = 0.035;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for particle in Between::new(moment.before, moment.now, moment.alpha)
        .part(|world| &world.effects.particles)
        .particles()
    {
        let (Speck { sort, color, size }, pose) = (particle.look, particle.pose);
        let at = pose.position;
        let mut canvas = moment.near(canvas, at);
        let left = 1.0 - particle.progress;
        // White hot at first, then its own colour, then gone.
        let light = Color::hex(color)
            .mix(Color::WHITE, 0.5 * left.powi(6))
            .intensity(left * left)
            .additive();
        match sort {
            Sort::Spark => canvas.line(
                at,
                at - particle.velocity * STREAK,
                Stroke::new(size, light.intensity(3.0)),
            ),
            Sort::Shard | Sort::Trail => {
                let half = Vec2::from_angle(pose.angle) * size * 0.5;
                let (width, strength) = if sort == Sort::Shard {
                    (2.0, 2.4)
                } else {
                    (0.6 + 1.6 * left, 0.5)
                };
                canvas.line(
                    at - half,
                    at + half,
                    Stroke::new(width, light.intensity(strength)),
                );
            }
            Sort::Ring => canvas.circle(
                at,
                size * (1.0 - left.powi(3) * 0.85),
                Stroke::new(0.8 + 2.4 * left, light.intensity(1.8)),
            ),
            Sort::Flash => canvas.dot(
                at,
                Stroke::new(
                    size * (0.3 + 1.3 * left),
                    light.intensity(4.0 * moment.style.flash().powi(2)),
                ),
            ),
            Sort::Points(points) => canvas.text(points, at, label(size, Color::hex(color), left)),
            Sort::Bonus(bonus) => {
                let (color, _, name) = bonus_style(bonus);
                canvas.text(name, at, label(size, color, left));
            }
        }
    }
}

fn label(size: f32, color: Color, left: f32) -> Text<'static> {
    Text::new(size, color.alpha((left * 2.0).powi(2))).aligned(Align::Center)
}
