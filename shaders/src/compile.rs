//! From WGSL to SPIR-V.

use naga::back::spv;
use naga::proc::{BoundsCheckPolicies, BoundsCheckPolicy};
use naga::valid::{Capabilities, ValidationFlags, Validator};

/// Vulkan 1.1's.
const SPIRV_VERSION: (u8, u8) = (1, 3);

/// Whose a shader is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trust {
    Ours,
    /// Its loops and indexing get guards, so that a mistake cannot be undefined behaviour.
    #[cfg_attr(not(feature = "compile"), allow(dead_code))]
    Foreign,
}

pub(crate) struct Compiled {
    pub(crate) module: naga::Module,
    pub(crate) entries: Vec<Entry>,
}

/// An entry point, as a SPIR-V module of its own: drivers have often mishandled one with several.
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) words: Vec<u32>,
}

/// Compiles `source`. An error gives `file`, the line and the column.
pub(crate) fn compile(file: &str, source: &str, trust: Trust) -> Result<Compiled, String> {
    let module = naga::front::wgsl::parse_str(source)
        .map_err(|error| error.emit_to_string_with_path(source, file))?;
    let capabilities = Capabilities::IMMEDIATES | Capabilities::LINEAR_INTERPOLATION;
    let validate = |module: &naga::Module| {
        Validator::new(ValidationFlags::all(), capabilities)
            .validate(module)
            .map_err(|error| error.emit_to_string_with_path(source, file))
    };
    validate(&module)?;

    let mut entries = Vec::new();
    for entry in &module.entry_points {
        let mut alone = module.clone();
        alone.entry_points = vec![entry.clone()];
        naga::compact::compact(&mut alone, naga::compact::KeepUnused::No);
        let words = spv::write_vec(&alone, &validate(&alone)?, &options(trust), None);
        entries.push(Entry {
            name: entry.name.clone(),
            words: words.map_err(|error| format!("{file}: {error}"))?,
        });
    }
    Ok(Compiled { module, entries })
}

fn options(trust: Trust) -> spv::Options<'static> {
    let index = match trust {
        Trust::Ours => BoundsCheckPolicy::Unchecked,
        Trust::Foreign => BoundsCheckPolicy::Restrict,
    };
    spv::Options {
        lang_version: SPIRV_VERSION,
        // Empty flags leave y pointing down, as in Vulkan and on the canvas.
        flags: spv::WriterFlags::empty(),
        force_loop_bounding: trust != Trust::Ours,
        bounds_check_policies: BoundsCheckPolicies {
            index,
            ..Default::default()
        },
        ..Default::default()
    }
}
