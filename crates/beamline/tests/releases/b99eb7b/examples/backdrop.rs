//! A backdrop from a game's own shader.

use beamline::prelude::*;

const AURORA: &str = "
fn backdrop(uv: vec2f, input: Input) -> vec3f {
    let x = uv.x * input.aspect;
    let hem = 0.3 + 0.4 * noise(vec2f(x * 1.6, input.time * 0.15)).x;
    let folds = 0.35 + noise(vec2f(x * 16.0 + uv.y * 3.0, input.time * 0.5)).y;
    let height = hem - uv.y;
    let light = smoothstep(-0.04, 0.02, height) * exp(-5.0 * abs(height)) * folds;
    return input.top.rgb + mix(vec3f(0.03, 0.5, 0.2), vec3f(0.35, 0.05, 0.6), saturate(height * 3.0)) * light;
}";

struct Night(beamline::BackdropShader);

impl Game for Night {
    fn tick(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        canvas.set_backdrop(Backdrop::solid(Color::hex(0x040818)).with_shader(self.0));
        let ridge = (0_u8..=20).map(|peak| vec2(f32::from(peak) * 64.0, Rng::new(peak.into()).range(520.0..640.0)));
        canvas.fill_polygon(ridge.clone().chain([vec2(1280.0, 720.0), vec2(0.0, 720.0)]), Color::BLACK);
        canvas.polyline(ridge, Stroke::new(2.5, Color::hex(0x8ceeff)));
    }
}

fn main() -> ExitCode {
    App::new("Backdrop").launch_with(|resources| Ok(Night(resources.add_backdrop("aurora.wgsl", AURORA)?)))
}
