//! Fills, searches and comparisons on runs of plain numbers, which go by their bits.
//! A run is given as an array, an offset from 0 and a count, both in elements.

use crate::bytes::primitive_bytes;
use crate::wide::widest;
use julienne_runtime::objects::Array;
use julienne_runtime::{Gc, Outcome, Runtime, Thrown, Value, builtins};

/// How many elements are tested together, without a branch.
const GROUP: usize = 32;

#[cold]
fn refuse(rt: &mut Runtime) -> Thrown {
    rt.argument_error("the run must lie inside an array of numbers of the value's type")
}

/// The bytes of a run whose elements have the type of `sample`.
fn run<'a>(array: Gc<Array>, offset: usize, count: usize, sample: Value) -> Option<&'a [u8]> {
    let size = primitive_bytes(&sample).filter(|_| array.element_type() == sample.ty().into())?.len();
    array.bytes().get(offset.checked_mul(size)?..)?.get(..count.checked_mul(size)?)
}

#[inline(always)]
fn position<const SIZE: usize>(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    let (items, wanted) = (bytes.as_chunks::<SIZE>().0, *wanted.first_chunk::<SIZE>()?);
    let holds_it = |group: &[[u8; SIZE]; GROUP]| group.iter().fold(false, |found, item| found | (*item == wanted));
    let skipped = GROUP * items.as_chunks().0.iter().take_while(|group| !holds_it(group)).count();
    items[skipped..].iter().position(|item| *item == wanted).map(|at| skipped + at)
}

#[inline(always)]
fn fill<const SIZE: usize>(bytes: &mut [u8], value: &[u8]) {
    value.first_chunk::<SIZE>().into_iter().for_each(|value| bytes.as_chunks_mut().0.fill(*value));
}

builtins! {
    pub static KERNELS;

    /// The position in the run, from 1, of the first element with the bits of `value`, or zero.
    Reads fn _find_element(rt, array: Gc<Array>, offset: usize, count: usize, value: Value) -> Outcome<usize> {
        let (bytes, wanted) = run(array, offset, count, value).zip(primitive_bytes(&value)).ok_or_else(|| refuse(rt))?;
        let found = match wanted.len() {
            1 => memchr::memchr(wanted[0], bytes),
            2 => widest(#[inline(always)] || position::<2>(bytes, wanted)),
            4 => widest(#[inline(always)] || position::<4>(bytes, wanted)),
            8 => widest(#[inline(always)] || position::<8>(bytes, wanted)),
            size => bytes.chunks_exact(size).position(|item| item == wanted),
        };
        Ok(found.map_or(0, |at| at + 1))
    }

    /// Whether two arrays of plain numbers hold the same bytes.
    Reads fn _same_elements(rt, left: Value, right: Value) -> Outcome<bool> {
        primitive_bytes(&left).zip(primitive_bytes(&right)).map(|(left, right)| left == right).ok_or_else(|| refuse(rt))
    }

    /// Sets every element of the run.
    Writes fn _fill_elements(rt, array: Gc<Array>, offset: usize, count: usize, value: Value) -> Outcome<()> {
        let length = run(array, offset, count, value).ok_or_else(|| refuse(rt))?.len();
        let Some(value) = primitive_bytes(&value).filter(|_| length > 0) else { return Ok(()) };
        // SAFETY: the run was checked, nothing else borrows it, and no script holds an array that was lent to be read.
        let bytes = unsafe { std::slice::from_raw_parts_mut(array.data.get().add(offset * value.len()), length) };
        match value.len() {
            _ if value.iter().all(|&byte| byte == value[0]) => bytes.fill(value[0]),
            2 => widest(#[inline(always)] || fill::<2>(bytes, value)),
            4 => widest(#[inline(always)] || fill::<4>(bytes, value)),
            8 => widest(#[inline(always)] || fill::<8>(bytes, value)),
            size => bytes.chunks_exact_mut(size).for_each(|item| item.copy_from_slice(value)),
        }
        Ok(())
    }
}
