//! Fireworks: particles, a timer and a shake. Click for more.

use beamline::prelude::*;

const BURST: Action = Action::new(0);
const COLORS: [u32; 5] = [0xff4060, 0xffb040, 0x40ff90, 0x4090ff, 0xc060ff];

#[derive(Clone)]
struct Sky {
    sparks: Particles<Color>,
    fuse: Timer,
    shake: Shake,
}

struct Fireworks(Snapshots<Sky>);

fn burst(sky: &mut Sky, at: Vec2, rng: &mut Rng) {
    let color = Color::hex(COLORS[rng.below(5) as usize]);
    let gravity = vec2(0.0, 160.0);
    let spark = Particle::new(color, at, 1.8).slowing(1.8).pulled(gravity);
    sky.sparks.spray(spark, 300, 560.0);
    sky.shake.jolt(0.5);
}

impl Game for Fireworks {
    fn tick(&mut self, context: &mut Context) {
        self.0.advance(|sky| {
            if context.actions().pressed(BURST)
                && let Some(pointer) = context.input().pointer()
            {
                burst(sky, pointer, context.rng());
            }
            if sky.fuse.tick(context.dt()) {
                let rng = context.rng();
                let at = vec2(rng.range(200.0..1080.0), rng.range(150.0..450.0));
                burst(sky, at, rng);
            }
            sky.sparks.tick(context.dt());
            sky.shake.tick(context.dt());
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let sky = self.0.at(frame.alpha);
        let mut shaken = canvas.translated(sky.blend(|sky| sky.shake).offset(14.0));
        shaken.sparks(sky.part(|sky| &sky.sparks), 3.0);
    }
}

fn main() -> ExitCode {
    let sky = Sky {
        sparks: Particles::default(),
        fuse: Timer::repeating(0.35),
        shake: Shake::default(),
    };
    App::new("Particles")
        .bind(BURST, &[Mouse::Left])
        .launch(Fireworks(Snapshots::new(sky)))
}
