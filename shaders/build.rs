//! Gives Rust the shaders' constants. Also warns if a shader has been edited and not compiled
//! again, since the edit would then have no effect.

#[path = "src/sources.rs"]
mod sources;

use sources::{ADVICE, SOURCES, STAMP, stamp};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let files: BTreeSet<_> = SOURCES.iter().flat_map(|source| source.files).collect();
    let mut constants = String::new();
    for file in files {
        println!("cargo::rerun-if-changed={file}");
        for constant in fs::read_to_string(file)?.lines().filter_map(in_rust) {
            constants += &format!("/// See `{file}`.\n{constant}\n");
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(folder.join("constants.rs"), constants)?;

    println!("cargo::rerun-if-changed={STAMP}");
    if fs::read_to_string(STAMP)? != stamp()? {
        println!("cargo::warning={ADVICE}");
    }
    Ok(())
}

/// The Rust for a line of WGSL, if that declares a constant: a `u32`, an `f32` or a vector of them.
fn in_rust(line: &str) -> Option<String> {
    let declaration = line.strip_prefix("const ")?.strip_suffix(';')?;
    let (name, value) = declaration.split_once(" = ")?;
    let (kind, value) = if let Some(number) = value.strip_suffix('u') {
        ("u32".to_owned(), number.to_owned())
    } else if let Some((_, parts)) = value.strip_prefix("vec").and_then(|it| it.split_once('(')) {
        let count = parts.split(',').count();
        (
            format!("[f32; {count}]"),
            format!("[{}]", parts.strip_suffix(')')?),
        )
    } else {
        ("f32".to_owned(), value.to_owned())
    };
    Some(format!("pub const {name}: {kind} = {value};"))
}
