//! The serializer. It gathers the parts of each compound, and has the library put them together.
//! Vectors and dictionaries get the narrowest element types that hold their contents.

use crate::{Context, Error, IntoJulia, Result, Symbol, Value};
use serde::ser::{self, Serialize};

pub(super) struct Serializer<'a>(pub &'a mut Context);

pub(super) struct Compound<'a> {
    context: &'a mut Context,
    /// The function of `Base` that makes the value from the keys and the items.
    maker: &'static str,
    variant: Option<&'static str>,
    keys: Vec<Value>,
    items: Vec<Value>,
}

impl<'a> Serializer<'a> {
    fn compound(self, maker: &'static str, variant: Option<&'static str>) -> Result<Compound<'a>> {
        Ok(Compound { context: self.0, maker, variant, keys: Vec::new(), items: Vec::new() })
    }
}

fn tagged(context: &mut Context, variant: &str, contents: Value) -> Result<Value> {
    context.call("Base._named_tuple_of", ([Symbol(variant)], [contents]))
}

impl Compound<'_> {
    fn key(&mut self, key: &(impl Serialize + ?Sized)) -> Result<()> {
        key.serialize(Serializer(self.context)).map(|key| self.keys.push(key))
    }

    fn item(&mut self, item: &(impl Serialize + ?Sized)) -> Result<()> {
        item.serialize(Serializer(self.context)).map(|item| self.items.push(item))
    }

    fn field(&mut self, name: &str, item: &(impl Serialize + ?Sized)) -> Result<()> {
        self.keys.push(Symbol(name).into_julia(self.context)?);
        self.item(item)
    }

    fn finish(self) -> Result<Value> {
        let value = self.context.call(self.maker, (self.keys, self.items))?;
        match self.variant {
            Some(variant) => tagged(self.context, variant, value),
            None => Ok(value),
        }
    }
}

macro_rules! directly {
    ($($method:ident $type:ty),*) => { $(fn $method(self, value: $type) -> Result<Value> { value.into_julia(self.0) })* };
}

macro_rules! compounds {
    ($($method:ident($($ignored:ty),*) $associated:ident = $maker:literal $(, $variant:ident)?;)*) => { $(
        type $associated = Compound<'a>;
        fn $method(self, $(_: $ignored,)* $($variant: &'static str, _: usize)?) -> Result<Compound<'a>> {
            self.compound($maker, None $(.or(Some($variant)))?)
        }
    )* };
}

impl<'a> ser::Serializer for Serializer<'a> {
    type Ok = Value;
    type Error = Error;

    directly!(
        serialize_bool bool, serialize_char char, serialize_str &str, serialize_f32 f32, serialize_f64 f64,
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64, serialize_i128 i128,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64, serialize_u128 u128
    );

    compounds! {
        serialize_seq(Option<usize>) SerializeSeq = "Base._narrow_vector_of";
        serialize_map(Option<usize>) SerializeMap = "Base._narrow_dictionary_of";
        serialize_tuple(usize) SerializeTuple = "Base._tuple_of";
        serialize_tuple_struct(&'static str, usize) SerializeTupleStruct = "Base._tuple_of";
        serialize_struct(&'static str, usize) SerializeStruct = "Base._named_tuple_of";
        serialize_tuple_variant(&'static str, u32) SerializeTupleVariant = "Base._tuple_of", variant;
        serialize_struct_variant(&'static str, u32) SerializeStructVariant = "Base._named_tuple_of", variant;
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Value> {
        bytes.to_vec().into_julia(self.0)
    }

    fn serialize_none(self) -> Result<Value> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Value> {
        ().into_julia(self.0)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<Value> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<Value> {
        Symbol(variant).into_julia(self.0)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, value: &T) -> Result<Value> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Value> {
        let contents = value.serialize(Serializer(self.0))?;
        tagged(self.0, variant, contents)
    }
}

macro_rules! gatherers {
    ($($trait:ident { $($method:ident($($name:ident)?) = $gather:ident),* })*) => { $(
        impl ser::$trait for Compound<'_> {
            type Ok = Value;
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? part: &T) -> Result<()> {
                self.$gather($($name,)? part)
            })*

            fn end(self) -> Result<Value> {
                self.finish()
            }
        }
    )* };
}

gatherers! {
    SerializeSeq { serialize_element() = item }
    SerializeTuple { serialize_element() = item }
    SerializeTupleStruct { serialize_field() = item }
    SerializeTupleVariant { serialize_field() = item }
    SerializeMap { serialize_key() = key, serialize_value() = item }
    SerializeStruct { serialize_field(name) = field }
    SerializeStructVariant { serialize_field(name) = field }
}
