// Fills: cells of whole pixels, each of which sums the exact area that its edges cover.

fn cell_quad(vertex_index: u32) -> Quad {
    let cell = primitives[vertex_index >> 2u];
    let colors = words[params.data_start + cell.detail + 1u];
    let first = f32(cell.detail + 2u);
    return Quad(
        to_clip(mix(cell.a, cell.b, corner_of(vertex_index))),
        data(cell.detail),
        vec4f(first, first + f32(cell.flags >> NUMBER_SHIFT), -1.0, f32((cell.flags & EVEN_ODD) != 0u)),
        vec4f(0.0),
        to_space(unpack_color(colors.xy)),
        to_space(unpack_color(colors.zw)),
        vec3f(0.0),
    );
}

// The signed area right of an edge within the box at `corner`, in widths of the box times units of
// height.
fn area_right_of(edge: vec4f, corner: vec2f, per_width: f32, height: f32) -> f32 {
    let y = clamp(edge.yw, vec2f(corner.y), vec2f(corner.y + height));
    let x = (edge.x - corner.x + (y - edge.y) * edge.z) * per_width;
    let left = min(x.x, x.y);
    let run = abs(x.y - x.x);
    let inside = saturate(vec2f(left, left + run));
    let covered = clamp(-left, 0.0, run) + (inside.y - inside.x) * (1.0 - 0.5 * (inside.x + inside.y));
    return (y.y - y.x) * select(covered / run, 1.0 - inside.x, run < 1e-3);
}

// The same for the pixel whose centre is at `position`.
fn pixel_right_of(edge: vec4f, position: vec4f) -> f32 {
    return area_right_of(edge, position.xy - 0.5, 1.0, 1.0);
}

fn coverage_of(winding: f32, is_even_odd: f32) -> f32 {
    return imitate(saturate(abs(winding - is_even_odd * 2.0 * round(winding * 0.5))));
}

// The winding number at a pixel of a cell, from all the cell's edges.
fn cell_winding(quad: Quad) -> f32 {
    var winding = quad.frame.w;
    for (var index = u32(quad.extent.x); index < u32(quad.extent.y); index++) {
        winding += pixel_right_of(data(index), quad.position);
    }
    return winding;
}

// A linear gradient between two colours. `plane` gives the second's share from a position.
struct TwoColors {
    plane: vec3f,
    color_a: vec4f,
    color_b: vec4f,
}

fn two_colors(quad: Quad) -> TwoColors {
    return TwoColors(quad.frame.xyz, quad.color_a, quad.color_b);
}

fn color_at(colors: TwoColors, position: vec4f) -> vec4f {
    let share = saturate(dot(colors.plane.xy, position.xy) + colors.plane.z);
    return mix(colors.color_a, colors.color_b, share);
}

// How every fill of two colours ends, whichever way it came by its winding number.
fn filled(colors: TwoColors, position: vec4f, winding: f32, is_even_odd: f32) -> vec4f {
    return color_at(colors, position) * coverage_of(winding, is_even_odd);
}

// The colour at a point of the gradient whose entries start at `first`.
fn paint(first: u32, point: vec2f) -> vec4f {
    let axes = data(first);
    let rest = data(first + 1u);
    let focus = data(first + 2u);
    let at = axes.xy * point.x + axes.zw * point.y + rest.xy;
    var t = at.x;
    var is_defined = true;
    if focus.w > 0.0 {
        // The last of the circles from the focus to the unit circle that passes through the point.
        let offset = at - focus.xy;
        let growth = 1.0 - focus.z;
        let a = dot(focus.xy, focus.xy) - growth * growth;
        let b = focus.z * growth - dot(offset, focus.xy);
        let c = dot(offset, offset) - focus.z * focus.z;
        let root = sqrt(max(b * b - a * c, 0.0));
        let both = select((b + vec2f(root, -root)) / a, vec2f(0.5 * c / b), abs(a) < 1e-5);
        let last = max(both.x, both.y);
        t = select(min(both.x, both.y), last, focus.z + last * growth >= 0.0);
        is_defined = b * b >= a * c && focus.z + t * growth >= 0.0;
    }
    t = select(select(saturate(t), fract(t), rest.z == 1.0), abs(t - 2.0 * round(t * 0.5)), rest.z == 2.0);

    // Each stop is its offset, its light, and its sRGB value without premultiplication, which is
    // how browsers mix.
    let version = select(1u, 2u, SPACE == PLAIN);
    var low = first + 3u;
    var high = low + 3u * (max(u32(rest.w), 1u) - 1u);
    while high - low > 3u {
        let middle = low + (high - low) / 6u * 3u;
        if data(middle).x <= t { low = middle; } else { high = middle; }
    }
    let span = vec2f(data(low).x, data(high).x);
    let share = select(saturate((t - span.x) / max(span.y - span.x, 1e-9)), 1.0, t >= span.y);
    let color = select(vec4f(0.0), mix(data(low + version), data(high + version), share), is_defined);
    if SPACE == PLAIN {
        return vec4f(color.rgb * color.a, color.a);
    }
    return to_space(color);
}

@vertex
fn cell_vertex(@builtin(vertex_index) vertex_index: u32) -> Quad {
    return cell_quad(vertex_index);
}

@fragment
fn spans(quad: Quad) -> @location(0) vec4f {
    return color_at(two_colors(quad), quad.position);
}

@fragment
fn painted(quad: Quad) -> @location(0) vec4f {
    let color = paint(u32(quad.frame.x), quad.position.xy);
    return color * coverage_of(cell_winding(quad), quad.extent.w);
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
        edge_or_none(quad, 0.0), edge_or_none(quad, 1.0), edge_or_none(quad, 2.0), edge_or_none(quad, 3.0),
        edge_or_none(quad, 4.0), edge_or_none(quad, 5.0), edge_or_none(quad, 6.0), edge_or_none(quad, 7.0),
    );
}

@fragment
fn small_fills(fill: SmallFill) -> @location(0) vec4f {
    let at = fill.position;
    let winding = pixel_right_of(fill.edge_0, at) + pixel_right_of(fill.edge_1, at)
        + pixel_right_of(fill.edge_2, at) + pixel_right_of(fill.edge_3, at)
        + pixel_right_of(fill.edge_4, at) + pixel_right_of(fill.edge_5, at)
        + pixel_right_of(fill.edge_6, at) + pixel_right_of(fill.edge_7, at);
    let colors = TwoColors(fill.plane.xyz, fill.color_a, fill.color_b);
    return filled(colors, at, winding, fill.plane.w);
}

// Likewise for a cell on the border of a large shape.
struct Border {
    @builtin(position) position: vec4f,
    // The gradient's plane, and the winding number on the left.
    @location(0) @interpolate(flat) frame: vec4f,
    @location(1) @interpolate(flat) color_a: vec4f,
    @location(2) @interpolate(flat) color_b: vec4f,
    @location(3) @interpolate(flat) edge_0: vec4f,
    @location(4) @interpolate(flat) edge_1: vec4f,
    @location(5) @interpolate(flat) edge_2: vec4f,
    @location(6) @interpolate(flat) is_even_odd: f32,
}

@vertex
fn borders_vertex(@builtin(vertex_index) vertex_index: u32) -> Border {
    let quad = cell_quad(vertex_index);
    return Border(
        quad.position, quad.frame, quad.color_a, quad.color_b,
        edge_or_none(quad, 0.0), edge_or_none(quad, 1.0), edge_or_none(quad, 2.0), quad.extent.w,
    );
}

@fragment
fn borders(cell: Border) -> @location(0) vec4f {
    let at = cell.position;
    let winding = cell.frame.w + pixel_right_of(cell.edge_0, at)
        + pixel_right_of(cell.edge_1, at) + pixel_right_of(cell.edge_2, at);
    let colors = TwoColors(cell.frame.xyz, cell.color_a, cell.color_b);
    return filled(colors, at, winding, cell.is_even_odd);
}
