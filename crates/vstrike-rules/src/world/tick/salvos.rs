//! Playing patterns: firing the shots that are due, and steering those that change in flight.

use crate::enemy::Gun;
use crate::mission::Mission;
use crate::pattern::{Aim, CourseId, Firing};
use crate::units::{DT, is_on_field};
use crate::world::actors::{Bullet, Enemy, Gunner, MAX_BULLETS, POINT_BLANK, Salvo, Ships};
use crate::world::effects::Cue;
use crate::world::state::World;
use beamline_sim::{Id, Pool, Rng};
use glam::Vec2;

/// Patterns beyond this are not played, so that no level can exhaust memory.
const MAX_SALVOS: usize = 20_000;
/// No step can slow a shot below this, or it might never leave the field.
const SLOWEST: f32 = 20.0;

/// Has a gun play its pattern once for each shot of a volley. `id` is its enemy's, unless that is
/// being destroyed.
pub(super) fn start(world: &mut World, enemy: &Enemy, id: Option<Id>, gun: &Gun, pattern: usize) {
    let muzzle = enemy.on_field(gun.offset);
    for turn in gun.angles(0.0, enemy.clock) {
        let salvo = Salvo {
            pattern,
            age: 0,
            fired: 0,
            gunner: id.map(|id| Gunner {
                enemy: id,
                phase: enemy.phase,
                offset: gun.offset,
            }),
            muzzle,
            ahead: enemy.pose.angle,
            first_aim: (world.ships.target(muzzle) - muzzle).to_angle(),
            turn,
            is_mirrored: enemy.is_mirrored,
            aim: if gun.is_aimed { Aim::Ship } else { Aim::Ahead },
            shot: gun.shot,
            speed: gun.speed,
        };
        add(&mut world.salvos, salvo);
    }
}

fn add(salvos: &mut Pool<Salvo>, salvo: Salvo) {
    if salvos.len() < MAX_SALVOS {
        salvos.spawn(salvo);
    }
}

/// Lets a tick of each pattern pass.
pub(super) fn play(world: &mut World, mission: &Mission) {
    if world.ending.is_some() || !world.ships.any_alive() {
        world.salvos.clear();
    }
    let pace = world.difficulty(mission).shot_speed;
    world.salvos.retain(|salvo| {
        if !keep_with_gunner(salvo, &world.enemies) {
            return false;
        }
        let left = &mission
            .patterns
            .shots(salvo.pattern, world.setup.difficulty)[salvo.fired..];
        let due = left.partition_point(|firing| firing.at <= salvo.age);
        salvo.fired += due;
        salvo.age += 1;

        let ship = world.ships.target(salvo.muzzle);
        let before = world.bullets.len();
        for firing in left[..due].iter().take(MAX_BULLETS.saturating_sub(before)) {
            let bullet = fire(salvo, *firing, ship, pace, &mut world.rng);
            let range = bullet
                .position
                .distance(world.ships.target(bullet.position));
            if is_on_field(bullet.position, 0.0) && range >= POINT_BLANK {
                world.bullets.spawn(bullet);
            }
        }
        if world.bullets.len() > before {
            world.effects.cue(Cue::EnemyShot, salvo.muzzle);
        }
        due < left.len()
    });
}

/// Tells whether it may go on.
fn keep_with_gunner(salvo: &mut Salvo, enemies: &Pool<Enemy>) -> bool {
    let Some(gunner) = salvo.gunner else {
        return true;
    };
    let Some(enemy) = enemies.get(gunner.enemy) else {
        return false;
    };
    salvo.muzzle = enemy.on_field(gunner.offset);
    salvo.ahead = enemy.pose.angle;
    enemy.hull > 0.0 && enemy.phase == gunner.phase
}

fn fire(salvo: &Salvo, firing: Firing, ship: Vec2, pace: f32, rng: &mut Rng) -> Bullet {
    let firing = if salvo.is_mirrored {
        firing.mirrored()
    } else {
        firing
    };
    let aim = match firing.aim.unwrap_or(salvo.aim) {
        Aim::Ship => (ship - salvo.muzzle).to_angle(),
        Aim::First => salvo.first_aim,
        Aim::Ahead => salvo.ahead,
        Aim::Field => 0.0,
    };
    let heading = aim + salvo.turn;
    let mut angle = heading + firing.angle;
    if firing.scatter > 0.0 {
        angle += rng.range(-firing.scatter..firing.scatter);
    }
    let speed = (firing.speed.unwrap_or(salvo.speed) + firing.boost).max(SLOWEST) * pace;
    let position = salvo.muzzle + Vec2::from_angle(heading).rotate(firing.offset);
    Bullet {
        course: firing.course,
        ..Bullet::new(
            firing.shot.unwrap_or(salvo.shot),
            position,
            Vec2::from_angle(angle) * speed,
        )
    }
}

/// What a bullet with a course goes by.
pub(super) struct Guide<'a> {
    pub(super) mission: &'a Mission,
    pub(super) salvos: &'a mut Pool<Salvo>,
    pub(super) ships: &'a Ships,
    /// The difficulty's factor on speeds.
    pub(super) pace: f32,
}

impl Guide<'_> {
    /// Changes its velocity by a tick, and tells whether it flies on rather than splits.
    pub(super) fn steer(&mut self, bullet: &mut Bullet, id: CourseId) -> bool {
        let course = self.mission.patterns.course(id);
        if let Some(pattern) = course.split.filter(|_| bullet.age >= course.split_at) {
            self.split(bullet, pattern, id.is_mirrored);
            return false;
        }
        if bullet.age < course.delay {
            return true;
        }
        if let Some(to_speed) = course.to_speed {
            let speed = bullet.velocity.length();
            let most = course.acceleration * self.pace * DT;
            bullet.velocity *= 1.0 + (to_speed * self.pace - speed).clamp(-most, most) / speed;
        }
        if course.curve != 0.0 && bullet.age < course.curve_end {
            let side = if id.is_mirrored { -1.0 } else { 1.0 };
            bullet.velocity = Vec2::from_angle(course.curve * side * DT).rotate(bullet.velocity);
        }
        true
    }

    fn split(&mut self, bullet: &Bullet, pattern: usize, is_mirrored: bool) {
        let salvo = Salvo {
            pattern,
            age: 0,
            fired: 0,
            gunner: None,
            muzzle: bullet.position,
            ahead: bullet.velocity.to_angle(),
            first_aim: (self.ships.target(bullet.position) - bullet.position).to_angle(),
            turn: 0.0,
            is_mirrored,
            aim: Aim::Ahead,
            shot: bullet.shot,
            speed: bullet.velocity.length() / self.pace,
        };
        add(self.salvos, salvo);
    }
}
