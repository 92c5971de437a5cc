//! Numbers, truth values and characters. Each Rust number becomes the Julia one of its own width, and `usize` an `Int`.
//! Any Julia real becomes any Rust number that holds it exactly.

use super::mismatch;
use crate::value::Representation;
use crate::{Context, Error, FromJulia, IntoJulia, Result, Value};
use julienne_runtime::{Runtime, Value as Raw};

#[derive(Clone, Copy)]
pub(super) enum Number {
    Signed(i128),
    Unsigned(u128),
    Float(f64),
}

impl Number {
    /// The value, if it is one of the built-in numbers other than `Bool` and `Float16`.
    pub fn of(rt: &Runtime, value: Raw) -> Option<Number> {
        let (types, bits) = (&rt.types, value.primitive_bits()?);
        Some(match value.ty() {
            ty if ty == types.float64 => Number::Float(f64::from_bits(value.bits())),
            ty if ty == types.float32 => Number::Float(f32::from_bits(value.bits() as u32).into()),
            ty if [types.int, types.int32, types.int16, types.int8, types.int128].contains(&ty) => {
                Number::Signed(bits.signed())
            }
            ty if [types.uint, types.uint32, types.uint16, types.uint8, types.uint128].contains(&ty) => {
                Number::Unsigned(bits.unsigned)
            }
            _ => return None,
        })
    }

    #[inline]
    fn integer<T: TryFrom<i128> + TryFrom<u128>>(self) -> Option<T> {
        match self {
            Number::Signed(number) => number.try_into().ok(),
            Number::Unsigned(number) => number.try_into().ok(),
            Number::Float(number) if number.fract() != 0.0 => None,
            Number::Float(number) if (0.0..u128::MAX as f64).contains(&number) => (number as u128).try_into().ok(),
            Number::Float(number) => {
                (i128::MIN as f64..0.0).contains(&number).then(|| (number as i128).try_into().ok())?
            }
        }
    }

    #[inline]
    fn float(self) -> Option<f64> {
        let fits =
            |magnitude: u128| magnitude == 0 || magnitude >> magnitude.trailing_zeros() < 1 << f64::MANTISSA_DIGITS;
        match self {
            Number::Signed(number) => fits(number.unsigned_abs()).then_some(number as f64),
            Number::Unsigned(number) => fits(number).then_some(number as f64),
            Number::Float(number) => Some(number),
        }
    }
}

#[inline]
fn exact<T>(value: &Value, context: &mut Context, narrow: impl Fn(Number) -> Option<T>) -> Result<T> {
    let number = match value.0 {
        Representation::Int(number) => Number::Signed(number.into()),
        Representation::Float(number) => Number::Float(number),
        _ => other_number::<T>(value, context)?,
    };
    narrow(number).ok_or_else(|| inexact::<T>(value, context))
}

fn other_number<T>(value: &Value, context: &mut Context) -> Result<Number> {
    let raw = context.raw(value)?;
    if let Some(number) = Number::of(context.rt(), raw) {
        return Ok(number);
    }
    let (_, plain) = context.simplified("_plain_number", raw)?;
    Number::of(context.rt(), plain).ok_or_else(|| mismatch::<T>(raw))
}

#[cold]
fn inexact<T>(value: &Value, context: &mut Context) -> Error {
    let described = |raw| Error::conversion(format!("`{}` cannot hold {raw} exactly", std::any::type_name::<T>()));
    context.raw(value).map_or_else(std::convert::identity, described)
}

macro_rules! into_julia {
    ($($rust:ty = $julia:ident, |$value:ident, $context:ident| $convert:expr;)*) => { $(
        impl IntoJulia for $rust {
            #[inline]
            fn into_julia(self, $context: &mut Context) -> Result<Value> {
                let $value = self;
                $convert
            }

            fn produced_type(context: &mut Context) -> Result<Value> {
                context.known(|rt| rt.types.$julia)
            }
        }
    )* };
}

macro_rules! small_integers {
    ($($rust:ty = $julia:ident),*) => {
        into_julia!($($rust = $julia, |number, _context| Ok(Value(Representation::Bits(|rt| rt.types.$julia, number as u64)));)*);
    };
}

small_integers!(i8 = int8, i16 = int16, i32 = int32, u8 = uint8, u16 = uint16, u32 = uint32);

into_julia! {
    bool = bool, |truth, _context| Ok(Value(Representation::Bool(truth)));
    i64 = int, |number, _context| Ok(Value(Representation::Int(number)));
    u64 = uint, |number, _context| Ok(Value(Representation::Bits(|rt| rt.types.uint, number)));
    isize = int, |number, context| (number as i64).into_julia(context);
    usize = int, |number, context| i64::try_from(number).map_err(Error::conversion)?.into_julia(context);
    i128 = int128, |number, context| context.known(|rt| rt.primitive(rt.types.int128, number as u128));
    u128 = uint128, |number, context| context.known(|rt| rt.primitive(rt.types.uint128, number));
    f64 = float64, |number, _context| Ok(Value(Representation::Float(number)));
    f32 = float32, |number, _context| Ok(Value(Representation::Bits(|rt| rt.types.float32, number.to_bits().into())));
    char = char, |character, _context| {
        let mut bytes = [0; 4];
        character.encode_utf8(&mut bytes);
        Ok(Value(Representation::Bits(|rt| rt.types.char, u32::from_be_bytes(bytes).into())))
    };
}

macro_rules! from_julia {
    ($accepted:literal, $narrow:expr, $($rust:ty)*) => { $(
        impl FromJulia for $rust {
            #[inline]
            fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
                exact(&value, context, $narrow)
            }

            fn accepted_type(context: &mut Context) -> Result<Value> {
                context.get($accepted)
            }
        }
    )* };
}

from_julia!("Core.Integer", Number::integer, i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
from_julia!("Core.Real", Number::float, f64);
from_julia!(
    "Core.Real",
    |number| number.float().filter(|&x| x.is_nan() || f64::from(x as f32) == x).map(|x| x as f32),
    f32
);

impl FromJulia for bool {
    #[inline]
    fn from_julia(value: Value, context: &mut Context) -> Result<bool> {
        let raw = context.raw(&value)?;
        raw.as_bool().ok_or_else(|| mismatch::<bool>(raw))
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        Self::produced_type(context)
    }
}

impl FromJulia for char {
    fn from_julia(value: Value, context: &mut Context) -> Result<char> {
        let raw = context.raw(&value)?;
        let bytes = (raw.bits() as u32).to_be_bytes();
        let text = std::str::from_utf8(&bytes).ok().filter(|_| raw.ty() == context.rt().types.char);
        let only = text.filter(|text| text.chars().skip(1).all(|padding| padding == '\0'));
        only.and_then(|text| text.chars().next()).ok_or_else(|| mismatch::<char>(raw))
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        Self::produced_type(context)
    }
}
