//! `docs/level-format.md` says what the parser does.
//!
//! The parser is questioned as a level's author would: it is given something wrong, and its message
//! says what would have been right.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use std::collections::BTreeSet;
use vstrike_rules::{Mission, Problems};

const PAGE: &str = include_str!("../../../docs/level-format.md");
/// The heading over the keys that are in no table.
const TOP: &str = "The top of the file";
const ENEMIES: &str = "Built-in enemies";
const MISTAKES: &str = "Error messages";
/// So unlike any key or name that the parser lists them all rather than suggests one.
const NONSENSE: &str = "qqqqqqqqqqqqqqqq";

/// A heading of the page, and the text up to the next.
struct Section {
    heading: &'static str,
    text: &'static str,
}

/// A row of a table of keys.
struct Key {
    name: &'static str,
    kind: &'static str,
    default: &'static str,
}

fn sections() -> impl Iterator<Item = Section> {
    PAGE.split("\n##").map(|section| {
        let (heading, text) = section.split_once('\n').unwrap();
        Section {
            heading: heading.trim_matches(['#', ' ', '`']),
            text,
        }
    })
}

/// The sections that list keys. All but the first are headed as their table is in a file.
fn tables() -> impl Iterator<Item = Section> {
    sections().filter(|section| section.heading == TOP || section.heading.starts_with('['))
}

fn section(heading: &str) -> Section {
    sections().find(|it| it.heading == heading).unwrap()
}

impl Section {
    /// The cells of each row that starts with a name in backticks.
    fn rows(&self) -> impl Iterator<Item = Vec<&'static str>> + use<> {
        let rows = self
            .text
            .lines()
            .filter_map(|line| line.strip_prefix("| `"));
        rows.map(|row| row.split('|').map(str::trim).collect())
    }

    fn names(&self) -> BTreeSet<String> {
        let first_cells = self.rows().map(|cells| cells[0]);
        first_cells
            .map(|cell| cell.trim_end_matches('`').to_owned())
            .collect()
    }

    fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        self.rows().map(|cells| match cells[..] {
            [name, kind, default, _meaning, ""] => Key {
                name: name.trim_end_matches('`'),
                kind,
                default,
            },
            _ => panic!("{cells:?} is not a key, a type, a default and a meaning"),
        })
    }

    fn code(&self, language: &str) -> Vec<&'static str> {
        let blocks = self.text.split("```").skip(1).step_by(2);
        let blocks = blocks.filter_map(|block| block.strip_prefix(language));
        blocks.map(str::trim).collect()
    }

    /// The parser's messages about a level whose only key, in this table, has this value.
    fn messages_for(&self, key: &str, value: &str) -> Vec<String> {
        let header = if self.heading == TOP {
            ""
        } else {
            self.heading
        };
        let text = format!("format = 1\n{header}\n{key} = {value}");
        let problems = Mission::from_text("", &text).unwrap_err().list;
        problems.into_iter().map(|it| it.message).collect()
    }

    /// What the parser says that a key and its items must be, such as "a number from 0 to 720".
    fn demands_on(&self, key: &str) -> BTreeSet<String> {
        // No key takes a date. Each shape of list gets one level further into some kind of value.
        let shapes = [
            "?",
            "[?]",
            "[?, ?]",
            "[[?, ?], [?, ?], [?, ?]]",
            "[[[?, ?], [?, ?]]]",
        ];
        let mut demands = BTreeSet::new();
        for shape in shapes {
            for message in self.messages_for(key, &shape.replace('?', "2000-01-01")) {
                if let Some(rest) = message.strip_prefix(&format!("`{key}` must be ")) {
                    let (demand, _) = rest.rsplit_once(", not ").unwrap();
                    demands.insert(demand.to_owned());
                }
            }
        }
        demands
    }

    /// Such as `enemy.NAME.gun`, for one of its keys.
    fn path_of(&self, key: &str) -> String {
        match self.heading {
            TOP if key == "enemy" || key == "pattern" => format!("{key}.NAME"),
            TOP => key.to_owned(),
            header => format!("{}.{key}", header.trim_matches(['[', ']'])),
        }
    }
}

/// An example that is only some tables is given the keys that every level needs.
fn load(example: &str) -> Result<Mission, Problems> {
    let is_whole = example.starts_with("format");
    let head = if is_whole {
        ""
    } else {
        "format = 1\ntitle = 'Example'\n"
    };
    Mission::from_text("my.toml", &format!("{head}{example}"))
}

/// The choices that a message offers in place of the nonsense, if one does.
fn choices_in(messages: &[String]) -> Option<BTreeSet<String>> {
    let lead = format!("{NONSENSE:?}; the choices are ");
    let (_, list) = messages.iter().find_map(|it| it.split_once(&lead))?;
    Some(list.split(", ").map(str::to_owned).collect())
}

/// Each "A to B" and "up to B" in a text, with "0 to B" and "up to B" taken as the same.
fn ranges_in(text: &str) -> BTreeSet<String> {
    let text = text.replace([',', ';'], "").replace("up to", "0 to");
    let words: Vec<_> = text.split(' ').collect();
    let ranges = words.windows(3).filter(|words| words[1] == "to");
    ranges.map(|words| words.join(" ")).collect()
}

#[test]
fn every_example_loads() {
    let mut count = 0;
    for section in sections().filter(|section| section.heading != MISTAKES) {
        for example in section.code("toml") {
            if let Err(problems) = load(example) {
                panic!("under {}:\n{problems}", section.heading);
            }
            count += 1;
        }
    }
    assert_eq!(count + 1, PAGE.matches("```toml").count());
}

#[test]
fn the_example_of_mistakes_gives_the_messages_that_are_shown() {
    let section = section(MISTAKES);
    let problems = load(section.code("toml")[0]).unwrap_err();
    assert_eq!(problems.to_string(), section.code("text")[0]);
}

#[test]
fn each_table_lists_exactly_the_keys_that_are_read() {
    for table in tables() {
        let known = choices_in(&table.messages_for(NONSENSE, "1")).unwrap();
        assert_eq!(table.names(), known, "under {}", table.heading);
    }
}

#[test]
fn each_table_that_is_read_has_a_section() {
    let mut read = BTreeSet::from([TOP.to_owned()]);
    for table in tables() {
        for key in table.keys() {
            let demands = table.demands_on(key.name);
            if demands.iter().any(|demand| demand.starts_with("a table")) {
                read.insert(table.path_of(key.name));
            }
        }
    }
    let listed = tables().map(|table| table.heading.trim_matches(['[', ']']).to_owned());
    assert_eq!(listed.collect::<BTreeSet<_>>(), read);
}

#[test]
fn each_key_has_the_ranges_that_are_enforced() {
    for table in tables() {
        for key in table.keys() {
            // The number of a level's own kinds and patterns is checked apart from their type.
            if table.path_of(key.name).ends_with(".NAME") {
                continue;
            }
            let demands = table.demands_on(key.name);
            let enforced = demands.iter().flat_map(|it| ranges_in(it)).collect();
            assert_eq!(ranges_in(key.kind), enforced, "{}", table.path_of(key.name));
        }
    }
}

#[test]
fn giving_a_key_its_default_changes_nothing() {
    let meaning = |example: &str| {
        let mission = format!("{:?}", load(example).unwrap());
        let (all_but_the_text, _) = mission.split_once("sources:").unwrap();
        all_but_the_text.to_owned()
    };
    for table in tables() {
        // A section's first example ends in the table that the section is about.
        let example = table.code("toml")[0];
        for key in table.keys().filter(|key| key.default.starts_with('`')) {
            let own_line = format!("{} =", key.name);
            let (earlier, last) = example.split_at(example.rfind("\n[").unwrap_or(0));
            let others = last.lines().filter(|line| !line.starts_with(&own_line));
            let without = earlier.to_owned() + &others.collect::<Vec<_>>().join("\n");
            let with = format!("{without}\n{own_line} {}", key.default.trim_matches('`'));
            let is_same = meaning(&without) == meaning(&with);
            assert!(is_same, "{}", table.path_of(key.name));
        }
    }
}

/// The names that a key's type gives in quotes, or else lists under the heading that it links to.
fn names_allowed_by(kind: &str) -> BTreeSet<String> {
    if let Some((_, link)) = kind.split_once("(#") {
        let anchor = link.trim_end_matches(')');
        let mut linked = sections().filter(|it| it.heading.eq_ignore_ascii_case(anchor));
        return linked.next().unwrap().names();
    }
    let quoted = kind.split('"').skip(1).step_by(2);
    quoted.map(str::to_owned).collect()
}

#[test]
fn each_key_that_takes_a_name_lists_exactly_those_that_are_accepted() {
    for table in tables() {
        for key in table.keys() {
            let takes_name = table.demands_on(key.name).contains("a name in quotes");
            // There may be more enemies than a message lists, so they have a test of their own.
            // Patterns are the level's own.
            if takes_name
                && !["[enemy](#built-in-enemies)", "[pattern](#patterns)"].contains(&key.kind)
            {
                let messages = table.messages_for(key.name, &format!("'{NONSENSE}'"));
                let accepted = choices_in(&messages).unwrap();
                assert_eq!(names_allowed_by(key.kind), accepted, "{}", key.name);
            }
        }
    }
}

#[test]
fn each_built_in_enemy_is_listed_with_its_hull_and_radius() {
    let rows = section(ENEMIES).rows();
    let listed: BTreeSet<_> = rows
        .map(|cells| cells[..3].join(" ").replace('`', ""))
        .collect();
    let kinds = load("").unwrap().kinds.into_iter();
    let built_in = kinds.map(|kind| format!("{} {} {}", kind.name, kind.hull, kind.radius));
    assert_eq!(listed, built_in.collect());
}
