//! Tells the crate how far it is being optimised, which no `cfg` says.

fn main() {
    let level = std::env::var("OPT_LEVEL").unwrap_or_default();
    println!("cargo::rustc-env=BEAMLINE_OPT_LEVEL={level}");
    println!("cargo::rerun-if-changed=build.rs");
}
