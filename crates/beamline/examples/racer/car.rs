//! One car: its handling, its laps, and the computer that drives it until a player does.

use crate::THROTTLE;
use crate::track::{GATES, Track};
use beamline::prelude::*;
use beamline::{Body, Emitter, angle_between};
use serde::Serialize;

pub(crate) const LAPS: u32 = 3;
pub(crate) const RADIUS: f32 = 17.0;
pub(crate) const TOP_SPEED: f32 = POWER / DRAG;
const POWER: f32 = 620.0;
const DRAG: f32 = 0.8;
/// Radians a second, at full lock.
const TURN_RATE: f32 = 3.0;
/// The seconds in which the tyres take away half of a slide.
const GRIP: f32 = 0.15;
/// A slide that is faster than this leaves marks.
const SKID_SPEED: f32 = 170.0;
/// The share of a blow against a wall that is lost from the car's speed.
const WALL_LOSS: f32 = 0.5;

/// Each is from -1 to 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pedals {
    steering: f32,
    throttle: f32,
}

impl From<Actions> for Pedals {
    fn from(actions: Actions) -> Self {
        Self {
            steering: actions.axis(Action::LEFT, Action::RIGHT),
            throttle: actions.axis(Action::DOWN, THROTTLE),
        }
    }
}

#[derive(Clone, Serialize)]
pub(crate) struct Car {
    pub(crate) body: Body,
    pub(crate) camera: Camera,
    pub(crate) shake: Shake,
    pub(crate) smoke: Emitter<Color>,
    pub(crate) is_human: bool,
    /// The next gate, counted from the start of the race.
    pub(crate) gate: u32,
    pub(crate) best_lap: Option<f32>,
    pub(crate) finished_at: Option<f32>,
    lap_began: f32,
}

impl Car {
    pub(crate) fn new(track: &Track, aside: f32) -> Self {
        let start = track.beside(GATES - 1, aside);
        let mut body = Body::new(Collider::circle(Vec2::ZERO, RADIUS), start);
        body.pose.angle = track.gate(GATES - 1).angle;
        let puff = Particle::new(Color::SILVER, vec2(-RADIUS, 0.0), 0.7).slowing(3.0);
        Self {
            body,
            camera: Camera::at(start),
            shake: Shake::default(),
            smoke: Emitter::new(puff, 0.0).speed(10.0, 60.0).radius(8.0),
            is_human: false,
            gate: 0,
            best_lap: None,
            finished_at: None,
            lap_began: 0.0,
        }
    }

    /// The lap that it is on, from 1.
    pub(crate) fn lap(&self) -> u32 {
        self.gate.div_ceil(GATES).clamp(1, LAPS)
    }

    pub(crate) fn is_skidding(&self) -> bool {
        self.body.pose.forward().perp_dot(self.body.velocity).abs() > SKID_SPEED
    }

    /// Aims further ahead the faster it goes, and eases off for a bend.
    pub(crate) fn autopilot(&self, track: &Track, lane: f32) -> Pedals {
        let ahead = 3 + (self.body.velocity.length() / 130.0) as u32;
        let aim = track.beside(self.gate + ahead, lane) - self.body.pose.position;
        let error = angle_between(self.body.pose.angle, aim.to_angle());
        Pedals {
            steering: (error * 3.0).clamp(-1.0, 1.0),
            throttle: (0.88 - error.abs()).max(0.3),
        }
    }

    pub(crate) fn drive(&mut self, pedals: Pedals, track: &Track, dt: f32) {
        let body = &mut self.body;
        let forward = body.pose.forward();
        let mut speed = body.velocity.dot(forward);
        let slide = approach(body.velocity.dot(forward.perp()), 0.0, GRIP, dt);
        speed += (pedals.throttle * POWER - speed * DRAG) * dt;
        body.velocity = forward * speed + forward.perp() * slide;
        // It steers the other way in reverse, and a little even against a wall.
        let bite = (speed / 150.0 + pedals.throttle * 0.3).clamp(-1.0, 1.0);
        body.pose.angle += pedals.steering * TURN_RATE * bite * dt;

        body.move_and_slide(&track.terrain, dt);
        let left = body.velocity.length() - body.impact() * WALL_LOSS;
        body.velocity = body.velocity.clamp_length_max(left.max(0.0));
        self.shake.jolt(body.impact() / TOP_SPEED);
        self.shake.tick(dt);

        self.camera
            .follow(body.pose.position + body.velocity * 0.5, 0.2, dt);
        let zoom = 0.9 - 0.35 * body.velocity.length() / TOP_SPEED;
        self.camera.zoom = approach(self.camera.zoom, zoom, 0.6, dt);
    }

    /// Counts the next gate if it is past that, and says whether that ended a lap.
    pub(crate) fn pass_gate(&mut self, track: &Track, clock: f32) -> bool {
        let gate = track.gate(self.gate);
        if (self.body.pose.position - gate.position).dot(gate.forward()) < 0.0 {
            return false;
        }
        let ends_lap =
            self.gate > 0 && self.gate.is_multiple_of(GATES) && self.finished_at.is_none();
        if ends_lap {
            let time = clock - std::mem::replace(&mut self.lap_began, clock);
            self.best_lap = Some(self.best_lap.map_or(time, |best| best.min(time)));
            self.finished_at = (self.gate == GATES * LAPS).then_some(clock);
        }
        self.gate += 1;
        ends_lap
    }
}

/// Parts two cars that overlap, and has them bounce.
pub(crate) fn collide([first, second]: &mut [Car; 2]) {
    if let Some(contact) = first.body.collider().contact(&second.body.collider()) {
        let closing = (second.body.velocity - first.body.velocity).dot(contact.normal);
        // By their velocities alone, so that neither is put through a wall.
        let push = contact.normal * (closing * 0.7).max(contact.depth * 2.0);
        first.body.velocity += push;
        second.body.velocity -= push;
    }
}
