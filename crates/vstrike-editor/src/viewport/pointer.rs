//! From what the pointer does in the viewport to a gesture.

use super::gestures;
use crate::model::Tool;
use crate::state::State;
use beamline::egui::{self, CursorIcon, PointerButton, Response, Sense, Ui};
use beamline::{Rect, Vec2, vec2};

/// For each point that the wheel scrolls: the exponent of the zoom, and the seconds scrubbed.
const WHEEL_ZOOM: f32 = 0.004;
const WHEEL_SECONDS: f32 = 0.02;

/// Takes the rest of `ui` for the viewport, and follows the pointer in it.
pub(crate) fn read_pointer(state: &mut State, ui: &mut Ui) {
    let size = ui.available_size().max(egui::Vec2::splat(1.0));
    let (area, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    state.view.area = Rect {
        min: point(area.min),
        max: point(area.max),
    };
    state.view.pixels_per_point = ui.pixels_per_point();

    let to_field = state.view.transform().inverse();
    let on_field = |at: egui::Pos2| to_field.transform_point2(point(at));
    let pointer = response.interact_pointer_pos().or(response.hover_pos());
    state.view.pointer = pointer.map(on_field);

    let layout = state.layout();
    if let Some(at) = state.view.pointer {
        let modifiers = ui.input(|input| input.modifiers);
        navigate(state, ui, &response, at);
        if state.tool != Tool::Select {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
            if response.clicked() || response.drag_stopped_by(PointerButton::Primary) {
                gestures::use_tool(state, &layout, at, modifiers);
            }
        } else if response.drag_started_by(PointerButton::Primary) {
            let pressed_at = ui.input(|input| input.pointer.press_origin());
            gestures::grab(state, &layout, pressed_at.map_or(at, on_field), modifiers);
        } else if response.double_clicked() || response.triple_clicked() {
            gestures::double_click(state, &layout, at, modifiers);
        } else if response.clicked() {
            gestures::click(state, &layout, at, modifiers);
        }
        gestures::drag(state, &layout, at, modifiers);
    }
    if !response.dragged() {
        gestures::release(state, &layout);
    }
}

/// Zooms about `at`, pans and scrubs.
fn navigate(state: &mut State, ui: &Ui, response: &Response, at: Vec2) {
    let wheel = ui.input(|input| input.smooth_scroll_delta);
    let pinch = ui.input(|input| input.zoom_delta());
    let zoom = state.view.zoom();
    state.view.widen((-wheel.y * WHEEL_ZOOM).exp() / pinch, at);
    if response.dragged_by(PointerButton::Secondary) || response.dragged_by(PointerButton::Middle) {
        let moved = response.drag_delta();
        state.view.pan(vec2(moved.x, moved.y) / zoom);
    }
    if wheel.x != 0.0 && state.view.drag.is_none() {
        state.time = (state.time - wheel.x * WHEEL_SECONDS).clamp(0.0, state.span());
    }
}

fn point(at: egui::Pos2) -> Vec2 {
    vec2(at.x, at.y)
}
