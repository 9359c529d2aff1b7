//! From a file's bytes to its text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, Read};
use std::path::Path;

const MAX_MEGABYTES: u64 = 8;
const MAX_BYTES: u64 = MAX_MEGABYTES << 20;

/// The text of a file, and a note if its encoding had to be assumed.
pub fn read_text(path: &Path) -> io::Result<(String, Option<String>)> {
    let (text, note) = decode_verbatim(&read_bytes(path)?)?;
    Ok((text.replace("\r\n", "\n"), note))
}

/// The bytes of a file that is not too large to be a level.
pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path)?;
    file.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        let cause = format!("it is larger than {MAX_MEGABYTES} MB");
        return Err(io::Error::other(cause));
    }
    Ok(bytes)
}

/// Their text and note, with CRLF left as it is, for a file that will be written back.
pub fn decode_verbatim(bytes: &[u8]) -> io::Result<(String, Option<String>)> {
    decode(bytes).map_err(|cause| io::Error::new(io::ErrorKind::InvalidData, cause))
}

/// `text` in the Unicode encoding of `original`, with its mark if it has one; or else in UTF-8.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let (encoding, mark_length) = encoding_of(original);
    let mut bytes = original[..mark_length].to_vec();
    if encoding == UTF_16LE {
        bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    } else if encoding == UTF_16BE {
        bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        bytes.extend(text.bytes());
    }
    bytes
}

/// The Unicode encoding that a file seems to have, and the length of its byte order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    // TOML starts with ASCII, so a zero beside the first character gives away UTF-16 with no mark.
    let unmarked = match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => UTF_8,
    };
    Encoding::for_bom(bytes).unwrap_or((unmarked, 0))
}

fn decode(bytes: &[u8]) -> Result<(String, Option<String>), String> {
    let (encoding, mark_length) = encoding_of(bytes);
    let (mut text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    let mut note = None;
    if is_malformed {
        if encoding != UTF_8 || mark_length > 0 {
            let name = encoding.name();
            return Err(format!("it is not valid {name}; save it as UTF-8"));
        }
        let fault = format!("line {} is not UTF-8", first_line_not_utf_8(bytes));
        if !looks_western(bytes) {
            return Err(format!(
                "{fault}, and its code page cannot be told; save the file as UTF-8"
            ));
        }
        (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
        note = Some(format!(
            "{fault} and was read as Windows-1252; if it looks wrong, save as UTF-8"
        ));
    }
    if text.contains('\0') {
        return Err("it is not text in UTF-8, UTF-16 or Windows-1252".to_owned());
    }
    Ok((without_lone_returns(&text), note))
}

/// Counted from 1.
fn first_line_not_utf_8(bytes: &[u8]) -> usize {
    let mut lines = bytes.split(|byte| *byte == b'\n');
    let index = lines.position(|line| str::from_utf8(line).is_err());
    index.unwrap_or(0) + 1
}

/// Western text has its accents one or two at a time. Longer runs, or some UTF-8, mean something
/// else.
fn looks_western(bytes: &[u8]) -> bool {
    bytes.split(u8::is_ascii).all(|run| match run.len() {
        0 | 1 => true,
        2 => str::from_utf8(run).is_err(),
        _ => false,
    })
}

/// Turns each CR that is not part of a CRLF into LF, since TOML refuses it.
fn without_lone_returns(text: &str) -> String {
    let lines = text.split("\r\n").map(|line| line.replace('\r', "\n"));
    lines.collect::<Vec<_>>().join("\r\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "title = \"Café\"\n";

    #[test]
    fn every_common_way_of_saving_gives_the_same_text() {
        let wide = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        let marked = format!("\u{feff}{}", TEXT.replace('\n', "\r\n"));
        let saved = [
            marked.clone().into_bytes(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(TEXT, u16::to_le_bytes),
        ];
        for bytes in saved {
            let (text, note) = decode(&bytes).unwrap();
            assert_eq!(text.replace("\r\n", "\n"), TEXT);
            assert_eq!(note, None);
        }
    }

    #[test]
    fn windows_1252_is_read_with_a_note_and_other_bytes_are_refused() {
        let (text, note) = decode(b"title = \"Caf\xe9\"\n").unwrap();
        assert_eq!(text, TEXT);
        assert!(note.unwrap().starts_with("line 1 is not UTF-8"));
        let refusal = decode(b"a = 1\nb = '\xcf\xe0\xf0\xe0'").unwrap_err();
        assert!(refusal.starts_with("line 2 is not UTF-8"));
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0").is_err());
    }
}
