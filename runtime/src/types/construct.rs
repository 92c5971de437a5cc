//! Makes type variables, `UnionAll`s, `Vararg`s and interned data types, with no checks on their parts.
//! Closed types that can have instances are interned up to equality, and all others up to spelling.

use super::identity::{RIGID_TUPLE, Uses, element_hash, is_rigid, mix};
use super::{Shape, data_type_hash, has_free_variables, mentions, types_identical};
use crate::objects::{DataType, Nature, Symbol, Tag, TypeFlags, TypeName, TypeVar, UnionAll, Vararg};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};
use smallvec::SmallVec;
use std::cell::Cell;

/// The most elements that a `Vararg` of known length is expanded to.
pub(super) const LONGEST_TUPLE: i64 = 1 << 24;

pub(super) type Parameters = SmallVec<[Value; 8]>;

impl TypeName {
    /// The declared type inside its `UnionAll`s, whose parameters are the declared variables.
    pub fn declared(&self) -> Option<Gc<DataType>> {
        self.wrapper.get().get()?.unwrap_unionall().cast()
    }
}

impl Gc<DataType> {
    /// The type itself or the supertype of it that has this name.
    #[inline]
    pub fn ancestor(mut self, name: Gc<TypeName>) -> Option<Gc<DataType>> {
        if self.name != name && name.nature != Nature::Abstract {
            return None;
        }
        while self.name != name {
            if self.tag == Tag::Any {
                return None;
            }
            self = self.supertype.get()?;
        }
        Some(self)
    }

    /// For a tuple type, the elements before its `Vararg`, and that.
    #[inline]
    pub fn split_vararg<'a>(self) -> (&'a [Value], Option<Gc<Vararg>>) {
        let elements = self.parameters();
        match elements.last().and_then(|last| last.cast::<Vararg>()) {
            Some(vararg) => (&elements[..elements.len() - 1], Some(vararg)),
            None => (elements, None),
        }
    }

    /// The `T` of `Type{T}`.
    #[inline]
    pub fn type_parameter(self) -> Option<Value> {
        (self.tag == Tag::Type).then(|| self.parameters()[0])
    }
}

impl Value {
    /// The type as a concrete one, if it is.
    #[inline]
    pub fn as_concrete(self) -> Option<Gc<DataType>> {
        self.cast::<DataType>().filter(|data| data.is(TypeFlags::CONCRETE))
    }

    #[inline]
    pub fn is_bottom(self) -> bool {
        self.ty().tag == Tag::Bottom
    }

    #[inline]
    pub fn is_any(self) -> bool {
        self.cast::<DataType>().is_some_and(|data| data.tag == Tag::Any)
    }

    #[inline]
    pub fn is_type_or_variable(self) -> bool {
        self.is_type() || self.ty().tag == Tag::TypeVar
    }
}

fn flags_of(name: Gc<TypeName>, parameters: &[Value], free: bool) -> u16 {
    if free {
        return TypeFlags::FREE_VARIABLES;
    }
    if name.tag != Tag::Tuple {
        return if name.nature == Nature::Abstract { 0 } else { TypeFlags::CONCRETE };
    }
    parameters.iter().fold(TypeFlags::CONCRETE | TypeFlags::DISPATCH_TUPLE | RIGID_TUPLE, |flags, element| {
        flags
            & match element.shape() {
                Shape::Data(data) if data.is(TypeFlags::KIND) => TypeFlags::CONCRETE | RIGID_TUPLE,
                Shape::Data(data) if data.is(TypeFlags::CONCRETE) => u16::MAX,
                Shape::Data(data) if data.tag == Tag::Type => TypeFlags::DISPATCH_TUPLE | RIGID_TUPLE,
                Shape::Data(data) if is_rigid(data) => RIGID_TUPLE,
                Shape::Other => RIGID_TUPLE,
                _ => 0,
            }
    })
}

impl Runtime {
    pub fn type_var(&mut self, name: Gc<Symbol>, lower: Value, upper: Value) -> Gc<TypeVar> {
        let id = self.next_id();
        self.allocate(self.types.type_var, TypeVar { lower, upper, name, id })
    }

    /// `body where var`, or something simpler that means the same.
    pub fn union_all(&mut self, var: Gc<TypeVar>, body: Value) -> Value {
        match body.shape() {
            Shape::Var(only) if only == var => var.upper,
            _ if !mentions(body, var) => body,
            Shape::Vararg(vararg) => {
                let element = vararg.element.get().map(|element| self.union_all(var, element));
                self.vararg(element, vararg.length.get().filter(|&length| !mentions(length, var)))
            }
            _ => self.allocate(self.types.union_all, UnionAll { body, var }).into(),
        }
    }

    /// Wraps `body` in those `UnionAll`s of `original` that it needs.
    pub fn rewrap(&mut self, body: Value, original: Value) -> Value {
        let Shape::UnionAll(all) = original.shape() else { return body };
        let inner = self.rewrap(body, all.body);
        self.union_all(all.var, inner)
    }

    /// Binds every free variable of `ty` around it.
    pub fn close_type(&mut self, mut ty: Value) -> Value {
        while has_free_variables(ty) {
            let free = super::free_variables(ty);
            // A variable is newer than those in its bounds, so the newest goes innermost.
            let Some(newest) = free.into_iter().max_by_key(|var| var.id) else { break };
            ty = self.union_all(newest, ty);
        }
        ty
    }

    pub fn vararg(&mut self, element: Option<Value>, length: Option<Value>) -> Value {
        self.allocate(self.types.vararg, Vararg { element: element.into(), length: length.into() }).into()
    }

    /// The one type with this name and these parameters, which are not checked.
    pub fn data_type(&mut self, name: Gc<TypeName>, parameters: &[Value]) -> Gc<DataType> {
        let free = parameters.iter().any(|&parameter| has_free_variables(parameter));
        if free && name.tag == Tag::Tuple {
            return self.new_data_type(name, parameters, data_type_hash(name.hash, parameters), free);
        }
        let by_equality = !free && !matches!(name.tag, Tag::Tuple | Tag::Type);
        let mut parameters = Parameters::from_slice(parameters);
        if by_equality {
            parameters.iter_mut().for_each(|parameter| *parameter = self.plainest_spelling(*parameter));
        }
        let hash = data_type_hash(name.hash, &parameters);
        let mut similar = SmallVec::<[Gc<DataType>; 4]>::new();
        for known in self.interned_types.candidates(hash) {
            if known.name == name && known.parameters().len() == parameters.len() {
                if known.parameters().iter().zip(&parameters).all(|(&a, &b)| types_identical(a, b)) {
                    return known;
                }
                if by_equality && !known.is(TypeFlags::FREE_VARIABLES) {
                    similar.push(known);
                }
            }
        }
        for known in similar {
            if known.parameters().iter().zip(&parameters).all(|(&a, &b)| self.types_equal(a, b)) {
                return known;
            }
        }
        let made = self.new_data_type(name, &parameters, hash, free);
        // The supertype may mention the type itself.
        self.interned_types.insert(made);
        if name.tag != Tag::Tuple && !self.fill_supertype(made) {
            self.incomplete_types.push(made);
        }
        made
    }

    /// Removes the variables that a closed parameter does not need, since its hash would depend on them.
    fn plainest_spelling(&mut self, parameter: Value) -> Value {
        let Shape::UnionAll(_) = parameter.shape() else { return parameter };
        let wrapper = parameter.unwrap_unionall().cast::<DataType>().and_then(|body| body.name.wrapper.get().get());
        if let Some(wrapper) = wrapper
            && self.types_equal(wrapper, parameter)
        {
            return wrapper;
        }
        self.without_needless_variables(parameter)
    }

    pub(super) fn without_needless_variables(&mut self, ty: Value) -> Value {
        let Shape::UnionAll(all) = ty.shape() else { return ty };
        let body = self.without_needless_variables(all.body);
        let uses = Uses::of(all.var, body);
        let upper_suffices = uses.only_covariant() && (uses.covariant <= 1 || all.var.upper.as_concrete().is_some());
        if upper_suffices || types_identical(all.var.lower, all.var.upper) {
            return self.substitute_unchecked(body, &[(all.var, all.var.upper)]);
        }
        if body == all.body { ty } else { self.union_all(all.var, body) }
    }

    fn new_data_type(&mut self, name: Gc<TypeName>, parameters: &[Value], hash: u64, free: bool) -> Gc<DataType> {
        let data = DataType {
            flags: Cell::new(flags_of(name, parameters, free)),
            tag: name.tag,
            size: Cell::new(0),
            layout: Cell::new(None),
            name,
            supertype: Cell::new((name.tag == Tag::Tuple).then_some(self.types.any)),
            parameters: self.simple_vector(parameters),
            instance: Cell::new(None),
            field_types: Cell::new(None),
            singleton_type: Cell::new(None),
            specialization: Cell::new(None),
            hash,
        };
        self.allocate(self.types.data_type, data)
    }

    /// Returns false if the definition has no supertype yet.
    fn fill_supertype(&mut self, data: Gc<DataType>) -> bool {
        let Some(declared) = data.name.declared() else { return false };
        let Some(supertype) = declared.supertype.get() else { return false };
        // A definition such as `A{T} <: B{A{A{T}}}` has no end of supertypes, and is cut off where the stack ends.
        let instantiated = self.instantiate_declared(supertype.into(), declared, data).cast();
        data.supertype.set(Some(instantiated.unwrap_or(self.types.any)));
        self.heap.write_barrier(data);
        true
    }

    /// Gives their supertypes to the types that were made while their definition had none.
    pub fn complete_types(&mut self) {
        for data in std::mem::take(&mut self.incomplete_types) {
            if data.supertype.get().is_none() && !self.fill_supertype(data) {
                self.incomplete_types.push(data);
            }
        }
    }

    /// `Tuple{elements...}`, with a `Vararg` of known length spelled out. It is `Union{}` if an element is.
    pub fn tuple_type(&mut self, elements: &[Value]) -> Value {
        let mut elements = Parameters::from_slice(elements);
        if let Some(vararg) = elements.last().and_then(|last| last.cast::<Vararg>()) {
            let element = vararg.element.get().unwrap_or(self.any());
            let length = vararg.length.get();
            let last = elements.len() - 1;
            if let Some(count @ 0..=LONGEST_TUPLE) = length.and_then(Value::as_int) {
                elements.truncate(last);
                elements.extend(std::iter::repeat_n(element, count as usize));
            } else if length.is_none() && element.is_bottom() {
                elements.truncate(last);
            } else if length.is_none() && last == 0 && element.is_any() {
                return self.types.tuple.into();
            } else if vararg.element.get().is_none() {
                elements[last] = self.vararg(Some(element), length);
            }
        }
        if elements.is_empty() {
            return self.types.empty_tuple.into();
        }
        if elements.iter().any(|element| element.is_bottom()) {
            return self.bottom();
        }
        self.data_type(self.types.tuple.name, &elements).into()
    }

    /// The tuple type of these elements. Nothing is allocated if it exists.
    #[inline]
    pub fn tuple_type_of(&mut self, elements: impl ExactSizeIterator<Item = Gc<DataType>> + Clone) -> Gc<DataType> {
        let name = self.types.tuple.name;
        let hash = elements.clone().fold(name.hash, |hash, element| mix(hash, element_hash(element)));
        let found = self.interned_types.candidates(hash).find(|known| {
            let parameters = known.parameters();
            known.name == name
                && parameters.len() == elements.len()
                && parameters.iter().zip(elements.clone()).all(|(known, element)| known.cast() == Some(element))
        });
        match found {
            Some(known) => known,
            None if elements.len() == 0 => self.types.empty_tuple,
            None => self.data_type(name, &elements.map(Value::from).collect::<Parameters>()),
        }
    }

    /// `Type{ty}`.
    #[inline]
    pub fn singleton_type(&mut self, ty: Value) -> Gc<DataType> {
        let data = ty.cast::<DataType>();
        if let Some(known) = data.and_then(|data| data.singleton_type.get()) {
            return known;
        }
        let made = self.data_type(self.types.type_type.name, &[ty]);
        if let Some(data) = data {
            data.singleton_type.set(Some(made));
            self.heap.write_barrier(data);
        }
        made
    }

    /// `Type`, of which every type is an instance.
    pub fn type_of_types(&self) -> Value {
        self.types.type_type.name.wrapper.get().get().unwrap_or(self.any())
    }
}
