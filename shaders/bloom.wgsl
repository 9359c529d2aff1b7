// Bloom: the scene is shrunk through a chain of ever smaller images, which are then spread back up
// and summed.

struct BloomParams {
    // How far the taps lie from the centre, in texture coordinates.
    reach: vec2f,
    // How far the whole image is moved, likewise.
    shift: vec2f,
    gain: f32,
    strength: f32,
}

var<immediate> params: BloomParams;
@group(0) @binding(0) var linear: sampler;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var inner_glow: texture_2d<f32>;
@group(0) @binding(3) var backdrop: texture_2d<f32>;

@vertex
fn screen_vertex(@builtin(vertex_index) index: u32) -> Screen {
    let screen = whole_screen(index);
    return Screen(screen.position, screen.uv + params.shift);
}

fn tap(uv: vec2f, direction: vec2f) -> vec4f {
    return textureSample(source, linear, uv + direction * params.reach);
}

@fragment
fn one_tap(screen: Screen) -> @location(0) vec4f {
    return textureSample(source, linear, screen.uv);
}

// The mean of four bilinear taps.
@fragment
fn resample(screen: Screen) -> @location(0) vec4f {
    let sum = tap(screen.uv, vec2f(-1.0, -1.0)) + tap(screen.uv, vec2f(1.0, -1.0))
        + tap(screen.uv, vec2f(-1.0, 1.0)) + tap(screen.uv, vec2f(1.0, 1.0));
    return sum * (0.25 * params.gain);
}

// All the soft light in one image, so that the full-size pass needs one lookup for it: the glow,
// its halos, and the backdrop wherever the scene leaves it open.
@fragment
fn gather(screen: Screen) -> @location(0) vec4f {
    let at = vec2i(screen.position.xy);
    let inner = textureLoad(inner_glow, at, 0);
    let halos = textureSample(source, linear, screen.uv).rgb * params.gain;
    let behind = textureSample(backdrop, linear, screen.uv).rgb;
    return vec4f((inner.rgb + halos) * params.strength + behind * (1.0 - inner.a), 1.0);
}

// The scene as it is, to be blended into its afterimage.
@fragment
fn copy(screen: Screen) -> @location(0) vec4f {
    return textureLoad(source, vec2i(screen.position.xy), 0);
}
