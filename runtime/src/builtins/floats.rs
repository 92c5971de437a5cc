//! The intrinsics on floats: arithmetic, comparison, conversion and the elementary functions.
//! A primitive value of 16, 32 or 64 bits is read as a float of that width, whatever its type.

use super::integers::intrinsics;
use super::primitive::Bits;
use crate::{Outcome, Runtime, Value, builtins};

const NOT_A_FLOAT: &str = "runtime floating point intrinsics are not implemented for bit sizes other than 32 and 64";

/// One operation at both widths.
macro_rules! both {
    (|$($operand:ident),*| $body:expr) => { (|$($operand: f32),*| $body, |$($operand: f64),*| $body) };
}

#[inline(always)]
fn double(value: Value) -> f64 {
    f64::from_bits(value.bits())
}

#[inline(always)]
fn single(value: Value) -> f32 {
    f32::from_bits(value.bits() as u32)
}

/// Whether the operands, which must be floats of one type, have 64 bits.
#[inline(always)]
fn are_double(rt: &mut Runtime, name: &str, a: Value, b: Value) -> Outcome<bool> {
    if a.ty() == rt.types.float64 && b.ty() == a.ty() {
        return Ok(true);
    }
    match rt.operands(name, a, b)?.0.width {
        width @ (32 | 64) => Ok(width == 64),
        _ => Err(rt.refuse(name, NOT_A_FLOAT)),
    }
}

#[inline(always)]
fn unary(rt: &mut Runtime, name: &str, a: Value, operation: (impl Fn(f32) -> f32, impl Fn(f64) -> f64)) -> Outcome {
    binary(rt, name, a, a, (|x, _| operation.0(x), |x, _| operation.1(x)))
}

#[inline(always)]
fn binary(
    rt: &mut Runtime,
    name: &str,
    a: Value,
    b: Value,
    (narrow, wide): (impl Fn(f32, f32) -> f32, impl Fn(f64, f64) -> f64),
) -> Outcome {
    let bits = match are_double(rt, name, a, b)? {
        true => wide(double(a), double(b)).to_bits(),
        false => narrow(single(a), single(b)).to_bits().into(),
    };
    // SAFETY: the type is primitive, and the result has its width.
    Ok(unsafe { Value::from_parts(a.ty(), bits) })
}

fn ternary(
    rt: &mut Runtime,
    name: &str,
    a: Value,
    b: Value,
    c: Value,
    (narrow, wide): (impl Fn(f32, f32, f32) -> f32, impl Fn(f64, f64, f64) -> f64),
) -> Outcome {
    are_double(rt, name, a, c)?;
    binary(rt, name, a, b, (|x, y| narrow(x, y, single(c)), |x, y| wide(x, y, double(c))))
}

#[inline(always)]
fn compare(rt: &mut Runtime, name: &str, a: Value, b: Value, test: impl Fn(f64, f64) -> bool) -> Outcome<bool> {
    Ok(match are_double(rt, name, a, b)? {
        true => test(double(a), double(b)),
        false => test(single(a).into(), single(b).into()),
    })
}

/// The number that the bits of a `Float16` stand for.
pub fn widen_half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 0x1f), u64::from(bits & 0x3ff));
    let magnitude = match exponent {
        0 => libm::ldexp(fraction as f64, -24),
        0x1f => f64::from_bits(0x7ff << 52 | fraction << 42),
        _ => libm::ldexp((fraction | 0x400) as f64, exponent - 25),
    };
    f64::from_bits(magnitude.to_bits() | u64::from(bits >> 15) << 63)
}

/// The bits of the nearest `Float16`, with ties to even.
pub fn narrow_to_half(number: f64) -> u16 {
    let sign = (number.to_bits() >> 48) as u16 & 0x8000;
    if number.is_nan() {
        return sign | 0x7e00 | (number.to_bits() >> 42) as u16 & 0x3ff;
    }
    let exponent = ((number.to_bits() >> 52) as i32 & 0x7ff).clamp(1023 - 14, 1023 + 16) - 1023;
    // A significand that rounds up to the next power of two carries into the exponent.
    let significand = libm::ldexp(number.abs(), 10 - exponent).round_ties_even().min(4096.0) as i32;
    sign | (((exponent + 14) << 10) + significand).min(0x7c00) as u16
}

fn float_operand(rt: &mut Runtime, name: &str, x: Value) -> Outcome<f64> {
    match rt.operand(name, x)?.width {
        16 => Ok(widen_half(x.bits() as u16)),
        32 => Ok(single(x).into()),
        64 => Ok(double(x)),
        _ => Err(rt.refuse(name, NOT_A_FLOAT)),
    }
}

/// Makes a float of the type `ty` from whichever of the two roundings has its width.
#[inline(always)]
fn make_float(rt: &mut Runtime, name: &str, ty: Value, narrow: impl Fn() -> f32, wide: impl Fn() -> f64) -> Outcome {
    let (ty, width) = rt.target(name, ty)?;
    match width {
        16 => Ok(Value::from_bits(ty, narrow_to_half(wide()).into())),
        32 => Ok(Value::from_bits(ty, narrow().to_bits().into())),
        64 => Ok(Value::from_bits(ty, wide().to_bits())),
        _ => Err(rt.refuse(name, NOT_A_FLOAT)),
    }
}

#[inline(always)]
fn from_integer(
    rt: &mut Runtime,
    name: &str,
    ty: Value,
    x: Value,
    (narrow, wide): (impl Fn(Bits) -> f32, impl Fn(Bits) -> f64),
) -> Outcome {
    let bits = rt.operand(name, x)?;
    make_float(rt, name, ty, || narrow(bits), || wide(bits))
}

/// `operation` is told whether the target is wider than a word.
#[inline(always)]
fn to_integer(rt: &mut Runtime, name: &str, ty: Value, x: Value, operation: impl Fn(f64, bool) -> u128) -> Outcome {
    let ((ty, width), number) = (rt.target(name, ty)?, float_operand(rt, name, x)?);
    Ok(rt.primitive(ty, operation(number, width > 64)))
}

intrinsics! {
    FLOATS;
    add_float(a, b) -> Value = binary(both!(|x, y| x + y));
    sub_float(a, b) -> Value = binary(both!(|x, y| x - y));
    mul_float(a, b) -> Value = binary(both!(|x, y| x * y));
    div_float(a, b) -> Value = binary(both!(|x, y| x / y));
    copysign_float(a, b) -> Value = binary(both!(|x, y| x.copysign(y)));
    min_float(a, b) -> Value = binary(both!(|x, y| match x.partial_cmp(&y) {
        None => x + y,
        Some(_) => if x.total_cmp(&y).is_le() { x } else { y },
    }));
    max_float(a, b) -> Value = binary(both!(|x, y| match x.partial_cmp(&y) {
        None => x + y,
        Some(_) => if x.total_cmp(&y).is_ge() { x } else { y },
    }));
    fma_float(a, b, c) -> Value = ternary(both!(|x, y, z| x.mul_add(y, z)));
    neg_float(a) -> Value = unary(both!(|x| -x));
    abs_float(a) -> Value = unary(both!(|x| x.abs()));
    sqrt_llvm(a) -> Value = unary(both!(|x| x.sqrt()));
    floor_llvm(a) -> Value = unary(both!(|x| x.floor()));
    ceil_llvm(a) -> Value = unary(both!(|x| x.ceil()));
    trunc_llvm(a) -> Value = unary(both!(|x| x.trunc()));
    rint_llvm(a) -> Value = unary(both!(|x| x.round_ties_even()));

    eq_float(a, b) -> bool = compare(|x, y| x == y);
    ne_float(a, b) -> bool = compare(|x, y| x != y);
    lt_float(a, b) -> bool = compare(|x, y| x < y);
    le_float(a, b) -> bool = compare(|x, y| x <= y);

    sitofp(ty, x) -> Value = from_integer((
        |x: Bits| x.signed() as f32,
        |x: Bits| if x.width == 64 { x.unsigned as i64 as f64 } else { x.signed() as f64 },
    ));
    uitofp(ty, x) -> Value = from_integer((|x: Bits| x.unsigned as f32, |x: Bits| x.unsigned as f64));
    fptosi(ty, x) -> Value = to_integer(|x, wide| if wide { x as i128 as u128 } else { x as i64 as u128 });
    fptoui(ty, x) -> Value = to_integer(|x, wide| if wide { x as u128 } else { u128::from(x as u64) });
}

fn change_width(rt: &mut Runtime, name: &str, ty: Value, x: Value) -> Outcome {
    let number = float_operand(rt, name, x)?;
    make_float(rt, name, ty, || number as f32, || number)
}

builtins! {
    pub static WIDTHS;
    Intrinsic fn fpext(rt, ty: Value, x: Value) -> Outcome { change_width(rt, "fpext", ty, x) }
    Intrinsic fn fptrunc(rt, ty: Value, x: Value) -> Outcome { change_width(rt, "fptrunc", ty, x) }
}

/// An elementary function, in the form in which compiled code calls it.
#[derive(Clone, Copy)]
pub enum Elementary {
    Unary(extern "C" fn(f64) -> f64),
    Binary(extern "C" fn(f64, f64) -> f64),
}

macro_rules! elementary {
    ($($variant:ident $name:ident($($operand:ident),*) = $body:expr;)*) => {
        builtins! {
            pub static ELEMENTARY;
            $(Intrinsic fn $name(_rt $(, $operand: f64)*) -> f64 { $body })*
        }

        /// The native function that the `libm_` intrinsic with this name runs.
        pub fn elementary_function(name: &str) -> Option<Elementary> {
            $(extern "C" fn $name($($operand: f64),*) -> f64 { $body })*
            match name {
                $(stringify!($name) => Some(Elementary::$variant($name)),)*
                _ => None,
            }
        }
    };
}

// The system's versions of the commonest functions are the quicker; the crate's of the rest are the more accurate.
elementary! {
    Unary libm_sin(x) = x.sin();
    Unary libm_cos(x) = x.cos();
    Unary libm_tan(x) = libm::tan(x);
    Unary libm_asin(x) = libm::asin(x);
    Unary libm_acos(x) = libm::acos(x);
    Unary libm_atan(x) = libm::atan(x);
    Unary libm_sinh(x) = libm::sinh(x);
    Unary libm_cosh(x) = libm::cosh(x);
    Unary libm_tanh(x) = libm::tanh(x);
    Unary libm_asinh(x) = libm::asinh(x);
    Unary libm_acosh(x) = libm::acosh(x);
    Unary libm_atanh(x) = libm::atanh(x);
    Unary libm_exp(x) = x.exp();
    Unary libm_exp2(x) = x.exp2();
    Unary libm_exp10(x) = 10f64.powf(x);
    Unary libm_expm1(x) = libm::expm1(x);
    Unary libm_log(x) = x.ln();
    Unary libm_log2(x) = x.log2();
    Unary libm_log10(x) = libm::log10(x);
    Unary libm_log1p(x) = libm::log1p(x);
    Unary libm_cbrt(x) = libm::cbrt(x);
    Binary libm_atan2(y, x) = libm::atan2(y, x);
    Binary libm_pow(x, y) = x.powf(y);
    Binary libm_hypot(x, y) = x.hypot(y);
    Binary libm_fmod(x, y) = x % y;
    Binary libm_remainder(x, y) = libm::remainder(x, y);
}

#[cfg(test)]
mod tests {
    use super::{narrow_to_half, widen_half};

    #[test]
    fn every_half_survives_widening_and_ties_go_to_even() {
        for bits in 0..0x7c00 {
            assert_eq!(narrow_to_half(widen_half(bits)), bits);
            assert_eq!(narrow_to_half(-widen_half(bits)), bits | 0x8000);
            let next = if bits == 0x7bff { 65536.0 } else { widen_half(bits + 1) };
            assert_eq!(narrow_to_half((widen_half(bits) + next) / 2.0), bits + bits % 2);
        }
        assert_eq!(narrow_to_half(f64::INFINITY), 0x7c00);
    }
}
