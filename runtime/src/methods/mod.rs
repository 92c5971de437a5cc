//! Method tables. A method hangs on the name of its function's type, or of the type that it constructs; a method of
//! `kwcall` hangs with the function that it is for. The lists are unsorted, and lookup picks the most specific.

mod table;
mod worlds;

pub use table::Table;
pub use worlds::Worlds;

use crate::bytecode::CodeUnit;
use crate::objects::{Code, DataType, Method, Module, SimpleVector, Tag, TypeFlags, TypeName, TypeVar};
use crate::runtime::Runtime;
use crate::types::Shape;
use crate::value::{Gc, Outcome, Value};
use smallvec::SmallVec;
use std::cell::Cell;

/// The nearest data type that contains `ty`, going by its spelling.
pub(crate) fn enclosing(ty: Value) -> Option<Gc<DataType>> {
    match ty.shape() {
        Shape::Data(data) => Some(data),
        Shape::UnionAll(all) => enclosing(all.body),
        Shape::Var(var) => enclosing(var.upper),
        Shape::Vararg(vararg) => enclosing(vararg.element.get()?),
        _ => None,
    }
}

fn ancestry(ty: Gc<DataType>) -> impl Iterator<Item = Gc<DataType>> {
    std::iter::successors(Some(ty), |ty| ty.supertype.get().filter(|_| ty.tag != Tag::Any))
}

/// The nearest data type whose name every member of `ty` descends from.
fn common_ancestor(ty: Value) -> Option<Gc<DataType>> {
    match ty.shape() {
        Shape::Union(union) => {
            let (a, b) = (common_ancestor(union.a)?, common_ancestor(union.b)?);
            let is_about_types = |ty: Gc<DataType>| ty.tag == Tag::Type || ty.is(TypeFlags::KIND);
            ancestry(a).find(|ancestor| b.ancestor(ancestor.name).is_some()).filter(|&found| !is_about_types(found))
        }
        Shape::UnionAll(all) => common_ancestor(all.body),
        Shape::Var(var) => common_ancestor(var.upper),
        _ => enclosing(ty),
    }
}

/// A name that every value of type `wanted` descends from, and whether it does so as a type and not as an instance.
fn filter_for(wanted: Value) -> (Option<Gc<TypeName>>, bool) {
    let Some(data) = common_ancestor(wanted).filter(|data| data.tag != Tag::Any && !data.is(TypeFlags::KIND)) else {
        return (None, false);
    };
    match data.type_parameter() {
        None => (Some(data.name), false),
        Some(inner) => {
            let inner = common_ancestor(inner).filter(|inner| !matches!(inner.tag, Tag::Any | Tag::Type));
            (inner.filter(|inner| !inner.is(TypeFlags::KIND)).map(|inner| inner.name), true)
        }
    }
}

impl Method {
    #[inline]
    pub fn exists_in(&self, world: u64) -> bool {
        self.primary_world <= world && world < self.deleted_world.get()
    }

    /// A quick test that is false only if the method cannot accept arguments of these exact types, the function first.
    #[inline]
    pub(crate) fn may_accept(&self, types: &[Value]) -> bool {
        let least = self.least_arguments as usize;
        (types.len() == least || (self.accepts_more && types.len() > least))
            && self.filter.iter().zip(&types[1..]).enumerate().all(|(index, (filter, given))| {
                let (Some(name), Some(given)) = (*filter, given.cast::<DataType>()) else { return true };
                if self.filter_on_types >> index & 1 == 0 {
                    return given.ancestor(name).is_some();
                }
                match given.type_parameter() {
                    Some(inner) => {
                        (inner.unwrap_unionall().cast::<DataType>()).is_none_or(|inner| inner.ancestor(name).is_some())
                    }
                    None => given.is(TypeFlags::KIND),
                }
            })
    }
}

impl Runtime {
    /// The element of a signature that decides where its methods hang.
    fn keyed_type(&self, signature: Value) -> Value {
        let elements = signature.unwrap_unionall().cast::<DataType>().map_or(&[][..], |tuple| tuple.parameters());
        match elements {
            [first, _, function, ..] if *first == self.types.kwcall.into() => *function,
            [function, ..] => *function,
            [] => self.any(),
        }
    }

    fn table_of(&self, signature: Value) -> Table {
        let function = enclosing(self.keyed_type(signature)).unwrap_or(self.types.any);
        match function.type_parameter() {
            Some(inner) => Table { name: enclosing(inner).unwrap_or(self.types.any).name, is_constructors: true },
            None => Table { name: function.name, is_constructors: false },
        }
    }

    /// The lists that a call with this signature searches.
    pub fn tables_for(&self, signature: Value) -> SmallVec<[Table; 8]> {
        let mut tables = SmallVec::new();
        let mut function = enclosing(self.keyed_type(signature)).unwrap_or(self.types.any);
        if let Some(inner) = function.type_parameter() {
            let first = inner.unwrap_unionall().union_members().first().copied().and_then(enclosing);
            let constructed = ancestry(first.unwrap_or(self.types.any));
            tables.extend(constructed.map(|ty| Table { name: ty.name, is_constructors: true }));
            function = if inner.is_type() { inner.ty() } else { function };
        } else if function.is(TypeFlags::KIND) {
            tables.push(Table { name: self.types.any.name, is_constructors: true });
        }
        tables.extend(ancestry(function).map(|ty| Table { name: ty.name, is_constructors: false }));
        tables
    }

    /// Whether [`Runtime::tables_for`] holds every method that any call within this signature could reach.
    pub fn tables_are_complete(&self, signature: Value) -> bool {
        let has_no_subtypes = |ty: Gc<DataType>| ty.name.nature != crate::objects::Nature::Abstract;
        enclosing(self.keyed_type(signature)).is_some_and(|function| match function.type_parameter() {
            Some(inner) => !crate::types::has_free_variables(inner) || enclosing(inner).is_some_and(has_no_subtypes),
            None => has_no_subtypes(function) && !function.is(TypeFlags::KIND),
        })
    }

    /// The last world in which the methods that this signature could reach changed.
    pub fn last_change(&self, signature: Value) -> u64 {
        self.tables_for(signature).iter().map(|table| table.name.changed.get()).max().unwrap_or(0)
    }

    /// Takes apart `svec(svec(types...), svec(typevars...))`.
    pub(crate) fn signature_lists<'a>(&mut self, lists: Value) -> Outcome<[&'a [Value]; 2]> {
        match lists.as_slice() {
            Some([types, variables, ..]) => types.as_slice().zip(variables.as_slice()).map(Into::into),
            _ => None,
        }
        .ok_or_else(|| self.error("malformed method signature"))
    }

    /// Runs the instruction `DefineMethod`, and moves the running code to the new world.
    pub fn define_method(
        &mut self,
        code: Gc<Code>,
        index: usize,
        lists: Value,
        generator: Value,
        captures: &[Value],
    ) -> Outcome<()> {
        let [types, variables] = self.signature_lists(lists)?;
        let unit = &self.linked(code).unit.methods[index];
        let mut method =
            self.new_method(code, unit, types, variables, Some(generator).filter(|value| !value.is_nothing()))?;
        if !captures.is_empty() {
            let foreign: Vec<Value> = code.foreign.items().iter().chain(captures.iter().rev()).copied().collect();
            let foreign = self.simple_vector(&foreign);
            method.code = self.method_code(code.module, unit, foreign, method.is_vararg);
        }
        if types.first().and_then(|&first| enclosing(first)).is_some_and(|function| function.name.builtin.get() != 0) {
            return Err(self.error("cannot add methods to a builtin function"));
        }
        self.require_one_callee(self.keyed_type(method.signature))?;
        self.latest_world += 1;
        self.world = self.latest_world;
        self.insert_method(method, self.world);
        self.forget_unreachable_methods();
        self.warn_of_unused_variables(unit, types, variables)
    }

    /// A method cannot be for all functions, or for several at once.
    fn require_one_callee(&mut self, callee: Value) -> Outcome<()> {
        let bound = callee.cast::<TypeVar>().map_or(callee, |variable| variable.upper);
        let members: SmallVec<[_; 2]> =
            bound.unwrap_unionall().union_members().into_iter().filter_map(enclosing).collect();
        let is_function = |ty: &Gc<DataType>| ty.name.function_name.get().get().is_some_and(|name| !name.is_nothing());
        let types = members.iter().filter(|ty| ty.tag == Tag::Type).count();
        if members.iter().any(|ty| [self.types.any, self.types.function, self.types.builtin].contains(ty))
            || (members.len() > 1 && (members.iter().any(is_function) || (1..members.len()).contains(&types)))
        {
            return Err(self.error("Method dispatch is unimplemented currently for this method signature"));
        }
        Ok(())
    }

    /// A signature can turn out to end in a `Vararg` that its syntax did not show.
    fn method_code(
        &mut self,
        module: Gc<Module>,
        unit: &CodeUnit,
        foreign: Gc<SimpleVector>,
        is_vararg: bool,
    ) -> Gc<Code> {
        match unit.is_vararg == is_vararg {
            true => self.nested_code(module, unit, foreign),
            false => self.nested_code(module, &CodeUnit { is_vararg, ..unit.clone() }, foreign),
        }
    }

    fn warn_of_unused_variables(&mut self, unit: &CodeUnit, types: &[Value], variables: &[Value]) -> Outcome<()> {
        let variables = || variables.iter().filter_map(|variable| variable.cast::<TypeVar>());
        let bounds = || variables().flat_map(|variable| [variable.lower, variable.upper]);
        for variable in variables() {
            if !types.iter().copied().chain(bounds()).any(|ty| crate::types::mentions(ty, variable)) {
                let file = unit.files.get(unit.location.file as usize).map_or("none", String::as_str);
                let (function, line, name) = (&unit.name, unit.location.line, variable.name.text());
                self.warn(&format!(
                    "WARNING: method definition for {function} at {file}:{line} declares type variable {name} but does not use it.\n"
                ))?;
            }
        }
        Ok(())
    }

    pub(crate) fn new_method(
        &mut self,
        outer: Gc<Code>,
        unit: &CodeUnit,
        types: &[Value],
        variables: &[Value],
        generator: Option<Value>,
    ) -> Outcome<Method> {
        let file = unit.files.get(unit.location.file as usize).map_or("none", String::as_str);
        for (index, &ty) in types.iter().enumerate() {
            let is_vararg = ty.ty().tag == Tag::Vararg;
            let element = ty.cast::<crate::objects::Vararg>().map_or(Some(ty), |vararg| vararg.element.get());
            if element.is_some_and(|element| !element.is_type_or_variable()) || (is_vararg && index + 1 != types.len())
            {
                let argument = unit.arguments.get(index).filter(|name| !name.starts_with("#unused"));
                let argument = argument.cloned().unwrap_or_else(|| format!("number {index}"));
                let problem = if is_vararg && index + 1 != types.len() {
                    "Vararg on non-final argument"
                } else {
                    "invalid type for argument"
                };
                let (name, line) = (&unit.name, unit.location.line);
                return Err(self
                    .argument_error(format!("{problem} {argument} in method definition for {name} at {file}:{line}")));
            }
        }
        let body = self.tuple_type(types);
        let mut signature = body;
        for variable in variables.iter().rev() {
            let var = variable.cast::<TypeVar>().ok_or_else(|| self.error("malformed method signature"))?;
            // An unused variable keeps its place, since the body numbers them.
            signature = self.allocate(self.types.union_all, crate::objects::UnionAll { body: signature, var }).into();
        }
        if crate::types::has_free_variables(signature) {
            return Err(self.error(format!("method definition for {} has free type variables", unit.name)));
        }
        let (fixed, rest) = body.cast::<DataType>().map_or((types, None), |tuple| tuple.split_vararg());
        let filters: [_; 3] =
            std::array::from_fn(|index| fixed.get(index + 1).map_or((None, false), |&ty| filter_for(ty)));
        let is_vararg = unit.is_vararg || types.last().is_some_and(|last| last.ty().tag == Tag::Vararg);
        let function_name =
            types.first().and_then(|&first| enclosing(first)?.name.function_name.get().get()?.as_symbol());
        Ok(Method {
            signature,
            generator: generator.into(),
            name: function_name.filter(|_| unit.name.is_empty()).unwrap_or_else(|| self.symbol(&unit.name)),
            module: outer.module,
            file: self.symbol(file),
            code: self.method_code(outer.module, unit, outer.foreign, is_vararg),
            next: Cell::new(None),
            next_in_bucket: Cell::new(None),
            key: Cell::new(0),
            ordinal: Cell::new(0),
            places: Cell::new(0),
            filter: filters.map(|(name, _)| name),
            line: i64::from(unit.location.line),
            argument_count: unit.arguments.len() as i64,
            primary_world: 0,
            deleted_world: Cell::new(u64::MAX),
            compiled_count: Cell::new(0),
            least_arguments: fixed.len() as u32,
            accepts_more: rest.is_some(),
            is_vararg,
            filter_on_types: filters.iter().rev().fold(0, |bits, &(_, on_type)| bits << 1 | u8::from(on_type)),
        })
    }

    /// Adds a method from `world` on, in place of one with the same signature.
    pub(crate) fn insert_method(&mut self, mut method: Method, world: u64) {
        let table = self.table_of(method.signature);
        for old in table.lookalikes(method.signature) {
            let shape = |method: &Method| (method.least_arguments, method.accepts_more, method.filter);
            if old.exists_in(self.latest_world)
                && shape(&old) == shape(&method)
                && self.types_equal(old.signature, method.signature)
            {
                self.retire_method(old, world);
            }
        }
        method.primary_world = world;
        let method = self.allocate(self.types.method, method);
        self.append_method(table, method);
        self.worlds.generated.extend(method.generator.get().map(|_| method));
        table.name.changed.set(world.max(table.name.changed.get()));
    }

    pub fn delete_method(&mut self, method: Gc<Method>) {
        if method.deleted_world.get() == u64::MAX {
            self.latest_world += 1;
            self.retire_method(method, self.latest_world);
            self.table_of(method.signature).name.changed.set(self.latest_world);
        }
    }
}
