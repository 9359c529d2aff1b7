//! Checks of what is written twice: once in Rust, and once in WGSL.

use super::background::Input;
use super::bloom::BloomParams;
use super::composite::CompositeParams;
use super::scene::SceneParams;
use super::scene::shared::{GRID, PHOSPHOR_WEIGHTS, PLAIN_RAMP, RAMP};
use beamline_draw::raw::Primitive;
use beamline_shaders::STRUCT_SIZES;

#[test]
fn rust_and_wgsl_agree_on_every_size() {
    for pair in [
        ("Primitive", size_of::<Primitive>()),
        ("Input", size_of::<Input>()),
        ("SceneParams", size_of::<SceneParams>()),
        ("BloomParams", size_of::<BloomParams>()),
        ("CompositeParams", size_of::<CompositeParams>()),
    ] {
        assert!(STRUCT_SIZES.contains(&pair), "{pair:?} in {STRUCT_SIZES:?}");
    }
}

#[track_caller]
fn assert_declares(shader: &str, name: &str, value: &str) {
    let path = format!("{}/../../shaders/{shader}", env!("CARGO_MANIFEST_DIR"));
    let source = std::fs::read_to_string(&path).unwrap();
    let wanted = format!("const {name} = {value};");
    let is_declared = source.lines().any(|line| line == wanted);
    assert!(is_declared, "{shader} lacks `{wanted}`");
}

#[test]
fn rust_and_wgsl_agree_on_every_constant() {
    assert_declares("scene/strokes.wgsl", "RAMP", &format!("{RAMP:?}"));
    assert_declares(
        "scene/strokes.wgsl",
        "PLAIN_RAMP",
        &format!("{PLAIN_RAMP:?}"),
    );
    let grid = format!("vec2u({}u, {}u)", GRID.x, GRID.y);
    assert_declares("scene/images.wgsl", "GRID", &grid);
    let [red, green, blue] = PHOSPHOR_WEIGHTS.to_array();
    let weights = format!("vec3f({red:?}, {green:?}, {blue:?})");
    assert_declares("common.wgsl", "PHOSPHOR_WEIGHTS", &weights);
}
