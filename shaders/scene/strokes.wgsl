// Round strokes: a quad for each segment, with coverage from distance.

// Half the width of an edge's ramp, in pixels.
const RAMP = 0.75;
// The same with the plain look, where a thin line flickers a little as it turns.
const PLAIN_RAMP = 0.5;
// Joins often run exactly through pixel centres. Testing a point just beside them leaves no ties to
// round either way.
const TIE_BREAK = vec2f(0.00731, 0.00413);
// Lets a neighbour of the same length reach as far, despite rounding.
const SLACK = 0.01;
// The neighbour's length at an end that has none.
const NO_JOIN = -1e30;
// The depth of a pixel that is left to a neighbour: beyond any halo.
const FAR_OUTSIDE = -1e4;
// A segment shorter than this many pixels has no direction.
const NO_LENGTH = 1e-6;
// A line that doubles back is taken to miss itself by this angle.
const LEAST_SINE = 1e-4;

// Where a retained shape goes.
struct Placing {
    axes: mat2x2f,
    offset: vec2f,
    scale: f32,
    tint: vec4f,
}

fn in_place() -> Placing {
    return Placing(mat2x2f(1.0, 0.0, 0.0, 1.0), vec2f(0.0), 1.0, vec4f(1.0));
}

// The tangent of half the turn between two directions, in the form that is accurate for that turn.
fn bisector(arriving: vec2f, leaving: vec2f) -> f32 {
    let cosine = dot(arriving, leaving);
    let sine = arriving.x * leaving.y - arriving.y * leaving.x;
    let sharp = (1.0 - cosine) / select(sine, LEAST_SINE, abs(sine) < LEAST_SINE);
    return select(sharp, sine / max(1.0 + cosine, 1.0), cosine > 0.0);
}

struct Heading {
    direction: vec2f,
    size: f32,
}

// No length points along x, which makes a dot.
fn heading(span: vec2f) -> Heading {
    let size = length(span);
    return Heading(select(vec2f(1.0, 0.0), span / max(size, NO_LENGTH), size > NO_LENGTH), size);
}

// The index of the segment that this one joins at its start, or its own if there is none.
fn index_before(index: u32, flags: u32) -> u32 {
    let around_loop = select(0u, flags >> NUMBER_SHIFT, (flags & LOOP_START) != 0u);
    return index - (flags & JOIN_BEFORE) / JOIN_BEFORE + around_loop;
}

// Likewise at its end.
fn index_after(index: u32, flags: u32) -> u32 {
    let around_loop = select(0u, flags >> NUMBER_SHIFT, (flags & LOOP_END) != 0u);
    return index + (flags & JOIN_AFTER) / JOIN_AFTER - around_loop;
}

fn segment_quad(index: u32, corner: vec2f, placing: Placing) -> Quad {
    let segment = primitives[index];
    let before_index = index_before(index, segment.flags);
    let after_index = index_after(index, segment.flags);
    let own = heading(placing.axes * (segment.b - segment.a));
    let before = heading(placing.axes * (segment.a - primitives[before_index].a));
    let after = heading(placing.axes * (primitives[after_index].b - segment.b));
    let joins = vec4f(
        bisector(before.direction, own.direction),
        select(before.size + SLACK, NO_JOIN, before_index == index),
        bisector(own.direction, after.direction),
        select(after.size + SLACK, NO_JOIN, after_index == index),
    );

    let entry = params.data_start + segment.detail;
    let end_entry = entry + u32((segment.flags & SHADED) != 0u);
    let style = words[entry].xyz;
    // A negative width is in pixels, whatever the scale.
    let stored = bitcast<f32>(style.z);
    let width = select(stored * placing.scale, -stored, stored < 0.0);
    let color_a = unpack_color(style.xy) * placing.tint;
    let color_b = unpack_color(words[end_entry].xy) * placing.tint;
    // A line thinner than a pixel is drawn a pixel wide and fainter.
    let half_width = max(width, 1.0) * 0.5;
    let fade = min(width, 1.0);
    let beyond_white = max(brightest(color_a.rgb), brightest(color_b.rgb)) * fade - 1.0;
    let halo = select(0.0, params.halo * saturate(beyond_white), SPACE != PLAIN);
    let light = on_phosphor(color_a.rgb + color_b.rgb, params.phosphor);

    let fringe = select(select(PLAIN_RAMP, RAMP, SPACE != PLAIN), params.halo_radius, halo > 0.0);
    let outward = (corner * 2.0 - 1.0) * (half_width + fringe);
    let across = vec2f(-own.direction.y, own.direction.x);
    let end = placing.axes * select(segment.a, segment.b, corner.x > 0.5) + placing.offset;
    return Quad(
        to_clip(end + own.direction * outward.x + across * outward.y),
        vec4f(placing.axes * segment.a + placing.offset, own.direction),
        vec4f(own.size, half_width, 1.0 / max(own.size, NO_LENGTH), halo),
        joins,
        to_space(color_a * fade),
        to_space(color_b * fade),
        select(vec3f(0.0), sqrt(light / max(brightest(light), 1e-6)), SPACE == IMITATION),
    );
}

fn ramp(distance: f32) -> f32 {
    let t = saturate(distance * (0.5 / RAMP) + 0.5);
    return t * t * (3.0 - 2.0 * t);
}

fn stroke(quad: Quad) -> vec4f {
    let size = quad.extent.x;
    let half_width = quad.extent.y;
    let from_start = pixel_at(quad.position) + TIE_BREAK - quad.frame.xy;
    let direction = quad.frame.zw;
    let aside = from_start.y * direction.x - from_start.x * direction.y;
    let at = vec2f(dot(from_start, direction), aside);
    let along = clamp(at.x, 0.0, size);
    let distance = length(vec2f(at.x - along, at.y));

    // Beyond a join's bisector the neighbour is at least as near, for as far as it reaches. Leaving
    // those pixels to it blends each pixel once, so joins are no darker or brighter than the rest.
    let to_before = (at.x < at.y * quad.joins.x) & (along <= quad.joins.y);
    let to_after = (size - at.x <= at.y * quad.joins.z) & (size - along <= quad.joins.w);
    let depth = select(half_width - distance, FAR_OUTSIDE, to_before | to_after);
    let color = mix(quad.color_a, quad.color_b, along * quad.extent.z);
    if SPACE == PLAIN {
        return color * saturate(depth + 0.5);
    }
    let coverage = imitate(ramp(depth) - ramp(depth - 2.0 * half_width));
    let near = saturate(1.0 + depth / params.halo_radius);
    let halo = quad.extent.w * near * near * (1.0 - coverage);
    if SPACE == IMITATION {
        let light = color.rgb * coverage + quad.hue * (halo * brightest(color.rgb));
        return vec4f(light, color.a * coverage);
    }
    return vec4f(color.rgb * (coverage + halo), color.a * coverage);
}

// A quad that is known to be a segment, in two thirds of the room. With triangles this small, much of
// the work is in carrying their values to the rasteriser.
struct Segment {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(flat) frame: vec4f,
    @location(1) @interpolate(flat) joins: vec4f,
    // The bits of its length and half width, then its halo and hue as halves.
    @location(2) @interpolate(flat) extent: vec4u,
    @location(3) @interpolate(flat) colors: vec4u,
}

fn pack_color(color: vec4f) -> vec2u {
    return vec2u(pack2x16float(color.xy), pack2x16float(color.zw));
}

@vertex
fn strokes_vertex(@builtin(vertex_index) vertex_index: u32) -> Segment {
    let quad = segment_quad(vertex_index >> 2u, corner_of(vertex_index), in_place());
    return Segment(
        quad.position,
        quad.frame,
        quad.joins,
        vec4u(bitcast<vec2u>(quad.extent.xy), pack_color(vec4f(quad.hue, quad.extent.w))),
        vec4u(pack_color(quad.color_a), pack_color(quad.color_b)),
    );
}

@fragment
fn strokes(segment: Segment) -> @location(0) vec4f {
    let extent = bitcast<vec2f>(segment.extent.xy);
    let halo = unpack_color(segment.extent.zw);
    return stroke(Quad(
        segment.position,
        segment.frame,
        vec4f(extent, 1.0 / max(extent.x, NO_LENGTH), halo.w),
        segment.joins,
        unpack_color(segment.colors.xy),
        unpack_color(segment.colors.zw),
        halo.xyz,
    ));
}
