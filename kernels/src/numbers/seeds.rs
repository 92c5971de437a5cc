//! The random generator's seeds, which are hashed to make the streams of neighbouring ones unrelated,
//! and its filling of arrays from several streams at once.

use crate::wide::widest;
use julienne_runtime::objects::Array;
use julienne_runtime::{Gc, Outcome, builtins};
use sha2::{Digest, Sha256};

const STREAMS: usize = 8;

/// Steps each xoshiro256++ stream once for each group, and writes floats in `[0, 1)`.
#[inline(always)]
fn draw(groups: &mut [[[u8; 8]; STREAMS]], [mut a, mut b, mut c, mut d]: [[u64; STREAMS]; 4]) {
    for group in groups {
        for k in 0..STREAMS {
            let bits = a[k].wrapping_add(d[k]).rotate_left(23).wrapping_add(a[k]);
            let (mixed_c, mixed_d) = (c[k] ^ a[k], d[k] ^ b[k]);
            (a[k], b[k], c[k], d[k]) = (a[k] ^ mixed_d, b[k] ^ mixed_c, mixed_c ^ b[k] << 17, mixed_d.rotate_left(45));
            // Two exact halves convert in vectors on processors that cannot convert 64 bits.
            let float = |half: u64| f64::from_bits(half | 0x433 << 52) - f64::from_bits(0x433 << 52);
            group[k] = ((float(bits >> 12) + float(bits >> 11 & 1) * 0.5) * f64::EPSILON).to_ne_bytes();
        }
    }
}

builtins! {
    pub static KERNELS;

    /// The SHA-256 digest of `seed`, as four little-endian words.
    Pure fn _seed_words(_rt, seed: &[u8]) -> (u64, u64, u64, u64) {
        let digest = Sha256::digest(seed);
        let (words, _) = digest.as_chunks::<8>();
        let word = |index: usize| u64::from_le_bytes(words[index]);
        (word(0), word(1), word(2), word(3))
    }

    /// Fills each whole group of eight floats. `states` has the first word of each of eight streams, then the second words, and so on.
    Writes fn _fill_uniform(rt, floats: Gc<Array>, states: Gc<Array>) -> Outcome<()> {
        let words = states.bytes().as_chunks::<8>().0.first_chunk::<{ 4 * STREAMS }>();
        let words = words.filter(|_| floats.element_type() == rt.types.float64.into() && !floats.is_empty());
        let words = words.ok_or_else(|| rt.argument_error("expected an array of Float64 and 32 words of state"))?;
        let states = std::array::from_fn(|row| std::array::from_fn(|k| u64::from_ne_bytes(words[row * STREAMS + k])));
        // SAFETY: the array holds this many floats, and nothing else borrows them. They are seen as bytes, which need no alignment.
        let groups = unsafe { std::slice::from_raw_parts_mut(floats.data.get().cast(), floats.len() / STREAMS) };
        widest(#[inline(always)] || draw(groups, states));
        Ok(())
    }
}
