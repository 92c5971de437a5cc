//! The builtins that make, compare and look into types.
//! Each checks that it was given types before it asks the type system.

use crate::fields::is_assignable;
use crate::objects::{DataType, Nature, SimpleVector, Symbol, TypeFlags, TypeVar};
use crate::types::{Shape, has_free_variables};
use crate::{Gc, Outcome, Runtime, Value, builtins};

#[inline(always)]
pub(super) fn require_type(rt: &mut Runtime, function: &str, value: Value) -> Outcome<()> {
    if value.is_type() { Ok(()) } else { Err(rt.type_error(function, rt.type_of_types(), value)) }
}

fn require_types(rt: &mut Runtime, function: &str, a: Value, b: Value) -> Outcome<()> {
    require_type(rt, function, a)?;
    require_type(rt, function, b)
}

fn position_of_field(rt: &mut Runtime, ty: Gc<DataType>, position: i64, count: usize) -> Outcome<usize> {
    let index = (position as usize).wrapping_sub(1);
    if index < count { Ok(index) } else { Err(rt.bounds_error(ty.into(), rt.int(position))) }
}

builtins! {
    pub static TYPES;

    Pure "<:" fn is_subtype(rt, a: Value, b: Value) -> Outcome<bool> {
        require_types(rt, "<:", a, b)?;
        Ok(rt.is_subtype(a, b))
    }

    Pure fn isa(rt, value: Value, ty: Value) -> Outcome<bool> {
        require_type(rt, "isa", ty)?;
        Ok(rt.isa(value, ty))
    }

    Any fn typeassert(rt, value: Value, ty: Value) -> Outcome {
        require_type(rt, "typeassert", ty)?;
        if rt.isa(value, ty) { Ok(value) } else { Err(rt.type_error("typeassert", ty, value)) }
    }

    Pure fn apply_type(rt, head: Value; parameters) -> Outcome { rt.apply_type(head, parameters) }

    Pure fn fieldtype(rt, ty: Value, field: Value; _checked) -> Outcome { rt.field_type(ty, field) }

    Any fn _typevar(rt, name: Gc<Symbol>, lower: Value, upper: Value) -> Outcome<Gc<TypeVar>> {
        for (bound, context) in [(lower, "lower bound"), (upper, "upper bound")] {
            if !bound.is_type_or_variable() {
                return Err(rt.type_error_in("TypeVar", context, rt.type_of_types(), bound));
            }
        }
        Ok(rt.type_var(name, lower, upper))
    }

    Pure fn _unionall(rt, var: Gc<TypeVar>, body: Value) -> Outcome {
        if matches!(body.shape(), Shape::Other) {
            return Err(rt.type_error("UnionAll", rt.type_of_types(), body));
        }
        let whole = rt.union_all(var, body);
        rt.require_walkable(whole)
    }

    Pure fn _field_types(rt, ty: Gc<DataType>) -> Gc<SimpleVector> {
        let types = rt.field_types(ty);
        rt.simple_vector(types)
    }

    Pure fn _field_offset(rt, ty: Gc<DataType>, position: i64) -> Outcome<usize> {
        let fields = rt.layout(ty).map_or(&[][..], |layout| layout.fields());
        Ok(fields[position_of_field(rt, ty, position, fields.len())?].offset as usize)
    }

    Pure fn _field_is_const(rt, ty: Gc<DataType>, position: i64) -> Outcome<bool> {
        let count = rt.field_types(ty).len();
        Ok(!is_assignable(ty, position_of_field(rt, ty, position, count)?))
    }

    Pure fn _is_concrete(_rt, ty: Gc<DataType>) -> bool { ty.is(TypeFlags::CONCRETE) }

    Pure fn _is_abstract(_rt, ty: Gc<DataType>) -> bool { ty.name.nature == Nature::Abstract }

    Pure fn _is_mutable(_rt, ty: Gc<DataType>) -> bool { ty.name.nature == Nature::Mutable }

    /// How many leading fields every instance has a value in.
    Pure fn _least_initialised(_rt, ty: Gc<DataType>) -> usize { ty.name.least_initialised as usize }

    Pure fn _is_primitive(_rt, ty: Gc<DataType>) -> bool { ty.name.nature == Nature::Primitive }

    Pure fn _is_bits(rt, ty: Gc<DataType>) -> bool { rt.layout(ty).is_some() && ty.is(TypeFlags::BITS) }

    Pure fn _has_free_typevars(_rt, ty: Value) -> bool { has_free_variables(ty) }

    Pure fn _intersect(rt, a: Value, b: Value) -> Outcome {
        require_types(rt, "typeintersect", a, b)?;
        Ok(rt.intersect(a, b))
    }

    /// `svec(intersection, svec(variables...))`, with the value of each outer variable of `b`, or the variable itself.
    Pure fn _intersect_signature(rt, a: Value, b: Value) -> Outcome<Gc<SimpleVector>> {
        require_types(rt, "typeintersect", a, b)?;
        let (common, variables) = rt.intersect_signature(a, b).unwrap_or((rt.bottom(), Default::default()));
        let variables = rt.simple_vector(&variables);
        Ok(rt.simple_vector(&[common, variables.into()]))
    }

    Pure fn _more_specific(rt, a: Value, b: Value) -> Outcome<bool> {
        require_types(rt, "morespecific", a, b)?;
        Ok(rt.more_specific(a, b))
    }
}
