//! Timing a scene's frames, beside a yardstick.

use crate::figures::{Outcome, Samples};
use crate::scenes::SIZE;
use beamline::{Canvas, Color, Image, Look, Quality, Resources, Texture, UVec2};
use beamline_draw::DrawList;
use beamline_raster::{Order, Output, Rasterizer};
use beamline_vk::{Config, Painting, Pass, Renderer, SyncPoint};
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

/// Frames that are drawn before any counts.
const WARM_UP: u32 = 4;
const LONGEST_FRAME: Duration = Duration::from_secs(60);

/// What draws a scene, and how.
pub(crate) struct Rig {
    /// With none, Vulkan draws.
    cpu: Option<Rasterizer>,
    size: UVec2,
    pub(crate) quality: Quality,
}

impl Rig {
    pub(crate) fn vulkan() -> Self {
        Self {
            cpu: None,
            size: SIZE,
            quality: Quality::High,
        }
    }

    /// The CPU renderer as a game has it.
    pub(crate) fn cpu() -> Self {
        Self::cpu_with(|_| ())
    }

    pub(crate) fn cpu_on(threads: usize) -> Self {
        Self::cpu_with(|config| config.threads = NonZeroUsize::new(threads))
    }

    pub(crate) fn cpu_with(change: impl FnOnce(&mut beamline_raster::Config)) -> Self {
        let mut config = beamline_raster::Config::default();
        change(&mut config);
        Self {
            cpu: Some(Rasterizer::new(config)),
            ..Self::vulkan()
        }
    }

    pub(crate) fn sized(self, size: UVec2) -> Self {
        Self { size, ..self }
    }

    pub(crate) fn at(self, quality: Quality) -> Self {
        Self { quality, ..self }
    }
}

/// What a scene's frames took.
#[derive(Default)]
pub(crate) struct Costs {
    pub(crate) canvas: Samples,
    /// In the order of [`Pass::ALL`].
    pub(crate) passes: [Samples; Pass::ALL.len()],
    pub(crate) frame: Samples,
    /// One full-screen bilinear copy by Vulkan, measured between the scene's frames so that both
    /// meet the same noise.
    pub(crate) copy: Samples,
    /// Of the last frame.
    pub(crate) bytes: u64,
    pub(crate) draws: u32,
}

impl Costs {
    /// The whole frame, in yardsticks.
    pub(crate) fn copies(&self) -> f64 {
        self.frame.median() / self.copy.median()
    }
}

/// One thing to be timed: what draws it, and how it is drawn from the state.
pub(crate) type Entrant<'a, State> = (Rig, &'a dyn Fn(&mut Canvas, &State));

/// The time to draw a list, and the time until it has been rendered too.
struct Timing {
    canvas: Duration,
    whole: Duration,
}

pub(crate) struct Bench {
    pub(crate) renderer: Renderer,
    pub(crate) resources: Resources,
    list: DrawList,
    copied: Texture,
    frames: u32,
}

impl Bench {
    pub(crate) fn new(frames: u32) -> Outcome<Self> {
        let mut resources = Resources::default();
        let image = Image::from_fn(SIZE, |at| [at.x as u8, at.y as u8, 0, 255]);
        let copied = resources.add_texture("copied", &image)?;
        let mut config = Config::default();
        config.painting = Painting::Always;
        Ok(Self {
            renderer: Renderer::headless(config)?,
            resources,
            list: DrawList::default(),
            copied,
            frames,
        })
    }

    /// Times drawing `state` and rendering it, for each entrant in turn. Advancing it is not timed.
    pub(crate) fn measure<State, const N: usize>(
        &mut self,
        mut state: State,
        mut advance: impl FnMut(&mut State, u32),
        mut entrants: [Entrant<State>; N],
    ) -> Outcome<[Costs; N]> {
        self.list.set_resources(Some(&self.resources));
        let mut all_costs = [(); N].map(|()| Costs::default());
        for frame in 0..WARM_UP + self.frames {
            advance(&mut state, frame);
            self.list.set_time(f64::from(frame) / 60.0);
            // Each goes first as often as any other.
            for turn in 0..N {
                let index = (turn + frame as usize) % N;
                let (rig, draw) = &mut entrants[index];
                let costs = &mut all_costs[index];
                if frame == WARM_UP {
                    *costs = Costs::default();
                }
                self.take_turn(rig, |canvas| draw(canvas, &state), costs)?;
            }
        }
        Ok(all_costs)
    }

    fn take_turn(
        &mut self,
        rig: &mut Rig,
        draw: impl Fn(&mut Canvas),
        costs: &mut Costs,
    ) -> Outcome {
        let mut yardstick = Rig::vulkan().at(rig.quality);
        if rig.size != SIZE {
            // Vulkan makes its images again after a change of size.
            self.time(rig, &draw)?;
        }
        let timing = self.time(rig, draw)?;
        costs.canvas.push(timing.canvas);
        costs.frame.push(timing.whole);
        costs.bytes = self.renderer.stats().uploaded;
        costs.draws = self.renderer.stats().draws;

        // A frame's GPU times come with the next frame.
        self.time_clear(&mut yardstick)?;
        if let Some(times) = self.renderer.stats().gpu {
            for (samples, &pass) in costs.passes.iter_mut().zip(Pass::ALL) {
                samples.push(times.pass(pass));
            }
        }
        costs.copy.push(self.time_copy(&mut yardstick)?);
        Ok(())
    }

    /// The time of one frame, with no yardstick.
    pub(crate) fn once(
        &mut self,
        rig: &mut Rig,
        draw: impl FnOnce(&mut Canvas),
    ) -> Outcome<Duration> {
        self.list.set_resources(Some(&self.resources));
        Ok(self.time(rig, draw)?.whole)
    }

    /// How many commands the last frame had, each of which is a draw or opens a group.
    pub(crate) fn commands(&self) -> usize {
        self.list
            .sheets()
            .map(|sheet| sheet.commands().count())
            .sum()
    }

    fn time(&mut self, rig: &mut Rig, draw: impl FnOnce(&mut Canvas)) -> Outcome<Timing> {
        let start = Instant::now();
        draw(&mut self.list.begin(rig.size));
        let canvas = start.elapsed();
        if !self.render(rig)?.wait_for(LONGEST_FRAME) {
            return Err("the GPU did not finish a frame".into());
        }
        Ok(Timing {
            canvas,
            whole: start.elapsed(),
        })
    }

    /// The CPU renderer's frame goes to a Vulkan image, as it would to a swapchain's.
    fn render(&mut self, rig: &mut Rig) -> Outcome<SyncPoint> {
        let Some(cpu) = &mut rig.cpu else {
            self.renderer.set_quality(rig.quality);
            return Ok(self.renderer.render(&self.list)?);
        };
        let skipped = "Vulkan skipped a frame";
        let output = Output {
            pixels: self.renderer.pixels(rig.size)?.ok_or(skipped)?.pixels,
            order: Order::Rgba,
        };
        let times = cpu.draw(&self.list, rig.quality, output)?;
        let times = [times.background, times.scene, times.bloom, times.composite];
        Ok(self
            .renderer
            .end_painted_frame(rig.size, times)?
            .ok_or(skipped)?)
    }

    fn time_clear(&mut self, rig: &mut Rig) -> Outcome<Duration> {
        let timing = self.time(rig, |canvas| canvas.set_look(Look::PLAIN))?;
        Ok(timing.whole)
    }

    /// The sampling pass alone, without the clear before it.
    fn time_copy(&mut self, rig: &mut Rig) -> Outcome<Duration> {
        let texture = self.copied;
        let copy = self.time(rig, |canvas| {
            canvas.set_look(Look::PLAIN);
            canvas.texture(texture, canvas.visible(), Color::WHITE);
        })?;
        Ok(copy.whole.saturating_sub(self.time_clear(rig)?))
    }
}
