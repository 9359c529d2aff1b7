//! Towers in three depths, under a striped moon.

use super::layer::{glow, passing, shadow};
use crate::art::{GOLD, pulse, rng_at};
use crate::moment::Moment;
use beamline::{Canvas, Color, Stroke, Vec2, vec2};

/// Each row's share of the camera's speed, spacing, tallest height and brightness.
const ROWS: [(f32, f32, f32, f32); 3] = [
    (0.07, 58.0, 400.0, 0.12),
    (0.18, 112.0, 350.0, 0.26),
    (0.42, 210.0, 270.0, 0.45),
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let moon = vec2(900.0 - moment.camera * 0.015, 270.0);
    for band in -12..=12 {
        let (y, share) = (band as f32 * 12.0, (band + 12) as f32 / 24.0);
        let half = vec2((150.0 * 150.0 - y * y).sqrt(), 0.0);
        let color = GOLD
            .mix(Color::hex(moment.mission.level.palette.scenery), share)
            .intensity(0.11)
            .additive();
        canvas.line(
            moon + Vec2::Y * y - half,
            moon + Vec2::Y * y + half,
            Stroke::new(9.0 - share * 7.0, color),
        );
    }
    let ground = canvas.visible().max.y + 4.0;
    for (layer, (parallax, spacing, tallest, light)) in
        (50..).zip(ROWS).skip(usize::from(!moment.is_detailed))
    {
        for (place, x) in passing(canvas, moment.camera * parallax, spacing) {
            let mut rng = rng_at(layer, place);
            let (width, top) = (
                spacing * rng.range(0.55..0.9),
                720.0 - tallest * rng.range(0.4..1.0),
            );
            let (inset, step, slope) = (
                width * rng.range(0.0..0.3),
                rng.range(14.0..50.0),
                rng.range(-30.0_f32..20.0).max(0.0),
            );
            let outline = [
                vec2(x, ground),
                vec2(x, top + step),
                vec2(x + inset, top + step),
                vec2(x + inset, top + slope),
                vec2(x + width - inset, top),
                vec2(x + width - inset, top + step),
                vec2(x + width, top + step),
                vec2(x + width, ground),
            ];
            canvas.fill_polygon(outline, shadow(moment, 0.016 - light * 0.034));
            canvas.polyline(outline, Stroke::new(1.2, glow(moment, light)));
            if rng.below(3) == 0 {
                let tip = outline[4] - Vec2::Y * rng.range(20.0..50.0);
                canvas.line(outline[4], tip, Stroke::new(1.0, glow(moment, light)));
                canvas.dot(
                    tip,
                    Stroke::new(
                        3.0,
                        glow(
                            moment,
                            light * 5.0 * pulse(moment.time + rng.unit() * 9.0, 0.4),
                        ),
                    ),
                );
            }
            let (storey, has_windows) = (9.0 + light * 22.0, moment.is_detailed && light > 0.2);
            for floor in (1..=((720.0 - top - step) / storey) as u32).filter(|_| has_windows) {
                let (from, length) = (rng.below(4) as f32, 1.0 + rng.below(2) as f32);
                let at = |pane: f32| {
                    vec2(
                        x + width * (0.12 + pane * 0.152),
                        top + step + floor as f32 * storey,
                    )
                };
                let color = if rng.below(4) == 0 {
                    GOLD.intensity(light * 0.6).additive()
                } else {
                    glow(moment, light * 0.35)
                };
                canvas.line(at(from), at(from + length - 0.3), Stroke::new(2.0, color));
            }
        }
    }
}
