//! Puts values in the place of type variables: `T{parameters...}` with Julia's checks, and the types of fields.
//! Supertypes and field types are instantiated without checks, so asking for them never throws.

use super::construct::{LONGEST_TUPLE, Parameters};
use super::{Shape, has_free_variables, mentions};
use crate::objects::{DataType, Module, Nature, Tag, TypeFlags, TypeName, TypeVar, UnionAll};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Thrown, Value};
use smallvec::SmallVec;

/// The parameters of the type and of its supertypes are known to be within their bounds.
const CHECKED: u16 = 1 << 14;

/// The most parts that a type with variables may have when it is written out, and how deep they may nest.
/// Walks over those check neither for an interruption nor for the end of the stack.
const MOST_OPEN_PARTS: u32 = 200_000;
const DEEPEST_OPEN_PART: u32 = 400;

struct Substitution<'r> {
    rt: &'r mut Runtime,
    /// Later entries shadow earlier ones.
    bindings: SmallVec<[(Gc<TypeVar>, Value); 8]>,
    /// Without checks no exception is made, and a malformed part becomes `Union{}`.
    checked: bool,
}

impl Substitution<'_> {
    fn apply(&mut self, ty: Value) -> Outcome {
        match ty.shape() {
            Shape::Var(var) => Ok(self.bindings.iter().rev().find(|entry| entry.0 == var).map_or(ty, |entry| entry.1)),
            Shape::Data(data) if !data.is(TypeFlags::FREE_VARIABLES) => Ok(ty),
            Shape::Bottom | Shape::Other => Ok(ty),
            _ if self.rt.heap.stack_is_low() => Err(if self.checked { self.rt.stack_overflow() } else { Thrown }),
            Shape::Data(data) => {
                let parameters =
                    data.parameters().iter().map(|&part| self.apply(part)).collect::<Outcome<Parameters>>()?;
                match data.tag {
                    _ if parameters[..] == *data.parameters() => Ok(ty),
                    Tag::Tuple if self.checked => self.rt.checked_tuple(&parameters),
                    Tag::Tuple => Ok(self.rt.tuple_type(&parameters)),
                    _ if self.checked => self.rt.checked_data_type(data.name, &parameters),
                    _ => Ok(self.rt.data_type(data.name, &parameters).into()),
                }
            }
            Shape::Union(union) => {
                let sides = [self.apply(union.a)?, self.apply(union.b)?];
                if sides == [union.a, union.b] {
                    Ok(ty)
                } else if self.checked || sides.iter().all(|side| side.is_type_or_variable()) {
                    self.rt.checked_union(&sides)
                } else {
                    Ok(self.rt.bottom())
                }
            }
            Shape::UnionAll(all) => self.apply_under(all),
            Shape::Vararg(vararg) => {
                let element = vararg.element.get().map(|element| self.apply(element)).transpose()?;
                let length = vararg.length.get().map(|length| self.apply(length)).transpose()?;
                if (element, length) == (vararg.element.get(), vararg.length.get()) {
                    Ok(ty)
                } else if self.checked {
                    self.rt.checked_vararg(element, length)
                } else if length.is_none_or(is_valid_length) {
                    Ok(self.rt.vararg(element, length))
                } else {
                    Ok(self.rt.bottom())
                }
            }
        }
    }

    fn apply_under(&mut self, all: Gc<UnionAll>) -> Outcome {
        if !self.bindings.iter().any(|entry| mentions(all.into(), entry.0)) {
            return Ok(all.into());
        }
        let (lower, upper) = (self.apply(all.var.lower)?, self.apply(all.var.upper)?);
        if let Some(&bad) = [lower, upper].iter().find(|bound| !bound.is_type_or_variable()) {
            if !self.checked {
                return Ok(self.rt.bottom());
            }
            let context = if bad == lower { "lower bound" } else { "upper bound" };
            return Err(self.rt.parameter_error("TypeVar", context, self.rt.type_of_types(), bad));
        }
        let captures = self.bindings.iter().any(|entry| mentions(entry.1, all.var));
        let unchanged = (lower, upper) == (all.var.lower, all.var.upper);
        let var = if unchanged && !captures { all.var } else { self.rt.type_var(all.var.name, lower, upper) };
        self.bindings.push((all.var, var.into()));
        let body = self.apply(all.body);
        self.bindings.pop();
        Ok(self.rt.union_all(var, body?))
    }
}

fn is_valid_length(length: Value) -> bool {
    length.ty().tag == Tag::TypeVar || length.as_int().is_some_and(|count| (0..=LONGEST_TUPLE).contains(&count))
}

/// Whether the instances of a type are made of bits and symbols alone.
fn holds_only_bits_and_symbols(ty: Gc<DataType>) -> bool {
    let element_is_valid = |element: &Value| element.cast().is_some_and(holds_only_bits_and_symbols);
    let is_in_place =
        |element: &Value| element.cast::<DataType>().is_some_and(|ty| ty.tag != Tag::Tuple || ty.is(TypeFlags::INLINE));
    ty.is(TypeFlags::BITS)
        || ty.tag == Tag::Symbol
        || (ty.tag == Tag::Tuple
            && ty.parameters().iter().all(|element| is_in_place(element) && element_is_valid(element)))
}

/// Whether a value may be the parameter of a type.
pub fn is_valid_parameter(value: Value) -> bool {
    value.is_type_or_variable() || value.cast::<Module>().is_some() || holds_only_bits_and_symbols(value.ty())
}

impl Runtime {
    /// Replaces the variables all at once, and checks every type that this makes.
    pub fn substitute(&mut self, ty: Value, bindings: &[(Gc<TypeVar>, Value)]) -> Outcome {
        Substitution { rt: self, bindings: bindings.into(), checked: true }.apply(ty)
    }

    /// Like `substitute`, but what would be an error is `Union{}`.
    pub fn substitute_unchecked(&mut self, ty: Value, bindings: &[(Gc<TypeVar>, Value)]) -> Value {
        Substitution { rt: self, bindings: bindings.into(), checked: false }.apply(ty).unwrap_or(self.bottom())
    }

    /// What `ty`, a part of the definition `declared`, is for its instantiation `data`.
    pub(super) fn instantiate_declared(&mut self, ty: Value, declared: Gc<DataType>, data: Gc<DataType>) -> Value {
        if !has_free_variables(ty) {
            return ty;
        }
        let pairs = declared.parameters().iter().zip(data.parameters());
        let bindings = pairs.filter_map(|(var, &value)| Some((var.cast()?, value))).collect();
        Substitution { rt: self, bindings, checked: false }.apply(ty).unwrap_or(self.bottom())
    }

    /// `head{parameters...}`.
    pub fn apply_type(&mut self, head: Value, parameters: &[Value]) -> Outcome {
        match head.shape() {
            Shape::Data(data) if data == self.types.tuple => return self.checked_tuple(parameters),
            Shape::Data(data) if data == self.types.union => return self.checked_union(parameters),
            Shape::Vararg(vararg) => {
                let mut parts: Parameters =
                    [vararg.element, vararg.length].iter().filter_map(|part| part.get()).collect();
                parts.extend_from_slice(parameters);
                if parts.len() > 2 {
                    return Err(self.error("too many parameters for type Vararg"));
                }
                return self.checked_vararg(parts.first().copied(), parts.get(1).copied());
            }
            Shape::UnionAll(_) => {}
            _ => return Err(self.type_error("Type{...} expression", self.types.union_all.into(), head)),
        }
        if let Some(&bad) = parameters.iter().find(|&&parameter| !is_valid_parameter(parameter)) {
            let mut ancestors =
                std::iter::successors(Some(bad.ty()), |ty| ty.supertype.get().filter(|above| above != ty));
            let is_number = ancestors.any(|ty| ty.name.name.bytes() == b"Number");
            let expected = if is_number { self.types.int.into() } else { self.type_of_types() };
            return Err(self.parameter_error("Type", "parameter", expected, bad));
        }
        let body = head.unwrap_unionall().cast::<DataType>();
        if let Some(body) = body
            && body.name.wrapper.get().get() == Some(head)
            && body.parameters().len() == parameters.len()
        {
            return self.checked_data_type(body.name, parameters);
        }
        let (rest, bindings) = self.bind_parameters(head, parameters)?;
        self.substitute(rest, &bindings)
    }

    /// Pairs the outer variables of `head` with parameters that are within their bounds. Also gives what is inside them.
    fn bind_parameters(&mut self, head: Value, parameters: &[Value]) -> Outcome<(Value, Bindings)> {
        let mut bindings = Bindings::new();
        let mut rest = head;
        for &parameter in parameters {
            let Shape::UnionAll(all) = rest.shape() else { return Err(self.error("too many parameters for type")) };
            let var = all.var;
            let is_unbounded = var.lower.is_bottom() && var.upper.is_any();
            if !is_unbounded && !has_free_variables(parameter) {
                let (lower, upper) = (self.substitute(var.lower, &bindings)?, self.substitute(var.upper, &bindings)?);
                let within = if parameter.is_type() {
                    (has_free_variables(lower) || self.is_subtype(lower, parameter))
                        && (has_free_variables(upper) || self.is_subtype(parameter, upper))
                } else {
                    lower.is_bottom() && (upper.is_any() || upper.ty().tag == Tag::TypeVar)
                };
                if !within {
                    let body = head.unwrap_unionall().cast::<DataType>();
                    let name = body.map_or("UnionAll".into(), |body| body.name.name.text());
                    let expected = self.type_var(var.name, lower, upper).into();
                    return Err(self.parameter_error(&name, &var.name.text(), expected, parameter));
                }
            }
            bindings.push((var, parameter));
            rest = all.body;
        }
        Ok((rest, bindings))
    }

    fn parameter_error(&mut self, function: &str, context: &str, expected: Value, got: Value) -> Thrown {
        self.type_error_in(function, context, expected, got)
    }

    fn checked_data_type(&mut self, name: Gc<TypeName>, parameters: &[Value]) -> Outcome {
        let data = self.data_type(name, parameters);
        if data.is(CHECKED) {
            return Ok(data.into());
        }
        self.require_walkable(data.into())?;
        if name.tag == Tag::NamedTuple {
            self.bind_parameters(data.wrapper(), parameters)?;
            self.check_named_tuple(parameters[0], parameters[1])?;
        }
        let mut ancestor = Some(data);
        while let Some(current) = ancestor.filter(|current| current.tag != Tag::Any) {
            self.bind_parameters(current.wrapper(), current.parameters())?;
            ancestor = current.supertype.get();
        }
        if ancestor.is_some() {
            data.flags.set(data.flags.get() | CHECKED);
        }
        // The instance of a singleton type is made with its layout.
        if name.nature == Nature::Immutable && name.tag == Tag::Other && name.field_names.items().is_empty() {
            self.layout(data);
        }
        Ok(data.into())
    }

    fn check_named_tuple(&mut self, names: Value, types: Value) -> Outcome<()> {
        if has_free_variables(names) {
            return Ok(());
        }
        if names.ty().tag != Tag::Tuple {
            return Err(self.parameter_error("NamedTuple", "names", self.types.tuple.into(), names));
        }
        let names = self.elements(names);
        let mut seen = rustc_hash::FxHashSet::default();
        for &name in &names {
            let Some(symbol) = name.as_symbol() else {
                return Err(self.parameter_error("NamedTuple", "name", self.types.symbol.into(), name));
            };
            if !seen.insert(symbol) {
                return Err(
                    self.error(format!("duplicate field name in NamedTuple: \"{}\" is not unique", symbol.text()))
                );
            }
        }
        if has_free_variables(types) {
            return Ok(());
        }
        match types.cast::<DataType>().map(|tuple| tuple.split_vararg()) {
            None => Err(self.error("NamedTuple field type must be a tuple type")),
            Some((elements, None)) if elements.len() == names.len() => Ok(()),
            Some(_) => Err(self.error("NamedTuple names and field types must have matching lengths")),
        }
    }

    fn checked_tuple(&mut self, elements: &[Value]) -> Outcome {
        for (index, &element) in elements.iter().enumerate() {
            let context = match element.shape() {
                Shape::Vararg(_) if index + 1 < elements.len() => "non-final parameter",
                Shape::Other if !is_valid_parameter(element) => "parameter",
                _ => continue,
            };
            return Err(self.parameter_error("Tuple", context, self.type_of_types(), element));
        }
        let tuple = self.tuple_type(elements);
        self.require_walkable(tuple)
    }

    fn checked_union(&mut self, members: &[Value]) -> Outcome {
        match members.iter().find(|member| !member.is_type_or_variable()) {
            Some(&bad) => Err(self.type_error("Union", self.type_of_types(), bad)),
            None if members.len() <= 64 => {
                let union = self.union(members);
                self.require_walkable(union)
            }
            None => self.union_between_checks(members, Runtime::check_interruption),
        }
    }

    /// Gives `ty` back, unless the parts of it that have variables are too many to work with.
    pub(crate) fn require_walkable(&mut self, ty: Value) -> Outcome {
        match super::identity::is_walkable(ty, &mut { MOST_OPEN_PARTS }, DEEPEST_OPEN_PART) {
            true => Ok(ty),
            false => Err(self.error("a type with variables that is so large or so deeply nested is not supported")),
        }
    }

    fn checked_vararg(&mut self, element: Option<Value>, length: Option<Value>) -> Outcome {
        if let Some(element) = element.filter(|&element| !is_valid_parameter(element)) {
            return Err(self.parameter_error("Vararg", "type", self.type_of_types(), element));
        }
        match length.filter(|&length| !is_valid_length(length)).map(|length| (length, length.as_int())) {
            None => Ok(self.vararg(element, length)),
            Some((length, None)) => Err(self.parameter_error("Vararg", "count", self.types.int.into(), length)),
            Some((_, Some(count @ ..0))) => Err(self.error(format!("Vararg length is negative: {count}"))),
            Some((_, Some(count))) => Err(self.error(format!("a tuple type of {count} elements is not supported"))),
        }
    }

    /// The types of the fields; those of a tuple type may end in a `Vararg`. Empty while the definition has none.
    pub fn field_types(&mut self, data: Gc<DataType>) -> &'static [Value] {
        if let Some(known) = data.field_types.get().filter(|_| data.tag != Tag::Tuple) {
            return known.items();
        }
        match data.tag {
            Tag::Tuple => return data.parameters(),
            Tag::NamedTuple => return data.parameters()[1].cast::<DataType>().map_or(&[], |tuple| tuple.parameters()),
            _ => {}
        }
        let Some(declared) = data.name.declared() else { return &[] };
        let Some(fields) = declared.field_types.get() else { return &[] };
        let types: Parameters =
            fields.items().iter().map(|&ty| self.instantiate_declared(ty, declared, data)).collect();
        // A parameter that is no type leaves a field that nothing fits.
        let types: Parameters =
            types.iter().map(|&ty| if ty.is_type_or_variable() { ty } else { self.bottom() }).collect();
        let types = self.simple_vector(&types);
        data.field_types.set(Some(types));
        self.heap.write_barrier(data);
        types.items()
    }

    /// The builtin `fieldtype`. The field is a name or an index from 1.
    pub fn field_type(&mut self, ty: Value, field: Value) -> Outcome {
        if field.as_int().is_none() && field.as_symbol().is_none() {
            return Err(self.type_error("fieldtype", self.types.symbol.into(), field));
        }
        if let Some(found) = self.find_field_type(ty, field) {
            return Ok(found);
        }
        let first = ty.unwrap_unionall().union_members().first().map(|member| member.unwrap_unionall());
        Err(match (first.and_then(Value::cast::<DataType>), field.as_symbol()) {
            (None, _) => self.type_error("fieldtype", self.types.data_type.into(), ty),
            (Some(data), Some(name)) => {
                self.error(format!("type {} has no field {}", data.name.name.text(), name.text()))
            }
            (Some(data), None) => self.bounds_error(data.into(), field),
        })
    }

    /// The type of a field, over the members of `ty` that have it.
    pub fn find_field_type(&mut self, ty: Value, field: Value) -> Option<Value> {
        let data = match ty.shape() {
            Shape::Data(data) => data,
            Shape::UnionAll(all) => {
                let inner = self.find_field_type(all.body, field)?;
                return Some(self.union_all(all.var, inner));
            }
            Shape::Union(union) => {
                let sides: Parameters =
                    [union.a, union.b].iter().filter_map(|&side| self.find_field_type(side, field)).collect();
                return (!sides.is_empty()).then(|| self.union(&sides));
            }
            _ => return None,
        };
        let names = match data.tag {
            Tag::NamedTuple if data.parameters()[0].ty().tag == Tag::Tuple => Some(self.elements(data.parameters()[0])),
            _ => None,
        };
        let index = match field.as_int() {
            Some(index) => usize::try_from(index).ok()?.checked_sub(1)?,
            None if data.tag == Tag::NamedTuple && names.is_none() => return Some(self.any()),
            None => names.as_deref().unwrap_or(data.name.field_names.items()).iter().position(|&name| name == field)?,
        };
        let found = match data.tag {
            Tag::NamedTuple if names.is_some_and(|names| index >= names.len()) => return None,
            Tag::NamedTuple => {
                let mut tuple = data.parameters()[1];
                while let Shape::Var(var) = tuple.shape() {
                    tuple = var.upper;
                }
                if tuple.is_any() { tuple } else { self.find_field_type(tuple, self.int(index as i64 + 1))? }
            }
            Tag::Tuple => match data.split_vararg() {
                (fixed, _) if index < fixed.len() => fixed[index],
                (_, vararg) => vararg?.element.get().unwrap_or(self.any()),
            },
            _ => *self.field_types(data).get(index)?,
        };
        Some(if found.is_type_or_variable() { found } else { self.bottom() })
    }
}

type Bindings = SmallVec<[(Gc<TypeVar>, Value); 4]>;
