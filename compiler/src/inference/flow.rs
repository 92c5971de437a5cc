//! The shape of a body, whatever its argument types: its blocks, and the registers that are live at each.
//! It is computed once for each piece of code.

use julienne_runtime::bytecode::{Callee, CodeUnit, Instruction, Operand, Register, Role};
use julienne_runtime::code::Linked;
use julienne_runtime::objects::Code;
use julienne_runtime::{Gc, Runtime};
use smallvec::SmallVec;
use std::rc::Rc;

pub struct Block {
    /// Its instructions are `start..end`.
    pub start: usize,
    pub end: usize,
    /// The registers whose values at its entry may be read, in order.
    pub live: Box<[Register]>,
    /// The block that receives its exceptions.
    pub handler: Option<usize>,
    /// If a backward jump leads here, the live registers that the loop writes.
    pub loop_writes: Box<[Register]>,
}

pub struct Flow {
    pub blocks: Box<[Block]>,
    block_of: Box<[u32]>,
    /// For each instruction, whether nothing reads what it writes.
    pub is_unused: Box<[bool]>,
    /// For each instruction, whether every path from it goes on to raise an error.
    pub is_doomed: Box<[bool]>,
    /// If the body only passes its arguments to a global, the index of that.
    pub(super) forwards_to: Option<usize>,
    pub(super) uses_statics: bool,
    /// Its author allows it to be run at compile time.
    pub(super) is_foldable: bool,
}

#[derive(Default)]
struct Roles {
    reads: SmallVec<[u32; 4]>,
    writes: SmallVec<[u32; 2]>,
    jump: Option<usize>,
}

impl Roles {
    fn of(instruction: &Instruction) -> Roles {
        let mut roles = Roles::default();
        instruction.clone().visit(&mut |role| match role {
            Role::Reads(register) => roles.reads.push(register.0),
            Role::Writes(register) => roles.writes.push(register.0),
            Role::Jumps(label) => roles.jump = Some(label.0 as usize),
        });
        roles
    }
}

#[derive(Clone, PartialEq)]
struct RegisterSet(SmallVec<[u64; 2]>);

impl RegisterSet {
    fn contains(&self, register: u32) -> bool {
        self.0[register as usize / 64] >> (register % 64) & 1 != 0
    }

    fn set(&mut self, register: u32, present: bool) {
        let word = &mut self.0[register as usize / 64];
        *word = *word & !(1 << (register % 64)) | u64::from(present) << (register % 64);
    }

    fn add_all(&mut self, other: &RegisterSet) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    fn members(&self) -> impl Iterator<Item = Register> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let remaining = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            remaining.take_while(|&word| word != 0).map(move |word| Register(index as u32 * 64 + word.trailing_zeros()))
        })
    }
}

fn ends_path(instruction: &Instruction) -> bool {
    matches!(instruction, Instruction::Jump { .. } | Instruction::Return { .. })
}

impl Flow {
    pub fn of(rt: &mut Runtime, code: Gc<Code>) -> Rc<Flow> {
        let linked = rt.linked(code);
        let known = linked.analysis.get_or_init(|| Rc::new(Flow::analyse(rt, linked)));
        known.clone().downcast().expect("only a flow is kept there")
    }

    /// The index of the block that holds an instruction.
    pub fn block_of(&self, instruction: usize) -> usize {
        self.block_of[instruction] as usize
    }

    fn analyse(rt: &Runtime, linked: &Linked) -> Flow {
        let unit = &linked.unit;
        let roles: Vec<Roles> = unit.instructions.iter().map(Roles::of).collect();
        let reads_static = |instruction: &Instruction| match instruction {
            Instruction::Closure { statics, .. } => !statics.is_empty(),
            other => matches!(other, Instruction::LoadStatic { .. } | Instruction::IsDefinedStatic { .. }),
        };
        let (blocks, block_of) = split(unit, &roles);
        let mut flow = Flow {
            blocks,
            block_of,
            is_unused: vec![false; roles.len()].into(),
            is_doomed: doomed(rt, linked, &roles),
            forwards_to: forwarded_global(unit),
            uses_statics: unit.instructions.iter().any(reads_static),
            is_foldable: unit.hints.iter().any(|hint| hint == "foldable"),
        };
        flow.find_live_registers(unit, &roles);
        flow
    }

    fn find_live_registers(&mut self, unit: &CodeUnit, roles: &[Roles]) {
        let empty = RegisterSet(smallvec::smallvec![0; (unit.register_count as usize).div_ceil(64)]);
        let mut entries = vec![empty.clone(); self.blocks.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, block) in self.blocks.iter().enumerate().rev() {
                let next = entries.get(index + 1).filter(|_| !ends_path(&unit.instructions[block.end - 1]));
                let mut live = next.unwrap_or(&empty).clone();
                for at in (block.start..block.end).rev() {
                    self.is_unused[at] = !roles[at].writes.iter().any(|&register| live.contains(register));
                    roles[at].writes.iter().for_each(|&register| live.set(register, false));
                    // An instruction that jumps or throws writes nothing.
                    let exits = roles[at].jump.map(|to| self.block_of[to] as usize).into_iter().chain(block.handler);
                    exits.for_each(|exit| live.add_all(&entries[exit]));
                    roles[at].reads.iter().for_each(|&register| live.set(register, true));
                }
                changed |= live != entries[index];
                entries[index] = live;
            }
        }
        self.blocks.iter_mut().zip(&entries).for_each(|(block, live)| block.live = live.members().collect());
        for (at, to) in
            roles.iter().enumerate().filter_map(|(at, roles)| Some((at, roles.jump.filter(|&to| to <= at)?)))
        {
            let mut written = empty.clone();
            roles[to..at].iter().flat_map(|roles| &roles.writes).for_each(|&register| written.set(register, true));
            let header = &mut self.blocks[self.block_of[to] as usize];
            header.loop_writes = header.live.iter().copied().filter(|register| written.contains(register.0)).collect();
        }
    }
}

fn split(unit: &CodeUnit, roles: &[Roles]) -> (Box<[Block]>, Box<[u32]>) {
    let mut starts = vec![false; roles.len() + 1];
    starts[0] = true;
    for (at, instruction) in unit.instructions.iter().enumerate() {
        starts[at + 1] |= roles[at].jump.is_some() || ends_path(instruction);
        roles[at].jump.into_iter().for_each(|to| starts[to] = true);
    }
    let limits = unit.handlers.iter().flat_map(|handler| [handler.start, handler.end, handler.target]);
    limits.for_each(|label| starts[label.0 as usize] = true);
    let mut blocks: Vec<Block> = Vec::new();
    let mut block_of = Vec::with_capacity(roles.len());
    for (at, &is_start) in starts[..roles.len()].iter().enumerate() {
        match blocks.last_mut() {
            Some(block) if !is_start => block.end += 1,
            _ => blocks.push(Block { start: at, end: at + 1, live: [].into(), handler: None, loop_writes: [].into() }),
        }
        block_of.push(blocks.len() as u32 - 1);
    }
    for block in &mut blocks {
        block.handler = unit.handler_at(block.start).map(|label| block_of[label.0 as usize] as usize);
    }
    (blocks.into(), block_of.into())
}

/// A wrong guess here costs precision, and never soundness.
fn doomed(rt: &Runtime, linked: &Linked, roles: &[Roles]) -> Box<[bool]> {
    let raises = |instruction: &Instruction| {
        let (Instruction::Call { callee, .. } | Instruction::CallSplat { callee, .. }) = instruction else {
            return false;
        };
        let Callee::Global(index) = *callee else { return false };
        let binding = linked.globals[index as usize];
        let name = binding.name.bytes();
        let is_named_so = matches!(name, b"throw" | b"error" | b"rethrow" | b"_rethrow" | b"kwerr")
            || name.starts_with(b"_throw")
            || name.starts_with(b"throw_");
        is_named_so
            && rt
                .peek(binding.module, binding.name)
                .is_some_and(|owner| [rt.known.core, rt.known.base].contains(&owner.module))
    };
    let mut leads_to_error = vec![false; roles.len() + 1];
    let mut is_doomed = vec![false; roles.len()];
    for (at, instruction) in linked.unit.instructions.iter().enumerate().rev() {
        let jump_does = roles[at].jump.is_none_or(|to| to > at && leads_to_error[to]);
        let next_does = leads_to_error[at + 1] || matches!(instruction, Instruction::Jump { .. });
        let is_error = raises(instruction);
        is_doomed[at] = !is_error && jump_does && next_does && !matches!(instruction, Instruction::Return { .. });
        leads_to_error[at] = is_error || is_doomed[at];
    }
    is_doomed.into()
}

fn forwarded_global(unit: &CodeUnit) -> Option<usize> {
    let [
        Instruction::Call { target, callee: Callee::Global(index), arguments, inbounds: false },
        Instruction::Return { source },
    ] = &unit.instructions[..]
    else {
        return None;
    };
    let parameters = (1..unit.arguments.len() as u32).map(|register| Operand::Register(Register(register)));
    (!unit.is_vararg && *source == Operand::Register(*target) && arguments.iter().copied().eq(parameters))
        .then_some(*index as usize)
}
