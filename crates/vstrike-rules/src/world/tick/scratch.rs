//! Working memory for a tick.

use crate::enemy::Kind;
use crate::units::{DT, FIELD};
use crate::world::actors::Enemy;
use beamline_sim::{Grid, Pool, Sweep};
use glam::Vec2;

/// How far outside the field the grid reaches, and enemies that are leaving are kept.
pub(super) const MARGIN: f32 = 160.0;
/// About the width of a large enemy.
const CELL_SIZE: f32 = 64.0;
/// The grid has room for this many before it allocates.
const USUAL_ENEMIES: usize = 1024;

/// Working memory that a tick fills afresh, kept so that it need not be allocated.
#[derive(Debug)]
pub(crate) struct Scratch {
    /// Every enemy's movement during this tick, by its index.
    pub(super) enemies: Grid,
    /// The indices of those that are hit by their outlines instead.
    solids: Vec<usize>,
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            enemies: Grid::new(FIELD + 2.0 * MARGIN, CELL_SIZE, USUAL_ENEMIES),
            solids: Vec::with_capacity(USUAL_ENEMIES),
        }
    }
}

impl Scratch {
    /// Files a sweep for each enemy, in their order.
    pub(super) fn fill(&mut self, enemies: impl Iterator<Item = Sweep>) {
        self.enemies.rebuild(Vec2::splat(-MARGIN), enemies);
    }

    /// Files the enemies once they have moved, for all that can hit them.
    pub(super) fn fill_moved(&mut self, enemies: &Pool<Enemy>, kinds: &[Kind]) {
        self.fill(enemies.iter().map(|enemy| enemy.sweep(kinds)));
        self.solids.clear();
        self.solids
            .extend((0..enemies.len()).filter(|index| kinds[enemies[*index].kind].is_solid()));
    }

    pub(super) fn solids(&self) -> &[usize] {
        &self.solids
    }

    /// The first wanted enemy that a moving circle touches, and when.
    pub(super) fn first_hit(
        &self,
        enemies: &Pool<Enemy>,
        kinds: &[Kind],
        probe: Sweep,
        is_wanted: impl Fn(&Enemy) -> bool,
    ) -> Option<(usize, f32)> {
        let is_round = |index: usize| !kinds[enemies[index].kind].is_solid();
        let round = self
            .enemies
            .first_hit(probe, |index| is_round(index) && is_wanted(&enemies[index]));
        let solids = self
            .solids
            .iter()
            .filter(|index| is_wanted(&enemies[**index]));
        let solids =
            solids.filter_map(|&index| Some((index, hit_solid(&enemies[index], kinds, probe)?)));
        round
            .into_iter()
            .chain(solids)
            .min_by(|(_, a), (_, b)| a.total_cmp(b))
    }
}

pub(super) fn hit_solid(enemy: &Enemy, kinds: &[Kind], probe: Sweep) -> Option<f32> {
    kinds[enemy.kind]
        .solid
        .as_ref()?
        .hit(enemy.pose, enemy.velocity * DT, probe)
}
