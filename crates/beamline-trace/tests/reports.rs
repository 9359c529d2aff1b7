//! The program, on logs of each kind.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use serde_json::{Value, json};
use std::fs;
use std::process::Command;

/// What the program did.
#[derive(Debug)]
struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
    /// The file `page`, if it wrote one.
    page: String,
}

/// Runs the program with the arguments in `line`, in a folder where `files` are named `a` and `b`.
fn run(files: &[&[u8]], line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (bytes, name) in files.iter().zip(["a", "b"]) {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_beamline-trace"))
        .args(line.split(' '))
        .current_dir(&folder)
        .output()
        .unwrap();
    Run {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
        page: fs::read_to_string(folder.path().join("page")).unwrap_or_default(),
    }
}

/// The list of series in the JSON report on a log.
fn series(bytes: impl AsRef<[u8]>, flags: &str) -> Value {
    let run = run(&[bytes.as_ref()], format!("report a --json {flags}").trim());
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    serde_json::from_str::<Value>(&run.stdout).unwrap()["series"].take()
}

/// A trace of our own, on a 100 Hz display.
fn ours(intervals: impl Iterator<Item = f32>) -> String {
    let mut text = "beamline_trace,interval_ms,refresh_ms\n".to_owned();
    for interval in intervals {
        text += &format!("1,{interval:.3},10.000\n");
    }
    text
}

#[test]
fn the_figures_are_those_of_their_definitions() {
    let summary = &series(ours((1..=1000).map(|n| n as f32)), "")[0];
    let expected = json!({
        "frames": 1000,
        "p50_ms": 500.0,
        "p95_ms": 950.0,
        "p99_ms": 990.0,
        "p99_9_ms": 999.0,
        "max_ms": 1000.0,
        "jitter_ms": 1.0,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(summary[key], *value, "{key}");
    }
    assert!((summary["low_1_percent_fps"].as_f64().unwrap() - 1000.0 / 995.5).abs() < 1e-5);
}

#[test]
fn an_animation_error_is_unknown_without_a_clock_of_the_displays() {
    for (clock, expected) in [
        ("cpu", json!(null)),
        ("virtual", json!(null)),
        ("present_wait", json!(0.5)),
    ] {
        let log =
            format!("beamline_trace,interval_ms,animation_error_ms,clock\n1,10,-0.5,{clock}\n");
        assert_eq!(
            series(&log, "")[0]["animation_error_p99_ms"],
            expected,
            "{clock}"
        );
        let text = run(&[log.as_bytes()], "report a").stdout;
        let line = text
            .lines()
            .find(|line| line.contains("animation error"))
            .unwrap();
        assert_eq!(line.contains("unknown"), expected.is_null(), "{line}");
    }
}

#[test]
fn display_times_give_the_latency_and_overrule_even_presents() {
    let log = "beamline_trace,interval_ms,refresh_ms,animation_error_ms,display_interval_ms,latency_ms,fate,clock
        2,10,10,0.25,10,21,shown,presentation
        2,10,10,,,,discarded,presentation
        2,10,10,-10,30,35,shown,presentation
        2,10,10,0,10,22,shown,presentation
        2,10,10,,,,,cpu\n";
    let summary = &series(log, "")[0];
    let expected = json!({
        "missed_refreshes": 2,
        "discarded_frames": 1,
        "latency_p50_ms": 22.0,
        "latency_p99_ms": 35.0,
        "animation_error_p99_ms": 10.0,
        "clock": "presentation",
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(summary[key], *value, "{key}");
    }
}

#[test]
fn a_change_of_mode_misses_no_refresh() {
    let log = ours([10.0; 60].into_iter()) + &"1,20,20\n".repeat(40);
    assert_eq!(series(&log, "")[0]["missed_refreshes"], 0);
    assert!(series(&log, "--hz 100")[0]["missed_refreshes"].as_u64() > Some(35));
}

#[test]
fn a_refresh_is_missed_only_if_the_next_frames_do_not_make_it_up() {
    let missed = |middle: &[f32]| {
        let steady = [10.01; 200].as_slice();
        let log = ours([steady, middle, steady].concat().into_iter());
        series(log, "")[0]["missed_refreshes"].as_u64().unwrap()
    };
    assert_eq!(missed(&[]), 0);
    assert_eq!(missed(&[19.0, 1.0]), 0);
    assert_eq!(missed(&[20.0]), 1);
    assert_eq!(missed(&[49.0, 1.0, 10.0]), 3);
    assert!((48..=50).contains(&missed(&[15.0; 100])));
}

#[test]
fn all_three_generations_of_presentmon_give_a_series_for_each_swapchain() {
    for columns in [
        "msBetweenPresents,msInPresentAPI,msGPUActive",
        "FrameTime,CPUWait,GPUBusy",
        "MsBetweenPresents,MsCPUWait,MsGPUBusy",
    ] {
        let mut text = format!("\u{feff}Application,ProcessID,SwapChainAddress,{columns}\r\n");
        text += "game.exe,7,0xA,NA,NA,NA\r\n";
        for frame in 0..50 {
            let (interval, gpu) = if frame == 20 {
                (60.5, 55.0)
            } else {
                (8.25, 5.0)
            };
            text += &format!("game.exe,7,0xA,{interval},0.1,{gpu}\r\n");
            text += "game.exe,7,0xB,33.0,NA,NA\r\n";
            text += "game.exe,8,0xA,4.0,0.1,1.0\r\n";
        }
        let all = series(&text, "--hz 120");
        let brief: Vec<_> = all
            .as_array()
            .unwrap()
            .iter()
            .map(|one| json!([one["frames"], one["p50_ms"], one["max_ms"]]))
            .collect();
        assert_eq!(
            json!(brief),
            json!([[50, 8.25, 60.5], [50, 33.0, 33.0], [50, 4.0, 4.0]])
        );
        assert_eq!(all[0]["name"], "game.exe (process 7, swapchain 0xA)");
        assert_eq!(all[0]["hitches"][0]["cause"], "GPU work");
        assert_eq!(all[0]["missed_refreshes"], 6);
    }
}

#[test]
fn mangohuds_unit_is_told_from_its_fps() {
    for frametime in ["12.5", "12500", "\"12,500\""] {
        let text = format!(
            "os,cpu,gpu\nLinux,Some CPU,\nfps,frametime,cpu_load\n{}",
            format!("80.0,{frametime},3\n").repeat(9)
        );
        assert_eq!(series(text, "")[0]["p50_ms"], 12.5);
    }
}

#[test]
fn a_file_saved_again_by_a_spreadsheet_gives_the_same_figures() {
    let clean = ours([16.667, 8.125, 1250.5, 16.0].into_iter());
    let european = clean.replace(',', ";").replace('.', ",");
    let quoted: String = european
        .lines()
        .map(|line| format!("\"{}\"\r\n", line.replace(';', "\",\"")))
        .collect();
    let grouped = format!("sep=;\r\n{}", european.replace("1250,", "1.250,"));
    let shouted = clean.to_uppercase().replace("16.000", "1.6E+01");
    let titled = format!("My run,,\n,,\n{shouted},,\n");
    let tabbed = format!("\u{feff}{}", clean.replace(',', "\t"));
    let resaved = [
        grouped.into_bytes(),
        quoted.into_bytes(),
        titled.into_bytes(),
        tabbed.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.replace('\n', "\r").into_bytes(),
    ];
    for bytes in resaved {
        assert_eq!(series(bytes, ""), series(&clean, ""));
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    for (text, cause) in [
        ("hello", "not a beamline trace"),
        ("[]", "not a beamline trace"),
        ("PUF0", "puffin_viewer"),
        ("interval_ms\n", "no frames"),
        (
            "interval_ms,a\n1,2\nsoon,2\n",
            "line 3: interval_ms is \"soon\"",
        ),
        ("interval_ms\n-4\n", "not a frame time"),
        ("interval_ms\n16,7\n", "decimal commas"),
        ("fps,frametime\n60,300\n", "unit of frametime"),
    ] {
        let run = run(&[text.as_bytes()], "report a");
        assert_eq!(run.code, Some(1), "{text}: {run:?}");
        assert!(run.stderr.contains(cause), "{text}: {run:?}");
    }
}

#[test]
fn the_page_stands_alone_and_keeps_names_as_text() {
    let log = b"Application,MsBetweenPresents\n<script>&,0\n<script>&,0\n";
    let page = run(&[log], "report a --html page").page;
    assert!(page.contains("&lt;script&gt;&amp;"));
    assert_eq!(page.matches("<svg").count(), 2);
    for unwanted in ["<script", "http", "NaN", "inf"] {
        assert!(!page.contains(unwanted), "{unwanted}");
    }
}

#[test]
fn compare_fails_only_past_its_threshold() {
    let [fast, slow] = [10.0, 11.0].map(|interval| ours([interval; 5].into_iter()));
    let run = |line| run(&[fast.as_bytes(), slow.as_bytes()], line);
    assert_eq!(run("compare a b").code, Some(0));
    assert_eq!(run("compare a b --threshold 11").code, Some(0));
    assert_eq!(run("compare a b --threshold 9").code, Some(1));
    assert_eq!(run("compare b a --threshold 0").code, Some(0));
    assert!(run("compare a b").stdout.contains("+10.0%"));
}
