//! Damage to enemies, and what follows from it.

use super::{Brain, Enemy, Pickup, Scratch, World};
use crate::{Mission, Outcome, ticks};
use beamline_sim::Id;

const BOSS_DEATH_SECONDS: f32 = 2.6;
const AFTERGLOW_SECONDS: f32 = 2.4;

impl Enemy {
    pub(super) fn hurt(&mut self, damage: f32) {
        self.since_hit = 0;
        if !self.is_shielded {
            self.hull -= damage;
        }
    }
}

impl World {
    /// The share of the boss, with its parts, that is left.
    pub fn boss_strength(&self, mission: &Mission) -> Option<f32> {
        let id = self.boss?;
        let boss = self.enemies.get(id)?;
        let kind = &mission.kinds[boss.kind];
        let whole = kind.hull + kind.parts.iter().map(|part| mission.kinds[part.kind].hull).sum::<f32>();
        Some((boss.hull.max(0.0) + self.parts_of(id).map(|(_, part)| part.hull).sum::<f32>()) / whole)
    }

    /// The living parts of an enemy, with their indices in its kind. They were spawned just after it.
    fn parts_of(&self, id: Id) -> impl Iterator<Item = (usize, &Enemy)> {
        let after = self.enemies.index_of(id).map_or(usize::MAX, |index| index + 1);
        let parts = (after..self.enemies.len()).map_while(move |place| match self.enemies[place].brain {
            Brain::Part { carrier, index } if carrier == id => Some((index, &self.enemies[place])),
            _ => None,
        });
        parts.filter(|(_, part)| part.hull > 0.0)
    }

    pub(super) fn touch_enemies(&mut self, mission: &Mission, scratch: &Scratch) {
        let ship = self.ship.sweep(&mission.tuning);
        let touched = scratch.enemies.first_hit(ship, |index| self.enemies[index].hull > 0.0);
        if let Some((index, _)) = touched.filter(|_| self.ship.is_alive() && self.ship.grace == 0) {
            self.enemies[index].hurt(mission.tuning.ship.ram_damage);
            self.hurt_ship(mission);
        }
    }

    /// Moves enemies on to their next phase or their end, and removes those that are gone.
    pub(super) fn clear_wrecks(&mut self, mission: &Mission) {
        for index in 0..self.enemies.len() {
            let (id, enemy) = (self.enemies.id_at(index), self.enemies[index]);
            let kind = &mission.kinds[enemy.kind];
            let is_orphan = matches!(enemy.brain, Brain::Part { carrier, .. } if self.enemies.get(carrier).is_some_and(|it| it.hull <= 0.0));
            match enemy.brain {
                Brain::Dying { left: 0 } => {
                    self.effects.explode(&kind.shape, enemy.pose, enemy.velocity, 260.0);
                    self.enemies[index].has_left = true;
                }
                Brain::Dying { left } => self.effects.break_up(enemy.pose.position, kind, left),
                _ if enemy.hull <= 0.0 || is_orphan => self.destroy(mission, index),
                _ if kind.parts.is_empty() && kind.phase_at.is_empty() => {}
                _ => {
                    let is_shielded = self.parts_of(id).any(|(part, _)| kind.parts[part].shields);
                    let lost_shield = !is_shielded && kind.parts.iter().any(|part| part.shields);
                    let marks = kind.phase_at.iter().filter(|share| enemy.hull < kind.hull * **share).count();
                    let phase = 1 + u32::from(lost_shield) + marks as u32;
                    if phase != enemy.phase {
                        self.effects.shock(enemy.pose.position, kind.shape.color, kind.radius * 6.0);
                        self.enemies[index] = Enemy { is_shielded, phase, clock: 0, ..enemy };
                    }
                }
            }
        }
        self.enemies.retain(|enemy| !enemy.has_left);
    }

    fn destroy(&mut self, mission: &Mission, index: usize) {
        let enemy = self.enemies[index];
        let (kind, tuning) = (&mission.kinds[enemy.kind], &mission.tuning.score);
        let points = kind.score * self.score.multiple(tuning);
        self.score.points += u64::from(points);
        self.score.kills += 1;
        (self.score.chain, self.score.chain_left) = (self.score.chain + 1, tuning.chain_time);
        self.effects.points(enemy.pose.position, points);
        if let Some(bonus) = enemy.drop {
            self.pickups.spawn(Pickup::new(bonus, enemy.pose.position));
        }
        if self.boss == Some(self.enemies.id_at(index)) {
            self.enemies[index].brain = Brain::Dying { left: ticks(BOSS_DEATH_SECONDS) };
            self.win(mission, ticks(BOSS_DEATH_SECONDS + AFTERGLOW_SECONDS));
        } else {
            self.effects.explode(&kind.shape, enemy.pose, enemy.velocity, kind.radius);
            self.enemies[index].has_left = true;
        }
    }

    /// Ends the run as a victory after `delay`, unless the ship is already lost.
    pub(super) fn win(&mut self, mission: &Mission, delay: u32) {
        if self.ending.is_none() {
            self.ending = Some((Outcome::Cleared, self.tick + delay));
            self.score.points += u64::from(self.ship.hull * mission.tuning.score.hull_bonus);
            self.bullets.retain(|bullet| {
                self.effects.fizzle(bullet.position);
                false
            });
        }
    }
}
