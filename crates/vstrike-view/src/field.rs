//! The world of a run, from the farthest layer to the nearest.

use crate::art::INK;
use crate::moment::Moment;
use crate::{actors, ground, hud, particles, scenery, shots};
use beamline::{Canvas, Color, Rect, Stroke, Vec2, vec2};
use vstrike_rules::FIELD;

/// How far the hardest shake moves the camera.
const SHAKE: f32 = 13.0;
/// A margin no wider than this comes of rounding the window's size, and is not marked.
const LEAST_MARGIN: f32 = 2.0;

/// Draws the world of a run, filling the window.
pub fn draw_world(window: &mut Canvas, moment: &Moment) {
    let mut field = window.fitted(FIELD);
    draw_field(&mut field, moment);
    dim_margins(&mut field);
}

/// Draws the world of a run with its instruments and messages, filling the window.
pub fn draw_flight(window: &mut Canvas, moment: &Moment) {
    let mut field = window.fitted(FIELD);
    draw_setting(&mut field, moment);
    hud::draw_strip(&mut field);
    draw_action(&mut field, moment);
    dim_margins(&mut field);
    hud::draw(&mut field, moment);
}

/// Draws the world of a run on a canvas that is in the field's units.
pub fn draw_field(field: &mut Canvas, moment: &Moment) {
    draw_setting(field, moment);
    draw_action(field, moment);
}

/// The scenery, and all that is as terrain.
fn draw_setting(field: &mut Canvas, moment: &Moment) {
    puffin::profile_function!();
    field.set_look(moment.style.look);
    scenery::draw(field, moment);
    let mut shaken = field.translated(shake(moment));
    actors::draw_distant(&mut shaken, moment);
    actors::draw_solids(&mut shaken, moment);
    ground::draw(&mut shaken, moment);
}

fn draw_action(field: &mut Canvas, moment: &Moment) {
    puffin::profile_function!();
    let mut shaken = field.translated(shake(moment));
    particles::draw(&mut shaken, moment);
    shots::draw_friendly(&mut shaken, moment);
    actors::draw(&mut shaken, moment);
    // Last, so that nothing ever hides what can kill.
    shots::draw_hostile(&mut shaken, moment);
}

fn shake(moment: &Moment) -> Vec2 {
    let reach = if moment.is_flat {
        0.0
    } else {
        SHAKE * moment.style.shake
    };
    moment
        .world
        .blend(|world| world.effects.shake)
        .offset(reach)
}

/// In a window of another shape the scenery goes on, dimmed, beyond where the ship can fly.
fn dim_margins(canvas: &mut Canvas) {
    let Rect { min, max } = canvas.visible();
    let top_right = vec2(FIELD.x, 0.0);
    let bottom_left = vec2(0.0, FIELD.y);
    let mut dim = |min: Vec2, max: Vec2, edge: [Vec2; 2]| {
        let margin = Rect { min, max };
        if margin.size().min_element() > LEAST_MARGIN {
            canvas.fill_rect(margin, Color::BLACK.alpha(0.7));
            canvas.polyline(edge, Stroke::new(1.0, INK.alpha(0.05)));
        }
    };
    dim(min, max.with_x(0.0), [Vec2::ZERO, bottom_left]);
    dim(min.with_x(FIELD.x), max, [top_right, FIELD]);
    dim(min, max.with_y(0.0), [Vec2::ZERO, top_right]);
    dim(min.with_y(FIELD.y), max, [bottom_left, FIELD]);
}
