//! Finding the boxes that meet another, among very many.
//!
//! Each eight in a row have a box around them, and so on up. Outlines and rows of tiles come in
//! order along the ground, so those boxes are tight with no sorting.

use glam::Vec2;

const BRANCHES: usize = 8;

/// The least and the greatest corner.
pub(super) type Bounds = [Vec2; 2];

#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    /// The first has the boxes themselves, and the last has one around all of them.
    levels: Vec<Vec<Bounds>>,
}

fn union([low, high]: Bounds, [other_low, other_high]: Bounds) -> Bounds {
    [low.min(other_low), high.max(other_high)]
}

impl Tree {
    pub(super) fn push(&mut self, bounds: Bounds) {
        let mut index = self.levels.first().map_or(0, Vec::len);
        for level in &mut self.levels {
            match level.get_mut(index) {
                Some(around) => *around = union(*around, bounds),
                None => level.push(bounds),
            }
            index /= BRANCHES;
        }
        match self.levels.last().map(Vec::as_slice) {
            None => self.levels.push(vec![bounds]),
            Some(&[one, other]) => self.levels.push(vec![union(one, other)]),
            Some(_) => {}
        }
    }

    /// Visits, in order, the index of each box that meets `area`.
    pub(super) fn search(&self, area: Bounds, visit: &mut dyn FnMut(usize)) {
        if let Some(top) = self.levels.len().checked_sub(1) {
            self.descend(top, 0, area, visit);
        }
    }

    fn descend(&self, level: usize, first: usize, area: Bounds, visit: &mut dyn FnMut(usize)) {
        let boxes = self.levels[level].iter().enumerate();
        for (index, [low, high]) in boxes.skip(first).take(BRANCHES) {
            if !(low.cmple(area[1]).all() && area[0].cmple(*high).all()) {
                continue;
            }
            match level.checked_sub(1) {
                Some(below) => self.descend(below, index * BRANCHES, area, visit),
                None => visit(index),
            }
        }
    }
}
