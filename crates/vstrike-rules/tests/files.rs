//! Level files as people type them.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::sync::Arc;
use vstrike_rules::{Autopilot, Mission, Run, Setup};

const HEAD: &str = "format = 1\ntitle = 'Test'\n";

fn problems(text: &str) -> Vec<String> {
    let problems = Mission::from_text("my.toml", text).unwrap_err();
    problems.to_string().lines().map(str::to_owned).collect()
}

#[test]
fn every_mistake_is_given_at_once_with_its_place_and_the_nearest_name() {
    let body = "scrol = 90\n\
        [[wave]]\nat = -1\nenemy = 'drat'\ny = nan\ncount = 2.5\n\
        [[pickup]]\nat = '3,5'\ny = 9";
    let expected = [
        "my.toml:3:1: unknown key \"scrol\"; did you mean `scroll`?",
        "my.toml:5:6: `at` must be a number from 0 to 3600, not -1",
        "my.toml:6:9: `enemy` cannot be \"drat\"; did you mean `dart`?",
        "my.toml:7:5: `y` must be a number from 0 to 720, not nan",
        "my.toml:8:9: `count` must be a whole number from 1 to 500, not 2.5",
        "my.toml:9:1: this pickup needs `bonus`",
        "my.toml:10:6: `at` must be a number from 0 to 3600, not the text \"3,5\"",
    ];
    assert_eq!(problems(&format!("{HEAD}{body}")), expected);
}

#[test]
fn each_kind_of_impossible_level_names_its_cause() {
    let looped = "[enemy.a]\nhull = 1\nradius = 9\ncolor = '#ffffff'\nbody = [[1, 0], [0, 1]]\n\
        part = [{ enemy = 'a', offset = [1, 1] }]";
    for (body, cause) in [
        ("[wave]\nat = 1", "written with double brackets: [[wave]]"),
        ("wave = [{ at = 1, enemy = 'dart' }]", "needs either `y`"),
        (
            "wave = [{ at = 1, enemy = 'dart', path = [[1, 1], [1, 1]] }]",
            "two different points",
        ),
        ("terrain.floor = [[5, 1], [5, 2]]", "from left to right"),
        (
            "emplacement = [{ enemy = 'turret', x = 5, on = 'floor' }]",
            "does not reach x = 5",
        ),
        ("palette.sky = 'blue'", "a colour such as"),
        ("Title = 'Again'", "given twice"),
        ("scroll = 1,5", "my.toml:3:"),
        (looped, "nests parts"),
    ] {
        let found = problems(&format!("{HEAD}{body}"));
        assert!(found[0].contains(cause), "{body}: {found:?}");
    }
}

#[test]
fn odd_spaces_and_numbers_in_quotes_mean_what_they_plainly_do() {
    let text = "format\u{a0}= '1'\ntitle\u{a0}=\u{3000}'A\u{a0}B'\u{a0}# Why\u{a0}not\n\
        \u{a0}[[wave]]\nat = \" 2.5\"\nenemy = 'dart'\ncount = '3'\npath = [['9',\u{202f}1], [0, 1]]";
    let summary = Mission::from_text("", text).unwrap().summary();
    let expected = "A\u{a0}B: 12.5 s, 1 wave of 3 enemies";
    assert!(summary.starts_with(expected), "{summary}");
}

#[test]
fn a_newer_format_is_refused_for_that_alone() {
    let message =
        "my.toml:1:10: `format` is 3, and this release reads up to 2; a newer vstrike is needed";
    assert_eq!(problems("format = 3\nnew_thing = true"), [message]);
}

#[test]
fn case_and_the_spelling_of_numbers_do_not_matter() {
    let summary = |body: &str| {
        Mission::from_text("", &format!("{HEAD}{body}"))
            .unwrap()
            .summary()
    };
    let odd = "[[Wave]]\nAT = 5.0\nEnemy = ' Warden Plate'\n\
        count = 3.0\ny = 1e2\nformation = 'VEE'";
    let plain = "[[wave]]\nat = 5\nenemy = 'warden-plate'\n\
        count = 3\ny = 100\nformation = 'vee'";
    assert_eq!(summary(odd), summary(plain));
}

const MANGLINGS: &[&str] = &["0", "9", "", "99", "1e30", "-", "é", "]"];

/// The first level with some digits replaced, so that many of the results are still levels.
fn mangled(changes: &[(Index, &str)]) -> String {
    let (_, text) = vstrike_assets::LEVELS[0];
    let mut text = text.to_owned();
    for (place, replacement) in changes {
        let digits = text.match_indices(|c: char| c.is_ascii_digit());
        let offsets: Vec<_> = digits.map(|(offset, _)| offset).collect();
        let offset = *place.get(&offsets);
        text.replace_range(offset..=offset, replacement);
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]

    #[test]
    fn a_mangled_level_is_refused_or_plays(
        changes in prop::collection::vec((any::<Index>(), select(MANGLINGS)), 1..4),
    ) {
        if let Ok(mission) = Mission::from_text("", &mangled(&changes)) {
            let mut run = Run::new(Arc::new(mission), Setup::default());
            let mut autopilot = Autopilot::default();
            for _ in 0..1200 {
                run.step(autopilot.actions(&run));
            }
            prop_assert!(run.world().ship().pose.position.is_finite());
        }
    }
}
