//! Fields of structs and tuples, new instances, cells and globals.
//! Each function gives `None` where it knows too little, and the builtin is then called instead.

use super::memory::{Place, region_of};
use super::shapes::{MOST_COPIED_PARTS, kind_of};
use super::{Aggregate, Builder, Val};
use crate::ir::{Binary, Compare, Content, Id, Kind, Op, Region};
use crate::support;
use julienne_runtime::fields::{field_index, is_assignable};
use julienne_runtime::objects::{Binding, BindingFlags, DataType, Nature, Tag, TypeFlags};
use julienne_runtime::types::Storage;
use julienne_runtime::{Gc, Value};
use std::rc::Rc;

/// Whether the type's instances are nothing but the fields that a program sees.
fn is_plain(ty: Gc<DataType>) -> bool {
    matches!(ty.tag, Tag::Other | Tag::Tuple | Tag::NamedTuple | Tag::Box) && ty.name.nature != Nature::Primitive
}

fn may_be_undefined(ty: Gc<DataType>, index: usize) -> bool {
    match ty.tag {
        Tag::Tuple | Tag::NamedTuple => false,
        Tag::Other => index >= ty.name.least_initialised as usize,
        _ => true,
    }
}

impl Builder<'_> {
    /// A field, from 0, of a value that is known to have it.
    pub(super) fn field(&mut self, val: &Val, index: usize) -> Val {
        self.known_field(val, index).unwrap_or_else(|| match val {
            Val::Union(_) => self.for_each_member(val, |builder, member| builder.field(member, index)),
            _ => {
                let found =
                    self.call_named_builtin("getfield", &[val.clone(), Val::Const(self.rt.int(index as i64 + 1))]);
                let declared = val.concrete().and_then(|ty| self.rt.field_types(ty).get(index).copied());
                declared.map_or(found.clone(), |declared| self.narrow_to_type(&found, declared))
            }
        })
    }

    fn known_field(&mut self, val: &Val, index: usize) -> Option<Val> {
        if let Val::Struct(aggregate) = val {
            return aggregate.fields.get(index).cloned();
        }
        let ty = val.concrete().filter(|&ty| is_plain(ty) || ty.tag == Tag::Expr)?;
        let field = *self.rt.layout(ty)?.fields().get(index)?;
        if let Some(value) = val.constant().filter(|_| !is_assignable(ty, index)) {
            return self.rt.field(value, index).map(Val::Const);
        }
        let declared = self.rt.field_types(ty)[index];
        if !self.is_accessible(field.storage, declared) {
            return None;
        }
        let place = Place::new(self.words(val)[1], region_of(ty), field.offset as usize);
        Some(self.load_value(place, field.storage, declared, may_be_undefined(ty, index)))
    }

    fn index_of(&mut self, val: &Val, key: &Val) -> Option<usize> {
        let key = key.constant()?;
        match key.as_symbol() {
            Some(name) => field_index(val.concrete()?, name),
            None => usize::try_from(key.as_int()?).ok()?.checked_sub(1),
        }
    }

    pub(super) fn get_field(&mut self, val: &Val, key: &Val) -> Option<Val> {
        if let Val::Union(_) = val {
            return Some(self.for_each_member(val, |builder, member| {
                builder.builtin_value("getfield", &[member.clone(), key.clone()])
            }));
        }
        if key.constant().is_some() {
            let index = self.index_of(val, key)?;
            return self.known_field(val, index);
        }
        let (_, position) = self.machine_value(key).filter(|(ty, _)| *ty == self.rt.types.int)?;
        let count = self.tuple_length(val).filter(|&count| count > 0)?;
        let index = self.binary_with(Binary::Subtract, position, 1);
        let types = val.concrete().map_or(&[][..], |ty| self.rt.field_types(ty));
        let uniform = types.first().filter(|first| types.iter().all(|ty| ty == *first)).copied();
        let in_memory = uniform.filter(|_| {
            !matches!(val, Val::Struct(_)) && !val.concrete().is_some_and(|ty| ty.is(TypeFlags::IMMEDIATE))
        });
        let (storage, size, alignment) =
            in_memory.map_or((Storage::Pointer, 0, 1), |element| self.rt.storage_for(element));
        let is_scalar = uniform.and_then(Value::as_concrete).is_some_and(|ty| kind_of(self.rt, ty).is_some());
        let most = if is_scalar { MOST_COPIED_PARTS } else { 40 };
        if in_memory.is_none() && count > most || !in_memory.is_none_or(|element| self.is_accessible(storage, element))
        {
            return None;
        }
        let is_inside = self.compare_with(Compare::Below, index, count as i64);
        self.guard(is_inside, |builder| builder.fail_with_builtin("getfield", &[val.clone(), key.clone()]));
        if let Some(element) = in_memory {
            let base = self.words(val)[1];
            let place = self.indexed(base, index, size.next_multiple_of(alignment) as u32);
            return Some(self.load_value(place, storage, element, false));
        }
        let elements: Vec<Val> = (0..count).map(|index| self.field(val, index)).collect();
        Some(self.choose_element(&elements, index, uniform))
    }

    fn indexed(&mut self, base: Id, index: Id, scale: u32) -> Place {
        let mut place = Place::new(base, Region::Fixed, 0);
        (place.index, place.access.scale) = ((scale != 0).then_some(index), scale);
        place
    }

    /// One of a few values, by an index that is in range.
    fn choose_element(&mut self, elements: &[Val], index: Id, uniform: Option<Value>) -> Val {
        let ty = uniform.and_then(Value::as_concrete);
        if let Some((ty, kind)) = ty.and_then(|ty| Some((ty, kind_of(self.rt, ty)?))).filter(|_| elements.len() > 3) {
            let parts: Vec<Id> = elements.iter().filter_map(|element| Some(self.machine_value(element)?.1)).collect();
            let stride = kind.width() / 8;
            let copy = self.emit(Op::Spill { stride }, Kind::I64, &parts);
            let place = self.indexed(copy, index, stride);
            return Val::Scalar(ty, self.read(place, kind, Content::Bits));
        }
        if ty.is_some_and(|ty| !ty.is(TypeFlags::KIND)) && elements.len() <= 8 {
            return elements.iter().enumerate().skip(1).fold(elements[0].clone(), |chosen, (at, element)| {
                let is_this = self.compare_with(Compare::Equal, index, at as i64);
                self.choose(is_this, element, &chosen)
            });
        }
        let mut paths = Vec::new();
        for (at, element) in elements.iter().enumerate() {
            let is_this = if at + 1 == elements.len() {
                self.f.truth(true)
            } else {
                self.compare_with(Compare::Equal, index, at as i64)
            };
            let [taken, rest] = self.branch(is_this);
            paths.push((taken, element.clone()));
            self.block = rest;
        }
        self.merge(paths)
    }

    /// Throws as the builtin does unless the value is an instance of `declared`, and narrows it.
    pub(super) fn checked(&mut self, val: &Val, declared: Value, builtin: &str, arguments: &[Val]) -> Val {
        let fits = self.test_type(val, declared);
        self.guard(fits, |builder| builder.fail_with_builtin(builtin, arguments));
        self.narrow_to_type(val, declared)
    }

    pub(super) fn set_field(&mut self, arguments: &[Val]) -> Option<Val> {
        let [object, key, val] = arguments else { return None };
        let ty = object.concrete().filter(|&ty| is_plain(ty))?;
        let index = self.index_of(object, key)?;
        let field = *self.rt.layout(ty)?.fields().get(index).filter(|_| is_assignable(ty, index))?;
        let declared = self.rt.field_types(ty)[index];
        if !self.is_accessible(field.storage, declared) {
            return None;
        }
        let val = self.checked(val, declared, "setfield!", arguments);
        let (base, mut pieces) = (self.words(object)[1], Vec::new());
        self.prepare(&val, field.storage, declared, field.offset, &mut pieces);
        self.update(Place::new(base, region_of(ty), 0), &pieces, |_| base);
        Some(val)
    }

    pub(super) fn is_field_defined(&mut self, val: &Val, key: &Val) -> Option<Val> {
        let ty = val.concrete().filter(|&ty| is_plain(ty))?;
        let index = self.index_of(val, key)?;
        let field = *self.rt.layout(ty)?.fields().get(index)?;
        if !may_be_undefined(ty, index) || ty.is(TypeFlags::INLINE) {
            return Some(Val::Const(self.rt.bool(true)));
        }
        let (place, declared) =
            (Place::new(self.words(val)[1], region_of(ty), field.offset as usize), self.rt.field_types(ty)[index]);
        let is_present = match self.first_reference(place, field.storage, declared) {
            Some(first) => self.is_not_zero(first),
            None => self.f.truth(true),
        };
        Some(self.boolean(is_present))
    }

    /// `new(ty, fields...)`.
    pub(super) fn new_instance(&mut self, ty: &Val, fields: &[Val]) -> Option<Val> {
        let concrete = ty.constant()?.as_concrete().filter(|&ty| is_plain(ty))?;
        let count = self.rt.layout(concrete)?.fields().len();
        if fields.len() > count || (fields.len() < count && !may_be_undefined(concrete, fields.len())) {
            return None;
        }
        let arguments = [std::slice::from_ref(ty), fields].concat();
        let declared = self.rt.field_types(concrete);
        let fields: Vec<Val> =
            fields.iter().zip(declared).map(|(field, &ty)| self.checked(field, ty, "_new", &arguments)).collect();
        self.instance(concrete, fields)
    }

    /// An instance from fields that have the right types.
    pub(super) fn instance(&mut self, ty: Gc<DataType>, fields: Vec<Val>) -> Option<Val> {
        if let Some(only) = ty.singleton() {
            return Some(Val::Const(only));
        }
        if ty.is(TypeFlags::INLINE) && fields.len() == ty.known_layout().fields().len() {
            return Some(Val::Struct(Rc::new(Aggregate { ty: Some(ty), fields })));
        }
        let payload = self.build_struct(Some(ty), &fields)?;
        Some(self.unbox(ty, payload))
    }

    /// A dynamic slot, which throws `UndefVarError` for `name` if it is empty.
    pub(super) fn load_variable(&mut self, place: Place, name: Value) -> Val {
        let ty = self.read(place, Kind::I64, Content::Reference);
        let is_present = self.is_not_zero(ty);
        self.guard(is_present, |builder| builder.undefined_variable(name));
        Val::Dynamic { ty, bits: self.read(place.at(8), Kind::I64, Content::Reference) }
    }

    pub(super) fn store_variable(&mut self, place: Place, val: &Val) {
        let mut pieces = Vec::new();
        self.prepare(val, Storage::Dynamic, self.rt.any(), 0, &mut pieces);
        self.update(place, &pieces, |_| place.base);
    }

    pub(super) fn undefined_variable(&mut self, name: Value) {
        let name = self.words(&Val::Const(name))[1];
        self.raise(support::undefined_variable(), &[name]);
    }

    pub(super) fn cell(&mut self, cell: &Val) -> Place {
        let captured = self.rt.types.captured;
        let cell = self.narrow_to(cell, captured);
        Place::new(self.words(&cell)[1], region_of(captured), 0)
    }

    pub(super) fn load_global(&mut self, binding: Gc<Binding>) -> Val {
        let owner = binding.owner().and_then(|owner| Some((owner, owner.value.get().get()?)));
        let Some((owner, value)) = owner else {
            let address = self.address_of(binding);
            let words = self.call_helper(support::read_global(), &[address], &[Kind::I64; 2]);
            self.check_not_thrown(words[0]);
            return Val::Dynamic { ty: words[0], bits: words[1] };
        };
        if owner.is(BindingFlags::CONSTANT) {
            return Val::Const(value);
        }
        // A global that has a value never loses it.
        let place = Place::new(self.address_of(owner), Region::Global, 0);
        self.load_value(place, Storage::Dynamic, owner.declared_type.get().get().unwrap_or(self.rt.any()), false)
    }

    pub(super) fn store_global(&mut self, binding: Gc<Binding>, val: &Val) {
        let is_ordinary = binding.is(BindingFlags::OWNED)
            && !binding.is(BindingFlags::CONSTANT)
            && binding.value.get().get().is_some();
        let fits = match binding.declared_type.get().get() {
            Some(declared) if is_ordinary => self.test_type(val, declared),
            _ => self.f.truth(is_ordinary),
        };
        let address = self.address_of(binding);
        let [direct, general] = self.branch(fits);
        self.block = direct;
        self.store_variable(Place::new(address, Region::Global, 0), val);
        let direct = self.block;
        self.block = general;
        if is_ordinary {
            self.make_cold();
        }
        self.call_buffered(support::assign_global(), address, std::slice::from_ref(val));
        self.merge(vec![(direct, Val::Undefined), (self.block, Val::Undefined)]);
    }
}
