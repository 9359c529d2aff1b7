//! The instruments and messages over the field.

mod announcements;
mod lettering;
mod progress;
mod score;
mod ship;

use crate::art::{INK, VOID};
use crate::moment::Moment;
use beamline::{Align, Canvas, Rect, Stroke, Text, Vec2, vec2};
use lettering::{MARGIN, STRIP};
use std::fmt::Display;
use vstrike_rules::FIELD;

/// Draws the ship's state, the score, the way to the boss and the level's messages.
pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    puffin::profile_function!();
    ship::draw(canvas, moment);
    score::draw(canvas, moment);
    progress::draw(canvas, moment);
    announcements::draw(canvas, moment);
    alarm(canvas, moment);
}

/// Says at the foot of the field who is flying, when that is not the player.
pub fn draw_caption(window: &mut Canvas, caption: impl Display) {
    let text = Text::new(11.0, INK.alpha(0.7))
        .spacing(3.0)
        .aligned(Align::Right);
    let corner = FIELD - vec2(MARGIN, 26.0);
    window.fitted(FIELD).text(caption, corner, text);
}

/// Hides the scenery and the terrain behind the instruments. Whatever moves is drawn over it.
pub(crate) fn draw_strip(canvas: &mut Canvas) {
    let corner = FIELD.with_y(STRIP);
    canvas.fill_rect(Rect::new(Vec2::ZERO, corner), VOID);
    canvas.line(
        corner.with_x(0.0),
        corner,
        Stroke::new(1.0, INK.intensity(0.08)),
    );
}

/// The field's edge flares while the alarm is up.
fn alarm(canvas: &mut Canvas, moment: &Moment) {
    let alarm = moment.world.blend(|world| world.effects.alarm);
    if alarm > 0.0 {
        let strength = 3.0 * alarm * moment.style.flash();
        let color = moment.style.danger().intensity(strength).additive();
        let edge = Rect::new(Vec2::ZERO, FIELD);
        canvas.rect(edge, Stroke::new(14.0 * alarm, color));
    }
}
