// Water: shafts of light from the surface, and silt drifting through them.

fn backdrop(uv: vec2f, input: Input) -> vec3f {
    let at = (uv - 0.5) * vec2f(input.aspect, 1.0) + input.scroll;
    let slant = at.x + uv.y * 0.35;
    let shafts = noise(vec2f(slant * 6.0, input.time * 0.22)).x * noise(vec2f(slant * 15.0, input.time * 0.4)).y;
    let silt = noise(at * 3.0 + noise(at * 6.0 - input.time * 0.08) * 0.7 + input.scroll * 3.0).x;
    let water = mix(sqrt(input.top.rgb), sqrt(input.bottom.rgb), uv.y);
    let height = 1.0 - uv.y;
    return water * water + input.far_cloud.rgb * (shafts * shafts * height * height * 0.75 + silt * silt * 0.035);
}
