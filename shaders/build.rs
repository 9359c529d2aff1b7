//! Compiles each shader to SPIR-V, and notes the sizes of the structs that Rust has to match.

#[path = "src/compile.rs"]
mod compile;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

/// WGSL has no includes, so a module is its files end to end, and a last line.
const MODULES: [(&str, &[&str], &str); 6] = [
    ("background", &["clouds", "backdrop"], ""),
    ("linear", SCENE, "const SPACE = LINEAR;"),
    ("plain", SCENE, "const SPACE = PLAIN;"),
    ("imitation", SCENE, "const SPACE = IMITATION;"),
    ("bloom", &["bloom", "common"], ""),
    ("composite", &["composite", "common"], ""),
];
const SCENE: &[&str] = &[
    "scene/quads",
    "scene/strokes",
    "scene/fills",
    "scene/retained",
    "scene/images",
    "common",
];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut sizes = String::new();
    for (name, files, ending) in MODULES {
        let paths = files
            .iter()
            .map(|file| format!("{file}.wgsl"))
            .inspect(|path| println!("cargo::rerun-if-changed={path}"));
        let source = paths
            .map(fs::read_to_string)
            .collect::<Result<String, _>>()?
            + ending;
        let (module, entries) = compile::compile(&files.join("+"), &source, true)
            .unwrap_or_else(|error| panic!("{error}"));
        let entries: Vec<_> = entries
            .iter()
            .map(|(name, words)| format!("(c{name:?}, &{words:?})"))
            .collect();
        fs::write(
            out.join(format!("{name}.rs")),
            format!("&[{}]", entries.join(",")),
        )?;
        for (_, ty) in module.types.iter() {
            if let (Some(name), naga::TypeInner::Struct { span, .. }) = (&ty.name, &ty.inner) {
                write!(sizes, "({name:?}, {span}),")?;
            }
        }
    }
    Ok(fs::write(out.join("sizes.rs"), format!("&[{sizes}]"))?)
}
