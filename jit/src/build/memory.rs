//! Between values and memory: boxing and unboxing, and loads and stores of each kind of storage.
//! It mirrors `Runtime::load` and `Runtime::store`.

use super::shapes::{MOST_COPIED_PARTS, has_at_most, has_parts, kind_of};
use super::{Aggregate, Alternatives, Builder, Shape, Val};
use crate::ir::{Access, Binary, Compare, Content, Id, Ids, Kind, Op, Region, Unary};
use julienne_runtime::objects::{DataType, Nature, Tag, TypeFlags};
use julienne_runtime::types::Storage;
use julienne_runtime::value::HEADER_BITS;
use julienne_runtime::{Gc, Value};
use std::rc::Rc;

/// Somewhere in an object or an array.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub base: Id,
    pub index: Option<Id>,
    pub access: Access,
}

impl Place {
    pub fn new(base: Id, region: Region, offset: usize) -> Place {
        Place { base, index: None, access: Access::new(region, Content::Bits, offset) }
    }

    pub fn at(self, offset: u32) -> Place {
        Place { access: Access { offset: self.access.offset + offset as i32, ..self.access }, ..self }
    }

    pub fn initial(self) -> Place {
        Place { access: Access { is_initial: true, ..self.access }, ..self }
    }

    fn inputs(self) -> Ids {
        [self.base].into_iter().chain(self.index).collect()
    }
}

/// The region of the fields of a struct.
pub(super) fn region_of(ty: Gc<DataType>) -> Region {
    if ty.name.nature == Nature::Mutable { Region::Field(ty.name.address()) } else { Region::Fixed }
}

/// A machine value that is ready to be stored, with its offset.
pub(super) type Piece = (u32, Content, Id);

impl Builder<'_> {
    pub(super) fn read(&mut self, place: Place, kind: Kind, content: Content) -> Id {
        self.emit(Op::Load(Access { content, ..place.access }), kind, &place.inputs())
    }

    pub(super) fn write(&mut self, place: Place, pieces: &[Piece]) {
        for &(offset, content, value) in pieces {
            let place = place.at(offset);
            let mut inputs = place.inputs();
            inputs.push(value);
            self.emit(Op::Store(Access { content, ..place.access }), Kind::Nothing, &inputs);
        }
    }

    /// Stores into an object that exists already, and tells the collector if need be.
    pub(super) fn update(&mut self, place: Place, pieces: &[Piece], owner: impl FnOnce(&mut Self) -> Id) {
        self.write(place, pieces);
        let is_permanent = |builder: &Self, id: Id| {
            builder.f.bits(id).is_some_and(|bits| bits == 0 || builder.rt.heap.is_in_image(bits as usize))
        };
        if pieces.iter().any(|&(_, content, id)| content != Content::Bits && !is_permanent(self, id)) {
            let owner = owner(self);
            self.emit(Op::Barrier, Kind::Nothing, &[owner]);
        }
    }

    /// The type in an object's header.
    pub(super) fn type_in_header(&mut self, address: Id) -> Id {
        let header =
            self.load(Kind::I64, Access { offset: -8, ..Access::new(Region::Fixed, Content::Bits, 0) }, address);
        self.binary_with(Binary::And, header, !HEADER_BITS as i64)
    }

    /// Whether a field or an element of this type can be loaded and stored in place.
    pub(super) fn is_accessible(&mut self, storage: Storage, declared: Value) -> bool {
        storage != Storage::Inline || declared.cast().is_some_and(|ty| has_at_most(self.rt, ty, MOST_COPIED_PARTS))
    }

    /// The word that is zero if a field or an element is `#undef`.
    pub(super) fn first_reference(&mut self, place: Place, storage: Storage, declared: Value) -> Option<Id> {
        let offset = match storage {
            Storage::Inline => declared.cast::<DataType>()?.known_layout().references().first()?.offset(),
            _ => 0,
        };
        Some(self.read(place.at(offset as u32), Kind::I64, Content::Reference))
    }

    /// Loads a field or an element that is accessible. With `may_be_undefined`, it throws if there is no value.
    pub(super) fn load_value(
        &mut self,
        place: Place,
        storage: Storage,
        declared: Value,
        may_be_undefined: bool,
    ) -> Val {
        if may_be_undefined && let Some(first) = self.first_reference(place, storage, declared) {
            let is_present = self.is_not_zero(first);
            self.guard(is_present, |builder| builder.raise(crate::support::undefined_reference(), &[]));
        }
        self.load_defined(place, storage, declared, may_be_undefined)
    }

    fn load_defined(&mut self, place: Place, storage: Storage, declared: Value, was_checked: bool) -> Val {
        match (storage, declared.cast::<DataType>()) {
            (Storage::Inline, Some(ty)) => self.load_inline(place, ty, was_checked),
            (Storage::Pointer, _) => {
                let address = self.read(place, Kind::I64, Content::Reference);
                let address = if was_checked { self.emit(Op::Refine(0), Kind::I64, &[address]) } else { address };
                self.value_at(address, declared)
            }
            _ => {
                let ty = self.read(place, Kind::I64, Content::Reference);
                let bits = self.read(place.at(8), Kind::I64, Content::Reference);
                self.narrow_to_type(&Val::Dynamic { ty, bits }, declared)
            }
        }
    }

    fn load_inline(&mut self, place: Place, ty: Gc<DataType>, was_checked: bool) -> Val {
        if let Some(only) = ty.singleton() {
            return Val::Const(only);
        }
        if let Some(kind) = kind_of(self.rt, ty) {
            let loaded = self.read(place, kind, Content::Bits);
            return Val::Scalar(ty, loaded);
        }
        let declared = self.rt.field_types(ty);
        let fields = ty.known_layout().fields().iter().zip(declared);
        let fields = fields
            .map(|(field, &declared)| self.load_defined(place.at(field.offset), field.storage, declared, was_checked));
        Val::Struct(Rc::new(Aggregate { ty: Some(ty), fields: fields.collect() }))
    }

    /// The value that a pointer field of the declared type refers to.
    fn value_at(&mut self, address: Id, declared: Value) -> Val {
        let members = declared.union_members();
        let concrete: Option<Vec<_>> =
            members.iter().map(|ty| ty.as_concrete().filter(|&ty| self.rt.layout(ty).is_some())).collect();
        let Some(mut types) = concrete.filter(|types| (1..=4).contains(&types.len())) else {
            let ty = self.type_in_header(address);
            let mut bits = address;
            for only in members.iter().filter_map(|member| member.cast::<DataType>()?.instance.get()) {
                let (is_only, zero) =
                    (self.compare_with(Compare::Equal, address, only.address() as i64), self.f.word(0));
                bits = self.select(is_only, zero, bits);
            }
            return Val::Dynamic { ty, bits };
        };
        types.sort_by_key(|ty| !ty.is(TypeFlags::SINGLETON));
        let member = |ty: &Gc<DataType>| ty.singleton().map_or(Val::Object(*ty, address), Val::Const);
        let mut members: Vec<Val> = types.iter().map(member).collect();
        let mut tag = self.f.constant(Kind::I8, types.len() as u64 - 1);
        for (index, &ty) in types.iter().enumerate().rev().skip(1) {
            let (actual, wanted) = match ty.instance.get() {
                Some(only) => (address, self.address_of(only)),
                None => (self.type_in_header(address), self.address_of(ty)),
            };
            let (is_member, index) =
                (self.compare(Compare::Equal, actual, wanted), self.f.constant(Kind::I8, index as u64));
            tag = self.select(is_member, index, tag);
        }
        if members.len() == 1 { members.remove(0) } else { Val::Union(Rc::new(Alternatives { tag, members })) }
    }

    /// Takes a value apart for an accessible field or element. Any boxing is done here, before the stores.
    pub(super) fn prepare(
        &mut self,
        val: &Val,
        storage: Storage,
        declared: Value,
        offset: u32,
        pieces: &mut Vec<Piece>,
    ) {
        match (storage, declared.cast::<DataType>()) {
            (Storage::Inline, Some(ty)) => {
                let val = self.narrow_to(val, ty);
                if val.concrete() != Some(ty) {
                    return self.finish(crate::ir::Exit::Unreachable);
                }
                if let Some((_, id)) = self.machine_value(&val) {
                    return pieces.push((offset, Content::Bits, id));
                }
                for (index, field) in ty.known_layout().fields().iter().enumerate() {
                    let (inner, declared) = (self.field(&val, index), self.rt.field_types(ty)[index]);
                    self.prepare(&inner, field.storage, declared, offset + field.offset, pieces);
                }
            }
            (Storage::Pointer, _) => pieces.push((offset, Content::Reference, self.pointer_to(val, declared))),
            _ => {
                let is_plain = |member: &Val| {
                    member.concrete().is_some_and(|ty| ty.is(TypeFlags::IMMEDIATE) && ty.is(TypeFlags::BITS))
                };
                let content = if val.members().iter().all(is_plain) { Content::Bits } else { Content::Reference };
                let [ty, bits] = self.words(val);
                pieces.extend([(offset, Content::Reference, ty), (offset + 8, content, bits)]);
            }
        }
    }

    /// The object that stands for a value in a pointer field.
    fn pointer_to(&mut self, val: &Val, declared: Value) -> Id {
        match val {
            Val::Const(value) => {
                let object = self.rt.boxed(*value);
                self.address_of(object)
            }
            Val::Union(_) => {
                let any = self.rt.types.any;
                let merged =
                    self.for_each_member(val, |builder, member| Val::Object(any, builder.pointer_to(member, declared)));
                if let Val::Object(_, address) = merged { address } else { self.f.word(0) }
            }
            Val::Dynamic { ty, bits } => {
                let mut address = *bits;
                for only in
                    declared.union_members().iter().filter_map(|member| member.cast::<DataType>()?.instance.get())
                {
                    let (own, instance) = (self.address_of(only.type_of()), self.address_of(only));
                    let is_only = self.compare(Compare::Equal, *ty, own);
                    address = self.select(is_only, instance, address);
                }
                address
            }
            _ => match val.concrete().and_then(|ty| ty.instance.get()) {
                Some(only) => self.address_of(only),
                None => self.words(val)[1],
            },
        }
    }

    /// The value of a concrete type whose payload is `bits`.
    pub(super) fn unbox(&mut self, ty: Gc<DataType>, bits: Id) -> Val {
        if !ty.is(TypeFlags::IMMEDIATE) {
            let address = self.emit(Op::Refine(ty.address()), Kind::I64, &[bits]);
            let is_number = kind_of(self.rt, ty).is_some();
            return if is_number {
                self.load_inline(Place::new(address, Region::Fixed, 0), ty, false)
            } else {
                Val::Object(ty, address)
            };
        }
        if let Some(only) = ty.singleton() {
            return Val::Const(only);
        }
        if let Some(kind) = kind_of(self.rt, ty) {
            let narrow = self.unary(Unary::Narrow, Kind::integer(kind.width()).unwrap_or(kind), bits);
            let value = self.unary(Unary::Bitcast, kind, narrow);
            return self.scalar(ty, value);
        }
        if !has_parts(self.rt, ty) {
            return Val::Dynamic { ty: self.address_of(ty), bits };
        }
        let mut fields = Vec::new();
        for (field, &declared) in ty.known_layout().fields().iter().zip(self.rt.field_types(ty)) {
            fields.push(match (field.storage, declared.cast()) {
                (Storage::Inline, Some(inner)) => {
                    let shifted = self.binary_with(Binary::ShiftRight, bits, i64::from(field.offset) * 8);
                    self.unbox(inner, shifted)
                }
                _ => {
                    let held = declared.as_concrete().map_or(0, Gc::address);
                    let address = self.emit(Op::Refine(held), Kind::I64, &[bits]);
                    self.value_at(address, declared)
                }
            });
        }
        Val::Struct(Rc::new(Aggregate { ty: Some(ty), fields }))
    }

    pub(super) fn widen_to_word(&mut self, id: Id) -> Id {
        let kind = self.f[id].kind;
        let integer = self.unary(Unary::Bitcast, Kind::integer(kind.width()).unwrap_or(kind), id);
        self.unary(Unary::ZeroExtend, Kind::I64, integer)
    }

    /// The two words of a value, boxing it if need be.
    pub(super) fn words(&mut self, val: &Val) -> [Id; 2] {
        match val {
            Val::Undefined => [self.f.word(0); 2],
            Val::Dynamic { ty, bits } => [*ty, *bits],
            Val::Const(value) => {
                self.held.keep_value(*value);
                let payload = value.object().map(|object| self.f.object(object));
                [self.address_of(value.ty()), payload.unwrap_or_else(|| self.f.word(value.bits() as i64))]
            }
            Val::Object(ty, address) => [self.address_of(*ty), *address],
            Val::Scalar(ty, id) if ty.is(TypeFlags::IMMEDIATE) => [self.address_of(*ty), self.widen_to_word(*id)],
            Val::Scalar(ty, id) => [self.address_of(*ty), self.allocate(*ty, &[(0, Content::Bits, *id)])],
            Val::Struct(aggregate) => match self.build_struct(aggregate.ty, &aggregate.fields) {
                Some(payload) => [aggregate.ty.map_or(payload, |ty| self.address_of(ty)), payload],
                None => {
                    let built = match aggregate.ty {
                        Some(ty) => {
                            self.call_named_builtin("_new", &[&[Val::Const(ty.into())], &aggregate.fields[..]].concat())
                        }
                        None => self.call_named_builtin("tuple", &aggregate.fields),
                    };
                    self.words(&built)
                }
            },
            Val::Union(_) => {
                let paths = self.split_where(val, |_| true);
                let mut incoming = Vec::new();
                for (block, member) in paths {
                    self.block = block;
                    let words = self.words(&member);
                    incoming.push((self.block, Ids::from_slice(&words)));
                }
                self.join_blocks(incoming).map_or([self.f.word(0); 2], |words| [words[0], words[1]])
            }
        }
    }

    /// The payload of a new instance with these first fields, unless one of them is too large to handle here.
    pub(super) fn build_struct(&mut self, ty: Option<Gc<DataType>>, fields: &[Val]) -> Option<Id> {
        let ty = ty?;
        let (layout, declared) = (self.rt.layout(ty)?, self.rt.field_types(ty));
        let given = || layout.fields().iter().zip(declared).zip(fields);
        if !given().all(|((field, &declared), _)| self.is_accessible(field.storage, declared)) {
            return None;
        }
        let mut pieces = Vec::new();
        given().for_each(|((field, &declared), val)| {
            self.prepare(val, field.storage, declared, field.offset, &mut pieces)
        });
        if !ty.is(TypeFlags::IMMEDIATE) {
            return Some(self.allocate(ty, &pieces));
        }
        let mut payload = self.f.word(0);
        for (offset, _, id) in pieces {
            let wide = self.widen_to_word(id);
            let shifted = self.binary_with(Binary::ShiftLeft, wide, i64::from(offset) * 8);
            payload = self.binary(Binary::Or, payload, shifted);
        }
        Some(payload)
    }

    pub(super) fn allocate(&mut self, ty: Gc<DataType>, pieces: &[Piece]) -> Id {
        self.held.keep(ty.erase());
        let on_heap = self.f.truth(false);
        let object = self.emit(Op::Allocate { ty, size: ty.size() as u32 }, Kind::I64, &[on_heap]);
        self.write(Place::new(object, region_of(ty), 0).initial(), pieces);
        object
    }

    /// A tuple that is not in memory.
    pub(super) fn tuple(&mut self, fields: Vec<Val>) -> Val {
        let types: Option<Vec<_>> = fields.iter().map(Val::concrete).collect();
        let ty = types.map(|types| self.rt.tuple_type_of(types.into_iter())).filter(|&ty| self.rt.layout(ty).is_some());
        match ty.and_then(|ty| ty.singleton()) {
            Some(only) => Val::Const(only),
            None => Val::Struct(Rc::new(Aggregate { ty, fields })),
        }
    }

    /// How many fields a value has, if it is a tuple or a named tuple.
    pub(super) fn tuple_length(&self, val: &Val) -> Option<usize> {
        match Shape::of(val) {
            Shape::Struct(None, fields) => Some(fields.len()),
            shape => shape
                .concrete()
                .filter(|ty| matches!(ty.tag, Tag::Tuple | Tag::NamedTuple))?
                .layout
                .get()
                .map(|layout| layout.fields().len()),
        }
    }
}
