// Change a number, save, and watch the `reload` example.
fn shade(input: Input) -> vec4f {
    let swirl = noise(input.uv * 4.0 + input.time * 0.3);
    let bands = 0.5 + 0.5 * sin(swirl.x * 18.0);
    return vec4f(vec3f(0.5 * swirl.y, 0.08, 0.5) * bands, 1.0);
}
