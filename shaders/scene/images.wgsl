// What reads an image: meshes, groups, and the backdrop where the scene is drawn straight over it.

@group(1) @binding(0) var linear: sampler;
@group(1) @binding(1) var image: texture_2d<f32>;

// Where the entries that follow a mesh's corners start: each texture's limits and filtering, then a
// paint's values.
const FIRST_LOOKUP = 8u;
const SECOND_LOOKUP = 10u;
const PAINT_VALUES = 12u;

struct Corner {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
    @location(1) @interpolate(linear) color: vec4f,
}

fn mesh_corner(vertex_index: u32) -> Corner {
    let first = primitives[vertex_index >> 2u].detail + (vertex_index & 3u) * 2u;
    return Corner(to_clip(data(first).xy), data(first).zw, data(first + 1u));
}

@vertex
fn mesh_vertex(@builtin(vertex_index) vertex_index: u32) -> Corner {
    let corner = mesh_corner(vertex_index);
    return Corner(corner.position, corner.uv, to_space(corner.color));
}

@fragment
fn mesh(corner: Corner) -> @location(0) vec4f {
    return corner.color;
}

fn textured_corner(vertex_index: u32) -> Textured {
    let corner = mesh_corner(vertex_index);
    let quad = primitives[vertex_index >> 2u];
    let lookup = quad.detail + FIRST_LOOKUP;
    let filtering = vec4f(data(lookup + 1u).xyz, f32((quad.flags & MATTE) != 0u));
    return Textured(corner.position, corner.uv, corner.color, data(lookup), filtering);
}

@vertex
fn textured_vertex(@builtin(vertex_index) vertex_index: u32) -> Textured {
    var corner = textured_corner(vertex_index);
    corner.tint = tint_to_space(corner.tint);
    return corner;
}

@fragment
fn textured(pixel: Textured) -> @location(0) vec4f {
    let texel = look_up(image, linear, pixel.uv, pixel.limits, pixel.filtering.xyz);
    if SPACE == PLAIN {
        return texel * pixel.tint;
    }
    return dulled(to_space(texel_light(texel)) * pixel.tint, pixel.filtering.w);
}

@vertex
fn shaded_vertex(@builtin(vertex_index) vertex_index: u32) -> Shaded {
    let it = textured_corner(vertex_index);
    let first = primitives[vertex_index >> 2u].detail;
    let second = data(first + SECOND_LOOKUP + 1u);
    let values = first + PAINT_VALUES;
    return Shaded(it.position, it.uv, it.tint, it.limits, it.filtering, second, data(values), data(values + 1u));
}

@vertex
fn screen_vertex(@builtin(vertex_index) index: u32) -> Screen {
    return whole_screen(index);
}

@fragment
fn group(screen: Screen) -> @location(0) vec4f {
    return textureLoad(image, vec2i(pixel_at(screen.position) + params.group_shift), 0) * params.opacity;
}

@fragment
fn backdrop(screen: Screen) -> @location(0) vec4f {
    let light = textureSample(image, linear, screen.uv).rgb;
    return vec4f(to_space(vec4f(light, 1.0)).rgb, 1.0);
}
