//! Fireworks: particles, a timer and a shake. Click for more.

use beamline::prelude::*;

const BURST: Action = Action::new(0);

#[derive(Clone)]
struct Sky {
    sparks: Particles<Color>,
    fuse: Timer,
    shake: Shake,
}

struct Fireworks(Snapshots<Sky>);

impl Game for Fireworks {
    fn tick(&mut self, context: &mut Context) {
        self.0.advance(|sky| {
            let clicked = context.input().pointer().filter(|_| context.actions().pressed(BURST));
            let timed = sky.fuse.tick(context.dt());
            let rng = context.rng();
            if let Some(at) = clicked.or_else(|| timed.then(|| vec2(rng.range(200.0..1080.0), rng.range(150.0..450.0))))
            {
                let color = Color::hex([0xff4060, 0xffb040, 0x40ff90, 0x4090ff, 0xc060ff][rng.below(5) as usize]);
                sky.sparks.spray(Particle::new(color, at, 1.8).slowing(1.8).pulled(vec2(0.0, 160.0)), 300, 560.0);
                sky.shake.jolt(0.5);
            }
            sky.sparks.tick(context.dt());
            sky.shake.tick(context.dt());
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let sky = self.0.at(frame.alpha);
        canvas.translated(sky.blend(|sky| sky.shake).offset(14.0)).sparks(sky.part(|sky| &sky.sparks), 3.0);
    }
}

fn main() -> ExitCode {
    let sky = Sky { sparks: Particles::default(), fuse: Timer::repeating(0.35), shake: Shake::default() };
    App::new("Particles").bind(BURST, &[Mouse::Left]).launch(Fireworks(Snapshots::new(sky)))
}
