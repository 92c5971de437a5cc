//! Kernels on text: searching and comparing bytes, making strings, and the tables of Unicode.
//! Text need not be valid UTF-8.

mod properties;
pub mod searching;
pub mod snippets;
pub mod strings;
pub mod unicode;
mod utf8;

pub use utf8::Character;

use julienne_runtime::builtins::{FromValue, IntoValue};
use julienne_runtime::{Outcome, Runtime, Value};

impl FromValue for Character {
    #[inline(always)]
    fn from_value(rt: &Runtime, value: Value) -> Option<Self> {
        (value.ty() == rt.types.char).then(|| Character::from_bits(value.bits() as u32))
    }

    fn expected(rt: &mut Runtime) -> Value {
        rt.types.char.into()
    }
}

impl IntoValue for Character {
    fn into_value(self, rt: &mut Runtime) -> Outcome {
        Ok(Value::from_bits(rt.types.char, self.bits().into()))
    }

    fn julia_type(rt: &mut Runtime) -> Value {
        rt.types.char.into()
    }
}
