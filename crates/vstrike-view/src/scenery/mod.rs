//! What lies behind the field. It is always dimmer than anything that can be hit.

mod city;
mod deep;
mod drum;
mod halls;
mod layer;
mod mountains;
mod sheet;
mod sky;
mod space;

use crate::moment::Moment;
use beamline::{Backdrop, Canvas, Color, vec2};
use vstrike_rules::FIELD;
use vstrike_rules::level::Scenery;

pub(crate) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let level = &moment.mission.level;
    let clouds = [
        Color::hex(level.palette.haze).intensity(0.9),
        Color::hex(level.palette.terrain).intensity(0.045),
    ];
    let scroll = vec2(moment.camera * 0.02 / FIELD.y, 0.0);
    let backdrop = Backdrop::gradient(
        Color::hex(level.palette.sky),
        Color::hex(level.palette.horizon),
    )
    .with_clouds(clouds, scroll);
    canvas.set_backdrop(match (level.scenery, moment.style.shaders) {
        (Scenery::Deep, Some(shaders)) => backdrop.with_shader(shaders.deep),
        (Scenery::Star, Some(shaders)) => backdrop.with_shader(shaders.star),
        _ => backdrop,
    });
    let layers: &[fn(&mut Canvas, &Moment)] = match level.scenery {
        Scenery::Mountains => &[sky::stars, sky::planet, mountains::draw],
        Scenery::City => &[sky::stars, city::draw],
        Scenery::Grid => &[sheet::draw],
        Scenery::Fortress => &[halls::fortress],
        Scenery::Deep => &[deep::draw],
        Scenery::Belt => &[sky::stars, space::belt],
        Scenery::Cylinder => &[sky::stars, drum::draw],
        Scenery::Fleet => &[sky::stars, space::fleet],
        Scenery::Tunnel => &[halls::tunnel],
        Scenery::Star => &[sky::stars, space::flares],
    };
    layers.iter().for_each(|layer| layer(canvas, moment));
}
