//! The methods that a call with abstract argument types may reach, each specialised for the part that it accepts.
//! Matching is costly, so its answers are remembered until their method tables change.

use super::Flow;
use super::dependencies::Edge;
use super::engine::Engine;
use super::join::join_types;
use julienne_runtime::dispatch::Match;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::{DataType, Method, Specialization, TypeFlags};
use julienne_runtime::types::has_free_variables;
use julienne_runtime::{Gc, Runtime, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The most methods that are followed; more if each is for exactly one signature, as in a tree of node types.
const MOST_METHODS: usize = 4;
const MOST_EXACT_METHODS: usize = 8;
/// The tables keep their types alive, so they are emptied at this size.
const MOST_REMEMBERED: usize = 4096;

#[derive(Clone)]
pub(super) struct Reach {
    /// Most specific first.
    pub callees: SmallVec<[Gc<Specialization>; 4]>,
    /// Every call reaches one of them.
    pub is_complete: bool,
    /// Testing the arguments against their signatures, in order, chooses as dispatch does, and each can be compiled.
    pub is_direct: bool,
}

#[derive(Default)]
struct Remembered {
    /// With the world of each answer.
    reaches: FxHashMap<Gc<DataType>, (u64, Option<Reach>)>,
    specializations: FxHashMap<(Gc<Method>, Gc<DataType>), Gc<Specialization>>,
}

impl Attachment for Remembered {
    fn trace(&self, tracer: &mut Tracer) {
        for (&signature, (_, reach)) in &self.reaches {
            tracer.object(signature);
            reach.iter().flat_map(|reach| &reach.callees).for_each(|&callee| tracer.object(callee));
        }
        self.specializations.values().for_each(|&specialization| tracer.object(specialization));
    }
}

impl Engine<'_> {
    /// `None` if there are too many methods, or they cannot all be found.
    pub fn abstract_reach(&mut self, signature: Gc<DataType>) -> Option<Reach> {
        let rt = &mut *self.rt;
        if !rt.tables_are_complete(signature.into()) {
            return None;
        }
        let (world, changed) = (rt.world, rt.last_change(signature.into()));
        let known = rt.extension::<Remembered>().reaches.get(&signature);
        let reach = match known.filter(|&&(then, _)| then == world || changed <= world.min(then)) {
            Some((_, reach)) => reach.clone(),
            None => {
                let reach = find_reach(rt, signature);
                let remembered = rt.extension::<Remembered>();
                if remembered.reaches.len() >= MOST_REMEMBERED {
                    *remembered = Remembered::default();
                }
                remembered.reaches.insert(signature, (world, reach.clone()));
                reach
            }
        }?;
        self.depend_on(Edge::Tables(signature.into()));
        Some(reach)
    }
}

fn is_exact(signature: Value) -> bool {
    signature.cast::<DataType>().is_some_and(|tuple| tuple.is(TypeFlags::DISPATCH_TUPLE))
}

fn find_reach(rt: &mut Runtime, signature: Gc<DataType>) -> Option<Reach> {
    let matches = rt.matching_methods(signature.into(), MOST_EXACT_METHODS)?;
    if matches.list.len() > MOST_METHODS && !matches.list.iter().all(|found| is_exact(found.signature)) {
        return None;
    }
    let is_complete = !matches.ambiguous && matches.list.iter().any(|found| found.covers);
    let mut reach = Reach { callees: SmallVec::new(), is_complete, is_direct: !matches.ambiguous };
    for found in &matches.list {
        let callee = specialize(rt, found)?;
        let knows_statics = !callee.statics.items().iter().any(|&value| has_free_variables(value));
        let is_compilable = is_exact(callee.signature.into())
            || callee.code.get().is_some_and(|code| knows_statics || !Flow::of(rt, code).uses_statics);
        // A test of each argument alone cannot see that two must have the same type.
        let is_testable = rt.is_subtype(callee.signature.into(), found.method.signature);
        reach.is_direct &= is_compilable && is_testable;
        reach.callees.push(callee);
    }
    Some(reach)
}

/// The specialisation of a method for the part of a call that it accepts.
pub(super) fn specialize(rt: &mut Runtime, found: &Match) -> Option<Gc<Specialization>> {
    let signature = plain_tuple(rt, found.signature)?;
    if signature.is(TypeFlags::DISPATCH_TUPLE)
        && let Ok(chosen) = rt.lookup(signature)
        && chosen.method == found.method
    {
        return Some(chosen);
    }
    let key = (found.method, signature);
    if let Some(&known) = rt.extension::<Remembered>().specializations.get(&key) {
        return Some(known);
    }
    // Other calls will share it, so its static parameters must follow from its own signature.
    let statics = match found.signature == signature.into() && found.covers {
        true => found.statics.clone(),
        false => rt.intersect_signature(signature.into(), found.method.signature)?.1,
    };
    let made = rt.specialize(found.method, signature, &statics);
    rt.extension::<Remembered>().specializations.insert(key, made);
    Some(made)
}

/// A tuple type above `ty` whose elements share no variables.
pub(super) fn plain_tuple(rt: &mut Runtime, ty: Value) -> Option<Gc<DataType>> {
    if let Some(tuple) = ty.cast::<DataType>() {
        return Some(tuple).filter(|tuple| tuple.name == rt.types.tuple.name);
    }
    let mut members = SmallVec::<[(SmallVec<[Value; 8]>, Option<Value>); 2]>::new();
    for member in ty.unwrap_unionall().union_members() {
        let tuple = member.unwrap_unionall().cast::<DataType>().filter(|tuple| tuple.name == rt.types.tuple.name)?;
        let (fixed, rest) = tuple.split_vararg();
        let mut close = |element: Value| {
            let element = rt.rewrap(element, member);
            Some(rt.rewrap(element, ty))
                .filter(|&closed| closed.is_type() && !has_free_variables(closed))
                .unwrap_or(rt.any())
        };
        let fixed = fixed.iter().map(|&element| close(element)).collect();
        let rest = rest.map(|rest| rest.element.get().map(&mut close));
        members.push((fixed, rest.map(|element| element.unwrap_or(rt.any()))));
    }
    let shortest = members.iter().map(|(fixed, _)| fixed.len()).min()?;
    let mut elements = SmallVec::<[Value; 8]>::new();
    for index in 0..shortest {
        elements.extend(members.iter().map(|(fixed, _)| fixed[index]).reduce(|a, b| join_types(rt, a, b)));
    }
    let others = members.iter().flat_map(|(fixed, rest)| fixed[shortest..].iter().chain(rest)).copied();
    if let Some(other) = others.reduce(|a, b| join_types(rt, a, b)) {
        elements.push(rt.vararg(Some(other), None));
    }
    rt.tuple_type(&elements).cast()
}
