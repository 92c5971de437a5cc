//! Arithmetic on integers of any size. The library holds one as an `Int` if it fits, and otherwise as a `String`
//! of its bytes in two's complement, lowest first; so equal integers are always `===`.

use super::long_products;
use dashu_base::{BitTest, DivRem, ExtendedGcd, Gcd, Sign, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use julienne_runtime::builtins::{FromValue, IntoValue};
use julienne_runtime::{Outcome, Runtime, Value, builtins};

/// The most bits that a result may need. The arithmetic cannot survive a failed allocation.
const MOST_BITS: usize = 1 << 32;
/// The widest operand that a sandbox allows to an operation that takes more than linear time and cannot be interrupted.
const MOST_SANDBOXED_BITS: usize = 1 << 20;

pub struct Big(IBig);

fn representation(rt: &mut Runtime) -> Value {
    rt.union(&[rt.types.int.into(), rt.types.string.into()])
}

/// The words of a positive integer can be copied in bulk, which the general conversion does not do.
fn from_bytes(bytes: &[u8]) -> IBig {
    let (chunks, rest) = bytes.as_chunks::<8>();
    if !rest.is_empty() || chunks.last() != Some(&[0; 8]) {
        return IBig::from_le_bytes(bytes);
    }
    let words: Vec<u64> = chunks.iter().map(|&chunk| u64::from_le_bytes(chunk)).collect();
    IBig::from(UBig::from_words(&words))
}

impl FromValue for Big {
    fn from_value(_: &Runtime, value: Value) -> Option<Self> {
        value.as_int().map(IBig::from).or_else(|| value.as_bytes().map(from_bytes)).map(Big)
    }

    fn expected(rt: &mut Runtime) -> Value {
        representation(rt)
    }
}

impl IntoValue for Big {
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        if let Ok(small) = i64::try_from(&self.0) {
            return Ok(rt.int(small));
        }
        let (sign, words) = self.0.as_sign_words();
        // The words below the lowest one bit are their own negation, that word is negated, and the rest are inverted.
        let negative = sign == Sign::Negative;
        let lowest = words.iter().position(|&word| word != 0).unwrap_or(0);
        let mask = if negative { u64::MAX } else { 0 };
        let fill = |bytes: &mut [u8]| {
            let (chunks, _) = bytes.as_chunks_mut::<8>();
            chunks[..lowest].fill([0; 8]);
            for (chunk, word) in chunks[lowest..].iter_mut().zip(&words[lowest..]) {
                *chunk = (word ^ mask).to_le_bytes();
            }
            chunks[lowest] = (words[lowest] ^ mask).wrapping_sub(mask).to_le_bytes();
            chunks[words.len()] = mask.to_le_bytes();
        };
        Ok(rt.string_with(8 * (words.len() + 1), fill)?.into())
    }

    fn julia_type(rt: &mut Runtime) -> Value {
        representation(rt)
    }
}

impl Big {
    fn magnitude(self) -> UBig {
        self.0.unsigned_abs()
    }

    fn width(&self) -> usize {
        let (_, words) = self.0.as_sign_words();
        words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
    }

    fn divisor(self, rt: &mut Runtime) -> Outcome<IBig> {
        check_effort(rt, self.width())?;
        if self.0.is_zero() { Err(rt.divide_error()) } else { Ok(self.0) }
    }
}

fn check_width(rt: &mut Runtime, bits: usize) -> Outcome<()> {
    if bits > MOST_BITS || !rt.heap.has_room_for(bits / 8) { Err(rt.out_of_memory()) } else { Ok(()) }
}

fn check_effort(rt: &mut Runtime, bits: usize) -> Outcome<()> {
    if rt.sandboxed && bits > MOST_SANDBOXED_BITS {
        return Err(rt.denied("this operation on an integer of more than 2^20 bits"));
    }
    Ok(())
}

fn check_radix(rt: &mut Runtime, radix: usize) -> Outcome<u32> {
    if (2..=36).contains(&radix) { Ok(radix as u32) } else { Err(rt.argument_error("the base must be from 2 to 36")) }
}

builtins! {
    pub static KERNELS;

    Pure fn _big_add(_rt, a: Big, b: Big) -> Big { Big(a.0 + b.0) }
    Pure fn _big_subtract(_rt, a: Big, b: Big) -> Big { Big(a.0 - b.0) }
    Pure fn _big_and(_rt, a: Big, b: Big) -> Big { Big(a.0 & b.0) }
    Pure fn _big_or(_rt, a: Big, b: Big) -> Big { Big(a.0 | b.0) }
    Pure fn _big_xor(_rt, a: Big, b: Big) -> Big { Big(a.0 ^ b.0) }

    Pure fn _big_multiply(rt, a: Big, b: Big) -> Outcome<Big> {
        check_width(rt, a.width() + b.width())?;
        long_products::multiply(rt, a.0, b.0).map(Big)
    }

    /// The quotient, rounded towards zero.
    Pure fn _big_divide(rt, a: Big, b: Big) -> Outcome<Big> { Ok(Big(a.0 / b.divisor(rt)?)) }

    /// The remainder, with the sign of `a`.
    Pure fn _big_remainder(rt, a: Big, b: Big) -> Outcome<Big> { Ok(Big(a.0 % b.divisor(rt)?)) }

    Pure fn _big_divide_with_remainder(rt, a: Big, b: Big) -> Outcome<(Big, Big)> {
        let (quotient, remainder) = a.0.div_rem(b.divisor(rt)?);
        Ok((Big(quotient), Big(remainder)))
    }

    /// `a * 2^places`, rounded down.
    Pure fn _big_shift(rt, a: Big, places: i64) -> Outcome<Big> {
        let distance = places.unsigned_abs() as usize;
        if places < 0 || a.0.is_zero() {
            let distance = distance.min(a.width() + 1);
            return Ok(Big(a.0 >> distance));
        }
        check_width(rt, a.width() + distance)?;
        Ok(Big(a.0 << distance))
    }

    /// -1, 0 or 1.
    Pure fn _big_compare(_rt, a: Big, b: Big) -> i64 { a.0.cmp(&b.0) as i64 }

    /// The number of bits in the magnitude.
    Pure fn _big_width(_rt, a: Big) -> usize { a.width() }

    /// The number of one bits in the magnitude.
    Pure fn _big_count_ones(_rt, a: Big) -> usize { a.magnitude().count_ones() }

    /// The position from 0 of the lowest one bit, or -1 for zero.
    Pure fn _big_trailing_zeros(_rt, a: Big) -> i64 { a.0.trailing_zeros().map_or(-1, |count| count as i64) }

    Pure fn _big_power(rt, base: Big, exponent: usize) -> Outcome<Big> {
        check_width(rt, base.width().saturating_mul(exponent))?;
        long_products::power(rt, &base.0, exponent).map(Big)
    }

    /// `base^exponent mod modulus`, on the magnitudes of the last two.
    Pure fn _big_power_modulo(rt, base: Big, exponent: Big, modulus: Big) -> Outcome<Big> {
        let modulus = modulus.divisor(rt)?.unsigned_abs();
        if modulus.bit_len() == 1 {
            return Ok(Big(IBig::ZERO));
        }
        Ok(Big(long_products::power_modulo(rt, base.0, &exponent.magnitude(), modulus)?.into()))
    }

    /// The square root of the magnitude, rounded down.
    Pure fn _big_square_root(rt, a: Big) -> Outcome<Big> {
        check_effort(rt, a.width())?;
        Ok(Big(a.magnitude().sqrt().into()))
    }

    Pure fn _big_gcd(rt, a: Big, b: Big) -> Outcome<Big> {
        check_effort(rt, a.width().min(b.width()))?;
        Ok(if a.0.is_zero() && b.0.is_zero() { a } else { Big(a.0.gcd(b.0).into()) })
    }

    /// `(d, u, v)` for which `u*a + v*b == d`, the greatest common divisor.
    Pure fn _big_extended_gcd(rt, a: Big, b: Big) -> Outcome<(Big, Big, Big)> {
        check_effort(rt, a.width().max(b.width()))?;
        if a.0.is_zero() && b.0.is_zero() {
            return Ok((a, Big(IBig::ONE), b));
        }
        let (divisor, u, v) = a.0.gcd_ext(b.0);
        Ok((Big(divisor.into()), Big(u), Big(v)))
    }

    /// The digits of the magnitude.
    Pure fn _big_digits(rt, a: Big, radix: usize) -> Outcome<String> {
        check_effort(rt, a.width())?;
        Ok(a.magnitude().in_radix(check_radix(rt, radix)?).to_string())
    }

    /// The integer that has these digits, or `nothing`.
    Pure fn _big_from_digits(rt, digits: &str, radix: usize) -> Outcome<Option<Big>> {
        check_effort(rt, digits.len() * 3)?;
        Ok(UBig::from_str_radix(digits, check_radix(rt, radix)?).ok().map(|magnitude| Big(magnitude.into())))
    }
}
