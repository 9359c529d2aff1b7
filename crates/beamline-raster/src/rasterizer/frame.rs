//! All that one frame is drawn from.

use crate::lanes::Isa;
use crate::output::Order;
use crate::scene::{BAND, Scene};
use beamline_draw::raw::BackdropTwin;

pub(super) struct Frame<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) twin: Option<BackdropTwin>,
    pub(super) isa: Isa,
    pub(super) order: Order,
}

impl Frame<'_> {
    pub(super) fn width(&self) -> usize {
        self.scene.list.size().x as usize
    }

    /// How many rows a band has. The last may be short.
    pub(super) fn rows_in(&self, band: usize) -> usize {
        BAND.min(self.scene.list.size().y as usize - band * BAND)
    }
}
