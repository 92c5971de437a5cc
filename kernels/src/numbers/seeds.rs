//! Turns a user's seed into the state of a random generator.
//! Hashing it makes the streams of neighbouring seeds unrelated.

use julienne_runtime::builtins;
use sha2::{Digest, Sha256};

builtins! {
    pub static KERNELS;

    /// The SHA-256 digest of `seed`, as four little-endian words.
    Pure fn _seed_words(_rt, seed: &[u8]) -> (u64, u64, u64, u64) {
        let digest = Sha256::digest(seed);
        let (words, _) = digest.as_chunks::<8>();
        let word = |index: usize| u64::from_le_bytes(words[index]);
        (word(0), word(1), word(2), word(3))
    }
}
