//! Any path as one line of text, and back.
//!
//! Nearly every path stands as it is. One that is not Unicode, or has a control character, is
//! [`MARK`] and then each of the system's own units in hexadecimal, with spaces between.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

/// No absolute path starts so.
const MARK: &str = "hex:";

pub(super) fn write(path: &Path) -> String {
    match path.to_str() {
        Some(text) if !text.contains(char::is_control) && !text.starts_with(MARK) => {
            text.to_owned()
        }
        _ => {
            let units = units_of(path.as_os_str()).map(|unit| format!(" {unit:x}"));
            MARK.to_owned() + &units.collect::<String>()
        }
    }
}

pub(super) fn read(line: &str) -> PathBuf {
    let encoded = line.strip_prefix(MARK).and_then(|units| {
        let unit = |digits| Unit::from_str_radix(digits, 16).ok();
        units.split_whitespace().map(unit).collect()
    });
    encoded.map_or(line.into(), from_units).into()
}

#[cfg(unix)]
type Unit = u8;

#[cfg(unix)]
fn units_of(name: &OsStr) -> impl Iterator<Item = Unit> {
    std::os::unix::ffi::OsStrExt::as_bytes(name).iter().copied()
}

#[cfg(unix)]
fn from_units(units: Vec<Unit>) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(units)
}

#[cfg(windows)]
type Unit = u16;

#[cfg(windows)]
fn units_of(name: &OsStr) -> impl Iterator<Item = Unit> {
    std::os::windows::ffi::OsStrExt::encode_wide(name)
}

#[cfg(windows)]
fn from_units(units: Vec<Unit>) -> OsString {
    std::os::windows::ffi::OsStringExt::from_wide(&units)
}
