//! What enemies fire.

use super::{Cue, Enemy, World, is_on_field};
use crate::enemy::{Gun, Kind, Shot, Trigger};
use crate::{DT, Mission, ticks};
use beamline_sim::{Pose, Sweep, angle_between};
use glam::Vec2;
use serde::Serialize;

/// Half the width of a burning beam.
pub const BEAM_RADIUS: f32 = 11.0;
/// Half the angle of a searchlight's cone, as a slope.
pub const LIGHT_SPREAD: f32 = 0.11;
const ALERT_SECONDS: f32 = 2.5;
/// Shots beyond this are not fired, so that no level can exhaust memory.
const MAX_BULLETS: usize = 500_000;
/// Nothing fires at a ship this close, since it could not be dodged.
const POINT_BLANK: f32 = 110.0;
const SEEK_SECONDS: f32 = 1.7;
const SEEK_TURN: f32 = 1.5;

/// An enemy's shot.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Bullet {
    /// Where it is.
    pub position: Vec2,
    /// Units per second.
    pub velocity: Vec2,
    /// What it is.
    pub shot: Shot,
    /// Ticks since it was fired.
    pub age: u32,
}

impl Bullet {
    /// The radius of what hurts.
    pub fn radius(&self) -> f32 {
        if self.shot == Shot::Needle { 3.0 } else { 5.0 }
    }
}

/// A beam that is burning, or about to.
#[derive(Clone, Copy, Debug)]
pub struct Beam {
    /// Where it starts.
    pub from: Vec2,
    /// Where it ends, unless terrain is in the way.
    pub to: Vec2,
    /// A beam, an arc or a light.
    pub shot: Shot,
    /// Below 1 it only warns; from 1 to 2 it burns.
    pub progress: f32,
}

impl Enemy {
    fn guns<'a>(&self, kind: &'a Kind) -> impl Iterator<Item = &'a Gun> + use<'a> {
        let (phase, is_armed) = (self.phase, self.hull > 0.0 && self.clock > 0);
        kind.guns
            .iter()
            .filter(move |gun| is_armed && gun.is_used_in(phase) && gun.trigger != Trigger::Death)
    }

    /// The guns that are about to fire, each with a charge that rises to 1.
    pub fn charging<'a>(&self, kind: &'a Kind) -> impl Iterator<Item = (&'a Gun, f32)> + use<'a> {
        let clock = self.clock;
        let is_plain = |gun: &&Gun| {
            gun.trigger == Trigger::Clock && !matches!(gun.shot, Shot::Arc | Shot::Light)
        };
        self.guns(kind)
            .filter(is_plain)
            .map(move |gun| (gun, gun.charge(clock)))
            .filter(|(_, charge)| *charge > 0.0)
    }

    /// Its beams, were it at `pose`. They always point ahead: one that followed the ship could not
    /// be dodged.
    pub fn beams<'a>(&self, kind: &'a Kind, pose: Pose) -> impl Iterator<Item = Beam> + use<'a> {
        let clock = self.clock;
        self.guns(kind)
            .filter(|gun| gun.shot.is_ray())
            .flat_map(move |gun| {
                let burning = gun.since_burst(clock).filter(|since| *since < gun.duration);
                let progress = burning.map_or(gun.charge(clock), |since| {
                    1.0 + since as f32 / gun.duration as f32
                });
                let from = pose.transform().transform_point2(gun.offset);
                let beam = move |angle| Beam {
                    from,
                    to: from + Vec2::from_angle(angle) * gun.length,
                    shot: gun.shot,
                    progress,
                };
                gun.angles(pose.angle, clock)
                    .filter(move |_| progress > 0.0)
                    .map(beam)
            })
    }
}

impl World {
    /// A beam cut short where it meets the terrain.
    pub fn shortened(&self, mission: &Mission, beam: Beam) -> Beam {
        let ray = Sweep {
            from: self.in_terrain(beam.from),
            to: self.in_terrain(beam.to),
            radius: 0.0,
        };
        Beam {
            to: beam
                .from
                .lerp(beam.to, mission.level.terrain.hit(ray).unwrap_or(1.0)),
            ..beam
        }
    }

    /// Every beam on the field.
    pub(crate) fn beams(&self, mission: &Mission) -> impl Iterator<Item = Beam> {
        let beams = self
            .enemies
            .iter()
            .flat_map(|enemy| enemy.beams(&mission.kinds[enemy.kind], enemy.pose));
        beams.map(|beam| self.shortened(mission, beam))
    }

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
                Some(kind) => self.release(mission, kind, position, angle, Vec2::ZERO),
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
            self.hurt_ship(mission);
        }
    }
}
