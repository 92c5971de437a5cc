//! Products and powers of big integers, done in pieces between which the host can interrupt them.
//! These are the operations with which a few characters of source can ask for hours of work.

use super::quotients::divide;
use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};
use julienne_runtime::{Outcome, Runtime};

/// Numbers of up to this many bits are multiplied in one go.
const PIECE: usize = 1 << 23;

/// Whether work that grows with the product of these two numbers of bits is over in some milliseconds.
pub(super) fn is_brief(first: usize, second: usize) -> bool {
    first.min(second) <= 512 || first.saturating_mul(second) <= 1 << 37
}

/// Karatsuba's method, down to the size of a piece.
pub(super) fn multiply(rt: &mut Runtime, a: &UBig, b: &UBig) -> Outcome<UBig> {
    rt.check_interruption()?;
    let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
    if long.bit_len() <= PIECE || is_brief(long.bit_len(), short.bit_len()) {
        return Ok(if a == b { a.sqr() } else { a * b });
    }
    let half = long.bit_len() / 2;
    let (long_low, long_high) = long.clone().split_bits(half);
    if short.bit_len() <= half {
        return Ok((multiply(rt, &long_high, short)? << half) + multiply(rt, &long_low, short)?);
    }
    let (short_low, short_high) = short.clone().split_bits(half);
    let (low, high) = (multiply(rt, &long_low, &short_low)?, multiply(rt, &long_high, &short_high)?);
    let middle = multiply(rt, &(long_low + long_high), &(short_low + short_high))? - &low - &high;
    Ok((((high << half) + middle) << half) + low)
}

pub(super) fn multiply_signed(rt: &mut Runtime, a: &IBig, b: &IBig) -> Outcome<IBig> {
    if a.bit_len().max(b.bit_len()) <= 1 << 16 {
        return Ok(a * b);
    }
    Ok(IBig::from_parts(a.sign() * b.sign(), multiply(rt, &a.unsigned_abs(), &b.unsigned_abs())?))
}

pub(super) fn power(rt: &mut Runtime, base: &UBig, exponent: usize) -> Outcome<UBig> {
    if exponent <= 1 || base.bit_len().saturating_mul(exponent) <= PIECE {
        return Ok(base.pow(exponent));
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let root = power(rt, &odd, exponent / 2)?;
    let square = multiply(rt, &root, &root)?;
    Ok(if exponent.is_multiple_of(2) { square } else { multiply(rt, &square, &odd)? } << (twos * exponent))
}

/// `base^exponent mod modulus`, for a base below the modulus.
pub(super) fn power_modulo(rt: &mut Runtime, base: UBig, exponent: &UBig, modulus: &UBig) -> Outcome<UBig> {
    if modulus.is_one() {
        return Ok(UBig::ZERO);
    }
    if modulus.bit_len().max(256).saturating_pow(2).saturating_mul(exponent.bit_len()) <= 1 << 38 {
        return Ok(ConstDivisor::new(modulus.clone()).reduce(base).pow(exponent).residue());
    }
    let mut product = |a: &UBig, b: &UBig| multiply(rt, a, b).and_then(|product| Ok(divide(rt, product, modulus)?.1));
    let mut result = UBig::ONE;
    for position in (0..exponent.bit_len()).rev() {
        result = product(&result, &result)?;
        if exponent.bit(position) {
            result = product(&result, &base)?;
        }
    }
    Ok(result)
}
