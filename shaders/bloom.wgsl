// Bloom: the scene is shrunk through a chain of ever smaller images, which are then spread back up and summed.

struct BloomParams {
    // How far the taps lie from the centre, in texture coordinates.
    reach: vec2f,
    gain: f32,
}

var<immediate> params: BloomParams;
@group(0) @binding(0) var linear: sampler;
@group(0) @binding(1) var source: texture_2d<f32>;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Screen {
    return whole_screen(index);
}

fn tap(uv: vec2f, direction: vec2f) -> vec4f {
    return textureSampleLevel(source, linear, uv + direction * params.reach, 0.0);
}

// Four bilinear taps make a tent filter, so that the glow of a moving line glides rather than steps.
@fragment
fn resample(screen: Screen) -> @location(0) vec4f {
    let sum = tap(screen.uv, vec2f(-1.0, -1.0)) + tap(screen.uv, vec2f(1.0, -1.0))
        + tap(screen.uv, vec2f(-1.0, 1.0)) + tap(screen.uv, vec2f(1.0, 1.0));
    return sum * (0.25 * params.gain);
}
