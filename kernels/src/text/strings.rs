//! Kernels that make strings, and that copy bytes into a vector.
//! A string that is too large gives `OutOfMemoryError`.

use super::Character;
use crate::bytes::{ByteVector, Bytes, primitive_bytes, store_numbers};
use julienne_runtime::objects::{Array, JuliaString};
use julienne_runtime::{Gc, Outcome, Runtime, Value, builtins};

pub fn new_string(rt: &mut Runtime, bytes: &[u8]) -> Outcome<Gc<JuliaString>> {
    rt.string_with(bytes.len(), |target| target.copy_from_slice(bytes))
}

/// Fills `target`, whose length is a multiple of that of `part`, with copies of it.
fn fill_with_copies(target: &mut [u8], part: &[u8]) {
    let mut filled = part.len().min(target.len());
    target[..filled].copy_from_slice(&part[..filled]);
    while filled < target.len() {
        let count = filled.min(target.len() - filled);
        target.copy_within(..count, filled);
        filled += count;
    }
}

builtins! {
    pub static KERNELS;

    /// A string with a copy of the bytes.
    Reads fn _bytes_string(rt, bytes: Bytes, offset: i64, count: i64) -> Outcome<Gc<JuliaString>> {
        let span = bytes.span(rt, offset, count)?;
        new_string(rt, span)
    }

    /// Copies `count` bytes between spans that may overlap.
    Writes fn _bytes_copy(rt, target: ByteVector, at: i64, source: Bytes, from: i64, count: i64) -> Outcome<()> {
        target.copy(rt, at, source, from, count)
    }

    /// A string of the bytes of a primitive value, or of the elements of an array of them.
    Reads fn _bits_string(rt, value: Value) -> Outcome<Gc<JuliaString>> {
        let bytes = primitive_bytes(&value).ok_or_else(|| rt.argument_error("expected primitive values"))?;
        new_string(rt, bytes)
    }

    /// Sets all the bytes of an array of numbers.
    Writes fn _bits_store(rt, target: Gc<Array>, source: Bytes) -> Outcome<()> {
        store_numbers(rt, target, source)
    }

    /// The string of one character.
    Pure fn _char_string(rt, character: Character) -> Outcome<Gc<JuliaString>> {
        new_string(rt, character.bytes())
    }

    /// `times` copies of a string.
    Reads fn _string_repeat(rt, part: &[u8], times: usize) -> Outcome<Gc<JuliaString>> {
        rt.string_with(part.len().saturating_mul(times), |target| fill_with_copies(target, part))
    }
}
