// Appended to every other shader.

struct Screen {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
}

// One triangle that covers the target.
fn whole_screen(index: u32) -> Screen {
    let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
    return Screen(vec4f(uv * 2.0 - 1.0, 0.0, 1.0), uv);
}

fn encode_srgb(light: vec3f) -> vec3f {
    return select(1.055 * pow(max(light, vec3f(0.003)), vec3f(1.0 / 2.4)) - 0.055, light * 12.92, light < vec3f(0.0031308));
}

fn decode_srgb(code: vec3f) -> vec3f {
    return select(pow((code + 0.055) / 1.055, vec3f(2.4)), code / 12.92, code < vec3f(0.04045));
}
