//! Interpolation, measured in the pixels.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::*;
use std::time::Duration;

const SPEED: f32 = 300.0;

struct Runner {
    pose: Snapshots<Pose>,
    interpolates: bool,
}

impl Game for Runner {
    fn tick(&mut self, context: &mut Context) {
        self.pose
            .advance(|pose| pose.position.x += SPEED * context.dt());
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        let pose = self
            .pose
            .at(if self.interpolates { frame.alpha } else { 1.0 })
            .value();
        canvas.set_look(Look::CLEAN);
        canvas.circle(pose.position, 6.0, Stroke::new(1.5, Color::WHITE));
    }
}

fn center_of_light(image: &Image) -> f32 {
    let width = image.size().x as usize;
    let mut total = 0.0;
    let mut moment = 0.0;
    for (index, &[red, ..]) in image.pixels().iter().enumerate() {
        let [light, ..] = Color::rgb(red, 0, 0).to_linear();
        total += light;
        moment += (index % width) as f32 * light;
    }
    moment / total
}

/// How far the centre of light moves from each frame to the next, at 144 Hz.
fn steps(interpolates: bool) -> Vec<f32> {
    let mut flags = Flags::default();
    flags.size = Some(uvec2(360, 32));
    let mut headless = Headless::new(&App::new("test").unfitted().flags(flags).validated());
    let mut game = Runner {
        pose: Snapshots::new(Pose::new(vec2(20.0, 16.0), 0.0)),
        interpolates,
    };
    let mut centers = Vec::new();
    for _ in 0..144 {
        headless.step(&mut game, Duration::from_secs(1) / 144);
        centers.push(center_of_light(&headless.screenshot().unwrap()));
    }
    headless.finish().unwrap();
    // The first frame comes before the first tick.
    centers[1..]
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .collect()
}

#[test]
fn a_steady_object_moves_equally_far_in_every_frame_at_144_hz() {
    let worst = |steps: Vec<f32>| {
        steps.iter().fold(0.0_f32, |worst, step| {
            worst.max((step - SPEED / 144.0).abs())
        })
    };
    let smooth = worst(steps(true));
    let stepped = worst(steps(false));
    println!("worst error in a frame's step: {smooth} px, and {stepped} px without interpolation");
    assert!(smooth < 0.05 && stepped > 2.0);
}
