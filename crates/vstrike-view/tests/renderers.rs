//! The game's frames on both renderers.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::{Quality, Resources, uvec2};
use beamline_draw::DrawList;
use beamline_raster::Rasterizer;
use beamline_vk::Renderer;
use std::sync::Arc;
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_flight};

/// The most draws that a frame may take on a GPU.
const MOST_DRAWS: u32 = 24;

/// This is also what keeps each backdrop's twin like its shader.
#[test]
fn every_level_looks_the_same_on_both_and_takes_few_draws() {
    let mut resources = Resources::default();
    let mut style = Style::BASIC.clone();
    style.load_backdrops(&mut resources).unwrap();
    let mut list = DrawList::default();
    list.set_resources(Some(&resources));
    let mut vulkan =
        Renderer::headless(Default::default()).unwrap_or_else(|error| panic!("{error}"));
    let mut cpu = Rasterizer::new(Default::default());
    for (level, _) in vstrike_assets::LEVELS {
        let mut run = Run::new(
            Arc::new(Mission::find(level.as_ref()).unwrap()),
            Setup::default(),
        );
        let mut autopilot = Autopilot::default();
        for (time, quality) in [(10.0, Quality::Low), (20.0, Quality::High)] {
            for _ in 0..ticks(10.0) {
                run.step(autopilot.actions(&run));
            }
            let moment = Moment::new(&run, 0.5, quality, &style);
            list.set_time(time);
            let mut canvas = list.begin(uvec2(640, 360));
            draw_flight(&mut canvas, &moment);

            vulkan.set_quality(quality);
            vulkan.render(&list).unwrap();
            assert!(vulkan.stats().draws <= MOST_DRAWS, "{level}");
            let expected = vulkan.screenshot(&list).unwrap();
            let share = cpu
                .screenshot(&list, quality)
                .unwrap()
                .difference(&expected, 3);
            assert!(share < 0.003, "{share} of {level} differs at {quality:?}");
        }
    }
}
