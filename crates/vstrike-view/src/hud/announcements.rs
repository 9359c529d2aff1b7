//! Words that come and go over the field.

use super::lettering::capitals;
use crate::art::{GOLD, INK, LETTERS_PER_SECOND, MIDDLE, draw_rimmed, pulse, streak};
use crate::moment::Moment;
use beamline::{Align, Canvas, Color, Text, vec2};
use vstrike_rules::DT;

const TITLE_SECONDS: f32 = 3.2;
const WARNING_SECONDS: f32 = 3.5;
const CHECKPOINT_SECONDS: f32 = 2.0;
/// A message stays this long after it has been typed.
const MESSAGE_SECONDS: f32 = 4.0;
/// A message skips this much of its fading in, since it is typed out instead.
const MESSAGE_HEAD_START_SECONDS: f32 = 0.3;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    title(canvas, moment);
    boss_warning(canvas, moment);
    checkpoint(canvas, moment);
    message(canvas, moment);
}

/// 1 through most of a showing that is `age` seconds into its `length`, easing in and out; 0
/// outside it.
fn showing(age: f32, length: f32) -> f32 {
    (age.min(length - age) * 3.0).clamp(0.0, 1.0).powi(2)
}

/// Seconds since this tick of the level. They are negative before it.
fn since(moment: &Moment, tick: u32) -> f32 {
    moment.clock - tick as f32 * DT
}

fn title(canvas: &mut Canvas, moment: &Moment) {
    // It gives way to the warning of an early boss, which stands in the same place.
    let level = &moment.mission.level;
    let until_warning = level
        .boss
        .as_ref()
        .map(|_| level.length as f32 * DT - WARNING_SECONDS);
    let length = until_warning.map_or(TITLE_SECONDS, |until| until.min(TITLE_SECONDS));
    let alpha = showing(moment.clock, length);
    if alpha > 0.0 {
        banner(canvas, &level.title, INK.alpha(alpha), moment.time);
    }
}

/// It fills the last seconds before the boss.
fn boss_warning(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let age = since(moment, level.length) + WARNING_SECONDS;
    let alpha = showing(age, WARNING_SECONDS);
    if alpha > 0.0 && level.boss.is_some() && moment.world.ending.is_none() {
        let throb = 1.0 + pulse(moment.time, 1.5) * moment.style.flash();
        let color = moment.style.danger().intensity(throb).alpha(alpha);
        banner(canvas, "WARNING", color, moment.time);
    }
}

fn checkpoint(canvas: &mut Canvas, moment: &Moment) {
    let checkpoints = moment.mission.level.checkpoints.iter();
    let alpha = checkpoints
        .map(|&tick| showing(since(moment, tick), CHECKPOINT_SECONDS))
        .fold(0.0, f32::max);
    if alpha > 0.0 {
        let text = Text::new(14.0, moment.style.good().alpha(alpha))
            .spacing(6.0)
            .aligned(Align::Center);
        canvas.text("CHECKPOINT", vec2(MIDDLE, 140.0), text);
    }
}

/// The latest of the level's messages.
fn message(canvas: &mut Canvas, moment: &Moment) {
    let mut messages = moment.mission.level.messages.iter();
    let Some(message) = messages.rfind(|message| message.at <= moment.world.clock) else {
        return;
    };
    let age = since(moment, message.at);
    let length = MESSAGE_SECONDS + message.text.len() as f32 / LETTERS_PER_SECOND;
    let alpha = showing(age + MESSAGE_HEAD_START_SECONDS, length);
    if alpha > 0.0 {
        let typed = |color: Color| {
            Text::new(14.0, color.alpha(alpha))
                .spacing(1.5)
                .aligned(Align::Center)
                .wrapped(1180.0)
                .revealed((age * LETTERS_PER_SECOND) as usize)
        };
        let words = moment.style.filled(&message.text);
        let at = vec2(MIDDLE, 72.0);
        draw_rimmed(canvas, words, at, typed, GOLD, 7.0);
    }
}

/// Large words between two rules.
fn banner(canvas: &mut Canvas, words: &str, color: Color, time: f32) {
    let size = (900.0 / words.chars().count() as f32).min(40.0);
    let text = Text::new(size, color.intensity(1.4))
        .weight(size * 0.075)
        .spacing(size * 0.28)
        .aligned(Align::Center);
    canvas.text(capitals(words), vec2(MIDDLE, 250.0 - size * 0.5), text);
    let rule = streak(1.5, color.additive());
    let reach = 430.0 + 30.0 * pulse(time, 0.5);
    for y in [208.0, 292.0] {
        for side in [-1.0, 1.0] {
            canvas.line(vec2(MIDDLE + side, y), vec2(MIDDLE + side * reach, y), rule);
        }
    }
}
