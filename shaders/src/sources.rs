//! Which WGSL files make which shader. The build script uses this too.

use std::{fs, io};

/// WGSL has no includes, so a shader is its files end to end, and a last line.
pub(crate) struct Source {
    /// What its SPIR-V files are named after.
    pub(crate) name: &'static str,
    pub(crate) files: &'static [&'static str],
    ending: &'static str,
}

const fn source(
    name: &'static str,
    files: &'static [&'static str],
    ending: &'static str,
) -> Source {
    Source {
        name,
        files,
        ending,
    }
}

const SCENE: &[&str] = &[
    "scene/spaces.wgsl",
    "scene/sampling.wgsl",
    "scene/quads.wgsl",
    "scene/strokes.wgsl",
    "scene/fills.wgsl",
    "scene/retained.wgsl",
    "scene/images.wgsl",
    "common.wgsl",
];

pub(crate) const SOURCES: [Source; 6] = [
    source(
        "background",
        &["clouds.wgsl", "backdrop.wgsl", "noise.wgsl"],
        "",
    ),
    source("linear", SCENE, "const SPACE = LINEAR;"),
    source("plain", SCENE, "const SPACE = PLAIN;"),
    source("imitation", SCENE, "const SPACE = IMITATION;"),
    source("bloom", &["bloom.wgsl", "common.wgsl"], ""),
    source("composite", &["composite.wgsl", "common.wgsl"], ""),
];

/// The file that says which WGSL the stored SPIR-V was made from.
pub(crate) const STAMP: &str = "spirv/stamp.txt";
pub(crate) const ADVICE: &str = "the WGSL has changed since it was compiled; run tools/shaders";

impl Source {
    pub(crate) fn text(&self) -> io::Result<String> {
        let mut text = String::new();
        for file in self.files {
            text += &fs::read_to_string(file)?;
        }
        Ok(text + self.ending)
    }
}

/// A hash of every shader. It is FNV-1a, since the standard library's may change between versions.
pub(crate) fn stamp() -> io::Result<String> {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for source in &SOURCES {
        for byte in source.name.bytes().chain(source.text()?.bytes()) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    Ok(format!("{hash:016x}\n"))
}
