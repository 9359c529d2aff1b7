//! The pod: a companion that cannot be destroyed. It docks at either end of the ship, or is thrown.

use crate::world::Cue;
use crate::world::actors::INSET;
use crate::world::{PodState, Scratch, World};
use crate::{DT, FIELD, Mission, action};
use beamline_sim::{Actions, Sweep};
use glam::Vec2;

/// How far from the ship's centre it sits when docked.
const REACH: f32 = 50.0;

impl World {
    pub(super) fn move_pod(&mut self, mission: &Mission, actions: Actions, scratch: &Scratch) {
        let (Some(mut pod), tuning) = (self.ship.pod, &mission.tuning.pod) else {
            return;
        };
        let (ship, from) = (self.ship, pod.position);
        let to_ship = ship.pose.position - from;
        if actions.pressed(action::POD) {
            (pod.state, pod.velocity) = match pod.state {
                PodState::Docked(end) => {
                    (PodState::Loose, Vec2::X * end * ship.facing * tuning.throw)
                }
                _ => (PodState::Returning, pod.velocity),
            };
            self.effects.cue(Cue::Pod, from);
        }
        match pod.state {
            // It swings round rather than jumps when the ship turns.
            PodState::Docked(end) => {
                pod.position = from.move_towards(
                    ship.pose.position + Vec2::X * end * ship.facing * REACH,
                    tuning.throw * DT,
                )
            }
            PodState::Loose => {
                pod.velocity = pod
                    .velocity
                    .lerp(Vec2::Y * to_ship.y.clamp(-60.0, 60.0), 2.2 * DT)
            }
            PodState::Returning if to_ship.length() < REACH => {
                pod.state = PodState::Docked((-to_ship.x * ship.facing).signum());
                self.effects.cue(Cue::Pod, from);
            }
            PodState::Returning => {
                pod.velocity = pod
                    .velocity
                    .lerp(to_ship.normalize_or_zero() * tuning.recall, 5.0 * DT)
            }
        }
        if !matches!(pod.state, PodState::Docked(_)) {
            pod.position = (from + pod.velocity * DT).clamp(INSET, FIELD - INSET);
        }
        for (index, _) in scratch.enemies.hits(Sweep {
            from,
            to: pod.position,
            radius: tuning.radius,
        }) {
            if self.enemies[index].is_active(&mission.kinds) {
                self.enemies[index].hurt(tuning.damage * DT);
            }
        }
        self.ship.pod = Some(pod);
    }
}
