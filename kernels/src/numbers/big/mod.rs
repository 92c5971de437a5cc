//! Arithmetic on integers of any size. Short and linear operations work on the words in place, and `dashu` does the rest.
//! Its calls cannot be interrupted, so whatever may take long is cut into pieces of some milliseconds.

mod divisors;
mod numerals;
mod products;
mod quotients;
mod representation;
mod words;

use dashu_base::BitTest;
use dashu_int::UBig;
use julienne_runtime::{Outcome, Runtime, builtins};
use representation::{Big, Operand};

/// The most bits that a result may need. The arithmetic cannot survive a failed allocation.
const MOST_BITS: usize = 1 << 32;
/// A product with a factor of up to this many words is formed row by row.
const SHORT_FACTOR: usize = 16;

fn check_width(rt: &mut Runtime, bits: usize) -> Outcome<()> {
    if bits > MOST_BITS || !rt.heap.has_room_for(bits / 8) { Err(rt.out_of_memory()) } else { Ok(()) }
}

fn check_radix(rt: &mut Runtime, radix: usize) -> Outcome<u32> {
    if (2..=36).contains(&radix) { Ok(radix as u32) } else { Err(rt.argument_error("the base must be from 2 to 36")) }
}

fn sum(rt: &mut Runtime, a: &Operand, b: &Operand, b_is_negative: bool) -> Outcome<Big> {
    let (large, small, negative) = match words::compare(a.words(), b.words()).is_ge() {
        true => (a.words(), b.words(), a.negative),
        false => (b.words(), a.words(), b_is_negative),
    };
    if a.negative == b_is_negative {
        Big::with(rt, negative, large.len() + 1, |out| words::add(out, large, small))
    } else {
        Big::with(rt, negative, large.len(), |out| words::subtract(out, large, small))
    }
}

/// The quotient and the remainder of the magnitudes.
fn long_division(rt: &mut Runtime, a: &Operand, b: &Operand) -> Outcome<(UBig, UBig)> {
    if b.words().is_empty() { Err(rt.divide_error()) } else { quotients::divide(rt, a.magnitude(), &b.magnitude()) }
}

/// The magnitude over `2^places`, rounded down or up.
fn shift_down(rt: &mut Runtime, a: &Operand, places: usize, rounds_up: bool) -> Outcome<Big> {
    Big::with(rt, a.negative, a.words().len().saturating_sub(places / 64) + 1, |out| {
        words::shift_right(out, a.words(), places);
        if rounds_up {
            words::increment(out);
        }
    })
}

builtins! {
    pub static KERNELS;

    Pure fn _big_add(rt, a: Operand, b: Operand) -> Outcome<Big> { sum(rt, &a, &b, b.negative) }
    Pure fn _big_subtract(rt, a: Operand, b: Operand) -> Outcome<Big> { sum(rt, &a, &b, !b.negative) }
    Pure fn _big_and(rt, a: Operand, b: Operand) -> Outcome<Big> { Big::from_signed(rt, &(a.signed() & b.signed())) }
    Pure fn _big_or(rt, a: Operand, b: Operand) -> Outcome<Big> { Big::from_signed(rt, &(a.signed() | b.signed())) }
    Pure fn _big_xor(rt, a: Operand, b: Operand) -> Outcome<Big> { Big::from_signed(rt, &(a.signed() ^ b.signed())) }

    Pure fn _big_multiply(rt, a: Operand, b: Operand) -> Outcome<Big> {
        check_width(rt, a.width() + b.width())?;
        let negative = a.negative != b.negative;
        let (long, short) = if a.words().len() >= b.words().len() { (a.words(), b.words()) } else { (b.words(), a.words()) };
        if short.len() <= SHORT_FACTOR {
            return Big::with(rt, negative, long.len() + short.len(), |out| words::multiply(out, long, short));
        }
        let product = products::multiply(rt, &a.magnitude(), &b.magnitude())?;
        Big::from_words(rt, negative, product.as_words())
    }

    /// The quotient, rounded towards zero.
    Pure fn _big_divide(rt, a: Operand, b: Operand) -> Outcome<Big> {
        let negative = a.negative != b.negative;
        if let &[divisor] = b.words() {
            let fill = |out: &mut [u64]| _ = words::divide_by_word(a.words(), divisor, |index, word| out[index] = word);
            return Big::with(rt, negative, a.words().len(), fill);
        }
        let quotient = match quotients::from_leading_words(a.words(), b.words()) {
            Some(quotient) => quotient,
            None => long_division(rt, &a, &b)?.0,
        };
        Big::from_words(rt, negative, quotient.as_words())
    }

    /// The remainder, with the sign of `a`.
    Pure fn _big_remainder(rt, a: Operand, b: Operand) -> Outcome<Big> {
        if let &[divisor] = b.words() {
            return Big::from_words(rt, a.negative, &[words::divide_by_word(a.words(), divisor, |_, _| ())]);
        }
        let (_, remainder) = long_division(rt, &a, &b)?;
        Big::from_words(rt, a.negative, remainder.as_words())
    }

    Pure fn _big_divide_with_remainder(rt, a: Operand, b: Operand) -> Outcome<(Big, Big)> {
        let negative = a.negative != b.negative;
        if let &[divisor] = b.words() {
            let mut remainder = 0;
            let fill = |out: &mut [u64]| remainder = words::divide_by_word(a.words(), divisor, |index, word| out[index] = word);
            return Ok((Big::with(rt, negative, a.words().len(), fill)?, Big::from_words(rt, a.negative, &[remainder])?));
        }
        let (quotient, remainder) = long_division(rt, &a, &b)?;
        Ok((Big::from_words(rt, negative, quotient.as_words())?, Big::from_words(rt, a.negative, remainder.as_words())?))
    }

    /// `a * 2^places`, rounded down.
    Pure fn _big_shift(rt, a: Operand, places: i64) -> Outcome<Big> {
        let (distance, magnitude) = (places.unsigned_abs() as usize, a.words());
        if places < 0 || magnitude.is_empty() {
            let rounds_up = a.negative && words::find_bit(magnitude, 0, true).is_some_and(|lowest| lowest < distance);
            return shift_down(rt, &a, distance, rounds_up);
        }
        check_width(rt, a.width() + distance)?;
        Big::with(rt, a.negative, magnitude.len() + distance / 64 + 1, |out| words::shift_left(out, magnitude, distance))
    }

    /// The odd part of what is left of the magnitude without its last `places` bits, plus one if `rounds_up`.
    Pure fn _big_odd_part(rt, a: Operand, places: usize, rounds_up: bool) -> Outcome<Big> {
        let lowest = words::find_bit(a.words(), places, !rounds_up).unwrap_or(places);
        shift_down(rt, &a, lowest, rounds_up)
    }

    /// -1, 0 or 1.
    Pure fn _big_compare(_rt, a: Operand, b: Operand) -> i64 {
        let order = b.negative.cmp(&a.negative);
        let magnitudes = || words::compare(a.words(), b.words());
        order.then_with(|| if a.negative { magnitudes().reverse() } else { magnitudes() }) as i64
    }

    /// The number of bits in the magnitude.
    Pure fn _big_width(_rt, a: Operand) -> usize { a.width() }

    /// The number of one bits in the magnitude.
    Pure fn _big_count_ones(_rt, a: Operand) -> usize { a.words().iter().map(|word| word.count_ones() as usize).sum() }

    /// The position from 0 of the lowest one bit, or -1 for zero.
    Pure fn _big_trailing_zeros(_rt, a: Operand) -> i64 { words::find_bit(a.words(), 0, true).map_or(-1, |at| at as i64) }

    Pure fn _big_power(rt, base: Operand, exponent: usize) -> Outcome<Big> {
        check_width(rt, base.width().saturating_mul(exponent))?;
        let power = products::power(rt, &base.magnitude(), exponent)?;
        Big::from_words(rt, base.negative && exponent % 2 == 1, power.as_words())
    }

    /// `base^exponent mod modulus`, on the magnitudes of the last two.
    Pure fn _big_power_modulo(rt, base: Operand, exponent: Operand, modulus: Operand) -> Outcome<Big> {
        let ((_, residue), modulus, exponent) = (long_division(rt, &base, &modulus)?, modulus.magnitude(), exponent.magnitude());
        let power = products::power_modulo(rt, residue, &exponent, &modulus)?;
        let power = if base.negative && exponent.bit(0) && !power.is_zero() { modulus - power } else { power };
        Big::from_words(rt, false, power.as_words())
    }

    /// The square root of the magnitude, rounded down.
    Pure fn _big_square_root(rt, a: Operand) -> Outcome<Big> {
        let root = quotients::square_root(rt, &a.magnitude())?;
        Big::from_words(rt, false, root.as_words())
    }

    Pure fn _big_gcd(rt, a: Operand, b: Operand) -> Outcome<Big> {
        let divisor = divisors::gcd(rt, a.magnitude(), b.magnitude())?;
        Big::from_words(rt, false, divisor.as_words())
    }

    /// `(d, u, v)` for which `u*a + v*b == d`, the greatest common divisor.
    Pure fn _big_extended_gcd(rt, a: Operand, b: Operand) -> Outcome<(Big, Big, Big)> {
        let (divisor, u, v) = divisors::extended_gcd(rt, a.magnitude(), b.magnitude())?;
        let (u, v) = (if a.negative { -u } else { u }, if b.negative { -v } else { v });
        Ok((Big::from_words(rt, false, divisor.as_words())?, Big::from_signed(rt, &u)?, Big::from_signed(rt, &v)?))
    }

    /// The digits of the magnitude.
    Pure fn _big_digits(rt, a: Operand, radix: usize) -> Outcome<String> {
        let radix = check_radix(rt, radix)?;
        if !rt.heap.has_room_for(a.width() / radix.ilog2() as usize) {
            return Err(rt.out_of_memory());
        }
        numerals::print(rt, a.magnitude(), radix)
    }

    /// The integer that has these digits, or `nothing`.
    Pure fn _big_from_digits(rt, digits: &str, radix: usize) -> Outcome<Option<Big>> {
        let radix = check_radix(rt, radix)?;
        check_width(rt, digits.len() * radix.ilog2() as usize)?;
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            return Ok(None);
        }
        let magnitude = numerals::parse(rt, digits, radix)?;
        Big::from_words(rt, false, magnitude.as_words()).map(Some)
    }
}
