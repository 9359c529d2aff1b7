// What reads an image: meshes, groups, and the backdrop where the scene is drawn straight over it.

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

@vertex
fn textured_vertex(@builtin(vertex_index) vertex_index: u32) -> Corner {
    let corner = mesh_corner(vertex_index);
    return Corner(corner.position, corner.uv, tint_to_space(corner.color));
}

@fragment
fn textured(corner: Corner) -> @location(0) vec4f {
    return texel_to_space(textureSample(image, linear, corner.uv)) * corner.color;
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
