//! Sorts vectors of machine numbers, where equal elements cannot be told apart and so stability is free.
//! One call does a bounded share of the work, since a kernel cannot be interrupted.

use julienne_runtime::objects::Array;
use julienne_runtime::{Gc, Outcome, builtins};
use std::ops::{BitXor, Not};

/// A span longer than this is split at its median instead of being sorted.
const LARGEST_SORT: usize = 1 << 22;

#[derive(Clone, Copy)]
enum Encoding {
    Unsigned,
    Signed,
    Float,
}

/// An unsigned integer that holds the bits of an element.
trait Word: Copy + Ord + BitXor<Output = Self> + Not<Output = Self> {
    const SIGN: Self;
}

impl Word for u32 {
    const SIGN: u32 = 1 << 31;
}

impl Word for u64 {
    const SIGN: u64 = 1 << 63;
}

/// Turns the words into keys that compare as the elements do, orders them, and turns them back.
fn arrange<W: Word>(words: &mut [W], encoding: Encoding, descending: bool) -> usize {
    let mut change = |step: fn(W) -> W| words.iter_mut().for_each(|word| *word = step(*word));
    match encoding {
        Encoding::Unsigned => {}
        Encoding::Signed => change(|word| word ^ W::SIGN),
        Encoding::Float => change(|word| if word >= W::SIGN { !word } else { word ^ W::SIGN }),
    }
    if descending {
        change(Not::not);
    }
    let split = if words.len() > LARGEST_SORT { words.len() / 2 } else { 0 };
    if split == 0 {
        words.sort_unstable();
    } else {
        words.select_nth_unstable(split);
    }
    let mut change = |step: fn(W) -> W| words.iter_mut().for_each(|word| *word = step(*word));
    if descending {
        change(Not::not);
    }
    match encoding {
        Encoding::Unsigned => {}
        Encoding::Signed => change(|key| key ^ W::SIGN),
        Encoding::Float => change(|key| if key >= W::SIGN { key ^ W::SIGN } else { !key }),
    }
    split
}

/// The elements as words, unless they have another size or are misaligned. The borrow must end within the kernel.
fn words<'a, W: Word>(vector: Gc<Array>) -> Option<&'a mut [W]> {
    let data = vector.data.get().cast::<W>();
    let fits = !vector.is_empty() && vector.bytes().len() == vector.len() * size_of::<W>() && data.is_aligned();
    // SAFETY: the array has this many elements of this size, they hold no references, and any bits are a word.
    fits.then(|| unsafe { std::slice::from_raw_parts_mut(data, vector.len()) })
}

builtins! {
    pub static KERNELS;

    /// Sorts `count` elements after the first `offset` and gives 0, or only moves the `n` that come first to the front
    /// and gives `n`. Gives -1, having done nothing, if there is a NaN or the vector is not one that it can sort.
    Writes fn _sort_numbers(rt, vector: Gc<Array>, offset: usize, count: usize, descending: bool) -> Outcome<i64> {
        let span = offset..offset + count;
        if span.end > vector.len() {
            return Err(rt.bounds_error(vector.into(), rt.int(span.end as i64)));
        }
        let types = &rt.types;
        let encoding = match vector.element_type().cast() {
            _ if vector.is_lent() => return Ok(-1),
            Some(ty) if [types.uint, types.uint32, types.char].contains(&ty) => Encoding::Unsigned,
            Some(ty) if [types.int, types.int32].contains(&ty) => Encoding::Signed,
            Some(ty) if [types.float64, types.float32].contains(&ty) => Encoding::Float,
            _ => return Ok(-1),
        };
        let is_float = matches!(encoding, Encoding::Float);
        let split = if let Some(all) = words::<u64>(vector) {
            let words = &mut all[span];
            (!is_float || !words.iter().any(|word| f64::from_bits(*word).is_nan())).then(|| arrange(words, encoding, descending))
        } else {
            let words = words::<u32>(vector).map(|all| &mut all[span]);
            let words = words.filter(|words| !is_float || !words.iter().any(|word| f32::from_bits(*word).is_nan()));
            words.map(|words| arrange(words, encoding, descending))
        };
        Ok(split.map_or(-1, |split| split as i64))
    }
}
