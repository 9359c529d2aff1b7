//! Timing a scene's frames, beside a yardstick.

use crate::figures::{Outcome, Samples};
use crate::scenes::SIZE;
use beamline::{Canvas, Color, Image, Look, Resources, Texture};
use beamline_draw::DrawList;
use beamline_vk::{Config, Pass, Renderer};
use std::time::{Duration, Instant};

/// Frames that are drawn before any counts.
const WARM_UP: u32 = 4;
const LONGEST_FRAME: Duration = Duration::from_secs(60);

/// What a scene's frames took.
#[derive(Default)]
pub(crate) struct Costs {
    pub(crate) canvas: Samples,
    pub(crate) upload: Samples,
    /// In the order of [`Pass::ALL`].
    pub(crate) passes: [Samples; Pass::ALL.len()],
    pub(crate) frame: Samples,
    /// One full-screen bilinear copy, measured between the scene's frames so that both meet the
    /// same noise.
    pub(crate) copy: Samples,
    /// Uploaded in the last frame.
    pub(crate) bytes: u64,
}

impl Costs {
    /// The whole frame, in yardsticks.
    pub(crate) fn copies(&self) -> f64 {
        self.frame.median() / self.copy.median()
    }
}

/// The time to draw a list, and the time until it has been rendered too.
struct Timing {
    canvas: Duration,
    whole: Duration,
}

pub(crate) struct Bench {
    pub(crate) renderer: Renderer,
    pub(crate) resources: Resources,
    copied: Texture,
    frames: u32,
}

impl Bench {
    pub(crate) fn new(frames: u32) -> Outcome<Self> {
        let mut resources = Resources::default();
        let image = Image::from_fn(SIZE, |at| [at.x as u8, at.y as u8, 0, 255]);
        let copied = resources.add_texture("copied", &image)?;
        Ok(Self {
            renderer: Renderer::headless(Config::default())?,
            resources,
            copied,
            frames,
        })
    }

    /// Times drawing `state` and rendering it. Advancing it is not timed.
    pub(crate) fn measure<S>(
        &mut self,
        mut state: S,
        mut advance: impl FnMut(&mut S, u32),
        draw: impl Fn(&mut Canvas, &S),
    ) -> Outcome<Costs> {
        let mut list = DrawList::default();
        list.set_resources(Some(&self.resources));
        let mut costs = Costs::default();
        for frame in 0..WARM_UP + self.frames {
            if frame == WARM_UP {
                costs = Costs::default();
            }
            advance(&mut state, frame);
            let timing = self.time(&mut list, |canvas| draw(canvas, &state))?;
            costs.canvas.push(timing.canvas);
            costs.frame.push(timing.whole);
            costs.upload.push(self.renderer.stats().upload);
            costs.bytes = self.renderer.stats().uploaded;

            // A frame's GPU times come with the next frame.
            self.time_clear(&mut list)?;
            if let Some(times) = self.renderer.stats().gpu {
                for (samples, &pass) in costs.passes.iter_mut().zip(Pass::ALL) {
                    samples.push(times.pass(pass));
                }
            }
            costs.copy.push(self.time_copy(&mut list)?);
        }
        Ok(costs)
    }

    fn time(&mut self, list: &mut DrawList, draw: impl FnOnce(&mut Canvas)) -> Outcome<Timing> {
        let start = Instant::now();
        draw(&mut list.begin(SIZE));
        let canvas = start.elapsed();
        if !self.renderer.render(list)?.wait_for(LONGEST_FRAME) {
            return Err("the GPU did not finish a frame".into());
        }
        Ok(Timing {
            canvas,
            whole: start.elapsed(),
        })
    }

    fn time_clear(&mut self, list: &mut DrawList) -> Outcome<Duration> {
        let timing = self.time(list, |canvas| canvas.set_look(Look::PLAIN))?;
        Ok(timing.whole)
    }

    /// The sampling pass alone, without the clear before it.
    fn time_copy(&mut self, list: &mut DrawList) -> Outcome<Duration> {
        let texture = self.copied;
        let copy = self.time(list, |canvas| {
            canvas.set_look(Look::PLAIN);
            canvas.texture(texture, canvas.visible(), Color::WHITE);
        })?;
        Ok(copy.whole.saturating_sub(self.time_clear(list)?))
    }
}
