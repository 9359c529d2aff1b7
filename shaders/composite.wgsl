// The one full-size pass: the scene and the soft light around it become the picture.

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
    seed: f32,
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
    @location(2) @interpolate(linear) root_of_sky: vec3f,
}

@vertex
fn screen_vertex(@builtin(vertex_index) index: u32) -> Pixel {
    let screen = whole_screen(index);
    let off_center = (screen.uv - 0.5) * sqrt(sqrt(4.0 * params.vignette));
    return Pixel(screen.position, screen.uv, off_center, mix(params.top.rgb, params.bottom.rgb, screen.uv.y));
}

fn lit(shapes: vec4f, soft: vec3f, pixel: Pixel) -> vec3f {
    let corner = dot(pixel.off_center, pixel.off_center);
    return (shapes.rgb + pixel.root_of_sky * pixel.root_of_sky * (1.0 - shapes.a) + soft) * (1.0 - corner * corner);
}

// A third of a code of dither hides the bands in dark gradients, and leaves exact colours exact.
fn encoded(light: vec3f, pixel: vec2f) -> vec3f {
    return encode_srgb(burn(light)) + (fract(dot(pixel, vec2f(0.7548777, 0.5698403))) - 0.5) * (0.65 / 255.0);
}

fn stored(code: vec3f) -> vec4f {
    return vec4f(select(code, decode_srgb(saturate(code)), params.is_srgb != 0u), 1.0);
}

fn usual(screen: Pixel) -> vec3f {
    let soft = textureSample(soft_light, linear, screen.uv).rgb;
    return encoded(lit(textureLoad(scene, vec2i(screen.position.xy), 0), soft, screen), screen.position.xy);
}

// The usual case, which has a pipeline of its own for each kind of target because every instruction
// here counts.
@fragment
fn glow_to_unorm(screen: Pixel) -> @location(0) vec4f {
    return vec4f(usual(screen), 1.0);
}

@fragment
fn glow_to_srgb(screen: Pixel) -> @location(0) vec4f {
    return stored(usual(screen));
}

// Every effect of a picture tube.
@fragment
fn tube(screen: Pixel) -> @location(0) vec4f {
    let flat = screen.uv - 0.5;
    // The middle of each side stays in place, and the corners are drawn in.
    let uv = 0.5 + flat * (1.0 + params.curvature * 0.22 * flat.yx * flat.yx);
    var shapes = textureSample(scene, linear, uv);
    shapes = vec4f(max(shapes.rgb, textureSample(afterimage, linear, uv).rgb * params.afterimage), shapes.a);
    var light = on_phosphor(lit(shapes, textureSample(soft_light, linear, uv).rgb, screen), params.phosphor);

    let size = vec2f(textureDimensions(scene));
    let inset = (0.5 - abs(uv - 0.5)) * size;
    light *= saturate(min(inset.x, inset.y) + 0.5);
    // They follow the pixel rows, since curved ones would beat against them. A bright beam is
    // wider, and fills its gaps.
    let gap = 0.5 + 0.5 * cos((screen.position.y - 0.5) * params.line_density * 6.2831853);
    light *= 1.0 - params.scanlines * gap / (1.0 + brightest(light));

    var hash = u32(screen.position.x) * 0x6c8e9cf5u + u32(screen.position.y) * 0x3d4d51cbu + u32(params.seed) * 0x9e3779b9u;
    hash = (hash ^ (hash >> 15u)) * 0x58f38dedu;
    let grain = (f32(hash >> 16u) / 65535.0 - 0.5) * params.noise * 0.12;
    return stored(encoded(light, screen.position.xy) + grain * saturate(min(inset.x, inset.y)));
}

// For a scene that was blended as sRGB values, but could not be drawn straight to its target.
@fragment
fn unchanged(screen: Pixel) -> @location(0) vec4f {
    return stored(textureLoad(scene, vec2i(screen.position.xy), 0).rgb);
}
