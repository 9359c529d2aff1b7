// Appended to a backdrop, which defines `fn backdrop(uv: vec2f, input: Input) -> vec3f`. Any other
// name declared here could clash with a game's own, so new ones start with `beamline_`.

struct Input {
    top: vec4f,
    bottom: vec4f,
    far_cloud: vec4f,
    near_cloud: vec4f,
    scroll: vec2f,
    aspect: f32,
    time: f32,
}

var<immediate> beamline_input: Input;

// What a lattice point's hash is made with, and the most light that a backdrop can give.
const beamline_hash_x = 0x6c8e9cf5u;
const beamline_hash_y = 0x3d4d51cbu;
const beamline_hash_mix = 0x58f38dedu;
const beamline_most_light = 256.0;

// Two independent smooth noises from 0 to 1. The hash is of integers, so every GPU draws the same
// sky.
fn noise(at: vec2f) -> vec2f {
    let cell = bitcast<vec2u>(vec2i(floor(at)));
    // The cell's four corners at once.
    let corners_x = cell.x + vec4u(0u, 1u, 0u, 1u);
    let corners_y = cell.y + vec4u(0u, 0u, 1u, 1u);
    var hash = corners_x * beamline_hash_x + corners_y * beamline_hash_y;
    hash = (hash ^ (hash >> vec4u(15u))) * beamline_hash_mix;
    hash ^= hash >> vec4u(13u);
    let within = fract(at);
    let ease = within * within * (3.0 - 2.0 * within);
    let weight_x = vec4f(1.0 - ease.x, ease.x, 1.0 - ease.x, ease.x);
    let weight = weight_x * vec4f(vec2f(1.0 - ease.y), vec2f(ease.y));
    let first = vec4f(vec4i(hash >> vec4u(16u)));
    let second = vec4f(vec4i(hash & vec4u(0xffffu)));
    return vec2f(dot(first, weight), dot(second, weight)) / 65535.0;
}

struct BeamlineScreen {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
}

@vertex
fn beamline_vertex(@builtin(vertex_index) index: u32) -> BeamlineScreen {
    let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
    return BeamlineScreen(vec4f(uv * 2.0 - 1.0, 0.0, 1.0), uv);
}

@fragment
fn beamline_fragment(screen: BeamlineScreen) -> @location(0) vec4f {
    let light = backdrop(screen.uv, beamline_input);
    // This also turns NaN into 0.
    return vec4f(select(vec3f(0.0), min(light, vec3f(beamline_most_light)), light > vec3f(0.0)), 1.0);
}
