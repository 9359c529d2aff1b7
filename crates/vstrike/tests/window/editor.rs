//! The level editor, with a mouse and keys.

use crate::{Desktop, VSTRIKE, prepare};
use beamline_harness::{Process, eventually};
use std::path::PathBuf;

const EDIT: &str = "edit --size 1280x720 --quality low --mute";
/// In the window: the palette's dart, a point of the field, and the end of a straight path at that
/// height.
const DART: [u32; 2] = [97, 275];
const FIELD: [u32; 2] = [600, 250];
const PATH_END: [u32; 2] = [223, 250];

fn start(line: &str) -> Desktop {
    let desktop = Desktop::start(line);
    wait_for_palette(&desktop);
    desktop
}

fn wait_for_palette(desktop: &Desktop) {
    desktop.see("the palette shows", |picture| {
        picture
            .each()
            .find(|([x, y], [red, _, blue])| {
                (70..125).contains(x) && (255..290).contains(y) && *red > 180 && *blue < 130
            })
            .map(drop)
    });
}

/// Starts the program again on the same desktop and folders.
fn restart(desktop: &mut Desktop, line: &str) {
    desktop.game = Process::start(&mut prepare(
        desktop.xvfb.command(VSTRIKE),
        &desktop.folder,
        line,
    ));
    let old = desktop.window;
    desktop.game.wait_for_log("in flight");
    desktop.window = eventually("there is a window", || {
        Some(desktop.xvfb.focused_window("vstrike"))
            .filter(|new| *new != old || desktop.xvfb.grab(*new).is_some())
    });
    desktop.game.wait_for_log("Editor at");
}

/// Pauses between steps, since a pointer that moves within one frame makes no gesture.
fn act(desktop: &Desktop, steps: &[&str]) {
    for step in steps {
        desktop.xdotool(&format!(
            "{} sleep 0.5",
            step.replace('@', &format!("mousemove --window {} ", desktop.window))
        ));
    }
}

fn place_a_wave(desktop: &Desktop) {
    for [x, y] in [DART, FIELD] {
        act(desktop, &[&format!("@{x} {y}"), "click 1"]);
    }
}

fn file(desktop: &Desktop, name: &str) -> PathBuf {
    desktop.folder.path().join(name)
}

/// Saves, and gives the file's text.
fn saved(desktop: &Desktop, name: &str) -> String {
    let before = desktop.game.stderr().matches("Saved").count();
    act(desktop, &["key ctrl+s"]);
    eventually("it is saved", || {
        (desktop.game.stderr().matches("Saved").count() > before).then_some(())
    });
    std::fs::read_to_string(file(desktop, name)).unwrap()
}

#[test]
fn a_level_is_made_from_blank_played_saved_and_opened_again() {
    let name = "vstrike/levels/untitled.toml";
    let mut desktop = start(EDIT);
    place_a_wave(&desktop);
    act(&desktop, &["key ctrl+s", "key Return"]);
    let straight = saved(&desktop, name);
    assert!(
        straight.contains("[[wave]]\nat = 0\nenemy = \"dart\"\ncount = 5\ny = 2"),
        "{straight}"
    );

    let [x, y] = PATH_END;
    act(
        &desktop,
        &[
            &format!("@{x} {y}"),
            "mousedown 1",
            "@260 330",
            "@300 420",
            "mouseup 1",
        ],
    );
    let bent = saved(&desktop, name);
    assert!(
        bent.contains("path = [[1350, 2") && !bent.contains("\ny = "),
        "{bent}"
    );
    act(&desktop, &["key ctrl+z"]);
    assert_eq!(saved(&desktop, name), straight);
    act(&desktop, &["key ctrl+y"]);

    desktop.xdotool("key F5");
    desktop.game.wait_for_log("Playing at tick 0");
    act(&desktop, &["sleep 1", "key Escape"]);
    wait_for_palette(&desktop);
    assert_eq!(saved(&desktop, name), bent);
    act(&desktop, &["key Up"]);
    assert_ne!(saved(&desktop, name), bent, "the point is still selected");
    act(&desktop, &["key ctrl+a", "key ctrl+c", "key ctrl+v"]);
    let doubled = saved(&desktop, name);
    assert_eq!(doubled.matches("path = ").count(), 2, "{doubled}");
    desktop.close();

    restart(&mut desktop, &format!("{EDIT} {name}"));
    wait_for_palette(&desktop);
    assert_eq!(saved(&desktop, name), doubled);
    act(&desktop, &["key ctrl+a", "key Delete"]);
    assert!(!saved(&desktop, name).contains("wave"));
    desktop.close();
}

#[test]
fn work_survives_a_close_a_kill_and_a_change_on_disk() {
    let mut desktop = start(&format!("{EDIT} empty.toml"));
    let original = std::fs::read_to_string(file(&desktop, "empty.toml")).unwrap();
    place_a_wave(&desktop);
    desktop.xvfb.close(desktop.window);
    act(&desktop, &["sleep 1", "key Escape"]);
    let copies = || {
        file(&desktop, "vstrike/recovery")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
    };
    eventually("there is a copy", || {
        copies().find(|copy| {
            std::fs::read_to_string(copy.path()).is_ok_and(|text| text.contains("dart"))
        })
    });
    desktop.game.signal("KILL");
    assert_eq!(desktop.game.wait().code(), None, "it was still running");
    assert_eq!(
        std::fs::read_to_string(file(&desktop, "empty.toml")).unwrap(),
        original
    );

    restart(&mut desktop, EDIT);
    act(&desktop, &["sleep 2", "key Return"]);
    desktop.game.wait_for_log("Recovered");
    act(&desktop, &["key ctrl+s", "key Return", "key Return"]);
    assert!(saved(&desktop, "level.toml").contains("dart"));

    std::fs::write(
        file(&desktop, "level.toml"),
        "format = 1\ntitle = 'Pulled'\n",
    )
    .unwrap();
    desktop.game.wait_for_log("Reloaded");
    act(&desktop, &["key ctrl+z"]);
    assert!(saved(&desktop, "level.toml").contains("dart"));
    desktop.close();
}
