//! When a pilot fires, charges, and throws its pod.

use crate::action;
use crate::mission::Mission;
use crate::units::ticks;
use crate::world::{Pod, PodState, Ship, World};
use beamline_sim::{Actions, Rng};
use glam::Vec2;

/// How far beside an enemy's edge the line of fire may pass, and still be worth a shot.
const LINE_SLACK: f32 = 14.0;
/// An enemy in line that is nearer than this cannot wait for a charge.
const URGENT_RANGE: f32 = 260.0;
/// This much hull in line is worth a charge, or the pod.
const HEAVY_HULL: f32 = 24.0;
/// How far a thrown pod gets.
const POD_RANGE: f32 = 680.0;
/// The least time between two presses of the pod's button.
const POD_PAUSE_SECONDS: f32 = 0.8;
/// For how long it stays in one mind about using its tools.
const MOOD_SECONDS: f32 = 6.0;

/// What there is to shoot.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Targets {
    has_any: bool,
    /// The hull of all that is in the line of fire and can be hurt.
    in_line: f32,
    is_urgent: bool,
    /// Whether something heavy is where a thrown pod would stop.
    suits_pod: bool,
    /// Whether the pod is burning something.
    is_pod_at_work: bool,
}

impl Targets {
    pub(super) fn of(world: &World, mission: &Mission) -> Self {
        let ship = world.ship();
        let mut targets = Self::default();
        for enemy in world
            .enemies
            .iter()
            .filter(|enemy| enemy.is_active(&mission.kinds))
        {
            targets.has_any = true;
            if enemy.is_shielded {
                continue;
            }
            let radius = mission.kinds[enemy.kind].radius;
            let offset = enemy.pose.position - ship.pose.position;
            let range = offset.x * ship.facing;
            if range > 0.0 && offset.y.abs() < radius + LINE_SLACK {
                targets.in_line += enemy.hull / (1.0 - mission.kinds[enemy.kind].armor);
                targets.is_urgent |= range < URGENT_RANGE;
                targets.suits_pod |=
                    enemy.hull >= HEAVY_HULL && (range - POD_RANGE).abs() < radius + LINE_SLACK;
            }
            let reach = radius + mission.tuning.pod.radius + LINE_SLACK;
            targets.is_pod_at_work |= ship
                .pod
                .is_some_and(|pod| pod.position.distance(enemy.pose.position) < reach);
        }
        targets
    }
}

/// The buttons that it holds, between decisions.
#[derive(Debug, Default)]
pub(super) struct Hands {
    is_firing: bool,
    is_charging: bool,
    presses_pod: bool,
    pod_pressed_at: u32,
    is_crafty: bool,
    mood_since: Option<u32>,
}

impl Hands {
    /// `craft` is the share of the time in which it thinks of the pod and the charge.
    pub(super) fn decide(&mut self, targets: &Targets, world: &World, craft: f32, rng: &mut Rng) {
        let since = |tick: u32| world.tick.abs_diff(tick);
        if self
            .mood_since
            .is_none_or(|start| since(start) >= ticks(MOOD_SECONDS))
        {
            self.mood_since = Some(world.tick);
            self.is_crafty = rng.chance(craft);
        }
        self.is_firing = targets.has_any;

        // It charges while there is nothing to hit, or something heavy, and lets go at whatever
        // comes.
        let charge = world.ship().charge;
        let can_wait = targets.in_line == 0.0 || (targets.in_line >= HEAVY_HULL && charge < 1.0);
        let is_worth_starting = !targets.has_any || targets.in_line >= HEAVY_HULL;
        self.is_charging =
            self.is_crafty && can_wait && !targets.is_urgent && (charge > 0.0 || is_worth_starting);

        let wants_press = match world.ship().pod.map(|pod| pod.state) {
            Some(PodState::Docked(end)) => self.is_crafty && end > 0.0 && targets.suits_pod,
            Some(PodState::Loose) => !targets.is_pod_at_work,
            Some(PodState::Returning) | None => false,
        };
        if wants_press && since(self.pod_pressed_at) >= ticks(POD_PAUSE_SECONDS) {
            self.pod_pressed_at = world.tick;
            self.presses_pod = true;
        }
    }

    /// Where the pod is from the ship, while it is docked and the pilot thinks of it.
    pub(super) fn shield(&self, ship: &Ship) -> Option<Vec2> {
        let is_docked = |pod: &Pod| matches!(pod.state, PodState::Docked(_));
        let pod = ship.pod.filter(|pod| self.is_crafty && is_docked(pod))?;
        Some(pod.position - ship.pose.position)
    }

    pub(super) fn take_actions(&mut self) -> Actions {
        let mut actions = Actions::default();
        if self.is_firing {
            actions = actions.holding(action::FIRE);
        }
        if self.is_charging {
            actions = actions.holding(action::CHARGE);
        }
        if std::mem::take(&mut self.presses_pod) {
            actions = actions.pressing(action::POD);
        }
        actions
    }
}
