//! The ship, the enemies and the pickups.

use crate::art::{GOLD, VOID, bonus_style, draw_shape, presence, pulse, regular};
use crate::moment::Moment;
use beamline::{Affine2, Align, Canvas, Color, Pose, Stroke, Text, Vec2, vec2};
use std::f32::consts::TAU;
use vstrike_rules::world::{Brain, Enemy, Ship};

const SHIELD: Color = Color::hex(0x6a8cff);
const FLASH_TICKS: f32 = 7.0;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    for pair in moment.now.enemies.pairs(&moment.before.enemies) {
        enemy(canvas, moment, pair);
    }
    for pair in moment.now.pickups.pairs(&moment.before.pickups) {
        let at = moment.blend(pair, |pickup| pickup.pose).position;
        let mut canvas = moment.near(canvas, at);
        let (color, letter, _) = bonus_style(pair.1.bonus);
        let (color, beat) = (color.alpha(presence(at, 0.0)), pulse(moment.time, 1.5));
        canvas.fill_polygon(regular(at, 17.0, 6, moment.time), color.intensity(0.03));
        canvas.polygon(
            regular(at, 17.0, 6, moment.time),
            Stroke::new(2.2, color.intensity(1.8)),
        );
        canvas.polygon(
            regular(at, 22.0 + 5.0 * beat, 6, moment.time),
            Stroke::new(1.2, color.alpha(0.6 - 0.5 * beat).additive()),
        );
        canvas.text(
            letter,
            at - Vec2::Y * 7.5,
            Text::new(15.0, color.intensity(2.0))
                .weight(2.2)
                .aligned(Align::Center),
        );
    }
    if moment.now.ship.is_alive() {
        ship(canvas, moment);
        pod(canvas, moment);
    }
}

fn ship(canvas: &mut Canvas, moment: &Moment) {
    let tuning = &moment.mission.tuning.ship;
    let ships = (&moment.before.ship, &moment.now.ship);
    let at = moment.blend(ships, |ship| ship.pose).position;
    let (canvas, facing) = (&mut moment.near(canvas, at), ships.1.facing);
    let lean = moment.blend(ships, |ship| ship.velocity) / tuning.speed;
    // It banks as it climbs or dives, which foreshortens the wings.
    let bank = Affine2::from_scale_angle_translation(
        vec2(facing, 1.0 - 0.3 * lean.y.abs().min(1.0)),
        lean.y * 0.1 * facing,
        at,
    );
    let mut hull = canvas.transformed(bank);
    let reach = 30.0 + 20.0 * lean.x * facing + 7.0 * pulse(moment.time, 17.0);
    for (width, color, length) in [
        (9.0, Color::hex(0x2060ff).intensity(1.2), 1.5),
        (4.0, Color::hex(0xa0e8ff).intensity(3.0), 0.8),
    ] {
        let flame = Stroke::new(width, color.additive()).fading_to(Color::CLEAR);
        hull.line(vec2(-19.0, 0.0), vec2(-19.0 - reach * length, 0.0), flame);
    }
    let grace = moment.blend(ships, |ship| ship.grace as f32) / tuning.grace as f32;
    draw_shape(
        &mut hull,
        &tuning.shape,
        grace * pulse(moment.time, 3.0) * moment.style.flash(),
        1.0,
        moment.time,
    );
    // The only part that can be hit.
    canvas.dot(
        at,
        Stroke::new(tuning.radius * 1.2, Color::WHITE.intensity(2.5)),
    );
    if grace > 0.0 {
        canvas.arc(
            at,
            36.0,
            -TAU * grace * 0.5,
            TAU * grace,
            Stroke::new(1.8, SHIELD.intensity(1.8).additive()),
        );
    }
    let shield = (moment.blend(ships, |ship| ship.shield as f32) / 60.0).min(1.0);
    for turn in [2.0, -2.0].into_iter().filter(|_| shield > 0.0) {
        canvas.polygon(
            regular(at, 42.0, 6, moment.time * turn),
            Stroke::new(2.2, SHIELD.intensity(2.6 * shield).additive()),
        );
    }
    let charge = moment.blend(ships, |ship| ship.charge);
    if charge > 0.0 {
        let (muzzle, light) = (
            at + Vec2::X * facing * 32.0,
            Color::hex(0x80e0ff)
                .intensity(1.0 + 2.0 * charge)
                .additive(),
        );
        canvas.dot(muzzle, Stroke::new(3.0 + 13.0 * charge, light));
        let pull = 1.0 - (moment.time * 2.5).fract();
        for from in regular(Vec2::ZERO, 1.0, 7, moment.time) {
            canvas.line(
                muzzle + from * (8.0 + 26.0 * pull),
                muzzle + from * (12.0 + 38.0 * pull),
                Stroke::new(1.3, light.alpha(1.0 - pull)).fading_to(Color::CLEAR),
            );
        }
    }
}

fn pod(canvas: &mut Canvas, moment: &Moment) {
    let Some(pod) = moment.now.ship.pod else {
        return;
    };
    let at = moment.blend((&moment.before.ship, &moment.now.ship), |ship: &Ship| {
        ship.pod.unwrap_or(pod).position
    });
    let (mut canvas, radius) = (moment.near(canvas, at), moment.mission.tuning.pod.radius);
    canvas.fill_polygon(
        regular(at, radius * 0.6, 4, -moment.time * 2.0),
        VOID.mix(GOLD, 0.25),
    );
    canvas.polygon(
        regular(at, radius * 0.6, 4, -moment.time * 2.0),
        Stroke::new(1.6, GOLD.intensity(2.2)),
    );
    for third in 0..3 {
        canvas.arc(
            at,
            radius,
            moment.time * 4.0 + third as f32 * TAU / 3.0,
            1.5,
            Stroke::new(2.2, GOLD.intensity(1.6)),
        );
    }
}

fn enemy(canvas: &mut Canvas, moment: &Moment, pair: (&Enemy, &Enemy)) {
    let (enemy, kind) = (pair.1, &moment.mission.kinds[pair.1.kind]);
    let pose = moment.blend(pair, |enemy| enemy.pose);
    let alpha = presence(pose.position, kind.radius * 2.0);
    if alpha == 0.0 {
        return;
    }
    let (color, at) = (Color::hex(kind.shape.color).alpha(alpha), pose.position);
    let hit = (1.0 - enemy.since_hit as f32 / FLASH_TICKS).max(0.0);
    wake(canvas, moment, enemy, pose, color);
    let canvas = &mut moment.near(canvas, at);
    if kind.fuse > 0.0 {
        canvas.circle(
            at,
            kind.fuse,
            Stroke::new(
                1.0,
                moment
                    .style
                    .danger()
                    .intensity(0.05 + 0.15 * pulse(moment.time, 1.0))
                    .alpha(alpha)
                    .additive(),
            ),
        );
    }
    let flash = match enemy.brain {
        Brain::Dying { .. } => pulse(moment.time, 3.0),
        Brain::Aim { progress, .. } => progress * progress,
        _ if enemy.is_shielded || kind.is_indestructible => 0.0,
        // Under steady fire a large enemy would strobe.
        _ => hit * (20.0 / kind.radius).min(1.0),
    };
    draw_shape(
        &mut canvas.transformed(pose.transform()),
        &kind.shape,
        flash * moment.style.flash(),
        alpha,
        moment.time,
    );

    if enemy.is_shielded {
        for turn in [0.4, -0.4] {
            let stroke = Stroke::new(
                1.6,
                SHIELD.intensity(0.9 + 1.6 * hit).alpha(alpha).additive(),
            );
            canvas.polygon(
                regular(at, kind.radius + 12.0, 8, moment.time * turn),
                stroke,
            );
        }
    }
    if let Some(bonus) = enemy.drop {
        let stroke = Stroke::new(2.0, bonus_style(bonus).0.intensity(1.6).alpha(alpha));
        for third in 0..3 {
            canvas.arc(
                at,
                kind.radius + 13.0,
                moment.time * 3.0 + third as f32 * TAU / 3.0,
                1.4,
                stroke,
            );
        }
    }
    for (gun, charge) in enemy.charging(kind) {
        let muzzle = pose.transform().transform_point2(gun.offset);
        let glow = moment
            .style
            .danger()
            .intensity(2.5)
            .alpha(charge * alpha)
            .additive();
        canvas.circle(muzzle, 4.0 + 22.0 * (1.0 - charge), Stroke::new(1.5, glow));
        canvas.dot(muzzle, Stroke::new(8.0 * charge, glow));
    }
}

/// What shows where an enemy has been, or will go.
fn wake(canvas: &mut Canvas, moment: &Moment, enemy: &Enemy, pose: Pose, color: Color) {
    let kind = &moment.mission.kinds[enemy.kind];
    let (at, ahead) = (pose.position, Vec2::from_angle(pose.angle));
    let (length, width) = match enemy.brain {
        Brain::Aim { progress, .. } => {
            let sight = Stroke::new(
                1.2,
                moment
                    .style
                    .danger()
                    .alpha(0.15 + 0.75 * progress)
                    .additive(),
            )
            .fading_to(Color::CLEAR);
            return canvas.polyline(moment.ray(at, at + ahead * 1100.0 * progress.sqrt()), sight);
        }
        Brain::Dash { .. } => (0.2, 5.0),
        Brain::Path { .. }
        | Brain::Patrol { .. }
        | Brain::Swarm { .. }
        | Brain::Approach { .. } => (0.14, kind.radius * 0.16),
        _ => return,
    };
    let tail = at - enemy.velocity.normalize_or_zero() * kind.radius * 0.6;
    moment.near(canvas, at).line(
        tail,
        tail - enemy.velocity * length,
        Stroke::new(width, color.intensity(0.7).additive()).fading_to(Color::CLEAR),
    );
}
