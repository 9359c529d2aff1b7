//! Working memory for a tick.

use crate::units::FIELD;
use beamline_sim::Grid;

/// How far outside the field things are still simulated in the grids.
pub(super) const MARGIN: f32 = 160.0;

/// Working memory that a tick fills afresh, kept so that it need not be allocated.
#[derive(Debug)]
pub(crate) struct Scratch {
    /// Every enemy's movement during this tick, by its index.
    pub(super) enemies: Grid,
}

impl Default for Scratch {
    fn default() -> Self {
        Self {
            enemies: Grid::new(FIELD + 2.0 * MARGIN, 64.0, 1024),
        }
    }
}
