//! The arguments through which kernels reach bytes: a `String` or `Vector{UInt8}`, an offset from 0, and a count.
//! A slice is valid until Julia code next runs, which no kernel causes.

use julienne_runtime::builtins::FromValue;
use julienne_runtime::objects::{Array, DataType, Nature};
use julienne_runtime::{Gc, Outcome, Runtime, Thrown, Value};
use std::ops::Range;

/// A `String` or a `Vector{UInt8}`, to be read.
#[derive(Clone, Copy)]
pub struct Bytes(Value);

/// A `Vector{UInt8}` of the engine's own, to be written.
#[derive(Clone, Copy)]
pub struct ByteVector(Gc<Array>);

impl FromValue for Bytes {
    #[inline(always)]
    fn from_value(rt: &Runtime, value: Value) -> Option<Self> {
        (value.ty() == rt.types.string || value.ty() == rt.types.vector_bytes).then_some(Bytes(value))
    }

    fn expected(rt: &mut Runtime) -> Value {
        rt.union(&[rt.types.string.into(), rt.types.vector_bytes.into()])
    }
}

impl FromValue for ByteVector {
    #[inline(always)]
    fn from_value(rt: &Runtime, value: Value) -> Option<Self> {
        value.cast::<Array>().filter(|array| value.ty() == rt.types.vector_bytes && !array.is_lent()).map(ByteVector)
    }

    fn expected(rt: &mut Runtime) -> Value {
        rt.types.vector_bytes.into()
    }
}

#[inline(always)]
fn checked_range(rt: &mut Runtime, owner: Value, length: usize, offset: i64, count: i64) -> Outcome<Range<usize>> {
    #[cold]
    fn refuse(rt: &mut Runtime, owner: Value, offset: i64, count: i64) -> Thrown {
        let index = rt.int(if offset < 0 { offset + 1 } else { offset.saturating_add(count) });
        rt.bounds_error(owner, index)
    }
    let (start, size) = (offset as usize, count as usize);
    if start <= length && size <= length - start {
        Ok(start..start + size)
    } else {
        Err(refuse(rt, owner, offset, count))
    }
}

impl Bytes {
    /// The `count` bytes after the first `offset`. Throws `BoundsError`.
    #[inline(always)]
    pub fn span<'a>(self, rt: &mut Runtime, offset: i64, count: i64) -> Outcome<&'a [u8]> {
        let all = self.0.as_bytes().or_else(|| self.0.cast::<Array>().map(|array| array.bytes())).unwrap_or_default();
        Ok(&all[checked_range(rt, self.0, all.len(), offset, count)?])
    }
}

impl ByteVector {
    /// Copies `count` bytes of `source`, which may be this vector. Throws `BoundsError`.
    #[inline]
    pub fn copy(self, rt: &mut Runtime, at: i64, source: Bytes, from: i64, count: i64) -> Outcome<()> {
        let target = checked_range(rt, self.0.into(), self.0.len(), at, count)?;
        let source = source.span(rt, from, count)?.as_ptr();
        if !target.is_empty() {
            // SAFETY: both ranges were checked, no borrow of either is live, and this copy allows overlap.
            unsafe { self.0.data.get().add(target.start).copy_from(source, target.len()) };
        }
        Ok(())
    }

    /// Writes `bytes`, which are not on the heap, after the first `offset`. Throws `BoundsError`.
    pub fn store(self, rt: &mut Runtime, offset: i64, bytes: &[u8]) -> Outcome<()> {
        let target = checked_range(rt, self.0.into(), self.0.len(), offset, bytes.len() as i64)?;
        if !target.is_empty() {
            // SAFETY: the range was checked.
            unsafe { self.0.data.get().add(target.start).copy_from(bytes.as_ptr(), bytes.len()) };
        }
        Ok(())
    }
}

fn has_primitive_elements(array: Gc<Array>) -> bool {
    array.element_type().cast::<DataType>().is_some_and(|ty| ty.name.nature == Nature::Primitive)
}

/// The bytes of a primitive value, or of an array of them.
pub fn primitive_bytes(value: &Value) -> Option<&[u8]> {
    if let Some(array) = value.cast::<Array>() {
        return has_primitive_elements(array).then(|| array.bytes());
    }
    // SAFETY: the data of a primitive value is as many bytes as its type says.
    (value.ty().name.nature == Nature::Primitive)
        .then(|| unsafe { std::slice::from_raw_parts(value.data(), value.ty().size()) })
}

/// Overwrites the elements of `target`, for whose type any bits must be a value. Throws if `source` is too short.
pub fn store_numbers(rt: &mut Runtime, target: Gc<Array>, source: Bytes) -> Outcome<()> {
    if !has_primitive_elements(target) || target.element_type() == rt.types.bool.into() || target.is_lent() {
        return Err(rt.argument_error("cannot read bytes into this array"));
    }
    let count = target.bytes().len();
    let source = source.span(rt, 0, count as i64)?.as_ptr();
    if count > 0 {
        // SAFETY: both have this many bytes, no borrow of either is live, and this copy allows overlap.
        unsafe { target.data.get().copy_from(source, count) };
    }
    Ok(())
}
