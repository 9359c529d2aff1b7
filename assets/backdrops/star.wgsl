// The edge of a star: a boiling surface, and streamers rising from it.

fn backdrop(uv: vec2f, input: Input) -> vec3f {
    let at = (uv - vec2f(0.5, 2.75)) * vec2f(input.aspect, 1.0);
    let height = length(at) - 2.0;
    let around = atan2(at.x, -at.y) * 2.0 + input.scroll.x;
    let bend = noise(vec2f(around * 5.0, height * 4.0 - input.time * 0.15));
    let streamers = noise(vec2f(around * 16.0 + bend.x * 2.5, height * 3.0 - input.time * 0.3)).x;
    let cells = noise(vec2f(around * 34.0, height * 50.0) + bend * 3.0 + input.time * 0.1).y;
    let corona = exp(-max(height, 0.0) * (15.0 - 10.0 * streamers)) * 0.2;
    let surface = 0.1 + 0.14 * cells + 0.25 * exp(min(height, 0.0) * 40.0);
    let sky = mix(sqrt(input.top.rgb), sqrt(input.bottom.rgb), uv.y);
    return sky * sky + input.far_cloud.rgb * mix(surface, corona, smoothstep(-0.006, 0.006, height));
}
