//! The result of inference as text, for `@code_typed` and for finding out why a call stayed dynamic.
//! Only the instructions that are reached are listed.

use super::{Inferred, Lattice, Step, Target};
use crate::lowering::disassemble;
use julienne_runtime::Runtime;
use std::fmt::{self, Display, Formatter};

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
}
