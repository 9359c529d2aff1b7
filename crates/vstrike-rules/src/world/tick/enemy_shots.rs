//! Enemies' bullets and beams on their way, and what they hit.

use super::salvos::Guide;
use super::scoring::{self, Supply};
use super::ship;
use super::turning::turn_step;
use crate::enemy::Shot;
use crate::mission::Mission;
use crate::terrain::SHOT_RADIUS;
use crate::units::{DT, is_on_field, ticks};
use crate::world::actors::{BEAM_RADIUS, Beam, Bullet, LIGHT_SPREAD, MOST_SHIPS, Ships};
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::Sweep;
use glam::Vec2;

/// How long guns stay awake after a searchlight has lost the ship.
const ALERT_SECONDS: f32 = 2.5;
/// How long a seeker steers, and how many radians in a second.
const SEEK_SECONDS: f32 = 1.7;
const SEEK_TURN: f32 = 1.5;
/// How far outside the field a bullet is dropped.
const LOST_MARGIN: f32 = 60.0;

pub(super) fn fly(world: &mut World, mission: &Mission) {
    let mut targets = [Target::default(); MOST_SHIPS];
    let targets = &mut targets[..world.ships.len()];
    for (seat, target) in targets.iter_mut().enumerate() {
        *target = Target::new(world, mission, seat);
        target.is_hit = target
            .hull
            .is_some_and(|hull| touch_beams(world, mission, hull));
    }
    fly_bullets(world, mission, targets);
    for (seat, target) in targets.iter().enumerate() {
        if target.is_hit {
            ship::hurt(world, mission, seat);
        }
    }
}

/// A ship, as shots meet it during a tick.
#[derive(Clone, Copy, Default)]
struct Target {
    /// None once it is lost.
    hull: Option<Sweep>,
    pod: Option<Sweep>,
    /// 0 for a ship that cannot be hurt, and so takes no risk.
    graze_radius: f32,
    is_hit: bool,
}

impl Target {
    fn new(world: &World, mission: &Mission, seat: usize) -> Self {
        let ship = &world.ships[seat];
        let tuning = &mission.tuning;
        let is_at_risk = ship.grace == 0 && ship.shield == 0 && !world.is_ghost;
        Self {
            hull: ship.is_alive().then(|| ship.sweep(tuning)),
            pod: ship
                .pod
                .map(|pod| Sweep::at(pod.position, tuning.pod.radius)),
            graze_radius: tuning.graze_radius().filter(|_| is_at_risk).unwrap_or(0.0),
            is_hit: false,
        }
    }
}

/// Whether a beam or an arc touches the ship. A searchlight that does raises the alarm instead.
fn touch_beams(world: &mut World, mission: &Mission, ship: Sweep) -> bool {
    let mut is_burnt = false;
    let mut is_seen = false;
    for beam in world.beams(mission) {
        if beam.progress >= 1.0 && touches(beam, ship) {
            match beam.shot {
                Shot::Light => is_seen = true,
                _ => is_burnt = true,
            }
        }
    }
    if is_seen {
        if world.alert == 0 {
            world.effects.cue(Cue::Alarm, ship.to);
        }
        world.alert = ticks(ALERT_SECONDS);
    }
    is_burnt
}

fn touches(beam: Beam, mut ship: Sweep) -> bool {
    ship.radius += match beam.shot {
        Shot::Light => ship.to.distance(beam.from) * LIGHT_SPREAD,
        _ => BEAM_RADIUS,
    };
    ship.hits_segment(beam.from, beam.to).is_some()
}

fn fly_bullets(world: &mut World, mission: &Mission, targets: &mut [Target]) {
    let scrolled = world.in_terrain(Vec2::ZERO);
    let (mut grazed, mut stopped) = (0, 0);
    let mut guide = Guide {
        mission,
        pace: world.difficulty(mission).shot_speed,
        salvos: &mut world.salvos,
        ships: &world.ships,
    };
    world.bullets.retain(|bullet| {
        if bullet
            .course
            .is_some_and(|course| !guide.steer(bullet, course))
        {
            world.effects.fizzle(bullet.position);
            return false;
        }
        let sweep = advance(bullet, &world.ships);
        for target in targets.iter_mut() {
            if target.pod.is_some_and(|pod| sweep.hits(&pod).is_some()) {
                stopped += 1;
                world.effects.cancelled(bullet.position);
                return false;
            }
            let Some(hull) = target.hull else { continue };
            if sweep.hits(&hull).is_some() {
                target.is_hit = true;
                return false;
            }
            if !bullet.is_grazed && has_just_passed(sweep, hull.to, target.graze_radius) {
                bullet.is_grazed = true;
                grazed += 1;
                world.effects.graze(hull.to, bullet.position);
            }
        }
        let in_terrain = Sweep {
            from: sweep.from + scrolled,
            to: sweep.to + scrolled,
            radius: SHOT_RADIUS,
        };
        if mission.level.terrain.hit(in_terrain).is_some() {
            world.effects.fizzle(bullet.position);
            return false;
        }
        is_on_field(bullet.position, LOST_MARGIN)
    });
    scoring::graze(world, mission, grazed);
    scoring::cancel(world, mission, stopped, Supply::Endless);
}

/// One that is still closing in may yet hit, and is no graze.
#[inline]
fn has_just_passed(shot: Sweep, ship: Vec2, radius: f32) -> bool {
    let offset = shot.to - ship;
    offset.length_squared() < radius * radius && offset.dot(shot.to - shot.from) >= 0.0
}

/// Moves a bullet by a tick, and gives that movement.
#[inline]
fn advance(bullet: &mut Bullet, ships: &Ships) -> Sweep {
    bullet.age += 1;
    if bullet.shot == Shot::Seeker && bullet.age < ticks(SEEK_SECONDS) {
        let wanted = (ships.target(bullet.position) - bullet.position).to_angle();
        let turn = turn_step(bullet.velocity.to_angle(), wanted, SEEK_TURN);
        bullet.velocity = Vec2::from_angle(turn).rotate(bullet.velocity);
    }
    let from = bullet.position;
    bullet.position += bullet.velocity * DT;
    Sweep {
        from,
        to: bullet.position,
        radius: bullet.radius(),
    }
}

/// Turns the bullets within a circle into points.
pub(super) fn cancel(
    world: &mut World,
    mission: &Mission,
    center: Vec2,
    radius: f32,
    supply: Supply,
) {
    let before = world.bullets.len();
    world.bullets.retain(|bullet| {
        let is_wiped = bullet.position.distance(center) < radius;
        if is_wiped {
            world.effects.cancelled(bullet.position);
        }
        !is_wiped
    });
    scoring::cancel(
        world,
        mission,
        (before - world.bullets.len()) as u64,
        supply,
    );
}
