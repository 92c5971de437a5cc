//! How the library holds an integer of any size: as an `Int` if it fits, so that equal integers are always `===`.
//! A larger one is a `String` of the words of its magnitude, lowest first, and then a word that is all sign bits.

use super::words;
use dashu_base::Sign;
use dashu_int::{IBig, UBig};
use julienne_runtime::builtins::{FromValue, IntoValue};
use julienne_runtime::{Outcome, Runtime, Value};

fn representation(rt: &mut Runtime) -> Value {
    rt.union(&[rt.types.int.into(), rt.types.string.into()])
}

/// An argument, read in place. It is valid for the call of one builtin.
#[derive(Clone, Copy)]
pub struct Operand {
    small: [u64; 1],
    long: &'static [u64],
    pub(super) negative: bool,
}

impl FromValue for Operand {
    #[inline]
    fn from_value(_: &Runtime, value: Value) -> Option<Self> {
        if let Some(number) = value.as_int() {
            return Some(Operand { small: [number.unsigned_abs()], long: &[], negative: number < 0 });
        }
        // SAFETY: any eight bytes are a word.
        let ([], [long @ .., sign], []) = (unsafe { value.as_bytes()?.align_to::<u64>() }) else { return None };
        (*long.last()? != 0).then_some(Operand { small: [0], long, negative: *sign != 0 })
    }

    fn expected(rt: &mut Runtime) -> Value {
        representation(rt)
    }
}

impl Operand {
    /// The magnitude, which does not end with a zero.
    #[inline]
    pub(super) fn words(&self) -> &[u64] {
        if self.small == [0] { self.long } else { &self.small }
    }

    pub(super) fn width(&self) -> usize {
        words::width(self.words())
    }

    pub(super) fn magnitude(&self) -> UBig {
        UBig::from_words(self.words())
    }

    pub(super) fn signed(&self) -> IBig {
        IBig::from_parts(Sign::from(self.negative), self.magnitude())
    }
}

/// A result.
pub struct Big(Value);

impl IntoValue for Big {
    #[inline]
    fn into_value(self, _: &mut Runtime) -> Outcome {
        Ok(self.0)
    }

    fn julia_type(rt: &mut Runtime) -> Value {
        representation(rt)
    }
}

fn as_small(magnitude: &[u64], negative: bool) -> Option<i64> {
    let (low, rest) = magnitude.split_first().unwrap_or((&0, &[]));
    let number = if negative { 0_i64.checked_sub_unsigned(*low) } else { i64::try_from(*low).ok() };
    number.filter(|_| rest.iter().rev().all(|&word| word == 0))
}

impl Big {
    /// The integer whose magnitude `fill` writes over `length` zero words.
    #[inline]
    pub(super) fn with(rt: &mut Runtime, negative: bool, length: usize, fill: impl FnOnce(&mut [u64])) -> Outcome<Big> {
        let mut small = None;
        let long = rt.string_within(8 * (length + 1), |bytes| {
            // SAFETY: any eight bytes are a word. A string's bytes are aligned to eight, so all are in the middle part.
            let (_, words, _) = unsafe { bytes.align_to_mut::<u64>() };
            fill(&mut words[..length]);
            let used = words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
            small = as_small(&words[..used], negative);
            words[used] = if negative { u64::MAX } else { 0 };
            8 * (used + 1)
        })?;
        Ok(Big(small.map_or(long.into(), |small| rt.int(small))))
    }

    pub(super) fn from_words(rt: &mut Runtime, negative: bool, magnitude: &[u64]) -> Outcome<Big> {
        match as_small(magnitude, negative) {
            Some(small) => Ok(Big(rt.int(small))),
            None => Big::with(rt, negative, magnitude.len(), |out| out.copy_from_slice(magnitude)),
        }
    }

    pub(super) fn from_signed(rt: &mut Runtime, number: &IBig) -> Outcome<Big> {
        let (sign, magnitude) = number.as_sign_words();
        Big::from_words(rt, sign == Sign::Negative, magnitude)
    }
}
