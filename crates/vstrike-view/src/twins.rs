//! The backdrop shaders of `assets/backdrops` again, line by line, for the CPU renderer. A picture
//! test keeps each pair alike.

use beamline::{BackdropInput, Vec2, Vec3, vec2};

fn noise(at: Vec2) -> Vec2 {
    BackdropInput::noise(at)
}

fn gradient(uv: Vec2, input: &BackdropInput) -> Vec3 {
    let root = input
        .top
        .map(f32::sqrt)
        .lerp(input.bottom.map(f32::sqrt), uv.y);
    (root * root).truncate()
}

/// Water: shafts of light from the surface, and silt drifting through them.
pub(crate) fn deep(uv: Vec2, input: &BackdropInput) -> Vec3 {
    let at = (uv - 0.5) * vec2(input.aspect, 1.0) + input.scroll;
    let slant = at.x + uv.y * 0.35;
    let broad = noise(vec2(slant * 6.0, input.time * 0.22)).x;
    let shafts = broad * noise(vec2(slant * 15.0, input.time * 0.4)).y;
    let drift = noise(at * 6.0 - input.time * 0.08) * 0.7;
    let silt = noise(at * 3.0 + drift + input.scroll * 3.0).x;
    let height = 1.0 - uv.y;
    let light = shafts * shafts * height * height * 0.75 + silt * silt * 0.035;
    gradient(uv, input) + input.far_cloud.truncate() * light
}

/// The edge of a star: a boiling surface, and streamers rising from it.
pub(crate) fn star(uv: Vec2, input: &BackdropInput) -> Vec3 {
    let at = (uv - vec2(0.5, 2.75)) * vec2(input.aspect, 1.0);
    let height = at.length() - 2.0;
    // The star's middle is always below, so half of `atan2` will do.
    let around = (at.x / -at.y).atan() * 2.0 + input.scroll.x;
    let bend = noise(vec2(around * 5.0, height * 4.0 - input.time * 0.15));
    let corona = || {
        let place = vec2(
            around * 16.0 + bend.x * 2.5,
            height * 3.0 - input.time * 0.3,
        );
        (-height.max(0.0) * (15.0 - 10.0 * noise(place).x)).exp() * 0.2
    };
    let surface = || {
        let cells = noise(vec2(around * 34.0, height * 50.0) + bend * 3.0 + input.time * 0.1).y;
        0.1 + 0.14 * cells + 0.25 * (height.min(0.0) * 40.0).exp()
    };
    // Nearly every place has only one of the two.
    let light = match (height + 0.006) / 0.012 {
        ..=0.0 => surface(),
        1.0.. => corona(),
        share => {
            let share = share * share * (3.0 - 2.0 * share);
            surface() * (1.0 - share) + corona() * share
        }
    };
    gradient(uv, input) + input.far_cloud.truncate() * light
}
