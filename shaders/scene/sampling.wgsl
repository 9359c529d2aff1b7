// Reading a texture as beamline-draw's `sampling.rs` has worked out. A game's own shader has this too.

// The sharpness that stands for nearest texels.
const NEAREST = 65536.0;
// A place that is just between two texels goes to the second, whichever way it was rounded.
const TEXEL_TIE = 0.002;

// `filtering` is the sharpness across and down, then the level.
fn look_up(texels: texture_2d<f32>, taps: sampler, place: vec2f, limits: vec4f, filtering: vec3f) -> vec4f {
    var uv = min(max(place, limits.xy), limits.zw);
    if any(filtering.xy != vec2f(1.0)) {
        let size = vec2f(textureDimensions(texels));
        let at = uv * size - 0.5;
        let share = (fract(at) - 0.5 + TEXEL_TIE) * filtering.xy + 0.5 - TEXEL_TIE;
        uv = (floor(at) + saturate(share) + 0.5) / size;
    }
    return textureSampleLevel(texels, taps, uv, filtering.z);
}

// Of what is matte, only the light beyond white glows.
fn dulled(color: vec4f, matte: f32) -> vec4f {
    return vec4f(max(color.rgb - color.a * matte * params.glow_only, vec3f(0.0)), color.a);
}

// A pixel of a mesh with a texture.
struct Textured {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
    @location(1) @interpolate(linear) tint: vec4f,
    @location(2) @interpolate(flat) limits: vec4f,
    // The last is 1 if it is matte.
    @location(3) @interpolate(flat) filtering: vec4f,
}

// A pixel of a mesh that a game's shader colours. Its tint is linear.
struct Shaded {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
    @location(1) @interpolate(linear) tint: vec4f,
    @location(2) @interpolate(flat) limits: vec4f,
    @location(3) @interpolate(flat) filtering: vec4f,
    @location(4) @interpolate(flat) second_filtering: vec4f,
    @location(5) @interpolate(flat) first_values: vec4f,
    @location(6) @interpolate(flat) last_values: vec4f,
}
