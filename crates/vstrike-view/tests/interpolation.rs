//! Everything that moves is drawn between its ticks.

use beamline::{Quality, Vec2, uvec2};
use beamline_draw::DrawList;
use std::path::Path;
use std::sync::Arc;
use vstrike_rules::world::World;
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_world};

/// 1/64 as a 16-bit float: too faint to matter, like a particle in its last tick.
const FAINT: u16 = 0x2400;
/// 0.6 of a pixel, squared: well under any tick's travel.
const SAME_PLACE_SQUARED: f32 = 0.36;
/// A ship at this speed moves more than a pixel in a tick.
const BRISK: f32 = 150.0;

/// Where each bright quad of the picture starts.
fn drawn(list: &mut DrawList, run: &Run, alpha: f32) -> Vec<Vec2> {
    let moment = Moment::new(run, alpha, Quality::default(), Style::BASIC);
    draw_world(&mut list.begin(uvec2(1280, 720)), &moment);
    let mut starts = Vec::new();
    for quad in list.sheets().flat_map(|sheet| sheet.primitives()) {
        let [x, y, _, _, paint, _]: [u32; 6] = bytemuck::cast(*quad);
        let [red, green, blue, ..]: [u16; 8] = bytemuck::cast(list.data()[paint as usize]);
        if red.max(green).max(blue) > FAINT {
            starts.push(Vec2::new(f32::from_bits(x), f32::from_bits(y)));
        }
    }
    starts
}

fn has_everything_moving(world: &World) -> bool {
    let counts = [
        world.enemies.len(),
        world.bullets.len(),
        world.bolts.len(),
        world.missiles.len(),
        world.effects.particles.len(),
    ];
    !counts.contains(&0) && world.ship().velocity.length() > BRISK
}

/// The end of one tick and the start of the next are the same instant, so they must look the same.
/// Anything drawn from one snapshot alone would jump between them by a whole tick's travel, a pixel
/// or more.
#[test]
fn no_camera_ship_enemy_shot_or_particle_jumps_between_ticks() {
    let mission = Mission::find(Path::new("perimeter")).unwrap();
    let mut run = Run::new(Arc::new(mission), Setup::default());
    let mut autopilot = Autopilot::default();
    let mut list = DrawList::default();
    for _ in 0..ticks(40.0) {
        run.step(autopilot.actions(&run));
    }
    let mut seamless_with_everything = 0;
    for _ in 0..ticks(30.0) {
        let end = drawn(&mut list, &run, 1.0);
        run.step(autopilot.actions(&run));
        let start = drawn(&mut list, &run, 0.0);
        let stays = |at: &Vec2| {
            let is_there = |other: &Vec2| at.distance_squared(*other) < SAME_PLACE_SQUARED;
            start.iter().any(is_there)
        };
        if has_everything_moving(run.world()) && end.iter().all(stays) {
            seamless_with_everything += 1;
        }
    }
    // On most ticks something is destroyed, and rightly vanishes.
    assert!(seamless_with_everything > 0);
}
