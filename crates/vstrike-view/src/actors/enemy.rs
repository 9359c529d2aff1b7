//! An enemy, with the signs of what it is about to do.

use crate::art::{Badge, SHIELD, draw_shape, presence, pulse, regular, streak, thirds};
use crate::moment::Moment;
use beamline::{Between, Canvas, Color, Pose, Stroke, Vec2};
use vstrike_rules::enemy::Kind;
use vstrike_rules::world::{Brain, Enemy};

/// How long the flash of a hit lasts.
const FLASH_TICKS: f32 = 7.0;
/// An enemy with a greater radius flashes less, since under steady fire it would strobe.
const FULL_FLASH_RADIUS: f32 = 20.0;
/// From an armoured enemy's outline to its second one.
const ARMOR_WIDTH: f32 = 5.0;
/// How far the line of sight of an aiming enemy grows.
const SIGHT_LENGTH: f32 = 1100.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment, enemy: Between<Enemy>) {
    let kind = &moment.mission.kinds[enemy.kind];
    let pose = enemy.blend(|enemy| enemy.pose);
    let alpha = presence(pose.position, kind.reach() * 2.0);
    if alpha == 0.0 {
        return;
    }
    let seen = Seen {
        enemy: &enemy,
        kind,
        pose,
        alpha,
    };
    seen.draw_course(canvas, moment);
    let canvas = &mut moment.near(canvas, pose.position);
    seen.draw_fuse(canvas, moment);
    seen.draw_body(canvas, moment);
    seen.draw_shield(canvas, moment);
    seen.draw_cargo(canvas, moment);
    seen.draw_charging_guns(canvas, moment);
}

/// An enemy as it appears at this instant.
struct Seen<'a> {
    enemy: &'a Enemy,
    kind: &'a Kind,
    pose: Pose,
    alpha: f32,
}

impl Seen<'_> {
    /// 1 as it is hit, falling to 0.
    fn hit(&self) -> f32 {
        (1.0 - self.enemy.since_hit as f32 / FLASH_TICKS).max(0.0)
    }

    /// What shows where it has been, or will go.
    fn draw_course(&self, canvas: &mut Canvas, moment: &Moment) {
        match self.enemy.brain {
            Brain::Aim { progress, .. } => {
                let at = self.pose.position;
                let end = at + Vec2::from_angle(self.pose.angle) * SIGHT_LENGTH * progress.sqrt();
                let color = moment.style.danger().alpha(0.15 + 0.75 * progress);
                canvas.polyline(moment.ray(at, end), streak(1.2, color.additive()));
            }
            Brain::Dash { .. } => self.draw_wake(canvas, moment, 0.2, 5.0),
            Brain::Path { .. }
            | Brain::Patrol { .. }
            | Brain::Swarm { .. }
            | Brain::Approach { .. } => {
                self.draw_wake(canvas, moment, 0.14, self.kind.radius * 0.16);
            }
            _ => {}
        }
    }

    /// A streak as long as it flies in `seconds`.
    fn draw_wake(&self, canvas: &mut Canvas, moment: &Moment, seconds: f32, width: f32) {
        let at = self.pose.position;
        let velocity = self.enemy.velocity;
        let tail = at - velocity.normalize_or_zero() * self.kind.radius * 0.6;
        let end = tail - velocity * seconds;
        let color = Color::hex(self.kind.shape.color).alpha(self.alpha);
        let stroke = streak(width, color.intensity(0.7).additive());
        moment.near(canvas, at).line(tail, end, stroke);
    }

    /// How near the ship may come before it goes off.
    fn draw_fuse(&self, canvas: &mut Canvas, moment: &Moment) {
        if self.kind.fuse > 0.0 {
            let strength = 0.05 + 0.15 * pulse(moment.time, 1.0);
            let color = moment.style.danger().intensity(strength).alpha(self.alpha);
            let stroke = Stroke::new(1.0, color.additive());
            canvas.circle(self.pose.position, self.kind.fuse, stroke);
        }
    }

    fn draw_body(&self, canvas: &mut Canvas, moment: &Moment) {
        let whiteness = match self.enemy.brain {
            Brain::Dying { .. } => pulse(moment.time, 3.0),
            Brain::Aim { progress, .. } => progress * progress,
            _ if self.enemy.is_shielded || self.kind.is_indestructible => 0.0,
            _ => self.hit() * (FULL_FLASH_RADIUS / self.kind.reach()).min(1.0),
        };
        let flash = whiteness * moment.style.flash();
        let posed = &mut canvas.transformed(self.pose.transform());
        draw_shape(posed, &self.kind.shape, flash, self.alpha, moment.time);
        if self.kind.armor > 0.0 {
            let inward = |corner: &Vec2| corner.move_towards(Vec2::ZERO, ARMOR_WIDTH);
            let plate = Stroke::new(1.8, SHIELD.intensity(1.5).alpha(self.alpha));
            posed.polygon(self.kind.shape.body.iter().map(inward), plate);
        }
    }

    fn draw_shield(&self, canvas: &mut Canvas, moment: &Moment) {
        // On a wall it would mark only the middle, and on a limb each link. Blue sparks tell the
        // same there.
        let is_limb = self.kind.is_indestructible && matches!(self.enemy.brain, Brain::Part { .. });
        if self.enemy.is_shielded && !self.kind.is_solid() && !is_limb {
            let color = SHIELD.intensity(0.9 + 1.6 * self.hit()).alpha(self.alpha);
            let radius = self.kind.radius + 12.0;
            for spin in [0.4, -0.4] {
                let octagon = regular(self.pose.position, radius, 8, moment.time * spin);
                canvas.polygon(octagon, Stroke::new(1.6, color.additive()));
            }
        }
    }

    /// A broken ring in the colour of the bonus that it will drop.
    fn draw_cargo(&self, canvas: &mut Canvas, moment: &Moment) {
        if let Some(bonus) = self.enemy.drop {
            let color = Badge::of(bonus).color.intensity(1.6).alpha(self.alpha);
            let stroke = Stroke::new(2.0, color);
            let radius = self.kind.radius + 13.0;
            for start in thirds(moment.time * 3.0) {
                canvas.arc(self.pose.position, radius, start, 1.4, stroke);
            }
        }
    }

    /// A ring closes on the muzzle of each gun that is about to fire.
    fn draw_charging_guns(&self, canvas: &mut Canvas, moment: &Moment) {
        for (gun, charge) in self.enemy.charging(self.kind) {
            let muzzle = self.pose.transform().transform_point2(gun.offset);
            let danger = moment.style.danger().intensity(2.5);
            let glow = danger.alpha(charge * self.alpha).additive();
            canvas.circle(muzzle, 4.0 + 22.0 * (1.0 - charge), Stroke::new(1.5, glow));
            canvas.dot(muzzle, Stroke::new(8.0 * charge, glow));
        }
    }
}
