//! The builtins on arrays. They turn Julia's indices and counts into checked ones for `crate::arrays`.
//! Every access is checked here; only compiled code leaves checks out.

use crate::objects::{Array, DataType, TypeFlags};
use crate::types::Storage;
use crate::{Gc, Outcome, Runtime, Thrown, Value, builtins};
use smallvec::SmallVec;

pub(super) fn dimensions(rt: &mut Runtime, sizes: &[Value]) -> Outcome<SmallVec<[usize; 4]>> {
    sizes.iter().map(|&size| super::argument::<i64>(rt, "Array", size).map(|size| size as usize)).collect()
}

#[cold]
fn refuse_indices(rt: &mut Runtime, function: &str, array: Gc<Array>, indices: &[Value]) -> Thrown {
    match indices.iter().find(|index| index.as_int().is_none()) {
        Some(&index) => rt.type_error(function, rt.types.int.into(), index),
        None => rt.try_tuple(indices).map_or(Thrown, |indices| rt.bounds_error(array.into(), indices)),
    }
}

/// The position from 0 of an element. Dimensions beyond the last have length 1, and only such may go unindexed.
#[inline(always)]
fn position(array: Gc<Array>, indices: &[Value]) -> Option<usize> {
    let from_zero =
        |index: Value, size: usize| Some((index.as_int()? as usize).wrapping_sub(1)).filter(|&at| at < size);
    if let [index] = *indices {
        return from_zero(index, array.len());
    }
    let sizes = array.dimensions();
    let (mut position, mut stride) = (0, 1);
    for (dimension, &index) in indices.iter().enumerate() {
        let size = sizes.get(dimension).copied().unwrap_or(1);
        position += from_zero(index, size)? * stride;
        stride *= size;
    }
    (stride == array.len()).then_some(position)
}

#[inline(always)]
fn checked_position(rt: &mut Runtime, function: &str, array: Gc<Array>, indices: &[Value]) -> Outcome<usize> {
    position(array, indices).ok_or_else(|| refuse_indices(rt, function, array, indices))
}

#[inline(always)]
fn resize(
    rt: &mut Runtime,
    vector: Gc<Array>,
    count: i64,
    operation: impl Fn(&mut Runtime, Gc<Array>, usize) -> Outcome<()>,
) -> Outcome<()> {
    if vector.rank() != 1 {
        return Err(rt.argument_error("only a vector can be resized"));
    }
    let count = usize::try_from(count).map_err(|_| rt.argument_error("new length must be ≥ 0"))?;
    operation(rt, vector, count)
}

/// Where a value of the bits type `ty` starts, `offset` bytes into an array without references.
fn bytes_at(rt: &mut Runtime, array: Gc<Array>, offset: usize, ty: Gc<DataType>) -> Outcome<*mut u8> {
    if rt.layout(ty).is_none() || !ty.is(TypeFlags::BITS) {
        return Err(rt.argument_error(format!("{ty:?} is not a bits type")));
    }
    if offset + ty.size() > array.bytes().len() {
        return Err(rt.array_bounds_error(array, rt.int(offset as i64)));
    }
    Ok(array.data.get().wrapping_add(offset))
}

builtins! {
    pub static ARRAYS;

    Reads fn _array_new(rt, ty: Gc<DataType>; sizes) -> Outcome<Gc<Array>> {
        let sizes = dimensions(rt, sizes)?;
        let array = rt.new_array(ty, &sizes)?;
        rt.initialise_elements(array, 0..array.len());
        Ok(array)
    }

    Any fn arrayref(rt, array: Gc<Array>; indices) -> Outcome {
        let position = checked_position(rt, "arrayref", array, indices)?;
        rt.array_get(array, position)
    }

    Any fn arrayset(rt, array: Gc<Array>, value: Value; indices) -> Outcome<Gc<Array>> {
        if !rt.fits_array(array, value) {
            return Err(rt.type_error("arrayset", array.element_type(), value));
        }
        let position = checked_position(rt, "arrayset", array, indices)?;
        rt.array_set(array, position, value);
        Ok(array)
    }

    Reads fn arraylen(_rt, array: Gc<Array>) -> usize { array.len() }

    Reads fn arraysize(rt, array: Gc<Array>, dimension: i64) -> Outcome<usize> {
        if dimension < 1 {
            return Err(rt.error("arraysize: dimension out of range"));
        }
        Ok(array.dimensions().get(dimension as usize - 1).copied().unwrap_or(1))
    }

    Any fn _array_reshape(rt, ty: Gc<DataType>, array: Gc<Array>; sizes) -> Outcome<Gc<Array>> {
        let sizes = dimensions(rt, sizes)?;
        rt.reshape_array(ty, array, &sizes)
    }

    Any fn _array_copy(rt, array: Gc<Array>) -> Outcome<Gc<Array>> { rt.copy_array(array) }

    Any fn _array_move(rt, target: Gc<Array>, at: i64, source: Gc<Array>, from: i64, count: usize) -> Outcome<()> {
        rt.move_elements((target, (at as usize).wrapping_sub(1)), (source, (from as usize).wrapping_sub(1)), count)
    }

    Reads fn _array_isassigned(_rt, array: Gc<Array>, index: i64) -> bool {
        (1..=array.len() as i64).contains(&index) && array.is_assigned(index as usize - 1)
    }

    Writes fn _array_unset(rt, array: Gc<Array>, index: Value) -> Outcome<()> {
        checked_position(rt, "_array_unset", array, &[index]).map(|position| array.unset(position, 1))
    }

    /// The bytes of the elements from `offset` on, as a `ty`.
    Reads fn _array_load(rt, ty: Gc<DataType>, array: Gc<Array>, offset: usize) -> Outcome {
        let address = bytes_at(rt, array, offset, ty)?;
        // SAFETY: the bytes are inside the array, and a bits type has no references to get wrong.
        let value = unsafe { rt.load_inline(address, ty) }.ok_or_else(|| rt.undefined_reference())?;
        Ok(value.as_bool().map_or(value, |truth| rt.bool(truth)))
    }

    Writes fn _array_store(rt, array: Gc<Array>, offset: usize, value: Value) -> Outcome<()> {
        let address = bytes_at(rt, array, offset, value.ty())?;
        // SAFETY: the bytes are inside the array, which has no references.
        unsafe { rt.store(address, Storage::Inline, value) };
        Ok(())
    }

    Reads fn _array_owner(_rt, array: Gc<Array>) -> usize { array.identity_of_elements() }

    Any fn _grow_end(rt, vector: Gc<Array>, count: i64) -> Outcome<()> {
        let before = vector.len();
        resize(rt, vector, count, Runtime::grow_end)?;
        rt.initialise_elements(vector, before..vector.len());
        Ok(())
    }

    Any fn _grow_begin(rt, vector: Gc<Array>, count: i64) -> Outcome<()> {
        resize(rt, vector, count, Runtime::grow_begin)
    }

    Writes fn _delete_end(rt, vector: Gc<Array>, count: i64) -> Outcome<()> {
        resize(rt, vector, count, Runtime::delete_end)
    }

    Writes fn _delete_begin(rt, vector: Gc<Array>, count: i64) -> Outcome<()> {
        resize(rt, vector, count, Runtime::delete_begin)
    }

    Any fn _reserve(rt, vector: Gc<Array>, capacity: i64) -> Outcome<()> {
        resize(rt, vector, capacity.max(0), Runtime::reserve)
    }
}
