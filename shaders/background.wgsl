// The backdrop: a gradient and two layers of cloud.

struct BackgroundParams {
    top: vec4f,
    bottom: vec4f,
    far_cloud: vec4f,
    near_cloud: vec4f,
    scroll: vec2f,
    aspect: f32,
}

var<immediate> params: BackgroundParams;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Screen {
    return whole_screen(index);
}

// Two independent smooth noises from 0 to 1. The hash is of integers, so every GPU draws the same sky.
fn noise(at: vec2f) -> vec2f {
    let cell = bitcast<vec2u>(vec2i(floor(at)));
    var hash = (cell.x + vec4u(0u, 1u, 0u, 1u)) * 0x6c8e9cf5u + (cell.y + vec4u(0u, 0u, 1u, 1u)) * 0x3d4d51cbu;
    hash = (hash ^ (hash >> vec4u(15u))) * 0x58f38dedu;
    hash ^= hash >> vec4u(13u);
    let within = fract(at);
    let ease = within * within * (3.0 - 2.0 * within);
    let weight = vec4f(1.0 - ease.x, ease.x, 1.0 - ease.x, ease.x) * vec4f(vec2f(1.0 - ease.y), vec2f(ease.y));
    let first = vec4f(vec4i(hash >> vec4u(16u)));
    let second = vec4f(vec4i(hash & vec4u(0xffffu)));
    return vec2f(dot(first, weight), dot(second, weight)) / 65535.0;
}

@fragment
fn fragment(screen: Screen) -> @location(0) vec4f {
    let at = (screen.uv - 0.5) * vec2f(params.aspect, 1.0) + params.scroll;
    // Each octave is turned, to hide the lattice, and bent by the one before, to draw it out into wisps.
    let turn = mat2x2f(1.7, 1.2, -1.2, 1.7);
    let large_at = turn * (at * vec2f(0.7, 1.1));
    let large = noise(large_at);
    let medium_at = turn * large_at + large * 1.6;
    let medium = noise(medium_at);
    let small_at = turn * medium_at + medium * 1.2;
    let small = noise(small_at);
    let density = large * 0.52 + medium * 0.26 + small * 0.14 + noise(turn * small_at) * 0.08;
    let cloud = saturate((density - 0.36) * 2.1);
    let light = cloud * cloud * cloud;
    // Squaring makes the gradient look even, since the eye is more sensitive in the dark.
    let sky = mix(sqrt(params.top.rgb), sqrt(params.bottom.rgb), screen.uv.y);
    return vec4f(sky * sky + params.far_cloud.rgb * light.x + params.near_cloud.rgb * light.y, 1.0);
}
