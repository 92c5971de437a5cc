//! `Core._return_type`, through which the library learns the element type of an empty result.
//! Its answers are remembered, so that compiled code that has folded one agrees with the interpreter.

use super::calls::Arguments;
use super::engine::Engine;
use super::lattice::Elements;
use super::matching::{plain_tuple, specialize};
use super::{Dependencies, Inferred, Lattice};
use julienne_runtime::dispatch::Match;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::DataType;
use julienne_runtime::types::has_free_variables;
use julienne_runtime::{Gc, Outcome, Runtime, Value, builtins};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many questions may be open, each asked by the inference of the one before.
const MOST_NESTED: usize = 6;
const MOST_REMEMBERED: usize = 8192;

#[derive(Default)]
struct Answers {
    known: FxHashMap<Gc<DataType>, (Value, Rc<Dependencies>)>,
    open: Vec<Gc<DataType>>,
}

impl Attachment for Answers {
    fn trace(&self, tracer: &mut Tracer) {
        for (&signature, (answer, dependencies)) in &self.known {
            tracer.object(signature);
            tracer.value(*answer);
            dependencies.trace(tracer);
        }
    }
}

/// The answer and what it rests on. `None` if the question is already open, or the stack is low.
pub(super) fn answer(rt: &mut Runtime, signature: Gc<DataType>) -> Option<(Value, Rc<Dependencies>)> {
    let known = rt.extension::<Answers>().known.get(&signature).cloned();
    if let Some(known) = known.filter(|(_, dependencies)| dependencies.hold(rt)) {
        return Some(known);
    }
    let open = &mut rt.extension::<Answers>().open;
    if open.len() >= MOST_NESTED || open.contains(&signature) {
        return None;
    }
    open.push(signature);
    let found = Engine::run(rt, |engine| {
        let (types, rest) = signature.split_vararg();
        let fixed: Elements = types.iter().map(|&ty| Lattice::of_type(engine.rt, ty)).collect();
        let rest = rest.map(|rest| rest.element.get().unwrap_or(engine.rt.any()));
        let call = engine.infer_lone_call(Arguments { fixed: &fixed, rest });
        Some((call.result.widen(engine.rt), call.dependencies))
    });
    let answers = rt.extension::<Answers>();
    answers.open.retain(|&other| other != signature);
    if answers.known.len() >= MOST_REMEMBERED {
        answers.known.clear();
    }
    answers.known.extend(found.clone().map(|found| (signature, found)));
    found
}

/// The tuple type to infer a call for, if `signature` names a function.
pub(super) fn question(rt: &mut Runtime, signature: Value) -> Option<Gc<DataType>> {
    let is_closed = signature.is_type() && !has_free_variables(signature);
    is_closed.then(|| plain_tuple(rt, signature)).flatten().filter(|tuple| !tuple.split_vararg().0.is_empty())
}

/// A type of everything that a call with this signature can return in the current world.
pub fn return_type(rt: &mut Runtime, signature: Value) -> Value {
    if signature.is_bottom() {
        return signature;
    }
    question(rt, signature).and_then(|signature| answer(rt, signature)).map_or(rt.any(), |(answer, _)| answer)
}

fn inferred_method(rt: &mut Runtime, signature: Value) -> Option<Rc<Inferred>> {
    let signature = question(rt, signature)?.into();
    let (method, statics) = rt.which(signature).ok()?;
    let specialization = specialize(rt, &Match { method, signature, statics, covers: true })?;
    super::infer(rt, specialization)
}

builtins! {
    pub static BUILTINS;

    Any fn _return_type(rt, signature: Value) -> Outcome {
        if !signature.is_type() {
            return Err(rt.type_error("return_type", rt.type_of_types(), signature));
        }
        let answer = return_type(rt, signature);
        if rt.abort.is_some() { Err(julienne_runtime::Thrown) } else { Ok(answer) }
    }

    /// The inferred body of the method that accepts the whole signature, or `nothing`.
    Any fn _inferred_listing(rt, signature: Value) -> Value {
        let listing = inferred_method(rt, signature).map(|inferred| inferred.listing(rt));
        listing.map_or(rt.nothing(), |text| rt.string(text))
    }

    /// Describes the calls that are dispatched at run time in that method and in all that it calls directly.
    Any fn _dynamic_calls(rt, signature: Value) -> Vec<Value> {
        let lines = rt.without_collection(|rt| inferred_method(rt, signature).map(|inferred| inferred.dynamic_calls(rt)));
        lines.into_iter().flatten().map(|line| rt.string(line)).collect()
    }
}
