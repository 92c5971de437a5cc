//! Resolves a call: small unions among the arguments are split, and each combination is matched with methods.
//! The result is the join over the callees, which the compiler may also call directly if type tests tell them apart.

use super::dependencies::Edge;
use super::engine::Engine;
use super::globals::read_global;
use super::lattice::Elements;
use super::matching::Reach;
use super::{Case, Flow, Lattice, Target};
use julienne_runtime::objects::{DataType, Specialization, TypeFlags};
use julienne_runtime::{Gc, Value};
use smallvec::SmallVec;

/// The most combinations of union members that a call is split into.
const MOST_SPLITS: usize = 9;

type Types = SmallVec<[Value; 8]>;

/// What is passed: some known positions, and perhaps any number of values of one more type.
#[derive(Clone, Copy)]
pub(super) struct Arguments<'a> {
    pub fixed: &'a [Lattice],
    pub rest: Option<Value>,
}

impl<'a> Arguments<'a> {
    pub fn exactly(fixed: &'a [Lattice]) -> Self {
        Arguments { fixed, rest: None }
    }

    pub fn skip(self, count: usize) -> Self {
        Arguments { fixed: &self.fixed[count..], ..self }
    }
}

/// What the surrounding code says about a call.
#[derive(Clone, Copy, Default)]
pub(super) struct Site {
    pub is_unused: bool,
    pub is_doomed: bool,
    pub is_in_core: bool,
}

/// What a call that returns has shown about its arguments.
pub(super) enum Insight {
    None,
    /// The result is a `Bool` that tells two kinds of value apart, at this position; the function is at 0.
    Tests {
        position: usize,
        if_true: Lattice,
        if_false: Lattice,
    },
    /// The result is the opposite of the first argument.
    Negates,
    /// The result is the first argument.
    Asserts,
}

pub(super) struct Resolved {
    pub target: Target,
    pub result: Lattice,
    pub is_total: bool,
    pub insight: Insight,
}

impl Resolved {
    pub fn dynamic(result: Lattice) -> Resolved {
        Resolved { target: Target::Dynamic, result, is_total: false, insight: Insight::None }
    }
}

impl Engine<'_> {
    /// The function is the first of the arguments.
    pub fn call(&mut self, arguments: Arguments, site: Site) -> Resolved {
        let mut resolved = self.resolve(arguments, site);
        resolved.is_total &= arguments.rest.is_none() && !resolved.result.is_bottom();
        if resolved.is_total && resolved.result.constant().is_some() {
            resolved.target = Target::Folded;
        } else if arguments.rest.is_some() {
            resolved.target = Target::Dynamic;
        }
        resolved
    }

    fn resolve(&mut self, arguments: Arguments, site: Site) -> Resolved {
        if arguments.fixed.iter().any(Lattice::is_bottom) {
            return Resolved::dynamic(Lattice::Bottom);
        }
        if let Some((index, _)) = arguments.fixed[0].constant().and_then(|function| self.rt.as_builtin(function)) {
            return self.builtin(index, arguments.skip(1), site);
        }
        let unknown = Resolved::dynamic(Lattice::any(self.rt));
        if site.is_doomed {
            return unknown;
        }
        let types: Types = arguments.fixed.iter().map(|argument| argument.widen(self.rt)).collect();
        let Some(reach) = self.reach(&types, arguments.rest) else { return unknown };
        if let ([only], true, true, None) = (&reach.callees[..], reach.is_complete, reach.is_direct, arguments.rest)
            && let Some(index) = self.forwarded_builtin(*only)
        {
            return self.builtin(index, arguments.skip(1), site);
        }
        self.join_callees(&reach, arguments, site)
    }

    /// The builtin that a method does nothing but call.
    pub fn forwarded_builtin(&mut self, specialization: Gc<Specialization>) -> Option<usize> {
        let code = specialization.code.get()?;
        let global = Flow::of(self.rt, code).forwards_to?;
        let binding = self.rt.linked(code).globals[global];
        let function = read_global(self.rt, binding).lattice.constant()?;
        self.rt.as_builtin(function).map(|(index, _)| index)
    }

    /// What the call may reach, over all the combinations of its unions. `None` if that is too much.
    fn reach(&mut self, types: &[Value], rest: Option<Value>) -> Option<Reach> {
        let mut reach = Reach { callees: SmallVec::new(), is_complete: true, is_direct: true };
        let members: SmallVec<[_; 6]> = types.iter().map(|ty| ty.union_members()).collect();
        let count = members.iter().fold(1usize, |count, members| count.saturating_mul(members.len()));
        if count == 1 || count > MOST_SPLITS {
            self.add_reach(&mut reach, types, rest)?;
            return Some(reach);
        }
        for mut combination in 0..count {
            let mut choose = |members: &SmallVec<[Value; 4]>| {
                let member = members[combination % members.len()];
                combination /= members.len();
                member
            };
            let types: Types = members.iter().map(&mut choose).collect();
            self.add_reach(&mut reach, &types, rest)?;
        }
        Some(reach)
    }

    fn add_reach(&mut self, reach: &mut Reach, types: &[Value], rest: Option<Value>) -> Option<()> {
        if types[0].unwrap_unionall().cast::<DataType>()?.name.builtin.get() != 0 {
            return None;
        }
        let mut elements = Types::from_slice(types);
        elements.extend(rest.map(|rest| self.rt.vararg(Some(rest), None)));
        let signature = self.rt.tuple_type(&elements).cast::<DataType>()?;
        if signature.is(TypeFlags::DISPATCH_TUPLE) {
            let found = self.rt.lookup(signature).ok();
            self.depend_on(Edge::Exact(signature, found));
            reach.is_complete &= found.is_some();
            reach.callees.extend(found);
        } else {
            let part = self.abstract_reach(signature)?;
            reach.is_complete &= part.is_complete;
            reach.is_direct &= part.is_direct;
            reach.callees.extend(part.callees);
        }
        Some(())
    }

    fn join_callees(&mut self, reach: &Reach, arguments: Arguments, site: Site) -> Resolved {
        let mut cases = Vec::with_capacity(reach.callees.len());
        let mut results = Elements::new();
        let (mut result, mut is_total) = (Lattice::Bottom, reach.is_complete && reach.is_direct);
        for &specialization in &reach.callees {
            // With nothing to call directly, there is nothing more to learn.
            if !reach.is_direct && result.is_any() {
                return Resolved::dynamic(result);
            }
            let callee = self.callee(specialization, arguments, site);
            is_total &= callee.is_total;
            result = result.join(self.rt, &callee.result);
            results.push(callee.result);
            cases.push(Case { specialization, inferred: callee.inferred });
        }
        let insight =
            if arguments.rest.is_none() { self.insight(&cases, &results, arguments.fixed) } else { Insight::None };
        let target = match reach.is_direct && !cases.is_empty() {
            true => Target::Cases { cases: cases.into(), complete: reach.is_complete },
            false => Target::Dynamic,
        };
        Resolved { target, result, is_total, insight }
    }

    /// A predicate that is constant for some of the cases, as `isnothing` is, narrows the argument that they differ in.
    fn insight(&mut self, cases: &[Case], results: &[Lattice], arguments: &[Lattice]) -> Insight {
        let truth = |result: &Lattice| result.constant().and_then(Value::as_bool);
        if cases.len() < 2 || results.iter().all(|result| truth(result).is_none()) {
            return Insight::None;
        }
        let type_at =
            |case: &Case, position: usize| case.specialization.signature.split_vararg().0.get(position).copied();
        let differs =
            |&position: &usize| cases.iter().any(|case| type_at(case, position) != type_at(&cases[0], position));
        let Some(position) = (1..arguments.len()).find(differs) else { return Insight::None };
        let [if_true, if_false] = [true, false].map(|wanted| {
            let possible =
                cases.iter().zip(results).filter(|(_, result)| !result.is_bottom() && truth(result) != Some(!wanted));
            let types: Types = possible.map(|(case, _)| type_at(case, position).unwrap_or(self.rt.any())).collect();
            let ty = self.rt.union(&types);
            arguments[position].meet(self.rt, ty)
        });
        Insight::Tests { position, if_true, if_false }
    }
}
