//! The commands, as a shell sees them.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_harness::{Picture, Process};
use std::fs;
use std::process::Command;
use tempfile::TempDir;

const SHORT: &str = "format = 1\ntitle = 'Short'\nwave = [{ at = 1, enemy = 'mite', count = 9, formation = 'cloud', y = 300 }]";

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("short.toml"), SHORT).unwrap();
        Self(folder)
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vstrike"));
        command
            .args(line.split_whitespace())
            .current_dir(&self.0)
            .env("BEAMLINE_VALIDATION", "1");
        command
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("WAYLAND_SOCKET");
        command
    }

    fn output(&self, line: &str) -> String {
        let mut process = Process::start(&mut self.command(line));
        assert!(process.wait().success(), "{line}");
        process.stdout()
    }
}

fn assert_fails(command: &mut Command, code: i32, cause: &str) {
    let mut process = Process::start(command);
    assert_eq!(process.wait().code(), Some(code), "{command:?}");
    assert!(
        process.stderr().contains(cause) && !process.stderr().contains("panicked"),
        "{command:?}"
    );
}

#[test]
fn sim_play_and_replay_agree_even_after_the_level_is_gone() {
    let folder = Folder::new();
    let line = folder.output("sim --level short.toml --seed 7 --record run.replay");
    let report: serde_json::Value = serde_json::from_str(&line).unwrap();
    assert_eq!(
        (&report["outcome"], &report["ticks"]),
        (&"cleared".into(), &1440.into())
    );
    assert!(report["score"].as_u64() > Some(0) && report["hash"].as_str().unwrap().len() == 16);
    assert_eq!(
        folder
            .output("play --level short.toml --seed 7 --autopilot --headless --size 64x36 --fps 7"),
        line
    );
    fs::remove_file(folder.0.path().join("short.toml")).unwrap();
    assert_eq!(folder.output("replay run.replay --verify"), line);
    assert_eq!(
        folder.output("replay run.replay --headless --size 64x36 --fps 11 --frames-in-flight 2"),
        line
    );
}

#[test]
fn headless_frames_are_exact_and_the_last_is_saved() {
    let folder = Folder::new();
    let line =
        folder.output("play --headless --size 210x90 --fps 144 --frames 36 --screenshot last.png --record part.replay");
    assert!(
        line.starts_with(r#"{"outcome":"stopped","ticks":30,"#),
        "{line}"
    );
    assert_eq!(folder.output("replay part.replay --verify"), line);
    let picture = Picture::load(&folder.0.path().join("last.png"));
    assert!(picture.size == [210, 90] && picture.pixels.iter().any(|pixel| pixel[1] > 150));
}

#[test]
fn levels_lists_names_and_check_summarises_without_paths() {
    let folder = Folder::new();
    assert_eq!(folder.output("levels").lines().next(), Some("perimeter"));
    let summary = "Short: 11.0 s, 1 wave of 9 enemies, 0 emplacements, 0 pickups, 0 terrain points, 0 blocks, no boss\n";
    assert_eq!(folder.output("check short.toml"), summary);
}

#[test]
fn each_failure_names_its_cause_and_has_its_exit_code() {
    let folder = Folder::new();
    fs::write(
        folder.0.path().join("bad.toml"),
        SHORT.replace("mite", "mtie"),
    )
    .unwrap();
    for (line, code, cause) in [
        ("", 1, "pass --headless"),
        ("--headless", 2, "add --frames"),
        ("sim", 2, "--level"),
        ("--size 12", 2, "such as 1280x720"),
        ("sim --level perimiter", 1, "did you mean `perimeter`?"),
        (
            "check bad.toml short.toml",
            1,
            "bad.toml:3:27: `enemy` cannot be \"mtie\"",
        ),
        ("check missing.toml", 1, "cannot read missing.toml"),
        (
            "replay short.toml --verify",
            1,
            "short.toml: this is not a replay file",
        ),
        (
            "sim --level short.toml --record no/such.replay",
            1,
            "cannot write no/such.replay",
        ),
        (
            "play --headless --screenshot no/such.png",
            1,
            "cannot write no/such.png",
        ),
        (
            "play --headless --gpu nonesuch",
            1,
            "does not match --gpu nonesuch",
        ),
    ] {
        assert_fails(&mut folder.command(line), code, cause);
    }
}

#[test]
fn with_no_driver_or_loader_it_says_what_to_install() {
    let folder = Folder::new();
    let mut command = folder.command("play --headless");
    assert_fails(
        command
            .env("VK_ICD_FILENAMES", "none.json")
            .env("VK_DRIVER_FILES", "none.json"),
        1,
        "mesa-vulkan-drivers",
    );
    // An empty file stands in front of the real loader.
    fs::write(folder.0.path().join("libvulkan.so.1"), "").unwrap();
    assert_fails(
        folder
            .command("play --headless")
            .env("LD_LIBRARY_PATH", folder.0.path()),
        1,
        "install libvulkan1",
    );
}

#[test]
fn an_interrupt_ends_the_run_with_its_recording_saved() {
    let folder = Folder::new();
    let mut process = Process::start(
        &mut folder.command("play --headless --size 64x36 --fps 120 --record cut.replay"),
    );
    process.wait_for_log("in flight");
    process.signal("INT");
    assert!(process.wait().success());
    assert_eq!(
        folder.output("replay cut.replay --verify"),
        process.stdout()
    );
}

#[test]
fn a_run_through_driver_faults_ends_with_the_same_hash_and_picture() {
    let folder = Folder::new();
    let line = "play --level short.toml --autopilot --headless --size 160x90 --fps 10 --frames 40 --screenshot";
    let clean = folder.output(&format!("{line} clean.png"));
    let faults = "DeviceLost@20,DeviceLost@70,OutOfMemory@400,DroppedSignal@30";
    let mut process = Process::start(
        folder
            .command(&format!("{line} faulty.png"))
            .env("BEAMLINE_FAULTS", faults),
    );
    assert!(process.wait().success());
    assert_eq!(
        process
            .stderr()
            .matches("restarting the renderer: the GPU was lost")
            .count(),
        2
    );
    assert_eq!(process.stdout(), clean);
    assert_eq!(
        Picture::load(&folder.0.path().join("faulty.png")),
        Picture::load(&folder.0.path().join("clean.png"))
    );
}

#[test]
fn a_replay_is_captured_whole_and_both_paths_give_the_same_bytes() {
    let folder = Folder::new();
    folder.output("sim --level short.toml --record run.replay");
    let captured = ["1", "0"].map(|asynchronous| {
        let run = |target: &str| {
            let line =
                format!("replay run.replay --headless --size 96x54 --fps 5 --screenshot last.png --capture {target}");
            let output = folder.command(&line).env("BEAMLINE_CAPTURE_ASYNC", asynchronous).output().unwrap();
            assert!(output.status.success(), "{output:?}");
            output.stdout
        };
        run(asynchronous);
        let picture = |frame| fs::read(folder.0.path().join(format!("{asynchronous}/frame-{frame:06}.png")));
        (run("-"), (0..).map_while(|frame| picture(frame).ok()).collect::<Vec<_>>())
    });
    assert!(captured[0] == captured[1]);
    let (video, pictures) = &captured[0];
    let header = b"YUV4MPEG2 W96 H54 F5:1 Ip A1:1 C444 XCOLORRANGE=LIMITED\n";
    assert_eq!(
        (pictures.len(), video.strip_prefix(header).unwrap().len()),
        (60, 60 * (6 + 96 * 54 * 3))
    );
    assert_eq!(
        Picture::load(&folder.0.path().join("1/frame-000059.png")),
        Picture::load(&folder.0.path().join("last.png"))
    );
}

#[test]
fn a_full_disk_or_a_closed_pipe_stops_the_capture_and_not_the_game() {
    let folder = Folder::new();
    let line = "play --level short.toml --headless --size 320x180 --frames 40 --capture";
    std::os::unix::fs::symlink("/dev/full", folder.0.path().join("full.y4m")).unwrap();
    let output = folder
        .command(&format!("{line} full.y4m"))
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr).contains("No space left")
    );
    assert!(String::from_utf8_lossy(&output.stdout).contains("\"ticks\":80"));

    let closed = std::io::pipe().unwrap().1;
    let output = folder
        .command(&format!("{line} -"))
        .stdout(closed)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success()
            && log.contains("the capture stops")
            && log.contains("\"ticks\":80"),
        "{log}"
    );
}

#[test]
fn the_game_reports_on_its_own_trace() {
    let folder = Folder::new();
    folder.output("play --headless --size 64x36 --frames 25 --trace run.csv");
    assert!(
        folder
            .output("trace report run.csv --json")
            .starts_with(r#"{"series":[{"name":"beamline","frames":25,"#)
    );
}

/// The files in `tests/formats` are as releases wrote them, and are never changed.
#[test]
fn the_levels_replay_and_traces_of_the_first_release_open_whole() {
    let folder = Folder::new();
    for file in fs::read_dir("tests/formats/1").unwrap().flatten() {
        fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
    }
    for (line, expected) in [
        (
            "check level.toml",
            "12.0 s, 2 waves of 6 enemies, 2 emplacements, 3 pickups, 5 terrain points, 1 block, then the boss warden",
        ),
        ("check ring.toml", "11.0 s, 1 wave of 1 enemy,"),
        ("sim --level level.toml --difficulty easy", "cleared"),
        (
            "replay run.replay --verify",
            r#"{"outcome":"cleared","ticks":2492,"score":16180,"hash":"a7cd86976c99a3f3"}"#,
        ),
        ("trace report trace.csv --json", r#""max_ms":89.6636"#),
        ("trace report trace.json --json", r#""p50_ms":11.1957"#),
    ] {
        let output = folder.output(line);
        assert!(output.contains(expected), "{line}: {output}");
    }
}
