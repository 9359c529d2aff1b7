//! The replay file: a signature, a format version, then the postcard encoding in a zlib stream.

use super::error::{FORMAT, ReplayError};
use super::recording::{CHECK_INTERVAL, Replay};
use crate::MAX_PLAYERS;
use std::io::{self, Read};
use std::path::Path;

/// The line ending shows up a transfer that treated the file as text.
const SIGNATURE: &[u8] = b"beamline replay\n";
/// Bounds what a damaged or hostile file can make us allocate.
const MAX_BYTES: usize = 256 << 20;

impl Replay {
    /// The contents of a replay file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Self {
            game,
            rules_version,
            tick_rate,
            seed,
            attachments,
            ticks,
            changes,
            pointers,
            checks,
            ..
        } = self;
        let contents = (
            game,
            rules_version,
            tick_rate,
            seed,
            attachments,
            ticks,
            changes,
            pointers,
            checks,
        );
        let Ok(body) = postcard::to_stdvec(&contents) else {
            unreachable!("a replay is plain data of known length")
        };
        [
            SIGNATURE,
            &FORMAT.to_le_bytes(),
            &miniz_oxide::deflate::compress_to_vec_zlib(&body, 6),
        ]
        .concat()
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
        let (game, rules_version, tick_rate, seed, attachments, ticks, changes, pointers, checks) =
            postcard::from_bytes(&body)
                .map_err(|_| ReplayError::Damaged("its contents are malformed"))?;
        let latest = Default::default();
        let mut replay = Self {
            game,
            rules_version,
            tick_rate,
            seed,
            attachments,
            ticks,
            changes,
            pointers,
            checks,
            latest,
        };
        if !replay.is_consistent() {
            return Err(ReplayError::Damaged(
                "its inputs and hashes do not fit its length",
            ));
        }
        for change in &replay.changes {
            replay.latest.players[usize::from(change.player)] = change.actions;
        }
        replay.latest.pointer = replay.pointers.last().and_then(|moved| moved.1);
        Ok(replay)
    }

    /// Reads a replay file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, ReplayError> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?
            .take(MAX_BYTES as u64)
            .read_to_end(&mut bytes)?;
        Self::from_bytes(&bytes)
    }

    /// Writes a replay file, atomically.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        crate::write_atomically(path, &self.to_bytes())
    }

    /// Fails unless it was recorded in this game, under these rules.
    pub fn check_game(&self, game: &str, rules_version: u32) -> Result<(), ReplayError> {
        if self.game != game {
            Err(ReplayError::OtherGame(self.game.clone()))
        } else if self.rules_version != rules_version {
            Err(ReplayError::OtherRules {
                recorded: self.rules_version,
                present: rules_version,
            })
        } else {
            Ok(())
        }
    }

    fn is_consistent(&self) -> bool {
        // Requiring the regular hashes also stops a tiny file from claiming to last for years.
        self.checks.len() as u64 >= self.ticks / CHECK_INTERVAL
            && self.checks.is_sorted_by(|a, b| a.0 < b.0)
            && self.pointers.is_sorted_by(|a, b| a.0 < b.0)
            && self.changes.is_sorted_by_key(|change| change.tick)
            && self
                .changes
                .iter()
                .all(|change| usize::from(change.player) < MAX_PLAYERS && change.tick < self.ticks)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::replay::recording::recorded;

    #[test]
    fn no_cut_or_flipped_byte_is_misread() {
        let replay = recorded().0;
        let bytes = replay.to_bytes();
        for at in 0..bytes.len() {
            assert!(Replay::from_bytes(&bytes[..at]).is_err(), "cut at {at}");
            let mut changed = bytes.clone();
            changed[at] ^= 0x10;
            // The padding bits of the last block carry nothing.
            assert!(
                Replay::from_bytes(&changed)
                    .ok()
                    .is_none_or(|read| read == replay),
                "flipped at {at}"
            );
        }
    }

    #[test]
    fn a_newer_format_is_refused_by_number() {
        let mut bytes = recorded().0.to_bytes();
        bytes[SIGNATURE.len()] = 7;
        assert!(
            Replay::from_bytes(&bytes)
                .unwrap_err()
                .to_string()
                .contains("format 7")
        );
    }

    #[test]
    fn impossible_contents_are_refused() {
        let spoilers: [fn(&mut Replay); 3] = [
            |replay| replay.changes[0].player = 200,
            |replay| replay.ticks = u64::MAX,
            |replay| replay.checks.reverse(),
        ];
        for spoil in spoilers {
            let mut replay = recorded().0;
            spoil(&mut replay);
            assert!(matches!(
                Replay::from_bytes(&replay.to_bytes()),
                Err(ReplayError::Damaged(_))
            ));
        }
    }
}
