//! The rules of the project's layout, as CONTRIBUTING.md gives them.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline_structure::{Tree, cycles};
use std::fs;
use std::path::{Path, PathBuf};

const PROJECT: &str = "../..";

/// The folder of each crate that ships.
fn products() -> Vec<PathBuf> {
    let crates = fs::read_dir(Path::new(PROJECT).join("crates")).unwrap();
    crates.map(|entry| entry.unwrap().path()).collect()
}

fn library(folder: &Path) -> Tree {
    Tree::read(&folder.join("src/lib.rs"))
}

#[test]
fn no_modules_use_each_other() {
    let mut folders = products();
    folders.push(Path::new(PROJECT).join("tools/harness"));
    let mut report = String::new();
    for folder in folders {
        for line in cycles(&library(&folder)) {
            report += &format!("{}: {line}\n", folder.file_name().unwrap().display());
        }
    }
    assert!(report.is_empty(), "these uses form cycles:\n{report}");
}

#[test]
fn only_the_render_seam_names_a_renderer() {
    let engine = library(&Path::new(PROJECT).join("crates/beamline"));
    for renderer in ["beamline_vk", "beamline_raster"] {
        let is_in_seam = |user: &String| user.split("::").next() == Some("render");
        let users = engine.users_of(renderer).into_iter();
        let (inside, outside): (Vec<_>, Vec<_>) = users.partition(is_in_seam);
        assert!(!inside.is_empty(), "nothing names {renderer}");
        assert!(
            outside.is_empty(),
            "only render/ may name {renderer}, but so do these modules: {outside:?}"
        );
    }
}

#[test]
fn only_the_vulkan_renderer_names_ash_and_nothing_that_ships_names_the_harness() {
    for folder in products() {
        let tree = library(&folder);
        let uses_ash = !tree.users_of("ash").is_empty();
        assert_eq!(uses_ash, folder.ends_with("beamline-vk"), "{folder:?}");
        assert_eq!(tree.users_of("beamline_harness"), [""; 0], "{folder:?}");
    }
}

/// The cycles of a crate with these files.
fn cycles_among(files: &[(&str, &str)]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, source) in files {
        let path = folder.path().join("src").join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, source).unwrap();
    }
    cycles(&library(folder.path()))
}

#[test]
fn a_cycle_is_found_through_a_re_export_and_inside_a_macro_but_not_in_a_test() {
    let with_b = |b| {
        cycles_among(&[
            ("lib.rs", "mod a; mod b; pub use a::A; pub use b::B;"),
            ("a.rs", "use crate::B; pub struct A(B);"),
            ("b.rs", b),
        ])
    };
    let in_a_macro = "pub struct B; fn f() { dbg!(crate::A::new()); }";
    assert_eq!(with_b(in_a_macro), ["a uses b", "b uses a"]);
    let in_a_test = "pub struct B; #[cfg(test)] mod tests { use crate::A; }";
    assert_eq!(with_b(in_a_test), [""; 0]);
}

#[test]
fn a_cycle_is_found_between_folders_and_between_a_parent_and_its_child() {
    let folders = cycles_among(&[
        ("lib.rs", "mod a; mod b;"),
        ("a/mod.rs", "pub mod high; pub mod low;"),
        ("a/high.rs", "use crate::b::B;"),
        ("a/low.rs", "pub struct Low;"),
        ("b.rs", "pub struct B(crate::a::low::Low);"),
    ]);
    assert_eq!(folders, ["a::high uses b", "b uses a::low"]);
    let family = cycles_among(&[
        (
            "lib.rs",
            "mod child; pub use child::Child; struct Parent(Child);",
        ),
        (
            "child.rs",
            "use super::*; pub struct Child(&'static Parent);",
        ),
    ]);
    assert_eq!(family, ["the root uses child", "child uses the root"]);
}
