//! The game's sound, rendered to WAV files in `target/tmp`, where it can be listened to.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::Audio;
use std::path::Path;
use std::sync::Arc;
use vstrike::Sounds;
use vstrike_rules::{Autopilot, Mission, Run, Setup, TICK_RATE, ticks};

const RATE: u32 = 48_000;

/// A left and a right sample.
type Frame = [f32; 2];

fn save(name: &str, frames: &[Frame]) {
    let spec = hound::WavSpec {
        channels: 2,
        sample_rate: RATE,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let path = format!("{}/{name}.wav", env!("CARGO_TARGET_TMPDIR"));
    let mut file = hound::WavWriter::create(path, spec).unwrap();
    for sample in frames.as_flattened() {
        file.write_sample((sample * 32767.0) as i16).unwrap();
    }
    file.finalize().unwrap();
}

fn peak(frames: &[Frame]) -> f32 {
    let samples = frames.as_flattened().iter();
    samples.map(|sample| sample.abs()).fold(0.0, f32::max)
}

/// In decibels.
fn level(frames: &[Frame]) -> f32 {
    let samples = frames.as_flattened();
    let squares = samples.iter().map(|sample| f64::from(sample * sample));
    let power = squares.sum::<f64>() / samples.len() as f64;
    10.0 * power.log10() as f32
}

/// By how much the left is louder than the right.
fn lean(frames: &[Frame]) -> f32 {
    let differences = frames.iter().map(|[left, right]| left.abs() - right.abs());
    differences.sum()
}

#[test]
fn the_songs_are_about_as_loud_as_one_another_and_need_no_limiting() {
    for (name, _) in vstrike_assets::SONGS {
        let (audio, mut mixer) = Audio::with_mixer(RATE);
        Sounds::load().unwrap().set_song(&audio, name);
        let frames: Vec<_> = (0..RATE * 30).map(|_| mixer.next_frame()).collect();
        save(name, &frames);
        let peak = peak(&frames);
        let level = level(&frames);
        assert!(peak < 0.9, "{name}: {peak}");
        assert!((-24.5..-17.0).contains(&level), "{name}: {level} dB");
    }
}

#[test]
fn a_boss_fight_is_heard_from_both_sides_and_does_not_clip() {
    let mission = Mission::find(Path::new("perimeter")).unwrap();
    let mut run = Run::new(Arc::new(mission), Setup::default());
    let mut autopilot = Autopilot::default();
    for _ in 0..ticks(90.0) {
        run.step(autopilot.actions(&run));
    }

    let mut sounds = Sounds::load().unwrap();
    let (audio, mut mixer) = Audio::with_mixer(RATE);
    audio.set_volumes(1.0, 0.0);
    let mut frames = Vec::new();
    while run.outcome().is_none() {
        run.step(autopilot.actions(&run));
        sounds.follow(&audio, &run);
        for _ in 0..RATE / TICK_RATE {
            frames.push(mixer.next_frame());
        }
    }
    save("fight", &frames);

    let peak = peak(&frames);
    let level = level(&frames);
    assert!(peak < 0.96, "{peak}");
    assert!((-30.0..-12.0).contains(&level), "{level} dB");
    let tenths_of_a_second = || frames.chunks(RATE as usize / 10);
    assert!(tenths_of_a_second().any(|part| lean(part) > 20.0));
    assert!(tenths_of_a_second().any(|part| lean(part) < -20.0));
}
