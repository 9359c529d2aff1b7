//! The right of the strip: the score, and the chain that multiplies it.

use super::lettering::MARGIN;
use crate::art::GOLD;
use crate::moment::Moment;
use beamline::{Align, Canvas, Color, Stroke, Text, vec2};
use vstrike_rules::FIELD;

const RIGHT: f32 = FIELD.x - MARGIN;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let score = moment.world.part(|world| &world.score);
    let tuning = &moment.mission.tuning.score;
    let digits = Text::new(17.0, Color::WHITE)
        .weight(2.0)
        .spacing(1.5)
        .aligned(Align::Right);
    let points = moment.world.total_points();
    canvas.text(format_args!("{points:08}"), vec2(RIGHT, 7.0), digits);

    let multiple = score.multiple(tuning);
    if multiple > 1 {
        let text = Text::new(15.0, GOLD.intensity(1.3)).aligned(Align::Right);
        canvas.text(format_args!("x{multiple}"), vec2(RIGHT - 164.0, 9.0), text);
        let time_left = score.blend(|score| score.chain_left as f32) / tuning.chain_time as f32;
        let end = vec2(RIGHT - 136.0 * time_left, 30.0);
        canvas.line(vec2(RIGHT, 30.0), end, Stroke::new(2.2, GOLD));
    }
}
