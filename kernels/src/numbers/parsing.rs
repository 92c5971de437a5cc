//! Floats read from decimal or hexadecimal text, correctly rounded.
//! Text whose value is too large or too small for the type is refused, as Julia refuses it.

use julienne_runtime::builtins;

/// The value of what follows `0x`, for a type with `precision` bits whose smallest step is `2^least_exponent`.
fn hexadecimal(text: &str, precision: i64, least_exponent: i64) -> Option<f64> {
    let (significand, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut bits = 0u128;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u128::from(digit.to_digit(16)?);
        if bits >> 100 == 0 {
            bits = bits << 4 | digit;
        } else {
            bits |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let excess = (i64::from(128 - bits.leading_zeros()) - precision).max(least_exponent - exponent).clamp(0, 120);
    if excess > 0 {
        bits = (bits + (1 << (excess - 1)) - 1 + (bits >> excess & 1)) >> excess;
    }
    let exponent = (exponent + excess).clamp(-2000, 2000) as i32;
    Some(bits as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2))
}

fn parse_float(text: &str, single: bool) -> Option<f64> {
    let text = text.trim_ascii();
    let body = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (magnitude, significand) = match body.strip_prefix("0x").or_else(|| body.strip_prefix("0X")) {
        Some(digits) if single => (f64::from(hexadecimal(digits, 24, -149)? as f32), digits.split(['p', 'P']).next()),
        Some(digits) => (hexadecimal(digits, 53, -1074)?, digits.split(['p', 'P']).next()),
        None if body.starts_with(['+', '-']) => return None,
        None => {
            let magnitude = if single { f64::from(body.parse::<f32>().ok()?) } else { body.parse().ok()? };
            (magnitude, body.split(['e', 'E']).next())
        }
    };
    let overflowed = magnitude.is_infinite() && !body.starts_with(['i', 'I']);
    let underflowed = magnitude == 0.0 && significand?.contains(|digit| digit != '0' && digit != '.');
    (!overflowed && !underflowed).then_some(if text.starts_with('-') { -magnitude } else { magnitude })
}

builtins! {
    pub static KERNELS;

    /// The float of 32 or 64 `bits` that `text` spells, widened to `Float64`, or `nothing`.
    Pure fn _parse_float(_rt, text: &[u8], bits: i64) -> Option<f64> {
        parse_float(std::str::from_utf8(text).ok()?, bits == 32)
    }
}

#[cfg(test)]
mod tests {
    use super::parse_float;

    #[test]
    fn reads_both_notations() {
        assert_eq!(parse_float(" -1.5e2 ", false), Some(-150.0));
        assert_eq!(parse_float("0x1.8p1", false), Some(3.0));
        assert_eq!(parse_float("0x1p-1074", false), Some(5e-324));
    }

    #[test]
    fn refuses_what_does_not_fit() {
        for text in ["1e999", "1e-999", "--1", "0x", "1f3", ""] {
            assert_eq!(parse_float(text, false), None, "{text}");
        }
    }
}
