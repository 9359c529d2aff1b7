//! What enemies fire.

use crate::enemy::{Gun, Shot, Trigger};
use crate::world::{BEAM_RADIUS, Bullet, Cue, Enemy, LIGHT_SPREAD, World, is_on_field};
use crate::{DT, Mission, ticks};
use beamline_sim::{Sweep, angle_between};
use glam::Vec2;

const ALERT_SECONDS: f32 = 2.5;
/// Shots beyond this are not fired, so that no level can exhaust memory.
const MAX_BULLETS: usize = 500_000;
/// Nothing fires at a ship this close, since it could not be dodged.
const POINT_BLANK: f32 = 110.0;
const SEEK_SECONDS: f32 = 1.7;
const SEEK_TURN: f32 = 1.5;

impl World {
    pub(super) fn fire_enemies(&mut self, mission: &Mission) {
        for index in 0..self.enemies.len() {
            if !self.enemies[index].is_active(&mission.kinds) {
                continue;
            }
            self.enemies[index].clock += 1;
            let kind = &mission.kinds[self.enemies[index].kind];
            if kind.guns.is_empty() || self.ending.is_some() || !self.ship.is_alive() {
                continue;
            }
            let enemy = self.enemies[index];
            let distance = enemy.pose.position.distance(self.ship.pose.position);
            if distance < kind.fuse {
                self.enemies[index].hull = 0.0;
            }
            for gun in enemy.guns(kind).filter(|gun| gun.fires_at(enemy.clock)) {
                match gun.shot {
                    Shot::Light => {}
                    Shot::Beam | Shot::Arc => self.effects.cue(
                        if gun.shot == Shot::Arc {
                            Cue::Arc
                        } else {
                            Cue::EnemyBeam
                        },
                        enemy.pose.position,
                    ),
                    _ if distance < POINT_BLANK
                        || (gun.trigger == Trigger::Alarm && self.alert == 0) => {}
                    _ => self.fire(mission, &enemy, gun),
                }
            }
        }
    }

    pub(super) fn fire(&mut self, mission: &Mission, enemy: &Enemy, gun: &Gun) {
        let position = enemy.pose.transform().transform_point2(gun.offset);
        let heading = if gun.is_aimed {
            (self.ship.pose.position - position).to_angle()
        } else {
            enemy.pose.angle
        };
        let speed = gun.speed * mission.tuning.at(self.setup.difficulty).shot_speed;
        for angle in gun
            .angles(heading, enemy.clock)
            .take(MAX_BULLETS.saturating_sub(self.bullets.len()))
        {
            match gun.launch {
                Some(kind) => {
                    super::spawning::release(self, mission, kind, position, angle, Vec2::ZERO)
                }
                None => {
                    _ = self.bullets.spawn(Bullet {
                        position,
                        velocity: Vec2::from_angle(angle) * speed,
                        shot: gun.shot,
                        age: 0,
                    })
                }
            }
        }
        self.effects.cue(
            if gun.launch.is_some() || gun.shot == Shot::Seeker {
                Cue::Launch
            } else {
                Cue::EnemyShot
            },
            position,
        );
    }

    /// Whether a beam or an arc touches the ship. A searchlight that does raises the alarm instead.
    fn touch_beams(&mut self, mission: &Mission, ship: Sweep) -> bool {
        let (mut is_hit, mut is_seen) = (false, false);
        for beam in self.beams(mission).filter(|beam| beam.progress >= 1.0) {
            let radius = ship.radius
                + if beam.shot == Shot::Light {
                    ship.to.distance(beam.from) * LIGHT_SPREAD
                } else {
                    BEAM_RADIUS
                };
            *if beam.shot == Shot::Light {
                &mut is_seen
            } else {
                &mut is_hit
            } |= Sweep { radius, ..ship }
                .hits_segment(beam.from, beam.to)
                .is_some();
        }
        if is_seen && std::mem::replace(&mut self.alert, ticks(ALERT_SECONDS)) == 0 {
            self.effects.cue(Cue::Alarm, ship.to);
        }
        is_hit
    }

    pub(super) fn move_bullets(&mut self, mission: &Mission) {
        let (ship, scrolled) = (
            self.ship.sweep(&mission.tuning),
            self.in_terrain(Vec2::ZERO),
        );
        let is_target = self.ship.is_alive();
        let mut is_hit = is_target && self.touch_beams(mission, ship);
        let pod = self
            .ship
            .pod
            .map(|pod| Sweep::at(pod.position, mission.tuning.pod.radius));
        self.bullets.retain(|bullet| {
            bullet.age += 1;
            if bullet.shot == Shot::Seeker && bullet.age < ticks(SEEK_SECONDS) {
                let turn = angle_between(
                    bullet.velocity.to_angle(),
                    (ship.to - bullet.position).to_angle(),
                );
                bullet.velocity = Vec2::from_angle(turn.clamp(-SEEK_TURN * DT, SEEK_TURN * DT))
                    .rotate(bullet.velocity);
            }
            let sweep = Sweep {
                from: bullet.position,
                to: bullet.position + bullet.velocity * DT,
                radius: bullet.radius(),
            };
            bullet.position = sweep.to;
            if pod.is_some_and(|pod| sweep.hits(&pod).is_some()) {
                self.effects.fizzle(bullet.position);
                return false;
            }
            if is_target && sweep.hits(&ship).is_some() {
                is_hit = true;
                return false;
            }
            if mission
                .level
                .terrain
                .hit(Sweep {
                    from: sweep.from + scrolled,
                    to: sweep.to + scrolled,
                    radius: 1.5,
                })
                .is_some()
            {
                self.effects.fizzle(bullet.position);
                return false;
            }
            is_on_field(bullet.position, 60.0)
        });
        if is_hit {
            super::ship::hurt(self, mission);
        }
    }
}
