//! The loops of a draft: the stretches from the target of a backward jump to the last jump back to it.
//! Without `@goto` they nest, so the loops around an instruction form a chain.

use super::Draft;
use julienne_runtime::bytecode::Instruction;

#[derive(Clone, Copy)]
pub(super) struct Loop {
    pub top: usize,
    pub end: usize,
    outer: Option<usize>,
}

pub(super) struct Loops {
    all: Vec<Loop>,
    /// For each instruction, the innermost loop around it.
    innermost: Vec<Option<usize>>,
}

impl Loops {
    pub fn of(draft: &Draft) -> Loops {
        let mut ends = vec![None; draft.steps.len()];
        for (index, step) in draft.steps.iter().enumerate() {
            if let Instruction::Jump { to } = step.instruction
                && draft.labels[to.0 as usize] <= index
            {
                ends[draft.labels[to.0 as usize]] = Some(index);
            }
        }
        let (mut all, mut innermost, mut open) = (Vec::<Loop>::new(), Vec::new(), None::<usize>);
        for (top, end) in ends.into_iter().enumerate() {
            while let Some(finished) = open.filter(|&id| all[id].end < top) {
                open = all[finished].outer;
            }
            if let Some(end) = end {
                // An outer loop whose last jump back stands inside this one lasts at least as long as this one.
                let mut outer = open;
                while let Some(id) = outer.filter(|&id| all[id].end < end) {
                    (all[id].end, outer) = (end, all[id].outer);
                }
                all.push(Loop { top, end, outer: open });
                open = Some(all.len() - 1);
            }
            innermost.push(open);
        }
        Loops { all, innermost }
    }

    /// The loops around an instruction, innermost first.
    pub fn around(&self, index: usize) -> impl Iterator<Item = Loop> {
        std::iter::successors(self.innermost[index], |&id| self.all[id].outer).map(|id| self.all[id])
    }
}
