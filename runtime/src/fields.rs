//! Reads and writes of fields and elements, and the making of structs.
//! A large immutable that is stored in place is copied into a new object when it is read.

use crate::objects::{DataType, Nature, Object, Symbol, Tag, TypeFlags};
use crate::runtime::Runtime;
use crate::types::{Field, Storage};
use crate::value::{Gc, Outcome, Slot, Value};

/// # Safety
/// `size` bytes, at most eight, must be readable at `at`.
#[inline(always)]
unsafe fn read_bits(at: *const u8, size: usize) -> u64 {
    // SAFETY: by the caller's promise.
    unsafe {
        match size {
            8 => at.cast::<u64>().read_unaligned(),
            0 => 0,
            1 => u64::from(*at),
            4 => u64::from(at.cast::<u32>().read_unaligned()),
            _ => (0..size).fold(0, |bits, index| bits | u64::from(*at.add(index)) << (8 * index)),
        }
    }
}

/// The index from 0 of the field with this name.
#[inline]
pub fn field_index(ty: Gc<DataType>, name: Gc<Symbol>) -> Option<usize> {
    if ty.tag == Tag::NamedTuple {
        let names = *ty.parameters().first().filter(|names| names.ty().tag == Tag::Tuple)?;
        let count = names.ty().parameters().iter().take_while(|ty| **ty == name.type_of().into()).count();
        // SAFETY: the first `count` elements are symbols, each stored as a pointer.
        return (0..count).find(|&index| unsafe { *names.data().cast::<usize>().add(index) } == name.address());
    }
    ty.name.field_names.items().iter().position(|field| field.bits() == name.address() as u64)
}

/// How many fields a program can see in an instance of `ty`.
#[inline]
pub fn field_count(ty: Gc<DataType>) -> usize {
    ty.known_layout().fields().len()
}

/// Whether `setfield!` may change this field.
pub fn is_assignable(ty: Gc<DataType>, index: usize) -> bool {
    ty.name.nature == Nature::Mutable
        && !ty.name.const_fields.items().iter().any(|field| field.as_int() == Some(index as i64 + 1))
}

impl Runtime {
    /// Reads a field or element whose declared type is `declared`. `None` is `#undef`.
    ///
    /// # Safety
    /// `at` must hold such a field, stored as `storage`.
    #[inline(always)]
    pub unsafe fn load(&mut self, at: *const u8, storage: Storage, declared: Value) -> Option<Value> {
        // SAFETY: by the caller's promise; the declared type of an inline field is a type with a layout.
        unsafe {
            match storage {
                Storage::Pointer => (*at.cast::<Option<Gc<Object>>>()).map(Gc::value),
                Storage::Dynamic => (*at.cast::<Slot>()).get(),
                Storage::Inline => self.load_inline(at, Gc::from_address(declared.bits() as usize)),
            }
        }
    }

    /// # Safety
    /// `at` must hold the bytes of an instance of `ty`, or zeros.
    #[inline(always)]
    pub unsafe fn load_inline(&mut self, at: *const u8, ty: Gc<DataType>) -> Option<Value> {
        // SAFETY: by the caller's promise.
        unsafe {
            if !ty.is(TypeFlags::BITS) && *at.add(ty.known_layout().references()[0].offset()).cast::<usize>() == 0 {
                return None;
            }
            if ty.is(TypeFlags::IMMEDIATE) {
                return Some(Value::from_parts(ty, read_bits(at, ty.size())));
            }
            let object = self.heap.allocate(ty, ty.size());
            (object.address() as *mut u8).copy_from_nonoverlapping(at, ty.size());
            Some(Value::from_parts(ty, object.address() as u64))
        }
    }

    /// Writes a field or element, with no write barrier.
    ///
    /// # Safety
    /// `at` must hold a field, stored as `storage`, whose declared type `value` has.
    #[inline(always)]
    pub unsafe fn store(&mut self, at: *mut u8, storage: Storage, value: Value) {
        // SAFETY: by the caller's promise.
        unsafe {
            match storage {
                Storage::Pointer => *at.cast::<Gc<Object>>() = self.boxed(value),
                Storage::Dynamic => *at.cast::<Value>() = value,
                Storage::Inline if value.ty().size() == 8 => at.cast::<u64>().write_unaligned(value.bits()),
                Storage::Inline => at.copy_from_nonoverlapping(value.data(), value.ty().size()),
            }
        }
    }

    /// The field at `index`, from 0, which must exist. `None` is `#undef`.
    #[inline]
    pub fn field(&mut self, value: Value, index: usize) -> Option<Value> {
        let ty = value.ty();
        let Field { offset, storage } = ty.known_layout().fields()[index];
        let declared = match (storage, ty.tag) {
            (Storage::Inline, Tag::Tuple) => ty.parameters()[index],
            (Storage::Inline, _) => self.field_types(ty)[index],
            _ => value,
        };
        // SAFETY: the layout describes the value's bytes.
        unsafe { self.load(value.data().add(offset as usize), storage, declared) }
    }

    /// All the elements of a tuple, or fields of a named tuple.
    pub fn elements(&mut self, tuple: Value) -> smallvec::SmallVec<[Value; 8]> {
        (0..field_count(tuple.ty())).filter_map(|index| self.field(tuple, index)).collect()
    }

    /// The index from 0 of the field that `key`, a name or a position, stands for.
    #[inline]
    pub fn find_field(&mut self, function: &str, value: Value, key: Value) -> Outcome<usize> {
        if let Some(name) = key.as_symbol() {
            let ty = value.ty();
            return field_index(ty, name)
                .ok_or_else(|| self.error(format!("type {} has no field {}", ty.name.name.text(), name.text())));
        }
        let Some(position) = key.as_int() else { return Err(self.type_error(function, self.types.symbol.into(), key)) };
        let index = (position as usize).wrapping_sub(1);
        if index < field_count(value.ty()) { Ok(index) } else { Err(self.bounds_error(value, key)) }
    }

    /// `getfield(value, key)`, for anything but a module.
    #[inline]
    pub fn get_field(&mut self, value: Value, key: Value) -> Outcome {
        let index = self.find_field("getfield", value, key)?;
        self.field(value, index).map_or_else(|| self.unset_field(value, index), Ok)
    }

    /// The `instance` of a singleton type is made with its layout, which nothing may have needed yet.
    #[cold]
    fn unset_field(&mut self, value: Value, index: usize) -> Outcome {
        let layout = value.cast().and_then(|ty| self.layout(ty));
        layout.and_then(|_| self.field(value, index)).ok_or_else(|| self.undefined_reference())
    }

    /// `setfield!(object, key, value)`.
    pub fn set_field(&mut self, object: Value, key: Value, value: Value) -> Outcome<()> {
        let ty = object.ty();
        let name = ty.name.name.text();
        if ty.name.nature != Nature::Mutable {
            return Err(self.error(format!("setfield!: immutable struct of type {name} cannot be changed")));
        }
        let index = self.find_field("setfield!", object, key)?;
        if !is_assignable(ty, index) {
            let field = ty.name.field_names.items()[index].as_symbol().map(Gc::<Symbol>::text).unwrap_or_default();
            return Err(self.error(format!("setfield!: const field .{field} of type {name} cannot be changed")));
        }
        let declared = self.field_types(ty)[index];
        if !self.isa(value, declared) {
            return Err(self.type_error("setfield!", declared, value));
        }
        let Field { offset, storage } = ty.known_layout().fields()[index];
        // SAFETY: a mutable value is an object, and the value has the field's type.
        unsafe {
            self.store((object.bits() as *mut u8).add(offset as usize), storage, value);
            self.heap.write_barrier(Gc::<Object>::from_address(object.bits() as usize));
        }
        Ok(())
    }

    /// `new(ty, fields...)`. It checks the fields' types, and does not convert.
    pub fn new_struct(&mut self, ty: Value, fields: &[Value]) -> Outcome {
        let Some(ty) = ty.as_concrete() else { return Err(self.type_error("new", self.types.data_type.into(), ty)) };
        let is_plain = matches!(
            ty.tag,
            Tag::Other | Tag::Tuple | Tag::NamedTuple | Tag::Nothing | Tag::Box | Tag::Expr | Tag::QuoteNode
        ) || matches!(ty.tag, Tag::LineNumberNode | Tag::GlobalRef);
        if !is_plain || ty.name.nature == Nature::Primitive {
            return Err(self.error(format!("cannot make an instance of {ty:?}")));
        }
        let layout = self.require_layout(ty)?;
        let count = layout.fields().len();
        let least =
            if matches!(ty.tag, Tag::Tuple | Tag::NamedTuple) { count } else { ty.name.least_initialised as usize };
        if fields.len() > count || fields.len() < least.min(count) {
            let amount = if fields.len() > count { "many" } else { "few" };
            return Err(self.error(format!("new: too {amount} arguments (expected {count})")));
        }
        for (&field, &declared) in fields.iter().zip(self.field_types(ty)) {
            if declared != field.ty().into() && !self.isa(field, declared) {
                return Err(self.type_error("new", declared, field));
            }
        }
        Ok(self.new_unchecked(ty, fields))
    }

    /// Makes an instance of a type with a layout, from fields that have the right types.
    #[inline]
    pub(crate) fn new_unchecked(&mut self, ty: Gc<DataType>, fields: &[Value]) -> Value {
        let mut bits = 0u64;
        let immediate = ty.is(TypeFlags::IMMEDIATE);
        let base =
            if immediate { (&raw mut bits).cast() } else { self.heap.allocate(ty, ty.size()).address() as *mut u8 };
        for (&value, field) in fields.iter().zip(ty.known_layout().fields()) {
            // SAFETY: `base` has room for an instance, and the value has the field's type.
            unsafe { self.store(base.add(field.offset as usize), field.storage, value) };
        }
        // SAFETY: the payload was built to the type's layout.
        unsafe { Value::from_parts(ty, if immediate { bits } else { base as u64 }) }
    }
}
