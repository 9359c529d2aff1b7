//! Finding, building and running the programs that the docs show.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub(crate) const DOCS: &str = "../../docs";

pub(crate) fn doc(name: &str) -> String {
    fs::read_to_string(Path::new(DOCS).join(name)).unwrap()
}

/// The folder of this test and of the libraries that it was built with.
fn deps() -> PathBuf {
    let test = std::env::current_exe().unwrap();
    test.parent().unwrap().to_owned()
}

pub(crate) fn example(name: &str) -> PathBuf {
    let mut path = deps().with_file_name("examples").join(name);
    path.set_extension(std::env::consts::EXE_EXTENSION);
    assert!(
        path.exists(),
        "{} has not been built; run tools/test, which builds it",
        path.display()
    );
    path
}

/// The newest build of this crate.
fn library() -> PathBuf {
    let is_ours = |name: &str| name.starts_with("libbeamline-") && name.ends_with(".rlib");
    let files = fs::read_dir(deps()).unwrap().flatten();
    let builds = files.filter(|file| is_ours(&file.file_name().to_string_lossy()));
    let newest = builds.max_by_key(|file| file.metadata().unwrap().modified().unwrap());
    newest.unwrap().path()
}

/// Builds a program whose one dependency is this crate.
pub(crate) fn compile(source: &str, name: &str, flags: &[&str]) -> PathBuf {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let file = program.with_extension("rs");
    fs::write(&file, source).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc
        .args(["--edition=2024", "-Cstrip=debuginfo"])
        .args(flags);
    rustc.arg(format!("--extern=beamline={}", library().display()));
    rustc
        .arg("-L")
        .arg(deps())
        .arg(file)
        .arg("-o")
        .arg(&program);
    succeeds(rustc.output().unwrap());
    program
}

/// A command with the arguments in `line`, under the validation layer.
pub(crate) fn command(program: &Path, line: &str) -> Command {
    let mut command = Command::new(program);
    command.args(line.split_whitespace());
    command.env("BEAMLINE_VALIDATION", "1");
    command.env("XDG_CONFIG_HOME", env!("CARGO_TARGET_TMPDIR"));
    command
}

pub(crate) fn run(program: &Path, line: &str) -> Output {
    command(program, line).output().unwrap()
}

#[track_caller]
pub(crate) fn succeeds(output: Output) {
    let stdout = String::from_utf8_lossy(&output.stdout);
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{stdout}{stderr}");
}

#[track_caller]
pub(crate) fn fails(output: Output, code: i32, reason: &str) {
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(code) && stderr.contains(reason),
        "{output:?}"
    );
}
