//! A small game in a real window, on the stand-in driver.

use crate::toy::{SIZE, Toy};
use beamline_draw::{DrawList, Image, Quality};
use beamline_harness::{BareWindow, Picture, wait_until};
use beamline_raster::{Order, Output, Rasterizer};
use beamline_stand_in::{Driver, Quirks};
use beamline_vk::{
    Begin, Config, Error, Events, FramesInFlight, Painting, Renderer, SyncPoint, Validation,
    WindowTarget,
};
use glam::UVec2;
use std::sync::Arc;
use std::time::Duration;

/// A limit for a wait that is meant to succeed.
pub(crate) const LONG: Duration = Duration::from_secs(60);
/// A frame that takes more attempts than this will never get through.
const MAX_ATTEMPTS: usize = 2000;

/// A kind of driver, and a renderer's settings.
#[derive(Clone, Default)]
pub(crate) struct Setup {
    pub(crate) quirks: Quirks,
    pub(crate) config: Config,
}

impl Setup {
    /// Short limits, so that faults pass quickly. The wedge limit stays long enough for a shader to
    /// compile.
    pub(crate) fn impatient() -> Self {
        let mut setup = Self::default();
        let timeouts = &mut setup.config.timeouts;
        timeouts.sync = Duration::from_millis(20);
        timeouts.acquire = Duration::from_millis(6);
        timeouts.rebuild_pause = Duration::from_millis(1);
        timeouts.shutdown = Duration::from_secs(30);
        setup
    }
}

/// The two ways to wait, with one and two frames in flight.
pub(crate) fn both_paths() -> [Setup; 2] {
    let mut fences = Setup::impatient();
    fences.quirks.no_timeline = true;
    fences.config.frames_in_flight = FramesInFlight::Two;
    [Setup::impatient(), fences]
}

/// The same, where the frames are painted on the CPU.
pub(crate) fn both_paths_painted() -> [Setup; 2] {
    both_paths().map(|mut setup| {
        setup.config.painting = Painting::Always;
        setup
    })
}

fn paint(
    renderer: &mut Renderer,
    painter: &mut Rasterizer,
    list: &DrawList,
) -> Result<Option<SyncPoint>, Error> {
    let Some(mapped) = renderer.pixels(list.size())? else {
        return Ok(None);
    };
    let output = Output {
        order: if mapped.is_bgra {
            Order::Bgra
        } else {
            Order::Rgba
        },
        pixels: mapped.pixels,
    };
    painter.draw(list, Quality::High, output).unwrap();
    renderer.end_painted_frame(list.size(), Default::default())
}

pub(crate) fn picture(image: &Image) -> Picture {
    Picture::from_rgba(image.size().into(), image.pixels())
}

pub(crate) struct Rig {
    renderer: Option<Renderer>,
    /// Draws the frames, if the renderer is only to present them.
    painter: Option<Rasterizer>,
    pub(crate) toy: Toy,
    pub(crate) events: Vec<Events>,
    pub(crate) window: Arc<BareWindow>,
    validation: Validation,
    pub(crate) driver: Driver,
}

impl Rig {
    pub(crate) fn new(setup: Setup) -> Self {
        Self::troubled(setup, |_| {})
    }

    /// One whose driver is given faults before the renderer is made.
    pub(crate) fn troubled(setup: Setup, trouble: impl FnOnce(&Driver)) -> Self {
        Self::open(setup, |config, window, driver| {
            trouble(driver);
            Renderer::for_window(config, WindowTarget::new(window.clone())?, SIZE)
        })
    }

    pub(crate) fn headless(setup: Setup) -> Self {
        Self::open(setup, |config, _, _| Renderer::headless(config))
    }

    fn open(
        Setup { quirks, mut config }: Setup,
        make: impl FnOnce(Config, &Arc<BareWindow>, &Driver) -> Result<Renderer, Error>,
    ) -> Self {
        let driver = Driver::new(quirks);
        let window = BareWindow::open(SIZE.into());
        let validation = Validation::default();
        config.validation = Some(validation.clone());
        let painter =
            (config.painting != Painting::Never).then(|| Rasterizer::new(Default::default()));
        let renderer = make(config, &window, &driver);
        let renderer = Some(renderer.unwrap_or_else(|error| panic!("{error}")));
        Self {
            renderer,
            painter,
            toy: Toy::new(),
            events: Vec::new(),
            window,
            validation,
            driver,
        }
    }

    pub(crate) fn renderer(&mut self) -> &mut Renderer {
        self.renderer.as_mut().unwrap()
    }

    /// One turn of a game loop: as in the engine, the game ticks only once a frame is ready for it.
    pub(crate) fn attempt(&mut self) -> Result<Option<SyncPoint>, Error> {
        let renderer = self.renderer.as_mut().unwrap();
        let Begin::Ready(size) = renderer.begin_frame()? else {
            return Ok(None);
        };
        self.toy.tick();
        let list = self.toy.draw(size);
        let point = match &mut self.painter {
            Some(painter) => paint(renderer, painter, list)?,
            None => renderer.end_frame(list)?,
        };
        if point.is_some() {
            self.events.push(renderer.stats().events);
        }
        Ok(point)
    }

    /// Plays until a frame gets through.
    pub(crate) fn frame(&mut self) -> SyncPoint {
        for _ in 0..MAX_ATTEMPTS {
            if let Some(point) = self.attempt().unwrap() {
                return point;
            }
        }
        panic!("no frame got through");
    }

    pub(crate) fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.frame();
        }
    }

    /// Plays until an attempt ends in an error, which has to be within `attempts`.
    pub(crate) fn error_within(&mut self, attempts: usize) -> Error {
        for _ in 0..attempts {
            if let Err(error) = self.attempt() {
                return error;
            }
        }
        panic!("there was no error");
    }

    /// Draws the toy's next state with no window.
    pub(crate) fn submit(&mut self) -> SyncPoint {
        self.toy.tick();
        let renderer = self.renderer.as_mut().unwrap();
        renderer.render(self.toy.draw(SIZE)).unwrap()
    }

    pub(crate) fn resize(&mut self, size: UVec2) {
        self.window.resize(size.into());
        self.renderer().resize(size);
    }

    /// The sum of one kind of event over the frames so far.
    pub(crate) fn count(&self, kind: fn(&Events) -> u32) -> u32 {
        self.events.iter().map(kind).sum()
    }

    /// Notes the state and what the window shows, for [`Self::finish`] to compare with a clean run.
    pub(crate) fn observe(&self) -> Observation {
        Observation {
            ticks: self.toy.ticks,
            hash: self.toy.hash(),
            picture: self.window.grab(),
        }
    }

    /// A second renderer, to say what a picture should be.
    pub(crate) fn clean_renderer(&self) -> Renderer {
        let mut config = Config::default();
        config.validation = Some(self.validation.clone());
        Renderer::headless(config).unwrap()
    }

    pub(crate) fn drop_renderer(&mut self) {
        self.renderer = None;
    }

    /// Checks for leaks and misuse, then that an untroubled run passes through each of the
    /// observations.
    pub(crate) fn finish(mut self, observations: &[Observation]) {
        self.drop_renderer();
        self.driver.heal();
        wait_until("every abandoned device is destroyed", || {
            self.driver.instances() == 0
        });
        assert_eq!(self.driver.complaints(), [""; 0]);

        let mut clean = self.clean_renderer();
        let mut toy = Toy::new();
        for seen in observations {
            while toy.ticks < seen.ticks {
                toy.tick();
            }
            assert_eq!(seen.hash, toy.hash());
            let list = toy.draw(seen.picture.size.into());
            let expected = picture(&match &mut self.painter {
                Some(painter) => painter.screenshot(list, Quality::High).unwrap(),
                None => clean.screenshot(list).unwrap(),
            });
            // An sRGB format rounds for itself.
            let worst = seen.picture.differences(&expected).max().unwrap();
            assert!(worst <= 1, "at tick {}", seen.ticks);
        }
        drop(clean);
        assert_eq!(self.validation.messages(), [""; 0]);
    }

    /// Plays on a little, then finishes with what the window shows.
    pub(crate) fn finish_with_a_look(mut self) {
        self.frames(3);
        let seen = self.observe();
        self.finish(&[seen]);
    }
}

pub(crate) struct Observation {
    ticks: u64,
    hash: u64,
    picture: Picture,
}
