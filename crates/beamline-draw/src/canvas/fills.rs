//! Filling polygons and paths.

use super::Canvas;
use crate::fill::Cells;
use crate::flatten::View;
use crate::sheet::{Kind, Primitive, flags};
use crate::{Fill, FillRule, Path};
use glam::Vec2;

/// From this many pixels on, a fill's inside and its plainer edges are each worth a draw with a
/// simpler shader.
const LARGE_AREA: f32 = 6000.0;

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
