//! Sparks, debris, rings and floating words.

use crate::art::Badge;
use crate::moment::Moment;
use beamline::{Align, Canvas, Color, Stroke, Text, Vec2};
use vstrike_rules::world::{Sort, Speck};

/// A spark is drawn as long as it travels in this many seconds.
const SPARK_SECONDS: f32 = 0.035;
/// A flash is a disc up to this size, and rings beyond it, so that a boss's end is not a blank.
const LARGEST_DISC: f32 = 80.0;
const FLASH_RINGS: u32 = 5;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let particles = moment.world.part(|world| &world.effects.particles);
    for particle in particles.particles() {
        let Speck { sort, color, size } = particle.look;
        let color = Color::hex(color);
        let at = particle.pose.position;
        let mut canvas = moment.near(canvas, at);
        let life = 1.0 - particle.progress;
        // White hot at first, then its own colour, then gone.
        let light = color
            .mix(Color::WHITE, 0.5 * life.powi(6))
            .intensity(life * life)
            .additive();
        let stroke = |width: f32, strength: f32| Stroke::new(width, light.intensity(strength));
        let mut splinter = |stroke: Stroke| {
            let half = Vec2::from_angle(particle.pose.angle) * size * 0.5;
            canvas.line(at - half, at + half, stroke);
        };
        match sort {
            Sort::Shard => splinter(stroke(2.0, 2.4)),
            Sort::Trail => splinter(stroke(0.6 + 1.6 * life, 0.5)),
            Sort::Spark => {
                let tail = at - particle.velocity * SPARK_SECONDS;
                canvas.line(at, tail, stroke(size, 3.0));
            }
            Sort::Ring => {
                let radius = size * (1.0 - life.powi(3) * 0.85);
                canvas.circle(at, radius, stroke(0.8 + 2.4 * life, 1.8));
            }
            Sort::Flash => {
                let strength = 4.0 * moment.style.flash().powi(2);
                let disc = size.min(LARGEST_DISC) * (0.3 + 1.3 * life);
                canvas.dot(at, stroke(disc, strength));
                if size > LARGEST_DISC {
                    for ring in 1..=FLASH_RINGS {
                        let share = ring as f32 / FLASH_RINGS as f32;
                        let radius = disc / 2.0 + size * share * (1.2 - life * life);
                        canvas.circle(at, radius, stroke(9.0 - 7.0 * share, strength));
                    }
                }
            }
            Sort::Gleam => {
                for arm in [Vec2::X, Vec2::Y] {
                    canvas.line(
                        at - arm * size * life,
                        at + arm * size * life,
                        stroke(1.5, 2.5),
                    );
                }
            }
            Sort::Points(points) => canvas.text(points, at, label(size, color, life)),
            Sort::ExtraShip => canvas.text("EXTRA SHIP", at, label(size, color, life)),
            Sort::Bonus(bonus) => {
                let badge = Badge::of(bonus);
                canvas.text(badge.name, at, label(size, badge.color, life));
            }
        }
    }
}

/// Words that fade in the second half of their life.
fn label(size: f32, color: Color, life: f32) -> Text<'static> {
    Text::new(size, color.alpha((life * 2.0).powi(2))).aligned(Align::Center)
}
