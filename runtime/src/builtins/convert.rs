//! How the Rust types in a builtin's declaration correspond to Julia values.
//! `&[u8]`, `&str`, `String` and `Vec<u8>` are strings, `usize` is an `Int` that is not negative, and `None` is `nothing`.

use crate::objects::{self, NativeType, Tag};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Thrown, Value};

pub trait FromValue: Sized {
    fn from_value(rt: &Runtime, value: Value) -> Option<Self>;
    /// The type to name when a value is refused.
    fn expected(rt: &mut Runtime) -> Value;
}

pub trait IntoValue {
    fn into_value(self, rt: &mut Runtime) -> Outcome;
    fn julia_type(rt: &mut Runtime) -> Value;
}

/// Converts an argument of the builtin `name`, or throws `TypeError`.
#[inline(always)]
pub fn argument<T: FromValue>(rt: &mut Runtime, name: &str, value: Value) -> Outcome<T> {
    #[cold]
    fn refuse(rt: &mut Runtime, name: &str, expected: fn(&mut Runtime) -> Value, value: Value) -> Thrown {
        let expected = expected(rt);
        if rt.isa(value, expected) {
            return rt.argument_error(format!("{name}: invalid argument {value}"));
        }
        rt.type_error(name, expected, value)
    }
    T::from_value(rt, value).ok_or_else(|| refuse(rt, name, T::expected, value))
}

macro_rules! bits_types {
    ($($rust:ty = $julia:ident, $from:expr, $into:expr;)*) => { $(
        impl FromValue for $rust {
            #[inline(always)]
            fn from_value(rt: &Runtime, value: Value) -> Option<Self> {
                (value.ty() == rt.types.$julia).then(|| $from(value.bits()))
            }
            fn expected(rt: &mut Runtime) -> Value {
                rt.types.$julia.into()
            }
        }
        impl IntoValue for $rust {
            #[inline(always)]
            fn into_value(self, rt: &mut Runtime) -> Outcome {
                // SAFETY: the bits are those of a value of this type, zero-extended.
                Ok(unsafe { Value::from_parts(rt.types.$julia, $into(self)) })
            }
            fn julia_type(rt: &mut Runtime) -> Value {
                rt.types.$julia.into()
            }
        }
    )* };
}

bits_types! {
    bool = bool, |bits| bits != 0, u64::from;
    u8 = uint8, |bits| bits as u8, u64::from;
    u16 = uint16, |bits| bits as u16, u64::from;
    u32 = uint32, |bits| bits as u32, u64::from;
    u64 = uint, std::convert::identity, std::convert::identity;
    i32 = int32, |bits| bits as i32, |number| u64::from(number as u32);
    i64 = int, |bits| bits as i64, |number| number as u64;
    f32 = float32, |bits| f32::from_bits(bits as u32), |number: f32| u64::from(number.to_bits());
    f64 = float64, f64::from_bits, f64::to_bits;
}

macro_rules! from_value {
    ($($rust:ty, |$rt:ident, $value:ident| $convert:expr, $expected:ident;)*) => { $(
        impl FromValue for $rust {
            #[inline(always)]
            fn from_value($rt: &Runtime, $value: Value) -> Option<Self> {
                $convert
            }
            fn expected(rt: &mut Runtime) -> Value {
                rt.types.$expected.into()
            }
        }
    )* };
}

from_value! {
    Value, |_rt, value| Some(value), any;
    usize, |_rt, value| usize::try_from(value.as_int()?).ok(), int;
    &[u8], |_rt, value| value.as_bytes(), string;
    &str, |_rt, value| std::str::from_utf8(value.as_bytes()?).ok(), string;
    &[Value], |_rt, value| value.as_slice(), simple_vector;
}

macro_rules! into_value {
    ($($rust:ty, |$rt:ident, $value:ident| $convert:expr, $julia:ident;)*) => { $(
        impl IntoValue for $rust {
            #[inline(always)]
            fn into_value(self, $rt: &mut Runtime) -> Outcome {
                let $value = self;
                $convert
            }
            fn julia_type(rt: &mut Runtime) -> Value {
                rt.types.$julia.into()
            }
        }
    )* };
}

into_value! {
    Value, |_rt, value| Ok(value), any;
    (), |rt, _unit| Ok(rt.nothing()), nothing;
    usize, |rt, number| Ok(rt.int(number as i64)), int;
    String, |rt, text| rt.try_string(text.as_bytes()), string;
    Vec<u8>, |rt, bytes| rt.try_string(&bytes), string;
    &'static str, |rt, text| Ok(rt.string(text)), string;
}

fn type_with_tag(rt: &Runtime, tag: Tag) -> Value {
    let found = rt.types.all().into_iter().find(|ty| ty.tag == tag);
    found.and_then(|ty| ty.name.wrapper.get().get()).unwrap_or(rt.any())
}

impl<T: NativeType> FromValue for Gc<T> {
    #[inline(always)]
    fn from_value(_: &Runtime, value: Value) -> Option<Self> {
        value.cast()
    }
    fn expected(rt: &mut Runtime) -> Value {
        type_with_tag(rt, T::TAG)
    }
}

impl<T: NativeType> IntoValue for Gc<T> {
    #[inline(always)]
    fn into_value(self, _: &mut Runtime) -> Outcome {
        Ok(self.into())
    }
    fn julia_type(rt: &mut Runtime) -> Value {
        type_with_tag(rt, T::TAG)
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(rt: &Runtime, value: Value) -> Option<Self> {
        if value.is_nothing() { Some(None) } else { T::from_value(rt, value).map(Some) }
    }
    fn expected(rt: &mut Runtime) -> Value {
        let members = [rt.types.nothing.into(), T::expected(rt)];
        rt.union(&members)
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        self.map_or(Ok(rt.nothing()), |value| value.into_value(rt))
    }
    fn julia_type(rt: &mut Runtime) -> Value {
        let members = [rt.types.nothing.into(), T::julia_type(rt)];
        rt.union(&members)
    }
}

impl<T: IntoValue> IntoValue for Outcome<T> {
    #[inline(always)]
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        self?.into_value(rt)
    }
    fn julia_type(rt: &mut Runtime) -> Value {
        T::julia_type(rt)
    }
}

/// The result of a builtin that always throws.
impl IntoValue for Thrown {
    fn into_value(self, _: &mut Runtime) -> Outcome {
        Err(self)
    }
    fn julia_type(rt: &mut Runtime) -> Value {
        rt.bottom()
    }
}

/// A `Vector{Any}`.
impl IntoValue for Vec<Value> {
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        let vector: Gc<objects::Array> = rt.vector_any(&self);
        Ok(vector.into())
    }
    fn julia_type(rt: &mut Runtime) -> Value {
        rt.types.vector_any.into()
    }
}

macro_rules! tuples {
    ($(($($name:ident $index:tt),*))*) => { $(
        impl<$($name: IntoValue),*> IntoValue for ($($name,)*) {
            fn into_value(self, rt: &mut Runtime) -> Outcome {
                let elements = [$(self.$index.into_value(rt)?),*];
                Ok(rt.tuple(&elements))
            }
            fn julia_type(rt: &mut Runtime) -> Value {
                let elements = [$($name::julia_type(rt)),*];
                rt.tuple_type(&elements)
            }
        }
    )* };
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) (A 0, B 1, C 2, D 3, E 4, F 5));
