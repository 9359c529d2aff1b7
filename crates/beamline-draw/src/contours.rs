//! Polylines: what a path is once it has no curves, and what strokes and fills are made from.

use glam::Vec2;

/// Whether a line stops at its last point, or goes on to its first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Open,
    Closed,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) point: Vec2,
    /// The length of the path from the node before, which exceeds the distance where an unseen
    /// curve was skipped.
    pub(crate) length: f32,
    /// Whether it lies inside a curve, where a stroke's join style does not apply.
    pub(crate) is_smooth: bool,
}

/// One polyline. If it is closed, its last node repeats its first.
pub(crate) struct Contour<'a> {
    pub(crate) nodes: &'a [Node],
    pub(crate) ends: Ends,
}

/// Polylines, in the canvas's own coordinates. Nodes are added to the last until it is finished.
#[derive(Debug, Default)]
pub(crate) struct Contours {
    pub(crate) nodes: Vec<Node>,
    finished: Vec<Finished>,
}

#[derive(Debug)]
struct Finished {
    /// The index after its last node.
    end: usize,
    ends: Ends,
}

impl Contours {
    pub(crate) fn reserve(&mut self) {
        self.nodes.reserve(4096);
        self.finished.reserve(1024);
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.finished.clear();
    }

    /// The index at which the unfinished contour starts.
    #[inline]
    pub(crate) fn start(&self) -> usize {
        self.finished.last().map_or(0, |contour| contour.end)
    }

    /// The nodes of the unfinished contour.
    #[inline]
    pub(crate) fn unfinished(&self) -> &[Node] {
        &self.nodes[self.start()..]
    }

    /// Adds a point at which a stroke has a join.
    #[inline]
    pub(crate) fn push_corner(&mut self, point: Vec2) {
        self.push(point, false);
    }

    /// Adds a point inside a curve.
    #[inline]
    pub(crate) fn push_smooth(&mut self, point: Vec2) {
        self.push(point, true);
    }

    /// Adds a point to the unfinished contour. One that is not finite finishes it.
    #[inline]
    pub(crate) fn push(&mut self, point: Vec2, is_smooth: bool) {
        if !point.is_finite() {
            self.finish(Ends::Open);
            return;
        }
        let last = self.unfinished().last();
        let length = last.map_or(0.0, |last| last.point.distance(point));
        self.nodes.push(Node {
            point,
            length,
            is_smooth,
        });
    }

    /// Finishes the contour. A lone point is dropped unless it is closed, as in SVG.
    pub(crate) fn finish(&mut self, ends: Ends) {
        let start = self.start();
        if ends == Ends::Closed
            && let Some(first) = self.nodes.get(start)
        {
            self.push_corner(first.point);
        }
        let end = self.nodes.len();
        if end > start + 1 {
            self.finished.push(Finished { end, ends });
        } else {
            self.nodes.truncate(start);
        }
    }

    /// Continues the unfinished contour with the finished one that starts at node `first`, which it
    /// replaces. This is how the dash that ends a loop turns the corner into the one that began it.
    pub(crate) fn append_contour_at(&mut self, first: usize) {
        let index = self
            .finished
            .partition_point(|contour| contour.end <= first);
        let count = self.finished.remove(index).end - first;
        self.nodes[first..].rotate_left(count);
        for later in &mut self.finished[index..] {
            later.end -= count;
        }
        self.finish(Ends::Open);
    }

    /// The finished contours.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Contour<'_>> {
        let starts = [0]
            .into_iter()
            .chain(self.finished.iter().map(|contour| contour.end));
        starts.zip(&self.finished).map(|(start, contour)| Contour {
            nodes: &self.nodes[start..contour.end],
            ends: contour.ends,
        })
    }
}
