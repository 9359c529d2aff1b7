//! The cells of a fill, as quads and their data.
//!
//! A cell has two entries in the data, then one for each edge. The first entry is its paint and the
//! winding number on its left; the second is its two colours.

use crate::Rect;
use crate::sheet::{Primitive, flags};

/// The entries that come before a cell's edges.
const HEADER_ENTRIES: usize = 2;
/// Further up or down than any pixel.
const ENDLESS: f32 = 1e6;
/// How many of the latest cells are searched for the one above.
const LOOK_BACK: usize = 8;

/// Where the cells of one shape go.
pub(crate) struct Cells<'a> {
    pub(crate) primitives: &'a mut Vec<Primitive>,
    /// The index of the shape's first entry in the data.
    pub(crate) first_entry: u32,
    pub(crate) data: &'a mut Vec<[f32; 4]>,
    pub(crate) flags: u32,
    /// The plane of a gradient between the two colours, or where a general one is in the data.
    pub(crate) paint: [f32; 3],
    pub(crate) colors: [f32; 4],
}

impl Cells<'_> {
    /// Adds a cell, unless it is empty. `winding` is the winding number on its left.
    #[inline]
    pub(super) fn push(&mut self, area: Rect, winding: i32, edges: impl Iterator<Item = [f32; 4]>) {
        let first = self.data.len();
        let [x, y, z] = self.paint;
        self.data.extend([[x, y, z, winding as f32], self.colors]);
        self.data.extend(edges);
        let edge_count = (self.data.len() - first - HEADER_ENTRIES) as u32;
        if edge_count == 0 && self.is_outside(winding) {
            self.data.truncate(first);
            return;
        }
        let cell = Primitive {
            a: area.min,
            b: area.max,
            detail: first as u32,
            flags: self.flags | edge_count << flags::NUMBER_SHIFT,
        };
        // A cell that only continues the one above it joins that one.
        if make_endless(&mut self.data[first + HEADER_ENTRIES..], area)
            && let Some(above) = find_above(&cell, self.primitives, self.data, self.first_entry)
        {
            above.b.y = area.max.y;
            self.data.truncate(first);
        } else {
            self.primitives.push(cell);
        }
    }

    #[inline]
    fn is_outside(&self, winding: i32) -> bool {
        winding == 0 || (winding % 2 == 0 && self.flags & flags::EVEN_ODD != 0)
    }
}

/// If every edge is upright and crosses all of `area`, takes their ends far beyond it, so that they
/// read the same at any height. Says whether it did.
#[inline]
fn make_endless(edges: &mut [[f32; 4]], area: Rect) -> bool {
    let is_upright = |&[_, from, slope, to]: &[f32; 4]| {
        slope == 0.0 && from.min(to) <= area.min.y && from.max(to) >= area.max.y
    };
    if !edges.iter().all(is_upright) {
        return false;
    }
    for [_, from, _, to] in edges {
        *from = ENDLESS.copysign(*from - *to);
        *to = -*from;
    }
    true
}

/// The cell of the same shape that ends where `cell` begins and has the same entries. Those of
/// `cell` are the last in the data.
#[inline]
fn find_above<'a>(
    cell: &Primitive,
    list: &'a mut [Primitive],
    data: &[[f32; 4]],
    first_entry: u32,
) -> Option<&'a mut Primitive> {
    let (earlier, entries) = data.split_at(cell.detail as usize);
    let latest = list.iter_mut().rev().take(LOOK_BACK);
    let mut of_this_shape =
        latest.take_while(|other| other.detail >= first_entry && other.flags & flags::FILL != 0);
    of_this_shape.find(|other| {
        let touches = other.a.x == cell.a.x && other.b.x == cell.b.x && other.b.y == cell.a.y;
        touches
            && other.flags == cell.flags
            && earlier[other.detail as usize..].starts_with(entries)
    })
}
