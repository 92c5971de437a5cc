//! Guesses that an untyped global will keep the type that it has now. Inference then sees typed code, and compiled code
//! checks each read. If a check fails, the interpreter finishes the frame and the code is compiled again.

use julienne_compiler::inference::{Assumption, Inferred};
use julienne_runtime::bytecode::Instruction;
use julienne_runtime::code::Linked;
use julienne_runtime::objects::{Binding, BindingFlags, Code, TypeFlags};
use julienne_runtime::{Gc, Runtime};
use std::ops::Range;

/// A global may change its type once, as a sum that starts at zero does, and still be guessed at.
const CHANCES: usize = 2;
const MOST_FAILURES: usize = 8;

fn global_at(linked: &Linked, at: usize) -> Option<Gc<Binding>> {
    match linked.unit.instructions[at] {
        Instruction::LoadGlobal { global, .. } => linked.globals[global as usize].owner(),
        _ => None,
    }
}

/// The guesses for some instructions. `failures` are those at which earlier guesses failed.
pub fn for_instructions(
    rt: &mut Runtime,
    code: Gc<Code>,
    instructions: Range<usize>,
    failures: &[usize],
) -> Vec<Assumption> {
    let linked = rt.linked(code);
    let guess = |at: usize| {
        let binding = global_at(linked, at).filter(|binding| !binding.is(BindingFlags::CONSTANT))?;
        let is_untyped = binding.declared_type.get().get().is_none_or(|declared| declared.as_concrete().is_none());
        let has_chances =
            failures.iter().filter(|&&failed| global_at(linked, failed) == Some(binding)).count() < CHANCES;
        let ty = binding.value.get().get()?.ty();
        (is_untyped && has_chances && !ty.is(TypeFlags::KIND)).then_some((at, ty))
    };
    instructions.filter(|_| failures.len() < MOST_FAILURES).filter_map(guess).collect()
}

/// The guesses for a method, leaving out what it does not usually run.
pub fn for_method(rt: &mut Runtime, inferred: &Inferred, failures: &[usize]) -> Vec<Assumption> {
    // The library's few variables are streams and settings, which programs replace with values of other types.
    if inferred.code.module == rt.known.base {
        return Vec::new();
    }
    let mut guesses = for_instructions(rt, inferred.code, 0..inferred.steps.len(), failures);
    guesses.retain(|&(at, _)| inferred.steps[at].reached && !inferred.flow.is_doomed[at]);
    guesses
}

/// Whether a method is better compiled on its own, where it can guess.
pub fn would_help(rt: &mut Runtime, inferred: &Inferred) -> bool {
    !for_method(rt, inferred, &[]).is_empty()
}
