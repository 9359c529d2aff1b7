// Retained shapes. Their quads are in a buffer of their own, and each instance places them.

@group(2) @binding(1) var<storage, read> instances: array<vec4f>;

fn placing_of(instance: u32) -> Placing {
    let first = params.instance_start + instance * 3u;
    let axes = instances[first];
    let rest = instances[first + 1u];
    return Placing(mat2x2f(axes.xy, axes.zw), rest.xy, rest.z, instances[first + 2u]);
}

// A fill is one quad. Here `extent` starts with the size of a pixel, `joins` is the inverse of its
// axes, `hue` is its offset and its number of bands, and `frame` ends with where those start.
@vertex
fn retained_vertex(
    @builtin(vertex_index) vertex_index: u32,
    @builtin(instance_index) instance: u32,
) -> Quad {
    let placing = placing_of(instance);
    let fill = primitives[vertex_index >> 2u];
    if (fill.flags & FILL) == 0u {
        return segment_quad(vertex_index >> 2u, corner_of(vertex_index), placing);
    }
    let axes = placing.axes;
    let inverse = vec4f(axes[1].y, -axes[0].y, -axes[1].x, axes[0].x) / determinant(axes);
    let pixel = vec2f(length(inverse.xz), length(inverse.yw));
    let corner = mix(fill.a - pixel, fill.b + pixel, corner_of(vertex_index));
    var quad = fill_quad(fill, placing.tint);
    quad.position = to_clip(axes * corner + placing.offset);
    quad.frame.w = f32(fill.detail + 2u);
    quad.extent = vec4f(pixel, quad.extent.zw);
    quad.joins = inverse;
    quad.hue = vec3f(placing.offset, f32(fill.flags >> NUMBER_SHIFT));
    return quad;
}

// The pixel is taken as a box along the shape's own axes, which keeps the area exact at any scale
// and angle.
@fragment
fn retained(quad: Quad) -> @location(0) vec4f {
    if !is_fill(quad) {
        return stroke(quad);
    }
    let inverse = mat2x2f(quad.joins.xy, quad.joins.zw);
    let at = inverse * (pixel_at(quad.position) - quad.hue.xy);
    let size = quad.extent.xy;
    let corner = at - size * 0.5;

    // The first band that the box touches, and the one after the last. Each one's entry says where
    // its edges start.
    let top_and_height = data(u32(quad.frame.w)).xy;
    let rows = corner.y + vec2f(0.0, size.y);
    let bands = floor((rows - top_and_height.x) / top_and_height.y) + vec2f(0.0, 1.0);
    let entries = vec2u(quad.frame.w + 1.0 + clamp(bands, vec2f(0.0), quad.hue.zz));
    let end = u32(data(entries.y).x);
    var winding = 0.0;
    for (var index = u32(data(entries.x).x); index < end; index++) {
        winding += area_right_of(data(index), corner, 1.0 / size.x, size.y);
    }
    return any_paint(quad, at) * coverage_of(winding / size.y, quad.extent.w);
}
