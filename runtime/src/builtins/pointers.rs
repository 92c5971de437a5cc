//! The builtins that take or follow raw addresses. Those that follow one trust the program, so a sandbox denies them.
//! A null pointer is the one wrong address that is caught.

use crate::objects::{Array, DataType, JuliaString, Object, TypeFlags};
use crate::types::Storage;
use crate::{Gc, Outcome, Runtime, Value, builtins};

/// The address in a `Ptr{T}`, and the `T`.
fn open_pointer(rt: &mut Runtime, function: &str, pointer: Value) -> Outcome<(*mut u8, Value)> {
    if pointer.ty().name != rt.types.pointer.name {
        return Err(rt.type_error(function, rt.types.pointer.wrapper(), pointer));
    }
    Ok((pointer.bits() as *mut u8, pointer.ty().parameters()[0]))
}

/// Where element `position` is, how it is stored, and its type.
fn element(rt: &mut Runtime, function: &str, pointer: Value, position: i64) -> Outcome<(*mut u8, Storage, Value)> {
    let (address, ty) = open_pointer(rt, function, pointer)?;
    if address.is_null() {
        return Err(rt.throw_core("ReadOnlyMemoryError", &[]));
    }
    if !ty.is_type() {
        return Err(rt.refuse(function, "invalid pointer type"));
    }
    let (storage, size, alignment) = rt.storage_for(ty);
    let offset = (position as isize).wrapping_sub(1).wrapping_mul(size.next_multiple_of(alignment) as isize);
    Ok((address.wrapping_offset(offset), storage, ty))
}

builtins! {
    pub static POINTERS;

    System fn pointerref(rt, pointer: Value, position: i64, _alignment: i64) -> Outcome {
        let (address, storage, ty) = element(rt, "pointerref", pointer, position)?;
        // SAFETY: the program has promised that an element is there.
        let value = unsafe { rt.load(address, storage, ty) }.ok_or_else(|| rt.undefined_reference())?;
        Ok(value.as_bool().map_or(value, |truth| rt.bool(truth)))
    }

    System fn pointerset(rt, pointer: Value, value: Value, position: i64, _alignment: i64) -> Outcome {
        let (address, storage, ty) = element(rt, "pointerset", pointer, position)?;
        if !rt.isa(value, ty) {
            return Err(rt.type_error("pointerset", ty, value));
        }
        if storage != Storage::Inline || !value.ty().is(TypeFlags::BITS) {
            return Err(rt.refuse("pointerset", "storing a reference through a pointer is not supported"));
        }
        // SAFETY: the program has promised that there is room for an element.
        unsafe { rt.store(address, storage, value) };
        Ok(pointer)
    }

    Reads fn _string_pointer(rt, text: Gc<JuliaString>) -> Value {
        Value::from_bits(rt.types.byte_pointer, text.bytes().as_ptr() as u64)
    }

    Reads fn _array_pointer(rt, array: Gc<Array>) -> Value {
        let ty = rt.data_type(rt.types.pointer.name, &[array.element_type()]);
        let ty = if rt.layout(ty).is_some() { ty } else { rt.types.void_pointer };
        Value::from_bits(ty, array.data.get() as u64)
    }

    System fn _array_wrap(rt, ty: Gc<DataType>, pointer: Value; sizes) -> Outcome<Gc<Array>> {
        let ((address, _), sizes) = (open_pointer(rt, "unsafe_wrap", pointer)?, super::arrays::dimensions(rt, sizes)?);
        if address.is_null() && !sizes.contains(&0) {
            return Err(rt.argument_error("cannot wrap a null pointer"));
        }
        // SAFETY: the program has promised that the elements are there.
        unsafe { rt.wrap_array(ty, address, &sizes) }
    }

    Any fn _address_of(rt, value: Value) -> Value {
        let address = rt.boxed(value).address();
        Value::from_bits(rt.types.void_pointer, address as u64)
    }

    Any fn _object_at(rt, pointer: Value) -> Outcome {
        if rt.sandboxed {
            return Err(rt.denied("unsafe_pointer_to_objref"));
        }
        let (address, _) = open_pointer(rt, "unsafe_pointer_to_objref", pointer)?;
        if address.is_null() {
            return Err(rt.undefined_reference());
        }
        // SAFETY: the program has promised that a live object is there.
        Ok(unsafe { Gc::<Object>::from_address(address as usize) }.value())
    }

    /// Marks the loop around it as one whose sums of floats may be regrouped.
    Pure fn _simd_loop(_rt) -> () {}

    Writes fn _keep_alive(_rt; values) -> () {
        std::hint::black_box(values);
    }
}
