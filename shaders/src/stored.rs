//! Making the files in `spirv`, and checking that they are what the WGSL compiles to.

use crate::compile::{Trust, compile};
use crate::sources::{ADVICE, SOURCES, STAMP, stamp};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

const FOLDER: &str = "spirv";

/// Every file that the folder should have: the SPIR-V of each entry point, a list of those for each
/// shader, the sizes of the structs, and the stamp.
fn compiled_files() -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::from([(STAMP.into(), stamp().unwrap().into_bytes())]);
    let mut add = |name: &str, bytes| files.insert(PathBuf::from(FOLDER).join(name), bytes);
    let mut sizes = BTreeSet::new();
    for source in &SOURCES {
        let compiled = compile(
            &source.files.join("+"),
            &source.text().unwrap(),
            Trust::Ours,
        );
        let compiled = compiled.unwrap_or_else(|error| panic!("{error}"));
        let mut entries = Vec::new();
        for entry in compiled.entries {
            let file = format!("{}.{}.spv", source.name, entry.name);
            let bytes = entry.words.iter().flat_map(|word| word.to_le_bytes());
            add(&file, bytes.collect());
            entries.push(format!("(c{:?}, words!({file:?}))", entry.name));
        }
        add(&format!("{}.in", source.name), rust_slice(entries));

        for (_, ty) in compiled.module.types.iter() {
            if let (Some(name), naga::TypeInner::Struct { span, .. }) = (&ty.name, &ty.inner) {
                sizes.insert(format!("({name:?}, {span})"));
            }
        }
    }
    add("sizes.in", rust_slice(sizes));
    files
}

fn rust_slice(items: impl IntoIterator<Item = String>) -> Vec<u8> {
    let mut text = "// Written by tools/shaders.\n&[\n".to_owned();
    for item in items {
        text += &format!("    {item},\n");
    }
    (text + "]\n").into_bytes()
}

#[test]
fn the_stored_spirv_is_what_the_wgsl_compiles_to() {
    let compiled = compiled_files();
    if std::env::var_os("BEAMLINE_BLESS").is_some() {
        fs::remove_dir_all(FOLDER).unwrap();
        fs::create_dir(FOLDER).unwrap();
        for (path, bytes) in &compiled {
            fs::write(path, bytes).unwrap();
        }
    }
    for (path, bytes) in &compiled {
        let is_same = fs::read(path).is_ok_and(|stored| stored == *bytes);
        assert!(is_same, "{}: {ADVICE}", path.display());
    }
    assert_eq!(fs::read_dir(FOLDER).unwrap().count(), compiled.len());
}
