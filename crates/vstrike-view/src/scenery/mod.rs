//! What lies behind the field. It is always dimmer than anything that can be hit.
//!
//! Nothing here has state. A layer slides by at its `parallax`, a share of the camera's speed, and
//! each thing in it takes its shape from random numbers that depend only on the layer's seed and
//! the thing's place. So the order in which those numbers are drawn is part of the picture.

mod belt;
mod city;
mod clockwork;
mod comb;
mod deep;
mod drum;
mod dunes;
mod flares;
mod fleet;
mod fortress;
mod ice;
mod layer;
mod mountains;
mod planet;
mod sheet;
mod stars;
mod tunnel;
mod vortex;
mod wrecks;

use crate::moment::Moment;
use beamline::{Backdrop, Canvas, Color, vec2};
use vstrike_rules::FIELD;
use vstrike_rules::level::Scenery;

const CLOUD_PARALLAX: f32 = 0.02;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    canvas.set_backdrop(backdrop(moment));
    let layers: &[fn(&mut Canvas, &Moment)] = match moment.mission.level.scenery {
        Scenery::Mountains => &[stars::draw, planet::draw, mountains::draw],
        Scenery::City => &[stars::draw, city::draw],
        Scenery::Grid => &[sheet::draw],
        Scenery::Fortress => &[fortress::draw],
        Scenery::Deep => &[deep::draw],
        Scenery::Belt => &[stars::draw, belt::draw],
        Scenery::Cylinder => &[stars::draw, drum::draw],
        Scenery::Fleet => &[stars::draw, fleet::draw],
        Scenery::Tunnel => &[tunnel::draw],
        Scenery::Star => &[stars::draw, flares::draw],
        Scenery::Dunes => &[dunes::draw],
        Scenery::Ice => &[ice::draw],
        Scenery::Wrecks => &[stars::draw, wrecks::draw],
        Scenery::Comb => &[comb::draw],
        Scenery::Vortex => &[vortex::draw],
        Scenery::Clockwork => &[clockwork::draw],
    };
    for draw_layer in layers {
        draw_layer(canvas, moment);
    }
}

fn backdrop(moment: &Moment) -> Backdrop {
    let level = &moment.mission.level;
    let palette = &level.palette;
    let clouds = [
        Color::hex(palette.haze).intensity(0.9),
        Color::hex(palette.terrain).intensity(0.045),
    ];
    let scroll = vec2(moment.camera * CLOUD_PARALLAX / FIELD.y, 0.0);
    let backdrop = Backdrop::gradient(Color::hex(palette.sky), Color::hex(palette.horizon))
        .with_clouds(clouds, scroll);
    match (level.scenery, moment.style.shaders) {
        (Scenery::Deep, Some(shaders)) => backdrop.with_shader(shaders.deep),
        (Scenery::Star, Some(shaders)) => backdrop.with_shader(shaders.star),
        _ => backdrop,
    }
}
