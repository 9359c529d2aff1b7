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

// The most light that a backdrop can give.
const beamline_most_light = 256.0;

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
