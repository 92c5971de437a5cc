//! Questions about one register's value along the paths of a draft: can it be read with no value, and can it be
//! assigned after a closure has copied it? Where the order of instructions does not answer, a search does.

use super::loops::Loops;
use super::{Draft, Step};
use crate::lowering::terms::VariableId;
use crate::lowering::{Result, syntax_error};
use julienne_runtime::bytecode::{Instruction, Operand, Register, Role};
use rustc_hash::{FxHashMap, FxHashSet};

impl Draft {
    /// The instructions that may run after this one completes.
    pub(super) fn successors(&self, index: usize) -> impl Iterator<Item = usize> + use<> {
        let (falls, jump) = match self.steps[index].instruction {
            Instruction::Jump { to } => (false, Some(to)),
            Instruction::JumpUnless { to, .. } | Instruction::Next { done: to, .. } => (true, Some(to)),
            Instruction::Return { .. } => (false, None),
            _ => (true, None),
        };
        falls.then_some(index + 1).into_iter().chain(jump.map(|label| self.labels[label.0 as usize]))
    }

    /// Visits the instructions that can be reached from `starts`. Where `passes` says no, only an exception leads on.
    pub(super) fn search(&self, starts: impl IntoIterator<Item = usize>, mut passes: impl FnMut(usize, &Step) -> bool) {
        let mut seen = FxHashSet::default();
        let mut pending: Vec<_> = starts.into_iter().collect();
        while let Some(index) = pending.pop() {
            if index < self.steps.len() && seen.insert(index) {
                let step = &self.steps[index];
                pending.extend(step.handler.map(|label| self.labels[label.0 as usize]));
                if passes(index, step) {
                    pending.extend(self.successors(index));
                }
            }
        }
    }
}

/// The registers that each instruction writes.
fn written(draft: &mut Draft) -> Vec<[Option<Register>; 2]> {
    let of_step = |step: &mut Step| {
        let mut found = [None; 2];
        step.instruction.visit(&mut |role| {
            if let Role::Writes(register) = role {
                found = [Some(*register), found[0]];
            }
        });
        found
    };
    draft.steps.iter_mut().map(of_step).collect()
}

fn captures(step: &Step) -> &[Operand] {
    match &step.instruction {
        Instruction::Closure { captures, .. } | Instruction::DefineMethod { captures, .. } => captures,
        _ => &[],
    }
}

/// Where one register is set.
#[derive(Default)]
struct History {
    /// The instructions that follow its loss of value. An argument has none.
    births: Vec<usize>,
    writes: Vec<usize>,
}

struct Facts {
    written: Vec<[Option<Register>; 2]>,
    histories: FxHashMap<Register, History>,
    /// For each instruction, the start of the stretch before it from which nothing jumps past it.
    unskipped_from: Vec<usize>,
}

impl Facts {
    fn of(draft: &mut Draft) -> Facts {
        let (written, mut histories) = (written(draft), FxHashMap::<_, History>::default());
        let (mut jumps, mut unskipped_from, mut handler) = (Vec::<(usize, usize)>::new(), Vec::new(), None);
        for (index, step) in draft.steps.iter().enumerate() {
            match step.instruction {
                Instruction::Undefine { target } => histories.entry(target).or_default().births.push(index + 1),
                _ => written[index]
                    .iter()
                    .flatten()
                    .for_each(|&target| histories.entry(target).or_default().writes.push(index)),
            }
            if std::mem::replace(&mut handler, step.handler) != step.handler {
                jumps.extend(step.handler.map(|label| (index, draft.labels[label.0 as usize])));
            }
            while jumps.pop_if(|(_, target)| *target <= index).is_some() {}
            unskipped_from.push(jumps.last().map_or(0, |(source, _)| source + 1));
            jumps.extend(draft.successors(index).map(|target| (index, target)));
        }
        Facts { written, histories, unskipped_from }
    }

    fn writes(&self, index: usize, register: Register) -> bool {
        self.written[index].contains(&Some(register))
    }

    /// Whether the order of instructions alone shows that a variable has a value at `place` and at all its later uses.
    fn is_plainly_assigned(&self, history: &History, place: usize) -> bool {
        match (&history.births[..], history.writes.first()) {
            ([], _) => true,
            (&[birth], Some(&write)) => birth <= write && write < place && self.unskipped_from[write] <= birth,
            _ => false,
        }
    }
}

/// The registers of variables that cannot be captured by copying.
pub(super) fn shared_registers(draft: &mut Draft, owners: &FxHashMap<Register, VariableId>) -> Vec<Register> {
    let mut sites = FxHashMap::<_, Vec<_>>::default();
    for (index, step) in draft.steps.iter().enumerate() {
        for capture in captures(step) {
            match capture {
                Operand::Register(register) if owners.contains_key(register) => {
                    sites.entry(*register).or_default().push(index)
                }
                _ => {}
            }
        }
    }
    if sites.is_empty() {
        return Vec::new();
    }
    let (facts, loops) = (Facts::of(draft), Loops::of(draft));
    let is_shared = |&register: &Register| {
        let Some(history) = facts.histories.get(&register) else { return false };
        let (sites, mut found) = (&sites[&register], false);
        let birth = history.births.first().copied().unwrap_or(0);
        let is_over = |&write: &usize| write < sites[0] && loops.around(write).all(|around| around.top < birth);
        if !history.writes.iter().all(is_over) {
            draft.search(sites.iter().copied(), |index, step| {
                found |= facts.writes(index, register) && !matches!(step.instruction, Instruction::Undefine { .. });
                !found && !facts.writes(index, register)
            });
        }
        if !facts.is_plainly_assigned(history, sites[0]) {
            draft.search(history.births.iter().copied(), |index, _| {
                found |= sites.binary_search(&index).is_ok();
                !facts.writes(index, register)
            });
        }
        found
    };
    sites.keys().copied().filter(is_shared).collect()
}

/// Says for each instruction whether it is a check that cannot fail, or an `Undefine` that nothing observes.
pub(super) fn needless_checks(draft: &mut Draft) -> Vec<bool> {
    let is_check =
        |step: &Step| matches!(step.instruction, Instruction::CheckDefined { .. } | Instruction::Undefine { .. });
    let mut needless: Vec<_> = draft.steps.iter().map(is_check).collect();
    if !needless.contains(&true) {
        return needless;
    }
    let (facts, mut first_checks) = (Facts::of(draft), FxHashMap::default());
    for (index, step) in draft.steps.iter().enumerate() {
        if let Instruction::CheckDefined { variable, .. } | Instruction::IsDefined { variable, .. } = step.instruction {
            first_checks.entry(variable).or_insert(index);
        }
    }
    for (register, first_check) in first_checks {
        let history = facts.histories.get(&register).filter(|history| !facts.is_plainly_assigned(history, first_check));
        let Some(History { births: starts, .. }) = history else { continue };
        let mut is_observed = false;
        draft.search(starts.iter().copied(), |index, step| match step.instruction {
            Instruction::CheckDefined { variable, .. } if variable == register => {
                (needless[index], is_observed) = (false, true);
                false
            }
            ref other => {
                is_observed |= matches!(other, Instruction::IsDefined { variable, .. } if *variable == register);
                !facts.writes(index, register)
            }
        });
        starts.iter().for_each(|start| needless[start - 1] = !is_observed);
    }
    needless
}

/// `@goto` can skip the start of a scope, so its variables are also made on entry. It must not skip part of an expression.
pub(super) fn allow_for_jumps(
    draft: &mut Draft,
    arguments: usize,
    owners: &FxHashMap<Register, VariableId>,
) -> Result<()> {
    let made = draft.steps.iter().filter(|step| match step.instruction {
        Instruction::Undefine { target } => owners.contains_key(&target),
        Instruction::NewCell { .. } => true,
        _ => false,
    });
    let entry: Vec<_> =
        made.map(|step| Step { instruction: step.instruction.clone(), handler: None, ..*step }).collect();
    draft.labels.iter_mut().for_each(|position| *position = position.saturating_add(entry.len()));
    draft.steps.splice(0..0, entry);
    let mut readers = FxHashMap::<_, FxHashSet<_>>::default();
    for (index, step) in draft.steps.iter_mut().enumerate() {
        step.instruction.visit(&mut |role| match role {
            Role::Reads(register) if register.0 as usize >= arguments => {
                readers.entry(*register).or_default().extend([index])
            }
            _ => {}
        });
    }
    let (written, mut is_skipped) = (written(draft), false);
    for (register, readers) in readers {
        draft.search([0], |index, _| {
            is_skipped |= readers.contains(&index);
            !written[index].contains(&Some(register))
        });
    }
    if is_skipped { syntax_error("cannot goto a label inside a for loop or an expression") } else { Ok(()) }
}
