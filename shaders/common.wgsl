// Appended to every shader but the backdrop's.

struct Screen {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
}

// One triangle that covers the target.
fn whole_screen(index: u32) -> Screen {
    let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
    return Screen(vec4f(uv * 2.0 - 1.0, 0.0, 1.0), uv);
}

// The sRGB curve is straight up to this much light, with this slope.
const SRGB_KNEE = 0.0031308;
const SRGB_SLOPE = 12.92;
// From there up to 1 it is fitted as a cubic in the square root of light less an offset, to within
// a sixth of a code.
const SRGB_OFFSET = 0.0012;
const SRGB_FIT = vec4f(0.12844363, 1.2637509, 0.37600053, 0.01502355);

fn encode_srgb(light: vec3f) -> vec3f {
    let x = light - SRGB_OFFSET;
    let curve = (SRGB_FIT.x * x + SRGB_FIT.y) * sqrt(abs(x)) - (SRGB_FIT.z * x + SRGB_FIT.w);
    return select(curve, light * SRGB_SLOPE, light < vec3f(SRGB_KNEE));
}

fn decode_srgb(code: vec3f) -> vec3f {
    return select(pow((code + 0.055) / 1.055, vec3f(2.4)), code / 12.92, code < vec3f(0.04045));
}

fn brightest(light: vec3f) -> f32 {
    return max(light.r, max(light.g, light.b));
}

// Light that one channel cannot show spills into the others, as in an overdriven phosphor. This
// much of it does.
const SPILL = 0.22;

fn burn(light: vec3f) -> vec3f {
    return saturate(light + (SPILL * max(brightest(light), 1.0) - SPILL));
}

// Blue and red count for more than they do to the eye, so that nothing vanishes on a screen of one
// colour.
const PHOSPHOR_WEIGHTS = vec3f(0.4, 0.45, 0.2);

fn on_phosphor(light: vec3f, phosphor: vec4f) -> vec3f {
    return mix(light, phosphor.rgb * dot(light, PHOSPHOR_WEIGHTS), phosphor.a);
}
