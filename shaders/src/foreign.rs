//! Compiling a game's own backdrops and paints.

use crate::compile::{Trust, compile};
use std::sync::LazyLock;

const NOISE: &str = include_str!("../noise.wgsl");
const BACKDROP: &str = include_str!("../backdrop.wgsl");
const PAINT: &str = include_str!("../paint.wgsl");
const SHARED_WITH_SCENE: [&str; 3] = [
    include_str!("../scene/spaces.wgsl"),
    include_str!("../scene/sampling.wgsl"),
    include_str!("../common.wgsl"),
];

/// What calls a game's function.
struct Caller<'a> {
    /// What the game is to call a shader of this kind.
    kind: &'a str,
    function: &'a str,
    parameters: &'a str,
    source: &'a str,
    entry: &'a str,
}

/// Compiles a game's own backdrop into a fragment shader that can stand in for that of
/// [`BACKGROUND`](crate::BACKGROUND).
pub fn compile_backdrop(file: &str, source: &str) -> Result<Vec<u32>, String> {
    let caller = Caller {
        kind: "backdrop",
        function: "fn backdrop",
        parameters: "(uv: vec2f, input: Input) -> vec3f",
        source: BACKDROP,
        entry: "beamline_fragment",
    };
    caller.compile(file, source)
}

/// Compiles a game's own paint into the fragment shader `beamline_paint`, which goes with any
/// scene's `shaded_vertex`.
pub fn compile_paint(file: &str, source: &str) -> Result<Vec<u32>, String> {
    static SOURCE: LazyLock<String> = LazyLock::new(|| {
        let shared = SHARED_WITH_SCENE.concat();
        let whole = (PAINT.to_owned() + &shared).replace("SPACE", "params.space");
        with_prefix(&whole, &declared_in(&shared))
    });
    let caller = Caller {
        kind: "shader",
        function: "fn shade",
        parameters: "(input: Input) -> vec4f",
        source: &SOURCE,
        entry: "beamline_paint",
    };
    caller.compile(file, source)
}

impl Caller<'_> {
    fn compile(&self, file: &str, source: &str) -> Result<Vec<u32>, String> {
        let Self {
            kind,
            function,
            parameters,
            ..
        } = self;
        if !source.contains(function) {
            return Err(format!(
                "{file}:1: it has to define `{function}{parameters}`"
            ));
        }
        // Ours goes last, so that the lines of an error are the file's own.
        let source = source.trim_start_matches('\u{feff}');
        let whole = format!("{source}\n{}{NOISE}", self.source);
        let compiled = compile(file, &whole, Trust::Foreign)?;

        let variables = &compiled.module.global_variables;
        for (handle, variable) in variables.iter() {
            let place = variables.get_span(handle).location(&whole);
            if variable.space != naga::AddressSpace::Private
                && (place.offset as usize) < source.len()
            {
                let line = place.line_number;
                return Err(format!(
                    "{file}:{line}: a {kind} has no bindings of its own; all that it can read is in `input`"
                ));
            }
        }
        let mut entries = compiled.entries.into_iter();
        match entries.find(|entry| entry.name == self.entry) {
            Some(entry) => Ok(entry.words),
            None => Err(format!("{file}: its end cannot be found")),
        }
    }
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// The names that some of our WGSL declares, each of which starts a line.
fn declared_in(source: &str) -> Vec<&str> {
    let declared = source.lines().filter_map(|line| {
        let (keyword, rest) = line.split_once(' ')?;
        let declares = ["fn", "const", "struct", "var<immediate>"].contains(&keyword);
        rest.split(|letter| !is_in_name(letter))
            .next()
            .filter(|_| declares)
    });
    declared.collect()
}

/// Keeps these names from clashing with a game's own.
fn with_prefix(source: &str, names: &[&str]) -> String {
    let mut renamed = String::new();
    for piece in source.split_inclusive(|letter| !is_in_name(letter)) {
        if names.contains(&piece.trim_end_matches(|letter| !is_in_name(letter))) {
            renamed += "beamline_";
        }
        renamed += piece;
    }
    renamed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_paint_may_use_our_names_and_its_mistakes_have_their_own_lines() {
        let own_names = "const PLAIN = 2.0; const params = 1.0; fn burn() -> f32 { return PLAIN; }
            fn shade(input: Input) -> vec4f { return sample(input.uv) * burn() * params; }";
        compile_paint("a.wgsl", own_names).unwrap();
        for (source, reason) in [
            (
                "fn main() {}",
                "a.wgsl:1: it has to define `fn shade(input: Input) -> vec4f`",
            ),
            (
                "fn shade(input: Input) -> vec4f {\n return nothing; }",
                "a.wgsl:2:9",
            ),
            (
                &format!("\n@group(2) @binding(0) var<uniform> x: f32; {own_names}"),
                "a.wgsl:2: a shader has no",
            ),
        ] {
            let error = compile_paint("a.wgsl", source).unwrap_err();
            assert!(error.contains(reason), "{error}");
        }
    }
}
