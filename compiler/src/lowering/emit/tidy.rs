//! Turns a draft into final code: drops what can never run or never matters, shortens chains of jumps, lets
//! registers whose lives do not overlap share a slot, and resolves labels.

use super::loops::Loops;
use super::{Draft, flow};
use julienne_runtime::bytecode::{CodeUnit, Handler, Instruction, Label, Role};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) fn simplify(draft: &mut Draft) {
    let needless = flow::needless_checks(draft);
    remove(draft, &needless);
    if draft.labels.is_empty() && draft.steps.iter().rev().skip(1).all(|step| !is_return(&step.instruction)) {
        return;
    }
    thread_jumps(draft);
    let mut unreachable = vec![true; draft.steps.len()];
    draft.search([0], |index, _| std::mem::take(&mut unreachable[index]));
    remove(draft, &unreachable);
    let is_idle = |(index, step): (usize, &super::Step)| matches!(step.instruction, Instruction::Jump { to } if draft.labels[to.0 as usize] == index + 1);
    let idle: Vec<_> = draft.steps.iter().enumerate().map(is_idle).collect();
    remove(draft, &idle);
}

fn is_return(instruction: &Instruction) -> bool {
    matches!(instruction, Instruction::Return { .. })
}

fn remove(draft: &mut Draft, removed: &[bool]) {
    let mut kept_before = vec![0];
    removed
        .iter()
        .for_each(|&is_removed| kept_before.push(kept_before[kept_before.len() - 1] + usize::from(!is_removed)));
    draft.labels.iter_mut().for_each(|position| *position = kept_before.get(*position).copied().unwrap_or(usize::MAX));
    let mut removed = removed.iter();
    draft.steps.retain(|_| removed.next() != Some(&true));
}

/// Lets a forward jump skip the forward jumps that it leads to. Each loop keeps the jumps back that it was written with.
fn thread_jumps(draft: &mut Draft) {
    for index in (0..draft.steps.len()).rev() {
        let (Instruction::Jump { to } | Instruction::JumpUnless { to, .. } | Instruction::Next { done: to, .. }) =
            draft.steps[index].instruction
        else {
            continue;
        };
        let position = draft.labels[to.0 as usize];
        if let Some(Instruction::Jump { to: further }) = draft.steps.get(position).map(|step| step.instruction.clone())
            && index < position
            && position < draft.labels[further.0 as usize]
        {
            draft.steps[index].instruction.visit(&mut |role| {
                if let Role::Jumps(label) = role {
                    *label = further;
                }
            });
        }
    }
}

/// The first and last instruction at which each register may hold a value that is needed.
fn lifetimes(draft: &mut Draft) -> Vec<(usize, usize)> {
    let mut lives = vec![(usize::MAX, 0); draft.register_count as usize];
    for (index, step) in draft.steps.iter_mut().enumerate() {
        step.instruction.visit(&mut |role| {
            if let Role::Reads(register) | Role::Writes(register) = role {
                let life = &mut lives[register.0 as usize];
                *life = (life.0.min(index), index);
            }
        });
    }
    // A value from before a loop is needed in every pass.
    let loops = Loops::of(draft);
    for (first, last) in &mut lives {
        *last = loops.around(*last).take_while(|around| *first < around.top).last().map_or(*last, |outer| outer.end);
    }
    lives
}

/// Gives the slot of each register, and the number of slots.
fn share_registers(draft: &mut Draft, arguments: u32) -> (Vec<u32>, u32) {
    let (lives, mut count) = (lifetimes(draft), arguments);
    let mut slots: Vec<_> = (0..draft.register_count).collect();
    let mut order: Vec<_> =
        (arguments as usize..lives.len()).filter(|&register| lives[register].0 != usize::MAX).collect();
    order.sort_by_key(|&register| lives[register].0);
    let (mut busy, mut free) = (BinaryHeap::<Reverse<(usize, u32)>>::new(), Vec::new());
    for register in order {
        let (start, end) = lives[register];
        while let Some(Reverse((_, slot))) = busy.peek().copied().filter(|Reverse((last, _))| *last < start) {
            busy.pop();
            free.push(slot);
        }
        slots[register] = free.pop().unwrap_or(count);
        count = count.max(slots[register] + 1);
        busy.push(Reverse((end, slots[register])));
    }
    (slots, count)
}

pub(super) fn assemble(mut draft: Draft, unit: &mut CodeUnit, has_named_labels: bool) {
    // After `@goto`, the order of instructions says too little about the order in which they run.
    let slots;
    (slots, unit.register_count) = match has_named_labels {
        true => ((0..draft.register_count).collect(), draft.register_count),
        false => share_registers(&mut draft, unit.arguments.len() as u32),
    };
    let resolve = |label: Label| Label(draft.labels[label.0 as usize] as u32);
    for (mut step, index) in draft.steps.into_iter().zip(0..) {
        step.instruction.visit(&mut |role| match role {
            Role::Reads(register) | Role::Writes(register) => register.0 = slots[register.0 as usize],
            Role::Jumps(label) => *label = resolve(*label),
        });
        match (step.handler.map(resolve), unit.handlers.last_mut()) {
            (Some(target), Some(last)) if last.target == target && last.end == Label(index) => last.end.0 += 1,
            (Some(target), _) => unit.handlers.push(Handler { start: Label(index), end: Label(index + 1), target }),
            (None, _) => {}
        }
        unit.instructions.push(step.instruction);
        unit.locations.push(step.location);
    }
}
