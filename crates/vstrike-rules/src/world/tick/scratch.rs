//! Working memory for a tick.

use crate::units::FIELD;
use beamline_sim::{Grid, Sweep};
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
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            enemies: Grid::new(FIELD + 2.0 * MARGIN, CELL_SIZE, USUAL_ENEMIES),
        }
    }
}

impl Scratch {
    /// Files a sweep for each enemy, in their order.
    pub(super) fn fill(&mut self, enemies: impl Iterator<Item = Sweep>) {
        self.enemies.rebuild(Vec2::splat(-MARGIN), enemies);
    }
}
