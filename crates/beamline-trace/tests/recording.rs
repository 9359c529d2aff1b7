//! From the ring to files, and back.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_trace::{Clock, Event, Fate, Phase, ReadError, Record, Trace, Tracer, TracerConfig};
use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;

fn record(frame: u64, interval: f32) -> Record {
    let mut record = Record::default();
    record.frame = frame;
    record.time = frame as f64 / 64.0;
    record.interval = interval;
    record.refresh = 15.625;
    record.ticks = 2;
    record.alpha = 0.25;
    record.dropped = 0.5;
    record.input_age = 3.5;
    record.clock = Some(Clock::PresentWait);
    match frame % 3 {
        0 => record.clock = Some(Clock::Cpu),
        1 => record.fate = Some(Fate::Discarded),
        _ => {
            record.fate = Some(Fate::Shown);
            record.shown = record.time + 0.5;
            record.latency = 20.25;
            record.display_interval = 15.75;
            record.animation_error = -0.125;
        }
    }
    record.draws = 3;
    record.uploaded = 5_000_000_000;
    for (place, phase) in (1..).zip(Phase::ALL) {
        record.set_phase(*phase, place as f32 / 8.0);
    }
    if frame.is_multiple_of(2) {
        record.set_gpu([0.5, 1.5, 2.5, 3.5]);
        record.add_event(Event::Timeout);
        record.add_event(Event::BufferGrowth);
        record.marker.push("=SUM(\"é\",1)");
    }
    record
}

fn start(folder: &Path, file: Option<&str>, hitch_ms: Option<f32>) -> Tracer {
    let mut config = TracerConfig::default();
    config.file = file.map(|file| folder.join(file));
    config.dump_folder = folder.to_owned();
    config.hitch_ms = hitch_ms;
    Tracer::start(config).unwrap()
}

fn written(name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let mut tracer = start(folder.path(), Some(name), None);
    for frame in 0..20 {
        tracer.push(&record(frame, 15.625));
    }
    tracer.finish().unwrap();
    fs::read(folder.path().join(name)).unwrap()
}

#[test]
fn every_field_survives_both_formats_and_a_cut_loses_only_the_end() {
    let expected: Vec<_> = (0..20).map(|frame| record(frame, 15.625)).collect();
    for name in ["run.csv", "run.JSON"] {
        let bytes = written(name);
        assert_eq!(
            Trace::from_bytes(&bytes).unwrap().series[0].frames,
            expected,
            "{name}"
        );
        for length in (bytes.len() / 2..bytes.len()).step_by(7) {
            let frames = &Trace::from_bytes(&bytes[..length]).unwrap().series[0].frames;
            let whole = frames.iter().zip(&expected).all(|(a, b)| {
                (a.frame, a.interval, a.uploaded) == (b.frame, b.interval, b.uploaded)
            });
            assert!(whole && frames.len() >= 8, "{name} cut at {length}");
        }
    }
}

#[test]
fn a_marker_is_never_a_formula_and_a_newer_format_is_refused() {
    let text = String::from_utf8(written("run.csv")).unwrap();
    assert!(text.contains(",\"'=SUM(") && !text.contains(",\"=SUM("));
    assert!(matches!(
        Trace::from_bytes(text.replace("\n2,", "\n3,").as_bytes()),
        Err(ReadError::NewerFormat(3))
    ));
}

#[test]
fn the_json_has_cpu_and_gpu_tracks_whose_slices_do_not_overlap() {
    let events: Vec<serde_json::Value> = serde_json::from_slice(&written("run.json")).unwrap();
    for (name, count) in [("Frames", 20), ("CPU", 200), ("GPU", 40)] {
        let track = &events
            .iter()
            .find(|event| event["args"]["name"] == name)
            .unwrap()["tid"];
        let slices: Vec<_> = events
            .iter()
            .filter(|event| event["ph"] == "X" && event["tid"] == *track)
            .collect();
        let number = |slice: &serde_json::Value, key| slice[key].as_f64().unwrap();
        assert_eq!(slices.len(), count);
        for pair in slices.windows(2) {
            let end = number(pair[0], "ts") + number(pair[0], "dur");
            assert!(end <= number(pair[1], "ts") + 1e-6);
        }
    }
}

#[test]
fn the_cpu_renderers_passes_lie_within_its_recording_and_not_on_the_gpus_track() {
    let folder = tempfile::tempdir().unwrap();
    let mut tracer = start(folder.path(), Some("run.json"), None);
    let mut painted = record(0, 16.0);
    painted.renderer = Some(beamline_trace::Renderer::Cpu);
    painted.set_phase(Phase::Record, 7.0);
    tracer.push(&painted);
    tracer.finish().unwrap();
    let file = std::fs::read(folder.path().join("run.json")).unwrap();
    let events: Vec<serde_json::Value> = serde_json::from_slice(&file).unwrap();
    let named = |name: &str| events.iter().find(|event| event["name"] == name).unwrap();
    let end = |name| named(name)["ts"].as_f64().unwrap() + named(name)["dur"].as_f64().unwrap();
    assert_eq!(named("scene")["tid"], named("record")["tid"]);
    assert_eq!(named("background")["ts"], named("record")["ts"]);
    assert!((end("composite") - end("record")).abs() < 1e-6);
}

#[test]
fn pushing_allocates_nothing_even_when_the_ring_is_full() {
    let folder = tempfile::tempdir().unwrap();
    let mut tracer = start(folder.path(), None, None);
    let counted = allocation_counter::measure(|| {
        for frame in 0..50_000 {
            tracer.push(&record(frame, 16.0));
        }
    });
    assert_eq!(counted.count_total, 0);
}

/// Runs for so many frames, and gives the frames that each dump spans, in order.
fn dumped(
    frames: u64,
    is_slow: fn(u64) -> bool,
    asked_at: Option<u64>,
) -> Vec<RangeInclusive<u64>> {
    let folder = tempfile::tempdir().unwrap();
    let users_own = folder.path().join("hitch-notes.csv");
    fs::write(&users_own, "mine").unwrap();
    let mut tracer = start(folder.path(), None, Some(40.0));
    for frame in 0..frames {
        if Some(frame) == asked_at {
            tracer.request_dump();
        }
        tracer.push(&record(frame, if is_slow(frame) { 50.0 } else { 15.625 }));
    }
    tracer.finish().unwrap();
    // This fails if it was taken for a dump and removed.
    fs::remove_file(users_own).unwrap();
    let mut spans = Vec::new();
    for entry in fs::read_dir(folder.path()).unwrap() {
        let trace = Trace::load(&entry.unwrap().path()).unwrap();
        let frames = &trace.series[0].frames;
        spans.push(frames[0].frame..=frames[frames.len() - 1].frame);
    }
    spans.sort_by_key(|span| *span.start());
    spans
}

#[test]
fn dumps_hold_both_sides_of_a_hitch_and_are_limited_in_rate_and_number() {
    let is_slow = |frame| [300, 500, 1200].contains(&frame);
    assert_eq!(dumped(1210, is_slow, Some(700)), [60..=360, 460..=760]);
    assert_eq!(dumped(1210, is_slow, None), [60..=360, 909..=1209]);
    let many = dumped(16_000, |_| true, None);
    assert_eq!(many.len(), 20);
    assert_eq!(*many[19].end(), 15_420);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_an_unknown_extension_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("/dev/full", folder.path().join("full.csv")).unwrap();
    for (name, cause) in [("full.csv", "No space left"), ("run.txt", "must end in")] {
        let mut config = TracerConfig::default();
        config.file = Some(folder.path().join(name));
        let error = Tracer::start(config).unwrap_err();
        assert!(error.to_string().contains(cause));
    }
}
