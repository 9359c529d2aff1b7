//! Fills.

mod paint;
mod tiler;

pub use paint::{Fill, FillRule, Spread};
pub(crate) use tiler::Tiler;

use crate::flatten::View;
use crate::raw::{Kind, Primitive, flags};
use crate::{Canvas, Path, Rect};
use glam::Vec2;

/// From this many pixels on, a fill's inside and its plainer edges are each worth a draw with a
/// simpler shader.
const LARGE_AREA: f32 = 6000.0;
/// The most edges in a cell of [`Kind::Borders`].
const BORDER_EDGES: u32 = 3;
/// Further up or down than any pixel.
const ENDLESS: f32 = 1e6;

impl Canvas<'_> {
    /// Fills the outline through `points`.
    pub fn fill_polygon<'f>(
        &mut self,
        points: impl IntoIterator<Item = Vec2>,
        fill: impl Into<Fill<'f>>,
    ) {
        let tiler = &mut self.list.scratch.tiler;
        tiler.begin(self.transform);
        points.into_iter().for_each(|point| tiler.line_to(point));
        tiler.close();
        self.fill_outline(&fill.into());
    }

    /// Fills a path, closing each of its parts.
    pub fn fill_path<'f>(&mut self, path: &Path, fill: impl Into<Fill<'f>>) {
        let scratch = &mut self.list.scratch;
        scratch.contours.flatten(
            path,
            &View {
                transform: self.transform,
                area: self.window,
                half_width: 0.0,
            },
        );
        scratch.tiler.begin(self.transform);
        for (nodes, _) in scratch.contours.iter() {
            nodes
                .iter()
                .for_each(|node| scratch.tiler.line_to(node.point));
            scratch.tiler.close();
        }
        self.fill_outline(&fill.into());
    }

    /// Fills the outline that the tiler has gathered.
    pub(crate) fn fill_outline(&mut self, fill: &Fill) {
        let list = &mut *self.list;
        let (tiler, sheet, data) = (
            &mut list.scratch.tiler,
            &mut list.sheets[self.sheet],
            &mut list.data,
        );
        let Some(area) = tiler.area(&self.window) else {
            return;
        };
        let is_painted = fill.needs_paint(list.is_retained);
        let header = if is_painted {
            [fill.write_paint(self.transform, data) as f32, 0.0, 0.0]
        } else {
            fill.plane(self.transform)
        };
        let flags = flags::FILL
            | if fill.rule == FillRule::EvenOdd {
                flags::EVEN_ODD
            } else {
                0
            };
        let template = Primitive {
            a: area.min,
            b: area.max,
            detail: data.len() as u32,
            flags,
        };

        if list.is_retained {
            sheet.switch(Kind::Mixed, self.window);
            data.extend([[0.0; 4], fill.packed_ends()]);
            let (bands, height) = tiler.band(area, data);
            data[template.detail as usize] = [
                if is_painted { header[0] } else { -1.0 },
                area.min.y,
                height,
                0.0,
            ];
            return sheet.primitives.push(Primitive {
                flags: flags | bands << flags::NUMBER_SHIFT,
                ..template
            });
        }
        let kind = if tiler.is_small() {
            Kind::SmallFills
        } else {
            Kind::Mixed
        };
        sheet.switch(if is_painted { Kind::Painted } else { kind }, self.window);
        let mut apart = std::mem::take(&mut tiler.apart);
        let is_large = !is_painted && area.size().element_product() >= LARGE_AREA;
        tiler.tile(
            area,
            &mut Cells {
                primitives: &mut sheet.primitives,
                apart: is_large.then_some(&mut apart),
                data,
                template,
                header,
                colors: fill.packed_ends(),
            },
        );
        for (cells, kind) in apart.iter_mut().zip([
            Kind::Spans {
                opaque: fill.is_opaque(),
            },
            Kind::Borders,
        ]) {
            if !cells.is_empty() {
                sheet.switch(kind, self.window);
                sheet.primitives.append(cells);
            }
        }
        tiler.apart = apart;
    }
}

/// Where the cells of one shape go.
struct Cells<'a> {
    primitives: &'a mut Vec<Primitive>,
    /// For those with no edges and those with few, if they are to be drawn apart.
    apart: Option<&'a mut [Vec<Primitive>; 2]>,
    data: &'a mut Vec<[f32; 4]>,
    template: Primitive,
    header: [f32; 3],
    colors: [f32; 4],
}

impl Cells<'_> {
    /// Adds a cell: in the data, its paint and starting winding number, its colours, then its
    /// edges.
    #[inline]
    fn push(&mut self, area: Rect, winding: i32, edges: impl Iterator<Item = [f32; 4]>) {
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
