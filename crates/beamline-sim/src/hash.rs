//! A fingerprint of a simulation's state.

// Stored replays hold hashes of this crate's types, so what those serialise, private fields too,
// must never change.

use postcard::ser_flavors::Flavor;
use serde::Serialize;
use xxhash_rust::xxh64::Xxh64;

/// Hashes everything that `state` serialises, floats to the bit, without allocating.
///
/// The result is the same on every platform: XXH64 of the state's postcard encoding. A tuple of the
/// fields that matter will do. Or add serde and derive `Serialize`, so that no field is forgotten,
/// and mark what is only for show with `#[serde(skip)]`.
///
/// # Panics
/// If `state` refuses to serialise, or serialises a sequence of unknown length (as
/// `#[serde(flatten)]` does).
pub fn state_hash(state: &impl Serialize) -> u64 {
    match postcard::serialize_with_flavor(state, Hashing(Xxh64::new(0))) {
        Ok(hash) => hash,
        Err(error) => panic!(
            "{} cannot be hashed: {error}",
            std::any::type_name_of_val(state)
        ),
    }
}

struct Hashing(Xxh64);

impl Flavor for Hashing {
    type Output = u64;

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.try_extend(&[byte])
    }

    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.0.update(bytes);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<u64> {
        Ok(self.0.digest())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hash_is_xxh64_of_the_encoding() {
        assert_eq!(
            state_hash(&(300_u32, 1.0_f32)),
            xxhash_rust::xxh64::xxh64(&[0xac, 2, 0, 0, 0x80, 0x3f], 0)
        );
    }

    #[test]
    fn one_bit_or_one_boundary_changes_it() {
        assert_ne!(state_hash(&1.0_f32), state_hash(&1.0_f32.next_up()));
        assert_ne!(
            state_hash(&(vec![1], vec![2, 3])),
            state_hash(&(vec![1, 2], vec![3]))
        );
    }
}
