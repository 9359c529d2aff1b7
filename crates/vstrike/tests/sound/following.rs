//! How the music follows the threats and the boss.

use crate::spectrogram::{Frame, Spectrogram, likeness};
use crate::studio::{LOW_RATE, Player, Scene, assert_all_within, built_in, past_introduction};
use vstrike_assets::SONGS;

/// The threats that call for each layer at the start of a level.
const LAYERS: [(&str, usize); 4] = [
    ("calm", 0),
    ("stirring", 24),
    ("busy", 42),
    ("intense", 400),
];

/// The loudness of what `more` has that `less` lacks, in LU from that of `more`. The mixer plays a
/// song alike each time, so whatever they share cancels.
fn added(less: &[Frame], more: &[Frame]) -> f32 {
    let difference = |(a, b): (&Frame, &Frame)| [b[0] - a[0], b[1] - a[1]];
    let difference: Vec<_> = less.iter().zip(more).map(difference).collect();
    let loudness = |frames| Spectrogram::of(frames, LOW_RATE).loudness();
    loudness(&difference) - loudness(more)
}

#[test]
fn in_every_song_each_rise_in_threats_adds_a_layer_that_is_neither_lost_nor_overbearing() {
    let mut figures = Vec::new();
    for (song, text) in SONGS {
        let text = past_introduction(text);
        let takes = LAYERS.map(|(_, threats)| {
            let mut player = Player::new(&text, LOW_RATE);
            player.play(Scene::Threats(threats), 2.0);
            player.play(Scene::Threats(threats), 4.0)
        });
        for (pair, (layer, _)) in takes.windows(2).zip(&LAYERS[1..]) {
            figures.push((format!("{song} {layer}"), added(&pair[0], &pair[1])));
        }
    }
    assert_all_within("a layer in its mix", -15.0..-2.0, &figures);
}

#[test]
fn the_layers_outlast_a_short_gap_and_leave_in_a_lull() {
    let [mut calm, mut fought] = [(); 2].map(|()| Player::new(built_in("perimeter"), LOW_RATE));
    let mut added_after = |scene, seconds| {
        calm.play(Scene::Threats(0), seconds);
        fought.play(scene, seconds);
        added(&calm.play(Scene::Threats(0), 1.0), &fought.play(scene, 1.0))
    };
    let in_fight = added_after(Scene::Onslaught, 9.0);
    let in_gap = added_after(Scene::Threats(0), 1.5);
    let in_lull = added_after(Scene::Threats(0), 8.0);
    assert!(in_fight > -8.0, "{in_fight}");
    assert!(in_gap > -8.0, "{in_gap}");
    assert!(in_lull < -40.0, "{in_lull}");
}

#[test]
fn the_boss_changes_the_music_within_a_bar_and_the_levels_returns_after() {
    const LONGEST_BAR: f32 = 2.0;
    const FOUND: f32 = 0.7;
    let text = built_in("perimeter");
    let mut model = Player::new(text, LOW_RATE);
    let [level_end, _] = model.ends();
    let whole = Spectrogram::of(&model.play_through(), LOW_RATE);
    let openings = [0.0, level_end].map(|start| whole.during(start..start + 5.0).notes());

    let mut player = Player::new(text, LOW_RATE);
    player.play(Scene::Onslaught, 20.3);
    let mut openings_heard = |scene| {
        let heard = player.hear(scene, 8.0).notes();
        openings.each_ref().map(|opening| {
            let mut starts = 0..=(LONGEST_BAR / whole.hop) as usize;
            starts.any(|start| likeness(opening, &heard[start..]) > FOUND)
        })
    };
    assert_eq!(openings_heard(Scene::Onslaught), [false, false]);
    assert_eq!(openings_heard(Scene::Boss), [false, true]);
    assert_eq!(openings_heard(Scene::Onslaught), [true, false]);
}
