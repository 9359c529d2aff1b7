//! Each ease, sent back and forth by a timer.

use beamline::prelude::*;

const EASES: [Ease; 7] = [Ease::Linear, Ease::In, Ease::Out, Ease::InOut, Ease::Back, Ease::Elastic, Ease::Bounce];
const ENDS: [f32; 2] = [520.0, 1000.0];

#[derive(Clone)]
struct Track {
    runners: [Tween<f32>; 7],
    turn: Timer,
    goal: usize,
}

struct Race(Snapshots<Track>);

impl Game for Race {
    fn tick(&mut self, context: &mut Context) {
        self.0.advance(|track| {
            if track.turn.tick(context.dt()) {
                track.goal = 1 - track.goal;
                track.runners.iter_mut().for_each(|runner| runner.go_to(ENDS[track.goal]));
            }
            for runner in &mut track.runners {
                runner.tick(context.dt());
            }
        });
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        for (lane, ease) in EASES.into_iter().enumerate() {
            let color = Color::hex(0x40e0ff).mix(Color::hex(0xff60a0), lane as f32 / 6.0);
            let mut row = canvas.translated(vec2(0.0, 90.0 + lane as f32 * 90.0));
            row.text(format_args!("{ease:?}"), vec2(60.0, -13.0), Text::new(26.0, color));
            let curve = (0_u8..=60)
                .map(|step| f32::from(step) / 60.0)
                .map(|time| vec2(250.0 + time * 90.0, 25.0 - ease.apply(time) * 50.0));
            row.polyline(curve, Stroke::new(2.0, color));
            row.polyline(ENDS.map(|x| vec2(x, 0.0)), Stroke::new(2.0, color.intensity(0.2)));
            let x = self.0.at(frame.alpha).blend(|track| track.runners[lane].value());
            row.circle(vec2(x, 0.0), 20.0, Stroke::new(4.0, color.intensity(2.5)));
        }
    }
}

fn main() -> ExitCode {
    let runners = EASES.map(|ease| Tween::new(ENDS[0], ENDS[1], 1.5, ease));
    App::new("Tweens").launch(Race(Snapshots::new(Track { runners, turn: Timer::repeating(2.0), goal: 1 })))
}
