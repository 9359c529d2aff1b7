//! From a file's bytes to its text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, Read};
use std::path::Path;

const MAX_BYTES: u64 = 8 << 20;

/// The text of a file, and a note if its encoding had to be assumed.
pub fn read_text(path: &Path) -> io::Result<(String, Option<String>)> {
    decode_verbatim(&read_bytes(path)?).map(|(text, note)| (text.replace("\r\n", "\n"), note))
}

/// The bytes of a file that is not too large to be a level.
pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?
        .take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(io::Error::other(format!(
            "it is larger than {} MB",
            MAX_BYTES >> 20
        )));
    }
    Ok(bytes)
}

/// Their text and note, with CRLF left as it is, for a file that will be written back.
pub fn decode_verbatim(bytes: &[u8]) -> io::Result<(String, Option<String>)> {
    decode(bytes).map_err(|cause| io::Error::new(io::ErrorKind::InvalidData, cause))
}

/// `text` in the Unicode encoding of `original`, with its mark if it has one; or else in UTF-8.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let (encoding, mark) = encoding_of(original);
    let mut bytes = original[..mark].to_vec();
    if encoding == UTF_8 {
        bytes.extend(text.bytes());
    } else {
        bytes.extend(text.encode_utf16().flat_map(if encoding == UTF_16LE {
            u16::to_le_bytes
        } else {
            u16::to_be_bytes
        }));
    }
    bytes
}

/// With the length of its mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    // TOML starts with ASCII, so a zero beside the first character gives away UTF-16 with no mark.
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

fn decode(bytes: &[u8]) -> Result<(String, Option<String>), String> {
    let (encoding, mark) = encoding_of(bytes);
    let (text, note) = match encoding.decode_without_bom_handling(&bytes[mark..]) {
        (text, false) => (text, None),
        _ if encoding == UTF_8 && mark == 0 => {
            let line = bytes
                .split(|byte| *byte == b'\n')
                .position(|line| str::from_utf8(line).is_err())
                .unwrap_or(0)
                + 1;
            // Western text has its accents one or two at a time. Longer runs, or some UTF-8, mean
            // something else.
            let has_run = bytes
                .split(u8::is_ascii)
                .any(|run| run.len() > 2 || (run.len() == 2 && str::from_utf8(run).is_ok()));
            if has_run {
                return Err(format!(
                    "line {line} is not UTF-8, and its code page cannot be told; save the file as UTF-8"
                ));
            }
            let note = format!(
                "line {line} is not UTF-8 and was read as Windows-1252; if it looks wrong, save as UTF-8"
            );
            (
                WINDOWS_1252.decode_without_bom_handling(bytes).0,
                Some(note),
            )
        }
        _ => {
            return Err(format!(
                "it is not valid {}; save it as UTF-8",
                encoding.name()
            ));
        }
    };
    if text.contains('\0') {
        return Err("it is not text in UTF-8, UTF-16 or Windows-1252".to_owned());
    }
    Ok((
        text.split("\r\n")
            .map(|line| line.replace('\r', "\n"))
            .collect::<Vec<_>>()
            .join("\r\n"),
        note,
    ))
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
            assert_eq!(
                decode(&bytes).map(|(text, note)| (text.replace("\r\n", "\n"), note)),
                Ok((TEXT.to_owned(), None))
            );
        }
    }

    #[test]
    fn windows_1252_is_read_with_a_note_and_other_bytes_are_refused() {
        let (text, note) = decode(b"title = \"Caf\xe9\"\n").unwrap();
        assert!(text == TEXT && note.unwrap().starts_with("line 1 is not UTF-8"));
        assert!(
            decode(b"a = 1\nb = '\xcf\xe0\xf0\xe0'")
                .unwrap_err()
                .starts_with("line 2 is not UTF-8")
        );
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0").is_err());
    }
}
