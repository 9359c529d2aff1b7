// Appended to a paint's shader, which defines `fn shade(input: Input) -> vec4f`. So are the files
// that it shares with the scene. All that those declare gets `beamline_` before its name.

struct Input {
    uv: vec2f,
    pixel: vec2f,
    size: vec2f,
    time: f32,
    values: array<f32, 8>,
}

@group(1) @binding(0) var beamline_first_taps: sampler;
@group(1) @binding(1) var beamline_first: texture_2d<f32>;
@group(3) @binding(0) var beamline_second_taps: sampler;
@group(3) @binding(1) var beamline_second: texture_2d<f32>;

var<private> beamline_pixel: Shaded;

fn sample(uv: vec2f) -> vec4f {
    let pixel = beamline_pixel;
    return texel_light(look_up(beamline_first, beamline_first_taps, uv, pixel.limits, pixel.filtering.xyz));
}

fn sample_second(uv: vec2f) -> vec4f {
    let anywhere = vec4f(vec2f(-1e30), vec2f(1e30));
    return texel_light(look_up(beamline_second, beamline_second_taps, uv, anywhere, beamline_pixel.second_filtering.xyz));
}

@fragment
fn beamline_paint(pixel: Shaded) -> @location(0) vec4f {
    beamline_pixel = pixel;
    let a = pixel.first_values;
    let b = pixel.last_values;
    let size = vec2f(textureDimensions(beamline_first));
    let values = array(a.x, a.y, a.z, a.w, b.x, b.y, b.z, b.w);
    let light = shade(Input(pixel.uv, pixel_at(pixel.position), size, params.time, values)) * pixel.tint;
    // This also turns NaN into 0. The most light is a backdrop's.
    let bounded = select(vec4f(0.0), min(light, vec4f(vec3f(256.0), 1.0)), light > vec4f(0.0));
    return to_space(dulled(bounded, pixel.filtering.w));
}
