//! The replay file: a signature, a format version, then the postcard encoding in a zlib stream.

use super::error::{FORMAT, ReplayError};
use super::recording::Replay;
use std::io::{self, Read};
use std::path::Path;

/// The line ending shows up a transfer that treated the file as text.
const SIGNATURE: &[u8] = b"beamline replay\n";
/// Bounds what a damaged or hostile file can make us allocate.
const MAX_BYTES: usize = 256 << 20;
/// zlib's default.
const COMPRESSION_LEVEL: u8 = 6;

impl Replay {
    /// The contents of a replay file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Ok(body) = postcard::to_stdvec(&self.contents) else {
            unreachable!("a replay is plain data of known length")
        };
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(&body, COMPRESSION_LEVEL);
        [SIGNATURE, &FORMAT.to_le_bytes(), &packed].concat()
    }

    /// Reads the contents of a replay file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReplayError> {
        let rest = bytes
            .strip_prefix(SIGNATURE)
            .ok_or(ReplayError::NotAReplay)?;
        let (format, packed) = rest
            .split_first_chunk()
            .ok_or(ReplayError::Damaged("it is cut short"))?;
        match u32::from_le_bytes(*format) {
            FORMAT => {}
            other => return Err(ReplayError::UnknownFormat(other)),
        }
        let body = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(packed, MAX_BYTES)
            .map_err(|_| ReplayError::Damaged("it is cut short or fails its checksum"))?;
        let contents = postcard::from_bytes(&body)
            .map_err(|_| ReplayError::Damaged("its contents are malformed"))?;
        Self::from_contents(contents)
    }

    /// Reads a replay file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, ReplayError> {
        Self::from_bytes(&read_bounded(path.as_ref())?)
    }

    /// Writes a replay file, atomically.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        crate::write_atomically(path, &self.to_bytes())
    }
}

fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path)?;
    file.take(MAX_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::replay::recording::recorded;

    #[test]
    fn no_cut_or_flipped_byte_is_misread() {
        let (replay, _) = recorded();
        let bytes = replay.to_bytes();
        for at in 0..bytes.len() {
            assert!(Replay::from_bytes(&bytes[..at]).is_err(), "cut at {at}");
            let mut changed = bytes.clone();
            changed[at] ^= 0x10;
            // The padding bits of the last block carry nothing.
            if let Ok(read) = Replay::from_bytes(&changed) {
                assert_eq!(read, replay, "flipped at {at}");
            }
        }
    }

    #[test]
    fn a_newer_format_is_refused_by_number() {
        let (replay, _) = recorded();
        let mut bytes = replay.to_bytes();
        bytes[SIGNATURE.len()] = 7;
        let error = Replay::from_bytes(&bytes).unwrap_err();
        assert!(error.to_string().contains("format 7"));
    }

    #[test]
    fn impossible_contents_are_refused() {
        let spoilers: [fn(&mut Replay); 3] = [
            |replay| replay.contents.changes[0].player = 200,
            |replay| replay.contents.ticks = u64::MAX,
            |replay| replay.contents.checks.reverse(),
        ];
        for spoil in spoilers {
            let (mut replay, _) = recorded();
            spoil(&mut replay);
            assert!(matches!(
                Replay::from_bytes(&replay.to_bytes()),
                Err(ReplayError::Damaged(_))
            ));
        }
    }
}
