//! The intrinsics on integers of any width, and the conversions between widths.
//! Each operation is written once on 128 bits; the copy that is inlined for `Int` and `UInt` narrows to one word.

use super::primitive::Bits;
use crate::{Outcome, Runtime, Value, builtins};

#[inline(always)]
fn is_word(rt: &Runtime, value: Value) -> bool {
    value.ty() == rt.types.int || value.ty() == rt.types.uint
}

#[inline(always)]
fn same_word(like: Value, number: u128) -> Value {
    // SAFETY: callers have checked that the type is `Int` or `UInt`, of which any 64 bits are a value.
    unsafe { Value::from_parts(like.ty(), number as u64) }
}

#[inline(always)]
fn unary(rt: &mut Runtime, name: &str, a: Value, operation: impl Fn(Bits) -> u128) -> Outcome {
    if is_word(rt, a) {
        return Ok(same_word(a, operation(Bits::word(a.bits()))));
    }
    let bits = rt.operand(name, a)?;
    Ok(rt.primitive(a.ty(), operation(bits)))
}

#[inline(always)]
fn binary(rt: &mut Runtime, name: &str, a: Value, b: Value, operation: impl Fn(Bits, Bits) -> u128) -> Outcome {
    if a.ty() == b.ty() && is_word(rt, a) {
        return Ok(same_word(a, operation(Bits::word(a.bits()), Bits::word(b.bits()))));
    }
    let (x, y) = rt.operands(name, a, b)?;
    Ok(rt.primitive(a.ty(), operation(x, y)))
}

#[inline(always)]
fn compare(rt: &mut Runtime, name: &str, a: Value, b: Value, test: impl Fn(Bits, Bits) -> bool) -> Outcome<bool> {
    if a.ty() == b.ty() && is_word(rt, a) {
        return Ok(test(Bits::word(a.bits()), Bits::word(b.bits())));
    }
    rt.operands(name, a, b).map(|(x, y)| test(x, y))
}

/// `operation` is given a count below the width, or none if everything is shifted out.
#[inline(always)]
fn shift(
    rt: &mut Runtime,
    name: &str,
    a: Value,
    count: Value,
    operation: impl Fn(Bits, Option<u32>) -> u128,
) -> Outcome {
    let count = if is_word(rt, count) { u128::from(count.bits()) } else { rt.operand(name, count)?.unsigned };
    unary(rt, name, a, |x| operation(x, (count < u128::from(x.width)).then_some(count as u32)))
}

/// `operation` gives `None` for a `DivideError`.
#[inline(always)]
fn divide(rt: &mut Runtime, name: &str, a: Value, b: Value, operation: impl Fn(Bits, Bits) -> Option<u128>) -> Outcome {
    let (x, y) = rt.operands(name, a, b)?;
    match operation(x, y) {
        Some(result) => Ok(rt.primitive(a.ty(), result)),
        None => Err(rt.divide_error()),
    }
}

fn checked_signed(
    rt: &mut Runtime,
    name: &str,
    a: Value,
    b: Value,
    operation: fn(i128, i128) -> (i128, bool),
) -> Outcome {
    let (x, y) = rt.operands(name, a, b)?;
    let (exact, overflowed) = operation(x.signed(), y.signed());
    let parts = [rt.primitive(a.ty(), exact as u128), rt.bool(overflowed || x.with(exact as u128).signed() != exact)];
    Ok(rt.tuple(&parts))
}

fn checked_unsigned(
    rt: &mut Runtime,
    name: &str,
    a: Value,
    b: Value,
    operation: fn(u128, u128) -> (u128, bool),
) -> Outcome {
    let (x, y) = rt.operands(name, a, b)?;
    let (exact, overflowed) = operation(x.unsigned, y.unsigned);
    let parts = [rt.primitive(a.ty(), exact), rt.bool(overflowed || x.with(exact).unsigned != exact)];
    Ok(rt.tuple(&parts))
}

#[inline(always)]
fn high_half(x: Bits, y: Bits) -> u128 {
    if x.width <= 64 {
        return (x.unsigned * y.unsigned) >> x.width;
    }
    let (low, high) = x.unsigned.carrying_mul(y.unsigned, 0);
    if x.width == 128 { high } else { high << (128 - x.width) | low >> x.width }
}

#[inline(always)]
fn convert(rt: &mut Runtime, name: &str, ty: Value, x: Value, operation: impl Fn(Bits) -> u128) -> Outcome {
    let ((ty, _), bits) = (rt.target(name, ty)?, rt.operand(name, x)?);
    Ok(rt.primitive(ty, operation(bits)))
}

/// Declares intrinsics that pass their name, their arguments and an operation to one of the functions above.
macro_rules! intrinsics {
    ($table:ident; $($name:ident($($argument:ident),*) -> $result:ty = $shape:ident($operation:expr);)*) => {
        $crate::builtins! {
            pub static $table;
            $(Intrinsic fn $name(rt $(, $argument: Value)*) -> Outcome<$result> {
                $shape(rt, stringify!($name) $(, $argument)*, $operation)
            })*
        }
    };
}
pub(super) use intrinsics;

intrinsics! {
    INTEGERS;
    add_int(a, b) -> Value = binary(|x, y| x.unsigned.wrapping_add(y.unsigned));
    sub_int(a, b) -> Value = binary(|x, y| x.unsigned.wrapping_sub(y.unsigned));
    mul_int(a, b) -> Value = binary(|x, y| x.unsigned.wrapping_mul(y.unsigned));
    umulh_int(a, b) -> Value = binary(high_half);
    and_int(a, b) -> Value = binary(|x, y| x.unsigned & y.unsigned);
    or_int(a, b) -> Value = binary(|x, y| x.unsigned | y.unsigned);
    xor_int(a, b) -> Value = binary(|x, y| x.unsigned ^ y.unsigned);
    flipsign_int(a, b) -> Value = binary(|x, y| if y.signed() < 0 { x.unsigned.wrapping_neg() } else { x.unsigned });
    neg_int(a) -> Value = unary(|x| x.unsigned.wrapping_neg());
    not_int(a) -> Value = unary(|x| !x.unsigned);
    ctpop_int(a) -> Value = unary(|x| x.unsigned.count_ones().into());
    ctlz_int(a) -> Value = unary(|x| (x.unsigned.leading_zeros() - (128 - x.width)).into());
    cttz_int(a) -> Value = unary(|x| x.unsigned.trailing_zeros().min(x.width).into());
    bswap_int(a) -> Value = unary(|x| x.unsigned.swap_bytes() >> (128 - x.width));
    shl_int(a, count) -> Value = shift(|x, count| count.map_or(0, |count| x.unsigned << count));
    lshr_int(a, count) -> Value = shift(|x, count| count.map_or(0, |count| x.unsigned >> count));
    ashr_int(a, count) -> Value = shift(|x, count| (x.signed() >> count.unwrap_or(127)) as u128);

    eq_int(a, b) -> bool = compare(|x, y| x.unsigned == y.unsigned);
    ne_int(a, b) -> bool = compare(|x, y| x.unsigned != y.unsigned);
    slt_int(a, b) -> bool = compare(|x, y| x.signed() < y.signed());
    sle_int(a, b) -> bool = compare(|x, y| x.signed() <= y.signed());
    ult_int(a, b) -> bool = compare(|x, y| x.unsigned < y.unsigned);
    ule_int(a, b) -> bool = compare(|x, y| x.unsigned <= y.unsigned);

    checked_sdiv_int(a, b) -> Value = divide(|x, y| match x.width {
        64 => (x.unsigned as i64).checked_div(y.unsigned as i64).map(|quotient| quotient as u128),
        _ => x.signed().checked_div(y.signed()).filter(|&q| x.with(q as u128).signed() == q).map(|q| q as u128),
    });
    checked_srem_int(a, b) -> Value = divide(|x, y| (y.unsigned != 0).then(|| match x.width {
        64 => (x.unsigned as i64).wrapping_rem(y.unsigned as i64) as u128,
        _ => x.signed().wrapping_rem(y.signed()) as u128,
    }));
    checked_udiv_int(a, b) -> Value = divide(|x, y| x.unsigned.checked_div(y.unsigned));
    checked_urem_int(a, b) -> Value = divide(|x, y| x.unsigned.checked_rem(y.unsigned));
    checked_sadd_int(a, b) -> Value = checked_signed(i128::overflowing_add);
    checked_ssub_int(a, b) -> Value = checked_signed(i128::overflowing_sub);
    checked_smul_int(a, b) -> Value = checked_signed(i128::overflowing_mul);
    checked_uadd_int(a, b) -> Value = checked_unsigned(u128::overflowing_add);
    checked_usub_int(a, b) -> Value = checked_unsigned(u128::overflowing_sub);
    checked_umul_int(a, b) -> Value = checked_unsigned(u128::overflowing_mul);

    trunc_int(ty, x) -> Value = convert(|x| x.unsigned);
    zext_int(ty, x) -> Value = convert(|x| x.unsigned);
    sext_int(ty, x) -> Value = convert(|x| x.signed() as u128);
}

builtins! {
    pub static REINTERPRETATION;

    Intrinsic fn bitcast(rt, ty: Value, x: Value) -> Outcome {
        let ((ty, width), bits) = (rt.target("bitcast", ty)?, rt.operand("bitcast", x)?);
        if width != bits.width {
            return Err(rt.refuse("bitcast", "argument size does not match size of target type"));
        }
        Ok(rt.primitive(ty, bits.unsigned))
    }
}
