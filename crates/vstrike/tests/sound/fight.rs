//! The effects and the music together, in a real flight.

use crate::spectrogram::{Frame, Spectrogram};
use crate::studio::{FULL_RATE, UNLIMITED, one_tick, peak, save};
use beamline::Audio;
use std::path::Path;
use std::sync::Arc;
use vstrike::Sounds;
use vstrike_rules::{Autopilot, Mission, Run, Setup, ticks};

/// The factors that the default settings, of 80% and 70%, come to.
const EFFECTS_VOLUME: f32 = 0.64;
const MUSIC_VOLUME: f32 = 0.49;

/// The start of the first level's boss fight.
fn fight(effects: f32, music: f32) -> Vec<Frame> {
    let mission = Mission::find(Path::new("perimeter")).unwrap();
    let mut run = Run::new(Arc::new(mission), Setup::default());
    let mut autopilot = Autopilot::default();
    while run.world().boss.is_none() {
        assert!(run.outcome().is_none(), "the pilot never met the boss");
        run.step(autopilot.actions(&run));
    }

    let mut sounds = Sounds::load().unwrap();
    let (audio, mut mixer) = Audio::with_mixer(FULL_RATE);
    audio.set_volumes(effects, music);
    let mut frames = Vec::new();
    for _ in 0..ticks(15.0) {
        run.step(autopilot.actions(&run));
        sounds.follow(&audio, &run);
        frames.extend(one_tick(&mut mixer, FULL_RATE));
    }
    frames
}

/// By how much the left is louder than the right.
fn lean(frames: &[Frame]) -> f32 {
    let differences = frames.iter().map(|[left, right]| left.abs() - right.abs());
    differences.sum()
}

#[test]
fn in_a_boss_fight_the_effects_come_from_both_sides_and_are_not_drowned() {
    let effects = fight(EFFECTS_VOLUME, 0.0);
    let music = fight(0.0, MUSIC_VOLUME);
    let sum = |(a, b): (&Frame, &Frame)| [a[0] + b[0], a[1] + b[1]];
    let both: Vec<_> = effects.iter().zip(&music).map(sum).collect();
    save("fight", &both);
    assert!(peak(&both) < UNLIMITED, "{}", peak(&both));

    let loudness = |frames| Spectrogram::of(frames, FULL_RATE).loudness();
    let lead = loudness(&effects) - loudness(&music);
    println!("effects over music: {lead:.1} LU");
    assert!((-3.0..8.0).contains(&lead), "{lead} LU");

    let tenths_of_a_second = || effects.chunks(FULL_RATE as usize / 10);
    assert!(tenths_of_a_second().any(|part| lean(part) > 10.0));
    assert!(tenths_of_a_second().any(|part| lean(part) < -10.0));
}
