//! Kernels that look through bytes: finding, comparing, counting, validating and hashing.
//! A position that is found counts from 0 at the start of the span, and is -1 if there is none.

use super::utf8;
use crate::bytes::Bytes;
use julienne_runtime::{Outcome, builtins};

/// Julia's seed, so that small tables with strings for keys iterate in the familiar order.
const HASH_SEED: u64 = 0x71e7_29fd_5641_9c81;

fn position(found: Option<usize>) -> i64 {
    found.map_or(-1, |at| at as i64)
}

builtins! {
    pub static KERNELS;

    /// Where `byte` first occurs.
    Reads fn _bytes_find_byte(rt, bytes: Bytes, offset: i64, count: i64, byte: u8) -> Outcome<i64> {
        Ok(position(memchr::memchr(byte, bytes.span(rt, offset, count)?)))
    }

    /// Where the second span first occurs in the first.
    Reads fn _bytes_find(rt, bytes: Bytes, offset: i64, count: i64, part: Bytes, part_offset: i64, part_count: i64)
        -> Outcome<i64> {
        Ok(position(memchr::memmem::find(bytes.span(rt, offset, count)?, part.span(rt, part_offset, part_count)?)))
    }

    /// -1, 0 or 1, as the first span comes before the second, equals it or comes after it.
    Reads fn _bytes_compare(rt, a: Bytes, a_offset: i64, a_count: i64, b: Bytes, b_offset: i64, b_count: i64)
        -> Outcome<i64> {
        Ok(a.span(rt, a_offset, a_count)?.cmp(b.span(rt, b_offset, b_count)?) as i64)
    }

    /// The number of characters.
    Reads fn _bytes_length(rt, bytes: Bytes, offset: i64, count: i64) -> Outcome<usize> {
        Ok(utf8::count_characters(bytes.span(rt, offset, count)?))
    }

    /// Whether every byte is below 128.
    Reads fn _bytes_are_ascii(rt, bytes: Bytes, offset: i64, count: i64) -> Outcome<bool> {
        Ok(bytes.span(rt, offset, count)?.is_ascii())
    }

    /// Whether the bytes are valid UTF-8.
    Reads fn _bytes_are_utf8(rt, bytes: Bytes, offset: i64, count: i64) -> Outcome<bool> {
        Ok(str::from_utf8(bytes.span(rt, offset, count)?).is_ok())
    }

    /// A hash of the bytes, mixed with `seed`.
    Reads fn _bytes_hash(rt, bytes: Bytes, offset: i64, count: i64, seed: u64) -> Outcome<u64> {
        let seed = seed.wrapping_add(HASH_SEED);
        Ok(mur3::murmurhash3_x64_128(bytes.span(rt, offset, count)?, seed as u32).1.wrapping_add(seed))
    }
}
