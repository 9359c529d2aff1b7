//! What the two renderers draw, measured in the pixels.
#![allow(clippy::unwrap_used, clippy::expect_used, reason = "test helpers")]

mod agreement;
mod comparison;
mod easel;
mod effects;
mod fills;
mod looks;
mod paths;
mod reference;
mod scribble;
mod shapes;
mod strokes;
mod svg;
mod targets;
mod textures;

use beamline_harness::drivers::{swiftshader, test_on_driver};

#[test]
fn every_vulkan_picture_is_the_same_on_swiftshader() {
    let printed = test_on_driver(&swiftshader(), &[], &["on_vulkan", "--nocapture"]);
    assert!(printed.contains("drawing on SwiftShader"), "{printed}");
}
