//! The program, on logs of each kind.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use serde_json::{Value, json};
use std::fs;
use std::process::{Command, Output};

fn run(files: &[&[u8]], line: &str) -> (Output, String) {
    let folder = tempfile::tempdir().unwrap();
    files
        .iter()
        .zip(["a", "b"])
        .for_each(|(bytes, name)| fs::write(folder.path().join(name), bytes).unwrap());
    let output = Command::new(env!("CARGO_BIN_EXE_beamline-trace"))
        .args(line.split(' '))
        .current_dir(&folder)
        .output()
        .unwrap();
    (
        output,
        fs::read_to_string(folder.path().join("page")).unwrap_or_default(),
    )
}

fn series(bytes: impl AsRef<[u8]>, flags: &str) -> Value {
    let output = run(&[bytes.as_ref()], format!("report a --json {flags}").trim()).0;
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice::<Value>(&output.stdout).unwrap()["series"].take()
}

fn ours(intervals: impl Iterator<Item = f32>) -> String {
    intervals.fold(
        "beamline_trace,interval_ms,refresh_ms\n".to_owned(),
        |text, interval| format!("{text}1,{interval:.3},10.000\n"),
    )
}

#[test]
fn the_figures_are_those_of_their_definitions() {
    let summary = &series(ours((1..=1000).map(|n| n as f32)), "")[0];
    let expected = json!({ "frames": 1000, "p50_ms": 500.0, "p95_ms": 950.0, "p99_ms": 990.0, "p99_9_ms": 999.0, "max_ms": 1000.0, "jitter_ms": 1.0 });
    assert!(
        expected
            .as_object()
            .unwrap()
            .iter()
            .all(|(key, value)| summary[key] == *value),
        "{summary}"
    );
    assert!((summary["low_1_percent_fps"].as_f64().unwrap() - 1000.0 / 995.5).abs() < 1e-5);
}

#[test]
fn a_refresh_is_missed_only_if_the_next_frames_do_not_make_it_up() {
    let missed = |middle: &[f32]| {
        let steady = || [10.01; 200].into_iter();
        series(
            ours(steady().chain(middle.iter().copied()).chain(steady())),
            "",
        )[0]["missed_refreshes"]
            .as_u64()
            .unwrap()
    };
    assert_eq!(
        [
            missed(&[]),
            missed(&[19.0, 1.0]),
            missed(&[20.0]),
            missed(&[49.0, 1.0, 10.0])
        ],
        [0, 0, 1, 3]
    );
    assert!((48..=50).contains(&missed(&[15.0; 100])));
}

#[test]
fn all_three_generations_of_presentmon_give_a_series_for_each_swapchain() {
    for columns in [
        "msBetweenPresents,msInPresentAPI,msGPUActive",
        "FrameTime,CPUWait,GPUBusy",
        "MsBetweenPresents,MsCPUWait,MsGPUBusy",
    ] {
        let mut text = format!(
            "\u{feff}Application,ProcessID,SwapChainAddress,{columns}\r\ngame.exe,7,0xA,NA,NA,NA\r\n"
        );
        for frame in 0..50 {
            let (interval, gpu) = if frame == 20 {
                (60.5, 55.0)
            } else {
                (8.25, 5.0)
            };
            text += &format!(
                "game.exe,7,0xA,{interval},0.1,{gpu}\r\ngame.exe,7,0xB,33.0,NA,NA\r\ngame.exe,8,0xA,4.0,0.1,1.0\r\n"
            );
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
        assert_eq!(
            json!([
                all[0]["name"],
                all[0]["hitches"][0]["cause"],
                all[0]["missed_refreshes"]
            ]),
            json!(["game.exe (process 7, swapchain 0xA)", "GPU work", 6])
        );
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
    let resaved = [
        format!("sep=;\r\n{}", european.replace("1250,", "1.250,")).into_bytes(),
        quoted.into_bytes(),
        format!(
            "My run,,\n,,\n{},,\n",
            clean.to_uppercase().replace("16.000", "1.6E+01")
        )
        .into_bytes(),
        format!("\u{feff}{}", clean.replace(',', "\t"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        clean.replace('\n', "\r").into_bytes(),
    ];
    resaved
        .iter()
        .for_each(|bytes| assert_eq!(series(bytes, ""), series(&clean, "")));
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
        let output = run(&[text.as_bytes()], "report a").0;
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{text}: {output:?}"
        );
    }
}

#[test]
fn the_page_stands_alone_and_keeps_names_as_text() {
    let page = run(
        &[b"Application,MsBetweenPresents\n<script>&,0\n<script>&,0\n"],
        "report a --html page",
    )
    .1;
    assert!(page.contains("&lt;script&gt;&amp;") && page.matches("<svg").count() == 2);
    assert!(
        !["<script", "http", "NaN", "inf"]
            .iter()
            .any(|text| page.contains(text))
    );
}

#[test]
fn compare_fails_only_past_its_threshold() {
    let [fast, slow] = [10.0, 11.0].map(|interval| ours([interval; 5].into_iter()));
    let code = |flags| {
        run(&[fast.as_bytes(), slow.as_bytes()], flags)
            .0
            .status
            .code()
            .unwrap()
    };
    assert_eq!(
        [
            "compare a b",
            "compare a b --threshold 11",
            "compare a b --threshold 9",
            "compare b a --threshold 0"
        ]
        .map(code),
        [0, 0, 1, 0]
    );
    assert!(
        String::from_utf8_lossy(
            &run(&[fast.as_bytes(), slow.as_bytes()], "compare a b")
                .0
                .stdout
        )
        .contains("+10.0%")
    );
}
