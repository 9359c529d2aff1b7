//! The game's sound, rendered to WAV files in `target/tmp`, where it can be listened to.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::Audio;
use std::path::Path;
use std::sync::Arc;
use vstrike::Sounds;
use vstrike_rules::{Autopilot, Mission, Run, Setup, TICK_RATE, ticks};

const RATE: u32 = 48_000;

/// Saves the frames, and gives their peak and their level in decibels.
fn saved(name: &str, frames: &[[f32; 2]]) -> (f32, f32) {
    let spec = hound::WavSpec {
        channels: 2,
        sample_rate: RATE,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut file =
        hound::WavWriter::create(format!("{}/{name}.wav", env!("CARGO_TARGET_TMPDIR")), spec)
            .unwrap();
    let samples = frames.as_flattened();
    samples
        .iter()
        .for_each(|sample| file.write_sample((sample * 32767.0) as i16).unwrap());
    file.finalize().unwrap();
    let power = samples
        .iter()
        .map(|sample| f64::from(sample * sample))
        .sum::<f64>()
        / samples.len() as f64;
    (
        samples
            .iter()
            .fold(0.0, |peak, sample| sample.abs().max(peak)),
        10.0 * power.log10() as f32,
    )
}

#[test]
fn the_songs_are_about_as_loud_as_one_another_and_need_no_limiting() {
    for (name, _) in vstrike_assets::SONGS {
        let (audio, mut mixer) = Audio::with_mixer(RATE);
        Sounds::load().unwrap().set_song(&audio, name);
        let (peak, level) = saved(
            name,
            &(0..RATE * 30)
                .map(|_| mixer.next_frame())
                .collect::<Vec<_>>(),
        );
        assert!(
            peak < 0.9 && (-24.5..-17.0).contains(&level),
            "{name}: {peak}, {level} dB"
        );
    }
}

#[test]
fn a_boss_fight_is_heard_from_both_sides_and_does_not_clip() {
    let mut run = Run::new(
        Arc::new(Mission::find(Path::new("perimeter")).unwrap()),
        Setup::default(),
    );
    let (mut autopilot, mut sounds, (audio, mut mixer)) = (
        Autopilot::default(),
        Sounds::load().unwrap(),
        Audio::with_mixer(RATE),
    );
    (0..ticks(90.0)).for_each(|_| run.step(autopilot.actions(&run)));
    audio.set_volumes(1.0, 0.0);
    let mut frames = Vec::new();
    while run.outcome().is_none() {
        run.step(autopilot.actions(&run));
        sounds.follow(&audio, &run);
        frames.extend((0..RATE / TICK_RATE).map(|_| mixer.next_frame()));
    }
    let (peak, level) = saved("fight", &frames);
    assert!(
        peak < 0.96 && (-30.0..-12.0).contains(&level),
        "{peak}, {level} dB"
    );
    for side in [1.0, -1.0] {
        let lean = |part: &[[f32; 2]]| {
            part.iter()
                .map(|[left, right]| (left.abs() - right.abs()) * side)
                .sum::<f32>()
        };
        assert!(frames.chunks(4800).any(|part| lean(part) > 20.0));
    }
}
