//! Shots. The ship's are thin and cool; the enemies' are round, hot and rimmed in black, to show on
//! any backdrop.

use crate::art::{presence, pulse, scenery};
use crate::moment::Moment;
use beamline::{Canvas, Color, Fill, Stroke, Vec2, vec2};
use vstrike_rules::enemy::Shot;
use vstrike_rules::world::{BEAM_RADIUS, Beam, LIGHT_SPREAD};

const BOLT: Color = Color::hex(0x48c8ff);
const BOLT_LENGTH: f32 = 46.0;

pub(crate) fn draw_friendly(canvas: &mut Canvas, moment: &Moment) {
    for pair in moment.now.bolts.pairs(&moment.before.bolts) {
        let (tip, flown) = (
            moment.blend(pair, |bolt| bolt.position),
            moment.blend(pair, |bolt| bolt.flown),
        );
        let mut canvas = moment.near(canvas, tip);
        if pair.1.pierces {
            let (back, light) = (
                pair.1.velocity.normalize_or_zero() * -flown.min(300.0),
                presence(tip, 0.0),
            );
            for (share, color) in [
                (2.0, BOLT.intensity(1.2)),
                (0.8, Color::WHITE.intensity(2.0)),
            ] {
                canvas.line(
                    tip,
                    tip + back,
                    Stroke::new(pair.1.radius * share, color.alpha(light).additive())
                        .fading_to(Color::CLEAR),
                );
            }
            continue;
        }
        let tail = tip - pair.1.velocity.normalize_or_zero() * flown.min(BOLT_LENGTH);
        // Brightest as it leaves, which makes the muzzle flash.
        let heat = 1.0 + 2.0 * (1.0 - flown / 40.0).max(0.0);
        let color = BOLT
            .intensity(2.2 * heat)
            .alpha(presence(tip, 0.0))
            .additive();
        canvas.line(
            tip,
            tail,
            Stroke::new(2.0 + 0.6 * heat, color).fading_to(Color::CLEAR),
        );
    }
    for pair in moment.now.missiles.pairs(&moment.before.missiles) {
        let pose = moment.blend(pair, |missile| missile.pose);
        let dart = [
            vec2(8.0, 0.0),
            vec2(-6.0, -3.5),
            vec2(-3.0, 0.0),
            vec2(-6.0, 3.5),
        ];
        moment
            .near(canvas, pose.position)
            .transformed(pose.transform())
            .polygon(
                dart,
                Stroke::new(
                    1.7,
                    moment
                        .style
                        .good()
                        .intensity(2.0)
                        .alpha(presence(pose.position, 0.0)),
                ),
            );
    }
}

pub(crate) fn draw_hostile(canvas: &mut Canvas, moment: &Moment) {
    for pair in moment.now.enemies.pairs(&moment.before.enemies) {
        for ray in pair.1.beams(
            &moment.mission.kinds[pair.1.kind],
            moment.blend(pair, |enemy| enemy.pose),
        ) {
            let draw = match ray.shot {
                Shot::Light => searchlight,
                Shot::Arc => arc,
                _ => beam,
            };
            draw(canvas, moment, moment.now.shortened(moment.mission, ray));
        }
    }
    for pair in moment.now.bullets.pairs(&moment.before.bullets) {
        let (bullet, at) = (pair.1, moment.blend(pair, |bullet| bullet.position));
        let along = bullet.velocity.normalize_or_zero();
        let (alpha, mut canvas) = (presence(at, 0.0), moment.near(canvas, at));
        let (half_length, width) = match bullet.shot {
            Shot::Needle => (8.0, 6.5),
            Shot::Seeker => (6.0, 10.0),
            _ => (0.0, 12.0),
        };
        let (front, back) = (
            at + along * half_length * 0.4,
            at - along * half_length * 1.6,
        );
        if bullet.shot == Shot::Seeker {
            let flame = Stroke::new(
                4.0,
                Color::hex(0xffa040).intensity(2.0).alpha(alpha).additive(),
            )
            .fading_to(Color::CLEAR);
            canvas.line(
                back,
                back - along * (26.0 + 8.0 * pulse(moment.time, 13.0)),
                flame,
            );
        }
        for (width, color) in [
            (width + 5.0, Color::BLACK.alpha(0.85)),
            (
                width,
                Color::hex(if moment.style.is_color_safe {
                    0xff9800
                } else {
                    0xff1850
                })
                .intensity(1.25),
            ),
            (width * 0.42, Color::WHITE.intensity(1.4)),
        ] {
            canvas.line(front, back, Stroke::new(width, color.alpha(alpha)));
        }
    }
}

fn beam(
    canvas: &mut Canvas,
    moment: &Moment,
    Beam {
        from, to, progress, ..
    }: Beam,
) {
    let (across, danger) = (
        (to - from).normalize_or(Vec2::X).perp(),
        moment.style.danger(),
    );
    if progress < 1.0 {
        // Two threads close in on where it will burn.
        for side in [-1.0, 1.0] {
            let gap = across * side * (2.0 + BEAM_RADIUS * 1.6 * (1.0 - progress));
            canvas.polyline(
                moment.ray(from, to + gap * 2.0),
                Stroke::new(1.3, danger.intensity(0.2 + 1.3 * progress).additive()),
            );
        }
        return;
    }
    let throb = 0.1 * moment.style.flash() * pulse(moment.time, 14.0);
    let width = BEAM_RADIUS * 2.0 * (1.0 + throb) * ((2.0 - progress) * 12.0).min(1.0);
    canvas.polyline(
        moment.ray(from, to),
        Stroke::new(width, danger.intensity(1.3).additive()),
    );
    canvas.polyline(
        moment.ray(from, to),
        Stroke::new(width * 0.36, Color::WHITE.intensity(1.6).additive()),
    );
    for end in [from, to]
        .into_iter()
        .filter(|end| presence(*end, 0.0) > 0.0)
    {
        canvas.dot(
            moment.bent(end),
            Stroke::new(
                width * 1.5,
                danger.mix(Color::WHITE, 0.4).intensity(2.0).additive(),
            ),
        );
    }
}

fn arc(
    canvas: &mut Canvas,
    moment: &Moment,
    Beam {
        from, to, progress, ..
    }: Beam,
) {
    let danger = moment.style.danger();
    if progress < 1.0 {
        return canvas.polyline(
            moment.ray(from, to),
            Stroke::new(1.6, danger.intensity(1.4 * progress).additive()).dashed(&[5.0, 11.0], 0.0),
        );
    }
    let (steps, across) = (
        (from.distance(to) / 18.0).ceil().max(2.0) as i64,
        (to - from).normalize_or(Vec2::X).perp(),
    );
    let crackle = (moment.time * 24.0 * moment.style.flash()) as u64;
    for (strand, width, color) in [
        (0, 4.0, danger.intensity(1.6)),
        (1, 1.8, Color::WHITE.intensity(1.8)),
    ] {
        let kink = |step: i64| {
            if step % steps == 0 {
                0.0
            } else {
                scenery(crackle * 2 + strand, step).range(-BEAM_RADIUS..BEAM_RADIUS)
            }
        };
        let points = (0..=steps).map(|step| {
            moment.bent(from.lerp(to, step as f32 / steps as f32) + across * kink(step))
        });
        canvas.polyline(points, Stroke::new(width, color.additive()));
    }
}

fn searchlight(
    canvas: &mut Canvas,
    moment: &Moment,
    Beam {
        from, to, progress, ..
    }: Beam,
) {
    let color = if moment.now.alert > 0 {
        moment.style.danger()
    } else {
        Color::hex(0xfff0c0)
    }
    .intensity(progress.min(1.0))
    .additive();
    let side = (to - from).perp() * LIGHT_SPREAD;
    let [apex, left, right] = [from, to - side, to + side].map(|at| moment.bent(at));
    canvas.fill_polygon(
        [apex, left, right],
        Fill::gradient(
            (apex, color.intensity(0.16)),
            (left.midpoint(right), color.intensity(0.012)),
        ),
    );
    for edge in [left, right] {
        canvas.line(
            apex,
            edge,
            Stroke::new(1.0, color.intensity(0.6)).fading_to(color.intensity(0.06)),
        );
    }
}
