//! The shaders of beamline as SPIR-V words.
#![forbid(unsafe_code)]

#[cfg(feature = "compile")]
mod compile;

macro_rules! built {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"))
    };
}

/// The name and SPIR-V module of each entry point of a shader.
pub type Entries = &'static [(&'static std::ffi::CStr, &'static [u32])];

/// The backdrop's gradient and clouds.
pub static BACKGROUND: Entries = built!("background");
/// The scene, blended as light, as a browser does, and as sRGB values that imitate light.
pub static SCENES: [Entries; 3] = [built!("linear"), built!("plain"), built!("imitation")];
/// The steps that shrink and spread the scene's light.
pub static BLOOM: Entries = built!("bloom");
/// The final picture.
pub static COMPOSITE: Entries = built!("composite");
/// The name and size in bytes of each WGSL struct, for checking against its Rust twin.
pub static STRUCT_SIZES: &[(&str, usize)] = built!("sizes");

/// Compiles a game's own backdrop into a fragment shader that can stand in for that of
/// [`BACKGROUND`].
#[cfg(feature = "compile")]
pub fn compile_backdrop(file: &str, source: &str) -> Result<Vec<u32>, String> {
    if !source.contains("fn backdrop") {
        return Err(format!(
            "{file}:1: it has to define `fn backdrop(uv: vec2f, input: Input) -> vec3f`"
        ));
    }
    // Ours goes last, so that the lines of an error are the file's own.
    let whole = format!(
        "{}\n{}",
        source.trim_start_matches('\u{feff}'),
        include_str!("../backdrop.wgsl")
    );
    let (module, entries) = compile::compile(file, &whole, false)?;
    let is_foreign = |variable: &naga::GlobalVariable| {
        variable.space != naga::AddressSpace::Private
            && variable.name.as_deref() != Some("beamline_input")
    };
    match module
        .global_variables
        .iter()
        .find(|(_, variable)| is_foreign(variable))
    {
        Some((handle, _)) => {
            let line = module
                .global_variables
                .get_span(handle)
                .location(&whole)
                .line_number;
            Err(format!(
                "{file}:{line}: a backdrop has no bindings of its own; all that it can read is in `input`"
            ))
        }
        None => entries
            .into_iter()
            .find(|entry| entry.0 == "beamline_fragment")
            .map(|entry| entry.1)
            .ok_or_else(|| format!("{file}: its end cannot be found")),
    }
}
