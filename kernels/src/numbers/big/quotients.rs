//! Quotients and square roots of big integers, done in pieces between which the host can interrupt them.
//! Both find the leading half of their answer from the leading half of the operands, and then correct it.

use super::products::{is_brief, multiply};
use dashu_base::{BitTest, DivRem, SquareRoot};
use dashu_int::UBig;
use julienne_runtime::{Outcome, Runtime};

/// Numbers of up to this many bits are divided, or have their root taken, in one go.
const PIECE: usize = 1 << 21;
/// A divisor keeps this many bits more than the quotient has, so that an estimate is seldom too large.
const GUARD_BITS: usize = 64;

/// A short quotient of long numbers, if their leading words settle it.
pub(super) fn from_leading_words(a: &[u64], b: &[u64]) -> Option<UBig> {
    let length = a.len().checked_sub(b.len()).filter(|&length| length <= 8)?;
    let dropped = b.len().checked_sub(length + 3).filter(|&dropped| dropped > 0)?;
    let (quotient, remainder) = UBig::from_words(&a[dropped..]).div_rem(UBig::from_words(&b[dropped..]));
    // What was dropped from the divisor takes less than `quotient` from this remainder.
    (remainder >= quotient).then_some(quotient)
}

/// The quotient and the remainder, for a divisor that is not zero.
pub(super) fn divide(rt: &mut Runtime, a: UBig, b: &UBig) -> Outcome<(UBig, UBig)> {
    rt.check_interruption()?;
    let quotient_bits = a.bit_len().saturating_sub(b.bit_len());
    if a.bit_len() <= PIECE || is_brief(quotient_bits, b.bit_len()) {
        return Ok(a.div_rem(b));
    }
    let dropped = b.bit_len().saturating_sub(quotient_bits + GUARD_BITS);
    if dropped == 0 {
        let half = quotient_bits / 2;
        let (low, high) = a.split_bits(half);
        let (high_quotient, carried) = divide(rt, high, b)?;
        let (low_quotient, remainder) = divide(rt, (carried << half) | low, b)?;
        return Ok(((high_quotient << half) + low_quotient, remainder));
    }
    let ((a_low, a_high), (b_low, b_high)) = (a.split_bits(dropped), b.clone().split_bits(dropped));
    let (mut quotient, carried) = divide(rt, a_high, &b_high)?;
    let (mut remainder, owed) = ((carried << dropped) | a_low, multiply(rt, &quotient, &b_low)?);
    while remainder < owed {
        quotient -= 1_u8;
        remainder += b;
    }
    Ok((quotient, remainder - owed))
}

/// Rounded down.
pub(super) fn square_root(rt: &mut Runtime, a: &UBig) -> Outcome<UBig> {
    if a.bit_len() <= PIECE {
        return Ok(a.sqrt());
    }
    let dropped = a.bit_len() / 4 - GUARD_BITS;
    let estimate = square_root(rt, &(a >> (2 * dropped)))? << dropped;
    // A step of Newton's method never ends below the root, and from so near it ends at most one above.
    let root = (divide(rt, a.clone(), &estimate)?.0 + estimate) >> 1;
    Ok(if multiply(rt, &root, &root)? > *a { root - 1_u8 } else { root })
}
