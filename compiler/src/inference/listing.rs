//! The result of inference as text, for `@code_typed` and for finding out why a call stayed dynamic.
//! Only the instructions that are reached are listed.

use super::{Inferred, Lattice, Step, Target, infer};
use crate::lowering::disassemble;
use julienne_runtime::Runtime;
use rustc_hash::FxHashMap;
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

impl Display for Lattice {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Lattice::Bottom => out.write_str("Union{}"),
            Lattice::Const(value) => write!(out, "Const({value})"),
            Lattice::Type(ty) => write!(out, "{ty}"),
            Lattice::Partial(partial) => {
                let fields: Vec<String> = partial.fields.iter().map(Lattice::to_string).collect();
                write!(out, "{}({})", partial.ty, fields.join(", "))
            }
        }
    }
}

fn describe_target(rt: &Runtime, step: &Step, is_doomed: bool) -> String {
    match step.call.as_ref().map(|call| &call.target) {
        None | Some(Target::Folded) => String::new(),
        Some(Target::Builtin(index)) => format!("  [{}]", rt.builtins[*index].name),
        Some(Target::Dynamic) if is_doomed => "  [error path]".into(),
        Some(Target::Dynamic) => "  [dynamic]".into(),
        Some(Target::Cases { cases, complete }) => {
            let methods = cases.iter().map(|case| case.specialization.method);
            let places: Vec<String> = methods.map(|method| format!("{}:{}", method.file.text(), method.line)).collect();
            format!("  [{}{}]", places.join(", "), if *complete { "" } else { ", or none" })
        }
    }
}

fn describe_call(function_and_arguments: &[Lattice]) -> String {
    let describe =
        |lattice: &Lattice| lattice.constant().map_or_else(|| format!("::{lattice}"), |value| value.to_string());
    let Some((function, arguments)) = function_and_arguments.split_first() else {
        return "a splat of unknown length".into();
    };
    format!("{}({})", describe(function), arguments.iter().map(describe).collect::<Vec<_>>().join(", "))
}

impl Inferred {
    pub fn listing(&self, rt: &mut Runtime) -> String {
        let plain = disassemble(&rt.linked(self.code).unit);
        let mut lines = plain.lines();
        let mut listed = vec![format!("{} :: {}", lines.next().unwrap_or_default(), self.result)];
        for (at, (line, step)) in lines.zip(&self.steps).enumerate().filter(|(_, (_, step))| step.reached) {
            let has_result = step.call.is_some() || !step.written.is_bottom();
            let result = if has_result { format!(" :: {}", step.written) } else { String::new() };
            listed.push(format!("{line}{result}{}", describe_target(rt, step, self.flow.is_doomed[at])));
        }
        listed.join("\n")
    }

    /// A line for each call that is dispatched at run time, other than on a path to an error, here or in any method that
    /// is called directly.
    pub fn dynamic_calls(self: Rc<Self>, rt: &mut Runtime) -> Vec<String> {
        let (mut lines, mut seen) = (Vec::new(), FxHashMap::default());
        let mut pending = vec![self];
        while let Some(body) = pending.pop() {
            if seen.insert(Rc::as_ptr(&body), body.clone()).is_some() {
                continue;
            }
            let unit = &rt.linked(body.code).unit;
            for (at, step) in
                body.steps.iter().enumerate().filter(|(at, step)| step.falls_through && !body.flow.is_doomed[*at])
            {
                let Some(call) = &step.call else { continue };
                match &call.target {
                    Target::Cases { cases, .. } => pending.extend(
                        cases
                            .iter()
                            .filter_map(|case| case.inferred.clone().or_else(|| infer(rt, case.specialization))),
                    ),
                    Target::Dynamic => {
                        let location = unit.locations.get(at).unwrap_or(&unit.location);
                        let file = unit.files.get(location.file as usize).map_or("none", String::as_str);
                        lines.push(format!("{file}:{}: {}", location.line, describe_call(&call.arguments)));
                    }
                    Target::Folded | Target::Builtin(_) => {}
                }
            }
        }
        lines.sort();
        lines.dedup();
        lines
    }
}
