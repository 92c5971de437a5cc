//! The types of functions. A closure's type and methods are made from its unit when it is first reached, and are
//! valid in every world, so making a closure never changes one.

use crate::bytecode::ClosureMethod;
use crate::objects::{Code, DataType, Module, Nature, Symbol, Tag, TypeName, TypeVar};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Slot, Value};
use smallvec::SmallVec;
use std::cell::Cell;

impl Runtime {
    /// A subtype of `Function`. Its last variables are the types of its fields.
    fn function_type(
        &mut self,
        module: Gc<Module>,
        [name, function_name]: [Gc<Symbol>; 2],
        variables: &[Gc<TypeVar>],
        fields: &[Value],
    ) -> Gc<DataType> {
        let name = TypeName {
            wrapper: Cell::new(Slot::UNDEFINED),
            function_name: Cell::new(Value::from(function_name).into()),
            name,
            module: Cell::new(Some(module)),
            field_names: self.simple_vector(fields),
            const_fields: self.known.empty_vector,
            methods: Cell::new(None),
            constructors: Cell::new(None),
            method_index: Cell::new(None),
            constructor_index: Cell::new(None),
            changed: Cell::new(0),
            hash: name.hash ^ self.next_id().wrapping_mul(0x9e37_79b9_7f4a_7c15),
            least_initialised: fields.len() as u32,
            primitive_size: 0,
            builtin: Cell::new(0),
            nature: Nature::Immutable,
            tag: Tag::Other,
            self_referential: Cell::new(false),
            label_parameters: Cell::new(0),
        };
        let name = self.allocate(self.types.type_name, name);
        let parameters: Vec<Value> = variables.iter().map(|&variable| variable.into()).collect();
        let body = self.data_type(name, &parameters);
        body.supertype.set(Some(self.types.function));
        self.incomplete_types.retain(|&ty| ty != body);
        body.field_types.set(Some(self.simple_vector(&parameters[variables.len() - fields.len()..])));
        let wrapper = variables.iter().rev().fold(body.into(), |inner, &variable| self.union_all(variable, inner));
        name.wrapper.set(wrapper.into());
        body
    }

    /// The name of the type of a code's closure. Making it evaluates the closure's signatures, which runs Julia code.
    #[inline]
    pub fn closure_name(&mut self, code: Gc<Code>, index: usize) -> Outcome<Gc<TypeName>> {
        match self.linked(code).closures[index].get() {
            Some(name) => Ok(name),
            None => self.without_collection(|rt| rt.define_closure(code, index)),
        }
    }

    #[cold]
    fn define_closure(&mut self, code: Gc<Code>, index: usize) -> Outcome<Gc<TypeName>> {
        let linked = self.linked(code);
        let unit = &linked.unit.closures[index];
        let next_number = || code.module.name_count.replace(code.module.name_count.get() + 1) + 1;
        let number = next_number();
        let names = match unit.name.as_str() {
            "" => [format!("#{number}#{}", next_number()), format!("#{number}")],
            name => [format!("#{name}#{number}"), name.to_owned()],
        };
        let names = names.map(|name| self.symbol(name));
        let variables = unit.static_parameters.iter().chain(&unit.fields).map(|name| {
            let name = self.symbol(name);
            self.type_var(name, self.bottom(), self.any())
        });
        let variables: Vec<_> = variables.collect();
        let fields: Vec<Value> = unit.fields.iter().map(|name| self.symbol(name).into()).collect();
        let body = self.function_type(code.module, names, &variables, &fields);
        let (statics, captures) = variables.split_at(unit.static_parameters.len());
        let own_type = captures.iter().rev().fold(body.into(), |inner, &variable| self.union_all(variable, inner));
        for method in &unit.methods {
            self.define_closure_method(code, method, own_type, statics)?;
        }
        linked.closures[index].set(Some(body.name));
        self.heap.write_barrier(code);
        Ok(body.name)
    }

    fn define_closure_method(
        &mut self,
        outer: Gc<Code>,
        method: &ClosureMethod,
        own_type: Value,
        statics: &[Gc<TypeVar>],
    ) -> Outcome<()> {
        let mut variables: Vec<Value> = statics.iter().map(|&variable| variable.into()).collect();
        let mut types = vec![own_type];
        if method.takes_keywords {
            let keywords = self.types.named_tuple.name.wrapper.get().get().unwrap_or(self.any());
            types.splice(0..0, [self.types.kwcall.into(), keywords]);
        }
        if let Some(signature) = &method.signature {
            let code = self.nested_code(outer.module, signature, outer.foreign);
            let lists = (self.hooks.run)(self, code, &variables)?;
            let [declared, own_variables] = self.signature_lists(lists)?;
            types.extend_from_slice(declared);
            variables.extend_from_slice(own_variables);
        } else {
            types.resize(method.body.arguments.len(), self.any());
            if method.body.is_vararg {
                types.pop();
                types.push(self.vararg(Some(self.any()), None));
            }
        }
        let method = self.new_method(outer, &method.body, &types, &variables, None)?;
        self.insert_method(method, 0);
        Ok(())
    }

    /// The concrete type of a closure: its captured static parameters, then the `Typeof` of each captured value.
    pub fn closure_type(&mut self, name: Gc<TypeName>, parameters: &[Value]) -> Outcome<Gc<DataType>> {
        if let Some(unbound) = parameters.iter().find_map(|parameter| parameter.cast::<TypeVar>()) {
            return Err(self.undefined_variable(unbound.name));
        }
        let ty = self.data_type(name, parameters);
        self.layout(ty).map(|_| ty).ok_or_else(|| self.stack_overflow())
    }

    /// Runs the instruction `Closure`.
    pub fn new_closure(&mut self, code: Gc<Code>, index: usize, statics: &[Value], captures: &[Value]) -> Outcome {
        let name = self.closure_name(code, index)?;
        let mut parameters = SmallVec::<[Value; 8]>::from_slice(statics);
        parameters.extend(captures.iter().map(|&capture| Value::from(self.dispatch_type(capture))));
        let ty = self.closure_type(name, &parameters)?;
        Ok(self.new_unchecked(ty, captures))
    }
}
