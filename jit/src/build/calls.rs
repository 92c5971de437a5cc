//! Calls of generic functions: a chain of type tests with a method behind each, inlined or called directly.
//! Where inference found no methods, the chain is made of guesses, and ends in a dynamic call.

use super::{Builder, Paths, Shape, Val};
use crate::ir::{Binary, Callee, Exit, Ids, Kind};
use crate::{support, versions};
use julienne_compiler::inference::{self, Call, Case, Inferred, Lattice, Target};
use julienne_runtime::objects::{Code, DataType, Specialization, TypeFlags};
use julienne_runtime::{Gc, Value};
use std::rc::Rc;

const MOST_GUESSES: usize = 8;
const MOST_ARGUMENTS: usize = 32;

/// Where a call stands.
#[derive(Clone, Copy)]
pub(super) struct Site {
    /// The instruction whose profile applies.
    pub profile: Option<(Gc<Code>, usize)>,
    /// It is marked `@inbounds`, or inherits that.
    pub is_inbounds: bool,
    /// It is in a method that was inlined at such a call.
    pub is_in_inbounds_method: bool,
}

impl Site {
    pub const PLAIN: Site = Site { profile: None, is_inbounds: false, is_in_inbounds_method: false };
}

/// How a chain of tests ends.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Complete,
    /// Arguments that pass no test have no method.
    Failing,
    Unlikely,
    Likely,
}

impl Builder<'_> {
    /// The type by which a value is dispatched on, if that is known.
    pub(super) fn dispatch_type(&mut self, val: &Val) -> Option<Gc<DataType>> {
        match val {
            Val::Const(value) => Some(self.rt.dispatch_type(*value)).filter(|ty| !ty.is(TypeFlags::KIND)),
            _ => val.concrete().filter(|ty| !ty.is(TypeFlags::KIND)),
        }
    }

    fn here(&self, val: Val) -> Paths {
        vec![(self.block, val)]
    }

    /// A call that inference has seen. The function is the first argument.
    pub(super) fn call(&mut self, site: Site, call: &Call, result: &Lattice, arguments: Vec<Val>) -> Paths {
        let arguments: Vec<Val> = match call.arguments.len() == arguments.len() {
            true => arguments.iter().zip(&call.arguments).map(|(val, known)| self.narrow(val, known)).collect(),
            false => arguments,
        };
        match &call.target {
            Target::Folded => self.here(result.constant().map_or(Val::Undefined, Val::Const)),
            Target::Builtin(index) => {
                let builtin = self.rt.builtins[*index];
                let rearranged = match (builtin.name, result.concrete()) {
                    ("_merge_named", Some(ty)) => self.rearrange_named(&arguments[1..], ty.into()),
                    ("_without_named", Some(ty)) => self.rearrange_named(&arguments[1..2], ty.into()),
                    _ => None,
                };
                let is_named_itself =
                    arguments[0].constant().is_some_and(|function| self.rt.as_builtin(function).is_some());
                let is_trusted = site.is_inbounds || (is_named_itself && site.is_in_inbounds_method);
                let val = rearranged.unwrap_or_else(|| self.builtin(builtin, &arguments[1..], !is_trusted));
                self.here(val)
            }
            Target::Cases { cases, complete } if cases.iter().all(|case| self.is_usable(case, &arguments)) => {
                let ending = if *complete { Ending::Complete } else { Ending::Failing };
                self.call_cases(site, cases, ending, &arguments)
            }
            _ => self.call_unknown(site, &call.arguments, &arguments),
        }
    }

    /// A method with abstract argument types is worth having only if knowing them would change nothing.
    fn is_usable(&mut self, case: &Case, arguments: &[Val]) -> bool {
        case.specialization.signature.is(TypeFlags::DISPATCH_TUPLE)
            || case.inferred.as_ref().is_some_and(|inferred| {
                let cost = self.cost(inferred);
                let is_open_tuple = |val: &Val| matches!(val, Val::Struct(tuple) if tuple.ty.is_none());
                let would_box = arguments.iter().flat_map(Val::members).any(is_open_tuple) && !cost.has_loop;
                (!cost.is_dynamic || would_box) && self.should_inline(case.specialization, inferred, arguments)
            })
    }

    /// A call with no usable answer from inference.
    pub(super) fn call_unknown(&mut self, site: Site, known: &[Lattice], arguments: &[Val]) -> Paths {
        if let Some((_, builtin)) = arguments[0].constant().and_then(|function| self.rt.as_builtin(function)) {
            let val = self.builtin(builtin, &arguments[1..], true);
            return self.here(val);
        }
        if self.is_cold() || arguments.len() > MOST_ARGUMENTS {
            return self.call_dynamically(arguments);
        }
        let (signatures, mut ending) = match self.possible_signatures(arguments) {
            Some(all) => (all, Ending::Complete),
            None => self.likely_signatures(site, known, arguments),
        };
        let mut cases = Vec::new();
        for signature in signatures {
            match self.rt.lookup(signature) {
                Ok(specialization) => {
                    self.held.rely_on_lookup(signature, specialization);
                    cases.push(Case { specialization, inferred: None });
                }
                Err(_) => ending = Ending::Likely,
            }
        }
        self.call_cases(site, &cases, if cases.is_empty() { Ending::Likely } else { ending }, arguments)
    }

    /// Every signature that the arguments can have, if they are few.
    fn possible_signatures(&mut self, arguments: &[Val]) -> Option<Vec<Gc<DataType>>> {
        let mut all: Vec<Vec<Gc<DataType>>> = vec![Vec::new()];
        for argument in arguments {
            let types: Vec<_> =
                argument.members().iter().map(|member| self.dispatch_type(member)).collect::<Option<_>>()?;
            all = all.iter().flat_map(|start| types.iter().map(|&ty| [&start[..], &[ty]].concat())).collect();
            (all.len() <= MOST_GUESSES).then_some(())?;
        }
        Some(all.into_iter().map(|types| self.rt.tuple_type_of(types.into_iter())).collect())
    }

    /// The signatures that the interpreter saw, and those of the few methods that could apply.
    fn likely_signatures(&mut self, site: Site, known: &[Lattice], arguments: &[Val]) -> (Vec<Gc<DataType>>, Ending) {
        let mut types = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            let inferred = known.get(at).map_or(self.rt.any(), |known| known.widen(self.rt));
            types.push(self.dispatch_type(argument).map_or(inferred, Value::from));
        }
        let bound = self.rt.tuple_type(&types);
        let seen = site.profile.map_or(Vec::new(), |(code, at)| julienne_vm::executable::observed_calls(code, at));
        let is_crowded = seen.len() >= julienne_vm::executable::MOST_TARGETS;
        let mut signatures: Vec<_> =
            seen.into_iter().rev().filter(|&seen| self.rt.is_subtype(seen.into(), bound)).collect();
        if (is_crowded || signatures.is_empty()) && self.rt.tables_are_complete(bound) {
            let matches = self.rt.matching_methods(bound, MOST_GUESSES).map_or(Vec::new(), |matches| matches.list);
            let exact = matches.iter().filter_map(|found| found.signature.cast::<DataType>());
            let exact: Vec<_> = exact.filter(|signature| signature.is(TypeFlags::DISPATCH_TUPLE)).collect();
            // Beside a general method, the special ones say little of what will come.
            for &signature in exact.iter().filter(|_| exact.len() == matches.len() || is_crowded && exact.len() > 2) {
                if !signatures.contains(&signature) && signatures.len() < MOST_GUESSES {
                    signatures.push(signature);
                }
            }
        }
        signatures.retain(|signature| signature.is(TypeFlags::DISPATCH_TUPLE));
        (signatures, if is_crowded { Ending::Likely } else { Ending::Unlikely })
    }

    fn call_cases(&mut self, site: Site, cases: &[Case], ending: Ending, arguments: &[Val]) -> Paths {
        let mut paths = Paths::new();
        for (index, case) in cases.iter().enumerate() {
            let types = case.specialization.signature.parameters();
            let mut applies = self.f.truth(true);
            if ending != Ending::Complete || index + 1 < cases.len() {
                for (argument, &ty) in arguments.iter().zip(types) {
                    let is_guess = matches!(ending, Ending::Unlikely | Ending::Likely);
                    let fits = if is_guess { self.guess_type(argument, ty) } else { self.test_type(argument, ty) };
                    applies = self.binary(Binary::And, applies, fits);
                }
            }
            let [taken, rest] = self.branch(applies);
            self.block = taken;
            if self.is_reached() {
                let narrowed: Vec<Val> =
                    arguments.iter().zip(types).map(|(val, &ty)| self.narrow_to_type(val, ty)).collect();
                paths.extend(self.call_method(site, case.specialization, case.inferred.clone(), &narrowed));
            }
            self.block = rest;
        }
        if self.is_reached() {
            if ending != Ending::Likely {
                self.make_cold();
            }
            let rest = self.call_dynamically(arguments);
            paths.extend(if ending == Ending::Failing { self.narrow_paths(rest, &Lattice::Bottom) } else { rest });
        }
        paths
    }

    pub(super) fn call_method(
        &mut self,
        site: Site,
        specialization: Gc<Specialization>,
        inferred: Option<Rc<Inferred>>,
        arguments: &[Val],
    ) -> Paths {
        // Compiled code does not count its calls, so a program's method that a hot loop calls is taken to be hot too.
        if self.loop_depth > 0 && !self.is_cold() && specialization.method.module != self.rt.known.base {
            specialization.heat.set(specialization.heat.get().max(self.rt.hooks.tier.threshold));
        }
        let inferred = inferred.or_else(|| {
            let found = if self.is_cold() { None } else { inference::infer(self.rt, specialization) }?;
            self.held.rely_on(&found);
            Some(found)
        });
        if let Some(inferred) = &inferred {
            if let Some(known) = inferred.result.constant().filter(|_| inferred.is_total) {
                return self.here(Val::Const(known));
            }
            if inferred.result.is_bottom() && !self.cost(inferred).has_loop && self.inlined.len() > 1 {
                self.make_cold();
            }
            if self.should_inline(specialization, inferred, arguments) {
                return self.inline(site, specialization, inferred.clone(), arguments);
            }
        }
        let is_direct = !self.is_cold()
            && arguments.len() <= MOST_ARGUMENTS
            && specialization.signature.is(TypeFlags::DISPATCH_TUPLE);
        let Some(version) = is_direct.then(|| versions::current(self.rt, specialization)).flatten() else {
            let paths = self.call_dynamically(arguments);
            return inferred.map_or(paths.clone(), |inferred| self.narrow_paths(paths, &inferred.result));
        };
        self.call_version(version, arguments)
    }

    pub(super) fn call_version(&mut self, version: Rc<versions::Version>, arguments: &[Val]) -> Paths {
        let mut inputs = Ids::new();
        arguments
            .iter()
            .zip(&version.parameters)
            .for_each(|(argument, shape)| self.coerce(argument, shape, &mut inputs));
        inputs.push(self.f.truth(false));
        self.held.rely_on_version(&version);
        self.opaque_calls += 1;
        let kinds = [&[Kind::I8], &self.kinds_of(&version.result)[..]].concat();
        let results = self.f.call(self.block, Callee::Direct(version.clone()), &inputs, &kinds);
        let has_returned = self.not(results[0]);
        self.guard(has_returned, Self::propagate_exception);
        if version.result == Shape::Undefined {
            self.finish(Exit::Unreachable);
        }
        let val = self.assemble(&version.result, &mut results[1..].iter().copied());
        self.here(val)
    }

    /// Applies what inference knows to each result. If it knows that there is none, the paths end.
    pub(super) fn narrow_paths(&mut self, paths: Paths, known: &Lattice) -> Paths {
        let mut narrowed = Paths::new();
        for (block, val) in paths {
            self.block = block;
            if known.is_bottom() {
                self.finish(Exit::Unreachable);
            } else if self.is_reached() {
                let val = self.narrow(&val, known);
                narrowed.push((self.block, val));
            }
        }
        narrowed
    }

    pub(super) fn call_dynamically(&mut self, arguments: &[Val]) -> Paths {
        let unused = self.f.word(0);
        let val = self.call_buffered(support::call(), unused, arguments);
        self.here(val)
    }

    /// A call in which the arguments whose flags are set are spread. The function comes first, and is not.
    pub(super) fn call_spread(
        &mut self,
        site: Site,
        call: &Call,
        result: &Lattice,
        arguments: Vec<(Val, bool)>,
    ) -> Paths {
        let is_union = |(val, is_spread): &(Val, bool)| *is_spread && matches!(val, Val::Union(_));
        if let Some(at) = arguments.iter().position(is_union).filter(|_| !self.is_cold()) {
            let mut paths = Paths::new();
            for (block, member) in self.split_where(&arguments[at].0, |_| true) {
                self.block = block;
                let mut arguments = arguments.clone();
                arguments[at].0 = member;
                paths.extend(self.call_spread(site, call, result, arguments));
            }
            return paths;
        }
        if matches!(call.target, Target::Folded) {
            return self.call(site, call, result, Vec::new());
        }
        let mut counts = call.counts.iter().copied().skip(call.counts.len().saturating_sub(arguments.len() - 1));
        let mut spread = vec![arguments[0].0.clone()];
        for (val, is_spread) in &arguments[1..] {
            let inferred_count = counts.next().filter(|_| !call.arguments.is_empty());
            match (is_spread, inferred_count.or(self.tuple_length(val).filter(|&count| count <= 64))) {
                (false, _) => spread.push(val.clone()),
                (true, Some(count)) => {
                    for index in 0..count {
                        let known = call.arguments.get(spread.len()).and_then(Lattice::constant);
                        spread.push(known.map_or_else(|| self.field(val, index), Val::Const));
                    }
                }
                (true, None) => {
                    let flags =
                        self.held.own(arguments.iter().map(|(_, is_spread)| *is_spread).collect::<Box<[bool]>>());
                    let (flags, vals): (_, Vec<Val>) =
                        (self.f.word(flags as i64), arguments.into_iter().map(|(val, _)| val).collect());
                    let val = self.call_buffered(support::call_spread(), flags, &vals);
                    return self.here(val);
                }
            }
        }
        self.call(site, call, result, spread)
    }
}
