//! Puts the blocks in a row, the cold ones last, and turns their edges into moves and jumps.
//! The moves of an edge that is taken by a test stand apart, after all the blocks.

use super::slots::Slots;
use super::{Argument, Code, Draft, Edge, List, Outline, Program, Slot, Step};
use crate::ir::{BlockId, Function, Graph};

struct Writer<'a> {
    outline: &'a Outline,
    slots: &'a Slots,
    steps: Vec<Step>,
    lists: Vec<List>,
    /// Each step that jumps to a block.
    jumps: Vec<(usize, BlockId)>,
    /// The latest step that a jump may lead to.
    landing: usize,
    /// The offset and the source position of the start, and of each step that may call, allocate or poll.
    positions: Vec<(u32, u32)>,
}

pub(super) fn run(function: &Function, graph: &Graph, outline: &Outline, slots: &Slots) -> (Program, Vec<(u32, u32)>) {
    let mut order = graph.order.clone();
    order[1..].sort_by_key(|&block| function[block].is_cold);
    let mut writer = Writer {
        outline,
        slots,
        steps: Vec::new(),
        lists: Vec::new(),
        jumps: Vec::new(),
        landing: 0,
        positions: Vec::new(),
    };
    let (mut starts, mut detours) = (vec![0; outline.blocks.len()], Vec::new());
    for (position, &id) in order.iter().enumerate() {
        let (block, next) = (&outline.blocks[id.index()], order.get(position + 1).copied());
        starts[id.index()] = writer.land();
        block.body.iter().filter(|draft| draft.code != Code::KeepAlive).for_each(|draft| writer.write(draft));
        match &block.edges[..] {
            [only] => writer.follow(only, next),
            [first, second] => {
                let test = writer.steps.len() - 1;
                let preference = |edge: &Edge| (!function[edge.to].is_cold, Some(edge.to) == next);
                let is_reversed = preference(first) > preference(second);
                let (taken, passed) = if is_reversed { (second, first) } else { (first, second) };
                if is_reversed {
                    writer.steps[test] = opposite(writer.steps[test]);
                }
                detours.push((test, taken));
                writer.follow(passed, next);
            }
            _ => {}
        }
    }
    for (test, edge) in detours {
        if writer.moves(edge).is_empty() {
            writer.jumps.push((test, edge.to));
        } else {
            writer.steps[test].data = (writer.land() - test) as u64;
            writer.follow(edge, None);
        }
    }
    for (at, block) in writer.jumps {
        writer.steps[at].data = starts[block.index()].wrapping_sub(at) as u64;
    }
    let first_area = (usize::from(slots.count) + 1).next_multiple_of(2);
    let program = Program {
        steps: writer.steps.into(),
        lists: writer.lists.into(),
        constants: outline.constants.iter().map(|&(_, bits)| bits).collect(),
        first_area,
        frame_size: (first_area + outline.area_size).next_multiple_of(2),
    };
    (program, writer.positions)
}

fn opposite(test: Step) -> Step {
    let (code, is_swapped) = match test.code {
        Code::IfNotZero => (Code::IfZero, false),
        Code::IfEqual => (Code::IfUnequal, false),
        Code::IfUnequal => (Code::IfEqual, false),
        Code::IfLess => (Code::IfAtMost, true),
        Code::IfAtMost => (Code::IfLess, true),
        Code::IfBelow => (Code::IfNotAbove, true),
        Code::IfNotAbove => (Code::IfBelow, true),
        Code::IfLessFloat => (Code::UnlessLessFloat, false),
        Code::IfAtMostFloat => (Code::UnlessAtMostFloat, false),
        Code::IfCalm => (Code::UnlessCalm, false),
        other => unreachable!("{other:?} is not chosen as a test"),
    };
    if is_swapped { Step { code, a: test.b, b: test.a, ..test } } else { Step { code, ..test } }
}

impl Writer<'_> {
    fn land(&mut self) -> usize {
        self.landing = self.steps.len();
        self.landing
    }

    fn write(&mut self, draft: &Draft) {
        let [reads, writes] = [&draft.reads, &draft.writes]
            .map(|words| words.iter().map(|&word| self.slots.of(word)).collect::<Box<_>>());
        // An operand that the step ignores names a slot all the same.
        let [a, b, c] = [0, 1, 2].map(|index| reads.get(index).or(reads.first()).copied().unwrap_or(0));
        let to = writes.first().copied().unwrap_or(c);
        let data = match draft.code {
            Code::Select => c.into(),
            Code::Call | Code::Helper | Code::Spill | Code::Wide | Code::Return => {
                self.lists.push(List { reads, writes, subject: draft.subject });
                self.lists.len() as u64 - 1
            }
            _ => draft.data,
        };
        if self.positions.is_empty() && draft.position != 0 {
            self.positions.push((0, draft.position));
        }
        if matches!(draft.code, Code::Call | Code::Helper | Code::Allocate | Code::Math | Code::IfCalm) {
            self.positions.push((size_of_val(&*self.steps) as u32, draft.position));
        }
        self.steps.push(Step { code: draft.code, to, a, b, data });
    }

    fn follow(&mut self, edge: &Edge, next: Option<BlockId>) {
        self.steps.extend(self.moves(edge));
        if next == Some(edge.to) {
            return;
        }
        match self.steps[self.landing..].last_mut() {
            Some(Step { code: code @ Code::Add, .. }) => *code = Code::AddAndJump,
            _ => self.steps.push(Step { code: Code::Jump, to: 0, a: 0, b: 0, data: 0 }),
        }
        self.jumps.push((self.steps.len() - 1, edge.to));
    }

    /// The steps that pass an edge's arguments as if all at once.
    fn moves(&self, edge: &Edge) -> Vec<Step> {
        let (mut pending, mut constants): (Vec<(Slot, Slot)>, Vec<Step>) = Default::default();
        for (&argument, &parameter) in edge.arguments.iter().zip(&self.outline.blocks[edge.to.index()].parameters) {
            let to = self.slots.of(parameter);
            match argument {
                Argument::Word(word) => pending.extend(Some((to, self.slots.of(word))).filter(|(to, from)| to != from)),
                Argument::Constant(data) => constants.push(Step { code: Code::Constant, to, a: 0, b: 0, data }),
            }
        }
        let mut steps = Vec::new();
        while let Some(&(blocked, _)) = pending.first() {
            let ready = pending.iter().position(|&(to, _)| pending.iter().all(|&(_, from)| from != to));
            let (to, from) = ready.map_or((self.slots.count, blocked), |index| pending.swap_remove(index));
            if ready.is_none() {
                pending.iter_mut().filter(|(_, from)| *from == blocked).for_each(|(_, from)| *from = to);
            }
            steps.push(Step { code: Code::Move, to, a: from, b: from, data: 0 });
        }
        steps.append(&mut constants);
        steps
    }
}
