// Strokes, fills and textures: quads whose coverage is worked out per pixel. The layout is that of `list.rs`.

struct Primitive {
    a: vec2f,
    b: vec2f,
    color_a: vec2u,
    color_b: vec2u,
    detail: u32,
    flags: u32,
}

struct SceneParams {
    clip_per_pixel: vec2f,
    // Primitives and data share one buffer; this is where the data starts.
    data_start: u32,
}

const FILL = 1u;
const JOIN_BEFORE = 2u;
const JOIN_AFTER = 4u;
const LOOP_START = 8u;
const LOOP_END = 16u;
const NUMBER_SHIFT = 8u;

// Half the width of an edge's ramp, in pixels. At 0.5, a thin line would flicker as it moves and turns.
const RAMP = 0.75;
// Joins often run exactly through pixel centres. Testing a point just beside them leaves no ties to round either way.
const TIE_BREAK = vec2f(0.00731, 0.00413);
// Lets a neighbour of the same length reach as far, despite rounding.
const SLACK = 0.01;
const NO_JOIN = -1e30;

var<immediate> params: SceneParams;
@group(0) @binding(0) var<storage, read> primitives: array<Primitive>;
@group(0) @binding(1) var<storage, read> data: array<vec4f>;
@group(1) @binding(0) var linear: sampler;
@group(1) @binding(1) var image: texture_2d<f32>;

struct Quad {
    @builtin(position) position: vec4f,
    // Segment: start and direction. Cell: the gradient's plane, and the winding number on the left.
    @location(0) @interpolate(flat) frame: vec4f,
    // Segment: length and half width. Cell: the range of its edges, and a negative z to mark it.
    @location(1) @interpolate(flat) extent: vec3f,
    // For each end of a segment: the slope of the join's bisector, and the neighbour's length.
    @location(2) @interpolate(flat) joins: vec4f,
    @location(3) @interpolate(flat) color_a: vec4f,
    @location(4) @interpolate(flat) color_b: vec4f,
}

fn unpack_color(halves: vec2u) -> vec4f {
    return vec4f(unpack2x16float(halves.x), unpack2x16float(halves.y));
}

fn corner_of(vertex_index: u32) -> vec2f {
    return vec2f(f32(vertex_index & 1u), f32((vertex_index >> 1u) & 1u));
}

// The tangent of half the turn between two directions, in the form that is accurate for that turn.
fn bisector(arriving: vec2f, leaving: vec2f) -> f32 {
    let cosine = dot(arriving, leaving);
    let sine = arriving.x * leaving.y - arriving.y * leaving.x;
    let sharp = (1.0 - cosine) / select(sine, 1e-4, abs(sine) < 1e-4);
    return select(sharp, sine / max(1.0 + cosine, 1.0), cosine > 0.0);
}

// A vector's direction and length. No length points along x, which makes a dot.
fn measure(span: vec2f) -> vec3f {
    let size = length(span);
    return vec3f(select(vec2f(1.0, 0.0), span / max(size, 1e-6), size > 1e-6), size);
}

@vertex
fn vertex(@builtin(vertex_index) vertex_index: u32) -> Quad {
    let index = vertex_index >> 2u;
    let corner = corner_of(vertex_index);
    let primitive = primitives[index];
    let flags = primitive.flags;
    let number = flags >> NUMBER_SHIFT;

    var quad: Quad;
    var pixel: vec2f;
    var fade = 1.0;
    if (flags & FILL) != 0u {
        let first = params.data_start + primitive.detail;
        pixel = mix(primitive.a, primitive.b, corner);
        quad.frame = data[first];
        quad.extent = vec3f(f32(first + 1u), f32(first + 1u + number), -1.0);
    } else {
        let before_index = index - ((flags & JOIN_BEFORE) >> 1u) + select(0u, number, (flags & LOOP_START) != 0u);
        let after_index = index + ((flags & JOIN_AFTER) >> 2u) - select(0u, number, (flags & LOOP_END) != 0u);
        let own = measure(primitive.b - primitive.a);
        let before = measure(primitive.a - primitives[before_index].a);
        let after = measure(primitives[after_index].b - primitive.b);
        quad.joins = vec4f(
            bisector(before.xy, own.xy), select(before.z + SLACK, NO_JOIN, before_index == index),
            bisector(own.xy, after.xy), select(after.z + SLACK, NO_JOIN, after_index == index),
        );

        // A line thinner than a pixel is drawn a pixel wide and fainter.
        let width = bitcast<f32>(primitive.detail);
        let half_width = max(width, 1.0) * 0.5;
        fade = min(width, 1.0);
        let outward = (corner * 2.0 - 1.0) * (half_width + RAMP);
        pixel = select(primitive.a, primitive.b, corner.x > 0.5) + own.xy * outward.x + vec2f(-own.y, own.x) * outward.y;
        quad.frame = vec4f(primitive.a, own.xy);
        quad.extent = vec3f(own.z, half_width, 1.0 / max(own.z, 1e-6));
    }
    quad.position = vec4f(pixel * params.clip_per_pixel - 1.0, 0.0, 1.0);
    quad.color_a = unpack_color(primitive.color_a) * fade;
    quad.color_b = unpack_color(primitive.color_b) * fade;
    return quad;
}

fn ramp(distance: f32) -> f32 {
    let t = saturate(distance * (0.5 / RAMP) + 0.5);
    return t * t * (3.0 - 2.0 * t);
}

// A segment's coverage of a pixel, and how far along it the pixel lies.
fn stroke(quad: Quad) -> vec2f {
    let size = quad.extent.x;
    let half_width = quad.extent.y;
    let into_segment = mat2x2f(quad.frame.z, -quad.frame.w, quad.frame.w, quad.frame.z);
    let at = into_segment * (quad.position.xy - quad.frame.xy);
    let along = clamp(at.x, 0.0, size);
    let distance = length(vec2f(at.x - along, at.y));
    let coverage = ramp(half_width - distance) - ramp(-half_width - distance);

    // Beyond a join's bisector the neighbour is at least as near, for as far as it reaches. Leaving those pixels to it
    // blends each pixel once, so joins are no darker or brighter than the rest.
    let side = at + into_segment * TIE_BREAK;
    let to_before = side.x - side.y * quad.joins.x < 0.0 && along <= quad.joins.y;
    let to_after = side.x - size + side.y * quad.joins.z >= 0.0 && size - along <= quad.joins.w;
    return vec2f(select(coverage, 0.0, to_before || to_after), along * quad.extent.z);
}

// The signed area of the pixel at `corner` that lies to the right of an edge.
fn area_right_of(edge: vec4f, corner: vec2f) -> f32 {
    let y = clamp(edge.yw, vec2f(corner.y), vec2f(corner.y + 1.0));
    let x = edge.x - corner.x + (y - edge.y) * edge.z;
    let left = min(x.x, x.y);
    let run = abs(x.y - x.x);
    let inside = saturate(vec2f(left, left + run));
    let sloped = (clamp(-left, 0.0, run) + (inside.y - inside.x) * (1.0 - 0.5 * (inside.x + inside.y))) / max(run, 1e-3);
    return (y.y - y.x) * select(sloped, 1.0 - inside.x, run < 1e-3);
}

// A cell's coverage of a pixel, and the pixel's place in the gradient.
fn fill(quad: Quad) -> vec2f {
    var winding = quad.frame.w;
    for (var index = u32(quad.extent.x); index < u32(quad.extent.y); index++) {
        winding += area_right_of(data[index], quad.position.xy - 0.5);
    }
    return saturate(vec2f(abs(winding), dot(quad.frame.xy, quad.position.xy) + quad.frame.z));
}

@fragment
fn fragment(quad: Quad) -> @location(0) vec4f {
    var sample: vec2f;
    if quad.extent.z < 0.0 {
        sample = fill(quad);
    } else {
        sample = stroke(quad);
    }
    return mix(quad.color_a, quad.color_b, sample.y) * sample.x;
}

struct Textured {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
    @location(1) @interpolate(flat) tint: vec4f,
}

@vertex
fn textured_vertex(@builtin(vertex_index) vertex_index: u32) -> Textured {
    let primitive = primitives[vertex_index >> 2u];
    let corner = corner_of(vertex_index);
    let side = data[params.data_start + primitive.detail + u32(corner.y)];
    let position = vec4f(mix(side.xy, side.zw, corner.x) * params.clip_per_pixel - 1.0, 0.0, 1.0);
    return Textured(position, mix(primitive.a, primitive.b, corner), unpack_color(primitive.color_a));
}

@fragment
fn textured_fragment(quad: Textured) -> @location(0) vec4f {
    let texel = textureSampleLevel(image, linear, quad.uv, 0.0);
    return vec4f(decode_srgb(texel.rgb / max(texel.a, 1e-4)) * texel.a, texel.a) * quad.tint;
}
