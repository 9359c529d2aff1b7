//! The shaders of beamline as SPIR-V words.
//!
//! They are written in WGSL, and `tools/shaders` compiles them into the folder `spirv`. Compiling
//! them in a build script would have every game build the compiler a second time.
#![forbid(unsafe_code)]

#[cfg(any(test, feature = "compile"))]
mod compile;
#[cfg(feature = "compile")]
mod foreign;
#[cfg(test)]
mod sources;
#[cfg(test)]
mod stored;

#[cfg(feature = "compile")]
pub use foreign::{compile_backdrop, compile_paint};

/// Every constant that the WGSL declares. Rust code that repeats a shader's maths, or writes its
/// data, takes them from here, so that each number is written once.
#[allow(
    non_upper_case_globals,
    clippy::approx_constant,
    clippy::excessive_precision,
    reason = "they are the shaders' own"
)]
pub mod constants {
    include!(concat!(env!("OUT_DIR"), "/constants.rs"));
}

/// The words of a file in `spirv`, for the lists there.
macro_rules! words {
    ($file:literal) => {{
        const BYTES: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/spirv/", $file));
        const WORDS: [u32; BYTES.len() / 4] =
            bytemuck::must_cast::<[u8; BYTES.len()], _>(*BYTES.first_chunk().unwrap());
        &WORDS
    }};
}

/// The name and SPIR-V module of each entry point of a shader.
pub type Entries = &'static [(&'static std::ffi::CStr, &'static [u32])];

/// The backdrop's gradient and clouds.
pub static BACKGROUND: Entries = include!("../spirv/background.in");
/// The scene, blended as light, as a browser does, and as sRGB values that imitate light.
pub static SCENES: [Entries; 3] = [
    include!("../spirv/linear.in"),
    include!("../spirv/plain.in"),
    include!("../spirv/imitation.in"),
];
/// The steps that shrink and spread the scene's light.
pub static BLOOM: Entries = include!("../spirv/bloom.in");
/// The final picture.
pub static COMPOSITE: Entries = include!("../spirv/composite.in");
/// The name and size in bytes of each WGSL struct, for checking against its Rust twin.
pub static STRUCT_SIZES: &[(&str, usize)] = include!("../spirv/sizes.in");
