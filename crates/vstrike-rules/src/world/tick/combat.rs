//! Damage to enemies, and what follows from it.

use crate::enemy::{Split, Trigger};
use crate::world::{Brain, Cue, Enemy, Pickup, World};
use crate::{Mission, Outcome, ticks};

const BOSS_DEATH_SECONDS: f32 = 2.6;
const AFTERGLOW_SECONDS: f32 = 2.4;

impl World {
    /// Moves enemies on to their next phase or their end, and removes those that are gone.
    pub(super) fn clear_wrecks(&mut self, mission: &Mission) {
        let toughness = mission.tuning.at(self.setup.difficulty).toughness;
        for index in 0..self.enemies.len() {
            let enemy = &self.enemies[index];
            if enemy.hull > 0.0
                && matches!(enemy.brain, Brain::Swarm { .. })
                && mission.kinds[enemy.kind].parts.is_empty()
            {
                continue;
            }
            let (id, enemy) = (self.enemies.id_at(index), *enemy);
            let kind = &mission.kinds[enemy.kind];
            let is_orphan = matches!(enemy.brain, Brain::Part { carrier, .. } if self.enemies.get(carrier).is_some_and(|it| it.hull <= 0.0));
            match enemy.brain {
                Brain::Dying { left: 0 } => {
                    self.effects
                        .explode(&kind.shape, enemy.pose, enemy.velocity, 260.0);
                    self.enemies[index].has_left = true;
                }
                Brain::Dying { left } => self.effects.break_up(enemy.pose.position, kind, left),
                _ if enemy.hull <= 0.0 || is_orphan => self.destroy(mission, index),
                _ if kind.parts.is_empty() && kind.phase_at.is_empty() => {}
                _ => {
                    let is_shielded = kind.is_indestructible
                        || self.parts_of(id).any(|(part, _)| kind.parts[part].shields);
                    let lost_shield = !is_shielded && kind.has_shielding_parts();
                    let marks = kind
                        .phase_at
                        .iter()
                        .filter(|share| enemy.hull < kind.hull * toughness * **share)
                        .count();
                    let phase = 1 + u32::from(lost_shield) + marks as u32;
                    if phase != enemy.phase {
                        self.effects.shock(
                            enemy.pose.position,
                            kind.shape.color,
                            kind.radius * 6.0,
                        );
                        self.enemies[index] = Enemy {
                            is_shielded,
                            phase,
                            clock: 0,
                            ..enemy
                        };
                    }
                }
            }
        }
        self.enemies.retain(|enemy| !enemy.has_left);
    }

    fn destroy(&mut self, mission: &Mission, index: usize) {
        let enemy = self.enemies[index];
        let (kind, tuning) = (&mission.kinds[enemy.kind], &mission.tuning.score);
        let points = (kind.score as f32 * mission.tuning.at(self.setup.difficulty).score) as u32
            * self.score.multiple(tuning);
        self.score.points += u64::from(points);
        self.score.kills += 1;
        (self.score.chain, self.score.chain_left) = (self.score.chain + 1, tuning.chain_time);
        self.effects.points(enemy.pose.position, points);
        for gun in kind
            .guns
            .iter()
            .filter(|gun| gun.trigger == Trigger::Death && !gun.shot.is_ray())
        {
            super::guns::fire_volley(self, mission, &enemy, gun);
        }
        if let Some(Split { kind: young, count }) = kind.split {
            let turn = self.rng.range(0.0..1.0);
            for angle in
                (0..count).map(|piece| (piece as f32 + turn) * std::f32::consts::TAU / count as f32)
            {
                super::spawning::release(
                    self,
                    mission,
                    young,
                    enemy.pose.position + glam::Vec2::from_angle(angle) * kind.radius * 0.4,
                    angle,
                    enemy.velocity,
                );
            }
        }
        if let Some(bonus) = enemy.drop {
            self.pickups.spawn(Pickup::new(bonus, enemy.pose.position));
        }
        if self.boss == Some(self.enemies.id_at(index)) {
            self.enemies[index].brain = Brain::Dying {
                left: ticks(BOSS_DEATH_SECONDS),
            };
            self.win(mission, ticks(BOSS_DEATH_SECONDS + AFTERGLOW_SECONDS));
        } else {
            self.effects
                .explode(&kind.shape, enemy.pose, enemy.velocity, kind.radius);
            self.enemies[index].has_left = true;
        }
    }

    /// Ends the run as a victory after `delay`, unless the ship is already lost.
    pub(super) fn win(&mut self, mission: &Mission, delay: u32) {
        if self.ending.is_none() && (self.ship.is_alive() || self.boss.is_some()) {
            // A ship that fell as the boss did is not replaced: the level is won.
            self.ship.grace = if self.ship.is_alive() { 0 } else { u32::MAX };
            self.effects.cue(Cue::Cleared, crate::FIELD * 0.5);
            self.ending = Some((Outcome::Cleared, self.tick + delay));
            self.score.points += u64::from(self.ship.hull * mission.tuning.score.hull_bonus);
            super::enemy_shots::wipe(self, crate::FIELD, f32::INFINITY);
        }
    }
}
