//! Arithmetic on magnitudes as slices of words, lowest first, for the operations that take about one pass.
//! Each writes straight into its result, which must be zero at first and exactly as long as its comment says.

use std::cmp::Ordering;

/// Neither may end with a zero word.
pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

pub(super) fn width(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

/// The position of the first bit from `start` on that has the given value. There are zeros beyond the end.
pub(super) fn find_bit(a: &[u64], start: usize, value: bool) -> Option<usize> {
    let flip = if value { 0 } else { u64::MAX };
    (start / 64..=a.len().max(start / 64)).find_map(|index| {
        let skipped = if index == start / 64 { start % 64 } else { 0 };
        let word = (a.get(index).unwrap_or(&0) ^ flip) >> skipped << skipped;
        (word != 0).then(|| 64 * index + word.trailing_zeros() as usize)
    })
}

/// Applies an operation with a carry to each pair of words. Groups of eight let the carry stay in the processor's flag.
#[inline(always)]
fn carry_through(out: &mut [u64], long: &[u64], short: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut carry = false;
    let (groups, rest) = short.as_chunks::<8>();
    for ((out, a), b) in out.as_chunks_mut::<8>().0.iter_mut().zip(long.as_chunks::<8>().0).zip(groups) {
        for index in 0..8 {
            (out[index], carry) = step(a[index], b[index], carry);
        }
    }
    let done = 8 * groups.len();
    for (index, (out, &a)) in out[done..].iter_mut().zip(&long[done..]).enumerate() {
        (*out, carry) = step(a, rest.get(index).copied().unwrap_or(0), carry);
    }
    carry
}

/// The result is one word longer than `long`.
pub(super) fn add(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[long.len()] = carry_through(out, long, short, u64::carrying_add).into();
}

/// The result is as long as `large`.
pub(super) fn subtract(out: &mut [u64], large: &[u64], small: &[u64]) {
    carry_through(out, large, small, u64::borrowing_sub);
}

/// There must be room for the carry.
pub(super) fn increment(a: &mut [u64]) {
    for word in a {
        *word = word.wrapping_add(1);
        if *word != 0 {
            return;
        }
    }
}

/// The result is as long as both together.
pub(super) fn multiply(out: &mut [u64], long: &[u64], short: &[u64]) {
    for (place, &factor) in short.iter().enumerate() {
        let (row, mut carry) = (out[place..].iter_mut().zip(long), 0);
        if place == 0 {
            row.for_each(|(out, &word)| (*out, carry) = word.carrying_mul(factor, carry));
        } else {
            row.for_each(|(out, &word)| (*out, carry) = word.carrying_mul_add(factor, *out, carry));
        }
        out[place + long.len()] = carry;
    }
}

/// Gives the remainder, and each word of the quotient with its index. It multiplies by a reciprocal, after Möller and
/// Granlund, "Improved division by invariant integers".
#[inline(always)]
pub(super) fn divide_by_word(a: &[u64], divisor: u64, mut quotient: impl FnMut(usize, u64)) -> u64 {
    let shift = divisor.leading_zeros();
    let divisor = divisor << shift;
    let reciprocal = (((u128::from(!divisor) << 64) | u128::from(u64::MAX)) / u128::from(divisor)) as u64;
    let spill = |word: u64| word >> 1 >> (63 - shift);
    let mut remainder = a.last().map_or(0, |&top| spill(top));
    for index in (0..a.len()).rev() {
        let word = a[index] << shift | if index == 0 { 0 } else { spill(a[index - 1]) };
        let both = u128::from(remainder) << 64 | u128::from(word);
        let estimate = (u128::from(reciprocal) * u128::from(remainder)).wrapping_add(both);
        let mut digit = ((estimate >> 64) as u64).wrapping_add(1);
        remainder = word.wrapping_sub(digit.wrapping_mul(divisor));
        let too_large = if remainder > estimate as u64 { u64::MAX } else { 0 };
        (digit, remainder) = (digit.wrapping_add(too_large), remainder.wrapping_add(too_large & divisor));
        if remainder >= divisor {
            (digit, remainder) = (digit + 1, remainder - divisor);
        }
        quotient(index, digit);
    }
    remainder >> shift
}

/// The result is `places / 64 + 1` words longer.
pub(super) fn shift_left(out: &mut [u64], a: &[u64], places: usize) {
    let (out, bits) = (&mut out[places / 64..], places % 64);
    let (Some(first), Some(last)) = (a.first(), a.last()) else { return };
    (out[0], out[a.len()]) = (first << bits, last >> 1 >> (63 - bits));
    for ((out, low), high) in out[1..].iter_mut().zip(a).zip(&a[1..]) {
        *out = high << bits | low >> 1 >> (63 - bits);
    }
}

/// The result is at most `places / 64` words shorter.
pub(super) fn shift_right(out: &mut [u64], a: &[u64], places: usize) {
    let (a, bits) = (&a[a.len().min(places / 64)..], places % 64);
    let Some(last) = a.last() else { return };
    out[a.len() - 1] = last >> bits;
    for ((out, low), high) in out.iter_mut().zip(a).zip(&a[1..]) {
        *out = low >> bits | high << 1 << (63 - bits);
    }
}
