//! The viewport: where it looks, and what the pointer does in it.

mod markers;

pub(crate) use markers::draw;

use crate::model::Kind;
use crate::model::Tool;
use crate::model::{Handle, Layout, Marker};
use crate::state::State;
use crate::state::{Drag, MAX_LIVE};
use beamline::egui::{self, PointerButton, Sense, Ui};
use beamline::{Rect, Vec2, vec2};

/// How near a handle a click must be, in points.
const REACH: f32 = 13.0;
fn point(at: egui::Pos2) -> Vec2 {
    vec2(at.x, at.y)
}

impl State {
    /// The handle nearest to a point, if one is within reach; with its place, and the origin of its
    /// grid.
    fn pick(&self, layout: &Layout, at: Vec2) -> Option<(Handle, Vec2, Vec2)> {
        let (mut least, mut best) = (REACH / self.view.zoom(), None);
        layout
            .markers(&self.work.document, &self.work.selection)
            .for_each(
                |Marker {
                     object,
                     handle,
                     at: place,
                 }| {
                    if place.distance(at) <= least {
                        let origin = layout.origin(if handle.point.is_some() {
                            object.kind
                        } else {
                            Kind::Block
                        });
                        (least, best) = (place.distance(at), Some((handle, place, origin)));
                    }
                },
            );
        let is_under = |object: &&std::sync::Arc<crate::model::Object>| {
            let corners = object
                .points("points")
                .iter()
                .map(|corner| corner + layout.origin(Kind::Block));
            object.kind == Kind::Block && corners.fold(Rect::EMPTY, Rect::including).contains(at)
        };
        let block = || self.work.document.objects().iter().rfind(is_under);
        best.or_else(|| {
            block().map(|block| {
                (
                    Handle::whole(block.id),
                    block.points("points")[0] + layout.origin(Kind::Block),
                    layout.origin(Kind::Block),
                )
            })
        })
    }

    pub(crate) fn viewport(&mut self, ui: &mut Ui) {
        let (area, response) = ui.allocate_exact_size(
            ui.available_size().max(egui::Vec2::splat(1.0)),
            Sense::click_and_drag(),
        );
        (self.view.area, self.view.density) = (
            Rect {
                min: point(area.min),
                max: point(area.max),
            },
            ui.pixels_per_point(),
        );
        let (to_field, layout) = (self.view.transform().inverse(), self.layout());
        let on_field = |at: egui::Pos2| to_field.transform_point2(point(at));
        let (pressed_at, shift) =
            ui.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
        self.view.pointer = response
            .interact_pointer_pos()
            .or(response.hover_pos())
            .map(on_field);
        if let Some(at) = self.view.pointer {
            self.navigate(ui, &response, at);
            if self.tool != Tool::Select {
                ui.ctx().set_cursor_icon(egui::CursorIcon::Crosshair);
                if response.clicked() || response.drag_stopped_by(PointerButton::Primary) {
                    let is_large = |name: &str| {
                        self.mission()
                            .kinds
                            .iter()
                            .any(|kind| kind.name == name && kind.radius > 26.0)
                    };
                    let count = if matches!(&self.tool, Tool::Place { name, .. } if is_large(name))
                    {
                        1.0
                    } else {
                        5.0
                    };
                    self.work.place(
                        &layout,
                        &self.tool,
                        self.view.snapped(at, layout.origin(Kind::Block)),
                        count,
                    );
                    if !shift && matches!(self.tool, Tool::Place { .. }) {
                        self.tool = Tool::Select;
                    }
                }
            } else if response.drag_started_by(PointerButton::Primary) {
                self.grab(&layout, pressed_at.map_or(at, on_field), shift);
            } else if response.clicked() {
                self.click(
                    &layout,
                    at,
                    shift,
                    response.double_clicked() || response.triple_clicked(),
                );
            }
            self.drag(&layout, at, shift);
        }
        if !response.dragged() {
            self.release(&layout);
        }
    }

    fn navigate(&mut self, ui: &Ui, response: &egui::Response, at: Vec2) {
        let (wheel, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
        let (Rect { min, max }, zoom) = (self.view.focus, self.view.zoom());
        let width = max.x - min.x;
        let scale = (width * (-wheel.y * 0.004).exp() / pinch).clamp(200.0, 12_000.0) / width;
        let is_panning = response.dragged_by(PointerButton::Secondary)
            || response.dragged_by(PointerButton::Middle);
        let pan = if is_panning {
            point(response.drag_delta().to_pos2()) / zoom
        } else {
            Vec2::ZERO
        };
        self.view.focus = Rect {
            min: at + (min - at) * scale - pan,
            max: at + (max - at) * scale - pan,
        };
        if wheel.x != 0.0 && self.view.drag.is_none() {
            self.time = (self.time - wheel.x * 0.02).clamp(0.0, self.span());
        }
    }

    fn click(&mut self, layout: &Layout, at: Vec2, shift: bool, is_double: bool) {
        let picked = self.pick(layout, at).map(|picked| picked.0);
        if is_double
            && picked.is_none_or(|handle| {
                handle.point.is_none()
                    && self
                        .work
                        .document
                        .get(handle.id)
                        .is_some_and(|object| object.kind == Kind::Block)
            })
        {
            // The first click of the two has deselected it.
            if self.work.selection.is_empty() {
                self.work.selection = std::mem::take(&mut self.work.deselected);
            }
            return self.work.add_point(layout, at);
        }
        if !shift {
            self.work.deselected = std::mem::take(&mut self.work.selection);
        }
        if let Some(handle) = picked.filter(|handle| !self.work.selection.remove(handle)) {
            self.work.selection.insert(handle);
        }
    }

    fn grab(&mut self, layout: &Layout, from: Vec2, shift: bool) {
        let picked = self.pick(layout, from);
        if !shift && !picked.is_some_and(|picked| self.work.selection.contains(&picked.0)) {
            self.work.selection.clear();
        }
        self.is_running = false;
        self.view.drag = Some(picked.map_or(
            Drag::Box(Rect {
                min: from,
                max: from,
            }),
            |(handle, place, origin)| {
                self.work.selection.insert(handle);
                Drag::Move {
                    from,
                    grip: place - origin,
                    before: self.work.document.objects().clone(),
                    by: Vec2::ZERO,
                }
            },
        ));
    }

    fn drag(&mut self, layout: &Layout, at: Vec2, shift: bool) {
        let Some(mut drag) = self.view.drag.take() else {
            return;
        };
        match &mut drag {
            Drag::Box(area) => area.max = at,
            Drag::Move {
                from,
                grip,
                before,
                by,
            } => {
                let free = at - *from;
                let mut new = if self.view.snaps {
                    self.view.snapped(*grip + free, Vec2::ZERO) - *grip
                } else {
                    free.round()
                };
                if shift {
                    new = if free.x.abs() > free.y.abs() {
                        new.with_y(0.0)
                    } else {
                        new.with_x(0.0)
                    };
                }
                if std::mem::replace(by, new) != new && self.work.selection.len() <= MAX_LIVE {
                    self.work.document.restore(before);
                    self.work
                        .shift(&Layout::new(&self.work.document, layout.time), new);
                }
            }
        }
        self.view.drag = Some(drag);
    }

    fn release(&mut self, layout: &Layout) {
        let corners = match self.view.drag.take() {
            Some(Drag::Box(corners)) => corners,
            Some(Drag::Move { by, .. }) if self.work.selection.len() > MAX_LIVE => {
                return self.work.shift(layout, by);
            }
            _ => return,
        };
        let (area, before) = (
            Rect::EMPTY.including(corners.min).including(corners.max),
            self.work.selection.clone(),
        );
        layout.markers(&self.work.document, &before).for_each(
            |Marker {
                 handle, at: place, ..
             }| {
                self.work
                    .selection
                    .extend(area.contains(place).then_some(handle))
            },
        );
    }
}
