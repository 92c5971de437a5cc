//! Numeric literals: where one ends, and which value and type it has.
//! Integers too wide for 64 bits become calls of `Core`'s string macros, as in Julia.

use super::characters::{character_at, is_identifier_start};
use super::cursor::{Outcome, Parser, core_name};
use super::lexer::{Fault, Kind, Token};
use super::operators::scan_operator;
use crate::syntax::{Literal, Node};

/// The end of a run of digits, which single underscores may separate.
fn digits_end(text: &[u8], start: usize, radix: u32) -> usize {
    let is_digit = |offset: usize| text.get(offset).is_some_and(|&byte| (byte as char).is_digit(radix));
    let mut offset = start;
    while is_digit(offset) || offset > start && text.get(offset) == Some(&b'_') && is_digit(offset + 1) {
        offset += 1;
    }
    offset
}

fn exponent_end(text: &[u8], offset: usize, letters: &[u8]) -> Option<usize> {
    text.get(offset).filter(|letter| letters.contains(letter))?;
    let sign = ["+", "-", "−"].into_iter().find(|sign| text[offset + 1..].starts_with(sign.as_bytes()));
    let digits = offset + 1 + sign.map_or(0, str::len);
    let count = text[digits..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    (count > 0).then_some(digits + count)
}

fn radix_of(text: &[u8]) -> u32 {
    match text {
        [b'0', b'x', ..] => 16,
        [b'0', b'o', ..] => 8,
        [b'0', b'b', ..] => 2,
        _ => 10,
    }
}

/// Whether a dot at `offset` stands alone, and so is not the start of `..` or `...`.
fn is_single_dot(text: &[u8], offset: usize) -> bool {
    text.get(offset) == Some(&b'.') && text.get(offset + 1) != Some(&b'.')
}

pub(super) fn scan_number(text: &[u8], start: usize) -> (Kind, usize) {
    let radix = radix_of(&text[start..]);
    if radix != 10 {
        return scan_prefixed(text, start + 2, radix);
    }
    let mut end = digits_end(text, start, 10);
    if is_single_dot(text, end) {
        let dot = end;
        end = digits_end(text, dot + 1, 10);
        if end == dot + 1 && exponent_end(text, end, b"eEf").is_none() {
            if let Some((_, length)) = scan_operator(&text[dot..]).filter(|(operator, _)| operator.dotted) {
                return (Kind::Invalid(Fault::AmbiguousDot), dot + length);
            }
            if character_at(text, end).is_some_and(|(next, _)| is_identifier_start(next) || "([{@`\"".contains(next)) {
                return (Kind::Invalid(Fault::DotAfterNumber), end);
            }
        }
    }
    end = exponent_end(text, end, b"eEf").unwrap_or(end);
    if is_single_dot(text, end) && !scan_operator(&text[end..]).is_some_and(|(operator, _)| operator.dotted) {
        return (Kind::Invalid(Fault::Number), end + 1);
    }
    (Kind::Number, end)
}

fn scan_prefixed(text: &[u8], digits: usize, radix: u32) -> (Kind, usize) {
    let mut end = digits_end(text, digits, radix);
    let mut valid = end > digits;
    if radix == 16 {
        let has_point = is_single_dot(text, end);
        if has_point {
            let fraction = end + 1;
            end = digits_end(text, fraction, 16);
            valid |= end > fraction;
        }
        match exponent_end(text, end, b"pP") {
            Some(exponent) => end = exponent,
            None => valid &= !has_point,
        }
    }
    let is_float = text[digits..end].iter().any(|byte| matches!(byte, b'p' | b'P'));
    let trailing = text[end..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    if valid && (trailing == 0 || is_float) {
        (Kind::Number, end)
    } else {
        (Kind::Invalid(Fault::Number), end + trailing)
    }
}

/// The value of `digits.digits` in base 16, times a power of two, rounded to nearest.
fn hexadecimal_float(mantissa: &str, exponent: &str) -> f64 {
    const FAR_OUT_OF_RANGE: i64 = 1 << 40;
    let overflowed = if exponent.starts_with('-') { -FAR_OUT_OF_RANGE } else { FAR_OUT_OF_RANGE };
    let mut exponent = exponent.parse().unwrap_or(overflowed).clamp(-FAR_OUT_OF_RANGE, FAR_OUT_OF_RANGE);
    exponent -= 4 * mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
    let mut bits = 0_u128;
    for digit in mantissa.chars().filter_map(|digit| digit.to_digit(16)) {
        if bits >> 100 == 0 {
            bits = bits << 4 | u128::from(digit);
        } else {
            // Digits this far down only decide ties.
            bits |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let width = i64::from(128 - bits.leading_zeros());
    let last_place = (exponent + width - 53).max(-1074);
    let dropped = last_place - exponent;
    if bits == 0 || dropped > width {
        return 0.0;
    } else if last_place > 971 {
        return f64::INFINITY;
    }
    let kept = if dropped <= 0 {
        bits << -dropped
    } else {
        let odd = bits >> dropped & 1;
        (bits + (1 << (dropped - 1)) - 1 + odd) >> dropped
    };
    // The implicit leading bit of `kept` carries into the exponent field.
    f64::from_bits((((last_place + 1074) as u64) << 52) + kept as u64)
}

impl<'a> Parser<'a> {
    /// The value of a number token, which has been consumed.
    pub(super) fn number(&mut self, token: Token<'a>, negative: bool) -> Outcome<Node<'a>> {
        if let Ok(value) = token.text.parse::<i64>() {
            return Ok(Node::Literal(Literal::Int(if negative { -value } else { value })));
        }
        let sign = if negative { "-" } else { "" };
        let written = format!("{sign}{}", token.text);
        let text = written.replace('_', "").replace('−', "-");
        let radix = radix_of(token.text.as_bytes());
        let literal = if let Some((mantissa, exponent)) = text.split_once(['p', 'P']) {
            let magnitude = hexadecimal_float(&mantissa[sign.len() + 2..], exponent);
            Some(if negative { -magnitude } else { magnitude }).filter(|value| value.is_finite()).map(Literal::Float64)
        } else if radix != 10 {
            return Ok(self.unsigned(&text, radix));
        } else if text.contains('f') {
            text.replace('f', "e").parse().ok().filter(|value: &f32| value.is_finite()).map(Literal::Float32)
        } else if text.contains(['.', 'e', 'E']) {
            text.parse().ok().filter(|value: &f64| value.is_finite()).map(Literal::Float64)
        } else if let Ok(value) = text.parse() {
            Some(Literal::Int(value))
        } else {
            return Ok(self.wide_integer(if text.parse::<i128>().is_ok() { "@int128_str" } else { "@big_str" }, &text));
        };
        literal.map(Node::Literal).ok_or_else(|| self.error_at(token, "overflow in floating point literal"))
    }

    /// The type of an unsigned literal is the narrowest that holds its digits, leading zeros included.
    fn unsigned(&self, text: &str, radix: u32) -> Node<'a> {
        let digits = &text[2..];
        let leading = digits.chars().next().and_then(|digit| digit.to_digit(radix)).unwrap_or(0);
        let width = (digits.len() - 1) * radix.ilog2() as usize + leading.max(1).ilog2() as usize + 1;
        let value = u64::from_str_radix(digits, radix).unwrap_or(0);
        Node::Literal(match width {
            ..=8 => Literal::UInt8(value as u8),
            9..=16 => Literal::UInt16(value as u16),
            17..=32 => Literal::UInt32(value as u32),
            33..=64 => Literal::UInt64(value),
            65..=128 => return self.wide_integer("@uint128_str", text),
            _ => return self.wide_integer("@big_str", text),
        })
    }

    fn wide_integer(&self, name: &'static str, text: &str) -> Node<'a> {
        self.node("macrocall", &[core_name(name), Node::NOTHING, self.string_node(text.as_bytes())])
    }
}

/// Whether a minus sign directly before this number is part of the literal.
pub(super) fn takes_sign(number: &str) -> bool {
    radix_of(number.as_bytes()) == 10 || number.contains(['p', 'P'])
}
