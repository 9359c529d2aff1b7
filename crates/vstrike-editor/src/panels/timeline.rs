//! The whole level at a glance, and the playhead. From the top: a ruler, a map of the level, and a
//! plot of what the autopilot met.

use super::colors::{ALARM, color};
use super::transport;
use crate::model::{Kind, Layout, Object};
use crate::state::State;
use crate::tint::tint;
use crate::trial::Findings;
use beamline::egui::{
    Align2, Color32, FontId, Mesh, Painter, Pos2, Rect, Sense, Stroke, Ui, pos2, vec2,
};
use std::collections::HashSet;
use vstrike_rules::{DT, FIELD};

const RULER_HEIGHT: f32 = 16.0;
const MAP_HEIGHT: f32 = 62.0;
const PLOT_HEIGHT: f32 = 26.0;
const FONT: FontId = FontId::proportional(11.0);
const HIGHLIGHT: u32 = 0xffd860;

/// The ruler's marks are the least of these numbers of seconds apart that leaves room for a label.
const RULER_STEPS: [usize; 4] = [5, 10, 30, 60];
const LONGEST_RULER_STEP: usize = 300;
const LABEL_WIDTH: f32 = 55.0;
/// In points: how near an object's mark a click must be, the size of a cell of the map in which
/// only one mark is drawn, and the least step of the terrain's line.
const CLICK_REACH: f32 = 5.0;
const CELL_SIZE: f32 = 6.0;
const LEAST_STEP: f32 = 2.0;

/// A band of the timeline.
#[derive(Clone, Copy)]
struct Strip<'a> {
    painter: &'a Painter,
    area: Rect,
    /// Points in a second.
    scale: f32,
}

impl Strip<'_> {
    fn x(self, seconds: f32) -> f32 {
        self.area.left() + seconds * self.scale
    }

    /// A part of it, so far from its top.
    fn band(self, top: f32, height: f32) -> Self {
        let corner = self.area.min + vec2(0.0, top);
        let area = Rect::from_min_size(corner, vec2(self.area.width(), height));
        Self { area, ..self }
    }
}

pub(super) fn show(state: &mut State, ui: &mut Ui) {
    ui.add_space(3.0);
    ui.horizontal(|ui| transport::show(state, ui));
    let height = RULER_HEIGHT + MAP_HEIGHT + PLOT_HEIGHT;
    let size = vec2(ui.available_width(), height);
    let (area, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    let pointer = response.interact_pointer_pos();
    let click = pointer.filter(|_| response.clicked());
    let span = state.span();
    let whole = Strip {
        painter: &ui.painter_at(area),
        area,
        scale: area.width().max(1.0) / span,
    };
    let map = whole.band(RULER_HEIGHT, MAP_HEIGHT);
    let plot = whole.band(RULER_HEIGHT + MAP_HEIGHT, PLOT_HEIGHT);

    draw_ruler(whole, span);
    let clicked = draw_map(map, state, click).cloned();
    if let Some(trial) = &state.trial {
        draw_findings(plot, &trial.findings());
    }
    draw_playhead(whole, map, state);

    if let Some(object) = clicked {
        state.go_to(&object);
    } else if let Some(pointer) = pointer {
        state.time = ((pointer.x - area.left()) / whole.scale).clamp(0.0, span);
        state.is_running = false;
    }
}

fn draw_ruler(strip: Strip, span: f32) {
    let Strip { painter, area, .. } = strip;
    painter.rect_filled(area, 2.0, color(0x080a12));
    let has_room = |step: &usize| *step as f32 * strip.scale > LABEL_WIDTH;
    let step = RULER_STEPS.into_iter().find(has_room);
    for second in (0..span as u32).step_by(step.unwrap_or(LONGEST_RULER_STEP)) {
        let x = strip.x(second as f32);
        painter.vline(x, area.y_range(), Stroke::new(1.0, color(0x1c2030)));
        let label = format!("{}:{:02}", second / 60, second % 60);
        let corner = pos2(x + 3.0, area.top());
        painter.text(corner, Align2::LEFT_TOP, label, FONT, Color32::GRAY);
    }
}

/// Also shades what lies beyond the level's end, and the part of the map that is on the field.
fn draw_playhead(whole: Strip, map: Strip, state: &State) {
    let Strip { painter, area, .. } = whole;
    let end = whole.x(state.mission().level.length as f32 * DT);
    painter.rect_filled(area.with_min_x(end), 0.0, Color32::from_white_alpha(3));

    let now = whole.x(state.time);
    let left_edge = whole.x(state.layout().time_at(0.0));
    let on_field = Rect::from_x_y_ranges(left_edge..=now, map.area.y_range());
    painter.rect_filled(on_field, 0.0, Color32::from_white_alpha(6));
    painter.vline(now, area.y_range(), Stroke::new(2.0, color(HIGHLIGHT)));
}

/// Draws the terrain and the objects, each at the time when it reaches the field. Gives the one at
/// `click`.
fn draw_map<'a>(strip: Strip, state: &'a State, click: Option<Pos2>) -> Option<&'a Object> {
    let layout = Layout::new(&state.work.document, 0.0);
    let place = |at: beamline::Vec2| {
        let depth = strip.area.height() * (at.y / FIELD.y).clamp(0.0, 1.0);
        pos2(strip.x(layout.time_at(at.x)), strip.area.top() + depth)
    };
    let ground = color(state.mission().level.palette.terrain).gamma_multiply(0.7);
    let room_for_marks = strip.area.shrink2(vec2(3.0, 0.0));
    // However many objects there are, each small cell of the map is drawn once.
    let mut drawn_cells = HashSet::new();
    let mut clicked = None;
    for object in state.work.document.iter() {
        if object.kind == Kind::Terrain {
            for key in object.kind.lists() {
                let mut line: Vec<_> = object.points(key).iter().copied().map(place).collect();
                line.dedup_by(|a, b| a.distance(*b) < LEAST_STEP);
                strip.painter.line(line, Stroke::new(1.0, ground));
            }
        }
        let Some(anchor) = layout.anchor(object) else {
            continue;
        };
        let at = room_for_marks.clamp(place(anchor));
        if click.is_some_and(|click| click.distance(at) < CLICK_REACH) {
            clicked = Some(object);
        }
        let is_selected = state.work.is_selected_whole(object);
        let cell = at / CELL_SIZE;
        if drawn_cells.insert((cell.x as i32, cell.y as i32, is_selected)) {
            draw_mark(strip, object.kind, at, is_selected);
        }
    }
    clicked
}

fn draw_mark(strip: Strip, kind: Kind, at: Pos2, is_selected: bool) {
    let size = match kind {
        Kind::Checkpoint | Kind::Pace | Kind::Boss => vec2(2.0, MAP_HEIGHT * 2.0),
        _ => vec2(4.0, 4.0),
    };
    let mut mark = Rect::from_center_size(at, size);
    let mut fill = color(tint(kind)).gamma_multiply(0.8);
    if is_selected {
        mark = mark.expand(1.0);
        fill = Color32::WHITE;
    }
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(mark.intersect(strip.area), fill);
    strip.painter.add(mesh);
}

fn draw_findings(strip: Strip, findings: &Findings) {
    let Strip { painter, area, .. } = strip;
    let most = findings.bullets.iter().copied().max().unwrap_or(0).max(1);
    for (second, &bullets) in findings.bullets.iter().enumerate() {
        if bullets > 0 {
            let foot = pos2(strip.x(second as f32), area.bottom());
            let height = area.height() * bullets as f32 / most as f32;
            let bar = Rect::from_two_pos(foot, foot + vec2(strip.scale, -height));
            painter.rect_filled(bar, 0.0, color(0x3868a8));
        }
    }

    let place = |tick: u32| pos2(strip.x(tick as f32 * DT), area.center().y);
    for &tick in &findings.hits {
        painter.circle_filled(place(tick), 2.5, color(HIGHLIGHT));
    }
    for &tick in &findings.deaths {
        painter.circle_filled(place(tick), 5.0, ALARM);
    }

    let legend = format!("bars: bullets, up to {most}    small dots: hits    large: deaths");
    let end = area.right_center() - vec2(4.0, 0.0);
    painter.text(end, Align2::RIGHT_CENTER, legend, FONT, Color32::LIGHT_GRAY);
}
