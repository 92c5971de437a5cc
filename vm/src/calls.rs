//! Calls of any function with any values, and the choice between interpreting a method and entering its compiled code.
//! What the interpreter and compiled code must do alike at a call lives here.

use crate::frame::Arguments;
use crate::interpreter::interpret;
use julienne_runtime::exceptions::Frame;
use julienne_runtime::fields::field_count;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::{Array, Binding, Code, DataType, Method, Specialization, Tag};
use julienne_runtime::{Builtin, Gc, Outcome, Runtime, Thrown, Value, builtins};
use rustc_hash::FxHashMap;

/// Runs `action` with an empty list of arguments, and releases the list afterwards.
#[inline(always)]
fn with_arguments(rt: &mut Runtime, action: impl FnOnce(&mut Runtime, &mut Arguments) -> Outcome) -> Outcome {
    let mut arguments = Arguments::begin(rt);
    let result = action(rt, &mut arguments);
    arguments.release(rt);
    result
}

/// Calls the first value with the others.
pub fn call(rt: &mut Runtime, values: &[Value]) -> Outcome {
    with_arguments(rt, |rt, arguments| {
        values.iter().try_for_each(|&value| arguments.push(rt, value))?;
        call_function(rt, *arguments)
    })
}

/// Like [`call`], for values that stay on the native stack meanwhile, so that compiled code can take them from there.
#[inline]
pub fn call_from_compiled_code(rt: &mut Runtime, values: &[Value]) -> Outcome {
    match rt.recent_call(values).filter(|&known| is_compiled(rt, known)) {
        Some(known) => crate::frame::enter_compiled(rt, known, values),
        None => call(rt, values),
    }
}

/// Interprets a method that accepts these values, whether or not it has compiled code.
pub fn interpret_specialization(rt: &mut Runtime, specialization: Gc<Specialization>, values: &[Value]) -> Outcome {
    with_arguments(rt, |rt, arguments| {
        values.iter().try_for_each(|&value| arguments.push(rt, value))?;
        rt.code_of(specialization).and_then(|code| interpret(rt, code, Some(specialization), *arguments))
    })
}

/// Finishes a method in the interpreter, from an instruction and with all its registers.
pub fn resume(
    rt: &mut Runtime,
    specialization: Gc<Specialization>,
    at: usize,
    registers: &[julienne_runtime::Slot],
) -> Outcome {
    crate::interpreter::resume(rt, specialization, at, registers)
}

/// Calls a method that accepts these values, the function first.
pub fn call_specialization(rt: &mut Runtime, specialization: Gc<Specialization>, values: &[Value]) -> Outcome {
    with_arguments(rt, |rt, arguments| {
        values.iter().try_for_each(|&value| arguments.push(rt, value))?;
        call_method(rt, specialization, *arguments)
    })
}

/// Like [`call_specialization`], for values that stay on the native stack meanwhile.
#[inline(always)]
pub fn call_in_place(rt: &mut Runtime, specialization: Gc<Specialization>, values: &[Value]) -> Outcome {
    if !is_compiled(rt, specialization) {
        return call_specialization(rt, specialization, values);
    }
    crate::frame::enter_compiled(rt, specialization, values)
}

/// Runs code that is no method's body. It follows the newest world, and leaves the caller's as it was.
pub fn run(rt: &mut Runtime, code: Gc<Code>, values: &[Value]) -> Outcome {
    rt.in_latest_world(|rt| {
        with_arguments(rt, |rt, arguments| {
            values.iter().try_for_each(|&value| arguments.push(rt, value))?;
            let result = interpret(rt, code, None, *arguments);
            std::hint::black_box(code);
            result
        })
    })
}

fn call_function(rt: &mut Runtime, arguments: Arguments) -> Outcome {
    if let Some((_, builtin)) = rt.as_builtin(arguments.values()[0]) {
        // Builtins can call each other without end, as `invoke` of `invoke` does.
        if rt.heap.stack_is_low() {
            return Err(rt.stack_overflow());
        }
        return call_builtin(rt, builtin, arguments);
    }
    let specialization = rt.dispatch(arguments.values())?;
    call_method(rt, specialization, arguments)
}

#[inline(always)]
pub(crate) fn call_builtin(rt: &mut Runtime, builtin: &Builtin, arguments: Arguments) -> Outcome {
    let result = (builtin.run)(rt, &arguments.values()[1..]);
    arguments.release(rt);
    result
}

#[inline(always)]
fn is_compiled(rt: &Runtime, specialization: Gc<Specialization>) -> bool {
    specialization.entry_world.get() == rt.world && specialization.entry.get() != 0
}

#[inline(always)]
pub(crate) fn call_method(rt: &mut Runtime, specialization: Gc<Specialization>, arguments: Arguments) -> Outcome {
    if !is_compiled(rt, specialization) {
        let heat = specialization.heat.get().saturating_add(1);
        specialization.heat.set(heat);
        if heat >= rt.hooks.tier.threshold {
            (rt.hooks.tier.compile)(rt, specialization);
        }
    }
    let result = if is_compiled(rt, specialization) {
        arguments.enter_compiled(rt, specialization)
    } else {
        rt.code_of(specialization).and_then(|code| interpret(rt, code, Some(specialization), arguments))
    };
    arguments.release(rt);
    result
}

/// Calls `function`, with the elements of each argument whose flag is set in its place.
pub fn call_spread(rt: &mut Runtime, function: Value, values: impl Iterator<Item = (Value, bool)>) -> Outcome {
    with_arguments(rt, |rt, arguments| {
        arguments.push(rt, function)?;
        for (value, is_spread) in values {
            if is_spread { spread(rt, arguments, value) } else { arguments.push(rt, value) }?;
        }
        call_function(rt, *arguments)
    })
}

fn spread(rt: &mut Runtime, arguments: &mut Arguments, collection: Value) -> Outcome<()> {
    if let Some(items) = collection.as_slice() {
        return items.iter().try_for_each(|&item| arguments.push(rt, item));
    }
    if let Some(array) = collection.cast::<Array>() {
        return (0..array.length.get())
            .try_for_each(|index| rt.array_get(array, index).and_then(|item| arguments.push(rt, item)));
    }
    if matches!(collection.ty().tag, Tag::Tuple | Tag::NamedTuple) {
        return (0..field_count(collection.ty()))
            .try_for_each(|index| rt.field(collection, index).map_or(Ok(()), |item| arguments.push(rt, item)));
    }
    let name = rt.symbol("iterate");
    let iterate = rt.global(rt.known.base, name)?;
    let mut step = call(rt, &[iterate, collection])?;
    while !step.is_nothing() {
        let [item, state] = first_two_fields(rt, step)?;
        arguments.push(rt, item)?;
        step = call(rt, &[iterate, collection, state])?;
    }
    Ok(())
}

/// The item and the state in what `iterate` returned.
#[inline]
pub fn first_two_fields(rt: &mut Runtime, step: Value) -> Outcome<[Value; 2]> {
    Ok([rt.get_field(step, rt.int(1))?, rt.get_field(step, rt.int(2))?])
}

#[cold]
pub fn non_boolean(rt: &mut Runtime, condition: Value) -> Thrown {
    rt.type_error("if", rt.types.bool.into(), condition)
}

pub fn is_defined_global(rt: &Runtime, binding: Gc<Binding>) -> bool {
    rt.peek(binding.module, binding.name).is_some_and(|owner| owner.value.get().get().is_some())
}

pub fn current_exception(rt: &Runtime) -> Value {
    rt.exceptions.last().map_or(rt.nothing(), |caught| caught.exception)
}

/// Notes in the backtrace that the exception in flight passed the instruction at `at`.
#[cold]
pub fn add_frame(rt: &mut Runtime, code: Gc<Code>, at: usize, signature: Option<Gc<DataType>>) {
    if rt.wants_frame() {
        let frame = frame_at(rt, code, at, signature);
        rt.add_frame(frame);
    }
}

/// The frame of the instruction at `at`, or of the code as a whole if there is no such instruction.
pub fn frame_at(rt: &mut Runtime, code: Gc<Code>, at: usize, signature: Option<Gc<DataType>>) -> Frame {
    let unit = &rt.linked(code).unit;
    let location = unit.locations.get(at).unwrap_or(&unit.location);
    let file = unit.files.get(location.file as usize).map_or("none", String::as_str);
    Frame { name: rt.symbol(&unit.name), file: rt.symbol(file), line: location.line, signature }
}

/// The specialisations that `invoke` has reached, which dispatch would not find.
#[derive(Default)]
struct Invoked(FxHashMap<(Gc<Method>, Gc<DataType>), Gc<Specialization>>);

impl Attachment for Invoked {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.values().for_each(|&specialization| tracer.object(specialization));
    }
}

/// The method that `invoke` chooses for these declared types, which may be a method already.
fn invoked_method(rt: &mut Runtime, values: &[Value], function_at: usize, types: Value) -> Outcome<Gc<Method>> {
    let Some(tuple) = types.unwrap_unionall().cast::<DataType>().filter(|tuple| tuple.tag == Tag::Tuple) else {
        return Err(rt.type_error("invoke", rt.type_of_types(), types));
    };
    let given = rt.signature_of(&values[function_at + 1..]);
    if !rt.is_subtype(given.into(), types) {
        return Err(rt.error("invoke: argument type error"));
    }
    let leading = rt.signature_of(&values[..=function_at]);
    let signature = rt.tuple_type(&[leading.parameters(), tuple.parameters()].concat());
    let signature = rt.rewrap(signature, types);
    rt.which(signature).map(|(method, _)| method).map_err(|_| {
        let world = Value::from_bits(rt.types.uint, rt.world);
        rt.throw_core("MethodError", &[values[function_at], types, world])
    })
}

fn invoke_with(rt: &mut Runtime, values: &[Value], function_at: usize, types: Value) -> Outcome {
    let method = invoked_method(rt, values, function_at, types)?;
    let signature = rt.signature_of(values);
    let specialization = match rt.extension::<Invoked>().0.get(&(method, signature)) {
        Some(&known) => known,
        None => {
            let statics =
                rt.match_signature(signature.into(), method.signature).ok_or_else(|| rt.method_error(values))?;
            let made = rt.specialize(method, signature, &statics);
            rt.extension::<Invoked>().0.insert((method, signature), made);
            made
        }
    };
    call_specialization(rt, specialization, values)
}

builtins! {
    pub(crate) static BUILTINS;

    Any fn invoke(rt, function: Value, types: Value; rest) -> Outcome {
        invoke_with(rt, &[&[function], rest].concat(), 0, types)
    }

    /// `invoke` of the method that takes these keywords. `kwcall` is that function.
    Any fn _invoke_with_keywords(rt, kwcall: Value, keywords: Value, function: Value, types: Value; rest) -> Outcome {
        invoke_with(rt, &[&[kwcall, keywords, function], rest].concat(), 2, types)
    }

    /// What the JIT makes of a call with these exact types. `kind` is `:allocations`, `:optimised` or `:native`.
    Any fn _compiled_listing(rt, signature: Gc<DataType>, kind: Gc<julienne_runtime::objects::Symbol>) -> Outcome<Option<String>> {
        use julienne_runtime::runtime::Listing;
        let is_exact = signature.is(julienne_runtime::objects::TypeFlags::DISPATCH_TUPLE) && !signature.parameters().is_empty();
        let found = is_exact.then(|| rt.lookup(signature).ok()).flatten();
        let specialization = found.ok_or_else(|| rt.argument_error("no one method accepts concrete arguments of these types"))?;
        let listing = match kind.bytes() {
            b"allocations" => Listing::Allocations,
            b"optimised" => Listing::Optimised,
            _ => Listing::Native,
        };
        Ok((rt.hooks.tier.listing)(rt, specialization, listing))
    }

    Any fn _call_latest(rt; values) -> Outcome {
        if values.is_empty() {
            return Err(rt.wrong_argument_count("invokelatest", 0, 1));
        }
        rt.in_latest_world(|rt| call(rt, values))
    }
}
