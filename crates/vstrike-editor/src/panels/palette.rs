//! What can be placed.

use super::colors::color;
use crate::model::Kind;
use crate::model::Tool;
use crate::state::State;
use crate::tint::tint;
use beamline::egui::{self, Sense, Stroke, Ui};
use vstrike_rules::enemy;
use vstrike_rules::level::BONUSES;

fn tile(ui: &mut Ui, kind: &enemy::Kind, is_chosen: bool) -> bool {
    let (area, response) = ui.allocate_exact_size(egui::vec2(56.0, 54.0), Sense::click());
    if ui.is_rect_visible(area) {
        let (painter, look) = (
            ui.painter_at(area),
            ui.style().interact_selectable(&response, is_chosen),
        );
        painter.rect_filled(
            area,
            3.0,
            if is_chosen || response.hovered() {
                look.weak_bg_fill
            } else {
                color(0x0c0e16)
            },
        );
        let reach = kind
            .shape
            .body
            .iter()
            .fold(12.0_f32, |reach, point| reach.max(point.length()));
        let place = |point: &beamline::Vec2| {
            area.center() + egui::vec2(-point.x, point.y) * 17.0 / reach - egui::vec2(0.0, 6.0)
        };
        let stroke = |width: f32| Stroke::new(width, color(kind.shape.color));
        painter.add(egui::Shape::closed_line(
            kind.shape.body.iter().map(place).collect(),
            stroke(1.3),
        ));
        kind.shape
            .lines
            .iter()
            .for_each(|line| _ = painter.line(line.iter().map(place).collect(), stroke(0.6)));
        painter.text(
            area.center_bottom(),
            egui::Align2::CENTER_BOTTOM,
            &kind.name,
            egui::FontId::proportional(10.5),
            look.text_color(),
        );
    }
    response
        .on_hover_text(format!(
            "{}: hull {}, speed {}, guns {}",
            kind.name,
            kind.hull,
            kind.speed,
            kind.guns.len()
        ))
        .clicked()
}

impl State {
    pub(super) fn palette(&mut self, ui: &mut Ui) {
        let place = |kind, name: &str| Tool::place(kind, name);
        let things = [
            ("Select", Tool::Select),
            ("Floor", Tool::Surface("floor")),
            ("Ceiling", Tool::Surface("ceiling")),
            ("Block", place(Kind::Block, "")),
            ("Checkpoint", place(Kind::Checkpoint, "")),
            ("Message", place(Kind::Message, "")),
        ];
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            things
                .into_iter()
                .for_each(|(name, tool)| _ = ui.selectable_value(&mut self.tool, tool, name))
        });
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (name, _) in BONUSES {
                ui.selectable_value(
                    &mut self.tool,
                    place(Kind::Pickup, name),
                    egui::RichText::new(name).color(color(tint(Kind::Pickup))),
                );
            }
        });
        ui.separator();
        ui.horizontal(|ui| {
            for (name, role) in [
                ("Wave", Kind::Wave),
                ("Fixed", Kind::Emplacement),
                ("Boss", Kind::Boss),
            ] {
                if ui.selectable_value(&mut self.role, role, name).clicked()
                    && let Tool::Place {
                        kind: kind @ (Kind::Wave | Kind::Emplacement | Kind::Boss),
                        ..
                    } = &mut self.tool
                {
                    *kind = role;
                }
            }
        });
        let kinds = &self.mission().kinds;
        let is_part = |index| {
            kinds
                .iter()
                .any(|whole| whole.parts.iter().any(|part| part.kind == index))
        };
        let mut offered: Vec<_> = kinds
            .iter()
            .enumerate()
            .filter(|(index, _)| !is_part(*index))
            .map(|(_, kind)| kind)
            .collect();
        offered.sort_by_key(|kind| kind.parts.is_empty() == (self.role == Kind::Boss));
        let chosen = egui::ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing = egui::vec2(5.0, 5.0);
                let tools = offered
                    .iter()
                    .map(|kind| (kind, place(self.role, &kind.name)));
                ui.horizontal_wrapped(|ui| {
                    tools
                        .filter(|(kind, tool)| tile(ui, kind, *tool == self.tool))
                        .last()
                })
                .inner
            });
        if let Some((_, tool)) = chosen.inner {
            self.tool = tool;
        }
    }
}
