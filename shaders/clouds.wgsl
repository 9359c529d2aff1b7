// The built-in backdrop: a gradient and two layers of cloud.

// Each octave of noise is turned and scaled by this, to hide the lattice.
const CLOUD_TURN = vec2f(1.7, 1.2);
const CLOUD_STRETCH = vec2f(0.7, 1.1);
// How far each octave bends the next, which draws it out into wisps, and its share of the whole.
const CLOUD_BENDS = vec2f(1.6, 1.2);
const CLOUD_OCTAVES = vec4f(0.52, 0.26, 0.14, 0.08);
// The density at which a cloud starts, and how fast it thickens from there.
const CLOUD_START = 0.36;
const CLOUD_GAIN = 2.1;

fn backdrop(uv: vec2f, input: Input) -> vec3f {
    let at = (uv - 0.5) * vec2f(input.aspect, 1.0) + input.scroll;
    let turn = mat2x2f(CLOUD_TURN, vec2f(-CLOUD_TURN.y, CLOUD_TURN.x));
    let large_at = turn * (at * CLOUD_STRETCH);
    let large = noise(large_at);
    let medium_at = turn * large_at + large * CLOUD_BENDS.x;
    let medium = noise(medium_at);
    let small_at = turn * medium_at + medium * CLOUD_BENDS.y;
    let density = mat4x2f(large, medium, noise(small_at), noise(turn * small_at)) * CLOUD_OCTAVES;
    let cloud = saturate((density - CLOUD_START) * CLOUD_GAIN);
    let light = cloud * cloud * cloud;
    // Squaring makes the gradient look even, since the eye is more sensitive in the dark.
    let sky = mix(sqrt(input.top.rgb), sqrt(input.bottom.rgb), uv.y);
    return sky * sky + input.far_cloud.rgb * light.x + input.near_cloud.rgb * light.y;
}
