//! From WGSL to SPIR-V. The build script uses this too.

use naga::back::spv;
use naga::valid::{Capabilities, ValidationFlags, Validator};

/// The name and SPIR-V of each entry point.
type Entries = Vec<(String, Vec<u32>)>;

/// Compiles `source`. An error gives `file`, the line and the column. Loops that are not `trusted`
/// get a guard, so that a mistake in one cannot be undefined behaviour.
pub(crate) fn compile(
    file: &str,
    source: &str,
    trusted: bool,
) -> Result<(naga::Module, Entries), String> {
    let module = naga::front::wgsl::parse_str(source)
        .map_err(|error| error.emit_to_string_with_path(source, file))?;
    let validate = |module: &naga::Module| {
        Validator::new(
            ValidationFlags::all(),
            Capabilities::IMMEDIATES | Capabilities::LINEAR_INTERPOLATION,
        )
        .validate(module)
        .map_err(|error| error.emit_to_string_with_path(source, file))
    };
    validate(&module)?;
    let index = if trusted {
        naga::proc::BoundsCheckPolicy::Unchecked
    } else {
        naga::proc::BoundsCheckPolicy::Restrict
    };
    // Empty flags leave y pointing down, as in Vulkan and on the canvas.
    let options = spv::Options {
        lang_version: (1, 3),
        flags: spv::WriterFlags::empty(),
        force_loop_bounding: !trusted,
        bounds_check_policies: naga::proc::BoundsCheckPolicies {
            index,
            ..Default::default()
        },
        ..Default::default()
    };
    // Each gets a module of its own, since drivers have often mishandled one with several.
    let mut entries = Vec::new();
    for entry in &module.entry_points {
        let mut alone = naga::Module {
            entry_points: vec![entry.clone()],
            ..module.clone()
        };
        naga::compact::compact(&mut alone, naga::compact::KeepUnused::No);
        let words = spv::write_vec(&alone, &validate(&alone)?, &options, None)
            .map_err(|error| format!("{file}: {error}"))?;
        entries.push((entry.name.clone(), words));
    }
    Ok((module, entries))
}
