//! Enemies that are behind the field or in front of it. They are dim, since they cannot be hit.

use crate::art::draw_shape;
use crate::depth::{perspective, scale};
use crate::moment::Moment;
use beamline::{Between, Canvas, Color, Stroke};
use vstrike_rules::enemy::FORESHADOWED_DEPTH;
use vstrike_rules::world::Enemy;

/// How bright one is just before it arrives.
const DIMMED: f32 = 0.55;
/// One that has passed through has faded out by this depth.
const FADED_DEPTH: f32 = -0.2;
/// The seconds over which one that has just come fades in.
const FADE_IN: f32 = 0.4;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment, enemy: Between<Enemy>) {
    let kind = &moment.mission.kinds[enemy.kind];
    let pose = enemy.blend(|enemy| enemy.pose);
    let depth = enemy.blend(|enemy| enemy.depth);
    let light = if depth < 0.0 {
        1.0 - depth / FADED_DEPTH
    } else {
        scale(depth) * (enemy.seconds() / FADE_IN).min(1.0)
    };
    if light > 0.0 {
        let mut near = moment.near(canvas, pose.position);
        let placed = &mut near.transformed(perspective(depth) * pose.transform());
        draw_shape(placed, &kind.shape, 0.0, DIMMED * light, moment.time);
    }
}

/// Marks the place on the field where one is about to arrive.
pub(super) fn foreshadow(canvas: &mut Canvas, moment: &Moment, enemy: Between<Enemy>) {
    let kind = &moment.mission.kinds[enemy.kind];
    let depth = enemy.blend(|enemy| enemy.depth);
    if !(0.0..FORESHADOWED_DEPTH).contains(&depth) {
        return;
    }
    let nearness = 1.0 - depth / FORESHADOWED_DEPTH;
    // Not the colour of danger, since shots in that colour have to show on top of it.
    let color = Color::hex(kind.shape.color).additive();
    let mut pose = enemy.blend(|enemy| enemy.pose);
    pose.angle += kind.spin * depth;
    let mut near = moment.near(canvas, pose.position);
    if kind.is_solid() {
        let outline = kind.shape.body.iter().copied();
        let mut placed = near.transformed(pose.transform());
        placed.fill_polygon(outline.clone(), color.intensity(0.018 * nearness));
        let edge = Stroke::new(2.2, color.intensity(0.3 + 1.2 * nearness));
        placed.polygon(outline, edge.dashed(&[16.0, 10.0], 0.0));
    } else {
        let radius = kind.radius * (2.0 - nearness);
        near.circle(
            pose.position,
            radius,
            Stroke::new(1.0, color.intensity(0.3 * nearness)),
        );
    }
}
