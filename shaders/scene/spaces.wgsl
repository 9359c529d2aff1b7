// What the scene's shaders are told, and the spaces that it is blended in. A game's own shader has
// this too.

struct SceneParams {
    // The phosphor's colour, and 1 if there is one. Only where no composite pass will apply it.
    phosphor: vec4f,
    clip_per_pixel: vec2f,
    // Where the data starts in its buffer, and the instances in theirs.
    data_start: u32,
    instance_start: u32,
    halo: f32,
    halo_radius: f32,
    // Where the frame's top left lies in the image being drawn to, and in that of a group.
    shift: vec2f,
    group_shift: vec2f,
    opacity: f32,
    // `SPACE`, for a game's own shader, which is built only once.
    space: u32,
    time: f32,
    // 1 while only the light that glows is being drawn.
    glow_only: f32,
}

var<immediate> params: SceneParams;

// The spaces that a scene is blended in: light; sRGB values, as in a browser; sRGB values that
// imitate light. The module is built once for each, as `SPACE`, so that none carries the code of the
// others.
const LINEAR = 0u;
const PLAIN = 1u;
const IMITATION = 2u;

// Where light is imitated, a colour hides at least this much of its own brightness.
const IMITATED_HIDING = 0.7;
// A texel with less alpha is taken to have this much.
const LEAST_TEXEL_ALPHA = 1e-4;

// The middle of a fragment, in the frame's pixels.
fn pixel_at(position: vec4f) -> vec2f {
    return position.xy - params.shift;
}

// A linear, premultiplied colour in the scene's space.
fn to_space(color: vec4f) -> vec4f {
    if SPACE == LINEAR {
        return color;
    }
    let is_plain = SPACE == PLAIN;
    let weight = select(1.0, color.a, is_plain && color.a > 0.0);
    let imitated = burn(on_phosphor(color.rgb, params.phosphor));
    let code = encode_srgb(select(imitated, saturate(color.rgb / weight), is_plain)) * weight;
    // In sRGB values, dimming by half takes less than half, and light adds up to less than its sum.
    let hidden = max(1.0 - sqrt(1.0 - color.a), IMITATED_HIDING * brightest(code));
    return vec4f(code, select(hidden, color.a, is_plain));
}

// A colour that multiplies one which is already in the scene's space.
fn tint_to_space(tint: vec4f) -> vec4f {
    if SPACE == IMITATION {
        return sqrt(tint);
    }
    return to_space(tint);
}

// The light of a texel, which is stored as premultiplied sRGB. Where light was added in a render
// target, it is brighter than its alpha.
fn texel_light(texel: vec4f) -> vec4f {
    let weight = max(max(texel.a, brightest(texel.rgb)), LEAST_TEXEL_ALPHA);
    return vec4f(decode_srgb(texel.rgb / weight) * weight, texel.a);
}
