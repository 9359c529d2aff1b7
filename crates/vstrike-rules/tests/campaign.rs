//! The campaign is as hard, as full and as fair as `docs/pilots.md` says.
//!
//! That page's figures are over twenty seeds. These are over one to four, so they have more slack.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use std::sync::LazyLock;
use vstrike_rules::rating::Rating;
use vstrike_rules::{Difficulty, Flying, Mission, Setup, Start};

static CAMPAIGN: LazyLock<Vec<Mission>> = LazyLock::new(|| {
    let levels = vstrike_assets::LEVELS.iter();
    levels
        .map(|(name, text)| Mission::from_text(name, text).unwrap())
        .collect()
});

fn from(start: Start) -> Setup {
    Setup {
        start,
        ..Setup::default()
    }
}

fn sum(ratings: &[Rating]) -> Rating {
    let mut sum = Rating::default();
    for rating in ratings {
        sum.add(rating);
    }
    sum
}

#[test]
fn no_mindless_ship_clears_a_level() {
    // A still ship does best at the middle height, where it is in line with a boss.
    const FLIGHTS: [(Flying, u64); 5] = [
        (Flying::Still, 2),
        (Flying::Still, 7),
        (Flying::Still, 12),
        (Flying::Sweep, 1),
        (Flying::Wander, 1),
    ];
    for mission in CAMPAIGN.iter() {
        for (flying, seed) in FLIGHTS {
            let setup = Setup {
                seed,
                ..Setup::default()
            };
            let clears = Rating::of_flight(mission, setup, flying).clears;
            assert_eq!(clears, 0, "{flying:?} {seed} in {}", mission.level.title);
        }
    }
}

#[test]
fn the_novice_mostly_clears_the_first_three_levels() {
    for mission in &CAMPAIGN[..3] {
        let clears = Rating::of(mission, Setup::default(), Flying::Novice, 4).clears;
        assert!(clears >= 3, "{clears} of {}", mission.level.title);
    }
}

#[test]
fn the_field_is_full_and_the_regular_is_hit_more_as_the_campaign_goes_on() {
    let rate = |mission| Rating::of(mission, Setup::default(), Flying::Regular, 2);
    let ratings: Vec<_> = CAMPAIGN.iter().map(rate).collect();
    for (place, (mission, rating)) in CAMPAIGN.iter().zip(&ratings).enumerate() {
        let title = &mission.level.title;
        let whole = rating.whole();
        let least = if place + 4 < CAMPAIGN.len() { 12 } else { 60 };
        assert!(whole.median_threats() >= least, "{title} is sparse");
        assert!(whole.empty_share() < 0.08, "{title} is often empty");
    }
    let has_swarm = |rating: &&Rating| rating.whole().most_threats() >= 300;
    assert!(ratings.iter().filter(has_swarm).count() >= 4);

    let hits_a_minute = |quarter| sum(quarter).whole().hits_a_minute();
    let quarters: Vec<_> = ratings.chunks(4).map(hits_a_minute).collect();
    assert!(quarters.is_sorted(), "{quarters:?}");
}

#[test]
fn the_autopilot_clears_each_level_on_hard_from_each_checkpoint() {
    for mission in CAMPAIGN.iter() {
        let level = &mission.level;
        assert!(level.checkpoints.len() >= 2, "{}", level.title);
        for &at in [0].iter().chain(&level.checkpoints) {
            let setup = Setup {
                difficulty: Difficulty::Hard,
                ..from(Start {
                    at,
                    ..Start::default()
                })
            };
            let clears = Rating::of_flight(mission, setup, Flying::Autopilot).clears;
            assert_eq!(clears, 1, "{} from tick {at}", level.title);
        }
    }
}

#[test]
fn the_pod_and_the_charge_pay_and_protect() {
    let [armed, bare] = [false, true].map(|is_bare| {
        let setup = from(Start {
            is_bare,
            ..Start::default()
        });
        let rate = |mission| Rating::of_flight(mission, setup, Flying::Expert);
        sum(&CAMPAIGN.iter().step_by(3).map(rate).collect::<Vec<_>>())
    });
    assert!(armed.points * 2 >= bare.points * 3);
    assert!(armed.whole().hits < bare.whole().hits);
}

#[test]
fn an_arcade_run_costs_the_expert_ships_but_only_late() {
    let ratings = Rating::of_runs(&CAMPAIGN, Setup::default(), Flying::Expert, 2);
    let (early, late) = ratings.split_at(CAMPAIGN.len() / 2);
    assert_eq!(late[0].flights, 2);
    assert!(sum(late).ships_lost >= sum(early).ships_lost + 3);
}
