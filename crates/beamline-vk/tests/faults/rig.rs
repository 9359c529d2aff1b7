//! A small game in a real window, on the faulty driver.

use beamline_draw::{Color, DrawList, Image, Rect, Resources, Stroke, Texture};
use beamline_harness::{BareWindow, Picture, eventually};
use beamline_sim::{Rng, state_hash};
use beamline_stand_in::{Driver, Quirks};
use beamline_vk::{
    Begin, Config, Error, Events, FramesInFlight, Renderer, SyncPoint, Validation, WindowTarget,
};
use glam::{UVec2, Vec2, uvec2, vec2};
use std::sync::Arc;
use std::time::Duration;

pub(crate) const SIZE: UVec2 = uvec2(48, 32);

/// Changes its shapes and its atlas on every tick.
pub(crate) struct Toy {
    rng: Rng,
    dot: Vec2,
    pub(crate) ticks: u64,
    resources: Resources,
    atlas: Texture,
    pub(crate) list: DrawList,
}

impl Toy {
    pub(crate) fn new() -> Self {
        let mut resources = Resources::default();
        let atlas = resources
            .add_texture(
                "atlas",
                &Image::from_fn(uvec2(8, 8), |at| [at.x as u8 * 30, 0, 90, 255]),
            )
            .unwrap();
        Self {
            rng: Rng::new(1),
            dot: Vec2::ZERO,
            ticks: 0,
            resources,
            atlas,
            list: DrawList::default(),
        }
    }

    pub(crate) fn tick(&mut self) {
        self.ticks += 1;
        self.dot = vec2(self.rng.range(0.0..48.0), self.rng.range(0.0..32.0));
        let [red, green, blue, x, y, ..] = self.rng.bits().to_le_bytes();
        let texel = Image::from_fn(UVec2::ONE, |_| [red, green, blue, 255]);
        self.resources
            .update_texture(self.atlas, uvec2(x.into(), y.into()) % 8, &texel)
            .unwrap();
    }

    pub(crate) fn draw(&mut self, size: UVec2) -> &DrawList {
        self.list.set_resources(Some(&self.resources));
        let mut canvas = self.list.begin(size);
        canvas.texture(
            self.atlas,
            Rect::new(Vec2::ZERO, Vec2::splat(24.0)),
            Color::WHITE,
        );
        canvas.fill_circle(self.dot, 6.0, Color::hex(0x20c040).alpha(0.7));
        canvas.line(self.dot, vec2(40.0, 16.0), Stroke::new(2.0, Color::WHITE));
        &self.list
    }

    pub(crate) fn hash(&self) -> u64 {
        state_hash(&(&self.rng, self.dot, self.ticks))
    }
}

pub(crate) fn quirks(change: impl FnOnce(&mut Quirks)) -> Quirks {
    let mut quirks = Quirks::default();
    change(&mut quirks);
    quirks
}

/// The two ways to wait, with one and two frames in flight.
pub(crate) fn both_paths() -> [(Quirks, Config); 2] {
    let mut two = impatient();
    two.frames_in_flight = FramesInFlight::Two;
    [
        (Quirks::default(), impatient()),
        (quirks(|quirks| quirks.no_timeline = true), two),
    ]
}

/// Short limits, so that faults pass quickly. The wedge limit stays long enough for a shader to
/// compile.
pub(crate) fn impatient() -> Config {
    let mut config = Config::default();
    config.timeouts.sync = Duration::from_millis(20);
    config.timeouts.acquire = Duration::from_millis(6);
    config.timeouts.rebuild_pause = Duration::from_millis(1);
    config.timeouts.shutdown = Duration::from_secs(30);
    config
}

pub(crate) fn picture(image: &Image) -> Picture {
    Picture::from_rgba(image.size().into(), image.pixels())
}

pub(crate) struct Rig {
    renderer: Option<Renderer>,
    pub(crate) toy: Toy,
    pub(crate) events: Vec<Events>,
    pub(crate) window: Arc<BareWindow>,
    validation: Validation,
    pub(crate) driver: Driver,
}

impl Rig {
    pub(crate) fn new(quirks: Quirks, config: Config) -> Self {
        Self::open(quirks, config, true)
    }

    pub(crate) fn headless(quirks: Quirks, config: Config) -> Self {
        Self::open(quirks, config, false)
    }

    fn open(quirks: Quirks, mut config: Config, is_windowed: bool) -> Self {
        let driver = Driver::new(quirks);
        let window = BareWindow::open(SIZE.into());
        let validation = Validation::default();
        config.validation = Some(validation.clone());
        let renderer = match is_windowed {
            true => Renderer::for_window(config, WindowTarget::new(window.clone()).unwrap(), SIZE),
            false => Renderer::headless(config),
        };
        let renderer = Some(renderer.unwrap_or_else(|error| panic!("{error}")));
        Self {
            renderer,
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
        let point = renderer.end_frame(self.toy.draw(size))?;
        self.events
            .extend(point.as_ref().map(|_| renderer.stats().events));
        Ok(point)
    }

    /// Plays until a frame gets through.
    pub(crate) fn frame(&mut self) -> SyncPoint {
        (0..2000).find_map(|_| self.attempt().unwrap()).unwrap()
    }

    pub(crate) fn frames(&mut self, count: usize) {
        (0..count).for_each(|_| drop(self.frame()));
    }

    /// Draws the toy's next state with no window.
    pub(crate) fn submit(&mut self) -> SyncPoint {
        self.toy.tick();
        self.renderer
            .as_mut()
            .unwrap()
            .render(self.toy.draw(SIZE))
            .unwrap()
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
        eventually("every abandoned device is destroyed", || {
            (self.driver.instances() == 0).then_some(())
        });
        assert_eq!(self.driver.complaints(), [""; 0]);

        let (mut clean, mut toy) = (self.clean_renderer(), Toy::new());
        for seen in observations {
            (toy.ticks..seen.ticks).for_each(|_| toy.tick());
            assert_eq!(seen.hash, toy.hash());
            let expected = picture(
                &clean
                    .screenshot(toy.draw(seen.picture.size.into()))
                    .unwrap(),
            );
            // An sRGB format rounds for itself.
            assert!(
                seen.picture
                    .differences(&expected)
                    .all(|difference| difference <= 1),
                "at tick {}",
                seen.ticks
            );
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
