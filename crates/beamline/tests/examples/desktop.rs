//! Layouts, typing, reloading and the window's own properties, on real display servers.

use crate::programs::{compile, example, run, succeeds};
use beamline::Replay;
use beamline_harness::{Process, Sway, Xvfb, one_at_a_time, wait_until};
use std::path::Path;
use std::process::Command;

fn start(mut command: Command, home: &Path, line: &str) -> Process {
    command.arg("--mute").args(line.split_whitespace());
    for folder in ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"] {
        command.env(folder, home);
    }
    Process::start(command.env("LC_ALL", "C.UTF-8"))
}

fn events_of(replay: &Path) -> String {
    let replay = Replay::load(replay).unwrap();
    String::from_utf8(replay.attachment("events").unwrap().to_vec()).unwrap()
}

#[test]
fn a_french_keyboard_is_known_before_any_key_is_pressed() {
    let source = r#"use beamline::prelude::*;
        struct Reader;
        impl Game for Reader {
            fn tick(&mut self, context: &mut Context) {
                let keys = [KeyCode::KeyW, KeyCode::Semicolon, KeyCode::BracketLeft, KeyCode::Digit2];
                println!("{}", keys.map(|key| context.label(key).to_string()).concat());
                context.quit();
            }
            fn draw(&self, _: &mut Canvas, _: &Frame) {}
        }
        fn main() -> ExitCode { App::new("Reader").launch(Reader) }"#;
    let program = compile(source, "reader", &[]);
    let _turn = one_at_a_time();
    let home = tempfile::tempdir().unwrap();
    let xvfb = Xvfb::bare();
    xvfb.run("setxkbmap fr");
    let sway = Sway::on_xvfb(60);
    sway.tell("input * xkb_layout fr");
    for command in [xvfb.command(&program), sway.command(&program)] {
        let mut game = start(command, home.path(), "");
        assert!(game.wait().success(), "{}", game.stderr());
        assert_eq!(game.stdout(), "ZM^2\n");
    }
}

#[test]
fn keys_and_a_dead_key_type_text_which_replays_with_no_window() {
    let _turn = one_at_a_time();
    let home = tempfile::tempdir().unwrap();
    let xvfb = Xvfb::managed();
    xvfb.run("setxkbmap fr");
    let file = home.path().join("run.replay");
    let line = format!("--size 320x180 --record {}", file.display());
    let mut game = start(xvfb.command(example("typing")), home.path(), &line);
    let window = xvfb.focused_window("Typing");
    let has_colour = |is_it: fn([u8; 3]) -> bool| {
        xvfb.grab(window)
            .is_some_and(|picture| picture.each().any(|(_, pixel)| is_it(pixel)))
    };
    wait_until("the caret is shown", || {
        has_colour(|[red, _, blue]| red > blue.saturating_add(40))
    });
    xvfb.run("xdotool key --delay 60 T dead_circumflex e t x BackSpace ctrl+a e Return sleep 0.5");
    xvfb.close(window);
    assert!(game.wait().success(), "{}", game.stderr());

    let events = events_of(&file);
    let without_ticks = events.lines().map(|line| line.split_once(' ').unwrap().1);
    let typed =
        without_ticks.filter(|event| event.starts_with("text") || event.starts_with("edit"));
    assert_eq!(
        typed.collect::<Vec<_>>().join(", "),
        "text T, text ê, text t, text x, edit backspace, text e, edit enter"
    );
    assert!(
        !events.contains("button KeyT"),
        "a key that types presses nothing"
    );
    let line = format!(
        "--headless --size 64x64 --fps 2 --replay {}",
        file.display()
    );
    succeeds(run(&example("typing"), &line));
}

#[test]
fn a_game_sets_its_windows_title_icon_and_size_and_holds_the_cursor() {
    let _turn = one_at_a_time();
    let home = tempfile::tempdir().unwrap();
    let xvfb = Xvfb::managed();
    let mut game = start(
        xvfb.command(example("window")),
        home.path(),
        "--size 320x180",
    );
    let window = xvfb.focused_window("Window, open for");
    let icon = || xvfb.property(window, "_NET_WM_ICON");
    wait_until("it has an icon", || icon().starts_with(&[64, 64]));
    let first = icon();
    xvfb.run("xdotool key i r");
    wait_until("the icon changes", || icon() != first);
    let geometry = format!("xdotool getwindowgeometry {window}");
    wait_until("it grows", || xvfb.run(&geometry).contains("640x360"));

    let reaches_corner = || {
        xvfb.run("xdotool mousemove 1599 899 getmouselocation")
            .starts_with("x:1599 y:899")
    };
    xvfb.run("xdotool key g");
    wait_until("the cursor is held", || !reaches_corner());
    xvfb.run("xdotool key g");
    wait_until("the cursor is free", reaches_corner);
    xvfb.close(window);
    assert!(game.wait().success(), "{}", game.stderr());
}

#[test]
fn a_window_follows_a_file_and_shows_its_error_until_it_is_mended() {
    let source = r#"use beamline::prelude::*;
        struct Wall(beamline::Live<Color>);
        impl Game for Wall {
            fn tick(&mut self, _: &mut Context) {}
            fn draw(&self, canvas: &mut Canvas, _: &Frame) {
                canvas.set_look(Look::PLAIN);
                canvas.set_backdrop(Backdrop::solid(*self.0.get()));
            }
        }
        fn main() -> ExitCode {
            App::new("Wall").launch_with(|resources| {
                Ok(Wall(resources.load("colour", |bytes| String::from_utf8_lossy(bytes).parse())?))
            })
        }"#;
    let program = compile(source, "wall", &[]);
    let _turn = one_at_a_time();
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("colour");
    std::fs::write(&file, "#f00").unwrap();
    let xvfb = Xvfb::managed();
    let mut command = xvfb.command(program);
    command.current_dir(home.path());
    let mut game = start(command, home.path(), "--size 320x180");
    let window = xvfb.focused_window("Wall");
    for (text, color, has_banner) in [
        ("#f00", [255, 0, 0], false),
        ("blew", [255, 0, 0], true),
        ("#00f\n", [0, 0, 255], false),
    ] {
        std::fs::write(&file, text).unwrap();
        wait_until(text, || {
            xvfb.grab(window).is_some_and(|picture| {
                let others = picture.each().filter(|(_, pixel)| *pixel != color).count();
                others < 320 * 90 && (others > 0) == has_banner
            })
        });
    }
    game.wait_for_log("colour: \"blew\" is not a colour");
}
