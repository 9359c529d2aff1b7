//! Warns if a shader has been edited and not compiled again, since the edit would then have no
//! effect.

#[path = "src/sources.rs"]
mod sources;

use sources::{ADVICE, SOURCES, STAMP, stamp};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed={STAMP}");
    for file in SOURCES.iter().flat_map(|source| source.files) {
        println!("cargo::rerun-if-changed={file}");
    }
    if std::fs::read_to_string(STAMP)? != stamp()? {
        println!("cargo::warning={ADVICE}");
    }
    Ok(())
}
