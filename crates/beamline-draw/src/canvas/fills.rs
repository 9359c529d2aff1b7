//! Filling polygons and paths: the outline goes to the tiler, and its cells to the sheet.

use super::Canvas;
use crate::fill::{Cells, KeptFill};
use crate::flatten::{View, flatten};
use crate::list::Purpose;
use crate::sheet::{Kind, Primitive, flags};
use crate::{Fill, Path, Rect};
use glam::Vec2;

impl Canvas<'_> {
    /// Fills the outline through `points`.
    pub fn fill_polygon<'f>(
        &mut self,
        points: impl IntoIterator<Item = Vec2>,
        fill: impl Into<Fill<'f>>,
    ) {
        let tiler = &mut self.list.scratch.tiler;
        tiler.begin(self.transform);
        for point in points {
            tiler.line_to(point);
        }
        tiler.close();
        self.fill_outline(&fill.into());
    }

    /// Fills a path, closing each of its parts.
    pub fn fill_path<'f>(&mut self, path: &Path, fill: impl Into<Fill<'f>>) {
        self.gather_outline(path);
        self.fill_outline(&fill.into());
    }

    fn gather_outline(&mut self, path: &Path) {
        let scratch = &mut self.list.scratch;
        let view = View {
            transform: self.transform,
            area: self.window,
            half_width: 0.0,
        };
        flatten(path, &view, &mut scratch.contours);
        scratch.tiler.begin(self.transform);
        for contour in scratch.contours.iter() {
            for node in contour.nodes {
                scratch.tiler.line_to(node.point);
            }
            scratch.tiler.close();
        }
    }

    /// Fills the outline that the tiler has gathered.
    pub(super) fn fill_outline(&mut self, fill: &Fill) {
        let Some(area) = self.list.scratch.tiler.area(&self.window) else {
            return;
        };
        match self.list.purpose {
            Purpose::Frame => self.fill_in_cells(area, fill),
            Purpose::Recording(_) => self.note_fill(fill),
            Purpose::Instances => self.fill_in_bands(area, fill),
        }
    }

    /// A recording keeps the outline whole, and has a quad that only stands for it.
    #[cold]
    fn note_fill(&mut self, fill: &Fill) {
        let Purpose::Recording(notes) = &mut self.list.purpose else {
            return;
        };
        let kept = KeptFill::new(fill.transformed(self.transform));
        notes.fills.push((kept, self.list.scratch.tiler.loops()));
        self.sheet_for(Kind::Mixed).primitives.push(Primitive {
            flags: flags::FILL,
            ..Primitive::default()
        });
    }

    #[inline]
    fn fill_in_cells(&mut self, area: Rect, fill: &Fill) {
        let list = &mut *self.list;
        let sheet = &mut list.sheets[self.sheet];
        let kind = if fill.is_general_gradient() {
            Kind::Painted
        } else if list.scratch.tiler.is_small() {
            Kind::SmallFills
        } else {
            Kind::Mixed
        };
        sheet.switch(kind, self.window);
        let paint = fill.write_paint(self.transform, &mut list.data);
        let mut cells = Cells {
            primitives: &mut sheet.primitives,
            first_entry: list.data.len() as u32,
            data: &mut list.data,
            flags: fill.flags(),
            paint,
            colors: fill.packed_ends(),
        };
        list.scratch.tiler.tile(area, &mut cells);
    }

    /// For instances a fill is one quad. Its data is its paint, its colours, then its bands.
    fn fill_in_bands(&mut self, area: Rect, fill: &Fill) {
        let data = &mut self.list.data;
        let [x, y, z] = fill.write_paint(self.transform, data);
        let detail = data.len() as u32;
        data.extend([[x, y, z, 0.0], fill.packed_ends()]);
        let bands = self.list.scratch.tiler.write_bands(area, data);
        self.sheet_for(Kind::Mixed).primitives.push(Primitive {
            a: area.min,
            b: area.max,
            detail,
            flags: fill.flags() | bands << flags::NUMBER_SHIFT,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fill::encode_edge;
    use crate::{Color, DrawList};
    use glam::{uvec2, vec2};
    use proptest::prelude::*;

    /// The winding number at a point, from edges in the shader's form.
    fn winding(point: Vec2, edges: &[[f32; 4]]) -> i32 {
        let is_left = |[x, y, slope, _]: &&[f32; 4]| x + slope * (point.y - y) < point.x;
        let crossing =
            |[_, from, _, to]: &[f32; 4]| i32::from(*from <= point.y) - i32::from(*to <= point.y);
        edges.iter().filter(is_left).map(crossing).sum()
    }

    /// The same, as the shader finds it from a cell.
    fn winding_in_cell(point: Vec2, cell: &Primitive, list: &DrawList) -> i32 {
        let entries = &list.data[cell.detail as usize..];
        let [.., on_the_left] = entries[0];
        let edge_count = (cell.flags >> flags::NUMBER_SHIFT) as usize;
        on_the_left as i32 + winding(point, &entries[2..][..edge_count])
    }

    /// Corners on half pixels meet every boundary case: on a band's edge, on a cell's, on each
    /// other.
    fn outline() -> impl Strategy<Value = Vec<Vec2>> {
        let corner = (-40..200, -40..160).prop_map(|(x, y)| vec2(x as f32, y as f32) * 0.5);
        prop::collection::vec(corner, 3..14)
    }

    fn edges_of(outline: &[Vec2]) -> Vec<[f32; 4]> {
        let pairs = outline.iter().zip(outline.iter().cycle().skip(1));
        pairs.map(|(from, to)| encode_edge(*from, *to)).collect()
    }

    proptest! {
        #[test]
        fn cells_do_not_overlap_and_keep_every_winding_number(outline in outline()) {
            let edges = edges_of(&outline);
            let mut list = DrawList::default();
            list.begin(uvec2(80, 60)).fill_polygon(outline, Color::WHITE);
            let mut wrong = 0;
            for pixel in 0..80 * 60 {
                let point = vec2((pixel % 80) as f32 + 0.4137, (pixel / 80) as f32 + 0.6291);
                let covers = |cell: &&Primitive| Rect { min: cell.a, max: cell.b }.contains(point);
                let mut cells = list.sheets[0].primitives.iter().filter(covers);
                let found = cells.next().map_or(0, |cell| winding_in_cell(point, cell, &list));
                prop_assert!(cells.next().is_none());
                if found != winding(point, &edges) {
                    wrong += 1;
                }
            }
            // A sample within rounding error of an edge may fall on either side.
            prop_assert!(wrong <= 1, "{wrong} pixels differ");
        }
    }
}
