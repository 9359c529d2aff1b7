//! What a terrain is made of, and what meets it.

use super::tree::{Bounds, Tree};
use crate::collider::within_reach;
use crate::{Collider, Contact, Hit};
use glam::{Vec2, vec2};
use serde::{Deserialize, Serialize};
use std::borrow::Borrow;
use std::ops::Range;

/// Travel at less than this angle to a surface, in radians, is along it.
const PARALLEL: f32 = 1e-4;
/// A shape that is this many slacks into a platform is passing through it.
const PASSING: f32 = 8.0;
/// A normal with less of it upward is that of a platform's end.
const LEAST_UPWARD: f32 = 0.1;

/// Names something that was added to a [`Terrain`]. They are numbered in that order, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Piece(usize);

impl Piece {
    /// Its number, by which a game can look up what it stands for.
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Solid,
    /// An edge of a closed outline.
    Rim,
    Platform,
    Removed,
}

/// One convex part of a piece.
#[derive(Clone, Debug)]
struct Part {
    shape: Collider,
    piece: Piece,
    kind: Kind,
}

/// Whether platforms are in the way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Platforms {
    Hold,
    Yield,
}

/// Ground and walls that stand still: tiles, lines and outlines of any length and shape. A search
/// looks only at what is near, and allocates nothing. Keep it outside the game's snapshots.
///
/// ```
/// # use beamline_sim::*;
/// # use glam::vec2;
/// let mut cave = Terrain::default();
/// let floor = vec![vec2(0.0, 200.0), vec2(100.0, 300.0), vec2(200.0, 300.0)];
/// cave.add_chain(&floor);
/// let pad = cave.add(Collider::centered(vec2(150.0, 295.0), vec2(60.0, 10.0)));
///
/// let (piece, hit) = cave.ray(vec2(150.0, 0.0), vec2(150.0, 580.0)).unwrap();
/// assert_eq!((piece, hit.point), (pad, vec2(150.0, 290.0)));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Terrain {
    parts: Vec<Part>,
    /// The parts of each piece.
    pieces: Vec<Range<usize>>,
    tree: Tree,
}

impl Terrain {
    /// Adds a convex shape, such as a tile's `Rect`.
    pub fn add(&mut self, shape: impl Into<Collider>) -> Piece {
        self.add_parts(&[shape.into()], Kind::Solid)
    }

    /// Adds a line through these points, which nothing can cross from either side.
    pub fn add_chain(&mut self, points: impl IntoIterator<Item = impl Borrow<Vec2>>) -> Piece {
        self.add_line(&listed(points), Kind::Solid)
    }

    /// Adds a closed outline, which may be concave and go either way round. It serves as a rock
    /// from outside, and as a cave or a track from inside.
    pub fn add_outline(&mut self, points: impl IntoIterator<Item = impl Borrow<Vec2>>) -> Piece {
        let mut points = listed(points);
        points.extend(points.first().copied());
        self.add_line(&points, Kind::Rim)
    }

    /// Adds a line that holds what lands on it from above, and lets all else through.
    pub fn add_platform(&mut self, points: impl IntoIterator<Item = impl Borrow<Vec2>>) -> Piece {
        self.add_line(&listed(points), Kind::Platform)
    }

    fn add_line(&mut self, points: &[Vec2], kind: Kind) -> Piece {
        let edge = |pair: &[Vec2]| Collider::capsule(pair[0], pair[1], 0.0);
        self.add_parts(&points.windows(2).map(edge).collect::<Vec<_>>(), kind)
    }

    fn add_parts(&mut self, shapes: &[Collider], kind: Kind) -> Piece {
        let piece = Piece(self.pieces.len());
        let first = self.parts.len();
        for &shape in shapes {
            let is_finite = shape.corners().iter().all(|corner| corner.is_finite());
            if is_finite && shape.radius().is_finite() {
                self.tree.push(shape.bounds());
                self.parts.push(Part { shape, piece, kind });
            }
        }
        self.pieces.push(first..self.parts.len());
        piece
    }

    /// Takes a piece away, as when a block is broken. The others keep their numbers.
    pub fn remove(&mut self, piece: Piece) {
        let parts = self.pieces.get(piece.0).cloned().unwrap_or_default();
        for part in &mut self.parts[parts] {
            part.kind = Kind::Removed;
        }
    }

    /// What a ray from one point to another meets first.
    pub fn ray(&self, from: Vec2, to: Vec2) -> Option<(Piece, Hit)> {
        self.sweep(&Collider::circle(from, 0.0), to - from)
    }

    /// What a shape meets first as it moves by `travel`, however fast.
    pub fn sweep(&self, shape: &Collider, travel: Vec2) -> Option<(Piece, Hit)> {
        let (travel, share) = within_reach(travel);
        let (piece, mut hit) = self.first_hit(shape, travel, Platforms::Hold, |_| true)?;
        hit.time *= share;
        Some((piece, hit))
    }

    pub(super) fn first_hit(
        &self,
        shape: &Collider,
        travel: Vec2,
        platforms: Platforms,
        counts: impl Fn(&Hit) -> bool,
    ) -> Option<(Piece, Hit)> {
        let [low, high] = shape.bounds();
        let way = [low.min(low + travel), high.max(high + travel)];
        let heading = travel.normalize_or_zero();
        let mut first: Option<(Piece, Hit)> = None;
        self.near(way, |part| {
            let Some(hit) = shape.sweep(travel, &part.shape) else {
                return;
            };
            let is_in_way = part.kind != Kind::Platform
                || platforms == Platforms::Hold && lands_on(&part.shape, shape, travel, &hit);
            let is_sooner = first.is_none_or(|(_, first)| hit.time < first.time);
            if is_in_way && is_sooner && counts(&hit) && hit.normal.dot(heading) < -PARALLEL {
                first = Some((part.piece, hit));
            }
        });
        first
    }

    /// What a shape overlaps most deeply, if anything. Platforms do not count, nor does being
    /// wholly [inside](Self::contains) an outline.
    pub fn contact(&self, shape: &Collider) -> Option<(Piece, Contact)> {
        let mut deepest: Option<(Piece, Contact)> = None;
        self.near(shape.bounds(), |part| {
            if part.kind != Kind::Platform
                && let Some(contact) = shape.contact(&part.shape)
                && deepest.is_none_or(|(_, deepest)| contact.depth > deepest.depth)
            {
                deepest = Some((part.piece, contact));
            }
        });
        deepest
    }

    /// Whether a point is in a convex shape, or within an odd number of outlines: an outline inside
    /// another is a hole in it.
    pub fn contains(&self, point: Vec2) -> bool {
        let mut is_in_solid = false;
        let mut is_in_outline = false;
        self.near([point, vec2(f32::INFINITY, point.y)], |part| {
            match (part.kind, part.shape.corners()) {
                (Kind::Solid, _) => is_in_solid |= part.shape.contains(point),
                (Kind::Rim, &[a, b]) if (a.y > point.y) != (b.y > point.y) => {
                    is_in_outline ^= a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y) > point.x;
                }
                _ => {}
            }
        });
        is_in_solid || is_in_outline
    }

    fn near(&self, area: Bounds, mut visit: impl FnMut(&Part)) {
        self.tree.search(area, &mut |index| {
            let part = &self.parts[index];
            if part.kind != Kind::Removed {
                visit(part);
            }
        });
    }
}

fn listed(points: impl IntoIterator<Item = impl Borrow<Vec2>>) -> Vec<Vec2> {
    points.into_iter().map(|point| *point.borrow()).collect()
}

/// Whether a shape comes down on a platform, rather than up through it or in from its side.
fn lands_on(platform: &Collider, shape: &Collider, travel: Vec2, hit: &Hit) -> bool {
    let depth = shape.contact(platform).map_or(0.0, |contact| contact.depth);
    let is_passing = depth > PASSING * shape.slack();
    travel.y >= 0.0 && hit.normal.y < -LEAST_UPWARD && !is_passing
}
