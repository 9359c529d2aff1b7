//! Shots. The ship's are thin and cool; the enemies' are round, hot and rimmed in black, to show on
//! any backdrop. The built-in levels keep pink and red for them alone.

use crate::art::{presence, pulse, rng_at, streak};
use crate::moment::Moment;
use beamline::{Between, Canvas, Color, Fill, Stroke, Vec2, vec2};
use vstrike_rules::enemy::Shot;
use vstrike_rules::world::{BEAM_RADIUS, Beam, Bolt, Bullet, LIGHT_SPREAD, Missile};

const BOLT: Color = Color::hex(0x48c8ff);
const BOLT_LENGTH: f32 = 46.0;
/// The length of the ship's charged beam.
const PIERCING_LENGTH: f32 = 300.0;
/// A bolt is brighter for this far from the gun, which makes the muzzle flash.
const MUZZLE_FLASH: f32 = 40.0;
/// It fades over this much of the end of its range.
const DYING_AWAY: f32 = 70.0;
const MISSILE: [Vec2; 4] = [
    vec2(8.0, 0.0),
    vec2(-6.0, -3.5),
    vec2(-3.0, 0.0),
    vec2(-6.0, 3.5),
];
/// The speed at which a bullet has its usual length, and the most times that which it can have.
const STRETCHING_SPEED: f32 = 260.0;
const MOST_STRETCH: f32 = 3.0;
/// From one kink of an arc to the next.
const KINK_SPACING: f32 = 18.0;
/// How many times a second an arc takes a new shape.
const CRACKLE_RATE: f32 = 24.0;

pub(crate) fn draw_friendly(canvas: &mut Canvas, moment: &Moment) {
    for bolt in moment.world.each(|world| &world.bolts) {
        draw_bolt(canvas, moment, bolt);
    }
    for missile in moment.world.each(|world| &world.missiles) {
        draw_missile(canvas, moment, missile);
    }
}

pub(crate) fn draw_hostile(canvas: &mut Canvas, moment: &Moment) {
    for enemy in moment.world.each(|world| &world.enemies) {
        let kind = &moment.mission.kinds[enemy.kind];
        for beam in enemy.beams(kind, enemy.blend(|enemy| enemy.pose)) {
            let beam = moment.world.shortened(moment.mission, beam);
            let is_warning = beam.progress < 1.0;
            match beam.shot {
                Shot::Light => draw_searchlight(canvas, moment, beam),
                Shot::Arc if is_warning => warn_of_arc(canvas, moment, beam),
                Shot::Arc => draw_arc(canvas, moment, beam),
                _ if is_warning => warn_of_beam(canvas, moment, beam),
                _ => draw_beam(canvas, moment, beam),
            }
        }
    }
    for bullet in moment.world.each(|world| &world.bullets) {
        draw_bullet(canvas, moment, bullet);
    }
}

fn draw_bolt(canvas: &mut Canvas, moment: &Moment, bolt: Between<Bolt>) {
    let tip = bolt.blend(|bolt| bolt.position);
    let flown = bolt.blend(|bolt| bolt.flown);
    let ahead = bolt.velocity.normalize_or_zero();
    let left = moment.mission.tuning.gun_range() - flown;
    let strength = if bolt.pierces {
        1.0
    } else {
        (left / DYING_AWAY).clamp(0.0, 1.0)
    };
    let alpha = presence(tip, 0.0) * strength;
    let mut canvas = moment.near(canvas, tip);
    let mut trail = |length: f32, width: f32, color: Color| {
        // It never reaches back past where it was fired from.
        let tail = tip - ahead * flown.min(length);
        canvas.line(tip, tail, streak(width, color.alpha(alpha).additive()));
    };
    if bolt.pierces {
        let core = Color::WHITE.intensity(2.0);
        trail(PIERCING_LENGTH, bolt.radius * 2.0, BOLT.intensity(1.2));
        trail(PIERCING_LENGTH, bolt.radius * 0.8, core);
    } else {
        let heat = 1.0 + 2.0 * (1.0 - flown / MUZZLE_FLASH).max(0.0);
        trail(BOLT_LENGTH, 2.0 + 0.6 * heat, BOLT.intensity(2.2 * heat));
    }
}

fn draw_missile(canvas: &mut Canvas, moment: &Moment, missile: Between<Missile>) {
    let pose = missile.blend(|missile| missile.pose);
    let alpha = presence(pose.position, 0.0);
    let color = moment.style.good().intensity(2.0).alpha(alpha);
    moment
        .near(canvas, pose.position)
        .transformed(pose.transform())
        .polygon(MISSILE, Stroke::new(1.7, color));
}

fn draw_bullet(canvas: &mut Canvas, moment: &Moment, bullet: Between<Bullet>) {
    let at = bullet.blend(|bullet| bullet.position);
    let ahead = bullet.velocity.normalize_or_zero();
    let alpha = presence(at, 0.0);
    let mut canvas = moment.near(canvas, at);
    // The faster it is, the longer.
    let stretch = (bullet.velocity.length() / STRETCHING_SPEED).min(MOST_STRETCH);
    let (half_length, width) = match bullet.shot {
        Shot::Needle => (3.0 + 5.0 * stretch, 7.0),
        Shot::Seeker => (6.0, 10.0),
        Shot::Globe => (0.0, 30.0),
        _ => (3.0 * (stretch - 1.0).max(0.0), 12.5),
    };
    let front = at + ahead * half_length * 0.4;
    let back = at - ahead * half_length * 1.6;
    if bullet.shot == Shot::Seeker {
        let flame = Color::hex(0xffa040).intensity(2.0).alpha(alpha).additive();
        let tip = back - ahead * (26.0 + 8.0 * pulse(moment.time, 13.0));
        canvas.line(back, tip, streak(4.0, flame));
    }
    let rim = Color::BLACK.alpha(alpha);
    let body = moment
        .style
        .bullet(bullet.shot)
        .intensity(1.25)
        .alpha(alpha);
    let core = Color::WHITE.intensity(1.4).alpha(alpha);
    canvas.line(front, back, Stroke::new(width + 6.0, rim));
    canvas.line(front, back, Stroke::new(width, body));
    canvas.line(front, back, Stroke::new(width * 0.48, core));
}

/// A unit vector at right angles to a beam.
fn across(beam: Beam) -> Vec2 {
    (beam.to - beam.from).normalize_or(Vec2::X).perp()
}

/// Two threads close in on where it will burn.
fn warn_of_beam(canvas: &mut Canvas, moment: &Moment, beam: Beam) {
    let color = moment.style.danger().intensity(0.2 + 1.3 * beam.progress);
    for side in [-1.0, 1.0] {
        let gap = across(beam) * side * (2.0 + BEAM_RADIUS * 1.6 * (1.0 - beam.progress));
        let thread = moment.ray(beam.from, beam.to + gap * 2.0);
        canvas.polyline(thread, Stroke::new(1.3, color.additive()));
    }
}

fn draw_beam(canvas: &mut Canvas, moment: &Moment, beam: Beam) {
    let danger = moment.style.danger();
    let throb = 0.1 * moment.style.flash() * pulse(moment.time, 14.0);
    let dying_away = ((2.0 - beam.progress) * 12.0).min(1.0);
    let width = BEAM_RADIUS * 2.0 * (1.0 + throb) * dying_away;
    let body = Stroke::new(width, danger.intensity(1.3).additive());
    let core = Stroke::new(width * 0.36, Color::WHITE.intensity(1.6).additive());
    canvas.polyline(moment.ray(beam.from, beam.to), body);
    canvas.polyline(moment.ray(beam.from, beam.to), core);
    let flare = danger.mix(Color::WHITE, 0.4).intensity(2.0).additive();
    for end in [beam.from, beam.to] {
        if presence(end, 0.0) > 0.0 {
            canvas.dot(moment.bent(end), Stroke::new(width * 1.5, flare));
        }
    }
}

fn warn_of_arc(canvas: &mut Canvas, moment: &Moment, beam: Beam) {
    let color = moment.style.danger().intensity(1.4 * beam.progress);
    let dashes = Stroke::new(1.6, color.additive()).dashed(&[5.0, 11.0], 0.0);
    canvas.polyline(moment.ray(beam.from, beam.to), dashes);
}

/// Two jagged strands that meet at the ends.
fn draw_arc(canvas: &mut Canvas, moment: &Moment, beam: Beam) {
    let steps = (beam.from.distance(beam.to) / KINK_SPACING).ceil().max(2.0) as i64;
    let across = across(beam);
    let point = |seed: u64, step: i64| {
        let kink = if step == 0 || step == steps {
            0.0
        } else {
            rng_at(seed, step).range(-BEAM_RADIUS..BEAM_RADIUS)
        };
        let on_line = beam.from.lerp(beam.to, step as f32 / steps as f32);
        moment.bent(on_line + across * kink)
    };
    let mut strand = |seed: u64, width: f32, color: Color| {
        let points = (0..=steps).map(|step| point(seed, step));
        canvas.polyline(points, Stroke::new(width, color.additive()));
    };
    let crackle = (moment.time * CRACKLE_RATE * moment.style.flash()) as u64;
    strand(crackle * 2, 4.0, moment.style.danger().intensity(1.6));
    strand(crackle * 2 + 1, 1.8, Color::WHITE.intensity(1.8));
}

fn draw_searchlight(canvas: &mut Canvas, moment: &Moment, beam: Beam) {
    let tint = if moment.world.alert > 0 {
        moment.style.danger()
    } else {
        Color::hex(0xfff0c0)
    };
    let color = tint.intensity(beam.progress.min(1.0)).additive();
    let side = (beam.to - beam.from).perp() * LIGHT_SPREAD;
    let apex = moment.bent(beam.from);
    let left = moment.bent(beam.to - side);
    let right = moment.bent(beam.to + side);
    let cone = Fill::gradient(
        (apex, color.intensity(0.16)),
        (left.midpoint(right), color.intensity(0.012)),
    );
    canvas.fill_polygon([apex, left, right], cone);
    let edge = Stroke::new(1.0, color.intensity(0.6)).fading_to(color.intensity(0.06));
    canvas.line(apex, left, edge);
    canvas.line(apex, right, edge);
}
