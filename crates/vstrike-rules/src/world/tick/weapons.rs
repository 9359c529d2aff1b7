//! What the ship fires.

use crate::world::{Bolt, Cue, Missile, PodState, Scratch, World, is_on_field};
use crate::{DT, Mission, Special, action};
use beamline_sim::{Actions, Pose, Sweep, angle_between};
use glam::{Vec2, vec2};

const MUZZLE: f32 = 22.0;
const MISSILE_RADIUS: f32 = 6.0;
const LAUNCH_SPEED: f32 = 240.0;

impl World {
    pub(super) fn fire_ship(&mut self, mission: &Mission, actions: Actions) {
        if !self.ship.is_alive() {
            return;
        }
        self.use_specials(mission, actions);
        let (ship, tuning) = (&mut self.ship, &mission.tuning);
        ship.reload = ship.reload.saturating_sub(1);
        ship.missile_reload = ship.missile_reload.saturating_sub(1);
        if !actions.held(action::FIRE) || ship.charge > 0.0 {
            return;
        }
        if ship.reload == 0 {
            ship.reload = tuning.gun.every;
            let mut volley = |from: Vec2, way: f32, level: u32| {
                for barrel in
                    &tuning.gun.levels[(level as usize).clamp(1, tuning.gun.levels.len()) - 1]
                {
                    let position = from + vec2((MUZZLE - barrel.aside.abs()) * way, barrel.aside);
                    let velocity =
                        Vec2::from_angle(barrel.angle) * vec2(way, 1.0) * tuning.gun.speed;
                    self.bolts.spawn(Bolt {
                        position,
                        velocity,
                        flown: 0.0,
                        radius: tuning.gun.radius,
                        damage: tuning.gun.damage,
                        pierces: false,
                    });
                }
            };
            volley(ship.pose.position, ship.facing, ship.power);
            if self.setup.special == Special::RearGun {
                volley(ship.pose.position, -ship.facing, ship.special + 1);
            }
            if let Some(pod) = ship.pod {
                volley(
                    pod.position,
                    ship.facing
                        * if let PodState::Docked(end) = pod.state {
                            end
                        } else {
                            1.0
                        },
                    1,
                );
            }
            self.effects.cue(Cue::Shot, ship.pose.position);
        }
        if ship.missile_reload == 0 && self.setup.special == Special::Missiles {
            ship.missile_reload = tuning.missile.every / ship.special;
            for side in [-1.0, 1.0] {
                let pose = Pose::new(
                    ship.pose.position + vec2(0.0, side * 14.0),
                    vec2(ship.facing, side * 1.3).to_angle(),
                );
                self.missiles.spawn(Missile {
                    pose,
                    speed: LAUNCH_SPEED,
                    age: 0,
                    target: None,
                });
            }
        }
    }

    pub(super) fn move_shots(&mut self, mission: &Mission, scratch: &Scratch) {
        let tuning = &mission.tuning.missile;
        let mut bolts = std::mem::take(&mut self.bolts);
        bolts.retain(|bolt| {
            let sweep = Sweep {
                from: bolt.position,
                to: bolt.position + bolt.velocity * DT,
                radius: bolt.radius,
            };
            (bolt.position, bolt.flown) = (sweep.to, bolt.flown + bolt.velocity.length() * DT);
            let left = self.strike(mission, scratch, sweep, bolt.damage);
            bolt.damage = left.map_or(bolt.damage, |left| if bolt.pierces { left } else { 0.0 });
            bolt.damage > 0.0 && is_on_field(bolt.position, 70.0)
        });
        self.bolts = bolts;

        let mut missiles = std::mem::take(&mut self.missiles);
        missiles.retain(|missile| {
            missile.age += 1;
            let from = missile.pose.position;
            let wanted = self
                .target_of(mission, missile)
                .map_or(missile.pose.angle, |target| (target - from).to_angle());
            missile.pose.angle += angle_between(missile.pose.angle, wanted)
                .clamp(-tuning.turn * DT, tuning.turn * DT);
            missile.speed = (missile.speed + tuning.thrust * DT).min(tuning.speed);
            missile.pose.position += Vec2::from_angle(missile.pose.angle) * missile.speed * DT;
            self.effects.trail(from, missile.pose.position);
            let sweep = Sweep {
                from,
                to: missile.pose.position,
                radius: MISSILE_RADIUS,
            };
            self.strike(mission, scratch, sweep, tuning.damage)
                .is_none()
                && missile.age < tuning.life
                && is_on_field(sweep.to, 70.0)
        });
        self.missiles = missiles;
    }

    /// Where a missile's target is. It keeps the one it has while it can, and else takes the
    /// nearest.
    fn target_of(&self, mission: &Mission, missile: &mut Missile) -> Option<Vec2> {
        let is_fair = |index: &usize| {
            self.enemies[*index].is_active(&mission.kinds) && !self.enemies[*index].is_shielded
        };
        let distance = |index: &usize| {
            self.enemies[*index]
                .pose
                .position
                .distance_squared(missile.pose.position)
        };
        let kept = missile
            .target
            .and_then(|id| self.enemies.index_of(id))
            .filter(is_fair);
        let index = kept.or_else(|| {
            (0..self.enemies.len())
                .filter(is_fair)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        })?;
        missile.target = Some(self.enemies.id_at(index));
        Some(self.enemies[index].pose.position)
    }

    /// Hurts the first enemy in a shot's way, unless terrain comes first. If it hit anything, gives
    /// the damage left over.
    fn strike(
        &mut self,
        mission: &Mission,
        scratch: &Scratch,
        shot: Sweep,
        damage: f32,
    ) -> Option<f32> {
        let enemy = scratch
            .enemies
            .first_hit(shot, |index| self.enemies[index].is_active(&mission.kinds));
        let wall = mission.level.terrain.hit(Sweep {
            from: self.in_terrain(shot.from),
            to: self.in_terrain(shot.to),
            radius: 1.5,
        });
        let back = (shot.from - shot.to).normalize_or_zero();
        match (enemy, wall) {
            (Some((index, time)), _) if wall.is_none_or(|wall| time <= wall) => {
                let enemy = &mut self.enemies[index];
                let color = if enemy.is_shielded {
                    0x7090ff
                } else {
                    mission.kinds[enemy.kind].shape.color
                };
                let left = if enemy.is_shielded {
                    0.0
                } else {
                    damage - enemy.hull
                };
                enemy.hurt(damage);
                self.effects.sparks(shot.center(time), back, color);
                self.effects.cue(Cue::Hit, shot.to);
                return Some(left);
            }
            (_, Some(time)) => {
                self.effects
                    .sparks(shot.center(time), back, mission.level.palette.terrain)
            }
            _ => return None,
        }
        Some(0.0)
    }
}
