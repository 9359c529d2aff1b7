//! The sheet of springs, which shines where it is stretched.

use super::layer::glow;
use crate::moment::Moment;
use beamline::{Canvas, Color};
use vstrike_rules::world::{KNOTS, Springs};

const WIDTH: f32 = 1.2;
/// A knot that is this far from its rest shines its brightest.
const FULL_STRETCH: f32 = 26.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let terrain = Color::hex(moment.mission.level.palette.terrain);
    let hot = terrain.intensity(0.5).additive();
    let springs = moment.world.part(|world| &world.effects.springs);
    let [columns, rows] = KNOTS;
    let knot = |column: usize, row: usize, light: f32| {
        let index = row * columns + column;
        let offset = springs.blend(|springs| springs.offset(index));
        let rest = Springs::rest(index);
        // A slow swell of light shows the speed of flight, as the sheet itself stays put.
        let swell = 1.0 + 0.6 * ((rest.x + moment.camera) * 0.006 + rest.y * 0.003).sin();
        let heat = (offset.length() / FULL_STRETCH).min(1.0).powi(2);
        (rest + offset, glow(moment, swell * light).mix(hot, heat))
    };
    let step = if moment.is_detailed { 1 } else { 2 };
    for row in (0..rows).step_by(step) {
        let knots = (0..columns).map(|column| knot(column, row, light_of(row)));
        canvas.shaded_polyline(knots, WIDTH);
    }
    for column in (0..columns).step_by(step) {
        let knots = (0..rows).map(|row| knot(column, row, light_of(column)));
        canvas.shaded_polyline(knots, WIDTH);
    }
}

/// Every fourth line is brighter.
fn light_of(line: usize) -> f32 {
    if line % 4 == 2 { 0.2 } else { 0.06 }
}
