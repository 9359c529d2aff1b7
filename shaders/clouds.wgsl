// The built-in backdrop: a gradient and two layers of cloud.

fn backdrop(uv: vec2f, input: Input) -> vec3f {
    let at = (uv - 0.5) * vec2f(input.aspect, 1.0) + input.scroll;
    // Each octave is turned, to hide the lattice, and bent by the one before, to draw it out into
    // wisps.
    let turn = mat2x2f(1.7, 1.2, -1.2, 1.7);
    let large_at = turn * (at * vec2f(0.7, 1.1));
    let large = noise(large_at);
    let medium_at = turn * large_at + large * 1.6;
    let medium = noise(medium_at);
    let small_at = turn * medium_at + medium * 1.2;
    let small = noise(small_at);
    let density = large * 0.52 + medium * 0.26 + small * 0.14 + noise(turn * small_at) * 0.08;
    let cloud = saturate((density - 0.36) * 2.1);
    let light = cloud * cloud * cloud;
    // Squaring makes the gradient look even, since the eye is more sensitive in the dark.
    let sky = mix(sqrt(input.top.rgb), sqrt(input.bottom.rgb), uv.y);
    return sky * sky + input.far_cloud.rgb * light.x + input.near_cloud.rgb * light.y;
}
