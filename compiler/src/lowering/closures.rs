//! The fourth pass: finds what each function takes from the code around it, and so the fields of each closure.
//! Whether a capture is a copy or a cell depends on control flow, and is settled when its owner is emitted.

use super::terms::*;
use super::{Result, syntax_error};
use rustc_hash::FxHashSet;

pub fn convert(program: &mut Program) -> Result<()> {
    let mut closures_of = vec![Vec::new(); program.methods.len()];
    for (id, closure) in program.closures.iter().enumerate() {
        if let Some(&method) = closure.methods.first() {
            closures_of[program.methods[method].parent].push(id);
        }
    }
    // A method is numbered after the one that contains it, so this goes from the inside out.
    for method in (0..program.methods.len()).rev() {
        closures_of[method].iter().try_for_each(|&closure| find_captures(program, closure))?;
        find_free_variables(program, method)?;
    }
    Ok(())
}

/// The variables that a piece of code uses, makes and assigns.
#[derive(Default)]
struct Usage {
    used: Vec<VariableId>,
    own: FxHashSet<VariableId>,
    assigned: Vec<VariableId>,
    /// A method of a global function that the code defines.
    global_method: Option<MethodId>,
}

impl Usage {
    fn add(&mut self, program: &Program, term: &Term) {
        term.walk(&mut |term| match term {
            Term::Local(variable) => self.used.push(*variable),
            Term::Assign(place, _) => match **place {
                Term::Local(variable) if program.variables[variable].kind == VariableKind::Temporary => {
                    self.own.insert(variable);
                }
                Term::Local(variable) => self.assigned.push(variable),
                _ => {}
            },
            Term::Scope(scope, _) => self.own.extend(&program.scopes[*scope].variables),
            Term::For(each) => self.own.extend(program.scopes[each.scope].variables.iter().chain([&each.item.value])),
            Term::Unpack { item, state, .. } => self.own.extend([item.value, *state]),
            Term::ReturnConverted { item, .. } => self.own.extend([item.value]),
            Term::Catch(catch) => self.own.extend([catch.exception]),
            Term::Closure(closure) => {
                let closure = &program.closures[*closure];
                self.used.extend(closure.captures.iter().chain(&closure.statics));
            }
            Term::AddMethod(method) => self.global_method = Some(*method),
            _ => {}
        });
    }

    fn free(&self) -> Vec<VariableId> {
        let mut seen = FxHashSet::default();
        self.used.iter().copied().filter(|variable| !self.own.contains(variable) && seen.insert(*variable)).collect()
    }
}

fn find_free_variables(program: &mut Program, id: MethodId) -> Result<()> {
    let method = &program.methods[id];
    let mut usage = Usage::default();
    usage.own.extend(method.arguments.iter().chain(&method.statics));
    usage.add(program, &method.body);
    if let Some(inner) = usage.global_method.filter(|_| !program.is_top_level(id)) {
        let position = program.methods[inner].position;
        return syntax_error(format!(
            "Global method definition around {}:{} needs to be placed at the top level, or use \"eval\".",
            position.file, position.line
        ));
    }
    program.methods[id].free = usage.free();
    for variable in usage.assigned.into_iter().filter(|variable| !usage.own.contains(variable)) {
        program.variables[variable].assigned_by_closure = true;
    }
    Ok(())
}

fn find_captures(program: &mut Program, closure: ClosureId) -> Result<()> {
    let mut all = Usage::default();
    all.own.extend(program.self_variable(closure));
    for id in program.closures[closure].methods.clone() {
        let method = &program.methods[id];
        let mut usage = Usage::default();
        usage.own.extend(&program.scopes[method.signature.scope].variables);
        method.signature.terms().for_each(|term| usage.add(program, term));
        let (statics, locals): (Vec<_>, Vec<_>) =
            usage.free().into_iter().partition(|&variable| program.variables[variable].kind == VariableKind::Static);
        all.used.extend(method.free.iter().chain(&statics));
        if !program.is_top_level(method.parent) {
            if let Some(&local) = locals.first() {
                let name = program.variables[local].name;
                return syntax_error(format!("local variable {name} cannot be used in closure declaration"));
            } else if method.generator.is_some() {
                return syntax_error("a generated function inside another function is not supported");
            }
        }
        program.methods[id].is_added_late = !locals.is_empty() || method.generator.is_some();
    }
    let (statics, captures) =
        all.free().into_iter().partition(|&variable| program.variables[variable].kind == VariableKind::Static);
    (program.closures[closure].statics, program.closures[closure].captures) = (statics, captures);
    Ok(())
}
