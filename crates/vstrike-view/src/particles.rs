//! Sparks, debris, rings and floating words.

use crate::Moment;
use crate::style::bonus_style;
use beamline::{Align, Canvas, Color, Stroke, Text, Vec2};
use vstrike_rules::world::Sort;

/// A spark is drawn as long as it travels in this many seconds.
const STREAK: f32 = 0.035;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for pair in moment.now.effects.particles.pairs(&moment.before.effects.particles) {
        let (particle, pose) = (pair.1, moment.blend(pair, |particle| particle.pose));
        let (at, size) = (pose.position, particle.size);
        let mut canvas = moment.near(canvas, at);
        let left = 1.0 - moment.blend(pair, |particle| particle.age);
        // White hot at first, then its own colour, then gone.
        let light = Color::hex(particle.color).mix(Color::WHITE, 0.5 * left.powi(6)).intensity(left * left).additive();
        match particle.sort {
            Sort::Spark => canvas.line(at, at - particle.velocity * STREAK, Stroke::new(size, light.intensity(3.0))),
            Sort::Shard | Sort::Trail => {
                let half = Vec2::from_angle(pose.angle) * size * 0.5;
                let (width, strength) = if particle.sort == Sort::Shard { (2.0, 2.4) } else { (0.6 + 1.6 * left, 0.5) };
                canvas.line(at - half, at + half, Stroke::new(width, light.intensity(strength)));
            }
            Sort::Ring => canvas.circle(
                at,
                size * (1.0 - left.powi(3) * 0.85),
                Stroke::new(0.8 + 2.4 * left, light.intensity(1.8)),
            ),
            Sort::Flash => canvas
                .dot(at, Stroke::new(size * (0.3 + 1.3 * left), light.intensity(4.0 * moment.style.flash().powi(2)))),
            Sort::Points(points) => canvas.text(points, at, label(size, Color::hex(particle.color), left)),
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
