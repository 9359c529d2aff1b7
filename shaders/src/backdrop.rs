//! Compiling a game's own backdrop.

use crate::compile::{Trust, compile};

const SIGNATURE: &str = "fn backdrop(uv: vec2f, input: Input) -> vec3f";
/// What calls it, and the names that this has in the shader.
const CALLER: &str = include_str!("../backdrop.wgsl");
const INPUT: &str = "beamline_input";
const ENTRY: &str = "beamline_fragment";

/// Compiles a game's own backdrop into a fragment shader that can stand in for that of
/// [`BACKGROUND`](crate::BACKGROUND).
pub fn compile_backdrop(file: &str, source: &str) -> Result<Vec<u32>, String> {
    if !source.contains("fn backdrop") {
        return Err(format!("{file}:1: it has to define `{SIGNATURE}`"));
    }
    // Ours goes last, so that the lines of an error are the file's own.
    let whole = format!("{}\n{CALLER}", source.trim_start_matches('\u{feff}'));
    let compiled = compile(file, &whole, Trust::Foreign)?;

    let variables = &compiled.module.global_variables;
    for (handle, variable) in variables.iter() {
        if variable.space != naga::AddressSpace::Private && variable.name.as_deref() != Some(INPUT)
        {
            let line = variables.get_span(handle).location(&whole).line_number;
            return Err(format!(
                "{file}:{line}: a backdrop has no bindings of its own; all that it can read is in \
                 `input`"
            ));
        }
    }
    let mut entries = compiled.entries.into_iter();
    match entries.find(|entry| entry.name == ENTRY) {
        Some(entry) => Ok(entry.words),
        None => Err(format!("{file}: its end cannot be found")),
    }
}
