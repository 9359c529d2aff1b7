//! The shaders of beamline as SPIR-V words. Each module's entry points are `vertex` and its fragment shaders.
#![forbid(unsafe_code)]

macro_rules! built {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"))
    };
}

/// The backdrop's gradient and clouds.
pub static BACKGROUND: &[u32] = built!("background");
/// Strokes and fills.
pub static SCENE: &[u32] = built!("scene");
/// The steps that shrink and spread the scene's light.
pub static BLOOM: &[u32] = built!("bloom");
/// The final picture.
pub static COMPOSITE: &[u32] = built!("composite");
/// The name and size in bytes of each WGSL struct, for checking against its Rust twin.
pub static STRUCT_SIZES: &[(&str, usize)] = built!("sizes");
