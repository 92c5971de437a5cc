//! The builtins that lowered definitions call: of functions, types, constants and globals.
//! A program can call them too, so each step of a type's definition checks that it comes once, and in order.

use super::types::require_type;
use crate::objects::{BindingFlags, DataType, Module, Nature, SimpleVector, Symbol, Tag, TypeName, TypeVar};
use crate::types::{Shape, TypeDefinition, free_variables, types_identical};
use crate::{Gc, Outcome, Runtime, Value, builtins};

fn declare(rt: &mut Runtime, definition: TypeDefinition, typevars: Gc<SimpleVector>) -> Outcome {
    let parameters = typevars.items().iter().map(|&var| super::argument(rt, "type definition", var));
    let parameters: Vec<Gc<TypeVar>> = parameters.collect::<Outcome<_>>()?;
    Ok(rt.declare_type(&TypeDefinition { parameters: &parameters, ..definition }).wrapper())
}

/// The body of a type that is being defined.
fn declared_body(rt: &mut Runtime, ty: Value, is_open: impl Fn(Gc<DataType>) -> bool) -> Outcome<Gc<DataType>> {
    let body = ty.unwrap_unionall().cast::<DataType>();
    body.filter(|&body| body.tag == Tag::Other && body.name.declared() == Some(body) && is_open(body))
        .ok_or_else(|| rt.error("invalid type definition"))
}

/// Why `supertype` cannot be that of `body`, if it cannot.
fn objection_to_supertype(rt: &Runtime, body: Gc<DataType>, supertype: Gc<DataType>) -> Option<&'static str> {
    Some(match supertype.tag {
        _ if supertype.name == body.name => "a type cannot subtype itself",
        Tag::Tuple => "cannot subtype a tuple type",
        Tag::NamedTuple => "cannot subtype a named tuple type",
        Tag::Type => "cannot add subtypes to Type",
        _ if supertype == rt.types.builtin => "cannot add subtypes to Core.Builtin",
        _ if supertype.name.nature != Nature::Abstract => "can only subtype abstract types",
        _ if supertype.supertype.get().is_none() => "can only subtype complete types",
        _ if !uses_only_parameters(supertype.into(), body) => "supertype has unbound type variables",
        _ => return None,
    })
}

fn uses_only_parameters(ty: Value, body: Gc<DataType>) -> bool {
    free_variables(ty).into_iter().all(|var| body.parameters().contains(&var.into()))
}

/// Whether a part of a new definition says what that of the old one does, with one name and its variables for the other.
fn parts_agree(a: Value, b: Value, names: [Gc<TypeName>; 2], variables: &[[Value; 2]]) -> bool {
    let agree = |a: Value, b: Value| parts_agree(a, b, names, variables);
    match (a.shape(), b.shape()) {
        _ if types_identical(a, b) => true,
        (Shape::Var(x), Shape::Var(y)) => {
            variables.contains(&[a, b]) && agree(x.lower, y.lower) && agree(x.upper, y.upper)
        }
        (Shape::Data(x), Shape::Data(y)) => {
            (x.name == y.name || [x.name, y.name] == names)
                && x.parameters().len() == y.parameters().len()
                && x.parameters().iter().zip(y.parameters()).all(|(&a, &b)| agree(a, b))
        }
        (Shape::UnionAll(x), Shape::UnionAll(y)) => {
            parts_agree(x.body, y.body, names, &[variables, &[[x.var.into(), y.var.into()]]].concat())
        }
        (Shape::Union(_), Shape::Union(_)) => {
            let (first, second) = (a.union_members(), b.union_members());
            first.len() == second.len() && first.iter().all(|&a| second.iter().any(|&b| agree(a, b)))
        }
        (Shape::Vararg(x), Shape::Vararg(y)) => {
            [(x.element, y.element), (x.length, y.length)].into_iter().all(|(a, b)| match (a.get(), b.get()) {
                (Some(a), Some(b)) => agree(a, b),
                (a, b) => a == b,
            })
        }
        _ => false,
    }
}

fn definitions_agree(old: Gc<DataType>, new: Gc<DataType>) -> bool {
    let parts = |body: Gc<DataType>| {
        let fields = body.field_types.get().map_or(&[][..], |types| types.items());
        let supertype = body.supertype.get().map(Value::from);
        body.parameters().iter().chain(fields).copied().chain(supertype).collect::<Vec<_>>()
    };
    let outline = |body: Gc<DataType>| {
        let name = body.name.get();
        let sizes = (name.least_initialised, name.primitive_size, body.parameters().len());
        (name.name, name.nature, sizes, name.field_names.items(), name.const_fields.items())
    };
    let variables: Vec<_> = old.parameters().iter().zip(new.parameters()).map(|(&a, &b)| [a, b]).collect();
    outline(old) == outline(new)
        && parts(old).into_iter().zip(parts(new)).all(|(a, b)| parts_agree(a, b, [old.name, new.name], &variables))
}

builtins! {
    pub static DEFINITIONS;

    Any fn _declare_function(rt, module: Gc<Module>, name: Gc<Symbol>) -> Outcome {
        let binding = rt.binding(module, name);
        let owner = binding.owner();
        let value = owner.and_then(|owner| owner.value.get().get());
        let (Some(owner), Some(value)) = (owner, value) else {
            let function = rt.new_function(module, name);
            return rt.declare_constant(module, name, function).map(|()| function);
        };
        // A constructor needs no import, except that `a => b = c` is seldom meant as one.
        if owner != binding && !binding.is(BindingFlags::IMPORTED) && (!value.is_type() || name.bytes() == b"=>") {
            let (home, here) = (owner.module.name.text(), module.name.text());
            return Err(rt.error(format!(
                "invalid method definition in {here}: function {home}.{} must be explicitly imported to be extended",
                name.text()
            )));
        }
        let is_callable = value.is_type() || value.ty().ancestor(rt.types.function.name).is_some();
        if !owner.is(BindingFlags::CONSTANT) || !(is_callable || value.ty().singleton().is_some()) {
            return Err(rt.error(format!("cannot define function {}; it already has a value", name.text())));
        }
        Ok(value)
    }

    Any fn _abstract_type(rt, module: Gc<Module>, name: Gc<Symbol>, typevars: Gc<SimpleVector>) -> Outcome {
        declare(rt, TypeDefinition::new(module, name, Nature::Abstract), typevars)
    }

    Any fn _primitive_type(rt, module: Gc<Module>, name: Gc<Symbol>, typevars: Gc<SimpleVector>, bits: Value) -> Outcome {
        let Some(bits) = bits.as_int().filter(|bits| (8..1 << 23).contains(bits) && bits % 8 == 0) else {
            return Err(rt.error(format!("invalid number of bits in primitive type {}", name.text())));
        };
        let definition = TypeDefinition::new(module, name, Nature::Primitive);
        declare(rt, TypeDefinition { primitive_size: bits as u32 / 8, ..definition }, typevars)
    }

    Any fn _struct_type(
        rt,
        module: Gc<Module>,
        name: Gc<Symbol>,
        typevars: Gc<SimpleVector>,
        fields: Gc<SimpleVector>,
        const_fields: Gc<SimpleVector>,
        mutable: bool,
        least_initialised: usize,
    ) -> Outcome {
        for (index, &field) in fields.items().iter().enumerate() {
            let field_name: Gc<Symbol> = super::argument(rt, "type definition", field)?;
            if fields.items()[..index].contains(&field) {
                return Err(rt.error(format!("syntax: duplicate field name: \"{}\" is not unique", field_name.text())));
            }
        }
        let definition = TypeDefinition {
            field_names: fields.items(),
            const_fields: const_fields.items(),
            least_initialised: least_initialised.min(fields.length) as u32,
            ..TypeDefinition::new(module, name, if mutable { Nature::Mutable } else { Nature::Immutable })
        };
        declare(rt, definition, typevars)
    }

    Any fn _set_supertype(rt, ty: Value, supertype: Value) -> Outcome<()> {
        let body = declared_body(rt, ty, |body| body.supertype.get().is_none())?;
        let objection = match supertype.cast::<DataType>() {
            Some(supertype) => match objection_to_supertype(rt, body, supertype) {
                None => {
                    rt.set_supertype(body, supertype);
                    if body.name.nature == Nature::Primitive {
                        rt.set_field_types(body, &[]);
                    }
                    return Ok(());
                }
                Some(objection) => objection,
            },
            None => "can only subtype data types",
        };
        Err(rt.error(format!("invalid subtyping in definition of {}: {objection}.", body.name.name.text())))
    }

    Any fn _set_field_types(rt, ty: Value, types: Gc<SimpleVector>) -> Outcome<()> {
        let body = declared_body(rt, ty, |body| {
            let is_struct = matches!(body.name.nature, Nature::Immutable | Nature::Mutable);
            let is_next = body.supertype.get().is_some() && body.field_types.get().is_none();
            is_struct && is_next && types.length == body.name.field_names.length
        })?;
        for &field in types.items() {
            if !field.is_type_or_variable() || !uses_only_parameters(field, body) {
                let name = body.name.name.text();
                return Err(rt.type_error_in(&name, "type definition", rt.type_of_types(), field));
            }
        }
        rt.set_field_types(body, types.items());
        Ok(())
    }

    Any fn _bind_type(rt, module: Gc<Module>, name: Gc<Symbol>, ty: Value) -> Outcome {
        let new = declared_body(rt, ty, |body| body.supertype.get().is_some())?;
        let binding = rt.binding(module, name);
        if let Some(bound) = binding.value.get().get() {
            let old = bound.unwrap_unionall().cast::<DataType>().filter(|old| old.wrapper() == bound);
            if old.is_some_and(|old| definitions_agree(old, new)) {
                return Ok(bound);
            }
            let module = module.name.text();
            return Err(rt.error(format!("invalid redefinition of constant {module}.{}", name.text())));
        }
        rt.declare_constant(module, name, ty).map(|()| ty)
    }

    Any fn _declare_const(rt, module: Gc<Module>, name: Gc<Symbol>, value: Value) -> Outcome {
        rt.declare_constant(module, name, value).map(|()| value)
    }

    Any fn _declare_global(rt, module: Gc<Module>, name: Gc<Symbol>; declared) -> Outcome<()> {
        let binding = rt.binding(module, name);
        let Some(&declared) = declared.first() else {
            return if binding.owner().is_none() { rt.own(binding) } else { Ok(()) };
        };
        require_type(rt, "set_binding_type!", declared)?;
        rt.own(binding)?;
        let current = binding.declared_type.get().get().or(binding.value.get().get().map(|_| rt.any()));
        if current.is_some_and(|current| !rt.types_equal(current, declared)) {
            return Err(rt.error(format!(
                "cannot set type for global {}.{}. It already has a value or is already set to a different type.",
                module.name.text(),
                name.text()
            )));
        }
        binding.declared_type.set(declared.into());
        rt.heap.write_barrier(binding);
        Ok(())
    }
}
