//! Clips, and groups that are drawn apart and then laid down as one.

use super::Canvas;
use crate::sheet::Command;
use crate::{Color, Fill, FillRule, Path, Rect};

impl Canvas<'_> {
    /// Draws only inside `rect`. While the canvas is not turned, this costs nothing and goes by the
    /// nearest whole pixels. Clips nest.
    pub fn clip_rect(&mut self, rect: Rect, draw: impl FnOnce(&mut Canvas)) {
        let axes = self.transform.matrix2;
        if self.list.is_retained || axes.x_axis.y != 0.0 || axes.y_axis.x != 0.0 {
            return self.masked(rect, |mask| mask.fill_rect(rect, Color::WHITE), draw);
        }
        let area = rect.transformed(self.transform);
        let window = Rect {
            min: area.min.round(),
            max: area.max.round(),
        }
        .intersection(&self.window);
        if window.has_area() {
            draw(&mut Canvas {
                window,
                ..self.reborrow()
            });
        }
    }

    /// Draws only inside `path`, with a smooth edge. Clips nest.
    pub fn clip_path(&mut self, path: &Path, rule: FillRule, draw: impl FnOnce(&mut Canvas)) {
        self.masked(
            path.bounds(),
            |mask| mask.fill_path(path, Fill::from(Color::WHITE).rule(rule)),
            draw,
        );
    }

    /// Draws a group and fades it as a whole, so that its parts do not show through each other.
    /// Nothing outside `bounds` is drawn, and the smaller they are the less it costs.
    pub fn group(&mut self, bounds: Rect, opacity: f32, draw: impl FnOnce(&mut Canvas)) {
        if opacity > 0.0 {
            self.apart(bounds, Command::Pop(opacity.min(1.0)), draw);
        }
    }

    /// Shows of what `draw` draws only as much as `mask` covers.
    pub(crate) fn masked(
        &mut self,
        bounds: Rect,
        mask: impl FnOnce(&mut Canvas),
        draw: impl FnOnce(&mut Canvas),
    ) {
        self.apart(bounds, Command::Pop(1.0), |group| {
            draw(group);
            group.apart(bounds, Command::PopAsMask, mask);
        });
    }

    fn apart(&mut self, bounds: Rect, end: Command, draw: impl FnOnce(&mut Canvas)) {
        let window = bounds
            .transformed(self.transform)
            .outer_pixels()
            .intersection(&self.window);
        if window.has_area() && bounds.has_area() {
            self.list.sheets[self.sheet].push(Command::Push(window));
            draw(&mut Canvas {
                window,
                depth: self.depth + 1,
                ..self.reborrow()
            });
            self.list.sheets[self.sheet].push(end);
        }
    }
}
