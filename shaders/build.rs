//! Compiles each WGSL file to SPIR-V, and notes the sizes of the structs that Rust has to match.

use naga::back::spv;
use naga::valid::{Capabilities, ValidationFlags, Validator};
use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

const MODULES: [&str; 4] = ["background", "scene", "bloom", "composite"];
/// WGSL has no includes. Appending keeps the line numbers of errors true.
const COMMON: &str = "common.wgsl";

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed={COMMON}");
    let mut sizes = String::new();
    for name in MODULES {
        let path = format!("{name}.wgsl");
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(&path)? + &fs::read_to_string(COMMON)?;
        let module = naga::front::wgsl::parse_str(&source)
            .unwrap_or_else(|error| panic!("{}", error.emit_to_string_with_path(&source, &path)));
        let info =
            Validator::new(ValidationFlags::all(), Capabilities::IMMEDIATES | Capabilities::LINEAR_INTERPOLATION)
                .validate(&module)
                .unwrap_or_else(|error| panic!("{}", error.emit_to_string_with_path(&source, &path)));
        // Empty flags leave y pointing down, as in Vulkan and on the canvas. Our loops end, so need no guard.
        let options = spv::Options {
            lang_version: (1, 3),
            flags: spv::WriterFlags::empty(),
            force_loop_bounding: false,
            ..Default::default()
        };
        let words = spv::write_vec(&module, &info, &options, None)?;
        fs::write(out.join(format!("{name}.rs")), format!("&{words:?}"))?;
        for (_, ty) in module.types.iter() {
            if let (Some(name), naga::TypeInner::Struct { span, .. }) = (&ty.name, &ty.inner) {
                write!(sizes, "({name:?}, {span}),")?;
            }
        }
    }
    Ok(fs::write(out.join("sizes.rs"), format!("&[{sizes}]"))?)
}
