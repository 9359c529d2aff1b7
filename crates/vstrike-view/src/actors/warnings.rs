//! Chevrons at the field's edge, where a wave is about to come in.

use crate::moment::Moment;
use beamline::{Canvas, Pose, Stroke, vec2};
use vstrike_rules::level::WARNING_SECONDS;
use vstrike_rules::{DT, FIELD};

/// How far inside the field they stand, and at the top, below the instruments.
const INSET: f32 = 14.0;
const TOP: f32 = 44.0;
const CHEVRONS: u32 = 3;
/// How many times a second the light runs along them.
const RATE: f32 = 3.0;
/// A broad wave has a sign for each so many units.
const SPACING: f32 = 90.0;
const MOST_TO_A_SIDE: f32 = 4.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let world = &moment.world;
    if world.ending.is_some() {
        return;
    }
    for warning in moment
        .mission
        .level
        .warnings(world.clock, world.setup.difficulty)
    {
        let left = warning.at as f32 * DT - moment.clock;
        let fade = (left.min(WARNING_SECONDS - left) * 6.0).clamp(0.0, 1.0);
        let to_a_side = (warning.breadth / SPACING).min(MOST_TO_A_SIDE) as i32;
        for sign in -to_a_side..=to_a_side {
            let aside = warning.breadth * sign as f32 / to_a_side.max(1) as f32;
            let place = warning.place + warning.direction.perp() * aside;
            let place = place.clamp(vec2(INSET, TOP), FIELD - INSET);
            let pose = Pose::new(place, warning.direction.to_angle());
            chevrons(&mut canvas.transformed(pose.transform()), moment, fade);
        }
    }
}

fn chevrons(canvas: &mut Canvas, moment: &Moment, fade: f32) {
    for number in 0..CHEVRONS {
        let x = number as f32 * 13.0;
        let since_lit = (moment.time * RATE - number as f32 / CHEVRONS as f32).rem_euclid(1.0);
        let light = 0.7 + 1.6 * (1.0 - since_lit) * moment.style.flash();
        let color = moment.style.danger().intensity(light).alpha(fade);
        let points = [vec2(x, -13.0), vec2(x + 10.0, 0.0), vec2(x, 13.0)];
        canvas.polyline(points, Stroke::new(2.6, color));
    }
}
