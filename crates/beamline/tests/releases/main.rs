//! Programs that were written against each release. That they compile is the test.
//!
//! The files in a release's folder are as they were in that release, and are never changed.
//! `api.rs` uses every public item with its exact signature; `tools/record-api` wrote it.

#[rustfmt::skip]
#[allow(warnings, clippy::all, clippy::restriction, reason = "they are never changed")]
#[allow(unused, nonstandard_style, irrefutable_let_patterns, missing_docs)]
mod b99eb7b {
    mod api;
    mod examples {
        mod backdrop;
        mod bricks;
        mod camera;
        mod collision;
        mod hello;
        mod input;
        mod interpolation;
        mod looks;
        mod particles;
        mod paths;
        mod shapes;
        mod sound;
        mod svg;
        mod text;
        mod textures;
        mod tweens;
        mod ui;
        mod wireframe;
    }
}

#[test]
fn every_released_feature_is_still_offered_and_the_default_ones_are_still_on() {
    let manifest = include_str!("../../Cargo.toml");
    let feature = |name: &str| {
        let start = format!("{name} = [");
        manifest.lines().find(|line| line.starts_with(&start))
    };
    let defaults = feature("default").unwrap();
    for name in ["gamepad", "sound", "sound-files", "svg", "truetype", "wgsl"] {
        assert!(feature(name).is_some(), "{name}");
        assert!(defaults.contains(&format!("\"{name}\"")), "{name}");
    }
    assert!(feature("egui").is_some() && feature("puffin-server").is_some());
}
