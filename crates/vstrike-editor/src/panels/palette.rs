//! What can be placed.

use super::colors::color;
use crate::model::{Kind, Tool};
use crate::state::State;
use crate::tint::tint;
use beamline::egui::{self, Align2, FontId, Painter, Pos2, RichText, Sense, Stroke, Ui, vec2};
use vstrike_rules::enemy;
use vstrike_rules::level::BONUSES;
use vstrike_rules::shape::Shape;

const TILE_SIZE: egui::Vec2 = vec2(56.0, 54.0);
const TILE_COLOR: u32 = 0x0c0e16;
/// The radius of an enemy's picture, in points.
const PICTURE_RADIUS: f32 = 17.0;
/// An enemy that reaches less far than this does not fill its picture.
const LEAST_REACH: f32 = 12.0;
/// The ways that an enemy can be placed.
const ROLES: [(&str, Kind); 3] = [
    ("Wave", Kind::Wave),
    ("Fixed", Kind::Emplacement),
    ("Boss", Kind::Boss),
];

pub(super) fn show(state: &mut State, ui: &mut Ui) {
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| tools(&mut state.tool, ui));
    ui.separator();
    ui.horizontal_wrapped(|ui| bonuses(&mut state.tool, ui));
    ui.separator();
    ui.horizontal(|ui| roles(state, ui));
    let area = egui::ScrollArea::vertical().auto_shrink(false);
    area.show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(5.0, 5.0);
        ui.horizontal_wrapped(|ui| enemies(state, ui));
    });
}

fn tools(chosen: &mut Tool, ui: &mut Ui) {
    ui.selectable_value(chosen, Tool::Select, "Select");
    ui.selectable_value(chosen, Tool::Surface("floor"), "Floor");
    ui.selectable_value(chosen, Tool::Surface("ceiling"), "Ceiling");
    ui.selectable_value(chosen, Tool::place(Kind::Block, ""), "Block");
    ui.selectable_value(chosen, Tool::place(Kind::Checkpoint, ""), "Checkpoint");
    ui.selectable_value(chosen, Tool::place(Kind::Message, ""), "Message");
}

fn bonuses(chosen: &mut Tool, ui: &mut Ui) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (name, _) in BONUSES {
        let label = RichText::new(name).color(color(tint(Kind::Pickup)));
        ui.selectable_value(chosen, Tool::place(Kind::Pickup, name), label);
    }
}

fn roles(state: &mut State, ui: &mut Ui) {
    for (label, role) in ROLES {
        // An enemy that is already in hand takes the new role.
        if ui.selectable_value(&mut state.role, role, label).clicked()
            && let Tool::Place { kind, .. } = &mut state.tool
            && matches!(kind, Kind::Wave | Kind::Emplacement | Kind::Boss)
        {
            *kind = role;
        }
    }
}

fn enemies(state: &mut State, ui: &mut Ui) {
    let mut clicked = None;
    for kind in offered(&state.mission().kinds, state.role) {
        let tool = Tool::place(state.role, &kind.name);
        if tile(ui, kind, tool == state.tool).clicked() {
            clicked = Some(tool);
        }
    }
    if let Some(tool) = clicked {
        state.tool = tool;
    }
}

/// All but those that are parts of others, with the ones that suit the role first.
fn offered(kinds: &[enemy::Kind], role: Kind) -> Vec<&enemy::Kind> {
    let is_part = |index: usize| {
        let mut all_parts = kinds.iter().flat_map(|kind| &kind.parts);
        all_parts.any(|part| part.kind == index)
    };
    let indices = (0..kinds.len()).filter(|&index| !is_part(index));
    let mut offered: Vec<_> = indices.map(|index| &kinds[index]).collect();
    let suits_role = |kind: &enemy::Kind| match role {
        Kind::Boss => !kind.parts.is_empty(),
        _ => kind.parts.is_empty(),
    };
    offered.sort_by_key(|kind| !suits_role(kind));
    offered
}

fn tile(ui: &mut Ui, kind: &enemy::Kind, is_chosen: bool) -> egui::Response {
    let enemy::Kind {
        name, hull, speed, ..
    } = kind;
    let (area, response) = ui.allocate_exact_size(TILE_SIZE, Sense::click());
    if ui.is_rect_visible(area) {
        let painter = ui.painter_at(area);
        let look = ui.style().interact_selectable(&response, is_chosen);
        let background = if is_chosen || response.hovered() {
            look.weak_bg_fill
        } else {
            color(TILE_COLOR)
        };
        painter.rect_filled(area, 3.0, background);
        picture(&painter, &kind.shape, area.center() - vec2(0.0, 6.0));
        let foot = area.center_bottom();
        let font = FontId::proportional(10.5);
        painter.text(foot, Align2::CENTER_BOTTOM, name, font, look.text_color());
    }
    let guns = kind.guns.len();
    response.on_hover_text(format!("{name}: hull {hull}, speed {speed}, guns {guns}"))
}

/// Draws a shape facing left, as it comes at the ship.
fn picture(painter: &Painter, shape: &Shape, center: Pos2) {
    let distances = shape.body.iter().map(|point| point.length());
    let reach = distances.fold(LEAST_REACH, f32::max);
    let place = |point: &beamline::Vec2| center + vec2(-point.x, point.y) * PICTURE_RADIUS / reach;
    let stroke = |width: f32| Stroke::new(width, color(shape.color));
    let outline = shape.body.iter().map(place).collect();
    painter.add(egui::Shape::closed_line(outline, stroke(1.3)));
    for line in &shape.lines {
        painter.line(line.iter().map(place).collect(), stroke(0.6));
    }
}
