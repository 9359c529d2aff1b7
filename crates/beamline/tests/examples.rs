//! The examples and the tutorial, as the programs that a reader would run.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::Image;
use beamline_harness::{Process, Xvfb, eventually, one_at_a_time};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const DOCS: &str = "../../docs";
const REPLAY: &str = "tests/formats/bricks-1.replay";

/// Each example, with the arguments that lead to its picture.
const EXAMPLES: [(&str, &str); 18] = [
    ("backdrop", "--frames 2"),
    (
        "bricks",
        "--fps 4 --frames 30 --replay tests/formats/bricks-1.replay",
    ),
    ("camera", "--fps 2 --frames 4"),
    ("collision", "--fps 1 --frames 4"),
    ("hello", "--frames 2"),
    ("input", "--frames 2"),
    ("interpolation", "--frames 110"),
    ("looks", "--frames 6"),
    ("particles", "--fps 4 --frames 8"),
    ("paths", "--frames 2"),
    ("shapes", "--frames 2"),
    ("sound", "--fps 5 --frames 8"),
    ("svg", "--frames 1 examples/rocket.svg"),
    ("text", "--fps 1 --frames 2"),
    ("textures", "--frames 30"),
    ("tweens", "--fps 10 --frames 5"),
    ("ui", "--fps 4 --frames 5"),
    ("wireframe", "--frames 2"),
];

fn deps() -> PathBuf {
    std::env::current_exe()
        .unwrap()
        .parent()
        .unwrap()
        .to_owned()
}

fn example(name: &str) -> PathBuf {
    let path = deps()
        .with_file_name("examples")
        .join(name)
        .with_extension(std::env::consts::EXE_EXTENSION);
    assert!(
        path.exists(),
        "{} has not been built; run tools/test, which builds it",
        path.display()
    );
    path
}

fn run(program: &Path, line: &str) -> Output {
    Command::new(program)
        .args(line.split_whitespace())
        .env("BEAMLINE_VALIDATION", "1")
        .output()
        .unwrap()
}

#[track_caller]
fn succeeds(output: Output) {
    assert!(
        output.status.success(),
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
}

fn picture(path: impl AsRef<Path>) -> Image {
    Image::from_png(&fs::read(path).unwrap()).unwrap()
}

fn doc(name: &str) -> String {
    fs::read_to_string(Path::new(DOCS).join(name)).unwrap()
}

fn code_blocks(markdown: &str) -> impl Iterator<Item = &str> {
    markdown
        .split("```rust\n")
        .skip(1)
        .map(|rest| rest.split_once("```").unwrap().0)
}

/// `BEAMLINE_BLESS=1` stores the present pictures. Look at them before committing them.
#[test]
fn each_example_draws_the_picture_that_the_docs_show() {
    let sources = fs::read_dir("examples")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    assert_eq!(
        sources
            .filter(|path| path.extension().unwrap() == "rs")
            .count(),
        EXAMPLES.len()
    );
    for (name, line) in EXAMPLES {
        let (drawn, shown) = (
            format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR")),
            format!("images/examples/{name}.png"),
        );
        let mut command = Command::new(example(name));
        command.args(line.split(' ')).args([
            "--headless",
            "--size",
            "640x360",
            "--screenshot",
            &drawn,
        ]);
        succeeds(command.env("BEAMLINE_VALIDATION", "1").output().unwrap());
        assert!(
            doc("examples.md").contains(&shown),
            "docs/examples.md lacks {name}"
        );
        let shown = Path::new(DOCS).join(shown);
        if std::env::var_os("BEAMLINE_BLESS").is_some() {
            fs::copy(&drawn, &shown).unwrap();
        }
        let difference = picture(&drawn).difference(&picture(&shown), 32);
        assert!(
            difference < 0.001,
            "{drawn} and {} differ in {difference} of their pixels",
            shown.display()
        );
    }
}

#[test]
fn the_readme_shows_the_smallest_game_and_it_is_small() {
    let source = fs::read_to_string("examples/hello.rs").unwrap();
    assert!(
        source.lines().count() <= 25
            && source.ends_with(code_blocks(&doc("../README.md")).next().unwrap())
    );
}

/// The top-level items of rustfmt's output, by the words that name them.
fn items(source: &str) -> BTreeMap<String, String> {
    let mut items = Vec::<String>::new();
    for paragraph in source
        .trim()
        .split("\n\n")
        .filter(|paragraph| !paragraph.starts_with("//!"))
    {
        match items.last_mut().filter(|_| paragraph.starts_with(' ')) {
            Some(item) => *item += &format!("\n\n{paragraph}"),
            None => items.push(paragraph.to_owned()),
        }
    }
    let head = |item: &str| {
        item.lines()
            .find(|line| !line.starts_with(['/', '#']))
            .unwrap()
            .to_owned()
    };
    items
        .into_iter()
        .map(|item| {
            (
                head(&item)
                    .split(['{', '(', ':'])
                    .next()
                    .unwrap()
                    .to_owned(),
                item,
            )
        })
        .collect()
}

/// Builds a program against the newest build of this crate.
fn compile(source: &str, name: &str, flags: &[&str]) -> PathBuf {
    let is_ours = |name: &str| name.starts_with("libbeamline-") && name.ends_with(".rlib");
    let libraries = fs::read_dir(deps())
        .unwrap()
        .flatten()
        .filter(|file| is_ours(&file.file_name().to_string_lossy()));
    let library = libraries
        .max_by_key(|file| file.metadata().unwrap().modified().unwrap())
        .unwrap()
        .path();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(program.with_extension("rs"), source).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc
        .args([
            "--edition=2024",
            "-Cstrip=debuginfo",
            &format!("--extern=beamline={}", library.display()),
        ])
        .args(flags);
    succeeds(
        rustc
            .arg("-L")
            .arg(deps())
            .arg(program.with_extension("rs"))
            .arg("-o")
            .arg(&program)
            .output()
            .unwrap(),
    );
    program
}

#[test]
fn each_step_of_the_tutorial_runs_and_the_last_is_bricks_and_passes_its_tests() {
    let mut so_far = BTreeMap::new();
    for (step, block) in (1..).zip(code_blocks(&doc("tutorial.md"))) {
        so_far.extend(items(block));
        let source = so_far.values().cloned().collect::<Vec<_>>().join("\n\n");
        succeeds(run(
            &compile(&source, &format!("step{step}"), &[]),
            "--headless --size 260x180 --fps 1 --frames 3",
        ));
    }
    let bricks = fs::read_to_string("examples/bricks.rs").unwrap();
    let finished = items(&bricks);
    assert!(so_far.keys().eq(finished.keys()) && bricks.lines().count() < 400);
    so_far
        .values()
        .zip(finished.values())
        .for_each(|(told, kept)| assert_eq!(told, kept));
    succeeds(run(
        &compile(&bricks, "bricks_tests", &["--test", "-Copt-level=1"]),
        "",
    ));
}

/// Made by the first release, in a window, with the mouse. It is never recorded again.
#[test]
fn a_stored_replay_plays_and_a_changed_or_foreign_one_fails_with_the_reason() {
    let (bricks, folder) = (example("bricks"), tempfile::tempdir().unwrap());
    let play = |path: &Path| {
        run(
            &bricks,
            &format!(
                "--headless --size 64x64 --fps 1 --replay {}",
                path.display()
            ),
        )
    };
    succeeds(play(REPLAY.as_ref()));

    let mut other = beamline::Replay::new("Bricks", 1, beamline::DEFAULT_TICK_RATE, 0);
    (0..130).for_each(|_| other.record(&Default::default(), || 7));
    let newer = beamline::Replay::new("Bricks", 2, beamline::DEFAULT_TICK_RATE, 0);
    for (bytes, reason) in [
        (other.to_bytes(), "between ticks 0 and 120"),
        (newer.to_bytes(), "version 2"),
        (vec![], "not a replay"),
    ] {
        fs::write(folder.path().join("a"), bytes).unwrap();
        let output = play(&folder.path().join("a"));
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains(reason),
            "{output:?}"
        );
    }
    assert_eq!(
        run(&example("hello"), "--record a").status.code(),
        Some(2),
        "it is not replayable"
    );
    assert_eq!(
        run(&bricks, "--headless --record no/folder").status.code(),
        Some(1)
    );
}

#[test]
fn a_game_that_panics_leaves_a_recording_that_panics_too() {
    let source = "use beamline::prelude::*;
        struct Fuse(u32);
        impl Game for Fuse {
            fn tick(&mut self, context: &mut Context) {
                self.0 += 1;
                assert!(self.0 < 120, \"bang {}, {}\", context.rng().bits(), context.is_replaying());
            }
            fn draw(&self, _: &mut Canvas, _: &Frame) {}
        }
        fn main() -> ExitCode { App::new(\"Fuse\").replayable(1).launch(Fuse(0)) }";
    let (fuse, folder) = (compile(source, "fuse", &[]), tempfile::tempdir().unwrap());
    for (flags, is_replaying) in [("--seed 9 --record", false), ("--replay", true)] {
        let output = run(
            &fuse,
            &format!(
                "--headless --size 8x8 --fps 1 {flags} {}/a",
                folder.path().display()
            ),
        );
        let bang = format!("bang {}, {is_replaying}", beamline::Rng::new(9).bits());
        assert!(
            output.status.code() == Some(101)
                && String::from_utf8_lossy(&output.stderr).contains(&bang),
            "{output:?}"
        );
    }
}

#[test]
fn the_mouse_points_in_field_units_and_a_game_in_a_window_replays_with_none() {
    let (_turn, xvfb, folder) = (
        one_at_a_time(),
        Xvfb::managed(),
        tempfile::tempdir().unwrap(),
    );
    let (bricks, file) = (example("bricks"), folder.path().join("run.replay"));
    let mut command = xvfb.command(&bricks);
    // At this size the field is half scale, with 140 pixels to spare on each side.
    command
        .args(["--mute", "--size", "800x360", "--record"])
        .arg(&file)
        .env("BEAMLINE_VALIDATION", "1");
    let mut game = Process::start(command.env("XDG_DATA_HOME", folder.path()));
    let window = xvfb.focused_window("Bricks");
    let is_lit = |at: [u32; 2]| {
        xvfb.grab(window)?
            .each()
            .find(|(place, pixel)| *place == at && pixel[2] > 200)
            .map(drop)
    };
    eventually("the paddle", || is_lit([400, 339]));
    xvfb.run(&format!("xdotool mousemove --window {window} 240 100"));
    eventually("the paddle under the pointer", || is_lit([240, 339]));
    eventually("the ball on the paddle", || is_lit([240, 322]));
    xvfb.run("xdotool click 1");
    eventually("the ball to leave", || {
        is_lit([240, 322]).is_none().then_some(())
    });
    // This pauses it, which the replay has to do at the same tick.
    xvfb.run(&format!(
        "xdotool windowminimize --sync {window} windowactivate --sync {window} sleep 0.5"
    ));
    xvfb.close(window);
    assert!(game.wait().success(), "{}", game.stderr());

    let replay = beamline::Replay::load(&file).unwrap();
    assert!(
        String::from_utf8_lossy(replay.attachment("interruptions").unwrap()).contains("focus-lost")
    );
    let mut playback = replay.play();
    assert!(
        std::iter::from_fn(|| playback.next_input())
            .any(|input| input.pointer() == Some(beamline::vec2(200.0, 200.0)))
    );
    succeeds(run(
        &bricks,
        &format!(
            "--headless --size 64x64 --fps 7 --replay {}",
            file.display()
        ),
    ));
}
