//! Declares new types and functions. A definition is made in steps, so that its supertype and its fields may mention it.
//! Nothing here checks its input; the builtins that Julia code calls do that first.

use super::identity::mix;
use super::layout::{label_parameters, layout_depends_on};
use crate::objects::{DataType, Module, Nature, Symbol, Tag, TypeName, TypeVar};
use crate::runtime::Runtime;
use crate::value::{Gc, Slot, Value};
use std::cell::Cell;

/// What a type's declaration says before its supertype and the types of its fields.
#[derive(Clone, Copy)]
pub struct TypeDefinition<'a> {
    pub module: Option<Gc<Module>>,
    pub name: Gc<Symbol>,
    pub nature: Nature,
    pub tag: Tag,
    pub parameters: &'a [Gc<TypeVar>],
    pub field_names: &'a [Value],
    /// Indices from 1.
    pub const_fields: &'a [Value],
    pub least_initialised: u32,
    /// In bytes.
    pub primitive_size: u32,
}

impl TypeDefinition<'_> {
    /// A definition with no parameters and no fields.
    pub fn new(module: impl Into<Option<Gc<Module>>>, name: Gc<Symbol>, nature: Nature) -> Self {
        TypeDefinition {
            module: module.into(),
            name,
            nature,
            tag: Tag::Other,
            parameters: &[],
            field_names: &[],
            const_fields: &[],
            least_initialised: 0,
            primitive_size: 0,
        }
    }
}

impl Gc<DataType> {
    /// The declared type of which this is an instantiation, in its `UnionAll`s.
    pub fn wrapper(self) -> Value {
        self.name.wrapper.get().get().unwrap_or(self.into())
    }
}

impl Runtime {
    /// The contents of the name of a new type, which has no wrapper yet.
    pub(crate) fn describe_type(&mut self, definition: &TypeDefinition) -> TypeName {
        TypeName {
            wrapper: Cell::new(Slot::UNDEFINED),
            function_name: Cell::new(self.nothing().into()),
            name: definition.name,
            module: Cell::new(definition.module),
            field_names: self.simple_vector(definition.field_names),
            const_fields: self.simple_vector(definition.const_fields),
            methods: Cell::new(None),
            constructors: Cell::new(None),
            method_index: Cell::new(None),
            constructor_index: Cell::new(None),
            changed: Cell::new(0),
            hash: mix(definition.name.hash, self.next_id()),
            least_initialised: definition.least_initialised,
            primitive_size: definition.primitive_size,
            builtin: Cell::new(0),
            nature: definition.nature,
            tag: definition.tag,
            self_referential: Cell::new(false),
            label_parameters: Cell::new(0),
        }
    }

    /// Makes a new type, and gives the body of its wrapper. It is complete once it has a supertype and, if it is a
    /// struct, the types of its fields.
    pub fn declare_type(&mut self, definition: &TypeDefinition) -> Gc<DataType> {
        let contents = self.describe_type(definition);
        let name = self.allocate(self.types.type_name, contents);
        let parameters: Vec<Value> = definition.parameters.iter().map(|&var| var.into()).collect();
        let body = self.data_type(name, &parameters);
        let wrapper = definition.parameters.iter().rev().fold(body.into(), |inner, &var| self.union_all(var, inner));
        name.wrapper.set(wrapper.into());
        body
    }

    pub fn set_supertype(&mut self, declared: Gc<DataType>, supertype: Gc<DataType>) {
        declared.supertype.set(Some(supertype));
        self.heap.write_barrier(declared);
        self.complete_types();
    }

    pub fn set_field_types(&mut self, declared: Gc<DataType>, types: &[Value]) {
        let name = declared.name;
        if name.nature == Nature::Immutable && types.iter().any(|&field| layout_depends_on(field, name)) {
            name.self_referential.set(true);
        }
        name.label_parameters.set(label_parameters(declared, types));
        declared.field_types.set(Some(self.simple_vector(types)));
        self.heap.write_barrier(declared);
        self.layout(declared);
    }

    /// A new generic function with no methods. It is not bound to its name.
    pub fn new_function(&mut self, module: Gc<Module>, name: Gc<Symbol>) -> Value {
        self.new_singleton_function(module, name, self.types.function)
    }

    pub(crate) fn new_singleton_function(
        &mut self,
        module: Gc<Module>,
        name: Gc<Symbol>,
        supertype: Gc<DataType>,
    ) -> Value {
        let type_name = self.symbol([b"#", name.bytes()].concat());
        let ty = self.declare_type(&TypeDefinition::new(module, type_name, Nature::Immutable));
        ty.name.function_name.set(Value::from(name).into());
        self.set_supertype(ty, supertype);
        ty.field_types.set(Some(self.known.empty_vector));
        self.install_layout(ty, 0, 1, &[], &[]);
        Value::from_bits(ty, 0)
    }
}
