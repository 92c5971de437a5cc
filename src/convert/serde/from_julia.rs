//! The deserializer. Numbers go through the ordinary conversions, so that none loses anything.
//! The library says whether any other value is text, a sequence or a set of entries.

use crate::convert::mismatch;
use crate::convert::numbers::Number;
use crate::{Context, Error, FromJulia, Result, Symbol, Value};
use serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use std::vec::IntoIter;

pub(super) struct Deserializer<'a> {
    pub value: Value,
    pub context: &'a mut Context,
}

/// The items of a sequence, or the keys and values of entries in turn.
struct Parts<'a> {
    parts: IntoIter<Value>,
    context: &'a mut Context,
}

impl Parts<'_> {
    fn next<'de, T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.parts.next().map(|value| seed.deserialize(Deserializer { value, context: self.context })).transpose()
    }

    fn required<'de, T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value> {
        self.next(seed)?.ok_or_else(|| Error::conversion("an entry has no value"))
    }
}

impl<'de> de::SeqAccess<'de> for Parts<'_> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.next(seed)
    }
}

impl<'de> de::MapAccess<'de> for Parts<'_> {
    type Error = Error;

    fn next_key_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        self.next(seed)
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value> {
        self.required(seed)
    }
}

impl Deserializer<'_> {
    /// `as_entries` is how a value with entries is visited.
    fn compound<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        as_entries: fn(V, &mut Parts) -> Result<V::Value>,
    ) -> Result<V::Value> {
        let raw = self.context.raw(&self.value)?;
        let (Symbol::<String>(form), parts): (_, Vec<Value>) =
            self.context.call("Base._plain_parts", (&self.value,))?;
        let mut parts = Parts { parts: parts.into_iter(), context: self.context };
        let visited = match form.as_str() {
            "text" => {
                visitor.visit_string(String::from_julia(parts.parts.next().unwrap_or(self.value), parts.context)?)
            }
            "sequence" => visitor.visit_seq(&mut parts),
            "entries" => as_entries(visitor, &mut parts),
            _ => Err(mismatch::<V::Value>(raw)),
        }?;
        if parts.parts.len() == 0 { Ok(visited) } else { Err(Error::conversion("there are too many elements")) }
    }
}

macro_rules! directly {
    ($($method:ident $visit:ident),*) => { $(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visitor.$visit(FromJulia::from_julia(self.value, self.context)?)
        }
    )* };
}

impl<'de> de::Deserializer<'de> for Deserializer<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let raw = self.context.raw(&self.value)?;
        match (Number::of(self.context.rt(), raw), raw.as_bool()) {
            (Some(Number::Float(number)), _) => visitor.visit_f64(number),
            (Some(Number::Signed(_)), _) => self.deserialize_i64(visitor),
            (Some(Number::Unsigned(_)), _) => self.deserialize_u64(visitor),
            (_, Some(truth)) => visitor.visit_bool(truth),
            _ if raw.is_nothing() => visitor.visit_unit(),
            _ => self.compound(visitor, |visitor, parts| visitor.visit_map(parts)),
        }
    }

    directly!(
        deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32, deserialize_i64 visit_i64,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64,
        deserialize_i128 visit_i128, deserialize_u128 visit_u128
    );

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.context.raw(&self.value)?.is_nothing() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.context.call::<Option<String>>("Base._variant_name", (&self.value,))? {
            Some(name) => visitor.visit_enum(name.into_deserializer()),
            None => self
                .compound(visitor, |visitor, parts| visitor.visit_enum(de::value::MapAccessDeserializer::new(parts))),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any!(bool char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier);
}
