//! Machine numbers as decimal text. A float gets the fewest digits that read back as the same value,
//! laid out as Julia does: positional from `0.0001` to `999999.9`, and scientific elsewhere.

use julienne_runtime::objects::JuliaString;
use julienne_runtime::{Gc, Outcome, builtins};

use crate::text::strings::new_string;

const COMPACT_DIGITS: usize = 6;

/// No `Float64` has a digit other than zero this far after its point.
const MOST_PLACES: usize = 1100;

/// The number `0.d₁d₂… × 10^point`, whose first and last digits are not zero.
struct Decimal {
    buffer: [u8; 32],
    length: usize,
    point: i32,
}

impl Decimal {
    /// Reads the positional or scientific text of a positive number.
    fn read(text: &str) -> Decimal {
        let (significand, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let whole = significand.find('.').unwrap_or(significand.len());
        let mut decimal = Decimal { buffer: [0; 32], length: 0, point: whole as i32 + exponent.parse().unwrap_or(0) };
        for digit in significand.bytes().filter(u8::is_ascii_digit) {
            if digit == b'0' && decimal.length == 0 {
                decimal.point -= 1;
            } else {
                decimal.buffer[decimal.length] = digit;
                decimal.length += 1;
            }
        }
        while decimal.digits().last() == Some(&b'0') {
            decimal.length -= 1;
        }
        decimal
    }

    fn digits(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    fn shortest(magnitude: f64, bits: i64) -> Decimal {
        match bits {
            64 => Decimal::read(ryu::Buffer::new().format_finite(magnitude)),
            32 if (magnitude as f32).is_finite() => Decimal::read(ryu::Buffer::new().format_finite(magnitude as f32)),
            _ => {
                let mut texts = (0..4).map(|places| format!("{magnitude:.places$e}"));
                let exact = texts.find(|text| text.parse().is_ok_and(|read| round_to_half(read) == magnitude));
                Decimal::read(&exact.unwrap_or_else(|| format!("{magnitude:.4e}")))
            }
        }
    }

    fn write_positional(&self, text: &mut Vec<u8>) {
        let digits = self.digits();
        let whole = self.point.max(0) as usize;
        let (before, after) = digits.split_at(whole.min(digits.len()));
        text.extend_from_slice(before);
        text.resize(text.len() + whole.max(1) - before.len(), b'0');
        text.push(b'.');
        text.resize(text.len() + (-self.point).max(0) as usize, b'0');
        text.extend_from_slice(if after.is_empty() { b"0" } else { after });
    }

    fn write_scientific(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(&[self.buffer[0], b'.']);
        text.extend_from_slice(if self.length > 1 { &self.digits()[1..] } else { b"0" });
        text.push(b'e');
        text.extend_from_slice(itoa::Buffer::new().format(self.point - 1).as_bytes());
    }
}

/// The nearest number with the precision of `Float16`.
fn round_to_half(magnitude: f64) -> f64 {
    let exponent = ((magnitude.to_bits() >> 52) as i32 - 1023).max(-14);
    let spacing = 2f64.powi(exponent - 10);
    (magnitude / spacing).round_ties_even() * spacing
}

fn float_text(number: f64, bits: i64, compact: bool) -> Vec<u8> {
    if number.is_nan() {
        return b"NaN".to_vec();
    }
    let mut text = Vec::with_capacity(32);
    if number.is_sign_negative() {
        text.push(b'-');
    }
    let magnitude = number.abs();
    if magnitude == 0.0 || magnitude.is_infinite() {
        text.extend_from_slice(if magnitude == 0.0 { b"0.0" } else { b"Inf" });
        return text;
    }
    let mut decimal = Decimal::shortest(magnitude, bits);
    if compact && decimal.length > COMPACT_DIGITS {
        decimal = Decimal::read(&format!("{magnitude:.*e}", COMPACT_DIGITS - 1));
    }
    // A whole number that only rounding made whole would claim a zero after the point that is not there.
    let zeros = decimal.point - decimal.length as i32;
    let rounded = compact || bits != 64;
    let misleading = rounded && zeros >= 0 && ((magnitude + 0.05) % 10f64.powi(zeros) - 0.05).abs() > 0.05;
    let widest = if bits == 16 { 3 } else { 6 };
    if (-3..=widest).contains(&decimal.point) && !misleading {
        decimal.write_positional(&mut text);
    } else {
        decimal.write_scientific(&mut text);
    }
    text
}

builtins! {
    pub static KERNELS;

    /// An `Int` in decimal.
    Pure fn _integer_string(rt, number: i64) -> Outcome<Gc<JuliaString>> {
        new_string(rt, itoa::Buffer::new().format(number).as_bytes())
    }

    /// The shortest text of a float that has `bits` bits, or at most six digits of it if `compact`.
    Pure fn _float_string(rt, number: f64, bits: i64, compact: bool) -> Outcome<Gc<JuliaString>> {
        // In this range Ryu's layout is Julia's.
        if bits == 64 && !compact && (1e-4..1e6).contains(&number.abs()) {
            return new_string(rt, ryu::Buffer::new().format_finite(number).as_bytes());
        }
        new_string(rt, &float_text(number, bits, compact))
    }

    /// A finite float correctly rounded to `places` digits after the point (at most 1100), as `1.50` or as `1.50e0`.
    Pure fn _float_places(_rt, number: f64, places: usize, scientific: bool) -> String {
        let places = places.min(MOST_PLACES);
        if scientific { format!("{number:.places$e}") } else { format!("{number:.places$}") }
    }
}

#[cfg(test)]
mod tests {
    use super::float_text;

    fn text(number: f64, bits: i64, compact: bool) -> String {
        String::from_utf8(float_text(number, bits, compact)).unwrap()
    }

    #[test]
    fn layout_changes_at_the_limits() {
        let texts = [1e-4, 1e-5, 100000.0, 1e6, -12.5, 1.5e300].map(|number| text(number, 64, false));
        assert_eq!(texts, ["0.0001", "1.0e-5", "100000.0", "1.0e6", "-12.5", "1.5e300"]);
    }

    #[test]
    fn narrow_and_compact_floats_have_fewer_digits() {
        assert_eq!(text(f64::from(0.1f32), 32, false), "0.1");
        assert_eq!(text(65504.0, 16, false), "6.55e4");
        assert_eq!(text(123456.7, 64, true), "1.23457e5");
    }
}
