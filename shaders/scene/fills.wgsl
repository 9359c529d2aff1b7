// Fills: cells of whole pixels, each of which sums the exact area that its edges cover.
//
// An edge is the x and y of its start, its slope as x per y, and the y of its end. The area right
// of each, signed by its direction, adds up to the pixel's winding number.

// An edge that crosses less of a box's width than this is taken as upright.
const UPRIGHT = 1e-3;
// A focus that is this near its circle makes the equation of a radial gradient linear.
const ON_THE_CIRCLE = 1e-5;
// How a gradient goes on beyond its ends, if not with their colours.
const REPEAT = 1.0;
const REFLECT = 2.0;
// A stop is its offset, its light, and its sRGB value without premultiplication, which is how
// browsers mix.
const STOP_ENTRIES = 3u;
const STOP_LIGHT = 1u;
const STOP_SRGB = 2u;

// A fill with these entries, all but its corner and what says where its edges are.
fn fill_quad(fill: Primitive, tint: vec4f) -> Quad {
    let colors = words[params.data_start + fill.detail + 1u];
    let is_painted = (fill.flags & PAINTED) != 0u;
    var quad: Quad;
    quad.frame = data(fill.detail);
    quad.extent.z = select(IS_FILL, IS_PAINTED, is_painted);
    quad.extent.w = f32((fill.flags & EVEN_ODD) != 0u);
    quad.color_a = select(to_space(unpack_color(colors.xy) * tint), tint_to_space(tint), is_painted);
    quad.color_b = to_space(unpack_color(colors.zw) * tint);
    return quad;
}

fn cell_quad(vertex_index: u32) -> Quad {
    let cell = primitives[vertex_index >> 2u];
    var quad = fill_quad(cell, vec4f(1.0));
    quad.position = to_clip(mix(cell.a, cell.b, corner_of(vertex_index)));
    quad.extent.x = f32(cell.detail + 2u);
    quad.extent.y = quad.extent.x + f32(cell.flags >> NUMBER_SHIFT);
    return quad;
}

// The signed area right of an edge within the box at `corner`, in widths of the box times units of
// height.
fn area_right_of(edge: vec4f, corner: vec2f, per_width: f32, height: f32) -> f32 {
    let y = clamp(edge.yw, vec2f(corner.y), vec2f(corner.y + height));
    let x = (edge.x - corner.x + (y - edge.y) * edge.z) * per_width;
    let left = min(x.x, x.y);
    let run = abs(x.y - x.x);
    let inside = saturate(vec2f(left, left + run));
    let left_of_box = clamp(-left, 0.0, run);
    let covered = left_of_box + (inside.y - inside.x) * (1.0 - 0.5 * (inside.x + inside.y));
    return (y.y - y.x) * select(covered / run, 1.0 - inside.x, run < UPRIGHT);
}

// The same for the pixel whose middle is `at`.
fn pixel_right_of(edge: vec4f, at: vec2f) -> f32 {
    return area_right_of(edge, at - 0.5, 1.0, 1.0);
}

// How much of a pixel a cell covers, from all its edges.
fn cell_coverage(quad: Quad, at: vec2f) -> f32 {
    var winding = quad.frame.w;
    for (var index = u32(quad.extent.x); index < u32(quad.extent.y); index++) {
        winding += pixel_right_of(data(index), at);
    }
    return coverage_of(winding, quad.extent.w);
}

fn coverage_of(winding: f32, is_even_odd: f32) -> f32 {
    return imitate(saturate(abs(winding - is_even_odd * 2.0 * round(winding * 0.5))));
}

// A linear gradient between two colours. `plane` gives the second's share from a point.
fn two_colors(plane: vec3f, color_a: vec4f, color_b: vec4f, point: vec2f) -> vec4f {
    return mix(color_a, color_b, saturate(dot(plane.xy, point) + plane.z));
}

// The colour of any fill. With a general gradient, its first colour is a tint.
fn any_paint(quad: Quad, point: vec2f) -> vec4f {
    if quad.extent.z == IS_PAINTED {
        return paint(u32(quad.frame.x), point) * quad.color_a;
    }
    return two_colors(quad.frame.xyz, quad.color_a, quad.color_b, point);
}

// How far along a gradient a point is. A radial one may leave it outside every circle.
struct Along {
    t: f32,
    is_defined: bool,
}

// The last of the circles from the focus to the unit circle that passes through `at`. The focus is
// a centre and a radius.
fn along_radial(at: vec2f, focus: vec3f) -> Along {
    let offset = at - focus.xy;
    let growth = 1.0 - focus.z;
    let a = dot(focus.xy, focus.xy) - growth * growth;
    let b = focus.z * growth - dot(offset, focus.xy);
    let c = dot(offset, offset) - focus.z * focus.z;
    let root = sqrt(max(b * b - a * c, 0.0));
    let both = select((b + vec2f(root, -root)) / a, vec2f(0.5 * c / b), abs(a) < ON_THE_CIRCLE);
    let last = max(both.x, both.y);
    let t = select(min(both.x, both.y), last, focus.z + last * growth >= 0.0);
    return Along(t, b * b >= a * c && focus.z + t * growth >= 0.0);
}

// Brings `t` within 0 to 1.
fn spread(t: f32, mode: f32) -> f32 {
    let reflected = abs(t - 2.0 * round(t * 0.5));
    return select(select(saturate(t), fract(t), mode == REPEAT), reflected, mode == REFLECT);
}

// The colour at `t`, by a binary search of the stops whose entries start at `first`.
fn between_stops(first: u32, count: u32, t: f32) -> vec4f {
    var low = first;
    var high = low + STOP_ENTRIES * (max(count, 1u) - 1u);
    while high - low > STOP_ENTRIES {
        let middle = low + (high - low) / (2u * STOP_ENTRIES) * STOP_ENTRIES;
        if data(middle).x <= t { low = middle; } else { high = middle; }
    }
    let start = data(low).x;
    let end = data(high).x;
    let share = select(saturate((t - start) / max(end - start, 1e-9)), 1.0, t >= end);
    let version = select(STOP_LIGHT, STOP_SRGB, SPACE == PLAIN);
    return mix(data(low + version), data(high + version), share);
}

// The colour at a point of the gradient whose entries start at `first`.
fn paint(first: u32, point: vec2f) -> vec4f {
    let axes = data(first);
    // Its offset, how it spreads, and its number of stops.
    let rest = data(first + 1u);
    // Its focus, and 1 if it is radial.
    let focus = data(first + 2u);
    let at = axes.xy * point.x + axes.zw * point.y + rest.xy;
    var along = Along(at.x, true);
    if focus.w > 0.0 {
        along = along_radial(at, focus.xyz);
    }
    let mixture = between_stops(first + 3u, u32(rest.w), spread(along.t, rest.z));
    let color = select(vec4f(0.0), mixture, along.is_defined);
    if SPACE == PLAIN {
        return vec4f(color.rgb * color.a, color.a);
    }
    return to_space(color);
}

// A whole small shape. Its edges come with the quad, so that no pixel has to read a buffer.
struct SmallFill {
    @builtin(position) position: vec4f,
    // The gradient's plane, and 1 for even-odd.
    @location(0) @interpolate(flat) plane: vec4f,
    @location(1) @interpolate(flat) color_a: vec4f,
    @location(2) @interpolate(flat) color_b: vec4f,
    @location(3) @interpolate(flat) edge_0: vec4f,
    @location(4) @interpolate(flat) edge_1: vec4f,
    @location(5) @interpolate(flat) edge_2: vec4f,
    @location(6) @interpolate(flat) edge_3: vec4f,
    @location(7) @interpolate(flat) edge_4: vec4f,
    @location(8) @interpolate(flat) edge_5: vec4f,
    @location(9) @interpolate(flat) edge_6: vec4f,
    @location(10) @interpolate(flat) edge_7: vec4f,
}

fn edge_or_none(quad: Quad, number: f32) -> vec4f {
    let index = quad.extent.x + number;
    return select(vec4f(0.0), data(u32(min(index, quad.extent.y - 1.0))), index < quad.extent.y);
}

@vertex
fn small_fills_vertex(@builtin(vertex_index) vertex_index: u32) -> SmallFill {
    let quad = cell_quad(vertex_index);
    return SmallFill(
        quad.position, vec4f(quad.frame.xyz, quad.extent.w), quad.color_a, quad.color_b,
        edge_or_none(quad, 0.0), edge_or_none(quad, 1.0),
        edge_or_none(quad, 2.0), edge_or_none(quad, 3.0),
        edge_or_none(quad, 4.0), edge_or_none(quad, 5.0),
        edge_or_none(quad, 6.0), edge_or_none(quad, 7.0),
    );
}

@fragment
fn small_fills(fill: SmallFill) -> @location(0) vec4f {
    let at = pixel_at(fill.position);
    let winding = pixel_right_of(fill.edge_0, at) + pixel_right_of(fill.edge_1, at)
        + pixel_right_of(fill.edge_2, at) + pixel_right_of(fill.edge_3, at)
        + pixel_right_of(fill.edge_4, at) + pixel_right_of(fill.edge_5, at)
        + pixel_right_of(fill.edge_6, at) + pixel_right_of(fill.edge_7, at);
    let color = two_colors(fill.plane.xyz, fill.color_a, fill.color_b, at);
    return color * coverage_of(winding, fill.plane.w);
}
