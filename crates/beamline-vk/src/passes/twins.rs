//! Checks of what is written twice: once in Rust, and once in WGSL.

use super::background::Input;
use super::bloom::BloomParams;
use super::composite::CompositeParams;
use super::scene::SceneParams;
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
