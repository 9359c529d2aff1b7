//! Stalls put into a real run, and what its trace says about them.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::*;
use beamline_stand_in::{Driver, Fault};
use beamline_trace::Trace;
use std::io::Read;
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

const STALL: Duration = Duration::from_millis(150);

fn app(change: impl FnOnce(&mut Flags)) -> App {
    let mut flags = Flags::default();
    (flags.headless, flags.size) = (true, Some(uvec2(256, 256)));
    (flags.fps, flags.frames) = (Some(120.try_into().unwrap()), Some(60.try_into().unwrap()));
    change(&mut flags);
    App::new("test").unfitted().flags(flags).validated()
}

/// One tick to a frame, so the tick count is the frame's number plus one.
struct Stutterer(u32, Driver);

impl Game for Stutterer {
    fn tick(&mut self, context: &mut Context) {
        self.0 += 1;
        if self.0 == 11 {
            context.mark(format_args!("level {}", 2));
            std::thread::sleep(STALL);
        }
        if self.0 == 41 {
            self.1.inject(Fault::SlowSignal, 0, 1);
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        if self.0 == 21 {
            std::thread::sleep(STALL);
        }
        for _ in 0..if self.0 == 31 { 1500 } else { 1 } {
            canvas.dot(
                Vec2::splat(128.0),
                Stroke::new(256.0, Color::WHITE.alpha(0.1)),
            );
        }
    }
}

#[test]
fn a_stall_in_each_phase_is_blamed_on_it_in_both_formats() {
    for name in ["run.csv", "run.json"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        app(|flags| flags.trace = Some(path.clone()))
            .run(&mut Stutterer(0, Driver::new(Default::default())))
            .unwrap();
        let series = Trace::load(&path).unwrap().series.remove(0);
        assert!(series.frames.iter().map(|frame| frame.frame).eq(0..60));
        assert!(
            series.frames[..59]
                .iter()
                .all(|frame| frame.gpu().is_some() && frame.ticks == 1 && frame.draws == 1)
        );
        let hitches = series.hitches(50.0);
        let cause = |frame| {
            hitches
                .iter()
                .find(|hitch| hitch.frame == frame)
                .map_or("", |hitch| &hitch.cause)
        };
        assert_eq!(
            [10, 20, 31, 40].map(cause),
            [
                "sim",
                "CPU drawing",
                "GPU pass scene",
                "fence wait inherited from the frame before"
            ]
        );
        assert!(
            hitches
                .iter()
                .any(|hitch| hitch.detail.ends_with("; level 2"))
        );
    }
}

struct Watched(u16, Option<TcpStream>, Driver);

impl Game for Watched {
    fn tick(&mut self, _: &mut Context) {
        self.1
            .get_or_insert_with(|| TcpStream::connect(("127.0.0.1", self.0)).unwrap());
        std::thread::sleep(Duration::from_millis(5));
    }

    fn draw(&self, _: &mut Canvas, _: &Frame) {}
}

#[test]
fn profiler_scopes_go_to_a_file_and_to_a_viewer_on_loopback() {
    let folder = tempfile::tempdir().unwrap();
    let (path, port) = (
        folder.path().join("run.puffin"),
        TcpListener::bind("127.0.0.1:0")
            .unwrap()
            .local_addr()
            .unwrap()
            .port(),
    );
    let mut game = Watched(port, None, Driver::new(Default::default()));
    app(|flags| (flags.trace, flags.puffin_port) = (Some(path.clone()), Some(port)))
        .run(&mut game)
        .unwrap();
    puffin::set_scopes_on(false);

    let view = puffin::FrameView::read(&mut std::fs::File::open(path).unwrap()).unwrap();
    assert!(view.all_uniq().count() >= 60);
    assert!(
        ["tick", "draw", "upload", "submit"]
            .iter()
            .all(|scope| view.scope_collection().fetch_by_name(scope).is_some())
    );
    let mut viewer = game.1.unwrap();
    viewer.read_exact(&mut [0; 2]).unwrap();
    assert!(puffin::FrameData::read_next(&mut viewer).unwrap().is_some());
    drop(game.2);
}
