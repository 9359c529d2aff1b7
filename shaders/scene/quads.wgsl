// What every quad of the scene shares. The layout is that of beamline-draw's `sheet.rs`.

struct Primitive {
    a: vec2f,
    b: vec2f,
    detail: u32,
    flags: u32,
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
// A mesh gives off no light of its own. Having no other use for a rule, it takes that bit.
const MATTE = 32u;
// The bits from here up are a number.
const NUMBER_SHIFT = 8u;

@group(0) @binding(0) var<storage, read> primitives: array<Primitive>;
@group(0) @binding(1) var<storage, read> words: array<vec4u>;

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
