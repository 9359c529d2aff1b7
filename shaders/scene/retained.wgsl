// Retained shapes. Their quads are in a buffer of their own, and each instance places them.

// A pixel with less colour than this is not worth looking up a gradient for.
const INVISIBLE = 1e-4;

@group(2) @binding(1) var<storage, read> instances: array<vec4f>;

fn placing_of(instance: u32) -> Placing {
    let first = params.instance_start + instance * 3u;
    let axes = instances[first];
    let rest = instances[first + 1u];
    return Placing(mat2x2f(axes.xy, axes.zw), rest.xy, rest.z, instances[first + 2u]);
}

// A fill is one quad. Here `frame` is its paint, the top and height of its bands, and where their
// list starts; `joins` is the inverse of its axes, `color_b` its offset and its number of bands,
// and `color_a` its colour or tint.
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
    let header = data(fill.detail);
    let has_paint = header.x >= 0.0;
    let solid = unpack_color(words[params.data_start + fill.detail + 1u].xy);
    let corner = mix(fill.a - pixel, fill.b + pixel, corner_of(vertex_index));
    return Quad(
        to_clip(axes * corner + placing.offset),
        vec4f(header.xyz, f32(fill.detail + 2u)),
        vec4f(pixel, IS_FILL, f32((fill.flags & EVEN_ODD) != 0u)),
        inverse,
        select(to_space(solid * placing.tint), tint_to_space(placing.tint), has_paint),
        vec4f(placing.offset, f32(fill.flags >> NUMBER_SHIFT), 0.0),
        vec3f(0.0),
    );
}

// A colour that multiplies one which is already in the scene's space.
fn tint_to_space(tint: vec4f) -> vec4f {
    if params.space == IMITATION {
        return sqrt(tint);
    }
    return to_space(tint);
}

// The pixel is taken as a box along the shape's own axes, which keeps the area exact at any scale
// and angle.
@fragment
fn retained(quad: Quad) -> @location(0) vec4f {
    if !is_fill(quad) {
        return stroke(quad);
    }
    let inverse = mat2x2f(quad.joins.xy, quad.joins.zw);
    let at = inverse * (quad.position.xy - quad.color_b.xy);
    let size = quad.extent.xy;
    let corner = at - size * 0.5;

    // The first band that the box touches, and the one after the last. Each one's entry says where
    // its edges start.
    let bands_top = quad.frame.y;
    let band_height = quad.frame.z;
    let rows = corner.y + vec2f(0.0, size.y);
    let bands = floor((rows - bands_top) / band_height) + vec2f(0.0, 1.0);
    let entries = vec2u(quad.frame.w + clamp(bands, vec2f(0.0), quad.color_b.zz));
    let end = u32(data(entries.y).x);
    var winding = 0.0;
    for (var index = u32(data(entries.x).x); index < end; index++) {
        winding += area_right_of(data(index), corner, 1.0 / size.x, size.y);
    }
    var color = quad.color_a * coverage_of(winding / size.y, quad.extent.w);
    let has_paint = quad.frame.x >= 0.0;
    if has_paint && color.a + brightest(color.rgb) > INVISIBLE {
        color *= paint(u32(quad.frame.x), at);
    }
    return color;
}
