//! From WGSL to SPIR-V. The build script uses this too.

use naga::back::spv;
use naga::valid::{Capabilities, ValidationFlags, Validator};

/// Compiles `source`. An error gives `file`, the line and the column. Loops that are not `trusted` get a guard, so
/// that a mistake in one cannot be undefined behaviour.
pub(crate) fn compile(file: &str, source: &str, trusted: bool) -> Result<(naga::Module, Vec<u32>), String> {
    let module = naga::front::wgsl::parse_str(source).map_err(|error| error.emit_to_string_with_path(source, file))?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::IMMEDIATES | Capabilities::LINEAR_INTERPOLATION)
        .validate(&module)
        .map_err(|error| error.emit_to_string_with_path(source, file))?;
    let index =
        if trusted { naga::proc::BoundsCheckPolicy::Unchecked } else { naga::proc::BoundsCheckPolicy::Restrict };
    // Empty flags leave y pointing down, as in Vulkan and on the canvas.
    let options = spv::Options {
        lang_version: (1, 3),
        flags: spv::WriterFlags::empty(),
        force_loop_bounding: !trusted,
        bounds_check_policies: naga::proc::BoundsCheckPolicies { index, ..Default::default() },
        ..Default::default()
    };
    let words = spv::write_vec(&module, &info, &options, None).map_err(|error| format!("{file}: {error}"))?;
    Ok((module, words))
}
