//! The instruments and messages over the field.

mod announcements;
mod lettering;
mod progress;
mod score;
mod ship;

use crate::art::{GOLD, INK, MIDDLE, VOID, draw_rimmed};
use crate::moment::Moment;
use beamline::{Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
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
    let text = |color| Text::new(11.0, color).spacing(3.0).aligned(Align::Right);
    let corner = FIELD - vec2(MARGIN, 26.0);
    let mut field = window.fitted(FIELD);
    draw_rimmed(&mut field, caption, corner, text, INK.alpha(0.7), 9.0);
}

/// Shows that time runs backward, and the share of the way back that is left.
pub fn draw_rewinding(window: &mut Canvas, left: f32) {
    const WIDTH: f32 = 360.0;
    let mut field = window.fitted(FIELD);
    field.fill_rect(field.visible(), Color::hex(0x1830a0).alpha(0.12));
    let bar = Rect::centered(vec2(MIDDLE, 660.0), vec2(WIDTH, 8.0));
    field.fill_rect(bar.grown(6.0), VOID.alpha(0.9));
    field.rect(bar.grown(4.0), Stroke::new(1.2, GOLD));
    field.fill_rect(Rect::new(bar.min, bar.size() * vec2(left, 1.0)), GOLD);
    let words = if left > 0.0 {
        "<< REWIND"
    } else {
        "NO FURTHER"
    };
    let text = |color| Text::new(18.0, color).spacing(6.0).aligned(Align::Center);
    let at = vec2(MIDDLE, 618.0);
    draw_rimmed(&mut field, words, at, text, GOLD.intensity(1.4), 9.0);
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
