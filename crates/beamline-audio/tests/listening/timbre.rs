//! Filters, vibrato, echo and reverb, against what theory gives for each.

use crate::ear::{assert_near, open, sine};
use beamline_audio::*;

#[test]
fn each_filter_has_the_response_of_two_poles() {
    for (resonance, quality) in [(0.0, 0.5_f32.sqrt()), (1.0, 10.0)] {
        for ratio in [0.25_f32, 1.0, 4.0] {
            let size = (1.0 - ratio * ratio).hypot(ratio / quality);
            for (pass, top) in [
                (Pass::Low, 1.0),
                (Pass::High, ratio * ratio),
                (Pass::Band, ratio / quality),
            ] {
                let (audio, mut ear) = open();
                let tone = sine(500.0 * ratio, 0.1).gain(0.05).sustained();
                audio.play(&tone.filtered(500.0, 0.0).passing(pass, resonance));
                let level = ear.hear(0.6).between(0.2, 0.6).level_at(500.0 * ratio);
                assert_near(level / (0.05 * top / size), 1.0, 0.02);
            }
        }
    }
}

#[test]
fn vibrato_reaches_its_semitones() {
    let (audio, mut ear) = open();
    audio.play(&sine(1000.0, 0.1).sustained().vibrato(2.0, 0.5));
    let heard = ear.hear(2.0);
    assert!(heard.between(0.47, 0.53).level_at(1122.5) > 0.29);
    assert!(heard.between(1.47, 1.53).level_at(890.9) > 0.29);
}

#[test]
fn an_echo_comes_on_time_from_alternate_sides() {
    let (audio, mut ear) = open();
    audio.set_room(Room::DEFAULT.echo(0.25, 0.5));
    ear.skip(0.1);
    audio.play(Effect::from(&sine(1000.0, 0.05)).echo(0.8));
    let heard = ear.hear(0.7);
    let first = heard.peak();
    assert_eq!(heard.onsets(), [1, 24_001]);
    assert_near(heard.right().between(0.25, 0.3).peak() / first, 0.4, 0.001);
    assert_near(heard.between(0.5, 0.55).peak() / first, 0.2, 0.001);
}

#[test]
fn a_reverb_lasts_as_long_as_it_is_told_and_damping_shortens_its_treble() {
    let seconds_to_fall_60_db = |room: Room, hertz: f32| {
        let (audio, mut ear) = open();
        audio.set_room(room);
        let burst = Tone::new(Wave::Noise, 0.0, 0.05).filtered(hertz, 0.0);
        audio.play(&burst.passing(Pass::Band, 0.5).reverb(1.0));
        let heard = ear.hear(1.0);
        let [early, late] = [0.2, 0.7].map(|from| heard.between(from, from + 0.3).power());
        0.5 * 6.0 / (early / late).log10()
    };
    for seconds in [1.0, 3.0] {
        let measured = seconds_to_fall_60_db(Room::DEFAULT.reverb(seconds, 0.0), 4000.0);
        assert_near(measured / seconds, 1.0, 0.1);
    }
    let damped = Room::DEFAULT.reverb(3.0, 0.7);
    assert!(seconds_to_fall_60_db(damped, 300.0) > 2.4);
    assert!(seconds_to_fall_60_db(damped, 9000.0) < 1.8);
}

#[test]
fn a_full_send_to_the_reverb_is_wide_and_about_as_loud_as_the_sound() {
    let hear = |share| {
        let (audio, mut ear) = open();
        let hiss = Tone::new(Wave::Noise, 0.0, 0.1).filtered(2000.0, 0.0);
        audio.play(&hiss.sustained().reverb(share));
        ear.hear(3.0).between(2.0, 3.0)
    };
    let (dry, wet) = (hear(0.0), hear(1.0));
    assert_near(wet.power() / dry.power(), 2.0, 0.6);
    let apart = wet.0.iter().map(|[left, right]| (left - right).powi(2));
    assert!(apart.sum::<f32>() / 48_000.0 > dry.power());
}
