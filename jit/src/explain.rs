//! Tells a user what became of a method's allocations and calls, by source line, and shows its IR and machine code.
//! The method is compiled afresh for this, in the same way as for running.

use crate::Compiler;
use crate::build::Built;
use crate::holdings::{Holdings, Position};
use crate::ir::{Callee, Function, Handling, Id, Op};
use crate::passes::{self, Fate};
use crate::versions::{self, Version};
use julienne_runtime::bytecode::Instruction;
use julienne_runtime::objects::{Specialization, Tag};
use julienne_runtime::runtime::Listing;
use julienne_runtime::{Gc, Runtime};
use std::collections::BTreeSet;
use std::fmt::Write;
use std::rc::Rc;

const MOST_METHODS: usize = 24;

/// The hook behind `@explain`, `@code_llvm` and `@code_native`.
pub fn listing(rt: &mut Runtime, specialization: Gc<Specialization>, listing: Listing) -> Option<String> {
    Compiler::run(rt, |rt| {
        let version = versions::current(rt, specialization)?;
        if listing == Listing::Allocations {
            return Some(explain_with_callees(rt, version));
        }
        let Built { mut function, holdings: _kept } = version.build(rt);
        passes::simplify(&mut function);
        passes::finish(rt, &mut function, Some(&version.addresses()));
        #[cfg(feature = "cranelift")]
        if listing == Listing::Native {
            return crate::codegen::assembly(rt, &function, &version);
        }
        (listing == Listing::Optimised).then(|| function.to_string())
    })
}

fn is_users(rt: &Runtime, module: Gc<julienne_runtime::objects::Module>) -> bool {
    let outward = std::iter::successors(Some(module), |module| module.parent.get().filter(|parent| parent != module));
    outward.take(16).all(|module| module != rt.known.base && module != rt.known.core)
}

fn explain_with_callees(rt: &mut Runtime, root: Rc<Version>) -> String {
    let (mut text, mut methods) = (String::new(), vec![root]);
    for index in 0..MOST_METHODS {
        let Some(version) = methods.get(index).cloned() else { break };
        let (rows, callees) = explain(rt, &version);
        let _ = writeln!(text, "{}", versions::describe(version.specialization));
        let width = rows.iter().map(|(file, line, ..)| format!("{file}:{line}").chars().count()).max().unwrap_or(0);
        for (file, line, what, fate) in &rows {
            let _ = writeln!(text, "  {:width$}  {what}: {fate}", format!("{file}:{line}"));
        }
        if rows.is_empty() {
            text.push_str("  no allocations and no dynamic calls\n");
        }
        for callee in callees.into_iter().filter(|callee| is_users(rt, callee.specialization.method.module)) {
            if !methods.iter().any(|known| Rc::ptr_eq(known, &callee)) {
                methods.push(callee);
            }
        }
    }
    text
}

/// A file, a line, what happens there and what became of it.
type Row = (String, u32, String, String);

struct Source<'a> {
    rt: &'a mut Runtime,
    function: &'a Function,
    holdings: &'a Holdings,
}

fn explain(rt: &mut Runtime, version: &Rc<Version>) -> (BTreeSet<Row>, Vec<Rc<Version>>) {
    let Built { mut function, holdings } = version.build(rt);
    let hot = |function: &Function| -> Vec<Id> {
        function.blocks.iter().filter(|block| !block.is_cold).flat_map(|block| block.body.clone()).collect()
    };
    let allocates = |function: &Function, id: Id| matches!(function[id].op, Op::Allocate { .. } | Op::NewArray(_));
    function.prune();
    let written: Vec<Id> = hot(&function).into_iter().filter(|&id| allocates(&function, id)).collect();
    passes::simplify(&mut function);
    let fates = passes::placement::run(rt, &mut function, Some(&version.addresses()));
    let (remaining, mut rows, mut callees) = (hot(&function), BTreeSet::new(), Vec::new());
    let mut source = Source { rt, function: &function, holdings: &holdings };
    let survives = |id: &Id| fates.iter().any(|&(other, _)| function[other].position == function[*id].position);
    for id in written.into_iter().filter(|id| !survives(id)) {
        rows.extend(source.row(id, source.object(id), "removed".to_owned()));
    }
    for &(id, fate) in &fates {
        let fate = source.fate(fate);
        rows.extend(source.row(id, source.object(id), fate));
    }
    for id in remaining {
        match function.callee(id) {
            Some(Callee::Direct(callee)) => callees.push(callee.clone()),
            Some(Callee::Helper(helper)) if matches!(helper.name, "call" | "call_spread") => {
                let what = format!("call of {}", source.called_name(id));
                rows.extend(source.row(id, what, "dispatched at run time".to_owned()));
            }
            _ => {}
        }
    }
    (rows, callees)
}

impl Source<'_> {
    /// The innermost place of a node in the user's own code.
    fn position(&self, id: Id) -> Option<Position> {
        let chain = || self.holdings.chain(self.function[id].position);
        chain().find(|position| is_users(self.rt, position.code.module)).or(chain().last()).copied()
    }

    fn line(&mut self, id: Id) -> Option<(String, u32)> {
        let position = self.position(id)?;
        let unit = &self.rt.linked(position.code).unit;
        let location = unit.locations.get(position.at as usize)?;
        let file = unit.files.get(location.file as usize).map_or("none", String::as_str);
        Some((file.rsplit('/').next().unwrap_or(file).to_owned(), location.line))
    }

    fn row(&mut self, id: Id, what: String, fate: String) -> Option<Row> {
        self.line(id).map(|(file, line)| (file, line, what, fate))
    }

    fn object(&self, id: Id) -> String {
        match (self.function[id].op, self.function.callee(id)) {
            (Op::Allocate { ty, .. }, _) if ty.tag == Tag::Box => "captured variable".to_owned(),
            (Op::Allocate { ty, .. } | Op::NewArray(ty), _) => format!("{ty:?}"),
            (_, Some(Callee::Direct(callee))) => format!("result of `{}`", callee.specialization.method.name.text()),
            _ => "String".to_owned(),
        }
    }

    /// The name of the global that a node's own instruction calls or assigns.
    fn global_name(&mut self, position: Option<Position>) -> Option<String> {
        let (position, linked) = position.map(|position| (position, self.rt.linked(position.code)))?;
        match linked.unit.instructions[position.at as usize] {
            Instruction::StoreGlobal { global, .. }
            | Instruction::Call { callee: julienne_runtime::bytecode::Callee::Global(global), .. }
            | Instruction::CallSplat { callee: julienne_runtime::bytecode::Callee::Global(global), .. } => {
                Some(format!("`{}`", linked.globals[global as usize].name.text()))
            }
            _ => None,
        }
    }

    fn called_name(&mut self, id: Id) -> String {
        let own = self.holdings.chain(self.function[id].position).next().copied();
        self.global_name(own).unwrap_or_else(|| "a function value".to_owned())
    }

    fn fate(&mut self, fate: Fate) -> String {
        let culprit = match fate {
            Fate::Arena => return "in the arena".to_owned(),
            Fate::Returned => return "returned; in the arena if the caller does not keep it".to_owned(),
            Fate::Carried => return "on the heap, because it is kept from one pass of a loop to the next".to_owned(),
            Fate::Escapes(None) => return "on the heap, because the function's control flow is irregular".to_owned(),
            Fate::Escapes(Some(culprit)) => culprit,
        };
        let reason = match (self.function[culprit].op, self.function.callee(culprit)) {
            (Op::Store(access), _) if access.region == crate::ir::Region::Global => {
                format!("stored in the global {}", self.called_name(culprit))
            }
            (Op::Store(_), _) => "stored in an object that outlives the call".to_owned(),
            (_, Some(Callee::Direct(callee))) => {
                format!("passed to `{}`, which may keep it,", callee.specialization.method.name.text())
            }
            (_, Some(Callee::Helper(helper))) if helper.name == "assign_global" => {
                format!("stored in the global {}", self.called_name(culprit))
            }
            (_, Some(Callee::Helper(helper)))
                if helper.handling == Handling::Keeps && helper.name.starts_with("call") =>
            {
                format!("passed to {}, which is chosen at run time,", self.called_name(culprit))
            }
            (_, Some(Callee::Helper(helper))) => format!("passed to the builtin `{}`", helper.name),
            _ => "put in a container that escapes".to_owned(),
        };
        format!("on the heap, because it is {reason} at line {}", self.line(culprit).map_or(0, |(_, line)| line))
    }
}
