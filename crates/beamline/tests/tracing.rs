//! Stalls put into a real run, and what its trace says about them.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::*;
use beamline_stand_in::{Driver, Fault, Quirks};
use beamline_trace::Trace;
use std::io::Read;
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

const STALL: Duration = Duration::from_millis(150);
/// The frames in which each phase stalls.
const SLOW_TICK: u32 = 10;
const SLOW_DRAW: u32 = 20;
const HEAVY_SCENE: u32 = 30;
const SLOW_SIGNAL: u32 = 40;

/// Sixty frames with no window, and one tick to each.
fn traced_to(path: &std::path::Path) -> Flags {
    let mut flags = Flags::default();
    flags.headless = true;
    flags.renderer = RendererChoice::Vulkan;
    flags.size = Some(uvec2(256, 256));
    flags.fps = Some(120.try_into().unwrap());
    flags.frames = Some(60.try_into().unwrap());
    flags.trace = Some(path.to_owned());
    flags
}

fn app(flags: Flags) -> App {
    App::new("test").unfitted().flags(flags).validated()
}

struct Stutterer {
    ticks: u32,
    driver: Driver,
}

impl Stutterer {
    fn is_in_frame(&self, frame: u32) -> bool {
        self.ticks == frame + 1
    }
}

impl Game for Stutterer {
    fn tick(&mut self, context: &mut Context) {
        self.ticks += 1;
        if self.is_in_frame(SLOW_TICK) {
            context.mark(format_args!("level {}", 2));
            std::thread::sleep(STALL);
        }
        if self.is_in_frame(SLOW_SIGNAL) {
            self.driver.inject(Fault::SlowSignal, 0, 1);
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        if self.is_in_frame(SLOW_DRAW) {
            std::thread::sleep(STALL);
        }
        let dots = if self.is_in_frame(HEAVY_SCENE) {
            1500
        } else {
            1
        };
        let wide = Stroke::new(256.0, Color::WHITE.alpha(0.1));
        for _ in 0..dots {
            canvas.dot(Vec2::splat(128.0), wide);
        }
    }
}

#[test]
fn a_stall_in_each_phase_is_blamed_on_it_in_both_formats() {
    for name in ["run.csv", "run.json"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        let mut game = Stutterer {
            ticks: 0,
            driver: Driver::new(Quirks::default()),
        };
        app(traced_to(&path)).run(&mut game).unwrap();

        let series = Trace::load(&path).unwrap().series.remove(0);
        assert!(series.frames.iter().map(|frame| frame.frame).eq(0..60));
        for frame in &series.frames[..59] {
            assert!(frame.gpu().is_some() && frame.ticks == 1 && frame.draws == 1);
        }
        let hitches = series.hitches(50.0);
        let cause = |frame: u32| {
            let hitch = hitches.iter().find(|hitch| hitch.frame == u64::from(frame));
            hitch.map_or("", |hitch| &hitch.cause)
        };
        assert_eq!(cause(SLOW_TICK), "sim");
        assert_eq!(cause(SLOW_DRAW), "CPU drawing");
        // It is the next frame that waits for the GPU.
        assert_eq!(cause(HEAVY_SCENE + 1), "GPU pass scene");
        assert_eq!(
            cause(SLOW_SIGNAL),
            "fence wait inherited from the frame before"
        );
        assert!(
            hitches
                .iter()
                .any(|hitch| hitch.detail.ends_with("; level 2"))
        );
    }
}

/// Draws far more in one frame.
struct Splash(u32);

impl Game for Splash {
    fn tick(&mut self, _: &mut Context) {
        self.0 += 1;
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        let wide = Stroke::new(256.0, Color::WHITE.alpha(0.1));
        for _ in 0..if self.0 == HEAVY_SCENE + 1 { 10_000 } else { 1 } {
            canvas.dot(Vec2::splat(128.0), wide);
        }
    }
}

#[test]
fn a_heavy_frame_on_the_cpu_renderer_is_blamed_on_its_pass() {
    // There is one driver at a time, which keeps the tests apart.
    let _driver = Driver::new(Quirks::default());
    for name in ["run.csv", "run.json"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        let mut flags = traced_to(&path);
        flags.renderer = RendererChoice::Auto;
        app(flags).run(&mut Splash(0)).unwrap();

        let series = Trace::load(&path).unwrap().series.remove(0);
        for frame in &series.frames {
            assert!(frame.renderer == Some(beamline_trace::Renderer::Cpu) && frame.gpu().is_some());
        }
        let hitches = series.hitches(20.0);
        let heavy = hitches
            .iter()
            .find(|hitch| hitch.frame == u64::from(HEAVY_SCENE));
        assert_eq!(heavy.unwrap().cause, "CPU renderer's pass scene");
    }
}

/// Connects to its own profiler, as a viewer would.
struct Watched {
    port: u16,
    viewer: Option<TcpStream>,
}

impl Game for Watched {
    fn tick(&mut self, _: &mut Context) {
        if self.viewer.is_none() {
            self.viewer = Some(TcpStream::connect(("127.0.0.1", self.port)).unwrap());
        }
        std::thread::sleep(Duration::from_millis(5));
    }

    fn draw(&self, _: &mut Canvas, _: &Frame) {}
}

fn free_port() -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.local_addr().unwrap().port()
}

#[test]
fn profiler_scopes_go_to_a_file_and_to_a_viewer_on_loopback() {
    // There is one driver at a time, which keeps the tests apart.
    let _driver = Driver::new(Quirks::default());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.puffin");
    let port = free_port();
    let mut flags = traced_to(&path);
    flags.puffin_port = Some(port);
    let mut game = Watched { port, viewer: None };
    app(flags).run(&mut game).unwrap();
    puffin::set_scopes_on(false);

    let view = puffin::FrameView::read(&mut std::fs::File::open(path).unwrap()).unwrap();
    assert!(view.all_uniq().count() >= 60);
    for scope in ["tick", "draw", "upload", "submit"] {
        assert!(view.scope_collection().fetch_by_name(scope).is_some());
    }
    let mut viewer = game.viewer.unwrap();
    let mut protocol_version = [0; 2];
    viewer.read_exact(&mut protocol_version).unwrap();
    assert!(puffin::FrameData::read_next(&mut viewer).unwrap().is_some());
}
