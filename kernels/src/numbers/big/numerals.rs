//! Big integers to and from their digits, done in pieces between which the host can interrupt it.
//! A long numeral is split in two at a power of its radix, and each half in turn.

use super::products::{multiply, power};
use super::quotients::divide;
use dashu_base::BitTest;
use dashu_int::UBig;
use julienne_runtime::{Outcome, Runtime};

/// Numerals of up to this many digits are converted in one go.
const PIECE: usize = 1 << 17;

/// The radix to the power of `PIECE`, of twice that, and so on for as long as the exponent is below `digits`.
fn splitting_powers(rt: &mut Runtime, radix: u32, digits: usize) -> Outcome<Vec<UBig>> {
    let mut powers = Vec::new();
    while PIECE << powers.len() < digits {
        powers.push(match powers.last() {
            Some(last) => multiply(rt, last, last)?,
            None => power(rt, &UBig::from(radix), PIECE)?,
        });
    }
    Ok(powers)
}

pub(super) fn print(rt: &mut Runtime, number: UBig, radix: u32) -> Outcome<String> {
    let most_digits = (number.bit_len() as f64 / f64::from(radix).log2()) as usize + 2;
    let (powers, mut text) = (splitting_powers(rt, radix, most_digits)?, String::with_capacity(most_digits));
    append(rt, &mut text, number, radix, &powers)?;
    Ok(text)
}

/// The number is below the square of the last power. It is padded to that length, unless it starts the text.
fn append(rt: &mut Runtime, text: &mut String, number: UBig, radix: u32, powers: &[UBig]) -> Outcome<()> {
    let Some((power, smaller)) = powers.split_last() else {
        let digits = number.in_radix(radix).to_string();
        let padding = if text.is_empty() { 0 } else { PIECE - digits.len() };
        text.extend(std::iter::repeat_n('0', padding));
        text.push_str(&digits);
        return Ok(());
    };
    let (high, low) = divide(rt, number, power)?;
    if !high.is_zero() || !text.is_empty() {
        append(rt, text, high, radix, smaller)?;
    }
    append(rt, text, low, radix, smaller)
}

/// The digits must be valid.
pub(super) fn parse(rt: &mut Runtime, digits: &str, radix: u32) -> Outcome<UBig> {
    let powers = splitting_powers(rt, radix, digits.len())?;
    combine(rt, digits, radix, &powers)
}

fn combine(rt: &mut Runtime, digits: &str, radix: u32, powers: &[UBig]) -> Outcome<UBig> {
    let Some((power, smaller)) = powers.split_last().filter(|_| !digits.is_empty()) else {
        return Ok(UBig::from_str_radix(digits, radix).unwrap_or_default());
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(PIECE << smaller.len()));
    let high = combine(rt, high, radix, smaller)?;
    Ok(multiply(rt, &high, power)? + combine(rt, low, radix, smaller)?)
}
