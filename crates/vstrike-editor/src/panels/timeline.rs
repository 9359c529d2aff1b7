//! The whole level at a glance, and the playhead.

use super::colors::{ALARM, color};
use crate::commands::Command;
use crate::model::Kind;
use crate::model::{Handle, Layout};
use crate::state::State;
use crate::tint::tint;
use beamline::egui::{self, Align2, Color32, FontId, Painter, Rect, Sense, Stroke, Ui, pos2, vec2};
use std::collections::HashSet;
use std::sync::Arc;
use vstrike_rules::{DT, FIELD};

const RULER: f32 = 16.0;
const MAP: f32 = 62.0;
const PLOT: f32 = 26.0;

impl State {
    pub(super) fn timeline(&mut self, ui: &mut Ui) {
        ui.add_space(3.0);
        ui.horizontal(|ui| self.transport(ui));
        let (area, response) = ui.allocate_exact_size(
            vec2(ui.available_width(), RULER + MAP + PLOT),
            Sense::click_and_drag(),
        );
        let (painter, scale) = (ui.painter_at(area), area.width().max(1.0) / self.span());
        let x = |seconds: f32| area.left() + seconds * scale;
        painter.rect_filled(area, 2.0, color(0x080a12));
        let step = [5, 10, 30, 60]
            .into_iter()
            .find(|step| *step as f32 * scale > 55.0)
            .unwrap_or(300);
        for second in (0..self.span() as u32).step_by(step) {
            painter.vline(
                x(second as f32),
                area.y_range(),
                Stroke::new(1.0, color(0x1c2030)),
            );
            let label = format!("{}:{:02}", second / 60, second % 60);
            painter.text(
                pos2(x(second as f32) + 3.0, area.top()),
                Align2::LEFT_TOP,
                label,
                FontId::proportional(11.0),
                Color32::GRAY,
            );
        }
        let map = Rect::from_min_size(area.min + vec2(0.0, RULER), vec2(area.width(), MAP));
        let clicked = response
            .interact_pointer_pos()
            .filter(|_| response.clicked());
        let picked = self.overview(&painter, map, scale, clicked);
        self.plot(
            &painter,
            Rect::from_min_max(map.left_bottom(), area.max),
            scale,
        );
        let end = x(self.mission().level.length as f32 * DT);
        painter.rect_filled(area.with_min_x(end), 0.0, Color32::from_white_alpha(3));
        let seen = Rect::from_x_y_ranges(
            x(self.time - FIELD.x / self.layout().scroll)..=x(self.time),
            map.y_range(),
        );
        painter.rect_filled(seen, 0.0, Color32::from_white_alpha(6));
        painter.vline(
            x(self.time),
            area.y_range(),
            Stroke::new(2.0, color(0xffd860)),
        );
        if let Some(object) = picked.and_then(|id| self.work.document.get(id)).cloned() {
            self.go_to(&object);
        } else if let Some(pointer) = response.interact_pointer_pos() {
            (self.time, self.is_running) = (
                ((pointer.x - area.left()) / scale).clamp(0.0, self.span()),
                false,
            );
        }
    }

    fn transport(&mut self, ui: &mut Ui) {
        let (span, run) = (self.span(), if self.is_running { "Hold" } else { "Run " });
        ui.add_sized(
            [70.0, 18.0],
            egui::DragValue::new(&mut self.time)
                .range(0.0..=span)
                .clamp_existing_to_range(false)
                .speed(0.02)
                .fixed_decimals(2)
                .suffix(" s"),
        );
        for (name, command) in [
            (run, Command::Run),
            ("Play from here (F5)", Command::Play),
            ("Can it be beaten?", Command::Try),
        ] {
            if ui.button(name).clicked() {
                crate::commands::run(self, command, ui.ctx());
            }
        }
        ui.checkbox(&mut self.view.snaps, "Grid");
        if let Some(trial) = &self.trial {
            ui.strong(
                trial
                    .findings()
                    .verdict
                    .as_deref()
                    .unwrap_or("The autopilot is flying..."),
            );
            if !self
                .preview
                .run
                .as_ref()
                .is_some_and(|run| Arc::ptr_eq(run.mission(), &trial.mission))
            {
                ui.weak("(before the last change)");
            }
        }
        if !self.preview.problems.is_empty() {
            ui.colored_label(ALARM, "Showing the last state that had no problems");
        }
    }

    /// Draws the terrain and the objects, each at the time when it reaches the field. Gives the one
    /// at `click`.
    fn overview(
        &self,
        painter: &Painter,
        area: Rect,
        scale: f32,
        click: Option<egui::Pos2>,
    ) -> Option<u32> {
        let layout = Layout::new(&self.work.document, 0.0);
        let place = |at: beamline::Vec2| {
            pos2(
                area.left() + layout.time_at(at.x) * scale,
                area.top() + area.height() * (at.y / FIELD.y).clamp(0.0, 1.0),
            )
        };
        let ground = Stroke::new(
            1.0,
            color(self.mission().level.palette.terrain).gamma_multiply(0.7),
        );
        // However many objects there are, each small cell of the strip is drawn once.
        let (mut cells, mut picked) = (HashSet::new(), None);
        for object in self.work.document.objects().iter() {
            for key in ["floor", "ceiling"]
                .into_iter()
                .filter(|_| object.kind == Kind::Terrain)
            {
                let mut line: Vec<_> = object.points(key).iter().copied().map(place).collect();
                line.dedup_by(|a, b| a.distance(*b) < 2.0);
                painter.line(line, ground);
            }
            let Some(at) = layout
                .anchor(object)
                .map(|at| area.shrink2(vec2(3.0, 0.0)).clamp(place(at)))
            else {
                continue;
            };
            let is_selected = self.work.selection.contains(&Handle::whole(object.id));
            picked = click
                .filter(|click| click.distance(at) < 5.0)
                .map(|_| object.id)
                .or(picked);
            if cells.insert(((at.x / 6.0) as i32, (at.y / 6.0) as i32, is_selected)) {
                let size = if matches!(object.kind, Kind::Checkpoint | Kind::Boss) {
                    vec2(2.0, MAP * 2.0)
                } else {
                    vec2(4.0, 4.0)
                };
                let mark = Rect::from_center_size(at, size)
                    .expand(f32::from(is_selected))
                    .intersect(area);
                let mut mesh = egui::Mesh::default();
                mesh.add_colored_rect(
                    mark,
                    if is_selected {
                        Color32::WHITE
                    } else {
                        color(tint(object.kind)).gamma_multiply(0.8)
                    },
                );
                painter.add(mesh);
            }
        }
        picked
    }

    /// The autopilot's findings.
    fn plot(&self, painter: &Painter, area: Rect, scale: f32) {
        let Some(findings) = self.trial.as_ref().map(|trial| trial.findings()) else {
            return;
        };
        let most = findings.bullets.iter().copied().max().unwrap_or(0).max(1);
        for (second, &bullets) in findings
            .bullets
            .iter()
            .enumerate()
            .filter(|entry| *entry.1 > 0)
        {
            let corner = area.left_bottom() + vec2(second as f32 * scale, 0.0);
            painter.rect_filled(
                Rect::from_two_pos(
                    corner,
                    corner + vec2(scale, -area.height() * bullets as f32 / most as f32),
                ),
                0.0,
                color(0x3868a8),
            );
        }
        for (ticks, radius, color) in [
            (&findings.hits, 2.5, color(0xffd860)),
            (&findings.deaths, 5.0, ALARM),
        ] {
            ticks.iter().for_each(|&tick| {
                _ = painter.circle_filled(
                    area.left_center() + vec2(tick as f32 * DT * scale, 0.0),
                    radius,
                    color,
                )
            });
        }
        let legend = format!("bars: bullets, up to {most}    small dots: hits    large: deaths");
        painter.text(
            area.right_center() - vec2(4.0, 0.0),
            Align2::RIGHT_CENTER,
            legend,
            FontId::proportional(11.0),
            Color32::LIGHT_GRAY,
        );
    }
}
