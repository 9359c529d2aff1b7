//! Steering effects as they play.

use crate::ear::{assert_near, open, recorded, sine};
use beamline_audio::*;

#[test]
fn a_tone_and_a_loop_obey_every_control_without_a_click() {
    let tone = Tone::new(Wave::Sine, 200.0, 0.1)
        .gain(0.3 * 2_f32.sqrt())
        .sustained();
    let sound = recorded(200.0, 0.05, 22_000);
    for effect in [Effect::from(&tone), Effect::from(&sound).looping()] {
        let (audio, mut ear) = open();
        let voice = audio.start(effect.fading_in(0.05));
        let mut all = ear.hear(3.0);
        assert_near(all.between(2.8, 3.0).level_at(200.0), 0.3, 0.005);
        let mut after = |change: &dyn Fn()| {
            change();
            let heard = ear.hear(0.5);
            all = all.clone().then(heard.clone());
            heard
        };
        let level = after(&|| voice.set_volume(0.5))
            .between(0.1, 0.5)
            .level_at(200.0);
        assert_near(level, 0.15, 0.005);
        let level = after(&|| voice.set_pitch(1.5))
            .between(0.1, 0.5)
            .level_at(300.0);
        assert_near(level, 0.15, 0.005);
        let halfway = after(&|| voice.fade_to(1.0, 0.5)).between(0.24, 0.26);
        assert_near(halfway.peak(), 0.225, 0.005);
        assert_eq!(
            after(&|| voice.set_paused(true)).between(0.02, 0.5).peak(),
            0.0
        );
        assert_near(after(&|| voice.set_paused(false)).peak(), 0.3, 0.005);
        let moved = after(&|| voice.set_pan(1.0)).between(0.02, 0.5);
        assert!(moved.peak() < 1e-6 && moved.right().peak() > 0.29);
        after(&|| voice.set_pan(0.0));
        assert!(voice.is_playing());
        assert_eq!(after(&|| voice.stop()).between(0.02, 0.5).peak(), 0.0);
        assert!(!voice.is_playing());
        // The sine itself bends by 0.0005.
        assert!(all.sharpest() < 0.002, "{}", all.sharpest());
    }
}

#[test]
fn a_release_lets_a_tone_die_away_and_a_loop_finish() {
    let (audio, mut ear) = open();
    let held = audio.start(&sine(400.0, 0.5).sustained());
    ear.skip(2.0);
    held.release();
    let heard = ear.hear(1.0);
    assert_near(
        heard.between(0.245, 0.255).peak(),
        0.3 * 0.5_f32.powf(1.5),
        0.005,
    );
    assert_eq!(heard.between(0.505, 1.0).peak(), 0.0);

    let looped = audio.start(Effect::from(&recorded(100.0, 1.0, 8000)).looping());
    ear.skip(2.5);
    looped.release();
    let heard = ear.hear(1.0);
    assert!(heard.between(0.48, 0.5).peak() > 0.29);
    assert_eq!(heard.between(0.505, 1.0).peak(), 0.0);
    assert!(!held.is_playing() && !looped.is_playing());
}

#[test]
fn tones_loop_in_step_and_a_pause_loses_none_of_them() {
    let (audio, mut ear) = open();
    let alarm = [
        sine(900.0, 0.01).delayed(0.05),
        sine(700.0, 0.05).delayed(0.2),
    ];
    let voice = audio.start(Effect::from(&alarm).looping());
    assert_eq!(ear.hear(0.6).onsets(), [2401, 9601, 14_401, 21_601, 26_401]);
    voice.set_paused(true);
    ear.skip(10.0);
    voice.set_paused(false);
    // It had 0.1 s to go, less the 0.01 in which it went silent.
    assert_near(ear.hear(0.2).onsets()[0] as f32, 4320.0, 64.0);
}

#[test]
fn stopping_all_effects_spares_the_music_and_what_starts_afterwards() {
    let (audio, mut ear) = open();
    audio.set_song(Some(&recorded(100.0, 1.0, 8000).into()));
    audio.play(&sine(200.0, 0.1).sustained());
    ear.skip(0.1);
    audio.play(&sine(300.0, 0.1).holding(9.0));
    audio.stop_effects();
    audio.play(&sine(400.0, 0.1).holding(9.0));
    let heard = ear.hear(1.0).between(0.1, 1.0);
    for (hertz, level) in [(100.0, 0.3), (200.0, 0.0), (300.0, 0.0), (400.0, 0.3)] {
        assert_near(heard.level_at(hertz), level, 0.005);
    }
}

#[test]
fn an_old_handle_never_steers_a_new_sound_and_a_silent_one_has_ended() {
    let (audio, mut ear) = open();
    let brief: Vec<_> = (0..200).map(|_| audio.start(&sine(900.0, 0.01))).collect();
    ear.skip(3.0);
    let held = audio.start(&sine(400.0, 0.1).sustained());
    for old in &brief {
        assert!(!old.is_playing());
        old.stop();
    }
    assert_near(ear.hear(0.5).level_at(400.0), 0.3, 0.005);
    assert!(held.is_playing());
    assert!(
        !Audio::default()
            .start(&sine(400.0, 0.1).sustained())
            .is_playing()
    );
}

#[test]
fn steady_play_allocates_nothing() {
    let (audio, mut ear) = open();
    let sound = recorded(100.0, 0.05, 8000);
    let song = Song::of([
        Section::from(sound.clone()),
        Section::new([sine(90.0, 0.1)], 0.1),
    ]);
    let counted = allocation_counter::measure(|| {
        for round in 0..300 {
            audio.play(Effect::from(&sound).reverb(0.5));
            audio.start(&sine(400.0, 0.1).sustained()).fade_out(0.1);
            if round % 20 == 0 {
                audio.start_song(&song, 1.0).muffle(0.5, 0.1);
            }
            ear.skip(0.01);
        }
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn no_number_silences_the_mixer_for_good() {
    let (audio, mut ear) = open();
    let sound = recorded(100.0, 0.01, 8000);
    for bad in [
        f32::NAN,
        f32::INFINITY,
        f32::NEG_INFINITY,
        f32::MAX,
        -1.0,
        0.0,
        1e-40,
    ] {
        let room = Room::DEFAULT.echo(bad, bad).reverb(bad, bad);
        audio.set_room(room);
        let tone = Tone::new(Wave::Square, 300.0, 0.1)
            .holding(bad)
            .vibrato(bad, bad)
            .filtered(bad, bad)
            .passing(Pass::Band, bad)
            .echo(bad)
            .reverb(bad);
        let section = Section::new([tone, tone.delayed(bad)], bad).bars(u32::MAX);
        let music = audio.start_song(&Song::of([section]).in_room(room), bad);
        music.fade_layer(0, bad, bad);
        music.fade_layer(99, 1.0, 1.0);
        music.muffle(bad, bad);
        music.go_to(99);
        for effect in [Effect::from(&tone), Effect::from(&sound)] {
            let effect = effect.volume(bad).pitched(bad).panned(bad).fading_in(bad);
            audio.play(effect);
            let voice = audio.start(effect.looping());
            voice.fade_to(bad, bad);
            voice.set_pitch(bad);
            voice.set_pan(bad);
            voice.fade_out(bad);
        }
        let heard = ear.hear(0.2);
        assert!(
            heard
                .0
                .as_flattened()
                .iter()
                .all(|sample| sample.abs() < 0.96),
            "{bad}"
        );
    }
    audio.stop_effects();
    audio.set_room(Room::DEFAULT);
    audio.start_song(&Song::of([]), 0.0);
    ear.skip(4.0);
    audio.play(&sine(400.0, 0.1).sustained());
    assert_near(ear.hear(0.5).level_at(400.0), 0.3, 0.005);
}
