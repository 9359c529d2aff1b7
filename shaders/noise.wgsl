// For a game's own WGSL, and the clouds.

// What a lattice point's hash is made with.
const beamline_hash_x = 0x6c8e9cf5u;
const beamline_hash_y = 0x3d4d51cbu;
const beamline_hash_mix = 0x58f38dedu;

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
