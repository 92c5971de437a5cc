//! The builtins on arrays and strings of known type, as loads, stores and checks that the passes can see through.
//! Only a vector changes its size, so the dimensions of any other array are read as fixed memory.

use super::memory::Place;
use super::{Builder, Val};
use crate::ir::{Access, Binary, Compare, Content, Handling, Helper, Id, Kind, Op, Region, Writes};
use crate::support;
use julienne_runtime::objects::{Array, DataType, Tag};
use julienne_runtime::types::{Layout, Storage};
use julienne_runtime::{Gc, Value};
use std::mem::offset_of;

/// An array of a concrete type.
#[derive(Clone, Copy)]
pub(super) struct Known {
    ty: Gc<DataType>,
    layout: Gc<Layout>,
    address: Id,
    constant: Option<Gc<Array>>,
}

impl Known {
    fn rank(self) -> usize {
        rank_of(self.ty)
    }

    fn element(self) -> Value {
        self.ty.parameters()[0]
    }

    fn region(self) -> Region {
        if self.layout.element_has_references { Region::ReferenceElements } else { Region::Elements }
    }
}

pub fn rank_of(ty: Gc<DataType>) -> usize {
    ty.parameters()[1].bits() as usize
}

pub fn length_access(ty: Gc<DataType>) -> Access {
    let region = if rank_of(ty) == 1 { Region::Length(ty.address()) } else { Region::Fixed };
    Access::new(region, Content::Count, offset_of!(Array, length))
}

/// The size of a dimension, from 0; for a vector, its capacity.
pub fn extent_access(ty: Gc<DataType>, dimension: usize) -> Access {
    let region = if rank_of(ty) == 1 { Region::Storage(ty.address()) } else { Region::Fixed };
    Access::new(region, Content::Count, offset_of!(Array, extent) + 8 * dimension)
}

impl Builder<'_> {
    pub(super) fn known_array(&mut self, val: &Val) -> Option<Known> {
        let ty = val.concrete().filter(|ty| ty.tag == Tag::Array)?;
        Some(Known {
            ty,
            layout: self.rt.layout(ty)?,
            address: self.words(val)[1],
            constant: val.constant().and_then(Value::cast),
        })
    }

    fn int_operand(&mut self, val: &Val) -> Option<Id> {
        self.machine_value(val).filter(|(ty, _)| *ty == self.rt.types.int).map(|(_, id)| id)
    }

    fn int_operands(&mut self, vals: &[Val]) -> Option<Vec<Id>> {
        vals.iter().map(|val| self.int_operand(val)).collect()
    }

    pub(super) fn length(&mut self, array: Known) -> Id {
        match array.constant.filter(|array| array.rank() != 1 && !array.is_lent()) {
            Some(fixed) => self.f.word(fixed.len() as i64),
            None => self.load(Kind::I64, length_access(array.ty), array.address),
        }
    }

    fn dimension(&mut self, array: Known, index: usize) -> Id {
        match array.constant.filter(|array| !array.is_lent()) {
            _ if index >= array.rank() => self.f.word(1),
            _ if array.rank() == 1 => self.length(array),
            Some(fixed) => self.f.word(fixed.dimensions()[index] as i64),
            None => self.load(Kind::I64, extent_access(array.ty, index), array.address),
        }
    }

    /// Where the elements are is never fixed: the host may take a lent array back while this task is suspended.
    fn header_word(&mut self, array: Known, offset: usize) -> Id {
        let region = Region::Storage(array.ty.address());
        self.load(Kind::I64, Access::new(region, Content::Interior, offset), array.address)
    }

    fn element_place(&mut self, array: Known, index: Id) -> Place {
        let mut place = Place::new(self.header_word(array, offset_of!(Array, data)), array.region(), 0);
        place.access.scale = array.layout.element_size;
        place.index = (place.access.scale != 0).then_some(index);
        place
    }

    pub(super) fn array_size(&mut self, array: Known, dimension: &Val) -> Option<Val> {
        let index = usize::try_from(dimension.constant()?.as_int()?).ok()?.checked_sub(1)?;
        let size = self.dimension(array, index);
        Some(self.integer(size))
    }

    /// The position from 0 of the element with these indices.
    fn position(&mut self, array: Known, indices: &[Id], is_checked: bool) -> Id {
        let from_zero: Vec<Id> = indices.iter().map(|&index| self.binary_with(Binary::Subtract, index, 1)).collect();
        let sizes: Vec<Id> = match indices {
            [_] => vec![self.length(array)],
            _ => (0..indices.len()).map(|index| self.dimension(array, index)).collect(),
        };
        if is_checked {
            let failure = self.new_block(true, false);
            for (&index, &size) in from_zero.iter().zip(&sizes) {
                let is_inside = self.compare(Compare::Below, index, size);
                self.guard(is_inside, |builder| {
                    builder.reached[failure.index()] = true;
                    builder.jump(failure, Default::default());
                });
            }
            let passed = std::mem::replace(&mut self.block, failure);
            let mut inputs = vec![array.address, self.f.word(indices.len() as i64)];
            inputs.extend(indices.iter().copied().chain(std::iter::repeat(self.f.word(0))).take(4));
            self.raise(support::bounds_error(), &inputs);
            self.block = passed;
        }
        let mut position = self.f.word(0);
        for (&index, &size) in from_zero.iter().zip(&sizes).rev() {
            let skipped = self.binary(Binary::Multiply, position, size);
            position = self.binary(Binary::Add, skipped, index);
        }
        position
    }

    fn usable_indices(&mut self, array: Known, indices: &[Val]) -> Option<Vec<Id>> {
        let is_usual = indices.len() == 1 || (array.rank() <= indices.len() && indices.len() <= 4);
        (is_usual && self.is_accessible(array.layout.element, array.element())).then(|| self.int_operands(indices))?
    }

    pub(super) fn array_get(&mut self, array: Known, indices: &[Val], is_checked: bool) -> Option<Val> {
        let indices = self.usable_indices(array, indices)?;
        let position = self.position(array, &indices, is_checked);
        let place = self.element_place(array, position);
        Some(self.load_value(place, array.layout.element, array.element(), true))
    }

    pub(super) fn array_set(&mut self, array: Known, arguments: &[Val], is_checked: bool) -> Option<Val> {
        let indices = self.usable_indices(array, arguments.get(2..)?)?;
        let val = self.checked(&arguments[1], array.element(), "arrayset", arguments);
        let (position, mut pieces) = (self.position(array, &indices, is_checked), Vec::new());
        self.prepare(&val, array.layout.element, array.element(), 0, &mut pieces);
        let place = self.element_place(array, position);
        self.update(place, &pieces, |builder| builder.header_word(array, offset_of!(Array, owner)));
        Some(arguments[0].clone())
    }

    pub(super) fn array_new(&mut self, ty: &Val, sizes: &[Val]) -> Option<Val> {
        let ty = ty.constant()?.as_concrete().filter(|&ty| ty.tag == Tag::Array && self.rt.layout(ty).is_some())?;
        let sizes = self.int_operands(sizes).filter(|sizes| sizes.len() == rank_of(ty) && self.starts_blank(ty))?;
        Some(self.new_array(ty, &sizes))
    }

    /// Whether new elements need no value.
    fn starts_blank(&mut self, ty: Gc<DataType>) -> bool {
        self.rt.initial_element(ty.parameters()[0]).is_none()
    }

    fn new_array(&mut self, ty: Gc<DataType>, sizes: &[Id]) -> Val {
        self.held.keep(ty.erase());
        let length = sizes.iter().fold(self.f.word(1), |length, &size| self.binary(Binary::Multiply, length, size));
        let inputs = [&[length], sizes, &[self.f.truth(false)]].concat();
        let array = self.emit(Op::NewArray(ty), Kind::I64, &inputs);
        self.check_not_thrown(array);
        Val::Object(ty, array)
    }

    pub(super) fn array_copy(&mut self, array: Known) -> Option<Val> {
        if array.layout.element_has_references {
            return None;
        }
        let sizes: Vec<Id> = (0..array.rank()).map(|index| self.dimension(array, index)).collect();
        let copy = self.new_array(array.ty, &sizes);
        let (target, first, count) = (self.known_array(&copy)?, self.f.word(0), self.length(array));
        self.move_bytes([(target, first), (array, first)], count);
        Some(copy)
    }

    fn move_bytes(&mut self, ends: [(Known, Id); 2], count: Id) {
        let size = i64::from(ends[0].0.layout.element_size);
        let [target, source] = ends.map(|(array, index)| {
            let (data, skipped) =
                (self.header_word(array, offset_of!(Array, data)), self.binary_with(Binary::Multiply, index, size));
            self.binary(Binary::Add, data, skipped)
        });
        let bytes = self.binary_with(Binary::Multiply, count, size);
        self.call_helper(support::move_bytes(), &[target, source, bytes], &[]);
    }

    pub(super) fn array_move(&mut self, arguments: &[Val]) -> Option<Val> {
        let [target, at, source, from, count] = arguments else { return None };
        let (target, source) = (self.known_array(target)?, self.known_array(source)?);
        let [at, from, count] = self.int_operands(&[at.clone(), from.clone(), count.clone()])?[..] else { return None };
        if target.element() != source.element() || target.layout.element_has_references {
            return None;
        }
        let mut fits = self.f.truth(true);
        let ends = [(target, at), (source, from)].map(|(array, start)| {
            let (index, length) = (self.binary_with(Binary::Subtract, start, 1), self.length(array));
            let room = self.binary(Binary::Subtract, length, index);
            for test in [self.compare(Compare::NotAbove, index, length), self.compare(Compare::NotAbove, count, room)] {
                fits = self.binary(Binary::And, fits, test);
            }
            (array, index)
        });
        let is_empty = self.compare_with(Compare::Equal, count, 0);
        let fits = self.binary(Binary::Or, fits, is_empty);
        self.guard(fits, |builder| builder.fail_with_builtin("_array_move", arguments));
        self.move_bytes(ends, count);
        Some(self.nothing())
    }

    pub(super) fn bytes_copy(&mut self, arguments: &[Val]) -> Option<Val> {
        let [target, at, source, from, count] = arguments else { return None };
        let [at, from, count] = self.int_operands(&[at.clone(), from.clone(), count.clone()])?[..] else { return None };
        let own = self.known_array(target).filter(|array| array.ty == self.rt.types.vector_bytes)?;
        let spans = [self.bytes_of(target)?, self.bytes_of(source)?];
        let mut fits = self.is_own(own);
        let [target, source] = [(spans[0], at), (spans[1], from)].map(|((data, length), start)| {
            let room = self.binary(Binary::Subtract, length, start);
            for test in [self.compare(Compare::NotAbove, start, length), self.compare(Compare::NotAbove, count, room)] {
                fits = self.binary(Binary::And, fits, test);
            }
            self.binary(Binary::Add, data, start)
        });
        self.guard(fits, |builder| builder.fail_with_builtin("_bytes_copy", arguments));
        self.call_helper(support::move_bytes(), &[target, source, count], &[]);
        Some(self.nothing())
    }

    /// The address and the count of the bytes of a `String` or a `Vector{UInt8}`.
    fn bytes_of(&mut self, val: &Val) -> Option<(Id, Id)> {
        if let Some(address) = self.string_address(val) {
            return Some((self.binary_with(Binary::Add, address, 8), self.string_length(address)));
        }
        let array = self.known_array(val).filter(|array| array.ty == self.rt.types.vector_bytes)?;
        Some((self.header_word(array, offset_of!(Array, data)), self.length(array)))
    }

    pub(super) fn grow_end(&mut self, array: Known, count: &Val) -> Option<Val> {
        let count = self.int_operand(count).filter(|_| array.rank() == 1 && self.starts_blank(array.ty))?;
        let (length, capacity) = (self.length(array), self.load(Kind::I64, extent_access(array.ty, 0), array.address));
        let has_room = if self.f.bits(count) == Some(1) {
            self.compare(Compare::Below, length, capacity)
        } else {
            let room = self.binary(Binary::Subtract, capacity, length);
            self.compare(Compare::NotAbove, count, room)
        };
        self.unless(has_room, |builder| {
            let on_heap = builder.f.truth(false);
            let grown =
                builder.call_helper(support::make_room(array.ty), &[array.address, count, on_heap], &[Kind::I64])[0];
            builder.check_not_thrown(grown);
        });
        let longer = self.binary(Binary::Add, length, count);
        self.store(length_access(array.ty), array.address, longer);
        Some(self.nothing())
    }

    pub(super) fn delete_end(&mut self, array: Known, arguments: &[Val]) -> Option<Val> {
        self.shorten(array, "_delete_end", arguments, |_, shorter| shorter).map(|_| self.nothing())
    }

    pub(super) fn delete_begin(&mut self, array: Known, arguments: &[Val]) -> Option<Val> {
        let count = self.shorten(array, "_delete_begin", arguments, |builder, _| builder.f.word(0))?;
        let (data, capacity) = (self.header_word(array, offset_of!(Array, data)), extent_access(array.ty, 0));
        let (bytes, room) = (
            self.binary_with(Binary::Multiply, count, array.layout.element_size.into()),
            self.load(Kind::I64, capacity, array.address),
        );
        let (data, room) = (self.binary(Binary::Add, data, bytes), self.binary(Binary::Subtract, room, count));
        self.store(Access::new(capacity.region, Content::Interior, offset_of!(Array, data)), array.address, data);
        self.store(capacity, array.address, room);
        Some(self.nothing())
    }

    /// Lowers the length by the count, which it gives. `removed` finds the element that goes, from the new length.
    fn shorten(
        &mut self,
        array: Known,
        builtin: &str,
        arguments: &[Val],
        removed: impl FnOnce(&mut Self, Id) -> Id,
    ) -> Option<Id> {
        let count = self.int_operand(arguments.get(1)?).filter(|_| array.rank() == 1)?;
        if array.layout.element_has_references && (self.f.bits(count) != Some(1) || array.layout.element_size > 64) {
            return None;
        }
        let length = self.length(array);
        let is_long_enough = self.compare(Compare::NotAbove, count, length);
        self.guard(is_long_enough, |builder| builder.fail_with_builtin(builtin, arguments));
        let shorter = self.binary(Binary::Subtract, length, count);
        if array.layout.element_has_references {
            let index = removed(self, shorter);
            let (place, zero) = (self.element_place(array, index), self.f.word(0));
            let pieces: Vec<_> =
                (0..array.layout.element_size).step_by(8).map(|offset| (offset, Content::Bits, zero)).collect();
            self.write(place, &pieces);
        } else {
            let is_own = self.is_own(array);
            self.guard(is_own, |builder| builder.fail_with_builtin(builtin, arguments));
        }
        self.store(length_access(array.ty), array.address, shorter);
        Some(count)
    }

    /// Whether the host has not lent the array. If it has, the owner is a handle.
    fn is_own(&mut self, array: Known) -> Id {
        let holder = self.holder(array);
        let (ty, handle) = (self.type_in_header(holder), self.address_of(self.rt.types.handle));
        self.compare(Compare::Unequal, ty, handle)
    }

    /// The object that holds the elements.
    fn holder(&mut self, array: Known) -> Id {
        let owner = self.header_word(array, offset_of!(Array, owner));
        let has_owner = self.is_not_zero(owner);
        self.select(has_owner, owner, array.address)
    }

    pub(super) fn is_assigned(&mut self, array: Known, index: &Val) -> Option<Val> {
        let position = self.int_operand(index)?;
        let (index, length) = (self.binary_with(Binary::Subtract, position, 1), self.length(array));
        let is_inside = self.compare(Compare::Below, index, length);
        let [inside, outside] = self.branch(is_inside);
        self.block = inside;
        let place = self.element_place(array, index);
        let first = self.first_reference(place, array.layout.element, array.element());
        let is_present = first.map_or(is_inside, |first| self.is_not_zero(first));
        let answer = self.boolean(is_present);
        Some(self.merge(vec![(self.block, answer), (outside, Val::Const(self.rt.bool(false)))]))
    }

    pub(super) fn array_owner(&mut self, array: Known) -> Val {
        let identity = self.holder(array);
        self.integer(identity)
    }

    pub(super) fn array_pointer(&mut self, array: Known) -> Option<Val> {
        let ty = self.rt.data_type(self.rt.types.pointer.name, &[array.element()]);
        self.rt.layout(ty)?;
        Some(Val::Scalar(ty, self.header_word(array, offset_of!(Array, data))))
    }

    /// The helper for a builtin that changes an array of bits and nothing else.
    pub(super) fn resizing_helper(&mut self, array: Known, general: Helper) -> Helper {
        let is_plain = !array.layout.element_has_references;
        if is_plain { Helper { handling: Handling::Borrows, writes: Writes::Everything, ..general } } else { general }
    }

    fn string_address(&mut self, text: &Val) -> Option<Id> {
        (text.concrete()? == self.rt.types.string).then(|| self.words(text)[1])
    }

    fn string_length(&mut self, address: Id) -> Id {
        self.load(Kind::I64, Access::new(Region::Fixed, Content::Count, 0), address)
    }

    pub(super) fn size_in_bytes(&mut self, val: &Val) -> Option<Val> {
        if let Some(text) = val.constant().and_then(Value::as_bytes) {
            return Some(Val::Const(self.rt.int(text.len() as i64)));
        }
        let size = match self.known_array(val) {
            Some(array) => {
                let length = self.length(array);
                self.binary_with(Binary::Multiply, length, array.layout.element_size.into())
            }
            None => {
                let address = self.string_address(val)?;
                self.string_length(address)
            }
        };
        Some(self.integer(size))
    }

    pub(super) fn string_byte(&mut self, arguments: &[Val]) -> Option<Val> {
        let [text, position] = arguments else { return None };
        let (address, position) = (self.string_address(text)?, self.int_operand(position)?);
        let (index, length) = (self.binary_with(Binary::Subtract, position, 1), self.string_length(address));
        let is_inside = self.compare(Compare::Below, index, length);
        self.guard(is_inside, |builder| builder.fail_with_builtin("_string_byte", arguments));
        // The library fills a new string through a pointer, so its bytes are not fixed.
        let access = Access { scale: 1, ..Access::new(Region::Elements, Content::Bits, 8) };
        let byte = self.emit(Op::Load(access), Kind::I8, &[address, index]);
        Some(Val::Scalar(self.rt.types.uint8, byte))
    }

    pub(super) fn string_pointer(&mut self, text: &Val) -> Option<Val> {
        let address = self.string_address(text)?;
        Some(Val::Scalar(self.rt.types.byte_pointer, self.binary_with(Binary::Add, address, 8)))
    }

    /// The place that `pointerref` and `pointerset` mean, and its type.
    pub(super) fn pointee(&mut self, name: &str, arguments: &[Val], position: &Val) -> Option<(Place, Value)> {
        let (ty, address) =
            self.machine_value(&arguments[0]).filter(|(ty, _)| ty.name == self.rt.types.pointer.name)?;
        let element = ty.parameters()[0];
        let bits = element.as_concrete().filter(|&ty| self.rt.layout(ty).is_some() && ty.tag != Tag::Bool)?;
        let position = self.int_operand(position)?;
        if self.rt.sandboxed
            || !bits.is(julienne_runtime::objects::TypeFlags::BITS)
            || !self.is_accessible(Storage::Inline, element)
        {
            return None;
        }
        let is_present = self.is_not_zero(address);
        self.guard(is_present, |builder| builder.fail_with_builtin(name, arguments));
        let mut place = Place::new(address, Region::Raw, 0);
        place.access.scale = bits.size().next_multiple_of(bits.known_layout().alignment.into()) as u32;
        place.index = (place.access.scale != 0).then(|| self.binary_with(Binary::Subtract, position, 1));
        Some((place, element))
    }
}
