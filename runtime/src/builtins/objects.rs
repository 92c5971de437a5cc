//! The builtins on values of any type: identity, fields, construction and tuples.
//! A module's fields are its globals.

use crate::fields::{field_count, field_index};
use crate::objects::{Array, DataType, Expr, Module, Nature, QuoteNode, SimpleVector, Symbol, Tag, TypeFlags};
use crate::types::Shape;
use crate::{Gc, Outcome, Runtime, Value, builtins};
use smallvec::SmallVec;
use std::cell::Cell;

type Values = SmallVec<[Value; 8]>;

/// Accepts the trailing memory order and bounds flag of a field access, which mean nothing on one thread.
#[inline(always)]
fn check_options(rt: &mut Runtime, function: &str, required: usize, options: &[Value]) -> Outcome<()> {
    if options.len() > 2 {
        return Err(rt.wrong_argument_count(function, required + options.len(), required + 2));
    }
    match options.iter().find(|option| option.as_bool().is_none() && option.as_symbol().is_none()) {
        Some(&option) => Err(rt.type_error(function, rt.types.symbol.into(), option)),
        None => Ok(()),
    }
}

fn tuple_elements(rt: &mut Runtime, function: &str, tuple: Value) -> Outcome<Values> {
    if tuple.ty().tag != Tag::Tuple {
        return Err(rt.type_error(function, rt.types.tuple.into(), tuple));
    }
    Ok(rt.elements(tuple))
}

fn named_entries(rt: &mut Runtime, function: &str, named: Value) -> Outcome<(Values, Values)> {
    if named.ty().tag != Tag::NamedTuple {
        return Err(rt.type_error(function, rt.types.named_tuple.wrapper(), named));
    }
    Ok((rt.elements(named.ty().parameters()[0]), rt.elements(named)))
}

fn new_named(rt: &mut Runtime, names: &[Value], types: &[Value], values: &[Value]) -> Outcome {
    let parameters = [rt.try_tuple(names)?, rt.tuple_type(types)];
    let ty = rt.data_type(rt.types.named_tuple.name, &parameters);
    rt.new_struct(ty.into(), values)
}

fn size_of_type(rt: &mut Runtime, ty: Value) -> Outcome<usize> {
    let body = ty.unwrap_unionall().cast::<DataType>();
    let Some(body) = body else {
        return Err(rt.error(match ty.shape() {
            Shape::Bottom => "The empty type does not have a definite size since it does not have instances.",
            _ => "Argument is a Union type and does not have a definite size.",
        }));
    };
    let name = body.name.name.text();
    let is_variable = matches!(body.tag, Tag::String | Tag::Symbol | Tag::SimpleVector | Tag::Array);
    Err(rt.error(match body.name.nature {
        Nature::Primitive => return Ok(body.name.primitive_size as usize),
        Nature::Abstract => format!("Abstract type {name} does not have a definite size."),
        _ if is_variable => format!("Type {name} does not have a definite size."),
        _ if body.layout.get().is_some() => return Ok(body.size()),
        _ => format!("Argument is an incomplete {name} type and does not have a definite size."),
    }))
}

fn copy_syntax(rt: &mut Runtime, tree: Value) -> Outcome {
    if rt.heap.stack_is_low() {
        return Err(rt.stack_overflow());
    }
    if let Some(expr) = tree.cast::<Expr>() {
        rt.check_interruption()?;
        let arguments = rt.copy_array(expr.args.get())?;
        for index in 0..arguments.len() {
            if let Some(argument) = arguments.slots()[index].get() {
                let copy = copy_syntax(rt, argument)?;
                rt.array_set(arguments, index, copy);
            }
        }
        return Ok(rt.allocate(rt.types.expr, Expr { head: expr.head.clone(), args: Cell::new(arguments) }).into());
    }
    match tree.cast::<QuoteNode>().filter(|quoted| quoted.value.cast::<Expr>().is_some()) {
        Some(quoted) => {
            let value = copy_syntax(rt, quoted.value)?;
            Ok(rt.allocate(rt.types.quote_node, QuoteNode { value }).into())
        }
        None => Ok(tree),
    }
}

builtins! {
    pub static OBJECTS;

    Pure "===" fn egal(_rt, a: Value, b: Value) -> bool { a.egal(b) }

    Pure "typeof" fn type_of(_rt, value: Value) -> Gc<DataType> { value.ty() }

    Pure fn nfields(_rt, value: Value) -> usize { field_count(value.ty()) }

    Reads fn _objectid(_rt, value: Value) -> u64 { value.object_id() }

    Any fn ifelse(_rt, condition: bool, a: Value, b: Value) -> Value { if condition { a } else { b } }

    Any fn getfield(rt, value: Value, key: Value; options) -> Outcome {
        check_options(rt, "getfield", 2, options)?;
        match value.cast::<Module>() {
            Some(module) => {
                let name = super::argument(rt, "getfield", key)?;
                rt.global(module, name)
            }
            None => rt.get_field(value, key),
        }
    }

    Any "setfield!" fn setfield(rt, object: Value, key: Value, value: Value; options) -> Outcome {
        check_options(rt, "setfield!", 3, options)?;
        rt.set_field(object, key, value).map(|()| value)
    }

    Reads fn isdefined(rt, value: Value, key: Value; options) -> Outcome<bool> {
        check_options(rt, "isdefined", 2, options)?;
        if let Some(module) = value.cast::<Module>() {
            let name = super::argument(rt, "isdefined", key)?;
            return Ok(rt.peek(module, name).is_some_and(|binding| binding.value.get().get().is_some()));
        }
        let index = match key.as_int() {
            Some(position) => Some((position as usize).wrapping_sub(1)).filter(|&index| index < field_count(value.ty())),
            None => field_index(value.ty(), super::argument(rt, "isdefined", key)?),
        };
        // A singleton's instance is made with its layout.
        if let Some(ty) = value.cast::<DataType>() {
            rt.layout(ty);
        }
        Ok(index.is_some_and(|index| rt.field(value, index).is_some()))
    }

    Reads fn sizeof(rt, value: Value) -> Outcome<usize> {
        if value.is_type() {
            value.as_concrete().and_then(|ty| rt.layout(ty));
            return size_of_type(rt, value);
        }
        if let Some(array) = value.cast::<Array>() {
            return Ok(array.len() * array.layout().element_size as usize);
        }
        let bytes = value.as_bytes().or(value.as_symbol().map(Gc::<Symbol>::bytes));
        Ok(bytes.map(<[u8]>::len).or(value.as_slice().map(size_of_val)).unwrap_or(value.ty().size()))
    }

    Any fn _new(rt, ty: Value; fields) -> Outcome { rt.new_struct(ty, fields) }

    Any fn _new_from_tuple(rt, ty: Value, tuple: Value) -> Outcome {
        let fields = tuple_elements(rt, "new", tuple)?;
        let counts = ty.as_concrete().map(|ty| (ty.name.least_initialised as usize, rt.field_types(ty).len()));
        if let Some((_, count)) = counts.filter(|&(least, most)| !(least..=most).contains(&fields.len())) {
            return Err(rt.wrong_argument_count("new", fields.len(), count));
        }
        rt.new_struct(ty, &fields)
    }

    Any fn tuple(rt; elements) -> Outcome { rt.try_tuple(elements) }

    /// The elements from `first` to `last`, of which there are none if `last` is the smaller.
    Any fn _tuple_slice(rt, tuple: Value, first: i64, last: i64) -> Outcome {
        if tuple.ty().tag != Tag::Tuple {
            return Err(rt.type_error("_tuple_slice", rt.types.tuple.into(), tuple));
        }
        if last < first {
            return Ok(rt.tuple(&[]));
        }
        if first < 1 || last as usize > field_count(tuple.ty()) {
            return Err(rt.bounds_error(tuple, rt.int(if first < 1 { first } else { last })));
        }
        let elements: Values = (first as usize - 1..last as usize).filter_map(|index| rt.field(tuple, index)).collect();
        rt.try_tuple(&elements)
    }

    /// The entries of `a` and then those of `b`, whose values and declared types win.
    Any fn _merge_named(rt, a: Value, b: Value) -> Outcome {
        let (mut names, mut values) = named_entries(rt, "merge", a)?;
        let (more_names, more_values) = named_entries(rt, "merge", b)?;
        let mut types = Values::from_slice(rt.field_types(a.ty()));
        for ((name, value), &ty) in more_names.into_iter().zip(more_values).zip(rt.field_types(b.ty())) {
            if let Some(index) = names.iter().position(|&known| known == name) {
                (values[index], types[index]) = (value, ty);
            } else {
                names.push(name);
                values.push(value);
                types.push(ty);
            }
        }
        new_named(rt, &names, &types, &values)
    }

    Any fn _without_named(rt, named: Value, unwanted: Value) -> Outcome {
        let (names, values) = named_entries(rt, "structdiff", named)?;
        let unwanted = tuple_elements(rt, "structdiff", unwanted)?;
        let kept = |items: &[Value]| -> Values {
            items.iter().zip(&names).filter(|(_, name)| !unwanted.contains(name)).map(|(&item, _)| item).collect()
        };
        let types = kept(rt.field_types(named.ty()));
        new_named(rt, &kept(&names), &types, &kept(&values))
    }

    Any fn svec(rt; items) -> Gc<SimpleVector> { rt.simple_vector(items) }

    Pure fn _svec_length(_rt, vector: Gc<SimpleVector>) -> usize { vector.length }

    Pure fn _svec_get(rt, vector: Gc<SimpleVector>, position: i64) -> Outcome {
        let item = vector.items().get((position as usize).wrapping_sub(1));
        item.copied().ok_or_else(|| rt.bounds_error(vector.into(), rt.int(position)))
    }

    Any fn _expr(rt, head: Gc<Symbol>; arguments) -> Gc<Expr> {
        let args = Cell::new(rt.vector_any(arguments));
        rt.allocate(rt.types.expr, Expr { head: Cell::new(head), args })
    }

    Any fn _copyast(rt, tree: Value) -> Outcome { copy_syntax(rt, tree) }

    /// The type by which dispatch knows a value: `Type{T}` for a closed type `T`.
    Pure "Typeof" fn dispatch_type(rt, value: Value) -> Gc<DataType> {
        let is_closed_type = value.ty().is(TypeFlags::KIND) && !crate::types::has_free_variables(value);
        if is_closed_type { rt.singleton_type(value) } else { value.ty() }
    }
}
