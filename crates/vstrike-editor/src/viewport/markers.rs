//! Draws the level, and over it the things that only the editor shows.

use crate::model::Tool;
use crate::model::{Kind, Object};
use crate::model::{Layout, Marker, points, touches};
use crate::state::State;
use crate::state::{Drag, GRID, MAX_LIVE};
use crate::tint::tint;
use beamline::{Affine2, Align, Canvas, Color, Frame, Look, Rect, Stroke, Text, Vec2, vec2};
use vstrike_rules::{FIELD, Path};
use vstrike_view::{Moment, Style, draw_field};

/// With more markers than this in view, they are plain dots.
const CROWD: usize = 120;

pub(crate) fn draw(editor: &State, window: &mut Canvas, frame: &Frame, style: &Style) {
    let (view, layout) = (&editor.view, editor.layout());
    let mut points = window.transformed(Affine2::from_scale(Vec2::splat(view.density)));
    points.clip_rect(view.area, |points| {
        let mut field = points.transformed(view.transform());
        if let Some(run) = &editor.preview.run {
            draw_field(
                &mut field,
                &Moment::new(run, 1.0, frame.quality, style).flattened(),
            );
        }
        field.rect(
            Rect::new(Vec2::ZERO, FIELD),
            Stroke::pixels(1.0, Color::WHITE.alpha(0.25)),
        );
        if view.snaps {
            grid(&mut field, &layout, view.zoom());
        }
        for object in editor
            .work
            .document
            .objects()
            .iter()
            .filter(|object| !object.kind.lists().is_empty())
        {
            // The game draws the terrain, unless it is behind or cannot.
            let is_stale = !editor.preview.is_current && view.drag.is_some()
                || !editor.preview.problems.is_empty();
            if object.kind == Kind::Terrain && is_stale
                || touches(&editor.work.selection, object.id)
            {
                outline(&mut field.translated(layout.origin(object.kind)), object);
            }
        }
        handles(editor, &mut field, &layout);
        if let Some(Drag::Box(area)) = view.drag {
            field.polygon(area.corners(), Stroke::pixels(1.0, Color::WHITE));
        }
        if let (Tool::Place { name, .. }, Some(at)) = (&editor.tool, view.pointer) {
            let shapes = editor
                .mission()
                .kinds
                .iter()
                .filter(|kind| kind.name == *name);
            shapes.for_each(|kind| {
                field.polygon(
                    kind.shape.body.iter().map(|corner| at - corner),
                    Stroke::pixels(1.5, Color::WHITE.alpha(0.6)),
                )
            });
        }
    });
    // Bloom would smear the panels' text.
    let mut look = Look::CLEAN;
    look.halo = 1.0;
    window.set_look(look);
}

fn grid(field: &mut Canvas, layout: &Layout, zoom: f32) {
    let (seen, step) = (
        field.visible(),
        if zoom * GRID < 8.0 { GRID * 5.0 } else { GRID },
    );
    let line = Stroke::pixels(1.0, Color::WHITE.alpha(0.02));
    let marks = |from: f32, to: f32| {
        ((from / step) as i32..=(to / step) as i32)
            .take(600)
            .map(|index| index as f32 * step)
    };
    for x in marks(seen.min.x + layout.camera, seen.max.x + layout.camera) {
        field.line(
            vec2(x - layout.camera, 0.0),
            vec2(x - layout.camera, FIELD.y),
            line,
        );
    }
    marks(0.0, FIELD.y).for_each(|y| field.line(seen.min.with_y(y), seen.max.with_y(y), line));
}

fn outline(canvas: &mut Canvas, object: &Object) {
    let stroke = Stroke::pixels(1.2, Color::hex(tint(object.kind)).alpha(0.8));
    for list in object.kind.lists().iter().map(|key| points(object, key)) {
        match (
            object.kind,
            Path::through(
                &list[..if object.kind == Kind::Wave {
                    list.len()
                } else {
                    0
                }],
            ),
        ) {
            (_, Some(path)) => {
                let along =
                    |step: u32, steps: u32| path.at(path.length() * step as f32 / steps as f32);
                canvas.polyline((0..=96).map(|step| along(step, 96).0), stroke);
                for (at, ahead) in (1..6).map(|step| along(step, 6)) {
                    canvas.polyline(
                        [
                            at - ahead * 14.0 + ahead.perp() * 9.0,
                            at,
                            at - ahead * 14.0 - ahead.perp() * 9.0,
                        ],
                        stroke,
                    );
                }
            }
            (Kind::Block, _) => canvas.polygon(list, stroke),
            _ => canvas.polyline(list, stroke),
        }
    }
}

fn handles(editor: &State, field: &mut Canvas, layout: &Layout) {
    let (seen, unit, selection) = (
        field.visible(),
        1.0 / editor.view.zoom(),
        &editor.work.selection,
    );
    let markers = || layout.markers(&editor.work.document, selection);
    let count = markers()
        .filter(|it| it.handle.is_whole() && seen.contains(it.at))
        .count();
    markers().for_each(|Marker { object, handle, at }| {
        let is_selected = selection.contains(&handle);
        let at = match editor.view.drag {
            Some(Drag::Move { by, .. }) if is_selected && selection.len() > MAX_LIVE => at + by,
            _ => at,
        };
        if !seen.contains(at) {
            return;
        }
        let color = if is_selected {
            Color::WHITE
        } else {
            Color::hex(tint(object.kind)).intensity(0.8)
        };
        if handle.point.is_some() || count > CROWD {
            return field.dot(
                at,
                Stroke::new(unit * if is_selected { 9.0 } else { 6.0 }, color),
            );
        }
        field.dot(at, Stroke::new(unit * 18.0, Color::BLACK.alpha(0.7)));
        field.circle(
            at,
            unit * 9.0,
            Stroke::new(unit * if is_selected { 2.4 } else { 1.3 }, color),
        );
        let letter = if object.kind == Kind::Emplacement {
            'F'
        } else {
            object
                .kind
                .name()
                .chars()
                .next()
                .unwrap_or_default()
                .to_ascii_uppercase()
        };
        let text = Text::new(unit * 7.5, color)
            .weight(unit * 1.1)
            .aligned(Align::Center);
        field.text(letter, at - Vec2::Y * unit * 3.7, text);
        let name = object
            .string("enemy")
            .or(object.string("bonus"))
            .unwrap_or(object.kind.name());
        let times = object
            .number("count")
            .map_or(String::new(), |count| format!("{count} "));
        field.text(
            format_args!("{times}{name}"),
            at + Vec2::Y * unit * 14.0,
            text,
        );
    });
}
