//! The code in the README and the tutorial, put together from their pages.

use crate::programs::{compile, doc, run, succeeds};
use std::collections::BTreeMap;
use std::fs;

fn code_blocks(markdown: &str) -> impl Iterator<Item = &str> {
    let starts = markdown.split("```rust\n").skip(1);
    starts.map(|rest| rest.split("```").next().unwrap())
}

/// The top-level items of rustfmt's output, by the words that name them.
fn items(source: &str) -> BTreeMap<String, String> {
    let mut items = Vec::<String>::new();
    for paragraph in source.trim().split("\n\n") {
        match items.last_mut() {
            _ if paragraph.starts_with("//!") => {}
            Some(item) if paragraph.starts_with(' ') => *item += &format!("\n\n{paragraph}"),
            _ => items.push(paragraph.to_owned()),
        }
    }
    let named = items.into_iter().map(|item| (name_of(&item), item));
    named.collect()
}

/// Such as `fn main` or `impl Game for Bricks`.
fn name_of(item: &str) -> String {
    let head = item.lines().find(|line| !line.starts_with(['/', '#']));
    let words = head.unwrap().split(['{', '(', ':']).next();
    words.unwrap().to_owned()
}

/// The whole program after each step. An item replaces an earlier one of its name.
fn steps(tutorial: &str) -> Vec<BTreeMap<String, String>> {
    let mut so_far = BTreeMap::new();
    let mut steps = Vec::new();
    for block in code_blocks(tutorial) {
        so_far.extend(items(block));
        steps.push(so_far.clone());
    }
    steps
}

fn source_of(step: &BTreeMap<String, String>) -> String {
    step.values().cloned().collect::<Vec<_>>().join("\n\n")
}

#[test]
fn the_readme_shows_the_smallest_game_and_it_is_small() {
    let source = fs::read_to_string("examples/hello.rs").unwrap();
    let readme = doc("../README.md");
    assert!(source.lines().count() <= 25);
    assert!(source.ends_with(code_blocks(&readme).next().unwrap()));
}

#[test]
fn each_step_of_the_tutorial_runs_and_the_last_is_bricks_and_passes_its_tests() {
    let steps = steps(&doc("tutorial.md"));
    for (number, step) in (1..).zip(&steps) {
        let program = compile(&source_of(step), &format!("step{number}"), &[]);
        succeeds(run(
            &program,
            "--headless --size 260x180 --fps 1 --frames 3",
        ));
    }

    let bricks = fs::read_to_string("examples/bricks.rs").unwrap();
    let told = steps.last().unwrap();
    let kept = items(&bricks);
    assert!(told.keys().eq(kept.keys()) && bricks.lines().count() < 400);
    for (told, kept) in told.values().zip(kept.values()) {
        assert_eq!(told, kept);
    }
    let tests = compile(&bricks, "bricks_tests", &["--test", "-Copt-level=1"]);
    succeeds(run(&tests, ""));
}

#[test]
fn each_step_of_the_released_tutorial_still_compiles() {
    let steps = steps(include_str!("../releases/b99eb7b/tutorial.md"));
    assert_eq!(steps.len(), 6);
    for (number, step) in (1..).zip(&steps) {
        let name = format!("released_step{number}");
        compile(&source_of(step), &name, &["--emit=metadata"]);
    }
}
