//! The instruments and messages over the field.

use crate::art::{GOLD, INK, VOID, pulse};
use crate::menu::LETTERS_PER_SECOND;
use crate::moment::Moment;
use beamline::{Align, Canvas, Color, Fill, Rect, Stroke, Text, Vec2, vec2};
use vstrike_rules::tuning::Tuning;
use vstrike_rules::{DT, FIELD, Special};

const MIDDLE: f32 = FIELD.x * 0.5;
const MARGIN: f32 = 28.0;
const MESSAGE_SECONDS: f32 = 4.0;
const TITLE_SECONDS: f32 = 3.2;
const WARNING_SECONDS: f32 = 3.5;

/// Draws the ship's state, the score, the way to the boss and the level's messages.
pub fn draw_hud(window: &mut Canvas, moment: &Moment) {
    puffin::profile_function!();
    let mut canvas = window.fitted(FIELD);
    let shade = Fill::gradient(
        (Vec2::Y * 30.0, VOID.alpha(0.9)),
        (Vec2::Y * 78.0, Color::CLEAR),
    );
    if moment.is_detailed {
        canvas.fill_rect(Rect::new(Vec2::ZERO, FIELD.with_y(78.0)), shade);
    }
    ship_state(&mut canvas, moment);
    score(&mut canvas, moment);
    progress(&mut canvas, moment);
    announcements(&mut canvas, moment);

    let alarm = moment.blend(moment.worlds(), |world| world.effects.alarm);
    if alarm > 0.0 {
        canvas.rect(
            Rect::new(Vec2::ZERO, FIELD),
            Stroke::new(
                14.0 * alarm,
                moment
                    .style
                    .danger()
                    .intensity(3.0 * alarm * moment.style.flash())
                    .additive(),
            ),
        );
    }
}

/// Says at the foot of the field who is flying, when that is not the player.
pub fn draw_caption(window: &mut Canvas, caption: impl std::fmt::Display) {
    let style = Text::new(11.0, INK.alpha(0.7))
        .spacing(3.0)
        .aligned(Align::Right);
    window
        .fitted(FIELD)
        .text(caption, FIELD - vec2(MARGIN, 26.0), style);
}

fn label() -> Text<'static> {
    Text::new(10.0, INK.intensity(0.6)).weight(1.3).spacing(1.0)
}

/// A row of slanted cells, the first `lit` of them filled.
fn gauge(canvas: &mut Canvas, corner: Vec2, size: Vec2, (lit, total): (u32, u32), color: Color) {
    let (step, slant) = (size.x / total as f32, size.y * 0.4);
    for cell in 0..total {
        let width = step - 5.0_f32.min(step * 0.3);
        let corners = [
            vec2(slant, 0.0),
            vec2(slant + width, 0.0),
            vec2(width, size.y),
            vec2(0.0, size.y),
        ];
        let corners = corners.map(|at| corner + at + Vec2::X * step * cell as f32);
        if cell < lit {
            canvas.fill_polygon(corners, color.intensity(0.5));
        }
        canvas.polygon(
            corners,
            Stroke::new(1.2, color.intensity(if cell < lit { 1.3 } else { 0.14 })),
        );
    }
}

fn ship_state(canvas: &mut Canvas, moment: &Moment) {
    let (ship, tuning) = (&moment.now.ship, &moment.mission.tuning);
    let hull = if ship.hull > 1 {
        INK
    } else {
        moment
            .style
            .danger()
            .intensity(0.8 + pulse(moment.time, 2.0))
    };
    canvas.text("HULL", vec2(MARGIN, 20.0), label());
    gauge(
        canvas,
        vec2(MARGIN + 48.0, 18.0),
        vec2(190.0, 14.0),
        (ship.hull, tuning.at(moment.now.setup.difficulty).hull),
        hull,
    );
    canvas.text("GUN", vec2(MARGIN, 43.0), label());
    gauge(
        canvas,
        vec2(MARGIN + 44.0, 44.0),
        vec2(80.0, 8.0),
        (ship.power, tuning.gun_levels()),
        INK,
    );
    let name = match moment.now.setup.special {
        Special::Missiles => "MSL",
        Special::Shield => "SHD",
        Special::Emp => "EMP",
        Special::RearGun => "AFT",
    };
    canvas.text(name, vec2(MARGIN + 146.0, 43.0), label());
    gauge(
        canvas,
        vec2(MARGIN + 186.0, 44.0),
        vec2(44.0, 8.0),
        (ship.special, Tuning::SPECIAL_LEVELS),
        moment
            .style
            .good()
            .intensity(if ship.energy < 1.0 { 0.3 } else { 1.0 }),
    );
    for (x, width, share, color) in [
        (44.0, 78.0, ship.charge, INK),
        (186.0, 42.0, ship.energy.fract(), moment.style.good()),
    ]
    .into_iter()
    .filter(|bar| bar.2 > 0.0)
    {
        canvas.line(
            vec2(MARGIN + x, 59.0),
            vec2(MARGIN + x + width * share, 59.0),
            Stroke::new(2.5, color.intensity(0.6 + share.powi(8))),
        );
    }
    for spare in 1..moment.now.lives.min(6) {
        let at = vec2(MARGIN + 240.0 + spare as f32 * 20.0, 25.0);
        canvas.polygon(
            [
                vec2(7.0, 0.0),
                vec2(-7.0, -6.0),
                vec2(-3.0, 0.0),
                vec2(-7.0, 6.0),
            ]
            .map(|corner| at + corner),
            Stroke::new(1.4, INK),
        );
    }
}

fn score(canvas: &mut Canvas, moment: &Moment) {
    let (score, tuning) = (&moment.now.score, &moment.mission.tuning.score);
    let right = FIELD.x - MARGIN;
    let digits = Text::new(21.0, Color::WHITE)
        .weight(2.0)
        .spacing(1.5)
        .aligned(Align::Right);
    canvas.text(
        format_args!("{:07}", score.points),
        vec2(right, 17.0),
        digits,
    );
    let multiple = score.multiple(tuning);
    if multiple > 1 {
        let left = moment.blend(moment.worlds(), |world| world.score.chain_left as f32)
            / tuning.chain_time as f32;
        canvas.text(
            format_args!("x{multiple}"),
            vec2(right - 158.0, 21.0),
            Text::new(17.0, GOLD.intensity(1.3)).aligned(Align::Right),
        );
        canvas.line(
            vec2(right, 49.0),
            vec2(right - 136.0 * left, 49.0),
            Stroke::new(2.5, GOLD),
        );
    }
}

fn progress(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let (from, to) = (vec2(MIDDLE - 230.0, 44.0), vec2(MIDDLE + 230.0, 44.0));
    let heading = label().spacing(3.0).aligned(Align::Center);
    if let Some((boss, strength)) = level
        .boss
        .as_ref()
        .zip(moment.now.boss_strength(moment.mission))
    {
        let name = Text::new(12.0, moment.style.danger().intensity(1.5))
            .spacing(6.0)
            .aligned(Align::Center);
        canvas.text(
            Capitals(&moment.mission.kinds[boss.kind].name),
            vec2(MIDDLE, 17.0),
            name,
        );
        let frame = Rect {
            min: from - Vec2::Y * 4.0,
            max: to + Vec2::Y * 4.0,
        };
        canvas.fill_rect(
            Rect::new(frame.min, frame.size() * vec2(strength, 1.0)),
            moment.style.danger().intensity(1.1),
        );
        canvas.rect(
            frame.grown(3.0),
            Stroke::new(1.2, moment.style.danger().intensity(0.7)),
        );
        return;
    }
    if let Some(length) = level.wrap {
        return radar(canvas, moment, length);
    }
    let here = from.lerp(
        to,
        (moment.clock / (level.length as f32 * DT).max(1.0)).min(1.0),
    );
    canvas.text(Capitals(&level.title), vec2(MIDDLE, 20.0), heading);
    for checkpoint in &level.checkpoints {
        let at = from.lerp(
            to,
            (*checkpoint as f32 / level.length.max(1) as f32).min(1.0),
        );
        let color = if *checkpoint <= moment.now.clock {
            moment.style.good()
        } else {
            INK.intensity(0.3)
        };
        canvas.line(
            at - Vec2::Y * 5.0,
            at + Vec2::Y * 5.0,
            Stroke::new(1.6, color),
        );
    }
    canvas.line(here, to, Stroke::new(1.2, INK.intensity(0.12)));
    canvas.line(from, here, Stroke::new(1.8, INK.intensity(0.7)));
    canvas.polyline(
        [vec2(-5.0, -5.0), vec2(3.0, 0.0), vec2(-5.0, 5.0)].map(|at| here + at),
        Stroke::new(1.8, INK.intensity(1.6)),
    );
    let end = if level.boss.is_some() {
        moment.style.danger()
    } else {
        moment.style.good()
    };
    canvas.polygon(
        crate::art::regular(to + Vec2::X * 10.0, 6.0, 4, 0.0),
        Stroke::new(1.6, end.intensity(1.4)),
    );
}

/// The whole ring, unrolled.
fn radar(canvas: &mut Canvas, moment: &Moment, length: f32) {
    let frame = Rect::centered(vec2(MIDDLE, 42.0), vec2(480.0, 60.0));
    let scale = frame.size() / vec2(length, FIELD.y);
    let place =
        |at: Vec2| (frame.center() + (at - FIELD * 0.5) * scale).clamp(frame.min, frame.max);
    canvas.fill_rect(frame, VOID.alpha(0.85));
    canvas.rect(frame, Stroke::new(1.2, INK.intensity(0.5)));
    canvas.rect(
        Rect::centered(frame.center(), FIELD * scale),
        Stroke::new(1.0, INK.intensity(0.15)),
    );
    for pair in moment.now.enemies.pairs(&moment.before.enemies) {
        let size = (moment.mission.kinds[pair.1.kind].radius * 0.2).clamp(2.5, 8.0);
        canvas.dot(
            place(moment.blend(pair, |enemy| enemy.pose).position),
            Stroke::new(size, moment.style.danger().intensity(1.6)),
        );
    }
    for pickup in moment.now.pickups.iter() {
        canvas.circle(
            place(pickup.pose.position),
            3.0,
            Stroke::new(1.2, moment.style.good().intensity(1.6)),
        );
    }
    let ship = moment
        .blend(moment.worlds(), |world| world.ship.pose)
        .position;
    let arrow = [vec2(-4.0, -3.5), vec2(4.0, 0.0), vec2(-4.0, 3.5)]
        .map(|at| place(ship) + at * moment.now.ship.facing);
    canvas.polygon(arrow, Stroke::new(1.4, Color::WHITE.intensity(1.6)));
}

/// 1 through most of a showing that is `age` seconds into its `length`, easing in and out; 0
/// outside it.
fn showing(age: f32, length: f32) -> f32 {
    (age.min(length - age) * 3.0).clamp(0.0, 1.0).powi(2)
}

fn announcements(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let title = showing(moment.clock, TITLE_SECONDS);
    if title > 0.0 {
        banner(canvas, &level.title, INK.alpha(title), moment.time);
    }
    let warning = level.boss.as_ref().map_or(0.0, |_| {
        showing(
            moment.clock - level.length as f32 * DT + WARNING_SECONDS,
            WARNING_SECONDS,
        )
    });
    if warning > 0.0 && moment.now.ending.is_none() {
        banner(
            canvas,
            "WARNING",
            moment
                .style
                .danger()
                .intensity(1.0 + pulse(moment.time, 1.5) * moment.style.flash())
                .alpha(warning),
            moment.time,
        );
    }
    let passed = level
        .checkpoints
        .iter()
        .map(|at| showing(moment.clock - *at as f32 * DT, 2.0))
        .fold(0.0, f32::max);
    if passed > 0.0 {
        canvas.text(
            "CHECKPOINT",
            vec2(MIDDLE, 140.0),
            Text::new(14.0, moment.style.good().alpha(passed))
                .spacing(6.0)
                .aligned(Align::Center),
        );
    }
    let Some(message) = level
        .messages
        .iter()
        .rfind(|message| message.at <= moment.now.clock)
    else {
        return;
    };
    let age = moment.clock - message.at as f32 * DT;
    let alpha = showing(
        age + 0.3,
        MESSAGE_SECONDS + message.text.len() as f32 / LETTERS_PER_SECOND,
    );
    if alpha > 0.0 {
        let typed = (age * LETTERS_PER_SECOND) as usize;
        let style = |color: Color| {
            Text::new(14.0, color.alpha(alpha))
                .spacing(1.5)
                .aligned(Align::Center)
                .wrapped(1180.0)
                .revealed(typed)
        };
        for style in [style(VOID).weight(7.0), style(GOLD)] {
            canvas.text(
                moment.style.filled(&message.text),
                vec2(MIDDLE, 92.0),
                style,
            );
        }
    }
}

fn banner(canvas: &mut Canvas, text: &str, color: Color, time: f32) {
    let style = |size: f32| {
        Text::new(size, color.intensity(1.4))
            .weight(size * 0.075)
            .spacing(size * 0.28)
            .aligned(Align::Center)
    };
    let size = 40.0_f32.min(900.0 / text.chars().count() as f32);
    canvas.text(
        Capitals(text),
        vec2(MIDDLE, 250.0 - size * 0.5),
        style(size),
    );
    for (y, side) in [(208.0, -1.0), (208.0, 1.0), (292.0, -1.0), (292.0, 1.0)] {
        let rule = Stroke::new(1.5, color.additive()).fading_to(Color::CLEAR);
        canvas.line(
            vec2(MIDDLE + side, y),
            vec2(MIDDLE + side * (430.0 + 30.0 * pulse(time, 0.5)), y),
            rule,
        );
    }
}

/// Shows text in capitals without allocating.
struct Capitals<'a>(&'a str);

impl std::fmt::Display for Capitals<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0
            .chars()
            .flat_map(char::to_uppercase)
            .try_for_each(|letter| std::fmt::Write::write_char(f, letter))
    }
}
