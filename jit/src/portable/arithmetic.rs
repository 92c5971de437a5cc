//! The arithmetic that is too rare for a step of its own, with the meaning that it has in machine code.
//! A rule works on two words; what needs more, or 128 bits, is a wide operation.

use crate::ir::{Binary, Compare, Kind, Op, Unary, holds};

pub(super) type Rule = fn(u64, u64) -> u64;

/// A float that is kept in a word.
trait Float: Copy {
    fn of(word: u64) -> Self;
    fn word(self) -> u64;
}

impl Float for f64 {
    fn of(word: u64) -> f64 {
        f64::from_bits(word)
    }

    fn word(self) -> u64 {
        self.to_bits()
    }
}

impl Float for f32 {
    fn of(word: u64) -> f32 {
        f32::from_bits(word as u32)
    }

    fn word(self) -> u64 {
        self.to_bits().into()
    }
}

/// The value of `$body`, in which `F` is the float of this kind.
macro_rules! with_float {
    ($kind:expr, $body:expr) => {
        if $kind == Kind::F64 {
            type F = f64;
            $body
        } else {
            type F = f32;
            $body
        }
    };
}

pub(super) fn multiply_high(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// The rule's second word is the width of the integer that it gives. A signed input has been extended.
pub(super) fn unary(op: Unary, from: Kind, to: Kind) -> Rule {
    match op {
        Unary::CountOnes => |a, _| a.count_ones().into(),
        Unary::LeadingZeros => |a, width| u64::from(a.leading_zeros()) + width - 64,
        Unary::TrailingZeros => |a, width| u64::from(a.trailing_zeros()).min(width),
        Unary::SwapBytes => |a, width| a.swap_bytes() >> (64 - width),
        Unary::Negate => with_float!(to, |a, _| (-F::of(a)).word()),
        Unary::Absolute => with_float!(to, |a, _| F::of(a).abs().word()),
        Unary::SquareRoot => with_float!(to, |a, _| F::of(a).sqrt().word()),
        Unary::Floor => with_float!(to, |a, _| F::of(a).floor().word()),
        Unary::Ceiling => with_float!(to, |a, _| F::of(a).ceil().word()),
        Unary::Truncate => with_float!(to, |a, _| F::of(a).trunc().word()),
        Unary::Nearest => with_float!(to, |a, _| F::of(a).round_ties_even().word()),
        Unary::FromSigned => with_float!(to, |a, _| (a as i64 as F).word()),
        Unary::FromUnsigned => with_float!(to, |a, _| (a as F).word()),
        Unary::ToSigned => with_float!(from, |a, width| {
            let (largest, mask) = (i64::MAX >> (64 - width), u64::MAX >> (64 - width));
            (F::of(a) as i64).clamp(!largest, largest) as u64 & mask
        }),
        Unary::ToUnsigned => with_float!(from, |a, width| (F::of(a) as u64).min(u64::MAX >> (64 - width))),
        Unary::ChangeFloat if to == Kind::F64 => |a, _| f64::from(f32::of(a)).word(),
        Unary::ChangeFloat => |a, _| (f64::of(a) as f32).word(),
        Unary::ZeroExtend | Unary::SignExtend | Unary::Narrow | Unary::Bitcast => unreachable!("{op:?} has steps"),
    }
}

pub(super) fn on_floats(op: Binary, kind: Kind) -> Rule {
    with_float!(
        kind,
        match op {
            Binary::Add | Binary::AddInAnyOrder => |a, b| (F::of(a) + F::of(b)).word(),
            Binary::Subtract => |a, b| (F::of(a) - F::of(b)).word(),
            Binary::Multiply => |a, b| (F::of(a) * F::of(b)).word(),
            Binary::Divide => |a, b| (F::of(a) / F::of(b)).word(),
            Binary::CopySign => |a, b| F::of(a).copysign(F::of(b)).word(),
            // Of two zeros, the negative one is the less.
            Binary::Minimum => |a, b| F::of(a)
                .partial_cmp(&F::of(b))
                .map_or((F::of(a) + F::of(b)).word(), |order| { [a, a | b, b][(order as isize + 1) as usize] }),
            Binary::Maximum => |a, b| F::of(a)
                .partial_cmp(&F::of(b))
                .map_or((F::of(a) + F::of(b)).word(), |order| { [b, a & b, a][(order as isize + 1) as usize] }),
            other => unreachable!("{other:?} is not for floats"),
        }
    )
}

pub(super) fn comparison(op: Compare, kind: Kind) -> Rule {
    with_float!(
        kind,
        match op {
            Compare::Equal => |a, b| (F::of(a) == F::of(b)).into(),
            Compare::Unequal => |a, b| (F::of(a) != F::of(b)).into(),
            Compare::Less | Compare::Below => |a, b| (F::of(a) < F::of(b)).into(),
            Compare::AtMost | Compare::NotAbove => |a, b| (F::of(a) <= F::of(b)).into(),
        }
    )
}

/// An operation that gives a `kind`, and whose first input is a `from`.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    pub op: Op,
    pub kind: Kind,
    pub from: Kind,
}

impl Wide {
    pub fn evaluate(self, [a, b, c]: [u128; 3]) -> u128 {
        let unused = 128 - self.from.width();
        let (signed, count) = (|bits: u128| (bits << unused) as i128 >> unused, b as u32 % 128);
        match self.op {
            Op::FusedMultiplyAdd => {
                with_float!(self.kind, F::of(a as u64).mul_add(F::of(b as u64), F::of(c as u64)).word().into())
            }
            Op::Overflows(op, true) => {
                let exact = match op {
                    Binary::Add => signed(a).checked_add(signed(b)),
                    Binary::Subtract => signed(a).checked_sub(signed(b)),
                    _ => signed(a).checked_mul(signed(b)),
                };
                exact.is_none_or(|exact| signed(exact as u128) != exact).into()
            }
            Op::Overflows(op, false) => {
                let exact = match op {
                    Binary::Add => a.checked_add(b),
                    Binary::Subtract => a.checked_sub(b),
                    _ => a.checked_mul(b),
                };
                exact.is_none_or(|exact| exact > u128::MAX >> unused).into()
            }
            Op::Compare(op @ (Compare::Less | Compare::AtMost)) => holds(op, signed(a), signed(b)).into(),
            Op::Compare(op) => holds(op, a, b).into(),
            Op::Unary(Unary::SignExtend) => signed(a) as u128,
            Op::Unary(Unary::CountOnes) => a.count_ones().into(),
            Op::Unary(Unary::LeadingZeros) => a.leading_zeros().into(),
            Op::Unary(Unary::TrailingZeros) => a.trailing_zeros().into(),
            Op::Unary(Unary::SwapBytes) => a.swap_bytes(),
            Op::Binary(Binary::Add) => a.wrapping_add(b),
            Op::Binary(Binary::Subtract) => a.wrapping_sub(b),
            Op::Binary(Binary::Multiply) => a.wrapping_mul(b),
            Op::Binary(Binary::And) => a & b,
            Op::Binary(Binary::Or) => a | b,
            Op::Binary(Binary::Xor) => a ^ b,
            Op::Binary(Binary::ShiftLeft) => a << count,
            Op::Binary(Binary::ShiftRight) => a >> count,
            Op::Binary(Binary::ShiftRightSigned) => (signed(a) >> count) as u128,
            other => unreachable!("{other:?} is never on 128 bits"),
        }
    }
}
