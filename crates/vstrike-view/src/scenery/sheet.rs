//! The sheet of springs, which shines where it is stretched.

use super::layer::glow;
use crate::moment::Moment;
use beamline::{Canvas, Color};
use vstrike_rules::world::{KNOTS, Springs};

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let hot = Color::hex(moment.mission.level.palette.terrain)
        .intensity(0.5)
        .additive();
    let knot = |index: usize, is_major: bool| {
        let offset = moment.blend(moment.worlds(), |world| world.effects.springs.offset(index));
        let rest = Springs::rest(index);
        // A slow swell of light shows the speed of flight, as the sheet itself stays put.
        let swell = 1.0 + 0.6 * ((rest.x + moment.camera) * 0.006 + rest.y * 0.003).sin();
        (
            rest + offset,
            glow(moment, swell * if is_major { 0.2 } else { 0.06 })
                .mix(hot, (offset.length() / 26.0).min(1.0).powi(2)),
        )
    };
    let [columns, rows] = KNOTS;
    let is_drawn = |line: &usize| moment.is_detailed || line.is_multiple_of(2);
    for row in (0..rows).filter(is_drawn) {
        canvas.shaded_polyline(
            (0..columns).map(|column| knot(row * columns + column, row % 4 == 2)),
            1.2,
        );
    }
    for column in (0..columns).filter(is_drawn) {
        canvas.shaded_polyline(
            (0..rows).map(|row| knot(row * columns + column, column % 4 == 2)),
            1.2,
        );
    }
}
