// What every quad of the scene shares. The layout is that of beamline-draw's `sheet.rs`.

struct Primitive {
    a: vec2f,
    b: vec2f,
    detail: u32,
    flags: u32,
}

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
}

// A primitive's flags. A fill's number counts its edges, or in a retained shape its bands.
const FILL = 1u;
// A segment joins the one before it in the list, or the one after.
const JOIN_BEFORE = 2u;
const JOIN_AFTER = 4u;
// A segment starts or ends a loop, whose other end is its number of places away.
const LOOP_START = 8u;
const LOOP_END = 16u;
// A fill's rule.
const EVEN_ODD = 32u;
// A segment ends in the colour of the next entry.
const SHADED = 64u;
// A fill has a general gradient, for which two colours are not enough.
const PAINTED = 128u;
// The bits from here up are a number.
const NUMBER_SHIFT = 8u;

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

var<immediate> params: SceneParams;
@group(0) @binding(0) var<storage, read> primitives: array<Primitive>;
@group(0) @binding(1) var<storage, read> words: array<vec4u>;
@group(1) @binding(0) var linear: sampler;
@group(1) @binding(1) var image: texture_2d<f32>;

fn data(index: u32) -> vec4f {
    return bitcast<vec4f>(words[params.data_start + index]);
}

fn unpack_color(halves: vec2u) -> vec4f {
    return vec4f(unpack2x16float(halves.x), unpack2x16float(halves.y));
}

fn corner_of(vertex_index: u32) -> vec2f {
    return vec2f(f32(vertex_index & 1u), f32((vertex_index >> 1u) & 1u));
}

fn to_clip(pixel: vec2f) -> vec4f {
    return vec4f(pixel * params.clip_per_pixel - 1.0, 0.0, 1.0);
}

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

// A texel, which is stored as premultiplied sRGB, in the scene's space.
fn texel_to_space(texel: vec4f) -> vec4f {
    if SPACE == PLAIN {
        return texel;
    }
    return to_space(vec4f(decode_srgb(texel.rgb / max(texel.a, LEAST_TEXEL_ALPHA)) * texel.a, texel.a));
}

// Blended as sRGB values, a half-covered pixel would give only a fifth of the light.
fn imitate(coverage: f32) -> f32 {
    if SPACE == IMITATION {
        return sqrt(max(coverage, 0.0));
    }
    return coverage;
}

// What a fill has where a segment has its inverse length, which is never negative.
const IS_FILL = -1.0;
const IS_PAINTED = -2.0;

// A segment or a fill, for the pipelines that take both.
struct Quad {
    @builtin(position) position: vec4f,
    // Segment: start and direction. Cell: its paint, and the winding number on its left.
    @location(0) @interpolate(flat) frame: vec4f,
    // Segment: length, half width, inverse length, halo. Fill: where its edges start and end,
    // `IS_FILL` or `IS_PAINTED`, and 1 for even-odd.
    @location(1) @interpolate(flat) extent: vec4f,
    // For each end of a segment: the slope of the join's bisector, and the neighbour's length.
    @location(2) @interpolate(flat) joins: vec4f,
    @location(3) @interpolate(flat) color_a: vec4f,
    @location(4) @interpolate(flat) color_b: vec4f,
    // Where light is imitated: the hue of a halo, which a core that has burnt white has lost.
    @location(5) @interpolate(flat) hue: vec3f,
}

fn is_fill(quad: Quad) -> bool {
    return quad.extent.z < 0.0;
}

@vertex
fn mixed_vertex(@builtin(vertex_index) vertex_index: u32) -> Quad {
    if (primitives[vertex_index >> 2u].flags & FILL) != 0u {
        return cell_quad(vertex_index);
    }
    return segment_quad(vertex_index >> 2u, corner_of(vertex_index), in_place());
}

@fragment
fn mixed(quad: Quad) -> @location(0) vec4f {
    if is_fill(quad) {
        let at = pixel_at(quad.position);
        return two_colors(quad.frame.xyz, quad.color_a, quad.color_b, at) * cell_coverage(quad, at);
    }
    return stroke(quad);
}

@fragment
fn painted(quad: Quad) -> @location(0) vec4f {
    if is_fill(quad) {
        let at = pixel_at(quad.position);
        return any_paint(quad, at) * cell_coverage(quad, at);
    }
    return stroke(quad);
}
