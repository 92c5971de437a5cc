//! Vectors, tuples and maps, which are copied element by element.
//! The library first turns any other vector or dictionary into plain `Vector`s.

use super::mismatch;
use crate::{Context, Error, FromJulia, IntoJulia, Result, Value};
use julienne_runtime::objects::{Array, Tag};
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

impl<T: IntoJulia> IntoJulia for Vec<T> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        context.enter(|context| {
            let ty = Self::produced_type(context)?;
            let ty = context.raw(&ty)?;
            let ty = ty.cast().ok_or_else(|| mismatch::<Self>(ty))?;
            let array = context.attempt(|rt| rt.new_array(ty, &[self.len()]))?;
            let handle = context.root(array.into());
            for (index, item) in self.into_iter().enumerate() {
                let item = item.into_julia(context)?;
                let raw = context.raw(&item)?;
                if !context.rt().fits_array(array, raw) {
                    return Err(Error::conversion(format!("a {:?} is not of the type that was promised", raw.ty())));
                }
                context.rt().array_set(array, index, raw);
            }
            Ok(handle)
        })
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        let parameters = [T::produced_type(context)?, 1i64.into_julia(context)?];
        context.parametric("Core.Array", &parameters)
    }
}

impl<T: IntoJulia, const N: usize> IntoJulia for [T; N] {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        Vec::from(self).into_julia(context)
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        Vec::<T>::produced_type(context)
    }
}

/// Any `AbstractVector`, or a tuple.
impl<T: FromJulia> FromJulia for Vec<T> {
    fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
        context.enter(|context| {
            let raw = context.raw(&value)?;
            let (_kept, plain) =
                if raw.ty().tag == Tag::Array { (value, raw) } else { context.simplified("_plain_vector", raw)? };
            let array = plain.cast::<Array>().filter(|array| array.rank() == 1).ok_or_else(|| mismatch::<Self>(raw))?;
            let items = (0..array.len()).map(|index| {
                let item = context
                    .attempt_inside(|rt| julienne_vm::safepoint::poll(rt).and_then(|()| rt.array_get(array, index)))?;
                T::from_julia(context.handle(item), context)
            });
            items.collect()
        })
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        context.get("Base.AbstractVector")
    }
}

impl<T: FromJulia, const N: usize> FromJulia for [T; N] {
    fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
        let wrong_length = |items: Vec<T>| Error::conversion(format!("expected {N} elements, and got {}", items.len()));
        Vec::from_julia(value, context)?.try_into().map_err(wrong_length)
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        Vec::<T>::accepted_type(context)
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $first_value:ident $($name:ident $value:ident)*) => {
        tuples!(@each $first $first_value $($name $value)*);
        tuples!($($name $value)*);
    };
    (@each $($name:ident $value:ident)*) => {
        impl<$($name: IntoJulia),*> IntoJulia for ($($name,)*) {
            fn into_julia(self, context: &mut Context) -> Result<Value> {
                let ($($value,)*) = self;
                $(let $value = $value.into_julia(context)?;)*
                let elements = [$(context.raw(&$value)?),*];
                context.obtain(|rt| rt.try_tuple(&elements))
            }

            fn produced_type(context: &mut Context) -> Result<Value> {
                let elements = [$($name::produced_type(context)?),*];
                context.parametric("Core.Tuple", &elements)
            }
        }

        /// A tuple or named tuple of the same length.
        impl<$($name: FromJulia),*> FromJulia for ($($name,)*) {
            fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
                let raw = context.raw(&value)?;
                let elements = matches!(raw.ty().tag, Tag::Tuple | Tag::NamedTuple).then(|| context.rt().elements(raw));
                let Some(&[$($value),*]) = elements.as_deref() else { return Err(mismatch::<Self>(raw)) };
                $(let $value = context.handle($value);)*
                Ok(($($name::from_julia($value, context)?,)*))
            }

            fn accepted_type(context: &mut Context) -> Result<Value> {
                let elements = [$($name::accepted_type(context)?),*];
                context.parametric("Core.Tuple", &elements)
            }
        }
    };
}

tuples!(A a B b C c D d E e F f G g H h);

macro_rules! maps {
    ($($map:ty, [$($hasher:ident)?], [$($key:tt)*];)*) => { $(
        /// A `Dict`.
        impl<K: IntoJulia, V: IntoJulia $(, $hasher)?> IntoJulia for $map {
            fn into_julia(self, context: &mut Context) -> Result<Value> {
                context.call("Base._dictionary_of", self.into_iter().unzip::<K, V, Vec<K>, Vec<V>>())
            }

            fn produced_type(context: &mut Context) -> Result<Value> {
                let parameters = [K::produced_type(context)?, V::produced_type(context)?];
                context.parametric("Base.Dict", &parameters)
            }
        }

        /// Any `AbstractDict` whose keys stay distinct.
        impl<K: FromJulia + $($key)*, V: FromJulia $(, $hasher: BuildHasher + Default)?> FromJulia for $map {
            fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
                let entries = entries::<K, V, Self>(&value, context)?;
                let (count, map) = (entries.len(), entries.into_iter().collect::<Self>());
                if map.len() == count { Ok(map) } else { Err(Error::conversion("distinct keys would become equal")) }
            }

            fn accepted_type(context: &mut Context) -> Result<Value> {
                context.get("Base.AbstractDict")
            }
        }
    )* };
}

maps! {
    HashMap<K, V, S>, [S], [Eq + Hash];
    BTreeMap<K, V>, [], [Ord];
}

fn entries<K: FromJulia, V: FromJulia, Map>(dictionary: &Value, context: &mut Context) -> Result<Vec<(K, V)>> {
    let raw = context.raw(dictionary)?;
    let entries: Option<_> = context.obtain(|rt| rt.call_base("_plain_entries", &[raw]))?;
    entries.ok_or_else(|| mismatch::<Map>(raw))
}
