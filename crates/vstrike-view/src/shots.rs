//! Shots. The ship's are thin and cool; the enemies' are round, hot and rimmed in black, to show on any backdrop.

use crate::Moment;
use crate::style::{DANGER, GOOD, presence, pulse};
use beamline::{Canvas, Color, Stroke, Vec2, vec2};
use vstrike_rules::enemy::Shot;
use vstrike_rules::world::{BEAM_RADIUS, Beam};

const BOLT: Color = Color::hex(0x48c8ff);
const BOLT_LENGTH: f32 = 46.0;

pub(crate) fn draw_friendly(canvas: &mut Canvas, moment: &Moment) {
    for pair in moment.now.bolts.pairs(&moment.before.bolts) {
        let (tip, flown) = (moment.blend(pair, |bolt| bolt.position), moment.blend(pair, |bolt| bolt.flown));
        let tail = tip - pair.1.velocity.normalize_or_zero() * flown.min(BOLT_LENGTH);
        // Brightest as it leaves, which makes the muzzle flash.
        let heat = 1.0 + 2.0 * (1.0 - flown / 40.0).max(0.0);
        let color = BOLT.intensity(2.2 * heat).alpha(presence(tip, 0.0)).additive();
        canvas.line(tip, tail, Stroke::new(2.0 + 0.6 * heat, color).fading_to(Color::CLEAR));
    }
    for pair in moment.now.missiles.pairs(&moment.before.missiles) {
        let pose = moment.blend(pair, |missile| missile.pose);
        let dart = [vec2(8.0, 0.0), vec2(-6.0, -3.5), vec2(-3.0, 0.0), vec2(-6.0, 3.5)];
        canvas
            .transformed(pose.transform())
            .polygon(dart, Stroke::new(1.7, GOOD.intensity(2.0).alpha(presence(pose.position, 0.0))));
    }
}

pub(crate) fn draw_hostile(canvas: &mut Canvas, moment: &Moment) {
    for pair in moment.now.enemies.pairs(&moment.before.enemies) {
        for ray in pair.1.beams(&moment.mission.kinds[pair.1.kind], moment.blend(pair, |enemy| enemy.pose)) {
            beam(canvas, moment.now.shortened(moment.mission, ray), moment.time);
        }
    }
    for pair in moment.now.bullets.pairs(&moment.before.bullets) {
        let (bullet, at) = (pair.1, moment.blend(pair, |bullet| bullet.position));
        let along = bullet.velocity.normalize_or_zero();
        let alpha = presence(at, 0.0);
        let (half_length, width) = match bullet.shot {
            Shot::Needle => (8.0, 6.5),
            Shot::Seeker => (6.0, 10.0),
            _ => (0.0, 12.0),
        };
        let (front, back) = (at + along * half_length * 0.4, at - along * half_length * 1.6);
        if bullet.shot == Shot::Seeker {
            let flame =
                Stroke::new(4.0, Color::hex(0xffa040).intensity(2.0).alpha(alpha).additive()).fading_to(Color::CLEAR);
            canvas.line(back, back - along * (26.0 + 8.0 * pulse(moment.time, 13.0)), flame);
        }
        for (width, color) in [
            (width + 5.0, Color::BLACK.alpha(0.85)),
            (width, Color::hex(0xff1850).intensity(1.25)),
            (width * 0.42, Color::WHITE.intensity(1.4)),
        ] {
            canvas.line(front, back, Stroke::new(width, color.alpha(alpha)));
        }
    }
}

fn beam(canvas: &mut Canvas, Beam { from, to, progress }: Beam, time: f32) {
    let across = (to - from).normalize_or(Vec2::X).perp();
    if progress < 1.0 {
        // Two threads close in on where it will burn.
        for side in [-1.0, 1.0] {
            let gap = across * side * (2.0 + BEAM_RADIUS * 1.6 * (1.0 - progress));
            canvas.line(from, to + gap * 2.0, Stroke::new(1.3, DANGER.intensity(0.2 + 1.3 * progress).additive()));
        }
        return;
    }
    let width = BEAM_RADIUS * 2.0 * (1.0 + 0.1 * pulse(time, 14.0)) * ((2.0 - progress) * 12.0).min(1.0);
    canvas.line(from, to, Stroke::new(width, DANGER.intensity(1.3).additive()));
    canvas.line(from, to, Stroke::new(width * 0.36, Color::WHITE.intensity(1.6).additive()));
    for end in [from, to] {
        canvas.dot(end, Stroke::new(width * 1.5, DANGER.mix(Color::WHITE, 0.4).intensity(2.0).additive()));
    }
}
