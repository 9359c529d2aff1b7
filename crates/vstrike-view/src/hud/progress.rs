//! The middle of the strip: the way through the level, or a ring's radar, or the boss's strength.

use super::lettering::{capitals, label};
use crate::art::{INK, MIDDLE, SEATS, VOID, regular};
use crate::moment::Moment;
use beamline::{Align, Canvas, Color, Rect, Stroke, Text, Vec2, vec2};
use vstrike_rules::{DT, FIELD};

/// The ends of the bar.
const START: Vec2 = vec2(MIDDLE - 190.0, 26.0);
const END: Vec2 = vec2(MIDDLE + 190.0, 26.0);

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    if let Some(boss) = &level.boss
        && let Some(strength) = moment.world.boss_strength(moment.mission)
    {
        let name = &moment.mission.kinds[boss.kind].name;
        boss_bar(canvas, name, strength, moment.style.danger());
    } else if let Some(length) = level.wrap {
        radar(canvas, moment, length);
    } else {
        route(canvas, moment);
    }
}

fn boss_bar(canvas: &mut Canvas, name: &str, strength: f32, color: Color) {
    let text = Text::new(10.0, color.intensity(1.5))
        .spacing(6.0)
        .aligned(Align::Center);
    canvas.text(capitals(name), vec2(MIDDLE, 5.0), text);
    let full = Rect {
        min: START - Vec2::Y * 2.5,
        max: END + Vec2::Y * 2.5,
    };
    let remaining = Rect::new(full.min, full.size() * vec2(strength, 1.0));
    canvas.fill_rect(remaining, color.intensity(1.1));
    canvas.rect(full.grown(2.5), Stroke::new(1.2, color.intensity(0.7)));
}

/// The level as a line, with its checkpoints, the ship and the goal.
fn route(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let on_bar = |share: f32| START.lerp(END, share.min(1.0));
    let heading = label().spacing(3.0).aligned(Align::Center);
    canvas.text(capitals(&level.title), vec2(MIDDLE, 5.0), heading);

    for &checkpoint in &level.checkpoints {
        let at = on_bar(checkpoint as f32 / level.length.max(1) as f32);
        let color = if checkpoint <= moment.world.clock {
            moment.style.good()
        } else {
            INK.intensity(0.3)
        };
        let half = Vec2::Y * 5.0;
        canvas.line(at - half, at + half, Stroke::new(1.6, color));
    }

    let here = on_bar(moment.clock / (level.length as f32 * DT).max(1.0));
    canvas.line(here, END, Stroke::new(1.2, INK.intensity(0.12)));
    canvas.line(START, here, Stroke::new(1.8, INK.intensity(0.7)));
    let arrow = [vec2(-5.0, -5.0), vec2(3.0, 0.0), vec2(-5.0, 5.0)].map(|corner| here + corner);
    canvas.polyline(arrow, Stroke::new(1.8, INK.intensity(1.6)));

    let color = match level.boss {
        Some(_) => moment.style.danger(),
        None => moment.style.good(),
    };
    let goal = regular(END + Vec2::X * 10.0, 6.0, 4, 0.0);
    canvas.polygon(goal, Stroke::new(1.6, color.intensity(1.4)));
}

/// The whole ring, unrolled.
fn radar(canvas: &mut Canvas, moment: &Moment, length: f32) {
    let frame = Rect::centered(vec2(MIDDLE, 28.0), vec2(400.0, 50.0));
    let scale = frame.size() / vec2(length, FIELD.y);
    let on_radar =
        |at: Vec2| (frame.center() + (at - FIELD * 0.5) * scale).clamp(frame.min, frame.max);
    canvas.fill_rect(frame, VOID.alpha(0.85));
    canvas.rect(frame, Stroke::new(1.2, INK.intensity(0.5)));
    let field = Rect::centered(frame.center(), FIELD * scale);
    canvas.rect(field, Stroke::new(1.0, INK.intensity(0.15)));

    let danger = moment.style.danger().intensity(1.6);
    for enemy in moment.world.each(|world| &world.enemies) {
        let at = enemy.blend(|enemy| enemy.pose).position;
        let size = (moment.mission.kinds[enemy.kind].radius * 0.2).clamp(2.5, 8.0);
        canvas.dot(on_radar(at), Stroke::new(size, danger));
    }
    let good = moment.style.good().intensity(1.6);
    for pickup in moment.world.pickups.iter() {
        canvas.circle(on_radar(pickup.pose.position), 3.0, Stroke::new(1.2, good));
    }
    for seat in moment.world.ships.seats() {
        let ship = moment.ship(seat);
        let at = on_radar(ship.blend(|ship| ship.pose).position);
        let arrow = [vec2(-4.0, -3.5), vec2(4.0, 0.0), vec2(-4.0, 3.5)];
        let arrow = arrow.map(|corner| at + corner * ship.facing);
        canvas.polygon(arrow, Stroke::new(1.4, SEATS[seat].intensity(1.8)));
    }
}
