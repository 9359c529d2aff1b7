//! The cells of a fill, as quads and their data.

use crate::Rect;
use crate::sheet::{Primitive, flags};

/// The most edges in a cell of [`Kind::Borders`].
const BORDER_EDGES: u32 = 3;

/// Further up or down than any pixel.
const ENDLESS: f32 = 1e6;

/// Where the cells of one shape go.
pub(crate) struct Cells<'a> {
    pub(crate) primitives: &'a mut Vec<Primitive>,
    /// For those with no edges and those with few, if they are to be drawn apart.
    pub(crate) apart: Option<&'a mut [Vec<Primitive>; 2]>,
    pub(crate) data: &'a mut Vec<[f32; 4]>,
    pub(crate) template: Primitive,
    pub(crate) header: [f32; 3],
    pub(crate) colors: [f32; 4],
}

impl Cells<'_> {
    /// Adds a cell: in the data, its paint and starting winding number, its colours, then its
    /// edges.
    #[inline]
    pub(super) fn push(&mut self, area: Rect, winding: i32, edges: impl Iterator<Item = [f32; 4]>) {
        let first = self.data.len();
        let [x, y, z] = self.header;
        self.data.extend([[x, y, z, winding as f32], self.colors]);
        self.data.extend(edges);
        let count = (self.data.len() - first - 2) as u32;
        if count == 0
            && (winding == 0 || (winding % 2 == 0 && self.template.flags & flags::EVEN_ODD != 0))
        {
            return self.data.truncate(first);
        }
        let flags = self.template.flags | count << flags::NUMBER_SHIFT;
        let apart = self.apart.as_deref_mut().filter(|_| count <= BORDER_EDGES);
        let list = apart.map_or(&mut *self.primitives, |apart| {
            &mut apart[usize::from(count > 0)]
        });
        // Tall cells are shaded faster than thin ones, so one that only continues the one above it
        // joins that one.
        let is_upright = |&[_, from, slope, to]: &[f32; 4]| {
            slope == 0.0 && from.min(to) <= area.min.y && from.max(to) >= area.max.y
        };
        if self.data[first + 2..].iter().all(is_upright) {
            for [_, from, _, to] in &mut self.data[first + 2..] {
                (*from, *to) = (ENDLESS.copysign(*from - *to), ENDLESS.copysign(*to - *from));
            }
            let (earlier, entries) = self.data.split_at(first);
            let own = |cell: &&mut Primitive| {
                cell.detail >= self.template.detail && cell.flags & flags::FILL != 0
            };
            let is_above = |cell: &&mut Primitive| {
                (cell.a.x, cell.b.x, cell.b.y, cell.flags)
                    == (area.min.x, area.max.x, area.min.y, flags)
                    && earlier[cell.detail as usize..].starts_with(entries)
            };
            if let Some(above) = list.iter_mut().rev().take(8).take_while(own).find(is_above) {
                above.b.y = area.max.y;
                return self.data.truncate(first);
            }
        }
        list.push(Primitive {
            a: area.min,
            b: area.max,
            detail: first as u32,
            flags,
        });
    }
}
