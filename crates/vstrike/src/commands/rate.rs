//! `vstrike rate`: what each pilot makes of a level.

use super::failure::Failure;
use super::levels;
use super::output::say;
use serde_json::{Value, json};
use std::path::Path;
use vstrike_rules::rating::{Rating, STRETCH_SECONDS, Stretch};
use vstrike_rules::{Flying, Setup};

/// The pilots whose hits are shown along the level.
const PEOPLE: [Flying; 3] = [Flying::Novice, Flying::Regular, Flying::Expert];
/// The field is as this one leaves it.
const WITNESS: Flying = Flying::Regular;

pub(super) fn rate(level: &Path, setup: Setup, seeds: usize, is_json: bool) -> Result<(), Failure> {
    let mission = levels::load(level)?;
    let title = &mission.level.title;
    let difficulty = setup.difficulty.name();
    let mut ratings = Vec::new();
    // Each row is printed as it comes, since all of them take a while.
    if !is_json {
        say(format_args!(
            "{title}, on {difficulty}, over {seeds} seeds\n"
        ))?;
        say("pilot      clears  hits a minute     score  threats  empty")?;
    }
    for &(name, flying) in Flying::NAMED {
        let rating = Rating::of(&mission, setup, flying, seeds);
        if !is_json {
            say(summary(name, &rating))?;
        }
        ratings.push((flying, rating));
    }
    if is_json {
        let pilots = ratings
            .iter()
            .map(|(flying, rating)| (flying.name().to_owned(), as_json(rating)));
        let pilots = Value::Object(pilots.collect());
        return say(
            json!({ "title": title, "difficulty": difficulty, "seeds": seeds, "pilots": pilots }),
        );
    }
    say_stretches(&ratings)
}

fn summary(name: &str, rating: &Rating) -> String {
    let whole = rating.whole();
    format!(
        "{name:<9} {:>7} {:>14.1} {:>9} {:>8} {:>5.0}%",
        format!("{}/{}", rating.clears, rating.flights),
        whole.hits_a_minute(),
        rating.score(),
        whole.median_threats(),
        whole.empty_share() * 100.0,
    )
}

fn say_stretches(ratings: &[(Flying, Rating)]) -> Result<(), Failure> {
    let stretch_of = |wanted, number: usize| {
        let (_, rating) = ratings.iter().find(|(flying, _)| *flying == wanted)?;
        rating
            .stretches
            .get(number)
            .filter(|stretch| stretch.seconds() > 0.0)
    };
    say("\n                               hits a minute")?;
    say("second  threats  most  empty   novice  regular  expert")?;
    let longest = ratings
        .iter()
        .map(|(_, rating)| rating.stretches.len())
        .max();
    let witnessed =
        (0..longest.unwrap_or(0)).filter_map(|number| Some((number, stretch_of(WITNESS, number)?)));
    for (number, field) in witnessed {
        let [novice, regular, expert] = PEOPLE.map(|flying| match stretch_of(flying, number) {
            Some(stretch) => format!("{:.1}", stretch.hits_a_minute()),
            None => "-".to_owned(),
        });
        say(format_args!(
            "{:>6} {:>8} {:>5} {:>5.0}% {novice:>8} {regular:>8} {expert:>7}",
            number as u32 * STRETCH_SECONDS,
            field.median_threats(),
            field.most_threats(),
            field.empty_share() * 100.0,
        ))?;
    }
    Ok(())
}

fn as_json(rating: &Rating) -> Value {
    let figures = |stretch: &Stretch| {
        json!({
            "seconds": stretch.seconds(),
            "hits": stretch.hits,
            "median_threats": stretch.median_threats(),
            "most_threats": stretch.most_threats(),
            "empty_share": stretch.empty_share(),
        })
    };
    json!({
        "clears": rating.clears,
        "score": rating.score(),
        "whole": figures(&rating.whole()),
        "stretches": rating.stretches.iter().map(figures).collect::<Vec<_>>(),
    })
}
