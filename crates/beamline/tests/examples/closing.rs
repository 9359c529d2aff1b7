//! Closing the window of a game that objects, or panics.

use crate::programs::compile;
use beamline_harness::{Process, Sway, Xvfb, one_at_a_time, wait_until};
use std::time::Duration;

const UNSAVED: &str = r#"use beamline::prelude::*;
    struct Unsaved(u32);
    impl Game for Unsaved {
        fn tick(&mut self, _: &mut Context) {
            self.0 += 1;
            if self.0 % 30 == 0 { eprintln!("playing"); }
        }
        fn draw(&self, _: &mut Canvas, _: &Frame) {}
        fn may_close(&mut self) -> bool { eprintln!("asked"); false }
    }
    fn main() -> ExitCode { App::new("Unsaved").launch(Unsaved(0)) }"#;

/// Longer than a window may go without frames before it counts as stuck.
const A_WHILE: Duration = Duration::from_millis(1500);

#[test]
fn a_hidden_wayland_window_is_not_closed_against_the_games_word_unless_the_player_insists() {
    let program = compile(UNSAVED, "unsaved", &[]);
    let _turn = one_at_a_time();
    let sway = Sway::start(60);
    let folder = tempfile::tempdir().unwrap();
    let mut command = sway.command(program);
    command.arg("--mute").env("XDG_CACHE_HOME", folder.path());
    let mut game = Process::start(&mut command);
    let times = |game: &Process, word| game.stderr().matches(word).count();
    game.wait_for_log("playing");

    for round in 1..=2 {
        sway.tell("workspace 2");
        std::thread::sleep(A_WHILE);
        sway.tell("[title=Unsaved] kill");
        wait_until("the game is asked", || times(&game, "asked") == round);
        std::thread::sleep(A_WHILE);
        assert!(game.is_running());
        if round == 1 {
            let before = times(&game, "playing");
            sway.tell("workspace 1");
            wait_until("the game goes on", || times(&game, "playing") > before);
        }
    }
    // With no frame since the last time, the driver may really be stuck.
    sway.tell("[title=Unsaved] kill");
    assert!(game.wait().success());
}

#[test]
fn a_twin_that_panics_in_a_window_is_the_games_own_panic() {
    let source = r#"use beamline::prelude::*;
        struct Sky(beamline::BackdropShader);
        impl Game for Sky {
            fn tick(&mut self, _: &mut Context) {}
            fn draw(&self, canvas: &mut Canvas, _: &Frame) {
                canvas.set_backdrop(Backdrop::default().with_shader(self.0));
            }
        }
        fn main() -> ExitCode {
            App::new("Sky").launch_with(|resources| {
                let source = "fn backdrop(uv: vec2f, input: Input) -> vec3f { return vec3f(); }";
                let shader = resources.add_backdrop("sky.wgsl", source)?;
                resources.set_backdrop_twin(shader, |_, _| panic!("bang"))?;
                Ok(Sky(shader))
            })
        }"#;
    let program = compile(source, "sky", &[]);
    let _turn = one_at_a_time();
    let xvfb = Xvfb::bare();
    let mut command = xvfb.command(program);
    let mut game = Process::start(command.args(["--mute", "--engine-renderer", "cpu"]));
    assert_eq!(game.wait().code(), Some(101));
    let log = game.stderr();
    assert!(log.contains("bang") && !log.contains("error:"), "{log}");
}
