//! An upgrade that waits to be collected: a letter in a turning hexagon.

use crate::art::{Badge, presence, pulse, regular};
use crate::moment::Moment;
use beamline::{Align, Between, Canvas, Stroke, Text, Vec2};
use vstrike_rules::world::Pickup;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment, pickup: Between<Pickup>) {
    let at = pickup.blend(|pickup| pickup.pose).position;
    let mut canvas = moment.near(canvas, at);
    let badge = Badge::of(pickup.bonus);
    let color = badge.color.alpha(presence(at, 0.0));
    let hexagon = |radius: f32| regular(at, radius, 6, moment.time);
    canvas.fill_polygon(hexagon(17.0), color.intensity(0.03));
    canvas.polygon(hexagon(17.0), Stroke::new(2.2, color.intensity(1.8)));

    let beat = pulse(moment.time, 1.5);
    let halo = color.alpha(0.6 - 0.5 * beat).additive();
    canvas.polygon(hexagon(22.0 + 5.0 * beat), Stroke::new(1.2, halo));

    let text = Text::new(15.0, color.intensity(2.0))
        .weight(2.2)
        .aligned(Align::Center);
    canvas.text(badge.letter, at - Vec2::Y * 7.5, text);
}
