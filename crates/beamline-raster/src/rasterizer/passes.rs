//! One frame's way through the passes.
//!
//! A flat frame is finished a band at a time: backdrop, quads, pixels. Any other keeps each band
//! until the glow of all of them is known.

use super::frame::Frame;
use super::targets::Targets;
use crate::backdrop;
use crate::output::Pixel;
use crate::pool::Pool;
use std::time::{Duration, Instant};

/// How long each pass of a frame took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Times {
    /// The backdrop, at reduced size.
    pub background: Duration,
    /// Everything drawn on the canvas, and the first step of its shrinking.
    pub scene: Duration,
    /// The rest of the glow.
    pub bloom: Duration,
    /// The three combined, at full size.
    pub composite: Duration,
}

/// Runs `$work` in a profiler scope, and adds its duration to the field of the same name.
macro_rules! timed {
    ($times:ident . $field:ident, $work:expr) => {{
        puffin::profile_scope!(stringify!($field));
        let start = Instant::now();
        $work;
        $times.$field += start.elapsed();
    }};
}

impl Frame<'_> {
    /// The targets have been prepared for it. All the time since `start` counts as the scene's.
    pub(super) fn draw(
        &self,
        pool: &mut Pool,
        targets: &mut Targets,
        pixels: &mut [Pixel],
        start: Instant,
    ) -> Times {
        let plan = self.scene.plan;
        let mut times = Times {
            scene: start.elapsed(),
            ..Times::default()
        };
        if plan.clear.is_none() {
            let image = &mut targets.backdrop;
            timed!(
                times.background,
                backdrop::draw(pool, self.isa, self.twin, &plan.backdrop, image)
            );
        }
        let benches = &mut targets.benches;
        for bench in benches.iter_mut() {
            bench.widened.clear();
        }
        match &mut targets.light {
            Some(light) if !plan.is_flat() => {
                timed!(times.scene, self.draw_light(pool, benches, light));
                timed!(
                    times.bloom,
                    light.bloom.finish(pool, self.isa, plan, &targets.backdrop)
                );
                timed!(
                    times.composite,
                    self.composite(pool, benches, light, pixels)
                );
            }
            _ => {
                let backdrop = (&targets.backdrop, &targets.backdrop_widener);
                timed!(times.scene, self.draw_flat(pool, benches, backdrop, pixels));
            }
        }
        times
    }
}
