//! Products and powers of big integers, done in pieces between which the host can interrupt them.
//! These are the operations with which a few characters of source can ask for hours of work.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};
use julienne_runtime::{Outcome, Runtime};

/// Numbers of up to this many bits are multiplied in one go.
const PIECE: usize = 1 << 22;

pub(super) fn multiply(rt: &mut Runtime, a: IBig, b: IBig) -> Outcome<IBig> {
    let sign = a.sign() * b.sign();
    Ok(IBig::from_parts(sign, multiply_magnitudes(rt, &a.unsigned_abs(), &b.unsigned_abs())?))
}

/// Karatsuba's method, down to the size of a piece.
fn multiply_magnitudes(rt: &mut Runtime, a: &UBig, b: &UBig) -> Outcome<UBig> {
    let (long, short) = if a.bit_len() >= b.bit_len() { (a, b) } else { (b, a) };
    if long.bit_len().saturating_mul(short.bit_len()) <= PIECE * PIECE / 64 || long.bit_len() <= PIECE {
        return Ok(a * b);
    }
    rt.check_interruption()?;
    let half = long.bit_len() / 2;
    let (long_low, long_high) = long.clone().split_bits(half);
    if short.bit_len() <= half {
        return Ok((multiply_magnitudes(rt, &long_high, short)? << half) + multiply_magnitudes(rt, &long_low, short)?);
    }
    let (short_low, short_high) = short.clone().split_bits(half);
    let (low, high) =
        (multiply_magnitudes(rt, &long_low, &short_low)?, multiply_magnitudes(rt, &long_high, &short_high)?);
    let middle = multiply_magnitudes(rt, &(long_low + long_high), &(short_low + short_high))? - &low - &high;
    Ok((((high << half) + middle) << half) + low)
}

pub(super) fn power(rt: &mut Runtime, base: &IBig, exponent: usize) -> Outcome<IBig> {
    if exponent <= 1 || base.unsigned_abs().bit_len().saturating_mul(exponent) <= PIECE {
        return Ok(base.pow(exponent));
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let root = power(rt, &odd, exponent / 2)?;
    let square = multiply(rt, root.clone(), root)?;
    Ok(if exponent.is_multiple_of(2) { square } else { multiply(rt, square, odd)? } << (twos * exponent))
}

/// `base^exponent mod modulus`, for a modulus above one.
pub(super) fn power_modulo(rt: &mut Runtime, base: IBig, exponent: &UBig, modulus: UBig) -> Outcome<UBig> {
    let is_quick = modulus.bit_len().saturating_pow(2).saturating_mul(exponent.bit_len()) <= 1 << 39;
    let ring = ConstDivisor::new(modulus);
    let base = ring.reduce(base);
    if is_quick {
        return Ok(base.pow(exponent).residue());
    }
    let mut result = ring.reduce(1u8);
    for position in (0..exponent.bit_len()).rev() {
        rt.check_interruption()?;
        result = if exponent.bit(position) { result.sqr() * &base } else { result.sqr() };
    }
    Ok(result.residue())
}
