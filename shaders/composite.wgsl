// The one full-size pass: backdrop, scene and glow become the picture.

struct CompositeParams {
    bloom: f32,
    vignette: f32,
}

// How much of the light that a channel cannot show spills into the others, as in an overdriven phosphor.
const BURN = 0.22;

var<immediate> params: CompositeParams;
@group(0) @binding(0) var linear: sampler;
@group(0) @binding(1) var scene: texture_2d<f32>;
@group(0) @binding(2) var glow: texture_2d<f32>;
@group(0) @binding(3) var backdrop: texture_2d<f32>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Screen {
    return whole_screen(index);
}

// The finished pixel, encoded as sRGB.
fn picture(screen: Screen) -> vec4f {
    let shapes = textureLoad(scene, vec2i(screen.position.xy), 0);
    var light = shapes.rgb + textureSampleLevel(backdrop, linear, screen.uv, 0.0).rgb * (1.0 - shapes.a)
        + textureSampleLevel(glow, linear, screen.uv, 0.0).rgb * params.bloom;

    let off_centre = screen.uv - 0.5;
    let corner = 2.0 * dot(off_centre, off_centre);
    light *= 1.0 - params.vignette * corner * corner;
    light = saturate(light + BURN * max(max(light.r, max(light.g, light.b)) - 1.0, 0.0));

    // Under half a code of dither hides the bands in dark gradients, and leaves exact colours exact.
    let noise = fract(dot(screen.position.xy, vec2f(0.7548777, 0.5698403))) - 0.5;
    return vec4f(saturate(encode_srgb(light) + noise * (0.96 / 255.0)), 1.0);
}

@fragment
fn to_unorm(screen: Screen) -> @location(0) vec4f {
    return picture(screen);
}

// For a target that encodes by itself.
@fragment
fn to_srgb(screen: Screen) -> @location(0) vec4f {
    return vec4f(decode_srgb(picture(screen).rgb), 1.0);
}
