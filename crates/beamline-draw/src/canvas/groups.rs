//! Clips, and groups that are drawn apart and then laid down as one.

use super::Canvas;
use crate::sheet::Command;
use crate::{Color, Fill, FillRule, Path, Rect};

impl Canvas<'_> {
    /// Draws only inside `rect`. While the canvas is not turned, this costs nothing and goes by the
    /// nearest whole pixels. Clips nest.
    pub fn clip_rect(&mut self, rect: Rect, draw: impl FnOnce(&mut Canvas)) {
        if self.may_be_turned() {
            self.masked(rect, |mask| mask.fill_rect(rect, Color::WHITE), draw);
        } else if let Some(mut clipped) = self.clipped_to_pixels(rect) {
            draw(&mut clipped);
        }
    }

    /// Draws only inside `path`, with a smooth edge. Clips nest.
    pub fn clip_path(&mut self, path: &Path, rule: FillRule, draw: impl FnOnce(&mut Canvas)) {
        let fill = Fill::from(Color::WHITE).rule(rule);
        self.masked(path.bounds(), |mask| mask.fill_path(path, fill), draw);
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

    /// Draws into an image of its own, which the command `end` then lays down.
    pub(super) fn apart(&mut self, bounds: Rect, end: Command, draw: impl FnOnce(&mut Canvas)) {
        if let Some(mut group) = self.open_group(bounds) {
            draw(&mut group);
            self.push_command(end);
        }
    }

    /// `None` if none of it could be seen.
    fn open_group(&mut self, bounds: Rect) -> Option<Canvas<'_>> {
        let window = self.pixels_touched(bounds);
        if !(window.has_area() && bounds.has_area()) {
            return None;
        }
        self.push_command(Command::Push(window));
        Some(Canvas {
            window,
            depth: self.depth + 1,
            ..self.reborrow()
        })
    }

    /// A retained shape may be turned when it is placed.
    fn may_be_turned(&self) -> bool {
        let axes = self.transform.matrix2;
        self.list.is_retained() || axes.x_axis.y != 0.0 || axes.y_axis.x != 0.0
    }

    /// `None` if none of it could be seen.
    fn clipped_to_pixels(&mut self, rect: Rect) -> Option<Canvas<'_>> {
        let area = rect.transformed(self.transform);
        let nearest = Rect {
            min: area.min.round(),
            max: area.max.round(),
        };
        let window = nearest.intersection(&self.window);
        window.has_area().then_some(Canvas {
            window,
            ..self.reborrow()
        })
    }
}
