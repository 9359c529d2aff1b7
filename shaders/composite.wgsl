// The one full-size pass: the scene and the soft light around it become the picture.

// A third of a code either way hides the bands in dark gradients, and leaves exact colours exact.
const DITHER = 0.65 / 255.0;
// The steps of the R2 sequence, which spreads it evenly over neighbouring pixels.
const DITHER_STEPS = vec2f(0.7548777, 0.5698403);
// How far the corners are drawn in at a curvature of 1, and the range of the grain at a noise of 1.
const FULL_CURVATURE = 0.22;
const FULL_GRAIN = 0.12;
// What the grain's hash is made with.
const GRAIN_X = 0x6c8e9cf5u;
const GRAIN_Y = 0x3d4d51cbu;
const GRAIN_SEED = 0x9e3779b9u;
const GRAIN_MIX = 0x58f38dedu;
const TAU = 6.2831853;

struct CompositeParams {
    // The square roots of the backdrop's gradient, which is added here so that shapes hide it
    // exactly.
    top: vec4f,
    bottom: vec4f,
    phosphor: vec4f,
    vignette: f32,
    curvature: f32,
    scanlines: f32,
    // Scan lines to a pixel.
    line_density: f32,
    noise: f32,
    seed: u32,
    afterimage: f32,
    // 1 where the target encodes sRGB by itself.
    is_srgb: u32,
}

var<immediate> params: CompositeParams;
@group(0) @binding(0) var linear: sampler;
@group(0) @binding(1) var scene: texture_2d<f32>;
@group(0) @binding(2) var soft_light: texture_2d<f32>;
@group(0) @binding(3) var afterimage: texture_2d<f32>;

// What varies evenly over the picture is worked out for the corners alone.
struct Pixel {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
    // Scaled so that the fourth power of its length is the light that the vignette takes.
    @location(1) @interpolate(linear) off_center: vec2f,
}

@vertex
fn screen_vertex(@builtin(vertex_index) index: u32) -> Pixel {
    let screen = whole_screen(index);
    let off_center = (screen.uv - 0.5) * sqrt(sqrt(4.0 * params.vignette));
    return Pixel(screen.position, screen.uv, off_center);
}

// `uv` is where the shapes and the soft light were read.
fn lit(shapes: vec4f, soft: vec3f, uv: vec2f, pixel: Pixel) -> vec3f {
    let corner = dot(pixel.off_center, pixel.off_center);
    let root_of_sky = mix(params.top.rgb, params.bottom.rgb, uv.y);
    let sky = root_of_sky * root_of_sky;
    return (shapes.rgb + sky * (1.0 - shapes.a) + soft) * (1.0 - corner * corner);
}

fn encoded(light: vec3f, position: vec2f) -> vec3f {
    return encode_srgb(burn(light)) + (fract(dot(position, DITHER_STEPS)) - 0.5) * DITHER;
}

fn stored(code: vec3f) -> vec4f {
    if params.is_srgb != 0u {
        return vec4f(decode_srgb(saturate(code)), 1.0);
    }
    return vec4f(code, 1.0);
}

// The usual look, which needs nothing of a picture tube.
@fragment
fn glow(pixel: Pixel) -> @location(0) vec4f {
    let soft = textureSample(soft_light, linear, pixel.uv).rgb;
    let shapes = textureLoad(scene, vec2i(pixel.position.xy), 0);
    return stored(encoded(lit(shapes, soft, pixel.uv, pixel), pixel.position.xy));
}

// A new number from 0 to 1 for each pixel and each seed.
fn speck(position: vec2f) -> f32 {
    let at = vec2u(position);
    var hash = at.x * GRAIN_X + at.y * GRAIN_Y + params.seed * GRAIN_SEED;
    hash = (hash ^ (hash >> 15u)) * GRAIN_MIX;
    return f32(hash >> 16u) / 65535.0;
}

// Every effect of a picture tube.
@fragment
fn tube(pixel: Pixel) -> @location(0) vec4f {
    let flat = pixel.uv - 0.5;
    // The middle of each side stays in place, and the corners are drawn in.
    let uv = 0.5 + flat * (1.0 + params.curvature * FULL_CURVATURE * flat.yx * flat.yx);
    let fresh = textureSample(scene, linear, uv);
    let lingering = textureSample(afterimage, linear, uv).rgb * params.afterimage;
    let shapes = vec4f(max(fresh.rgb, lingering), fresh.a);
    let soft = textureSample(soft_light, linear, uv).rgb;
    var light = on_phosphor(lit(shapes, soft, uv, pixel), params.phosphor);

    let inset = (0.5 - abs(uv - 0.5)) * vec2f(textureDimensions(scene));
    let from_edge = min(inset.x, inset.y);
    light *= saturate(from_edge + 0.5);
    // Scan lines follow the pixel rows, since curved ones would beat against them. A bright beam is
    // wider, and fills its gaps.
    let gap = 0.5 + 0.5 * cos((pixel.position.y - 0.5) * params.line_density * TAU);
    light *= 1.0 - params.scanlines * gap / (1.0 + brightest(light));

    let grain = (speck(pixel.position.xy) - 0.5) * params.noise * FULL_GRAIN;
    return stored(encoded(light, pixel.position.xy) + grain * saturate(from_edge));
}

// For a scene that was blended as sRGB values, but could not be drawn straight to its target.
@fragment
fn unchanged(pixel: Pixel) -> @location(0) vec4f {
    return stored(textureLoad(scene, vec2i(pixel.position.xy), 0).rgb);
}
