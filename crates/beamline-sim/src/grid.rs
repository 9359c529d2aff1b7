//! A uniform grid that finds which bodies might touch.

use crate::Sweep;
use glam::{UVec2, Vec2};

const MAX_CELLS_PER_SIDE: f32 = 1024.0;

/// Sorts moving circles into cells, so that a query looks only at its neighbourhood.
///
/// Rebuild it each tick; that reuses its memory. Bodies outside its area are still found, only more
/// slowly.
#[derive(Clone, Debug)]
pub struct Grid {
    origin: Vec2,
    cells_per_unit: Vec2,
    cells: UVec2,
    /// Each body with the first cell it covers.
    bodies: Vec<(Sweep, UVec2)>,
    /// Cell `n` holds `members[starts[n]..starts[n + 1]]`.
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Grid {
    /// A grid over an area of `size`, with room for `capacity` bodies. `cell` is best near a body's
    /// diameter.
    pub fn new(size: Vec2, cell: f32, capacity: usize) -> Self {
        let cells = (size / cell)
            .ceil()
            .min(Vec2::splat(MAX_CELLS_PER_SIDE))
            .as_uvec2()
            .max(UVec2::ONE);
        Self {
            origin: Vec2::ZERO,
            cells_per_unit: cells.as_vec2() / size.max(Vec2::splat(f32::EPSILON)),
            cells,
            bodies: Vec::with_capacity(capacity),
            starts: vec![0; cells.element_product() as usize + 1],
            members: Vec::with_capacity(capacity * 4),
        }
    }

    /// Moves the area's least corner to `origin` and replaces the bodies. Queries name them by
    /// their index here.
    pub fn rebuild(&mut self, origin: Vec2, bodies: impl IntoIterator<Item = Sweep>) {
        self.origin = origin;
        self.bodies.clear();
        self.starts.fill(0);
        for body in bodies {
            let (first, last) = self.covered(&body);
            self.bodies.push((body, first));
            for cell in cells_between(first, last) {
                self.starts[(cell.y * self.cells.x + cell.x) as usize] += 1;
            }
        }
        // A counting sort: each entry becomes its cell's end, then walks back to its start as the
        // cell fills.
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.members.resize(total as usize, 0);
        for (index, (body, _)) in self.bodies.iter().enumerate().rev() {
            let (first, last) = self.covered(body);
            for cell in cells_between(first, last) {
                let start = &mut self.starts[(cell.y * self.cells.x + cell.x) as usize];
                *start -= 1;
                self.members[*start as usize] = index as u32;
            }
        }
    }

    /// Every body that `probe` touches during the tick, once each, as its index and the time of
    /// impact.
    pub fn hits(&self, probe: Sweep) -> impl Iterator<Item = (usize, f32)> {
        let (first, last) = self.covered(&probe);
        cells_between(first, last).flat_map(move |cell| {
            let at = (cell.y * self.cells.x + cell.x) as usize;
            self.members[self.starts[at] as usize..self.starts[at + 1] as usize]
                .iter()
                .filter_map(move |&index| {
                    let (body, body_first) = &self.bodies[index as usize];
                    // A pair may share several cells; only the first of them reports it.
                    (first.max(*body_first) == cell)
                        .then(|| Some((index as usize, probe.hits(body)?)))?
                })
        })
    }

    /// The first body that `probe` touches among those that `accept` allows. Ties go to the lower
    /// index.
    pub fn first_hit(
        &self,
        probe: Sweep,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<(usize, f32)> {
        self.hits(probe)
            .filter(|(index, _)| accept(*index))
            .min_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)))
    }

    fn covered(&self, body: &Sweep) -> (UVec2, UVec2) {
        // The cast saturates, which sends negative and NaN coordinates to cell 0.
        let cell = |point: Vec2| {
            ((point - self.origin) * self.cells_per_unit)
                .as_uvec2()
                .min(self.cells - 1)
        };
        let (least, greatest) = body.bounds();
        (cell(least), cell(greatest))
    }
}

fn cells_between(first: UVec2, last: UVec2) -> impl Iterator<Item = UVec2> {
    (first.y..last.y + 1).flat_map(move |y| (first.x..last.x + 1).map(move |x| UVec2::new(x, y)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;
    use glam::vec2;

    #[test]
    fn queries_match_testing_every_pair() {
        let mut rng = Rng::new(1);
        let mut random = |travel: f32| {
            let from = vec2(rng.range(-300.0..1300.0), rng.range(-300.0..900.0));
            Sweep {
                from,
                to: from + rng.direction() * rng.range(0.0..travel),
                radius: rng.range(0.0..40.0),
            }
        };
        let mut grid = Grid::new(vec2(1000.0, 600.0), 48.0, 0);
        let mut found = 0;
        for count in [300, 0, 100] {
            let bodies: Vec<_> = (0..count).map(|_| random(100.0)).collect();
            grid.rebuild(vec2(-20.0, 10.0), bodies.iter().copied());
            for _ in 0..300 {
                let probe = random(2000.0);
                let expected: Vec<_> = (0..count)
                    .filter_map(|i| Some((i, probe.hits(&bodies[i])?)))
                    .collect();
                let mut actual: Vec<_> = grid.hits(probe).collect();
                actual.sort_by_key(|hit| hit.0);
                assert_eq!(actual, expected);
                assert_eq!(
                    grid.first_hit(probe, |_| true),
                    expected.iter().copied().min_by(|a, b| a.1.total_cmp(&b.1))
                );
                found += actual.len();
            }
        }
        assert!(found > 1000);
    }

    #[test]
    fn nonsense_sizes_and_bodies_are_harmless() {
        for (size, cell) in [(0.0, 0.0), (f32::NAN, 1.0), (1e30, 1e-30), (-5.0, 1.0)] {
            let mut grid = Grid::new(Vec2::splat(size), cell, 0);
            grid.rebuild(
                Vec2::ZERO,
                [Sweep::at(Vec2::NAN, 1.0), Sweep::at(Vec2::ONE, 1.0)],
            );
            assert_eq!(
                grid.first_hit(Sweep::at(Vec2::ONE, 1.0), |_| true),
                Some((1, 0.0))
            );
        }
    }
}
