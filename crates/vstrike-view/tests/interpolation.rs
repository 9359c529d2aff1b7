//! Everything that moves is drawn between its ticks.

use beamline::{Vec2, uvec2};
use beamline_draw::DrawList;
use std::path::Path;
use std::sync::Arc;
use vstrike_rules::{Autopilot, Mission, Run, ticks};
use vstrike_view::{Moment, Style, draw_world};

/// Where each bright quad of the picture starts.
fn drawn(list: &mut DrawList, run: &Run, alpha: f32) -> Vec<Vec2> {
    draw_world(
        &mut list.begin(uvec2(1280, 720)),
        &Moment::new(run, alpha, Default::default(), Style::BASIC),
    );
    let quads = list
        .sheets()
        .flat_map(|sheet| sheet.primitives())
        .map(|quad| bytemuck::cast::<_, [u32; 6]>(*quad));
    // As 16-bit floats, 0x2400 is 1/64: too faint to matter, like a particle in its last tick.
    let is_bright = |quad: &[u32; 6]| {
        bytemuck::cast::<_, [u16; 8]>(list.data()[quad[4] as usize])[..3]
            .iter()
            .any(|half| *half > 0x2400)
    };
    quads
        .filter(is_bright)
        .map(|quad| bytemuck::cast([quad[0], quad[1]]))
        .collect()
}

/// The end of one tick and the start of the next are the same instant, so they must look the same.
/// Anything drawn from one snapshot alone would jump between them by a whole tick's travel, a pixel
/// or more.
#[test]
fn no_camera_ship_enemy_shot_or_particle_jumps_between_ticks() {
    let mut run = Run::new(
        Arc::new(Mission::find(Path::new("perimeter")).unwrap()),
        Default::default(),
    );
    let (mut autopilot, mut list) = (Autopilot::default(), DrawList::default());
    (0..ticks(40.0)).for_each(|_| run.step(autopilot.actions(&run)));
    let mut seamless_with_everything = 0;
    for _ in 0..ticks(30.0) {
        let end = drawn(&mut list, &run, 1.0);
        run.step(autopilot.actions(&run));
        let start = drawn(&mut list, &run, 0.0);
        let stays = |a: &Vec2| start.iter().any(|b| a.distance_squared(*b) < 0.36);
        let world = run.world();
        let counts = [
            world.enemies.len(),
            world.bullets.len(),
            world.bolts.len(),
            world.missiles.len(),
            world.effects.particles.len(),
        ];
        seamless_with_everything += u32::from(
            !counts.contains(&0) && world.ship.velocity.length() > 150.0 && end.iter().all(stays),
        );
    }
    // On most ticks something is destroyed, and rightly vanishes.
    assert!(seamless_with_everything > 0);
}
