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
    bodies: Vec<Body>,
    /// Cell `n` holds `members[starts[n]..starts[n + 1]]`.
    starts: Vec<u32>,
    members: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Body {
    sweep: Sweep,
    first_cell: UVec2,
}

/// A rectangle of cells, with both corners in it.
#[derive(Clone, Copy)]
struct Block {
    first: UVec2,
    last: UVec2,
}

impl Block {
    #[inline]
    fn cells(self) -> impl Iterator<Item = UVec2> {
        let Self { first, last } = self;
        let row = move |y| (first.x..last.x + 1).map(move |x| UVec2::new(x, y));
        (first.y..last.y + 1).flat_map(row)
    }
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
        for sweep in bodies {
            self.count_in(sweep);
        }
        self.sort_members();
    }

    /// Adds a body, and counts it in the `starts` of each cell that it covers.
    #[inline]
    fn count_in(&mut self, sweep: Sweep) {
        let block = self.covered(&sweep);
        self.bodies.push(Body {
            sweep,
            first_cell: block.first,
        });
        for cell in block.cells() {
            let number = self.number_of(cell);
            self.starts[number] += 1;
        }
    }

    /// A counting sort: each count becomes its cell's end, then walks back to its start as the cell
    /// fills.
    fn sort_members(&mut self) {
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.members.resize(total as usize, 0);
        for (index, body) in self.bodies.iter().enumerate().rev() {
            for cell in self.covered(&body.sweep).cells() {
                let number = self.number_of(cell);
                let start = &mut self.starts[number];
                *start -= 1;
                self.members[*start as usize] = index as u32;
            }
        }
    }

    /// Every body that `probe` touches during the tick, once each, as its index and the time of
    /// impact.
    pub fn hits(&self, probe: Sweep) -> impl Iterator<Item = (usize, f32)> {
        let block = self.covered(&probe);
        block.cells().flat_map(move |cell| {
            self.members_of(cell).iter().filter_map(move |&index| {
                let body = &self.bodies[index as usize];
                // A pair may share several cells; only the first of them reports it.
                if block.first.max(body.first_cell) != cell {
                    return None;
                }
                Some((index as usize, probe.hits(&body.sweep)?))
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
            .min_by(|(a, a_time), (b, b_time)| a_time.total_cmp(b_time).then(a.cmp(b)))
    }

    #[inline]
    fn number_of(&self, cell: UVec2) -> usize {
        (cell.y * self.cells.x + cell.x) as usize
    }

    #[inline]
    fn members_of(&self, cell: UVec2) -> &[u32] {
        let number = self.number_of(cell);
        &self.members[self.starts[number] as usize..self.starts[number + 1] as usize]
    }

    #[inline]
    fn covered(&self, body: &Sweep) -> Block {
        // The cast saturates, which sends negative and NaN coordinates to cell 0.
        let cell = |point: Vec2| {
            ((point - self.origin) * self.cells_per_unit)
                .as_uvec2()
                .min(self.cells - 1)
        };
        let (least, greatest) = body.bounds();
        Block {
            first: cell(least),
            last: cell(greatest),
        }
    }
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
                actual.sort_by_key(|(index, _)| *index);
                assert_eq!(actual, expected);
                let earliest = expected.iter().min_by(|(_, a), (_, b)| a.total_cmp(b));
                assert_eq!(grid.first_hit(probe, |_| true), earliest.copied());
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
