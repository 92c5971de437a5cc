//! Sums, inner products and extremes of dense arrays, in the widest vectors that the processor has.
//! The number of partial results is fixed, so that a sum is rounded in the same way on every processor.

use crate::wide::widest;
use julienne_runtime::objects::Array;
use julienne_runtime::{Gc, Outcome, Runtime, builtins};

const LANES: usize = 32;

type Word = [u8; 8];

/// The sum of `term` of each pair of floats.
#[inline(always)]
fn sum_of_terms(a: &[Word], b: &[Word], term: impl Fn(f64, f64) -> f64) -> f64 {
    let term = |x: &Word, y: &Word| term(f64::from_ne_bytes(*x), f64::from_ne_bytes(*y));
    let ((a_groups, a_rest), (b_groups, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [-0.0; LANES];
    for (xs, ys) in a_groups.iter().zip(b_groups) {
        for (sum, (x, y)) in sums.iter_mut().zip(xs.iter().zip(ys)) {
            *sum += term(x, y);
        }
    }
    let quarters: [f64; 8] = std::array::from_fn(|k| (sums[k] + sums[k + 8]) + (sums[k + 16] + sums[k + 24]));
    let halves: [f64; 4] = std::array::from_fn(|k| quarters[k] + quarters[k + 4]);
    let grouped = (halves[0] + halves[2]) + (halves[1] + halves[3]);
    grouped + a_rest.iter().zip(b_rest).fold(-0.0, |sum, (x, y)| sum + term(x, y))
}

/// The least and the greatest `key` of the words.
#[inline(always)]
fn bounds(words: &[Word], key: impl Fn(i64) -> i64) -> (i64, i64) {
    let keys = words.iter().map(|word| key(i64::from_ne_bytes(*word)));
    keys.fold((i64::MAX, i64::MIN), |(least, greatest), key| (least.min(key), greatest.max(key)))
}

/// Turns the bits of a float into an integer that sorts as the float does, and back.
#[inline(always)]
fn ordered(bits: i64) -> i64 {
    bits ^ ((bits >> 63) & i64::MAX)
}

fn words<'a>(rt: &mut Runtime, array: Gc<Array>, offset: usize, count: usize) -> Outcome<&'a [Word]> {
    let all: &'a [Word] = array.bytes().as_chunks::<8>().0;
    let wanted = all.get(offset..).and_then(|rest| rest.get(..count));
    wanted.ok_or_else(|| rt.argument_error("the elements to reduce must lie inside an array of plain words"))
}

builtins! {
    pub static KERNELS;

    /// The sum of the `count` floats after the first `offset`.
    Reads fn _sum_floats(rt, array: Gc<Array>, offset: usize, count: usize) -> Outcome<f64> {
        let a = words(rt, array, offset, count)?;
        Ok(widest(#[inline(always)] || sum_of_terms(a, a, |x, _| x)))
    }

    /// The sum of the products of the `count` floats after the first `offset` in each array.
    Reads fn _dot_floats(rt, left: Gc<Array>, right: Gc<Array>, offset: usize, count: usize) -> Outcome<f64> {
        let (a, b) = (words(rt, left, offset, count)?, words(rt, right, offset, count)?);
        Ok(widest(#[inline(always)] || sum_of_terms(a, b, |x, y| x * y)))
    }

    /// The wrapping sum of the `count` integers after the first `offset`.
    Reads fn _sum_integers(rt, array: Gc<Array>, offset: usize, count: usize) -> Outcome<i64> {
        let a = words(rt, array, offset, count)?;
        Ok(widest(#[inline(always)] || a.iter().fold(0i64, |sum, word| sum.wrapping_add(i64::from_ne_bytes(*word)))))
    }

    /// The largest or smallest of the `count` integers after the first `offset`.
    Reads fn _extreme_integer(rt, array: Gc<Array>, offset: usize, count: usize, largest: bool) -> Outcome<i64> {
        let a = words(rt, array, offset, count)?;
        let (least, greatest) = widest(#[inline(always)] || bounds(a, |key| key));
        Ok(if largest { greatest } else { least })
    }

    /// The same for floats. It is a NaN if any of them is.
    Reads fn _extreme_float(rt, array: Gc<Array>, offset: usize, count: usize, largest: bool) -> Outcome<f64> {
        let a = words(rt, array, offset, count)?;
        let (least, greatest) = widest(#[inline(always)] || bounds(a, ordered));
        let [least, greatest] = [least, greatest].map(|key| f64::from_bits(ordered(key) as u64));
        Ok(if greatest.is_nan() || (largest && !least.is_nan()) { greatest } else { least })
    }
}
