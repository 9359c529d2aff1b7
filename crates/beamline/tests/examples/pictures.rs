//! Each example against its picture in the docs.

use crate::programs::{DOCS, command, doc, example, succeeds};
use beamline::Image;
use std::fs;
use std::path::{Path, PathBuf};

/// Each example, with the arguments that lead to its picture.
const EXAMPLES: [(&str, &str); 31] = [
    ("backdrop", "--frames 2"),
    (
        "bricks",
        "--fps 4 --frames 30 --replay tests/formats/bricks-1.replay",
    ),
    ("camera", "--fps 2 --frames 4"),
    ("collision", "--fps 1 --frames 4"),
    ("colors", "--frames 1"),
    (
        "controls",
        "--fps 1 --replay tests/formats/controls-1.replay",
    ),
    ("emitters", "--fps 1 --frames 3"),
    ("hello", "--frames 2"),
    ("input", "--frames 2"),
    ("interpolation", "--frames 110"),
    ("looks", "--frames 6"),
    ("particles", "--fps 4 --frames 8"),
    ("paths", "--frames 2"),
    (
        "platformer",
        "--fps 1 --frames 3 --replay tests/formats/platformer-1.replay",
    ),
    ("racer", "--fps 1 --frames 11"),
    ("reload", "--frames 1"),
    ("shaders", "--fps 1 --frames 1"),
    ("shapes", "--frames 2"),
    ("sound", "--fps 5 --frames 8"),
    ("sprites", "--fps 1 --frames 1"),
    ("svg", "--frames 1 examples/rocket.svg"),
    ("targets", "--fps 1 --frames 15"),
    ("terrain", "--frames 1"),
    ("text", "--fps 1 --frames 4"),
    ("textures", "--frames 30"),
    ("tweens", "--fps 10 --frames 5"),
    ("typing", "--fps 1 --replay tests/formats/typing-1.replay"),
    ("ui", "--fps 4 --frames 5"),
    ("voices", "--frames 1"),
    ("window", "--frames 1"),
    ("wireframe", "--frames 2"),
];

fn picture(path: impl AsRef<Path>) -> Image {
    Image::from_png(&fs::read(path).unwrap()).unwrap()
}

/// `BEAMLINE_BLESS=1` stores the present pictures. Look at them before committing them.
#[test]
fn each_example_draws_the_picture_that_the_docs_show() {
    let files = fs::read_dir("examples").unwrap().flatten();
    let is_source =
        |path: &PathBuf| path.extension() == Some("rs".as_ref()) || path.join("main.rs").exists();
    let sources = files.map(|file| file.path()).filter(is_source);
    assert_eq!(sources.count(), EXAMPLES.len());
    let on_both = EXAMPLES.map(|example| [(example, "vulkan"), (example, "auto")]);
    for ((name, line), renderer) in on_both.into_iter().flatten() {
        let drawn = format!("{}/{name}-{renderer}.png", env!("CARGO_TARGET_TMPDIR"));
        let mut command = command(&example(name), line);
        command.args(["--headless", "--size", "640x360", "--screenshot", &drawn]);
        command.args(["--engine-renderer", renderer]);
        succeeds(command.output().unwrap());

        let link = format!("images/examples/{name}.png");
        assert!(
            doc("examples.md").contains(&link),
            "docs/examples.md lacks {name}"
        );
        let shown = Path::new(DOCS).join(link);
        if std::env::var_os("BEAMLINE_BLESS").is_some() && renderer == "vulkan" {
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
fn wgsl_with_no_twin_is_drawn_by_vulkan_and_the_log_says_why() {
    let log_of = |flags: &str, driver: Option<&str>| {
        let mut command = command(
            &example("backdrop"),
            &format!("--headless --size 64x36 --frames 2 {flags}"),
        );
        if let Some(driver) = driver {
            command
                .env("VK_ICD_FILENAMES", driver)
                .env("VK_DRIVER_FILES", driver);
        }
        let output = command.output().unwrap();
        assert_eq!(output.status.success(), driver.is_none());
        String::from_utf8(output.stderr).unwrap()
    };
    for flags in ["", "--engine-renderer cpu"] {
        let log = log_of(flags, None);
        assert!(
            log.contains("drawing with Vulkan, since the CPU renderer cannot run "),
            "{log}"
        );
    }
    let log = log_of("", Some("none.json"));
    assert!(
        log.contains(".wgsl needs Vulkan") && log.contains("mesa-vulkan-drivers"),
        "{log}"
    );
}
