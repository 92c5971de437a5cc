//! The bodies of `@generated` methods, made once for each tuple of argument types.
//! A generator sees only the methods that existed when it was defined, or when its package had finished loading.

use super::Evaluator;
use bumpalo::Bump;
use julienne_compiler::lowering::{self, GeneratedSignature};
use julienne_runtime::objects::{Code, DataType, Method};
use julienne_runtime::{Gc, Outcome, Runtime, Value};

/// Julia precompiles a package, and all methods of the package then have the same age. Packages rely on that.
fn generator_world(rt: &mut Runtime, method: Gc<Method>) -> u64 {
    let marker = rt.symbol("#world_when_loaded");
    let mut module = method.module;
    loop {
        if let Some(world) = rt.find_global(module, marker).and_then(Value::as_int) {
            return method.primary_world.max(world as u64).min(rt.latest_world);
        }
        match module.parent.get() {
            Some(parent) if parent.address() != module.address() => module = parent,
            _ => return method.primary_world,
        }
    }
}

/// The hook of the same name. `signature` is the tuple type of the function and its arguments.
pub fn generate(rt: &mut Runtime, method: Gc<Method>, statics: &[Value], signature: Gc<DataType>) -> Outcome<Gc<Code>> {
    let Some(generator) = method.generator.get() else { return Ok(method.code) };
    let arena = Bump::new();
    let file = &*arena.alloc_str(&method.file.text());
    // The library is written without regard to the order of its definitions.
    let world = if lowering::is_library_file(file) { rt.latest_world } else { generator_world(rt, method) };
    let call = [&[generator], statics, signature.parameters()].concat();
    let body = rt.in_world(world, |rt| crate::tasks::generating(rt, |rt| rt.call(&call)));

    let template = &rt.linked(method.code).unit;
    let names = |names: &[String]| &*arena.alloc_slice_fill_iter(names.iter().map(|name| &*arena.alloc_str(name)));
    let names = GeneratedSignature {
        name: arena.alloc_str(&template.name),
        arguments: names(&template.arguments),
        is_vararg: template.is_vararg,
        static_parameters: names(&template.static_parameters),
    };
    let mut evaluator = Evaluator::new(rt, &arena, method.module, file);
    evaluator.options.position.line = method.line as u32;
    let (body, options) = (evaluator.node(body?)?, evaluator.options);
    let unit = lowering::lower_generated(&arena, &mut evaluator, body, &names, options);
    let unit = evaluator.lowered(unit)?;
    evaluator.code(&unit)
}
